package mps

import (
	"bytes"
	"math"
	"strconv"

	"lccc/backends/internal/names"
	"lccc/backends/internal/textfile"
)

// A line of fixed MPS has six fields:
//
//	columns  2-3   5-12  15-22  25-36   40-47  50-61
//	field    kind  name  name   number  name   number
var fixedFields = [...]struct{ from, to int }{{1, 3}, {4, 12}, {14, 22}, {24, 36}, {39, 47}, {49, 61}}

const numberWidth = 12

// fields starts a line with its kind and one or two names.
func (w *writer) fields(kind string, first, second []byte) {
	if w.pending != "" {
		w.Line(w.pending)
		w.pending = ""
	}
	text := append(w.Text, ' ')
	if kind != "" || w.fixed {
		text = w.gap(append(text, kind...), 3-len(kind))
	}
	text = append(text, first...)
	if second != nil {
		text = append(w.gap(text, names.ShortWidth+2-len(first)), second...)
	}
	w.Text = text
}

// entry writes a whole line that ends in a number.
func (w *writer) entry(kind string, first, second []byte, value float64) {
	w.fields(kind, first, second)
	w.Text = w.gap(w.Text, names.ShortWidth+2-len(second))
	w.Text = append(w.Text, w.number(value)...)
	w.Line("")
}

// spelling is a number with its text.
type spelling struct {
	value float64
	text  []byte
}

// number spells a value. Most recur, so the latest are kept, by a hash of their bits.
func (w *writer) number(value float64) []byte {
	const fibonacci = 0x9E3779B97F4A7C15
	s := &w.recent[math.Float64bits(value)*fibonacci>>56]
	switch {
	case s.value == value && s.text != nil:
	case w.fixed:
		*s = spelling{value, appendNarrow(s.text[:0], value)}
	default:
		*s = spelling{value, textfile.AppendNumber(s.text[:0], value)}
	}
	return s.text
}

// gap separates two fields: by that width in fixed MPS, or else by a space.
func (w *writer) gap(text []byte, width int) []byte {
	if w.fixed {
		return append(text, "          "[:width]...)
	}
	return append(text, ' ')
}

// appendNarrow appends as many digits of x as a fixed field holds.
func appendNarrow(text []byte, x float64) []byte {
	if exact := textfile.AppendNumber(text, x); len(exact)-len(text) <= numberWidth {
		return exact
	}
	if x < 0 {
		return append(append(text, '-'), narrow(-x, numberWidth-1)...)
	}
	return append(text, narrow(x, numberWidth)...)
}

// narrow rounds a positive number until one of its spellings fits a width.
func narrow(x float64, width int) []byte {
	var buffer [32]byte
	for count := width; ; count-- {
		mantissa, power, _ := bytes.Cut(strconv.AppendFloat(buffer[:0], x, 'e', count-1, 64), []byte("e"))
		exponent, _ := strconv.Atoi(string(power))
		digits := bytes.TrimRight(append(mantissa[:1], mantissa[min(2, len(mantissa)):]...), "0")
		if text := spell(string(digits), exponent+1, width); len(text) <= width {
			return []byte(text)
		}
	}
}

// spell writes 0.digits × 10^point, with an exponent only where it must.
func spell(digits string, point, width int) string {
	const zeros = "000000000000"
	switch {
	case point <= 0 && 1-point+len(digits) <= width:
		return "." + zeros[:-point] + digits
	case 0 < point && point < len(digits):
		return digits[:point] + "." + digits[point:]
	case 0 < point && point <= width:
		return digits + zeros[:point-len(digits)]
	}
	whole := digits + "e" + strconv.Itoa(point-len(digits))
	if usual := digits[:1] + "." + digits[1:] + "e" + strconv.Itoa(point-1); len(digits) > 1 && len(usual) <= width {
		return usual
	}
	return whole
}

// splitFixed returns the fields of a line that are not blank.
func (r *reader) splitFixed(line textfile.Span) ([]textfile.Span, error) {
	words, end := r.words[:0], 0
	for i, place := range fixedFields {
		if stray := line.Cut(end, place.from); stray.Text != "" {
			return nil, r.Errorf(stray.At, "%s lies between the fields of fixed MPS", stray)
		}
		end = place.to
		word := line.Cut(place.from, place.to)
		if r.startsComment(word) && (i == 2 || i == 4) {
			return words, nil
		}
		if word.Text == "" && i == 1 && r.section == "COLUMNS" && len(r.m.Vars) > 0 {
			word.Text = r.m.Vars[len(r.m.Vars)-1].Name // a blank repeats the column
		}
		if word.Text != "" {
			words = append(words, word)
		}
	}
	const cardNumber = 72 // where punched cards were numbered
	if stray := line.Cut(end, cardNumber); stray.Text != "" {
		return nil, r.Errorf(stray.At, "%s lies beyond the fields of fixed MPS", stray)
	}
	return words, nil
}

// splitFree returns the words of a line before any comment.
func (r *reader) splitFree(words []textfile.Span) []textfile.Span {
	for i := 2; i < len(words); i++ {
		if r.startsComment(words[i]) {
			return words[:i]
		}
	}
	return words
}

// startsComment reports whether a word starts with $ and names nothing.
func (r *reader) startsComment(word textfile.Span) bool {
	if word.Text == "" || word.Text[0] != '$' {
		return false
	}
	_, isRow := r.rowNamed[word.Text]
	_, isVar := r.varNamed[word.Text]
	return !isRow && !isVar
}
