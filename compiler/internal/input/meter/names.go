package meter

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"lccc/compiler/internal/input/table"
	"lccc/lang/diag"
)

// findNamed returns the sheet and the column that a request names.
func findNamed(layouts []*layout, r Request) (*layout, int, error) {
	var found []*layout
	var columns []int
	for _, l := range layouts {
		matches := l.match(r.Column)
		if r.Column == "" {
			matches = l.valueColumns(r.TimeColumn)
		}
		if len(matches) > 0 && (len(found) == 0 || len(l.rows) >= len(found[0].rows)/2 && len(l.rows) >= 12) {
			found = append(found, l)
			if len(found) == 1 {
				columns = matches
			}
		}
	}
	switch {
	case len(found) == 0:
		return nil, 0, errNoColumn(layouts, r.Column)
	case len(found) > 1:
		return nil, 0, found[0].sheet.Errorf(found[0].headerRow(), "sheet %s has such a column too; name one of them as in %q",
			table.Quote(found[1].sheet.Name), found[0].sheet.Name+"!"+found[0].name(columns[0]))
	case len(columns) > 1:
		return nil, 0, found[0].errSeveral(r.Column, columns)
	}
	return found[0], columns[0], nil
}

// layoutsOf returns the sheets that hold data, the longest first.
func layoutsOf(sheets []*table.Sheet) ([]*layout, error) {
	var layouts []*layout
	for _, sheet := range sheets {
		if l := newLayout(sheet); l != nil {
			layouts = append(layouts, l)
		}
	}
	if len(layouts) == 0 {
		last := sheets[0].Rows() - 1
		return nil, sheets[0].Errorf(last, "the file ends without a row of numbers; export it again with the data")
	}
	slices.SortStableFunc(layouts, func(a, b *layout) int { return len(b.rows) - len(a.rows) })
	return layouts, nil
}

func errNoColumn(layouts []*layout, name string) error {
	var names []string
	for _, l := range layouts {
		for column := range l.width() {
			if l.header(column) != "" || l.holds(column) != nothing {
				names = append(names, l.name(column))
			}
		}
	}
	l := layouts[0]
	if name == "" {
		return l.sheet.Errorf(l.headerRow(), "no column holds numbers; the columns are %s", quoteAll(names))
	}
	return l.sheet.Errorf(l.headerRow(), "there is no column %s; the columns are %s%s", table.Quote(name), quoteAll(names), suggestion(name, names))
}

// suggestion offers the name that is a few slips away, or else the only one that holds the given one.
func suggestion(name string, names []string) string {
	bare := make([]string, len(names))
	var holding []string
	for i, candidate := range names {
		bare[i] = withoutUnit(candidate)
		if strings.Contains(letters(candidate), letters(name)) {
			holding = append(holding, candidate)
		}
	}
	if closest, ok := diag.Closest(withoutUnit(name), bare); ok {
		holding = []string{names[slices.Index(bare, closest)]}
	}
	if len(holding) != 1 {
		return ""
	}
	return fmt.Sprintf("; did you mean %s?", table.Quote(holding[0]))
}

func (l *layout) errSeveral(name string, columns []int) error {
	var names []string
	for _, column := range columns {
		names = append(names, l.name(column))
	}
	if name == "" {
		return l.sheet.Errorf(l.headerRow(), "several columns hold numbers: %s; name one", quoteAll(names))
	}
	mend := "write the whole name"
	if names[0] == names[1] {
		mend = fmt.Sprintf("name one by its place, as %q or %q", placeName(columns[0]), placeName(columns[1]))
	}
	return l.sheet.Errorf(l.headerRow(), "%s fits several columns: %s; %s", table.Quote(name), quoteAll(names), mend)
}

func (l *layout) width() int { return max(len(l.contents), l.sheet.Width(l.headerRow())) }

func (l *layout) holds(column int) content {
	if column < len(l.contents) {
		return l.contents[column]
	}
	return nothing
}

// header returns a column's name in the file, or "".
func (l *layout) header(column int) string {
	if len(l.headers) == 0 {
		return ""
	}
	return strings.TrimLeft(l.sheet.Cell(l.headers[0], column), "# ")
}

