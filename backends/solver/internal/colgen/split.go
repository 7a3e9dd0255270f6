package colgen

import (
	"encoding/binary"
	"slices"

	"lccc/backends/solver/internal/milp"
	"lccc/backends/solver/internal/sparse"
)

// part is some columns of the whole problem, with the rows that hold no others.
type part struct {
	problem *milp.Problem
	columns []int32       // their places in the whole
	usage   sparse.Matrix // by column: its entries in the coupling rows
	plans   []*plan       // the solutions found so far
}

// plan is a solution of one part.
type plan struct {
	x      []float64
	cost   float64
	usage  []sparse.Entry // by coupling row
	choice string         // the values of its integers
}

// split gives each column to its part, where part 0 holds the shared columns,
// and each row to the part that holds all its columns, if there is one.
func (d *decomposition) split(owner []int32) {
	p := d.problem
	parts, place := map[int32]*part{0: d.shared}, make([]int32, len(owner))
	for j, k := range owner {
		if parts[k] == nil {
			parts[k] = &part{problem: new(milp.Problem)}
			d.parts = append(d.parts, parts[k])
		}
		place[j] = parts[k].problem.AddColumn(p.Cost[j], p.Lower[j], p.Upper[j], p.Kind[j])
		parts[k].columns = append(parts[k].columns, int32(j))
	}
	var coupling, usage sparse.Matrix
	for i := range p.NumRows() {
		row := p.Rows.Line(i)
		if len(row) == 0 || slices.ContainsFunc(row, func(e sparse.Entry) bool {
			return owner[e.Index] == 0 || owner[e.Index] != owner[row[0].Index]
		}) {
			d.coupling = append(d.coupling, i)
			coupling.AddLine(row)
			continue
		}
		own := parts[owner[row[0].Index]].problem
		for _, e := range row {
			own.Rows.Add(place[e.Index], e.Value)
		}
		own.EndRow(p.RowLower[i], p.RowUpper[i])
		own.RowSize[own.NumRows()-1] = p.RowSize[i]
	}
	usage.Transpose(&coupling, len(owner))
	for j, k := range owner {
		parts[k].usage.AddLine(usage.Line(int32(j)))
	}
}

// priced returns the part's problem with a share of its own costs, less what it
// uses of the coupling rows at the given prices. The share is 1, or 0 in a test
// of feasibility. A row with an upper limit has a negative price.
func (p *part) priced(share float64, prices []float64) *milp.Problem {
	p.problem.Columns() // so that the copies need not each transpose the rows
	q := *p.problem
	q.Cost = make([]float64, len(q.Cost))
	for j := range q.NumColumns() {
		cost := share * p.problem.Cost[j]
		size := abs(cost)
		for _, e := range p.usage.Line(j) {
			cost -= e.Value * prices[e.Index]
			size += abs(e.Value * prices[e.Index])
		}
		// The best prices make many costs cancel, but for rounding error.
		if abs(cost) > 1e-12*size {
			q.Cost[j] = cost
		}
	}
	return &q
}

func (p *plan) priced(share float64, prices []float64) float64 {
	return share*p.cost - sparse.Dot(p.usage, prices)
}

// cheapest is the least priced cost of the known plans, or +∞.
func (p *part) cheapest(share float64, prices []float64) float64 {
	least := infinity
	for _, known := range p.plans {
		least = min(least, known.priced(share, prices))
	}
	return least
}

func (p *part) newPlan(x []float64, couplingRows int) *plan {
	added := &plan{x: x, cost: p.problem.Objective(x), choice: p.choice(x)}
	sums, sizes := make([]float64, couplingRows), make([]float64, couplingRows)
	for j := range p.problem.NumColumns() {
		for _, e := range p.usage.Line(j) {
			sums[e.Index] += e.Value * x[j]
			sizes[e.Index] += abs(e.Value * x[j])
		}
	}
	for i, sum := range sums {
		if abs(sum) > 1e-12*sizes[i] {
			added.usage = append(added.usage, sparse.Entry{Index: int32(i), Value: sum})
		}
	}
	return added
}

// add keeps a solution as a plan, unless it is known.
func (p *part) add(x []float64, couplingRows int) {
	if added := p.newPlan(x, couplingRows); !slices.ContainsFunc(p.plans, added.repeats) {
		p.plans = append(p.plans, added)
	}
}

func (p *plan) repeats(other *plan) bool {
	same := func(a, b float64) bool { return abs(a-b) <= 1e-12*abs(a) }
	return p.choice == other.choice && same(p.cost, other.cost) &&
		slices.EqualFunc(p.usage, other.usage, func(a, b sparse.Entry) bool { return a.Index == b.Index && same(a.Value, b.Value) })
}

// choice names the integers of a solution.
func (p *part) choice(x []float64) string {
	var name []byte
	for j, kind := range p.problem.Kind {
		if kind != milp.Continuous {
			name = binary.AppendVarint(name, int64(x[j]))
		}
	}
	return string(name)
}

// holding returns the part with its integers held at their values in x.
func (p *part) holding(x []float64) *part {
	lower, upper := slices.Clone(p.problem.Lower), slices.Clone(p.problem.Upper)
	for j, kind := range p.problem.Kind {
		if kind != milp.Continuous {
			lower[j], upper[j] = x[j], x[j]
		}
	}
	choice := p.choice(x)
	plans := slices.DeleteFunc(slices.Clone(p.plans), func(other *plan) bool { return other.choice != choice })
	return &part{p.problem.Within(lower, upper), p.columns, p.usage, plans}
}

// within returns the part's own values in a point of the whole problem.
func (p *part) within(x []float64) []float64 {
	own := make([]float64, len(p.columns))
	for k, j := range p.columns {
		own[k] = x[j]
	}
	return own
}
