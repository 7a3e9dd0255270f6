// Package eval works out expressions: numbers with units, lists, series over
// the year, and formulas in the unknowns of a plan.
//
// It walks an expression's tree and returns a Value. All that is known is
// worked out at once, and only the unknowns are left in a formula. A Value also
// carries its dimension, so that units are checked on the way. After an error
// has been reported, the Value is Bad, and whatever uses it stays silent.
//
// The caller gives a Context, which says what words such as P and outdoor mean
// in the attribute at hand. A param is therefore worked out anew in each
// attribute that uses it. The word year has one value at a time: the caller
// sets Now, sees whether it was read, and if so comes back for the other years.
package eval

import (
	"fmt"
	"slices"
	"time"

	"lccc/compiler/internal/study/kinds"
	"lccc/compiler/internal/study/script"
	"lccc/lang"
	"lccc/lang/diag"
)

// Limits on the work of one check.
const (
	MaxParamDepth       = 200       // params that refer to one another in a chain
	MaxFormulaNodes     = 20_000    // parts of one formula, with its params written out
	maxWork             = 5_000_000 // operations
	numbersPerOperation = 17        // so that one on 8,760 numbers counts as some 500
)

// Evaluator holds what all the expressions of one study share.
type Evaluator struct {
	Script      *script.Script
	Settings    script.Settings
	Diagnostics *diag.List
	Money       Money
	Year        int                   // that is picked from a file with several, or 0
	Zone        *time.Location        // of the site's clock, or nil if the study states none
	Weekdays    func() []time.Weekday // of each day; called only if a condition asks
	Data        []Data                // the columns read so far
	Now         *Now                  // nil where year has no meaning
	Clock

	used  map[*script.Param]bool
	given []*script.Param // in the last expression, with a value from another file
	work  int
}

// Context is what an expression is worked out for.
type Context struct {
	Spec *kinds.Attribute
	// Lookup gives a word its meaning here, if it has one. It is also asked
	// for calls that eval does not know. Either may be nil.
	Lookup func(name *lang.Name, scope *script.Scope) (Value, bool)
	Call   func(call *lang.Call, args []Value) (Value, bool)
	Words  func() []string // that Lookup knows, for suggestions
	// Lenient lets a param hide a word of the context.
	Lenient bool
}

// run is the working out of one attribute.
type run struct {
	*Evaluator
	Context
	root    script.Bound // the whole value
	scope   *script.Scope
	reading reading
	results map[paramKey]Value
	chain   []*script.Param // being worked out
}

type paramKey struct {
	param   *script.Param
	reading reading
}

// Eval works out an expression. On an error it reports it and returns Bad.
func (e *Evaluator) Eval(b script.Bound, c Context) Value {
	e.given = nil
	r := &run{Evaluator: e, Context: c, root: b, scope: b.Scope, reading: readingFor(c.Spec)}
	return r.overHour(b.Expr)
}

// EvalParam works out a param by itself.
func (e *Evaluator) EvalParam(p *script.Param, c Context) Value {
	r := &run{Evaluator: e, Context: c}
	return r.param(p, p.Name)
}

// Fail reports an error and returns it, for a hint. One inside a used file
// also names the values that the file was given, which are the likely cause.
func (e *Evaluator) Fail(span diag.Span, message string) *diag.Diagnostic {
	d := e.Diagnostics.AddError(span, message)
	for _, p := range e.given {
		if p.Name.Span().Source == span.Source {
			d.WithNote(e.Definition(p).Expr.Span(), p.Name.Text+" is given here")
		}
	}
	return d
}

// Exhausted reports whether the limit on work has been passed.
func (e *Evaluator) Exhausted() bool { return e.work > maxWork }

func (r *run) bad(span diag.Span, message, hint string) Value {
	r.Fail(span, message).WithHint(hint)
	return Value{}
}

