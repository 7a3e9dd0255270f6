package eval

import (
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
	Path      string
	Name      string           // the file and the column
	Attribute *kinds.Attribute // that it was read for, or nil
	*meter.Column
}

// ZoneHint shows how a time zone is named.
const ZoneHint = `write a name from the IANA list, such as "Europe/Berlin" or "America/New_York", or a fixed offset such as "UTC+1"`

const csvHint = `write: csv("meter.csv", "kWh")`

// reading is how a data file is to be read at some place in an expression.
type reading struct {
	summed bool // it is an amount, whose parts of an hour add up
	power  bool // it is an amount that is given as mean power
	stated bool // the script gives its unit
	level  bool // without a unit it is no amount after all, but scales or switches one
	ratio  bool // a power that it is multiplied by cancels, as in csv(…) * 7 kW / 5 kW

	unit  *lang.WithUnit // the nearest unit that the script puts after it
	scope *script.Scope  // of that unit
}

func readingFor(spec *kinds.Attribute) reading {
	return reading{summed: spec != nil && spec.Form == kinds.Amount}
}

// under returns the reading of what a unit of the script follows.
func (d reading) under(expr *lang.WithUnit, scope *script.Scope, dim unit.Dim) reading {
	d.stated, d.unit, d.scope = true, expr, scope
	return d.in(dim)
}

// in returns the reading in a unit.
func (d reading) in(dim unit.Dim) reading {
	plain := d.summed && dim.Money == 0 && dim.Kelvin == 0 && dim.Year+dim.Month+dim.Day == 0
	d.level = false
	d.power = plain && dim.Hour == dim.Power-1 // kW, or m3/h
	// Anything else, such as a temperature or kWh/day, is a level after all.
	d.summed = d.power || plain && dim.Hour == dim.Power && dim != unit.Dim{}
	return d
}

func (d reading) kind() meter.Kind {
	switch {
	case d.level:
	case d.power:
		return meter.Power
	case d.summed:
		return meter.Amount
	}
	return meter.Level
}

func (r *run) csv(call *lang.Call) Value {
	path, request, ok := r.request(call)
	if !ok {
		return Value{}
	}
	own, ok := r.fileUnit(call, path, request)
	reading := r.reading
	if own != nil {
		reading = reading.in(own.Dim)
	}
	request.Kind = reading.kind()
	var v Value
	if r.history != nil {
		v = r.datedColumn(call, path, request)
	} else {
		v = r.column(call, path, request, own)
	}
	switch {
	case !ok || v.Type == Bad:
		return Value{}
	case own != nil:
		return r.convert(v, *own, call.Span())
	}
	return v
}

// request reads the arguments of csv.
func (r *run) request(call *lang.Call) (path string, request meter.Request, ok bool) {
	var args [3]string
	if len(call.Args) == 0 || len(call.Args) > len(args) {
		r.bad(call.Span(), "csv takes a file, a column and perhaps a time column", csvHint)
		return "", request, false
	}
	for i, arg := range call.Args {
		if args[i], ok = r.text(arg); !ok {
			return "", request, false
		}
	}
	request = meter.Request{Column: args[1], Year: r.Year, Timing: meter.Timing{TimeColumn: args[2], Site: r.Zone}}
	seen := map[string]bool{}
	for _, option := range call.Named {
		if seen[option.Name.Text] {
			r.bad(option.Name.Span(), option.Name.Text+" is given twice", "")
			return "", request, false
		}
		seen[option.Name.Text] = true
		ok = r.setOption(&request, option) && ok
	}
	// The path is relative to the file that holds its text, which may be a param's.
	return r.Resolve(script.Bound{Expr: call.Args[0], Scope: r.scope}, nil).Scope.Locate(args[0]), request, ok
}

func (r *run) text(arg lang.Expr) (string, bool) {
	v := r.eval(arg)
	if v.Type != Text && v.Type != Bad {
		r.bad(arg.Span(), "csv takes texts in quotes, not "+v.Describe(), csvHint)
	}
	return v.Text, v.Type == Text
}

func (r *run) setOption(request *meter.Request, option *lang.Param) bool {
	text, ok := r.text(option.Value)
	if !ok {
		return false
	}
	switch option.Name.Text {
	case "only":
		request.Only = text
	case "zone":
		var err error
		if request.Zone, err = meter.LoadZone(text); err != nil {
			r.bad(option.Value.Span(), err.Error(), ZoneHint)
			return false
		}
	case "stamps":
		if request.Stamps, ok = map[string]meter.Edge{"start": meter.StartEdge, "end": meter.EndEdge}[text]; !ok {
			r.bad(option.Value.Span(), "a stamp marks either the start or the end of its interval", `write stamps = "start" or stamps = "end"`)
		}
	default:
		hint := script.DidYouMean(option.Name.Text, []string{"only", "stamps", "zone"})
		r.bad(option.Name.Span(), "csv has no argument called "+option.Name.Text+"; it has only, stamps and zone", hint)
		return false
	}
	return ok
}

func (r *run) column(call *lang.Call, path string, request meter.Request, own *suffix) Value {
	request.Minutes = r.Interval.Minutes()
	column, err := r.Script.Files.Column(path, request)
	if err != nil {
		return r.bad(call.Span(), err.Error(), "")
	}
	// A part of the hour has the same gaps as the whole, which has been reported.
	for i := 0; i < len(column.Warnings) && r.Interval == (Interval{}); i++ {
		r.Diagnostics.AddWarning(call.Span(), column.Warnings[i])
	}
	r.warnOfOtherUnit(call, path, request, column.Minutes)
	name := strings.TrimSuffix(path+", "+request.Column, ", ")
	if own != nil && own.Dim != r.Spec.Dim {
		name += " in " + own.text
	}
	r.Data = append(r.Data, Data{call.Span(), path, name, r.Spec, column})
	v := Value{Type: Numeric, Numbers: r.Interval.of(column.Values), Shape: Measured}
	if len(column.Values) == series.Months {
		v.Shape = Twelve
	}
	return v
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
