package benders

import (
	"math"
	"slices"

	"lccc/backends/solver/internal/simplex"
	"lccc/backends/solver/internal/sparse"
)

// cut is the row entries·x ≥ lower.
type cut struct {
	entries   []sparse.Entry
	lower     float64
	separates bool // it is a feasibility cut, and has no estimate
	loaded    bool
	age       int // problems of a session since it was last loaded
	idle      int // solves of the master since it was last tight
}

// violation is how far a point breaks the cut, beyond rounding error.
func (c *cut) violation(point []float64) float64 {
	sum, size := 0.0, 0.0
	for _, e := range c.entries {
		term := e.Value * point[e.Index]
		sum, size = sum+term, size+math.Abs(term)
	}
	return c.lower - sum - 1e-12*size
}

// pool keeps every cut, and in the master's LP only those in recent use.
type pool struct {
	lp       *simplex.LP
	columns  int32
	firstRow int32
	byBlock  [][]*cut
	loaded   []*cut // in the order of the LP's rows
}

// add keeps a cut, unless it repeats one of the block's last.
func (p *pool) add(block int, c cut) {
	const recent = 30
	cuts := p.byBlock[block]
	if !slices.ContainsFunc(cuts[max(0, len(cuts)-recent):], c.repeats) {
		p.byBlock[block] = append(cuts, &c)
	}
}

func (c *cut) repeats(other *cut) bool {
	same := func(a, b float64) bool { return math.Abs(a-b) <= 1e-12*math.Abs(a) }
	return same(c.lower, other.lower) && slices.EqualFunc(c.entries, other.entries, func(a, b sparse.Entry) bool {
		return a.Index == b.Index && same(a.Value, b.Value)
	})
}

// loadViolated gives the LP each block's most violated cut, and reports whether
// there was any. It passes over a cut that would raise the block's estimate by
// no more than what is negligible.
func (p *pool) loadViolated(point []float64, negligible float64) bool {
	before := len(p.loaded)
	for _, cuts := range p.byBlock {
		var worst *cut
		most := 0.0
		for _, c := range cuts {
			if c.loaded {
				continue
			}
			if violation := c.violation(point); violation > most && (violation > negligible || c.separates) {
				worst, most = c, violation
			}
		}
		if worst != nil {
			worst.idle = 0
			p.load(worst)
		}
	}
	return len(p.loaded) > before
}

func (p *pool) load(c *cut) {
	c.loaded, c.age = true, 0
	p.loaded = append(p.loaded, c)
	p.lp.AddRow(c.entries, c.lower, math.Inf(1))
}

// keepLoaded takes out of the LP the cuts that are not wanted.
func (p *pool) keepLoaded(wanted func(*cut) bool) {
	keep, kept := make([]bool, p.lp.NumRows()), p.loaded[:0]
	for i := range p.firstRow {
		keep[i] = true
	}
	for k, c := range p.loaded {
		if c.loaded = wanted(c); c.loaded {
			keep[int(p.firstRow)+k], kept = true, append(kept, c)
		}
	}
	p.loaded = kept
	p.lp.KeepRows(keep)
}

// bookmark returns a function that takes the LP back to its present cuts and
// basis. A search jumps between distant nodes, and each has its own tight cuts.
func (p *pool) bookmark() (restore func()) {
	cuts, restoreBasis := slices.Clone(p.loaded), p.lp.Bookmark()
	return func() {
		if len(cuts) > len(p.loaded) || !slices.Equal(cuts, p.loaded[:len(cuts)]) {
			p.keepLoaded(func(*cut) bool { return false })
			for _, c := range cuts {
				p.load(c)
			}
		}
		restoreBasis()
	}
}

// retire takes out of the LP the cuts that have been slack for a while, once there
// are so many for each block. Each time, the LP must be factored again.
func (p *pool) retire(batch int) {
	const patience = 4
	stale := 0
	for k, c := range p.loaded {
		if c.idle++; !p.lp.IsBasic(p.columns + p.firstRow + int32(k)) {
			c.idle = 0
		}
		if c.idle > patience {
			stale++
		}
	}
	if stale >= batch*len(p.byBlock) {
		p.keepLoaded(func(c *cut) bool { return c.idle <= patience })
	}
}
