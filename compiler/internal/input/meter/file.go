package meter

import (
	"slices"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"

	"lccc/compiler/internal/input/table"
)

// File is an opened data file. It is safe for concurrent use.
type File struct {
	sheets []*table.Sheet
	// rewritten says that the only sheet has been rewritten with one value to a row.
	rewritten bool
	cache     sync.Map
}

// Open reads delimited text, a workbook, NEM12 or Green Button XML, whichever the content is.
func Open(name string, data []byte) (*File, error) {
	if isGreenButton(data) {
		sheet, err := readGreenButton(name, data)
		return &File{sheets: []*table.Sheet{sheet}, rewritten: true}, err
	}
	t, err := table.Read(name, data)
	if err != nil {
		return nil, err
	}
	if isNEM12(t.Sheets[0]) {
		sheet, err := readNEM12(t.Sheets[0])
		return &File{sheets: []*table.Sheet{sheet}, rewritten: true}, err
	}
	return &File{sheets: t.Sheets}, nil
}

// cached returns what build gives, and runs it once for each file and key.
func cached[K comparable, V any](f *File, key K, build func() (V, error)) (V, error) {
	entry, ok := f.cache.Load(key)
	if !ok {
		entry, _ = f.cache.LoadOrStore(key, sync.OnceValues(build))
	}
	return entry.(func() (V, error))()
}

// find returns the rows and the column that a request means.
func (f *File) find(r Request) (*layout, int, error) {
	l, column, err := f.findColumn(r)
	if err != nil || r.Only == "" {
		return l, column, err
	}
	type key struct {
		layout *layout
		only   string
	}
	l, err = cached(f, key{l, r.Only}, func() (*layout, error) { return l.only(r.Only) })
	return l, column, err
}

// findColumn looks among the file's own columns, and then among the series of
// a file that needs rewriting.
func (f *File) findColumn(r Request) (*layout, int, error) {
	type ownKey struct{}
	layouts, err := cached(f, ownKey{}, func() ([]*layout, error) { return layoutsOf(f.sheets) })
	if err != nil {
		return nil, 0, err
	}
	l, column, notFound := findNamed(layouts, r)
	if notFound == nil && !f.rewritten && l.holds(column) == number {
		return l, column, nil
	}
	type longKey struct{}
	long, err := cached(f, longKey{}, func() (*layout, error) {
		if f.rewritten {
			return layouts[0], nil
		}
		return lengthen(layouts[0].sheet)
	})
	switch {
	case err != nil:
		return nil, 0, err
	case long == nil:
		return l, column, notFound
	case r.Column == "":
		return long, long.width() - 1, nil
	}
	type seriesKey string
	series, _ := cached(f, seriesKey(r.Column), func() (*layout, error) { return long.series(r.Column), nil })
	switch labels := long.labels(); {
	case series != nil:
		return series, long.width() - 1, nil
	case notFound != nil && len(labels) > 0:
		return nil, 0, long.sheet.Errorf(int(long.rows[0]), "there is no column %s, and no row with that label; name one of %s, or leave the name out if the file holds one series",
			table.Quote(r.Column), quoteAll(labels))
	case notFound != nil:
		return nil, 0, long.sheet.Errorf(int(long.rows[0]), "there is no column %s; the file holds one series, so name just the file", table.Quote(r.Column))
	}
	return l, column, nil
}

// only returns the layout of the rows with a cell that contains a text.
// Letter case counts only if some row has the text exactly, other than in the
// middle of a word: "active" means "Active", and not "Reactive". A text
// that is a label by itself is no part of a word: "B1" is not in "QB1234".
func (l *layout) only(text string) (*layout, error) {
	folded := fold(text)
	exact := func(cell string) bool { return strings.Contains(cell, text) }
	loose := func(cell string) bool { return strings.Contains(fold(cell), folded) }
	startsWord := func(cell string) bool { return strings.Contains(" "+fold(cell), " "+folded) }
	tests := []func(string) bool{exact, loose}
	if labels := l.labels(); slices.Contains(labels, text) {
		tests[0] = func(cell string) bool { return containsWhole(cell, text) }
	} else if slices.ContainsFunc(labels, startsWord) && !slices.ContainsFunc(labels, func(cell string) bool { return exact(cell) && startsWord(cell) }) {
		tests[0] = startsWord
	}
	for _, test := range tests {
		if part := l.where(test); part != nil {
			return part, nil
		}
	}
	mend := "leave out only = …"
	if labels := l.labels(); len(labels) > 0 {
		mend = "the rows hold texts such as " + quoteAll(labels)
	}
	return nil, l.sheet.Errorf(int(l.rows[0]), "no row has a cell that contains %s; %s", table.Quote(text), mend)
}

// containsWhole reports whether a cell has a text with no letter or digit next to it.
func containsWhole(cell, text string) bool {
	before, after, found := strings.Cut(cell, text)
	last, _ := utf8.DecodeLastRuneInString(before)
	next, _ := utf8.DecodeRuneInString(after)
	return found && !unicode.In(last, unicode.Letter, unicode.Digit) && !unicode.In(next, unicode.Letter, unicode.Digit)
}

// labels returns some of the texts in the rows.
func (l *layout) labels() []string {
	var labels []string
	for column, c := range l.contents {
		for _, row := range l.probeRows() {
			if cell := l.sheet.Cell(row, column); c == words && cell != "" && !slices.Contains(labels, cell) {
				labels = append(labels, cell)
			}
		}
	}
	return labels
}

// series returns the layout of the rows that are labelled with a name, or nil.
func (l *layout) series(name string) *layout {
	folded := fold(name)
	return l.where(func(cell string) bool {
		return cell == name || !table.IsNumber(cell) && (fold(cell) == folded || fold(withoutUnit(cell)) == folded)
	})
}

// where returns the layout of the rows in which some cell passes a test, or nil if there are none.
func (l *layout) where(test func(cell string) bool) *layout {
	top := int(l.rows[0])
	sheet := l.sheet.Select(func(row int) bool { return row < top || slices.ContainsFunc(l.sheet.Cells(row), test) })
	if sheet.Rows() == top {
		return nil
	}
	part := &layout{sheet: sheet, headers: l.headers, overflow: l.overflow}
	part.survey(run{start: top, end: sheet.Rows()})
	part.listRows(top)
	return part
}
