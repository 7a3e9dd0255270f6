package tree

import (
	"container/heap"
	"math"
)

// frontier holds the open nodes, and gives out that of the best bound. Once it
// is full it gives out the newest instead, which keeps it from growing.
type frontier struct {
	best     byBound
	overflow []*node
	capacity int
}

func (f *frontier) size() int { return len(f.best) + len(f.overflow) }

func (f *frontier) push(n *node) {
	if len(f.best) < f.capacity {
		heap.Push(&f.best, n)
	} else {
		f.overflow = append(f.overflow, n)
	}
}

func (f *frontier) pop() *node {
	last := len(f.overflow) - 1
	if last < 0 {
		return heap.Pop(&f.best).(*node)
	}
	n := f.overflow[last]
	f.overflow = f.overflow[:last]
	return n
}

// bound is the least of the open nodes' bounds.
func (f *frontier) bound() float64 {
	bound := math.Inf(1)
	if len(f.best) > 0 {
		bound = f.best[0].bound
	}
	for _, n := range f.overflow {
		bound = min(bound, n.bound)
	}
	return bound
}

// byBound is a heap with the best bound first, and then the deepest node.
type byBound []*node

func (q byBound) Len() int      { return len(q) }
func (q byBound) Swap(a, b int) { q[a], q[b] = q[b], q[a] }
func (q byBound) Less(a, b int) bool {
	return q[a].bound < q[b].bound || (q[a].bound == q[b].bound && q[a].depth > q[b].depth)
}
func (q *byBound) Push(n any) { *q = append(*q, n.(*node)) }
func (q *byBound) Pop() any {
	last := len(*q) - 1
	n := (*q)[last]
	(*q)[last], *q = nil, (*q)[:last]
	return n
}
