package study

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"lccc/compiler/internal/figure"
	"lccc/compiler/internal/formula"
	"lccc/compiler/internal/money"
	"lccc/compiler/internal/series"
	"lccc/compiler/internal/study/eval"
	"lccc/compiler/internal/study/kinds"
	"lccc/compiler/internal/study/script"
	"lccc/compiler/internal/system"
	"lccc/lang/diag"
)

// reader reads the attributes of one item, as the table of kinds says. After
// an error it returns the attribute's default and notes that it failed.
type reader struct {
	*checker
	item   *script.Item
	label  string
	failed bool
}

func (c *checker) read(item *script.Item) *reader {
	r := &reader{checker: c, item: item, failed: len(item.Misspelt) > 0}
	for i := range item.Kind.Attributes {
		spec := &item.Kind.Attributes[i]
		if spec.Required && !r.has(spec.Name) {
			r.lacks(spec.Name)
		}
		if spec.Words != nil {
			b, _ := r.bound(spec.Name)
			c.warnOfHiddenWords(b, spec.Words, nil)
		}
	}
	r.label = script.Printable(r.text("label"))
	return r
}

// text reads an attribute in quotes, or returns "".
func (r *reader) text(name string) string {
	b, _ := r.bound(name)
	v := r.Eval(b, eval.Context{})
	if v.Type != eval.Text && v.Type != eval.Bad {
		r.fail(name, name+" takes a text in quotes, not "+v.Describe())
	}
	return v.Text
}

// lacks reports that an attribute is needed.
func (r *reader) lacks(name string) {
	r.failed = true
	if slices.Contains(r.item.Misspelt, name) {
		return
	}
	spec := r.item.Kind.Attribute(name)
	hint := "add " + name + ": " + strings.ReplaceAll(spec.Meaning, "`", "")
	if spec.Unit != "" {
		hint += " (" + spec.UnitIn(r.Money.Name()) + ")"
	}
	r.Fail(r.item.Span, r.item.Title()+" needs "+name).WithHint(hint)
}

func (r *reader) decl() system.Decl {
	item := r.item
	place := func(attribute string) (diag.Span, bool) {
		if attr := item.Attr(attribute); attr != nil {
			return attr.Span, true
		}
		return diag.Span{}, false
	}
	return system.Decl{Kind: item.Kind.Name, Name: item.Name, Label: r.label, Span: item.Span, Place: place}
}

func (r *reader) target(name string) script.Target {
	return script.Target{Item: r.item, Spec: r.item.Kind.Attribute(name)}
}

// bound returns an attribute's expression, as set or else as written.
func (r *reader) bound(name string) (script.Bound, *kinds.Attribute) {
	target := r.target(name)
	if set, ok := r.Study.Settings.Values[target]; ok {
		return set, target.Spec
	}
	if attr := r.item.Attr(name); attr != nil {
		return attr.Value, target.Spec
	}
	return script.Bound{}, target.Spec
}

func (r *reader) has(name string) bool {
	b, _ := r.bound(name)
	return b.Scope != nil
}

// span is the place of an attribute's value, or else of the item.
func (r *reader) span(name string) diag.Span {
	if b, _ := r.bound(name); b.Expr != nil {
		return b.Expr.Span()
	}
	return r.decl().At(name)
}

func (r *reader) fail(name, message string) *diag.Diagnostic {
	r.failed = true
	return r.Fail(r.span(name), message)
}

// value works out a numeric attribute, in its own unit.
func (r *reader) value(name string, context eval.Context) eval.Value {
	return r.valueAs(r.item.Kind.Attribute(name), context)
}

// valueAs is like value, with the attribute read as a spec says.
func (r *reader) valueAs(spec *kinds.Attribute, context eval.Context) eval.Value {
	name := spec.Name
	b, _ := r.bound(name)
	v := eval.Number(spec.Default)
	if b.Expr != nil {
		context.Spec = spec
		if context.Lookup == nil && (spec.Form == kinds.Level || spec.Form == kinds.Amount) {
			context.Lookup = r.outdoor
		}
		v = r.InUnit(r.Eval(b, context), spec, b.Expr.Span())
	}
	if factor, ok := r.Study.Settings.Scales[r.target(name)]; ok {
		v = v.Scale(factor)
		if x, single := v.Constant(); single && spec.Form == kinds.Whole {
			v.Numbers = series.Constant(math.Round(x))
		}
	}
	r.failed = r.failed || v.Type == eval.Bad
	if spec.Fixed && b.Expr != nil && v.Type != eval.Bad {
		r.keep(name, fmt.Sprint(v.Numbers.At(0), v.List))
	}
	return v
}

func (r *reader) number(name string) float64 { return r.numberIn(name, eval.Context{}) }

func (r *reader) numberIn(name string, context eval.Context) float64 {
	spec := r.item.Kind.Attribute(name)
	v := r.value(name, context)
	x, single := v.Constant()
	switch {
	case v.Type == eval.Bad:
	case !single:
		r.fail(name, name+" must be one number, not "+v.Describe())
	case !r.has(name):
		return x
	case !r.allowed(spec, x, ""):
	case spec.Form == kinds.Whole && !formula.Tie(x, math.Round(x)):
		r.fail(name, fmt.Sprintf("%s must be a whole number, not %s", name, figure.Exact(x)))
	case spec.Form == kinds.Whole:
		return math.Round(x)
	default:
		return x
	}
	return spec.Default
}

// numberOr reads an attribute whose default depends on others.
func (r *reader) numberOr(name string, absent float64) float64 {
	if !r.has(name) {
		return absent
	}
	return r.number(name)
}

// numbers reads a list, or one number as a list of one.
func (r *reader) numbers(name string) []float64 {
	if !r.has(name) {
		return nil
	}
	v := r.value(name, eval.Context{})
	if v.Type == eval.Bad {
		return nil
	}
	if x, single := v.Constant(); single {
		v.List = []float64{x}
	} else if v.List == nil {
		r.fail(name, name+" must be a number or a list of numbers, not "+v.Describe())
	}
	spec := r.item.Kind.Attribute(name)
	if slices.ContainsFunc(v.List, func(x float64) bool { return !r.allowed(spec, x, "") }) {
		return nil
	}
	return v.List
}

// series reads a level or an amount.
func (r *reader) series(name string) series.Series { return r.seriesIn(name, eval.Context{}) }

func (r *reader) seriesIn(name string, context eval.Context) series.Series {
	spec, read := r.item.Kind.Attribute(name), len(r.Evaluator.Data)
	v := r.OverYear(r.value(name, context), r.span(name))
	if v.Type == eval.Bad {
		r.failed = true
		return series.Constant(spec.Default)
	}
	if hour, found := v.Numbers.Find(func(x float64) bool { return !spec.Limits.Allow(x) }); found && r.has(name) {
		r.refuseHour(spec, v.Numbers, hour)
		return series.Constant(spec.Default)
	}
	r.describeData(spec, v.Numbers, r.Evaluator.Data[read:])
	return v.Numbers
}

// flag reads a flag. From outside it is set to true, false, 1 or 0.
func (r *reader) flag(name string) bool {
	b, _ := r.bound(name)
	if b.Expr == nil {
		return b.Scope != nil
	}
	on, err := strconv.ParseBool(b.Expr.Span().Text())
	if err != nil {
		r.fail(name, name+" can be set only to true or false")
	}
	return on
}

// schedule reads remaining and life.
func (r *reader) schedule() money.Schedule {
	return money.Schedule{First: r.number("remaining"), Life: r.numberOr("life", float64(r.Horizon))}
}
