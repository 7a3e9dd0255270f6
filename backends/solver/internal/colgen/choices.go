package colgen

import (
	"slices"

	"lccc/backends/solver/internal/milp"
	"lccc/backends/solver/internal/simplex"
	"lccc/backends/solver/internal/tree"
)

// choice is one set of values for a part's integers.
type choice struct {
	x     []float64
	least float64 // no plan with those integers has a lower priced cost
}

// lister is the relaxation of a search that notes each solution and accepts
// none, so that the search meets them all.
type lister struct {
	part    *part
	lp      *simplex.LP
	seen    map[string]bool
	choices []choice
}

func (l *lister) Solve(cutoff float64) milp.Status { return l.lp.Solve(simplex.Limits{Cutoff: cutoff}) }

func (l *lister) Bookmark() (restore func()) { return l.lp.Bookmark() }

func (l *lister) Complete(point []float64, _ float64) milp.Result {
	x := slices.Clone(point)
	l.part.problem.Round(x)
	if name := l.part.choice(x); !l.seen[name] {
		l.seen[name] = true
		l.choices = append(l.choices, choice{x, l.lp.Objective()})
	}
	return milp.Without(milp.Infeasible)
}

// listChoices lists for each part the choices whose priced cost is within a
// margin of its least, and keeps them as plans. A solution with any other choice
// costs more than the bound plus the margin. A part's list is nil if it was too
// long to finish.
func (d *decomposition) listChoices(at dual, margin float64) ([][]choice, milp.Status) {
	const mostNodes = 5000
	lists := make([][]choice, len(d.parts))
	return lists, d.eachPart(func(k int) milp.Status {
		p, limit := d.parts[k], at.least[k]+margin
		priced := p.priced(1, at.prices)
		l := &lister{part: p, lp: simplex.New(priced, simplex.Settings{Interrupt: d.settings.Interrupt}), seen: map[string]bool{}}
		defer l.lp.Release()
		settings := tree.Settings{
			Interrupt: d.settings.Interrupt, Known: limit + 10*milp.Allowance(limit, 0), NodeLimit: mostNodes,
		}
		status := tree.New(priced, l.lp, l, settings).Run().Status
		for _, c := range l.choices {
			if p.problem.Accept(c.x) {
				p.add(c.x, len(d.coupling))
			}
		}
		if status == milp.Stopped {
			return status
		}
		if status == milp.Optimal {
			lists[k] = l.choices
		}
		return milp.Optimal
	})
}

// narrowed returns the whole problem with what the prices have proved: that each
// part takes one of its listed choices, at no less than that choice's priced
// cost. Its relaxation is therefore as tight as the Lagrangian bound.
func (d *decomposition) narrowed(at dual, lists [][]choice) *milp.Problem {
	p := d.problem
	q := &milp.Problem{
		Offset: p.Offset, Cost: slices.Clone(p.Cost), Lower: slices.Clone(p.Lower), Upper: slices.Clone(p.Upper),
		Kind: slices.Clone(p.Kind), Rows: p.Rows.Clone(),
		RowLower: slices.Clone(p.RowLower), RowUpper: slices.Clone(p.RowUpper), RowSize: slices.Clone(p.RowSize),
	}
	for k, part := range d.parts {
		first := q.NumColumns()
		part.addChoices(q, lists[k])
		size := 1.0
		for j, cost := range part.priced(1, at.prices).Cost {
			if size = max(size, abs(cost)); cost != 0 {
				q.Rows.Add(part.columns[j], cost)
			}
		}
		for n, c := range lists[k] {
			if excess := c.least - at.least[k]; excess > 1e-6*size {
				q.Rows.Add(first+int32(n), -excess)
			}
		}
		// The margin keeps rounding error from cutting off a solution.
		q.EndRow(at.least[k]-10*milp.Accuracy*max(size, abs(at.least[k])), infinity)
	}
	return q
}

// addChoices adds a binary for each choice, and ties the part's integers to them.
func (p *part) addChoices(q *milp.Problem, choices []choice) {
	if len(choices) == 0 {
		return
	}
	first := q.NumColumns()
	for range choices {
		q.Rows.Add(q.AddColumn(0, 0, 1, milp.Implied), 1)
	}
	q.EndRow(1, 1)
	for j, kind := range p.problem.Kind {
		if kind == milp.Continuous {
			continue
		}
		base := choices[0].x[j]
		q.Rows.Add(p.columns[j], 1)
		for n, c := range choices {
			if c.x[j] != base {
				q.Rows.Add(first+int32(n), base-c.x[j])
			}
		}
		q.EndRow(base, base)
	}
}
