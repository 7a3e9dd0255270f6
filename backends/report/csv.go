package report

import (
	"bytes"
	"io"
	"math"
	"strconv"
	"strings"

	"lccc/backends/report/internal/doc"
)

// chunkSize is how much is gathered before it is written.
const chunkSize = 64 << 10

// A rowWriter writes whole rows only, so that what an interrupted run leaves
// behind can be read. It keeps its first error.
type rowWriter struct {
	w       io.Writer
	pending bytes.Buffer
	err     error
}

func (r *rowWriter) flush() error {
	if r.err == nil {
		_, r.err = r.pending.WriteTo(r.w)
	}
	r.pending.Reset()
	return r.err
}

func (r *rowWriter) rowDone() {
	if r.pending.Len() >= chunkSize {
		r.err = r.flush()
	}
}

// A csvWriter builds rows a cell at a time. Unlike encoding/csv it tells text
// from numbers, and makes no string for a number.
type csvWriter struct {
	rowWriter
	inRow bool
}

func newCSV(w io.Writer) *csvWriter { return &csvWriter{rowWriter: rowWriter{w: w}} }

func (c *csvWriter) nextCell() {
	if c.inRow {
		c.pending.WriteByte(',')
	}
	c.inRow = true
}

func (c *csvWriter) endRow() {
	c.pending.WriteByte('\n')
	c.inRow = false
	c.rowDone()
}

// text adds cells that a spreadsheet will not run as formulas.
func (c *csvWriter) text(cells ...string) {
	for _, s := range cells {
		c.nextCell()
		if looksLikeFormula(s) {
			s = "'" + s
		}
		// Spreadsheets in much of Europe split at semicolons.
		if strings.ContainsAny(s, ",;\"\t\r\n") {
			s = `"` + strings.ReplaceAll(s, `"`, `""`) + `"`
		}
		c.pending.WriteString(s)
	}
}

func looksLikeFormula(s string) bool {
	if s == "" {
		return false
	}
	if s[0] == '\t' || s[0] == '\r' {
		return true
	}
	s = strings.TrimLeft(s, " \n")
	return s != "" && strings.IndexByte("=+-@", s[0]) >= 0 && !isNumeral(strings.TrimSuffix(s, "%"))
}

// isNumeral says whether s is a decimal number and nothing else.
func isNumeral(s string) bool {
	_, err := strconv.ParseFloat(s, 64)
	return err == nil && strings.Trim(s, "0123456789+-.eE") == ""
}

// money adds an amount to two decimals.
func (c *csvWriter) money(v float64) {
	c.nextCell()
	if finite(v) {
		c.pending.WriteString(doc.Fixed(v, 2))
	}
}

// optionalMoney adds an amount, or a blank for nil.
func (c *csvWriter) optionalMoney(v *float64) {
	if v == nil {
		c.nextCell()
		return
	}
	c.money(*v)
}

// quantity adds a number to six decimals at most, which hides a solver's noise.
func (c *csvWriter) quantity(v float64) {
	if math.Abs(v) < 1e15 {
		v = math.Round(v*1e6) / 1e6
	}
	c.exact(v)
}

// unlessZero adds a quantity, or a blank for 0.
func (c *csvWriter) unlessZero(v float64) {
	if v == 0 {
		c.nextCell()
		return
	}
	c.quantity(v)
}

// significant adds a number to some significant digits.
func (c *csvWriter) significant(v float64, digits int) {
	rounded, err := strconv.ParseFloat(strconv.FormatFloat(v, 'e', digits-1, 64), 64)
	if err != nil {
		rounded = v
	}
	c.exact(rounded)
}

func (c *csvWriter) exact(v float64) {
	c.nextCell()
	switch {
	case v == 0:
		c.pending.WriteByte('0')
	case finite(v):
		c.pending.Write(strconv.AppendFloat(c.pending.AvailableBuffer(), v, 'f', -1, 64))
	}
}
