package sweep

import (
	"errors"
	"fmt"
	"io"
	"slices"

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
	script.Column
	origin string // the flag that it comes from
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
	warnings []string
}

func newSpace(s *script.Script, o Options) (*space, error) {
	sp := &space{table: o.Table, axes: o.Axes, grid: 1}
	header, rows, err := sp.readHeader()
	if err != nil {
		return nil, err
	}
	for _, axis := range o.Axes {
		if sp.grid *= axis.count; sp.grid*rows > MaxPoints {
			return nil, fmt.Errorf("the sweep has more than the limit of %d points", MaxPoints)
		}
	}
	// Shards are runs of points, so that their rows join end to end.
	total, shards, shard := rows*sp.grid, max(1, o.Shards), max(1, o.Shard)
	sp.from, sp.to = total*(shard-1)/shards, total*shard/shards
	return sp, sp.findTargets(s, header)
}

// readHeader returns a table's header, and counts its rows.
func (sp *space) readHeader() (header []string, rows int, err error) {
	if sp.table == nil {
		return nil, 1, nil
	}
	err = sp.eachRecord(func(names []string) { header = slices.Clone(names) }, func(table.Record) bool {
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
	return header, rows, err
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

func (sp *space) findTargets(s *script.Script, header []string) error {
	var problems diag.List
	if sp.table != nil {
		var columns []script.Column
		columns, problems = s.Columns("--table", sp.table.Name, header)
		for _, c := range columns {
			sp.columns = append(sp.columns, column{c, "--table"})
		}
	}
	for _, axis := range sp.axes {
		target, unknown := s.Target("--vary", axis.Name)
		problems = append(problems, unknown...)
		if unknown == nil && slices.ContainsFunc(sp.columns, func(other column) bool { return other.Target == target }) {
			problems.AddError(diag.Span{}, axis.Name+" is varied twice")
		}
		sp.columns = append(sp.columns, column{script.Column{Header: axis.Name, Name: axis.Name, Unit: axis.unit(), Target: target}, "--vary"})
	}
	if problems.HasErrors() {
		return problems
	}
	for _, d := range problems {
		sp.warnings = append(sp.warnings, d.Message+": "+d.Hint)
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
		for i := range min(len(cells), len(record.Cells)) {
			cells[i] = script.Printable(record.Cells[i])
		}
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
		if c.Carried {
			continue
		}
		value, err := s.Cell(c.origin, c.Column, p.values[i])
		if err != nil {
			return base, err
		}
		base = base.WithValue(c.Target, value)
	}
	return base, nil
}
