package table

import (
	"bufio"
	"fmt"
	"io"
	"strings"
	"unicode/utf8"
)

// maxRowBytes is the longest row of a text that is read as a stream.
const maxRowBytes = 256 << 10

// stream reads delimited text a row at a time, through a window that always
// reaches at least one longest row ahead.
type stream struct {
	source  io.Reader
	pending []byte // read but not yet decoded
	ended   bool
	dialect dialect
	window  Sheet // holds the current row only
	at      int   // where the next row starts in the window's text
	line    int
}

// newStream also returns the rows of the first window, as a sample.
func newStream(name string, source *bufio.Reader) (*stream, *Sheet, error) {
	head, _ := source.Peek(64) // a failure comes again with the first read
	if err := refuseOtherFormats(name, head); err != nil {
		return nil, nil, err
	}
	s := &stream{source: source, window: Sheet{file: name}, pending: make([]byte, 0, 2*maxRowBytes)}
	if wide := wideEncoding(head); wide != nil {
		s.source = wide.NewDecoder().Reader(source)
	}
	if err := s.fill(); err != nil {
		return nil, nil, err
	}
	text := strings.TrimLeft(s.window.text, byteOrderMark)
	if err := refuseBinary(name, text); err != nil {
		return nil, nil, err
	}
	s.dialect, s.at = sniff(text)
	s.window.text, s.window.Separator = text, s.dialect.separator
	s.line = 1 + countBreaks(text[:s.at])
	sample, err := split(name, text)
	if err == nil && !s.ended && sample.Rows() > 1 {
		sample.rows = sample.rows[:sample.Rows()-1] // the window may end within it
	}
	return s, sample, err
}

// fill slides the window on, if less than a longest row is left in it.
func (s *stream) fill() error {
	if s.ended || len(s.window.text)-s.at > maxRowBytes {
		return nil
	}
	n, err := io.ReadFull(s.source, s.pending[len(s.pending):cap(s.pending)])
	s.ended = err != nil
	if err != nil && err != io.EOF && err != io.ErrUnexpectedEOF {
		return fmt.Errorf("%s: %w", s.window.file, err)
	}
	data := s.pending[:len(s.pending)+n]
	whole := len(data)
	if !s.ended { // the last character may go on in the next read
		for whole--; whole > len(data)-utf8.UTFMax && !utf8.RuneStart(data[whole]); {
			whole--
		}
	}
	s.window.text, s.at = s.window.text[s.at:]+toUTF8(data[:whole]), 0
	if s.ended {
		s.window.text = strings.TrimRight(s.window.text, "\x00\x1a")
	}
	s.pending = append(s.pending[:0], data[whole:]...)
	return nil
}

// next returns a sheet whose row 0 is the next row that is not blank, or nil
// at the end. The sheet is valid until the next call.
func (s *stream) next() (*Sheet, error) {
	w := &s.window
	for w.rows, w.bounds = w.rows[:0], w.bounds[:0]; w.Rows() == 0; {
		if err := s.fill(); err != nil || s.at == len(w.text) {
			return nil, err
		}
		end, breaks := w.appendRow(s.dialect, s.at, s.line)
		if end-s.at > maxRowBytes {
			return nil, fmt.Errorf("%s:%d: the row is longer than %d KiB, the limit", w.file, s.line, maxRowBytes>>10)
		}
		s.at, s.line = end, s.line+breaks
	}
	return w, nil
}