func (l *layout) name(column int) string {
	if header := l.header(column); header != "" {
		return header
	}
	return placeName(column)
}

func placeName(column int) string { return fmt.Sprintf("column %d", column+1) }

// match returns the columns that fit a name by the strictest rule that any
// column passes. A name may start with its sheet's: "Prices!SE3".
func (l *layout) match(name string) []int {
	if sheet, rest, ok := strings.Cut(name, "!"); ok && l.sheet.Name != "" && fold(sheet) == fold(l.sheet.Name) {
		name = rest
	}
	if name == "" {
		return nil
	}
	folded, bare := fold(name), letters(name)
	misread := func(header string) bool {
		return !isASCII(header) && slices.ContainsFunc(table.Misreadings(name), func(reading string) bool {
			return fold(reading) == fold(header) || fold(reading) == fold(withoutUnit(header))
		})
	}
	for _, fits := range []func(column int) bool{
		func(c int) bool { return l.header(c) == name },
		func(c int) bool { return fold(l.header(c)) == folded },
		func(c int) bool { return fold(withoutUnit(l.header(c))) == folded },
		func(c int) bool { return bare != "" && slices.Contains(l.aliases(c), bare) },
		func(c int) bool { return misread(l.header(c)) },
	} {
		var columns []int
		for column := range l.width() {
			if fits(column) {
				columns = append(columns, column)
			}
		}
		if len(columns) > 0 {
			return columns
		}
	}
	return nil
}

// aliases returns the letters of a column's other names: its place, and what
// stands above it in each row of the header, alone or with its name.
func (l *layout) aliases(column int) []string {
	name := letters(l.header(column))
	aliases := []string{letters(placeName(column))}
	for _, row := range l.headers {
		cell := l.sheet.Cell(row, column)
		if l.holds(column) == number || row == l.headers[0] {
			aliases = append(aliases, letters(cell), letters(withoutUnit(cell)))
		}
		aliases = append(aliases, name+letters(cell), letters(cell)+name)
	}
	return aliases
}

// valueColumns returns the columns of numbers that neither tell the time nor count the rows.
func (l *layout) valueColumns(timeColumn string) []int {
	taken := l.match(timeColumn)
	for _, c := range l.clocks() {
		taken = append(taken, c.columns()...)
	}
	var columns []int
	for column, c := range l.contents {
		if c == number && !slices.Contains(taken, column) && partOf(l.header(column)) == noPart {
			columns = append(columns, column)
		}
	}
	if len(columns) > 1 && l.countsRows(columns[0]) {
		columns = columns[1:]
	}
	// A meter's number, or the length of the intervals, is the same in every row.
	if varying := slices.DeleteFunc(slices.Clone(columns), l.isConstant); len(varying) == 1 && !slices.ContainsFunc(columns, func(column int) bool {
		return column != varying[0] && (l.ownUnit(column) != "" || !l.holdsWhole(column, 1, math.Inf(1)))
	}) {
		return varying
	}
	return columns
}

// countsRows reports whether a column goes up by one from row to row.
func (l *layout) countsRows(column int) bool {
	first, _ := table.Float(l.sheet.Cell(l.samples[0], column))
	return first <= 2 && !slices.ContainsFunc(l.samples, func(row int) bool {
		value, ok := table.Float(l.sheet.Cell(row, column))
		return !ok || value != first+float64(row-l.samples[0])
	})
}

// fold takes case, spacing and Unicode's several spellings of a letter out of a name.
func fold(name string) string {
	return strings.Join(strings.Fields(strings.ToLower(norm.NFKC.String(name))), " ")
}

// letters is fold without anything but letters, digits, currency signs and the plus of "A+".
func letters(name string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) || unicode.Is(unicode.Sc, r) || r == '+' {
			return r
		}
		return -1
	}, fold(name))
}

func isASCII(text string) bool {
	return !strings.ContainsFunc(text, func(r rune) bool { return r > unicode.MaxASCII })
}
