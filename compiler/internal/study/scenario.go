package study

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"

	"lccc/compiler/internal/figure"
	"lccc/compiler/internal/study/script"
	"lccc/compiler/internal/system"
	"lccc/lang"
	"lccc/lang/diag"
)

// Limits on the scenarios of a study.
const (
	MaxScenarios     = 100
	MaxScenarioSites = 50_000 // scenarios times sites
)

// asWritten holds what the script says without any scenario, and that every
// scenario must keep.
type asWritten struct {
	complete bool                     // the pass without a scenario is over
	values   map[script.Target]string // of the attributes that are Fixed
	fits     map[*script.Item]fit     // by building
}

func newAsWritten() *asWritten {
	return &asWritten{values: map[script.Target]string{}, fits: map[*script.Item]fit{}}
}

// keep notes the value of an attribute that no scenario may change, or in a
// scenario sees that it is unchanged.
func (r *reader) keep(name, value string) {
	if !r.written.complete {
		r.written.values[r.target(name)] = value
	} else if r.written.values[r.target(name)] != value {
		r.fail(name, "the "+name+" of "+r.item.Title()+" changes, which a scenario cannot do").
			WithHint("the study, the options on offer, and every remaining, earliest, latest and until are the same in all scenarios; to compare other values, use lccc sweep")
	}
}

// scenario is one future, before it is checked.
type scenario struct {
	system.Decl
	probability float64
	settings    script.Settings
}

// readScenarios reads the scenarios themselves, with the script as it is written.
func (c *checker) readScenarios() []scenario {
	items := c.script().OfKind("scenario")
	if len(items) > MaxScenarios {
		c.Fail(items[MaxScenarios].Span, fmt.Sprintf("the study has more than %d scenarios", MaxScenarios))
		return nil
	}
	if sites := len(c.script().Sites); sites*len(items) > MaxScenarioSites {
		c.Fail(items[MaxScenarioSites/sites].Span, fmt.Sprintf("the scenarios times the sites come to more than %d", MaxScenarioSites))
		return nil
	}
	var all []scenario
	sum, sound := 0.0, !c.mayLack("scenario")
	replaced := map[*script.Param]int{} // by how many scenarios
	for _, item := range items {
		r := c.read(item)
		s := scenario{r.decl(), r.number("probability"), r.scenarioSettings(replaced)}
		all, sum, sound = append(all, s), sum+s.probability, sound && !r.failed
	}
	if len(all) == 0 || !sound {
		return all
	}
	if math.Abs(sum-1) > 1e-6 {
		d := c.Fail(all[len(all)-1].At("probability"), fmt.Sprintf("the probabilities of the scenarios add up to %s%%, and not to 100%%", figure.Exact(100*sum))).
			WithHint("a probability may be a fraction, such as 1/3")
		for _, s := range all[:min(len(all)-1, 5)] {
			d.WithNote(s.At("probability"), s.Title()+" has "+figure.Exact(100*s.probability)+"%")
		}
	}
	for i := range all {
		all[i].probability /= sum
	}
	for p, count := range replaced {
		if set, ok := c.Study.Settings.Values[script.Target{Param: p}]; ok && count == len(all) {
			c.problems.AddWarning(set.Expr.Span(), "every scenario sets "+p.Name.Text+", so this value is not used").
				WithHint("write the scenarios' values in terms of it, as in: with " + p.Name.Text + " = 1.2 * " + p.Name.Text)
		}
	}
	return all
}

// scenarioSettings adds the values after a scenario's "with" to the study's
// settings. It counts the params whose own value it leaves unused.
func (r *reader) scenarioSettings(replaced map[*script.Param]int) script.Settings {
	settings, scope := r.Study.Settings, r.item.Scope
	given := map[*script.Param]bool{}
	for _, with := range r.item.With {
		r.warnOfHiddenWords(script.Bound{Expr: with.Value, Scope: scope}, []string{"year"}, nil)
		name := with.Name.Text
		p := cmp.Or(scope.Params[name], r.script().FindParam(name))
		switch {
		case p == nil && !r.mayLack("param"):
			hint := script.DidYouMean(name, r.Candidates(func() []string { return slices.Collect(maps.Keys(scope.Params)) }))
			r.Fail(with.Name.Span(), r.item.Title()+" sets "+name+", but the script has no such param").
				WithHint(cmp.Or(hint, "declare it with param "+name+" = …, and pass it on to a used file by: use … with "+name+" = "+name))
		case p == nil:
		case given[p]:
			r.Fail(with.Name.Span(), "param "+name+" is given twice")
		case mentions(with.Value, name):
			// In "price = 1.2 * price", the second is the value without a scenario.
			inner := *scope
			inner.Params = maps.Clone(scope.Params)
			inner.Params[name] = &script.Param{Name: p.Name, Owner: p.Owner, Value: r.Definition(p)}
			settings = settings.WithValue(script.Target{Param: p}, script.Bound{Expr: with.Value, Scope: &inner})
		default:
			settings = settings.WithValue(script.Target{Param: p}, script.Bound{Expr: with.Value, Scope: scope})
			replaced[p]++
		}
		given[p] = true
	}
	return settings
}

func mentions(expr lang.Expr, word string) bool {
	found := false
	lang.Inspect(expr, func(node lang.Node) bool {
		name, ok := node.(*lang.Name)
		found = found || ok && name.Text == word
		return !found
	})
	return found
}

// checkScenarios checks the script once for each scenario.
func checkScenarios(written *pass, scenarios []scenario) ([]*pass, diag.List) {
	main := written.main
	main.written.complete = true
	var passes []*pass
	var found findings
	for _, s := range scenarios {
		p := checkPass(main.script(), s.settings, main.written)
		p.future.Decl, p.future.Probability = s.Decl, s.probability
		if passes = append(passes, p); !p.failed() {
			narrowVariables(passes[0], p)
		}
		for _, d := range p.diagnostics().Sorted() {
			found.add(keyOf(d), d, s.Title())
		}
	}
	return passes, found.list(len(scenarios))
}

// narrowVariables keeps the vars of the first scenario within the limits that
// they have in another, since a var has one value for all.
func narrowVariables(first, other *pass) {
	if first.failed() {
		return
	}
	limits := other.variables()
	for i, v := range first.variables() {
		if v.Min, v.Max = max(v.Min, limits[i].Min), min(v.Max, limits[i].Max); v.Min > v.Max {
			other.main.problems.AddError(v.Span, v.Title()+" has one value for all scenarios, but none is within its min and max in all of them")
		}
	}
}
