package tree

import (
	"cmp"
	"math"
	"slices"

	"lccc/backends/solver/internal/domain"
	"lccc/backends/solver/internal/milp"
	"lccc/backends/solver/internal/simplex"
)

// side is one of the two branches.
type side uint8

const (
	down side = iota
	up
)

func (s side) other() side { return 1 - s }

// candidate is an integer with a fractional value.
type candidate struct {
	column    int32
	preferred side
	value     float64
	score     float64
}

func (c candidate) distance(to side) float64 {
	if to == down {
		return c.value - math.Floor(c.value)
	}
	return math.Ceil(c.value) - c.value
}

func (c candidate) change(to side) domain.Bounds {
	if to == down {
		return domain.Bounds{Column: c.column, Lower: math.Inf(-1), Upper: math.Floor(c.value)}
	}
	return domain.Bounds{Column: c.column, Lower: math.Ceil(c.value), Upper: math.Inf(1)}
}

// record sums the rates at which branches have raised the objective.
type record struct{ sum, count float64 }

// history holds the pseudocosts, by column and side.
type history struct {
	records [][2]record
	all     record
}

func (h *history) learn(j int32, to side, rate float64) {
	for _, r := range [...]*record{&h.records[j][to], &h.all} {
		r.sum += max(rate, 0)
		r.count++
	}
}

// rate estimates a branch's, from other columns' where it has not been tried.
func (h *history) rate(j int32, to side) float64 {
	if r := h.records[j][to]; r.count > 0 {
		return r.sum / r.count
	}
	if h.all.sum > 0 {
		return h.all.sum / h.all.count
	}
	return 1
}

func (h *history) reliable(j int32) bool {
	const enough = 2
	return min(h.records[j][down].count, h.records[j][up].count) >= enough
}

func (h *history) score(downGain, upGain float64) float64 {
	floor := 1e-9 + 1e-4*h.all.sum/max(1, h.all.count)
	return max(downGain, floor) * max(upGain, floor)
}

// listCandidates finds the fractional integers; the implied ones only if there
// are no others.
func (s *Search) listCandidates() {
	s.candidates = s.candidates[:0]
	rank := milp.Implied
	for _, j := range s.integers {
		x, kind := s.x[j], s.problem.Kind[j]
		if kind < rank || milp.NearlyWhole(x) || x < s.domain.Lower[j] || x > s.domain.Upper[j] {
			continue
		}
		if kind > rank {
			rank, s.candidates = kind, s.candidates[:0]
		}
		c := candidate{column: j, value: x}
		c.score = s.history.score(c.distance(down)*s.history.rate(j, down), c.distance(up)*s.history.rate(j, up))
		// Up is favoured: to build something is seldom infeasible.
		if c.distance(down) > 0.3 || !milp.Finite(s.best.Objective) {
			c.preferred = up
		}
		if !milp.Finite(s.domain.Upper[j]) && x > 0 {
			c.preferred = down // or a plunge might never end
		}
		s.candidates = append(s.candidates, c)
	}
}

// verdict is what trying the branches showed.
type verdict uint8

const (
	chosen    verdict = iota
	tightened         // a branch was ruled out, and the node must be solved again
	dead
)

// chooseBranch picks the candidate of the best score. In a thorough search it
// first tries those whose pseudocosts are not yet reliable.
func (s *Search) chooseBranch(n *node) (candidate, verdict) {
	const mostTrials, patience = 20, 4
	byScore := func(a, b candidate) int { return cmp.Compare(b.score, a.score) }
	if !s.settings.Thorough || len(s.candidates) == 1 {
		return slices.MinFunc(s.candidates, byScore), chosen
	}
	slices.SortStableFunc(s.candidates, byScore)
	var basis simplex.Basis
	best, objective := candidate{score: -1}, s.lp.Objective()
	trials, inVain := 0, 0
	for _, c := range s.candidates {
		if !s.history.reliable(c.column) && trials < mostTrials && inVain < patience {
			if trials++; trials == 1 {
				s.lp.Save(&basis)
			}
			var gain [2]float64
			for _, to := range [...]side{down, up} {
				if gain[to] = s.try(c, to, &basis) - objective; math.IsInf(gain[to], 1) {
					return c, s.ruleOut(n, c, to)
				}
				s.history.learn(c.column, to, gain[to]/c.distance(to))
			}
			c.score = s.history.score(gain[down], gain[up])
			inVain++
		}
		if c.score > best.score {
			best, inVain = c, 0
		}
	}
	return best, chosen
}

// try estimates the objective of a branch with a few pivots. It is infinite if
// the branch can be given up.
func (s *Search) try(c candidate, to side, basis *simplex.Basis) float64 {
	const pivots = 50
	defer s.undo(s.domain.Mark())
	if !s.impose(c.change(to)) {
		return math.Inf(1)
	}
	defer s.lp.Restore(basis)
	if s.lp.Solve(simplex.Limits{Cutoff: s.cutoff(), Pivots: pivots}) == milp.Infeasible {
		s.close(s.lp.Objective())
		return math.Inf(1)
	}
	return s.lp.Objective()
}

// ruleOut confines a node to the other side of a branch.
func (s *Search) ruleOut(n *node, c candidate, impossible side) verdict {
	change := c.change(impossible.other())
	n.changes = append(n.changes, change)
	if !s.impose(change) {
		return dead
	}
	return tightened
}
