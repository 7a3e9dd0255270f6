// Package textfile holds what the readers and writers of model and solution
// files share: limits, lines, numbers and the form of errors.
package textfile

import (
	"fmt"
	"io"
	"math"
	"strconv"
	"strings"
	"unicode/utf16"
	"unicode/utf8"
)

// MaxSize limits the text of a file: some thirty times an hourly model.
const MaxSize = 256 << 20

// MaxItems limits the columns, the rows and the terms of one row. Each takes
// far more memory than its text does.
const MaxItems = 4_000_000

// Error is a fault at a place in a file.
type Error struct {
	Name         string
	Line, Column int // from 1; Column is 0 where the whole line is meant
	Message      string
}

func (e *Error) Error() string {
	if e.Column == 0 {
		return fmt.Sprintf("%s:%d: %s", e.Name, e.Line, e.Message)
	}
	return fmt.Sprintf("%s:%d:%d: %s", e.Name, e.Line, e.Column, e.Message)
}

// File is the whole text of a file, in UTF-8 with lines that end in \n.
type File struct {
	Name, Text string
}

// Read reads a file, whatever its byte order mark and line endings.
func Read(r io.Reader, name string) (*File, error) { return read(r, name, MaxSize) }

func read(r io.Reader, name string, limit int64) (*File, error) {
	var all strings.Builder
	size, err := io.Copy(&all, io.LimitReader(r, limit+1))
	f := &File{Name: name, Text: all.String()}
	if err != nil {
		return nil, fmt.Errorf("%s:%d: cannot read on: %w", name, strings.Count(f.Text, "\n")+1, err)
	}
	if size > limit {
		return nil, &Error{Name: name, Line: 1, Message: fmt.Sprintf("the file holds more than the limit of %d MiB of text", limit>>20)}
	}
	f.Text = strings.TrimPrefix(fromUTF16(f.Text), "\uFEFF")
	f.Text = strings.ReplaceAll(strings.ReplaceAll(f.Text, "\r\n", "\n"), "\r", "\n")
	if at := strings.IndexByte(f.Text, 0); at >= 0 {
		return nil, f.Errorf(at, "this is not a text file")
	}
	return f, nil
}

// fromUTF16 decodes what Windows PowerShell makes of redirected output.
func fromUTF16(text string) string {
	low := 0
	if strings.HasPrefix(text, "\xFE\xFF") {
		low = 1
	} else if !strings.HasPrefix(text, "\xFF\xFE") {
		return text
	}
	units := make([]uint16, len(text)/2)
	for i := range units {
		units[i] = uint16(text[2*i+low]) | uint16(text[2*i+1-low])<<8
	}
	return string(utf16.Decode(units))
}

// Errorf returns an error at a byte of the text.
func (f *File) Errorf(at int, format string, args ...any) error {
	before := f.Text[:at]
	return &Error{
		Name:    f.Name,
		Line:    strings.Count(before, "\n") + 1,
		Column:  utf8.RuneCountInString(before[strings.LastIndexByte(before, '\n')+1:]) + 1,
		Message: fmt.Sprintf(format, args...),
	}
}

// WithinLimit returns an error if a count has passed MaxItems.
func (f *File) WithinLimit(at, count int) error {
	if count > MaxItems {
		return f.Errorf(at, "the model passes the limit of %d columns, rows, or terms in a row", MaxItems)
	}
	return nil
}

// End is the place just after the last text, for what is missing.
func (f *File) End() int { return len(strings.TrimRight(f.Text, " \t\n")) }

// Span is a piece of a file: a line or a word.
type Span struct {
	Text string
	At   int
}

// String quotes the span for a message, briefly.
func (s Span) String() string {
	const room = 80
	if len(s.Text) > room {
		return strconv.Quote(strings.ToValidUTF8(s.Text[:room], "") + "...")
	}
	return strconv.Quote(s.Text)
}

// Lines yields each line that is not blank.
func (f *File) Lines(yield func(Span) bool) {
	at := 0
	for line := range strings.Lines(f.Text) {
		text := strings.TrimRight(line, " \t\n\f\v")
		if text != "" && !yield(Span{text, at}) {
			return
		}
		at += len(line)
	}
}

// maxWords is more than any line has use for, and bounds the memory for one.
const maxWords = 32

// Words appends the first words of a line to a slice.
func (s Span) Words(words []Span) []Span {
	for i := 0; i < len(s.Text) && len(words) < maxWords; i++ {
		start := i
		for i < len(s.Text) && s.Text[i] != ' ' && s.Text[i] != '\t' {
			i++
		}
		if i > start {
			words = append(words, Span{s.Text[start:i], s.At + start})
		}
	}
	return words
}

// Cut returns the bytes from one position to another, or those of them that
// exist, without spaces around them.
func (s Span) Cut(from, to int) Span {
	from, to = min(from, len(s.Text)), min(to, len(s.Text))
	text := strings.TrimLeft(s.Text[from:to], " ")
	return Span{strings.TrimRight(text, " "), s.At + to - len(text)}
}

// Number reads a finite decimal number, also with Fortran's exponent: 1D3.
func (f *File) Number(word Span) (float64, error) {
	x, err := f.Bound(word)
	if err == nil && math.IsInf(x, 0) {
		return 0, f.Errorf(word.At, "%s is too large: only a bound can be infinite", word)
	}
	return x, err
}

// Bound reads a number that may be infinite, as all from 1e30 are by custom.
func (f *File) Bound(word Span) (float64, error) {
	text := word.Text
	if i := strings.IndexAny(text, "dD"); i >= 0 {
		text = text[:i] + "e" + text[i+1:]
	}
	x, err := strconv.ParseFloat(text, 64)
	if err != nil && !math.IsInf(x, 0) || math.IsNaN(x) || strings.ContainsAny(text, "xX_") {
		return 0, f.Errorf(word.At, "expected a number, found %s", word)
	}
	if math.Abs(x) >= 1e30 {
		return math.Copysign(math.Inf(1), x), nil
	}
	return x, nil
}
