package study

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"

	"lccc/compiler/internal/formula"
	"lccc/compiler/internal/series"
	"lccc/compiler/internal/study/eval"
	"lccc/compiler/internal/study/kinds"
	"lccc/compiler/internal/study/script"
	"lccc/compiler/internal/study/unit"
	"lccc/lang"
)

func (c *checker) checkVariables() {
	for _, item := range c.script().OfKind("var") {
		r := c.read(item)
		binary := r.flag("binary")
		v := &Variable{Decl: r.decl(), Min: r.number("min"), Max: r.numberOr("max", math.Inf(1))}
		v.Value = &formula.Quantity{Kind: formula.Variable, Name: item.Name, Whole: r.flag("integer") || binary}
		if binary {
			v.Min, v.Max = max(v.Min, 0), min(v.Max, 1)
		}
		if v.Value.Whole {
			v.Min, v.Max = math.Ceil(v.Min), math.Floor(v.Max)
		}
		if v.Min > v.Max && !r.failed {
			r.fail("min", item.Title()+" has no value between its min and its max").WithHint("without min, a var is at least 0")
		}
		c.Variables = append(c.Variables, v)
	}
}

func (c *checker) planContext() eval.Context {
	return eval.Context{Lookup: c.unknown, Words: func() []string { return slices.Sorted(maps.Keys(c.allUnknowns())) }}
}

func (c *checker) checkExpenses() {
	for _, item := range c.script().OfKind("expense") {
		r := c.read(item)
		e := &Expense{Decl: r.decl(), Schedule: r.schedule(), Escalation: r.numbers("escalation")}
		e.Cost = r.formula("cost", c.planContext(), series.WholeYear)
		e.Annual = r.formula("annual", c.planContext(), series.WholeYear)
		switch {
		case !r.has("cost") && !r.has("annual") && !r.failed:
			c.Fail(item.Span, item.Title()+" needs cost or annual").WithHint("cost is paid now, and annual every year")
		case r.has("escalation") && !r.has("annual") && !r.failed:
			c.problems.AddWarning(r.span("escalation"), "escalation applies to annual, which this expense does not state")
		case e.Cost.Uses(formula.Investment) && e.Schedule.First == 0:
			c.problems.AddWarning(r.span("cost"), "this is paid in year 0, so it is itself a part of the investment that it refers to").
				WithHint("for a grant of a share s of all the rest, write: -s/(1 - s) * investment")
		}
		c.Expenses = append(c.Expenses, e)
	}
}

// allUnknowns returns the words that rules and expenses can use. A word that
// could mean several options is Bad.
func (c *checker) allUnknowns() map[string]eval.Value {
	if c.unknowns != nil {
		return c.unknowns
	}
	c.unknowns = map[string]eval.Value{
		"investment": eval.Unknown(formula.Of(c.Investment), unit.Money),
		"co2":        eval.Unknown(formula.Of(c.CO2), unit.Mass),
	}
	c.nameOptions()
	for _, p := range c.Plants {
		c.unknowns[p.Name] = eval.Unknown(formula.Of(p.Chosen), unit.Dim{})
		for _, letter := range p.Letters() {
			c.unknowns[p.Name+"."+letter] = p.sizeIn(letter)
		}
		if p.Role == Source {
			c.unknowns[p.Name+".heat"] = eval.Unknown(formula.Of(p.Heat), unit.Energy)
		}
	}
	for _, v := range c.Variables {
		c.unknowns[v.Name] = eval.Unknown(formula.Of(v.Value), unit.Dim{})
	}
	return c.unknowns
}

// nameOptions lets "board@wall" stand for any thickness, and "board" or "W4"
// for the option where it is offered for one part only.
func (c *checker) nameOptions() {
	parts := map[string]*Part{}
	for _, option := range c.Options {
		names := []string{option.Chosen.Name}
		if option.Kind == "insulation" {
			names = append(names, option.Name+"@"+option.Part.Name)
		}
		if first, seen := parts[option.Name]; option.Part != nil && (!seen || first == option.Part) {
			names, parts[option.Name] = append(names, option.Name), option.Part
		} else if option.Part != nil {
			c.unknowns[option.Name] = eval.Value{}
		}
		for _, name := range names {
			e := formula.Of(option.Chosen)
			if others := c.unknowns[name].Formula; others != nil {
				e = formula.Apply(formula.Add, others, e)
			}
			c.unknowns[name] = eval.Unknown(e, unit.Dim{})
		}
	}
}

