package benders

import (
	"math"
	"slices"

	"lccc/backends/solver/internal/milp"
	"lccc/backends/solver/internal/simplex"
	"lccc/backends/solver/internal/sparse"
)

// block is an LP whose bounds depend on a few of the master's columns.
type block struct {
	columns, rows []int32 // of the problem
	shares        []*share
	links         []int32 // the master's columns that it depends on
	tightens      []bool  // by link: its growth may tighten a bound
	estimate      int32   // the master's column for its cost
	costUnit      float64 // of that column

	lp           *simplex.LP
	lower, upper []float64 // by variable of the LP, before the ties
	ties         []tie
	slopes       sparse.Matrix // by link
	tied         []tied

	// The last evaluation.
	at       []float64 // by link
	current  bool      // it still holds, if the links have not moved
	pooled   bool      // its cut is in the pool
	status   milp.Status
	value    float64   // the cost, or how far the block is from feasible
	gradient []float64 // of the value, by link
	size     []float64 // of the gradient's terms
	proof    []sparse.Entry
}

// tie bounds a variable by lower + slopes·links and upper + slopes·links.
type tie struct {
	variable, line int32
	lower, upper   float64
}

// tied is a variable with ties, which end at the given one. It records the
// lines of slopes that set its bounds, or untied where its own bound does.
type tied struct {
	variable, end    int32
	byLower, byUpper int32
}

const untied = -1

// evaluate solves the block at a point of the master.
func (b *block) evaluate(point []float64) {
	for k, j := range b.links {
		if b.at[k] != point[j] {
			b.at[k], b.current = point[j], false
		}
	}
	if b.current {
		return
	}
	clear(b.gradient)
	clear(b.size)
	if crossed, by := b.setBounds(); by > 0 {
		b.status, b.value = milp.Infeasible, by
		b.addSlopes(crossed.byLower, 1)
		b.addSlopes(crossed.byUpper, -1)
	} else if b.status = b.lp.Solve(simplex.Unlimited()); b.status == milp.Optimal {
		b.readPrices()
	} else if b.status == milp.Infeasible {
		b.readProof()
	}
	for k, g := range b.gradient {
		if math.Abs(g) <= 1e-12*b.size[k] {
			b.gradient[k] = 0
		}
	}
	b.current, b.pooled = true, false
}

// setBounds gives the LP its bounds, and returns the variable whose bounds
// cross the most, if any do by more than rounding error.
func (b *block) setBounds() (crossed tied, by float64) {
	start := int32(0)
	for k := range b.tied {
		v := &b.tied[k]
		lower, upper := b.lower[v.variable], b.upper[v.variable]
		v.byLower, v.byUpper = untied, untied
		for _, t := range b.ties[start:v.end] {
			shift := sparse.Dot(b.slopes.Line(t.line), b.at)
			if t.lower+shift > lower {
				lower, v.byLower = t.lower+shift, t.line
			}
			if t.upper+shift < upper {
				upper, v.byUpper = t.upper+shift, t.line
			}
		}
		start = v.end
		if lower > upper {
			if lower-upper > max(by, 1e-9+milp.Leeway*math.Abs(lower)) {
				crossed, by = *v, lower-upper
			}
			if v.byLower == untied {
				upper = lower
			}
			lower = upper
		}
		b.lp.SetBounds(v.variable, lower, upper)
	}
	return crossed, by
}

func (b *block) addSlopes(line int32, factor float64) {
	if line == untied {
		return
	}
	for _, e := range b.slopes.Line(line) {
		b.gradient[e.Index] += factor * e.Value
		b.size[e.Index] += math.Abs(factor * e.Value)
	}
}

// weigh adds to the gradient that of the least of rate × the variable.
func (b *block) weigh(v *tied, rate float64) {
	if rate > 0 {
		b.addSlopes(v.byLower, rate)
	} else if rate < 0 {
		b.addSlopes(v.byUpper, rate)
	}
}

// readPrices finds how the cost changes with the links.
func (b *block) readPrices() {
	b.value = b.lp.Objective()
	for k := range b.tied {
		b.weigh(&b.tied[k], b.lp.Price(b.tied[k].variable))
	}
}

// readProof finds how the links must change to escape the proof that the block
// is infeasible.
func (b *block) readProof() {
	b.proof = b.lp.Proof(b.proof)
	b.value = 0
	for _, e := range b.proof {
		bound, upper := b.lp.Bounds(e.Index)
		if e.Value < 0 {
			bound = upper
		}
		if !milp.Finite(bound) {
			continue // the entry is rounding error
		}
		b.value += e.Value * bound
		if v := b.findTied(e.Index); v != nil {
			b.weigh(v, e.Value)
		}
	}
}

func (b *block) findTied(variable int32) *tied {
	k, found := slices.BinarySearchFunc(b.tied, variable, func(v tied, j int32) int { return int(v.variable - j) })
	if !found {
		return nil
	}
	return &b.tied[k]
}

// cut returns what the last evaluation has taught, as a row for the master.
func (b *block) cut() cut {
	c := cut{entries: make([]sparse.Entry, 0, len(b.links)+1), lower: b.value}
	for k, g := range b.gradient {
		if g != 0 {
			c.entries = append(c.entries, sparse.Entry{Index: b.links[k], Value: -g})
			c.lower -= g * b.at[k]
		}
	}
	if b.status == milp.Optimal {
		c.entries = append(c.entries, sparse.Entry{Index: b.estimate, Value: b.costUnit})
	}
	return c
}
