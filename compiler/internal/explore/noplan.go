package explore

import (
	"context"
	"errors"
	"math"
	"slices"

	"lccc/compiler/internal/formula"
	"lccc/compiler/internal/system"
	"lccc/compiler/model"
	"lccc/compiler/plan"
	"lccc/lang/diag"
)

// WhyNoPlan explains a study that is infeasible or unbounded by its own lines.
func (e Explorer) WhyNoPlan(ctx context.Context, s *system.System, status plan.Status) diag.List {
	if status == plan.Infeasible {
		return e.explainConflict(ctx, s)
	}
	lowered, err := e.Model(ctx, s)
	if noModel := (*NoModel)(nil); errors.As(err, &noModel) && noModel.Diagnostics != nil {
		return noModel.Diagnostics
	}
	var problems diag.List
	if err == nil {
		problems = e.endlessVariables(ctx, s, lowered.Model.Clone(), lowered.Variable)
	}
	if problems == nil {
		problems.AddError(diag.Span{Source: s.Source}, "there is no best plan: the cost can fall without end")
	}
	return problems
}

// endlessVariables finds the vars that run off, by fencing them in far away.
func (e Explorer) endlessVariables(ctx context.Context, s *system.System, m *model.Model, varOf func(id string) model.Var) diag.List {
	const far = 1e10
	for _, v := range s.Variables {
		if column := &m.Vars[varOf(v.ID)]; math.IsInf(column.Upper, 1) {
			column.Upper = max(column.Lower, 0) + far
		}
	}
	solution, err := e.Builtin.Solve(ctx, m, e.quietly(1e-6))
	if err != nil || solution.Values == nil {
		return nil
	}
	var problems diag.List
	for _, v := range s.Variables {
		if !math.IsInf(v.Max, 1) || solution.Values[varOf(v.ID)] < far/2 {
			continue
		}
		d := problems.AddError(v.Span, "there is no best plan: the cost falls without end as "+v.Title()+" grows, so the study is unbounded").
			WithHint("give it a max, or limit it with a require")
		noteExpensesOf(d, s, v)
	}
	return problems
}

// noteExpensesOf points at each expense that depends on a var in some future.
func noteExpensesOf(d *diag.Diagnostic, s *system.System, v *system.Variable) {
	isIt := func(q *formula.Quantity) bool { return q.Kind == formula.Variable && q.Name == v.ID }
	usesIt := func(e *formula.Expr) bool { return slices.ContainsFunc(e.Quantities(), isIt) }
	noted := map[diag.Span]bool{}
	for _, f := range s.Futures {
		for _, a := range f.Algebras() {
			for _, expense := range a.Expenses {
				if !noted[expense.Span] && slices.ContainsFunc(expense.Formulas(), usesIt) {
					noted[expense.Span] = true
					d.WithNote(expense.Span, expense.Title()+" depends on it")
				}
			}
		}
	}
}
