package lu

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"lccc/backends/solver/internal/sparse"
)

func column(columns *sparse.Matrix, j int32) []sparse.Entry {
	if n := int32(columns.Len()); j >= n {
		return []sparse.Entry{{Index: j - n, Value: -1}}
	}
	return columns.Line(j)
}

// checkInverse multiplies each row of the inverse by each basic column.
func checkInverse(t *testing.T, f *Factors, columns *sparse.Matrix, basis []int32) {
	t.Helper()
	var row, solved sparse.Vector
	row.Reset(len(basis))
	solved.Reset(len(basis))
	for i, own := range basis {
		f.SolveLeaving(int32(i), &row)
		solved.Clear()
		solved.AddScaled(column(columns, own), 1)
		f.Solve(&solved)
		for k, j := range basis {
			want := 0.0
			if k == i {
				want = 1
			}
			if byRow := sparse.Dot(column(columns, j), row.Value); math.Abs(byRow-want)+math.Abs(solved.Value[k]-want) > 1e-8 {
				t.Fatalf("entries %d and %d of the identity are %v and %v", i, k, byRow, solved.Value[k])
			}
		}
	}
}

// addRow gives the matrix and its factors a random row.
func addRow(f *Factors, columns *sparse.Matrix, basis []int32, random *rand.Rand) []int32 {
	var grown sparse.Matrix
	var row []sparse.Entry
	n, m := int32(columns.Len()), int32(len(basis))
	for j := range n {
		if value := random.Float64(); value < 0.1 {
			grown.Add(m, 1+value)
			if i := slices.Index(basis, j); i >= 0 {
				row = append(row, sparse.Entry{Index: int32(i), Value: 1 + value})
			}
		}
		grown.AddLine(columns.Line(j))
	}
	*columns = grown
	f.AddRow(row)
	return append(basis, n+m)
}

func TestFactorsFollowTheBasis(t *testing.T) {
	const m, n = 70, 200
	random := rand.New(rand.NewPCG(1, 2))
	var columns sparse.Matrix
	for range n {
		for _, i := range random.Perm(m)[:1+random.IntN(4)] {
			columns.Add(int32(i), 1+random.Float64())
		}
		columns.EndLine()
	}
	basis := make([]int32, m)
	for i := range basis {
		basis[i] = int32(n + i)
	}
	var f Factors
	var entering, leaving sparse.Vector
	for step := range 400 {
		if step%80 == 0 && f.Factor(&columns, basis) != nil {
			t.Fatal("a column of a sound basis was dropped")
		}
		if step%30 == 10 {
			basis = addRow(&f, &columns, basis, random)
		}
		j := random.Int32N(n)
		entering.Reset(len(basis))
		leaving.Reset(len(basis))
		entering.AddScaled(columns.Line(j), 1)
		f.SolveEntering(&entering)
		i := slices.MaxFunc(entering.Index, func(a, b int32) int {
			return int(1e6 * (math.Abs(entering.Value[a]) - math.Abs(entering.Value[b])))
		})
		f.SolveLeaving(i, &leaving)
		f.Update(i, entering.Value[i])
		basis[i] = j
		checkInverse(t, &f, &columns, basis)
	}
}

func TestDependentColumnsGiveWayToSlacks(t *testing.T) {
	var columns sparse.Matrix
	for _, values := range [][]float64{{1, 2, 3}, {2, 4, 6}, {1, 1, 1}} {
		for i, value := range values {
			columns.Add(int32(i), value)
		}
		columns.EndLine()
	}
	var f Factors
	basis := []int32{0, 1, 2}
	if dropped := f.Factor(&columns, basis); len(dropped) != 1 || dropped[0] == 2 {
		t.Fatalf("dropped %v", dropped)
	}
	checkInverse(t, &f, &columns, basis)
}
