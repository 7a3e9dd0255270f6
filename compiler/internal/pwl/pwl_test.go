package pwl

import (
	"math"
	"math/rand/v2"
	"testing"

	"lccc/compiler/internal/formula"
)

// draw returns a random formula in one unknown, and the same as plain Go. Its
// numbers are small and whole, so that breaks coincide and points land on them.
func draw(r *rand.Rand, x *formula.Expr, depth int) (*formula.Expr, func(float64) float64) {
	if depth == 0 {
		slope, intercept := float64(r.IntN(5)-2), float64(r.IntN(9)-4)
		return formula.Apply(formula.Add, x.Scale(slope), formula.Number(intercept)), func(at float64) float64 { return slope*at + intercept }
	}
	a, f := draw(r, x, depth-1)
	b, g := draw(r, x, r.IntN(depth))
	switch r.IntN(4) {
	case 0:
		return a.Minus(b), func(at float64) float64 { return f(at) - g(at) }
	case 1:
		return formula.Apply(formula.Max, a, b), func(at float64) float64 { return max(f(at), g(at)) }
	case 2:
		return formula.Apply(formula.Min, a, b), func(at float64) float64 { return min(f(at), g(at)) }
	}
	c, h := draw(r, x, r.IntN(depth))
	op := []formula.Op{formula.Below, formula.AtMost}[r.IntN(2)]
	return formula.Apply(formula.If, formula.Less(op, c, formula.Number(1)), a, b), func(at float64) float64 {
		if h(at) < 1 || op == formula.AtMost && h(at) == 1 {
			return f(at)
		}
		return g(at)
	}
}

func TestAFormulaInOneUnknownIsOneCurve(t *testing.T) {
	for seed := range uint64(2000) {
		e, want := draw(rand.New(rand.NewPCG(seed, 1)), formula.Of(&formula.Quantity{}), 4)
		var b Builder
		x := b.Leaf(Range{-6, 6})
		sum := b.Build(e, 0, func(*formula.Quantity) Sum { return x.Sum() })
		curve, ok := sum.CurveOf(x.Sum())
		if !ok {
			t.Fatalf("seed %d gives no single curve", seed)
		}
		rises, highest := b.RisesFrom(sum, x), math.Inf(-1)
		for at := -6.0; at <= 6; at += 0.25 {
			if got, r := curve.At(at), sum.Range(); math.Abs(got-want(at)) > 1e-9 || got < r.Low-1e-9 || got > r.High+1e-9 {
				t.Fatalf("seed %d at %v: got %v in %v, want %v", seed, at, got, r, want(at))
			}
			if at <= rises+1e-9 {
				continue
			}
			if want(at) < highest {
				t.Fatalf("seed %d falls at %v, and was to rise from %v", seed, at, rises)
			}
			highest = want(at)
		}
	}
}
