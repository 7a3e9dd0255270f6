package textfile

import (
	"io"
	"math"
	"strconv"
	"unicode"
	"unicode/utf8"
)

// Writer gathers lines and passes them on in large pieces. Callers append to
// Text, and learn of a failure from Flush.
type Writer struct {
	Text []byte
	to   io.Writer
	err  error
}

const pieceSize = 64 << 10

// NewWriter returns a Writer onto w.
func NewWriter(w io.Writer) *Writer { return &Writer{to: w} }

// Line adds text and ends the line.
func (w *Writer) Line(text string) {
	w.Text = append(append(w.Text, text...), '\n')
	if len(w.Text) >= pieceSize {
		w.pass()
	}
}

func (w *Writer) pass() {
	if w.err == nil {
		_, w.err = w.to.Write(w.Text)
	}
	w.Text = w.Text[:0]
}

// Flush writes what is left and returns the first error.
func (w *Writer) Flush() error {
	w.pass()
	return w.err
}

// Legend adds a comment that gives the label behind a name. The prefix starts
// with the format's comment mark. A long comment is wrapped, since GLPK warns
// of lines beyond 80 bytes and CBC takes the rest of a very long one for data.
func (w *Writer) Legend(prefix string, name []byte, label string) {
	const width = 80
	start := len(w.Text)
	w.Text = append(append(w.Text, prefix...), name...)
	w.Text = append(w.Text, " = "...)
	for _, r := range label {
		if !unicode.IsGraphic(r) {
			r = '?'
		}
		if len(w.Text)-start+utf8.RuneLen(r) > width {
			w.Line("")
			start = len(w.Text)
			w.Text = append(w.Text, prefix[0], ' ', ' ', ' ')
		}
		w.Text = utf8.AppendRune(w.Text, r)
	}
	w.Line("")
}

// AppendNumber appends the shortest text that reads back as x, and never -0.
func AppendNumber(text []byte, x float64) []byte {
	if x == math.Trunc(x) && math.Abs(x) < 1e15 {
		return strconv.AppendInt(text, int64(x), 10)
	}
	return strconv.AppendFloat(text, x, 'g', -1, 64)
}
