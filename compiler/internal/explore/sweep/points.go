package sweep

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"lccc/compiler/internal/input/table"
	"lccc/compiler/internal/study/script"
	"lccc/lang/diag"
)

// Table is a CSV or xlsx file with a column for each name and a study in each
// row. It is read more than once, so that it need not be kept.
type Table struct {
	Name string
	Open func() (io.ReadCloser, error)
}

// column is one name of a sweep.
type column struct {
	name   string
	origin string // the flag that it comes from
	target script.Target
	label  bool   // it only names the row
	unit   string // that a table's header or the values state
}

// point is one value for each column.
type point struct {
	index  int // among those of this shard
	values []string
	where  string // its row of the table
	fault  error  // why the row cannot be read
}

// space is all the points of a sweep: each row with each point of the grid.
type space struct {
	columns  []column
	table    *Table
	axes     []Axis
	grid     int // points for each row
	from, to int // of this shard
}

func newSpace(s *script.Script, o Options) (*space, error) {
	sp := &space{table: o.Table, axes: o.Axes, grid: 1}
	rows, err := sp.readHeader()
	if err != nil {
		return nil, err
	}
	for _, axis := range o.Axes {
		sp.columns = append(sp.columns, column{name: axis.Name, origin: "--vary", unit: axis.unit()})
		if sp.grid *= axis.count; sp.grid*rows > MaxPoints {
			return nil, fmt.Errorf("the sweep has more than the limit of %d points", MaxPoints)
		}
	}
	// Shards are runs of points, so that their rows join end to end.
	total, shards, shard := rows*sp.grid, max(1, o.Shards), max(1, o.Shard)
	sp.from, sp.to = total*(shard-1)/shards, total*shard/shards
	return sp, sp.findTargets(s)
}

// readHeader adds a table's columns, and counts its rows.
func (sp *space) readHeader() (rows int, err error) {
	if sp.table == nil {
		return 1, nil
	}
	err = sp.eachRecord(func(header []string) {
		for _, name := range header {
			sp.columns = append(sp.columns, column{name: name, origin: "--table"})
		}
	}, func(table.Record) bool {
		rows++
		return rows <= MaxPoints
	})
	switch {
	case err != nil:
	case rows == 0:
		err = errors.New(sp.table.Name + " has no rows under its header")
	case rows > MaxPoints:
		err = fmt.Errorf("%s has more than the limit of %d rows", sp.table.Name, MaxPoints)
	}
	return rows, err
}

func (sp *space) eachRecord(onHeader func([]string), visit func(table.Record) bool) error {
	file, err := sp.table.Open()
	if err != nil {
		return err
	}
	header, records, err := table.Records(sp.table.Name, file)
	if err == nil {
		onHeader(header)
		records(visit)
	}
	return errors.Join(err, file.Close())
}

func isLabel(name string) bool {
	return strings.HasPrefix(name, "#") || slices.Contains([]string{"name", "id", "label", "scenario", "building"}, strings.ToLower(name))
}

func (sp *space) findTargets(s *script.Script) error {
	var all diag.List
	for i := range sp.columns {
		c := &sp.columns[i]
		name := c.name
		if open := strings.IndexAny(name, "(["); open > 0 && c.origin == "--table" {
			name, c.unit = name[:open], strings.Trim(name[open:], "([]) ")
		}
		target, unknown := s.Target(c.origin, name)
		c.target, c.label = target, unknown != nil && c.origin == "--table" && isLabel(c.name)
		switch {
		case c.label:
		case unknown != nil:
			if c.origin == "--table" {
				unknown[0].Message += ", which is a column of " + sp.table.Name
				unknown[0].Hint += " (to keep a column as a label, call it name or id, or start it with #)"
			}
			all = append(all, unknown...)
		case slices.ContainsFunc(sp.columns[:i], func(other column) bool { return other.target == target }):
			all.AddError(diag.Span{}, c.name+" is varied twice")
		}
	}
	if all != nil {
		return all
	}
	return nil
}

func (sp *space) size() int { return sp.to - sp.from }

// each visits the points of this shard in order, until visit returns false.
func (sp *space) each(visit func(point) bool) error {
	start := 0 // the number of the row's first point
	inRow := func(row point) bool {
		for i := max(0, sp.from-start); i < sp.grid && start+i < sp.to; i++ {
			p := row
			p.index, p.values = start+i-sp.from, append(slices.Clip(row.values), sp.gridPoint(i)...)
			if !visit(p) {
				return false
			}
		}
		start += sp.grid
		return start < sp.to
	}
	if sp.table == nil {
		inRow(point{})
		return nil
	}
	return sp.eachRecord(func([]string) {}, func(record table.Record) bool {
		cells := make([]string, len(sp.columns)-len(sp.axes))
		copy(cells, record.Cells)
		return inRow(point{values: cells, where: fmt.Sprintf("%s:%d", sp.table.Name, record.Line), fault: record.Err})
	})
}

// gridPoint counts with the last axis moving fastest.
func (sp *space) gridPoint(i int) []string {
	values := make([]string, len(sp.axes))
	for k, axis := range slices.Backward(sp.axes) {
		values[k], i = axis.at(i%axis.count), i/axis.count
	}
	return values
}

// settings adds a point's values to those of the study.
func (sp *space) settings(s *script.Script, base script.Settings, p point) (script.Settings, error) {
	if p.fault != nil {
		return base, p.fault
	}
	for i, c := range sp.columns {
		text := p.values[i]
		if c.label {
			continue
		}
		if text == "" {
			return base, errors.New(c.name + " is empty")
		}
		if _, suffix, isNumber := splitNumber(text); isNumber && suffix == "" && c.unit != "" {
			text += " " + c.unit
		}
		value, problems := s.Value(c.origin, c.target, text)
		if problems.HasErrors() {
			return base, fmt.Errorf("%s: %s", c.name, problems[0].Message)
		}
		base = base.WithValue(c.target, value)
	}
	return base, nil
}
