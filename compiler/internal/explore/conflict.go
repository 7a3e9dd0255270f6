package explore

import (
	"context"
	"errors"
	"math"
	"slices"

	"lccc/compiler/internal/formula"
	"lccc/compiler/internal/series"
	"lccc/compiler/internal/study"
	"lccc/compiler/model"
	"lccc/compiler/plan"
	"lccc/lang/diag"
)

// limit is something that the script insists on. One of its fields is set, or
// none for the building's need for heat.
type limit struct {
	rule      *study.Rule
	plant     *study.Plant
	variable  *study.Variable
	attribute string // of the plant or the variable: min, max or always
}

func limitsOf(s *study.Study) []limit {
	all := []limit{{}}
	for _, v := range s.Variables {
		all = append(all, limit{variable: v, attribute: "min"})
		if !math.IsInf(v.Max, 1) {
			all = append(all, limit{variable: v, attribute: "max"})
		}
	}
	for i := range s.Rules {
		all = append(all, limit{rule: &s.Rules[i]})
	}
	for _, p := range s.Plants {
		if p.Always {
			all = append(all, limit{plant: p, attribute: "always"})
		}
		if p.Min > 0 {
			all = append(all, limit{plant: p, attribute: "min"})
		}
		if !math.IsInf(p.Max, 1) {
			all = append(all, limit{plant: p, attribute: "max"})
		}
	}
	return all
}

// onlyWith returns the study with all other limits lifted.
func onlyWith(s *study.Study, limits []limit) *study.Study {
	kept := func(name, attribute string) bool {
		return slices.ContainsFunc(limits, func(l limit) bool {
			return l.attribute == attribute && (l.plant != nil && l.plant.Name == name || l.variable != nil && l.variable.Name == name)
		})
	}
	lift := func(name string, low, high *float64, lowest float64) {
		if !kept(name, "min") {
			*low = lowest
		}
		if !kept(name, "max") {
			*high = math.Inf(1)
		}
	}
	variant := s.WithPlants(func(p *study.Plant) bool {
		p.Always = kept(p.Name, "always")
		lift(p.Name, &p.Min, &p.Max, 0)
		return true
	})
	variant.Variables, variant.Rules = nil, nil
	for _, old := range s.Variables {
		v := *old
		lift(v.Name, &v.Min, &v.Max, math.Inf(-1))
		variant.Variables = append(variant.Variables, &v)
	}
	for _, l := range limits {
		if l.rule != nil {
			variant.Rules = append(variant.Rules, *l.rule)
		}
	}
	if !slices.Contains(limits, limit{}) {
		variant.Building.UA, variant.Building.HotWater = 0, series.Series{}
	}
	return variant
}

// conflict returns limits that no plan can keep together, though one can if
// any of them is lifted. It lifts each in turn, for good if that does not help.
func (e Explorer) conflict(ctx context.Context, s *study.Study) []limit {
	limits := limitsOf(s)
	for i := 0; i < len(limits) && ctx.Err() == nil; {
		rest := slices.Delete(slices.Clone(limits), i, i+1)
		// A limit without which there is no model at all stays in.
		if solution, err := e.Least(ctx, onlyWith(s, rest), formula.Linear{}); err == nil && solution.Status == model.Infeasible {
			limits = rest
		} else {
			i++
		}
	}
	return limits
}

// WhyNoPlan explains a study that is infeasible or unbounded by its own lines.
func (e Explorer) WhyNoPlan(ctx context.Context, s *study.Study, status plan.Status) diag.List {
	if status == plan.Infeasible {
		return e.describeConflict(ctx, s, e.conflict(ctx, s))
	}
	lowered, err := e.Model(ctx, s)
	if noModel := (*NoModel)(nil); errors.As(err, &noModel) && noModel.Diagnostics != nil {
		return noModel.Diagnostics
	}
	var problems diag.List
	if err == nil {
		problems = e.endlessVariables(ctx, s, lowered.Model.Clone(), lowered.Var)
	}
	if problems == nil {
		problems.AddError(diag.Span{Source: s.Script.Source}, "there is no best plan: the cost can fall without end")
	}
	return problems
}

// endlessVariables finds the vars that run off, by fencing them in far away.
func (e Explorer) endlessVariables(ctx context.Context, s *study.Study, m *model.Model, varOf func(*formula.Quantity) model.Var) diag.List {
	const far = 1e10
	for _, v := range s.Variables {
		if column := &m.Vars[varOf(v.Value)]; math.IsInf(column.Upper, 1) {
			column.Upper = max(column.Lower, 0) + far
		}
	}
	solution, err := e.Builtin.Solve(ctx, m, e.quietly(1e-6))
	if err != nil || solution.Values == nil {
		return nil
	}
	var problems diag.List
	for _, v := range s.Variables {
		if !math.IsInf(v.Max, 1) || solution.Values[varOf(v.Value)] < far/2 {
			continue
		}
		d := problems.AddError(v.Span, "there is no best plan: the cost falls without end as "+v.Title()+" grows, so the study is unbounded").
			WithHint("give it a max, or limit it with a require")
		for _, expense := range s.Expenses {
			if slices.Contains(expense.Cost.Quantities(), v.Value) || slices.Contains(expense.Annual.Quantities(), v.Value) {
				d.WithNote(expense.Span, expense.Title()+" depends on it")
			}
		}
	}
	return problems
}