func (r *run) eval(expr lang.Expr) Value {
	if expr == nil || r.Exhausted() {
		return Value{}
	}
	v := r.dispatch(expr)
	if r.Exhausted() {
		return Value{}
	}
	r.work += 1 + (len(v.List)+v.Numbers.Size())/numbersPerOperation
	if v.Formula != nil && v.Formula.Nodes > MaxFormulaNodes {
		return r.bad(expr.Span(), fmt.Sprintf("this formula has more than %d parts, with its params written out", MaxFormulaNodes), "")
	}
	if r.Exhausted() {
		return r.bad(expr.Span(), "the script's expressions are too much work: the limit is five million operations, or ten thousand on hourly series", "")
	}
	return v
}

func (r *run) dispatch(expr lang.Expr) Value {
	switch expr := expr.(type) {
	case *lang.Number:
		v := Number(expr.Value)
		v.percent = expr.Percent
		return v
	case *lang.String:
		return Value{Type: Text, Text: expr.Value}
	case *lang.Name:
		return r.name(expr)
	case *lang.Paren:
		return r.eval(expr.X)
	case *lang.List:
		return r.list(expr)
	case *lang.WithUnit:
		return r.withUnit(expr, 1)
	case *lang.Unary:
		return r.unary(expr)
	case *lang.Binary:
		return r.binary(expr)
	case *lang.If:
		return r.choice(expr)
	case *lang.Call:
		return r.call(expr)
	}
	return r.bad(expr.Span(), expr.Span().Text()+" can stand only in a calendar condition",
		"write, for example, time in 06:00..22:00 or date in [dec 24..dec 26]")
}

// Used reports whether any expression has referred to a param.
func (e *Evaluator) Used(p *script.Param) bool { return e.used[p] }

// CountUses takes the params that another evaluator has referred to as used.
func (e *Evaluator) CountUses(other *Evaluator) {
	for p := range other.used {
		e.Definition(p)
	}
}

// Definition returns the expression that a param stands for.
func (e *Evaluator) Definition(p *script.Param) script.Bound {
	if e.used == nil {
		e.used = map[*script.Param]bool{}
	}
	e.used[p] = true
	if set, ok := e.Settings.Values[script.Target{Param: p}]; ok {
		return set
	}
	return p.Value
}

func (r *run) param(p *script.Param, use *lang.Name) Value {
	key := paramKey{p, r.reading}
	if v, ok := r.results[key]; ok {
		return v
	}
	if at := slices.Index(r.chain, p); at >= 0 {
		return r.cycle(r.chain[at:])
	}
	if len(r.chain) >= MaxParamDepth {
		return r.bad(use.Span(), fmt.Sprintf("params refer to one another more than %d deep", MaxParamDepth), "")
	}
	definition, outer := r.Definition(p), r.scope
	if definition.Expr != nil && definition.Expr.Span().Source != p.Name.Span().Source && !slices.Contains(r.given, p) {
		r.given = append(r.given, p)
	}
	r.chain, r.scope = append(r.chain, p), definition.Scope
	v := r.eval(definition.Expr)
	r.chain, r.scope = r.chain[:len(r.chain)-1], outer

	if factor, ok := r.Settings.Scales[script.Target{Param: p}]; ok && v.Type == Numeric {
		v = v.Scale(factor)
	}
	if r.results == nil {
		r.results = map[paramKey]Value{}
	}
	r.results[key] = v
	return v
}

// cycle reports a ring of params at its earliest, so that it reads the same
// wherever it was entered.
func (r *run) cycle(ring []*script.Param) Value {
	first := slices.MinFunc(ring, func(a, b *script.Param) int { return a.Name.Span().Start - b.Name.Span().Start })
	d := r.Fail(first.Name.Span(), "param "+first.Name.Text+" is defined by itself, in a cycle")
	for _, p := range ring {
		if p != first {
			d.WithNote(p.Name.Span(), "by way of "+p.Name.Text)
		}
	}
	return Value{}
}
