package report

import (
	"maps"
	"slices"
	"strings"

	"lccc/compiler/plan"
)

// planKey names a plan by what it holds, sorted, with spaces between.
func planKey(chosen []string) string {
	if !slices.IsSorted(chosen) {
		chosen = slices.Sorted(slices.Values(chosen))
	}
	return strings.Join(chosen, " ")
}

// outcomeKey is the plan's key, or the status if there is no plan.
func outcomeKey(o plan.Outcome) string {
	if !hasPlan(o) {
		return string(o.Status)
	}
	return planKey(o.Chosen)
}

// hasPlan allows for a search that was stopped before it had found one.
func hasPlan(o plan.Outcome) bool { return o.Status == plan.Optimal || o.LCC != nil }

func outcomeAt(p plan.Point) plan.Outcome {
	return plan.Outcome{Status: p.Status, LCC: p.LCC, Chosen: p.Chosen}
}

func solved(p plan.Point) bool { return p.LCC != nil && finite(*p.LCC) }

// hasRows says whether the points are rows of a table, with figures of their own.
func hasRows(s *plan.Sweep) bool {
	return slices.ContainsFunc(s.Points, func(p plan.Point) bool { return p.Row != nil })
}

func noPlan(status plan.Status) string {
	switch status {
	case plan.Infeasible:
		return "no feasible plan"
	case plan.Unbounded:
		return "no least cost (unbounded)"
	case plan.Invalid:
		return "no answer (input refused)"
	default:
		return "no plan found"
	}
}

// changesPlan says whether either end of a bar leaves the base plan. An input
// that was refused, or a search that found nothing in time, says nothing of that.
func changesPlan(t *plan.Tornado, bar plan.Bar) bool {
	differs := func(o plan.Outcome) bool {
		known := hasPlan(o) || o.Status == plan.Infeasible || o.Status == plan.Unbounded
		return known && (outcomeKey(o) != outcomeKey(t.Base) || !maps.Equal(o.Years, t.Base.Years) || !maps.Equal(o.Retired, t.Base.Retired))
	}
	return differs(bar.Low) || differs(bar.High)
}
