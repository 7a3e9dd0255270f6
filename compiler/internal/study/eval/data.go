package eval

import (
	"fmt"
	"strings"

	"lccc/compiler/internal/input/meter"
	"lccc/compiler/internal/series"
	"lccc/compiler/internal/study/kinds"
	"lccc/compiler/internal/study/script"
	"lccc/compiler/internal/study/unit"
	"lccc/lang"
	"lccc/lang/diag"
)

// Data is a column of a file, as it was understood.
type Data struct {
	Span      diag.Span
	Name      string           // the file and the column
	Attribute *kinds.Attribute // that it was read for, or nil
	*meter.Column
}

// ZoneHint shows how a time zone is named.
const ZoneHint = `write a name from the IANA list, such as "Europe/Berlin" or "America/New_York", or a fixed offset such as "UTC+1"`

// reading is how a data file is to be read at some place in an expression.
type reading struct {
	summed bool // it is an amount, whose parts of an hour add up
	power  bool // it is an amount that is given as mean power
	stated bool // the script gives its unit
}

func readingFor(spec *kinds.Attribute) reading {
	return reading{summed: spec != nil && spec.Form == kinds.Amount}
}

// in returns the reading under a unit.
func (d reading) in(dim unit.Dim) reading {
	d.stated = true
	d.power = d.summed && dim.Hour == 0 && dim.Money == 0 && dim.Kelvin == 0 && dim.Year+dim.Month+dim.Day == 0
	// Anything else, such as a temperature or kWh/day, is a level after all.
	d.summed = d.power || d.summed && dim.Hour == 1 && dim.Year+dim.Month+dim.Day == 0
	return d
}

func (d reading) kind() meter.Kind {
	switch {
	case d.power:
		return meter.Power
	case d.summed:
		return meter.Amount
	}
	return meter.Level
}

func (r *run) csv(call *lang.Call) Value {
	var args [3]string
	if len(call.Args) == 0 || len(call.Args) > len(args) {
		return r.bad(call.Span(), "csv takes a file, a column and perhaps a time column", `write: csv("meter.csv", "kWh")`)
	}
	for i, arg := range call.Args {
		v := r.eval(arg)
		if v.Type != Text {
			if v.Type != Bad {
				r.bad(arg.Span(), "csv takes texts in quotes, not "+v.Describe(), `write: csv("meter.csv", "kWh")`)
			}
			return Value{}
		}
		args[i] = v.Text
	}
	// The path is relative to the file that holds its text, which may be a param's.
	path := r.Resolve(script.Bound{Expr: call.Args[0], Scope: r.scope}, nil).Scope.Locate(args[0])
	return r.column(call, path, meter.Request{Column: args[1], TimeColumn: args[2], Year: r.Year})
}

func (r *run) column(call *lang.Call, path string, request meter.Request) Value {
	reading := r.reading
	header, byHeader := r.headerUnit(call, path, request)
	if byHeader {
		reading = reading.in(header.Dim)
	}
	request.Kind, request.Minutes = reading.kind(), r.Interval.Minutes()
	column, err := r.Script.Files.Column(path, request)
	if err != nil {
		return r.bad(call.Span(), err.Error(), "")
	}
	for _, warning := range column.Warnings {
		r.Diagnostics.AddWarning(call.Span(), warning)
	}
	name := strings.TrimSuffix(path+", "+request.Column, ", ")
	r.Data = append(r.Data, Data{call.Span(), name, r.Spec, column})
	v := Value{Type: Numeric, Numbers: r.Interval.of(column.Values), Shape: Measured}
	if len(column.Values) == series.Months {
		v.Shape = Twelve
	}
	if byHeader {
		return r.convert(v, header, call.Span())
	}
	return v
}

// headerUnit returns the unit in a column's header, if it is to be applied:
// where the script states none and the column is the attribute's whole value.
// Within a larger expression the script may do its own converting, so there it
// is only pointed out.
func (r *run) headerUnit(call *lang.Call, path string, request meter.Request) (suffix, bool) {
	if r.reading.stated || r.Spec == nil {
		return suffix{}, false
	}
	text := r.Script.Files.HeaderUnit(path, request)
	header, unknown := r.parseUnit(text)
	same := header.Size == 1 && (header.Dim == r.Spec.Dim || header.Dim == unit.Dim{})
	if text == "" || unknown == "" && same {
		return suffix{}, false
	}
	whole := r.Resolve(r.root, nil).Expr == lang.Expr(call)
	if whole && unknown == "" {
		if header.Size != 1 {
			r.Diagnostics.AddWarning(call.Span(), "the column is read in "+text+", as its header says").
				WithHint("write " + text + " after csv(…) to confirm it")
		}
		return header, true
	}
	if whole && unit.IsUnit(unknown) {
		r.foreign(call.Span(), unknown)
	} else if unknown == "" || strings.Contains(text, "Wh") {
		own := r.Spec.UnitIn(r.Money.Name())
		r.Diagnostics.AddWarning(call.Span(), fmt.Sprintf("the column's header says %s, but its numbers are taken as they stand, for %s in %s", text, r.Spec.Name, own)).
			WithHint("write the unit after csv(…)")
	}
	return suffix{}, false
}

// Resolve follows brackets and params to the expression that
// they stand for. It stops at a name that the caller knows.
func (e *Evaluator) Resolve(b script.Bound, known func(name string) bool) script.Bound {
	for range MaxParamDepth {
		switch expr := b.Expr.(type) {
		case *lang.Paren:
			b.Expr = expr.X
		case *lang.Name:
			param := b.Scope.Params[expr.Text]
			if param == nil || known != nil && known(b.Scope.Global(expr.Text)) {
				return b
			}
			b = e.Definition(param)
		default:
			return b
		}
	}
	return b
}
