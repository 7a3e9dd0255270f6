package pwl

import "math"

// Slope bounds the rate at which s changes, given the range of the rate at
// which each unknown does. A jump is an infinite rate.
func (b *Builder) Slope(s Sum, rate func(leaf *Node) Range) Range {
	return (&slopes{builder: b, rate: rate}).ofSum(s)
}

// RisesFrom returns a value of an unknown beyond which s never falls as that
// unknown rises, or infinity if none can be shown.
func (b *Builder) RisesFrom(s Sum, leaf *Node) float64 {
	if curve, ok := s.CurveOf(leaf.Sum()); ok {
		return curve.risesFrom(leaf.Range.Low)
	}
	rate := func(n *Node) Range {
		if n == leaf {
			return point(1)
		}
		return Range{}
	}
	if b.Slope(s, rate).Low >= 0 {
		return leaf.Range.Low
	}
	tail := &slopes{builder: b, rate: rate, tailOf: leaf}
	if tail.ofSum(s).Low >= 0 {
		return tail.from
	}
	return math.Inf(1)
}

func (c Curve) risesFrom(low float64) float64 {
	if c.Lines[len(c.Breaks)].Slope < 0 {
		return math.Inf(1)
	}
	for i := len(c.Breaks) - 1; i >= 0 && c.Breaks[i] > low; i-- {
		around := Curve{Breaks: c.Breaks[i : i+1], Points: c.Points[i : i+1], Lines: c.Lines[i : i+2]}
		if around.Slopes().Low < 0 {
			return c.Breaks[i]
		}
	}
	return low
}

// slopes is the chain rule on ranges.
type slopes struct {
	builder *Builder
	rate    func(*Node) Range
	tailOf  *Node   // if set, curves of this unknown count only beyond their last break
	from    float64 // the highest of those breaks
	known   map[*Node]Range
}

func (d *slopes) ofSum(s Sum) Range {
	var sum Range
	for _, t := range d.builder.Gather(s).Terms {
		sum = sum.Plus(d.ofNode(t.Node).Scale(t.Coef))
	}
	return sum
}

func (d *slopes) ofNode(n *Node) Range {
	if n.Shape == Leaf {
		return d.rate(n)
	}
	if _, ok := d.known[n]; !ok {
		r := d.derive(n)
		if d.known == nil {
			d.known = map[*Node]Range{}
		}
		d.known[n] = r
	}
	return d.known[n]
}

func (d *slopes) derive(n *Node) Range {
	switch n.Shape {
	case Bent:
		if d.tailOf != nil && n.Args[0].Equal(d.tailOf.Sum()) {
			last := len(n.Curve.Breaks)
			d.from = max(d.from, n.Curve.Breaks[last-1])
			return point(n.Curve.Lines[last].Slope)
		}
		return n.Curve.Slopes().product(d.ofSum(n.Args[0]))
	case Gated:
		if d.ofSum(n.Args[0]) != (Range{}) {
			return everything()
		}
		return d.ofSum(n.Args[1]).hull(Range{})
	default:
		all := d.ofSum(n.Args[0])
		for _, arg := range n.Args[1:] {
			all = all.hull(d.ofSum(arg))
		}
		return all
	}
}
