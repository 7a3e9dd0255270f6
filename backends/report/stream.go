package report

import (
	"bytes"
	"io"
	"maps"
	"slices"

	"lccc/compiler/plan"
)

// PointStream writes a sweep's points as they come. CSV and JSON take constant
// memory; the other formats collect the points until Close.
// It is for one goroutine at a time.
type PointStream struct {
	// Table gives CSV the columns of Point.Row, and Staged those of the years.
	// They are set before the first point is added.
	Table, Staged bool

	out          *csvWriter
	format       Format
	names        []string
	withMessages bool
	count        int
	collected    []plan.Point
}

// NewPointStream returns a stream of points that have a value for each name.
// withMessages gives CSV a column that says why a point has no plan.
func NewPointStream(w io.Writer, f Format, names []string, withMessages bool) *PointStream {
	return &PointStream{out: newCSV(w), format: f, names: names, withMessages: withMessages}
}

func (ps *PointStream) columns() pointColumns {
	return pointColumns{names: ps.names, messages: ps.withMessages, rows: ps.Table, years: ps.Staged}
}

// Add takes the next point, whose slices the caller may then use again.
func (ps *PointStream) Add(p plan.Point) error {
	switch ps.format {
	case CSV:
		if ps.count == 0 {
			ps.out.pointHead(ps.columns())
		}
		ps.out.point(p, ps.columns())
	case JSON:
		if err := ps.addJSON(p); err != nil {
			return err
		}
	default:
		p.Values, p.Chosen = slices.Clone(p.Values), slices.Clone(p.Chosen)
		p.Years, p.Retired = maps.Clone(p.Years), maps.Clone(p.Retired)
		if p.Row != nil {
			p.Row = new(*p.Row)
			p.Row.Plants = slices.Clone(p.Row.Plants)
		}
		if p.LCC != nil {
			p.LCC = new(*p.LCC)
		}
		ps.collected = append(ps.collected, p)
	}
	ps.count++
	return ps.out.err
}

func (ps *PointStream) addJSON(p plan.Point) error {
	const prefix = jsonIndent + jsonIndent
	out := &ps.out.pending
	if ps.count == 0 {
		out.WriteString("{\n" + jsonIndent + `"points": [` + "\n" + prefix)
	} else {
		out.WriteString(",\n" + prefix)
	}
	if err := appendJSON(out, p, prefix); err != nil {
		return err
	}
	out.Truncate(out.Len() - len("\n"))
	ps.out.rowDone()
	return nil
}

// Flush writes the points that are waiting, and never a part of one.
func (ps *PointStream) Flush() error { return ps.out.flush() }

// Close ends the report with all of s but its Points. CSV is one table, so
// once it has points it takes nothing from s. The writer is left open.
func (ps *PointStream) Close(s *plan.Sweep) error {
	rest := *s
	rest.Names, rest.Points = ps.names, ps.collected
	switch {
	case ps.format == CSV && ps.count == 0:
		return sweepCSV(ps.out.w, &rest, ps.columns())
	case ps.format == CSV:
		return ps.Flush()
	case ps.format == JSON && ps.count > 0:
		return ps.closeJSON(&rest)
	}
	return Sweep(ps.out.w, ps.format, &rest)
}

func (ps *PointStream) closeJSON(rest *plan.Sweep) error {
	var object bytes.Buffer
	if err := appendJSON(&object, sweepJSON(rest), ""); err != nil {
		return err
	}
	ps.out.pending.WriteString("\n" + jsonIndent + "],")
	ps.out.pending.Write(object.Bytes()[len("{"):])
	return ps.Flush()
}
