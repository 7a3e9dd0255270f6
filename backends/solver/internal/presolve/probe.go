package presolve

import (
	"lccc/backends/solver/internal/domain"
	"lccc/backends/solver/internal/milp"
)

// Probe tries each binary at both of its values, and fixes it where propagation
// rules one out. It returns the problem within the bounds that are left, or nil
// if it has no solution. The work is limited to a multiple of the problem's size.
func Probe(p *milp.Problem) *milp.Problem {
	const mostPasses, workPerEntry = 3, 1000
	d := domain.New(p)
	if !d.PropagateAll() {
		return nil
	}
	budget := d.Work() + workPerEntry*len(p.Rows.Entries)
	for range mostPasses {
		mark := d.Mark()
		for j := int32(0); j < p.NumColumns() && d.Work() < budget; j++ {
			if p.Kind[j] != milp.Continuous && d.Upper[j]-d.Lower[j] == 1 && !probe(d, j) {
				return nil
			}
		}
		if d.Mark() == mark {
			break
		}
	}
	return d.Problem()
}

// probe reports whether a value is left for the binary.
func probe(d *domain.Domain, j int32) bool {
	hold := func(value float64) bool {
		return d.Tighten(domain.Bounds{Column: j, Lower: value, Upper: value}) && d.Propagate()
	}
	values := [...]float64{d.Upper[j], d.Lower[j]}
	for k, value := range values {
		mark := d.Mark()
		possible := hold(value)
		d.Undo(mark)
		if !possible {
			return hold(values[1-k])
		}
	}
	return true
}
