package script

import (
	"bytes"
	"fmt"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"lccc/compiler/internal/input/table"
	"lccc/lang"
	"lccc/lang/diag"
)

// maxRowErrors is how many rows of a table may be wrong before the rest are
// left unread.
const maxRowErrors = 20

// stock is a table with a site in each row.
type stock struct {
	name    string
	header  []string
	rows    []row
	naming  int      // the column that names the sites
	columns []Column // nil until the first row's site is there to match them with
}

// row is a record with its place. The places are in a text that has each row on
// the line that it has in the file, so that messages can show it.
type row struct {
	table.Record
	span  diag.Span
	cells []diag.Span
}

// useForTable makes a site of each row of a table.
func (l *loader) useForTable(use *lang.Use, from *Scope) {
	t, err := l.readStock(from.Locate(use.For.Value))
	if err != nil {
		l.Diagnostics.AddError(use.For.Span(), err.Error())
		l.Incomplete = true
		return
	}
	wrong := 0
	for i, r := range t.rows {
		before := l.mark()
		site := &Site{Name: norm.NFC.String(strings.TrimSpace(r.cells[t.naming].Text())), Span: r.span, Row: i + 1}
		scope := l.spread(use, from)
		if scope == nil {
			return
		}
		hasBuilding := l.hasBuildingSince(before)
		l.takeSite(site, scope, before)
		switch {
		case len(l.Sites) == before.sites:
			return
		case !hasBuilding && !l.Incomplete:
			l.Diagnostics.AddError(use.Path.Span(), "for makes a site of each row, but "+use.Path.Value+" declares no building")
		case i > 0 || l.matchColumns(t, use, site):
			if !l.fillIn(t, r, site) {
				l.Sites, l.Incomplete = l.Sites[:before.sites], true
				wrong++
			}
			if wrong < maxRowErrors {
				continue
			}
		}
		l.Sites, l.Incomplete = l.Sites[:before.sites], true
		return
	}
}

func (l *loader) readStock(path string) (*stock, error) {
	data, err := l.Files.Read(path, table.MaxBytes)
	if err != nil {
		return nil, err
	}
	header, records, err := table.Records(path, bytes.NewReader(data))
	if err != nil {
		return nil, err
	}
	t := &stock{name: path, header: header}
	t.naming = slices.IndexFunc(header, func(name string) bool { return strings.EqualFold(strings.TrimSpace(name), "name") })
	if t.naming < 0 {
		return nil, fmt.Errorf("%s needs a column called name, which names each site", path)
	}
	for record := range records {
		if len(t.rows) == MaxSites {
			return nil, fmt.Errorf("%s has more than the limit of %d sites", path, MaxSites)
		}
		t.rows = append(t.rows, row{Record: record})
	}
	if len(t.rows) == 0 {
		return nil, fmt.Errorf("%s has no rows under its header", path)
	}
	t.placeRows()
	return t, nil
}

func (t *stock) placeRows() {
	var text strings.Builder
	source, line := &diag.Source{Name: t.name}, 1
	for i := range t.rows {
		r := &t.rows[i]
		for ; line < r.Line; line++ {
			text.WriteByte('\n')
		}
		for column := range t.header {
			if column > 0 {
				text.WriteByte(',')
			}
			start := text.Len()
			if column < len(r.Cells) {
				text.WriteString(Printable(r.Cells[column]))
			}
			r.cells = append(r.cells, diag.Span{Source: source, Start: start, End: text.Len()})
		}
		r.span = r.cells[0].To(r.cells[len(r.cells)-1])
	}
	source.Text = text.String()
}

// matchColumns finds what the columns set, and reports whether they are all sound.
func (l *loader) matchColumns(t *stock, use *lang.Use, first *Site) bool {
	own := *first.Own
	own.Source = &diag.Source{Name: use.Path.Value}
	var problems diag.List
	t.columns, problems = own.Columns(t.name, t.name, t.header)
	for _, d := range problems {
		d.Span = use.For.Span()
	}
	for _, with := range use.With {
		if p := own.Main.Params[with.Name.Text]; p != nil && slices.ContainsFunc(t.columns, func(c Column) bool { return c.Target.Param == p }) {
			problems.AddError(with.Name.Span(), "param "+with.Name.Text+" is given both here and by a column of "+t.name)
		}
	}
	l.Diagnostics = append(l.Diagnostics, problems...)
	return !problems.HasErrors()
}

// fillIn gives a site the values in its row, and reports whether they could be read.
func (l *loader) fillIn(t *stock, r row, site *Site) bool {
	switch {
	case r.Err != nil:
		l.Diagnostics.AddError(r.span, r.Err.Error())
		return false
	case site.Name == "":
		l.Diagnostics.AddError(r.span, "this row has no name for its site")
		return false
	}
	sound := true
	site.cells = map[*diag.Source]diag.Span{}
	for i, c := range t.columns {
		if c.Carried {
			continue
		}
		c.Target, _ = site.Own.find(c.Name)
		value, err := site.Own.Cell(t.name, c, r.cells[i].Text())
		if err != nil {
			l.Diagnostics.AddError(r.cells[i], "in "+site.Title()+", "+err.Error())
			sound = false
			continue
		}
		site.cells[value.Expr.Span().Source] = r.cells[i]
		c.Target.assign(value)
	}
	return sound
}

// assign changes a declaration that is still being loaded.
func (t Target) assign(value Bound) {
	if t.Param != nil {
		t.Param.Value = value
		return
	}
	t.Item.Attrs = slices.DeleteFunc(t.Item.Attrs, func(a Attr) bool { return a.Spec == t.Spec })
	t.Item.Attrs = append(t.Item.Attrs, Attr{t.Spec, value.Expr.Span(), value})
}
