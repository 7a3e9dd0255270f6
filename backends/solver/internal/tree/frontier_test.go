package tree

import (
	"slices"
	"testing"
)

func TestAFullFrontierGoesDepthFirst(t *testing.T) {
	f := frontier{capacity: 2}
	for _, bound := range []float64{5, 3, 1, 9} {
		f.push(&node{bound: bound})
	}
	var bounds, popped []float64
	for f.size() > 0 {
		bounds = append(bounds, f.bound())
		popped = append(popped, f.pop().bound)
	}
	if !slices.Equal(popped, []float64{9, 1, 3, 5}) || !slices.Equal(bounds, []float64{1, 1, 3, 5}) {
		t.Errorf("popped %v with the bounds %v", popped, bounds)
	}
}