func (c *checker) unknown(name *lang.Name, scope *script.Scope) (eval.Value, bool) {
	cut := strings.IndexAny(name.Text+".", ".@")
	head := scope.Global(name.Text[:cut])
	text := head + name.Text[cut:]
	if before, metres, found := strings.Cut(text, ":"); found && strings.Contains(metres, ".") {
		text = before + ":" + strings.TrimSuffix(strings.TrimRight(metres, "0"), ".")
	}
	v, known := c.allUnknowns()[text]
	item := c.named[head]
	switch {
	case v.Type != eval.Bad:
		return v, true
	case c.mayLack(head):
	case item == nil:
		return v, false
	case known:
		c.Fail(name.Span(), item.Title()+" is offered for several parts, so this must say which").WithHint("write " + c.spellings(head))
	case c.spellings(head) != "":
		c.Fail(name.Span(), "there is no "+text).WithHint("write " + c.spellings(head))
	case !c.problems.HasErrors():
		c.Fail(name.Span(), item.Title()+" is no decision, so it has no value here").WithHint("only options, plant and vars can stand in a rule or an expense")
	}
	return v, true
}

// spellings lists some of the unknowns that belong to a name.
func (c *checker) spellings(name string) string {
	var all []string
	for word, v := range c.unknowns {
		if v.Type != eval.Bad && (word == name || strings.HasPrefix(word, name+"@") || strings.HasPrefix(word, name+".")) {
			all = append(all, word)
		}
	}
	slices.Sort(all)
	return strings.Join(all[:min(len(all), 6)], " or ")
}

func (c *checker) checkRules() {
	for _, b := range c.script().Rules {
		c.checkRule(b)
	}
}

func (c *checker) checkRule(b script.Bound) {
	context := c.planContext()
	context.Spec = &kinds.Attribute{Name: "require", Per: "year"}
	condition := c.Eval(b, context)
	span := b.Expr.Span()
	holds, settled := condition.Constant()
	switch {
	case condition.Type == eval.Bad:
	case condition.Type != eval.Condition || !settled && condition.Formula == nil:
		c.Fail(span, "require takes a comparison, such as: require investment <= 500_000")
	case settled && holds == 0:
		c.Fail(span, "this does not hold: "+oneLine(span.Text()))
	case !settled:
		c.addRule(c.Resolve(b, nil), context)
	}
}

func (c *checker) addRule(b script.Bound, context eval.Context) {
	comparison, _ := b.Expr.(*lang.Binary)
	if comparison == nil {
		comparison = &lang.Binary{}
	}
	side := func(e lang.Expr) script.Bound { return script.Bound{Expr: e, Scope: b.Scope} }
	low, high := comparison.X, comparison.Y
	switch comparison.Op {
	case "and":
		c.checkRule(side(low))
		c.checkRule(side(high))
		return
	case "<", ">":
		c.Fail(comparison.OpSpan, "a plan can come as close to a limit as it likes, so "+comparison.Op+" sets none").WithHint("write " + comparison.Op + "=")
		return
	case ">=":
		low, high = high, low
	case "<=", "==":
	default:
		c.Fail(b.Expr.Span(), "a rule on unknowns is one linear comparison, with <=, >= or ==").WithHint("for either-or, add the choices up: require hp + dh >= 1")
		return
	}
	span := b.Expr.Span()
	difference := c.Subtract(c.Eval(side(low), context), c.Eval(side(high), context), span)
	sum, linear := difference.Expr().Linear()
	tooLarge := func(t formula.Term) bool { return !(math.Abs(t.Coef) <= kinds.Huge) }
	switch {
	case difference.Type == eval.Bad:
	case !linear:
		c.Fail(span, "a rule must be linear, without max, min, abs, if or lists of unknowns").WithHint("write one require for each side of a max or a min")
	case slices.ContainsFunc(sum.Terms, tooLarge) || tooLarge(formula.Term{Coef: sum.Constant}):
		c.Fail(span, fmt.Sprintf("no number in a rule may be beyond ±%g", kinds.Huge))
	default:
		c.Rules = append(c.Rules, Rule{Span: span, Sum: sum, Equal: comparison.Op == "=="})
	}
}
