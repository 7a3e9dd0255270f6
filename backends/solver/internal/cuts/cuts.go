// Package cuts tightens the relaxation of a problem before it is searched.
//
// Most of its cuts are mixed-integer roundings of a sum of rows: of a row of the
// tableau, which gives Gomory's cut, or of a short chain of the problem's own.
// A chain with fixed charges along it also gives a path inequality.
package cuts

import (
	"cmp"
	"math"
	"slices"

	"lccc/backends/solver/internal/milp"
	"lccc/backends/solver/internal/simplex"
	"lccc/backends/solver/internal/sparse"
)

// cut is entries·x ≤ most, with entries of norm 1 in the LP's scale.
type cut struct {
	entries  []sparse.Entry
	most     float64
	efficacy float64
}

type separator struct {
	problem       *milp.Problem
	lp            *simplex.LP
	columns       int32
	rows          sparse.Matrix // of the LP, cuts included
	variableUpper []limit       // by column: an upper bound that an integer sets

	x, lower, upper []float64 // by variable of the LP
	found           []cut

	base                 inequality
	integers, sum, chain sparse.Vector
	entries              []sparse.Entry
	links                []sparse.Entry // the slacks of the chain's rows
	path                 path
}

// Strengthen adds cuts to the LP, which must be the problem's relaxation, for
// as long as they raise its bound. It leaves only those that are tight.
func Strengthen(p *milp.Problem, lp *simplex.LP) {
	const mostRounds, patience = 30, 3
	if lp.Solve(simplex.Unlimited()) != milp.Optimal {
		return
	}
	s := &separator{problem: p, lp: lp, columns: p.NumColumns(), rows: p.Rows.Clone()}
	s.integers.Reset(len(p.Cost))
	s.sum.Reset(len(p.Cost))
	s.chain.Reset(len(p.Cost))
	first, idle := lp.Objective(), 0
	for round := 0; round < mostRounds && idle < patience; round++ {
		before := lp.Objective()
		s.readSolution()
		s.fromRows()
		s.fromPaths()
		s.fromTableau()
		if !s.addBest() || lp.Solve(simplex.Unlimited()) != milp.Optimal {
			return
		}
		if idle++; lp.Objective()-before > 0.02*(before-first)+1e-9*math.Abs(before) {
			idle = 0
		}
		s.dropSlack()
		if lp.Solve(simplex.Unlimited()) != milp.Optimal {
			return
		}
	}
}

func (s *separator) isInteger(j int32) bool {
	return j < s.columns && s.problem.Kind[j] != milp.Continuous
}

func (s *separator) readSolution() {
	variables := int(s.columns + s.lp.NumRows())
	s.x, s.lower, s.upper = sparse.Resized(s.x, variables), sparse.Resized(s.lower, variables), sparse.Resized(s.upper, variables)
	s.lp.Values(s.x)
	for j := range int32(variables) {
		s.lower[j], s.upper[j] = s.lp.Bounds(j)
	}
	s.found = s.found[:0]
	s.findVariableBounds()
}

// fromTableau makes Gomory's cuts for the most fractional integers.
func (s *separator) fromTableau() {
	const mostRows = 100
	off := func(j int32) float64 { return math.Abs(s.x[j] - math.Round(s.x[j])) }
	var fractional []int32
	for j := range s.columns {
		if s.isInteger(j) && off(j) > 0.01 {
			fractional = append(fractional, j)
		}
	}
	slices.SortStableFunc(fractional, func(a, b int32) int { return cmp.Compare(off(b), off(a)) })
	for _, j := range fractional[:min(len(fractional), mostRows)] {
		if s.entries = s.lp.TableauRow(j, s.entries); s.substituteBounds(s.entries, false) {
			s.round(1)
		}
	}
}

// keep cleans a cut of its tiny coefficients, and keeps it if it is deep and
// sparse enough.
func (s *separator) keep(sum *sparse.Vector, most float64) bool {
	const widestRange, leastEfficacy = 1e-6, 1e-4
	largest := 0.0
	for _, j := range sum.Index {
		largest = max(largest, math.Abs(sum.Value[j])*s.lp.Unit(j))
	}
	c := cut{entries: make([]sparse.Entry, 0, len(sum.Index))}
	activity, norm, size := 0.0, 0.0, math.Abs(most)
	for _, j := range sum.Index {
		coef := sum.Value[j]
		scaled := math.Abs(coef) * s.lp.Unit(j)
		least := min(coef*s.lower[j], coef*s.upper[j])
		switch {
		case scaled > widestRange*largest:
			c.entries = append(c.entries, sparse.Entry{Index: j, Value: coef})
			activity, norm, size = activity+coef*s.x[j], norm+scaled*scaled, size+math.Abs(coef*s.x[j])
		case milp.Finite(least):
			most -= least
		case scaled > 1e-13*largest:
			return false
		}
	}
	norm = math.Sqrt(norm)
	// The margin keeps rounding error, and the rows' leeway, from cutting off a solution.
	c.most = (most + 5*milp.Accuracy*size) / norm
	c.efficacy = activity/norm - c.most
	if norm == 0 || c.efficacy < leastEfficacy || activity-most < 1e-5*size || len(c.entries) > 100+int(s.columns)/4 {
		return false
	}
	for k := range c.entries {
		c.entries[k].Value /= norm
	}
	s.found = append(s.found, c)
	return true
}

// addBest gives the LP the deepest cuts that differ enough from each other.
func (s *separator) addBest() bool {
	const mostCuts, mostAlike = 100, 0.9
	merit := func(c cut) float64 { return c.efficacy / math.Sqrt(float64(10+len(c.entries))) }
	slices.SortStableFunc(s.found, func(a, b cut) int { return cmp.Compare(merit(b), merit(a)) })
	room := 1000 + len(s.problem.Rows.Entries)
	var added []cut
	for _, c := range s.found {
		if len(added) == mostCuts || len(c.entries) > room {
			break
		}
		s.sum.Clear()
		for _, e := range c.entries {
			s.sum.Set(e.Index, e.Value*s.lp.Unit(e.Index)*s.lp.Unit(e.Index))
		}
		if !slices.ContainsFunc(added, func(other cut) bool { return sparse.Dot(other.entries, s.sum.Value) > mostAlike }) {
			added, room = append(added, c), room-len(c.entries)
			s.lp.AddRow(c.entries, math.Inf(-1), c.most)
			s.rows.AddLine(c.entries)
		}
	}
	return len(added) > 0
}

func (s *separator) dropSlack() {
	keep := make([]bool, s.lp.NumRows())
	for i := range s.lp.NumRows() {
		keep[i] = i < s.problem.NumRows() || !s.lp.IsBasic(s.columns+i)
	}
	s.lp.KeepRows(keep)
	s.rows.Keep(keep)
}
