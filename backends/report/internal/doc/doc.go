// Package doc holds what a report says, apart from how it looks.
//
// A Document opens with a finding and its key figures, and goes on in sections
// of sentences, charts and tables. A table's cells know whether they are words
// or numbers. The packages text, page and xlsx each lay the same Document out,
// so the formats cannot disagree.
package doc

import (
	"slices"

	"lccc/backends/report/internal/markup"
)

// Document is a whole report.
type Document struct {
	Title    string   // the kind of report
	Name     string   // what the user calls it, if they gave a label
	Subject  string   // what it is about, such as the script's name
	Caveat   string   // why the result is not final; shown before all else
	Lead     string   // the finding, in a sentence
	List     []string // what the finding consists of
	Detail   string   // what backs it
	Figures  []Figure
	Notes    []string // advice that is no warning
	Warnings []string
	Sections []Section
}

// Figure is one key figure.
type Figure struct {
	Label string
	Value Cell
	Unit  string
}

// Section is one subject.
type Section struct {
	Title  string
	Intro  string
	Charts []markup.HTML
	Tables []Table
}

// Heading returns the name, or else the title and the subject.
func (d *Document) Heading() string {
	if d.Name != "" {
		return d.Name
	}
	if d.Subject == "" {
		return d.Title
	}
	return d.Title + ": " + d.Subject
}

// Add appends the sections that have something to say.
func (d *Document) Add(sections ...Section) {
	for _, s := range sections {
		if s.Intro != "" || len(s.Charts) > 0 || len(s.Tables) > 0 {
			d.Sections = append(d.Sections, s)
		}
	}
}

// Table has a cell for each column in every row.
type Table struct {
	Name     string // short, for a spreadsheet's tab
	Caption  string // shown above it, where the section's title is not enough
	Note     string // shown below it
	Columns  []Column
	Rows     []Row
	Sortable bool // a page lets the reader sort its plain rows by any column
}

// Column is the head of a column.
type Column struct {
	Name     string
	Unit     string
	Optional bool // Prune drops it if it holds only blanks and zeros
}

// String returns "name (unit)".
func (c Column) String() string {
	if c.Unit == "" {
		return c.Name
	}
	return c.Name + " (" + c.Unit + ")"
}

// Row is one line of a table.
type Row struct {
	Role  Role
	Cells []Cell
}

// Role is what a row is to the rows around it.
type Role uint8

// The roles.
const (
	Plain  Role = iota
	Group       // the sum of the Member rows after it
	Member      // one part of a Group
	Total
)

// Add appends a plain row.
func (t *Table) Add(cells ...Cell) { t.AddAs(Plain, cells...) }

// AddAs appends a row, and fills it up with blanks.
func (t *Table) AddAs(role Role, cells ...Cell) {
	for len(cells) < len(t.Columns) {
		cells = append(cells, Cell{})
	}
	t.Rows = append(t.Rows, Row{role, cells})
}

// Prune drops the optional columns that say nothing, and returns the table.
func (t *Table) Prune() Table {
	for c := len(t.Columns) - 1; c >= 0; c-- {
		speaks := func(r Row) bool { return !r.Cells[c].IsNothing() }
		if !t.Columns[c].Optional || slices.ContainsFunc(t.Rows, speaks) {
			continue
		}
		t.Columns = slices.Delete(t.Columns, c, c+1)
		for r := range t.Rows {
			t.Rows[r].Cells = slices.Delete(t.Rows[r].Cells, c, c+1)
		}
	}
	return *t
}

// Numeric says whether a column holds a number, and so is set flush right.
func (t *Table) Numeric(column int) bool {
	return slices.ContainsFunc(t.Rows, func(r Row) bool { return r.Cells[column].Kind != Words })
}
