package lu

import (
	"math"

	"lccc/backends/solver/internal/sparse"
)

// etas are the row operations of the updates, in order. Each subtracts a
// combination of a vector's entries from one of them. They are also listed by
// the entries that they read, so that a sparse vector meets only its own.
type etas struct {
	lines   sparse.Matrix
	targets []int32
	readers lists     // by row: the operations that read it, in order
	sums    []float64 // by operation; zero between solves
	work    int       // entries visited since the reset
}

func (t *etas) reset(m int) {
	t.lines.Clear()
	t.readers.reset(m)
	t.targets, t.sums, t.work = t.targets[:0], t.sums[:0], 0
}

func (t *etas) add(target int32, line []sparse.Entry) {
	for _, e := range line {
		t.readers.add(e.Index, int32(len(t.targets)), e.Value)
	}
	t.lines.AddLine(line)
	t.targets, t.sums = append(t.targets, target), append(t.sums, 0)
}

// apply applies the operations to v, whose list may then name a row twice.
func (t *etas) apply(v *sparse.Vector) {
	if len(t.targets) == 0 {
		return
	}
	dense := 4*len(v.Index) > len(v.Value)
	if dense {
		t.work += len(t.lines.Entries)
	} else {
		for _, i := range v.Index {
			t.spread(i, v.Value[i], none)
		}
	}
	t.work += len(t.targets)
	for k, i := range t.targets {
		sum := t.sums[k]
		if dense {
			sum = sparse.Dot(t.lines.Line(int32(k)), v.Value)
		}
		if sum == 0 {
			continue
		}
		t.sums[k] = 0
		v.Set(i, v.Value[i]-sum)
		if !dense {
			t.spread(i, -sum, int32(k))
		}
	}
}

// spread adds an amount of row i to the sums of the operations after a given one.
func (t *etas) spread(i int32, amount float64, after int32) {
	readers := t.readers.line(i)
	t.work += len(readers)
	for k := len(readers) - 1; k >= 0 && readers[k].Index > after; k-- {
		t.sums[readers[k].Index] += amount * readers[k].Value
	}
}

func (t *etas) applyTransposed(v *sparse.Vector) {
	t.work += len(t.targets)
	for k := len(t.targets) - 1; k >= 0; k-- {
		if x := v.Value[t.targets[k]]; x != 0 && math.Abs(x) > negligible {
			line := t.lines.Line(int32(k))
			v.AddScaled(line, -x)
			t.work += len(line)
		}
	}
}
