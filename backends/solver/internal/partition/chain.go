package partition

import "lccc/backends/solver/internal/sparse"

// cutChains cuts the pieces that are much larger than the aim, by giving a few
// of their columns to the master.
func (f *finder) cutChains(pieces []piece, aim int) []piece {
	var done []piece
	for _, c := range pieces {
		if 2*c.size() < 3*aim {
			done = append(done, c)
			continue
		}
		// A year's chain is a ring, which breadth-first order runs round both
		// ways at once. So a cut across that order may make two blocks.
		stretches := max(2, (c.size()+aim)/(2*aim))
		if parts := f.cut(c, stretches); len(parts) > 1 {
			done = append(done, f.cutChains(parts, aim)...)
		} else {
			done = append(done, parts...)
		}
	}
	return done
}

// cut divides a piece into about so many stretches, from one of its ends.
func (f *finder) cut(c piece, stretches int) []piece {
	c = f.newWalker(len(c.rows), len(c.columns)).walk(c.columns[len(c.columns)-1])
	g := f.graphOf(c)
	part := g.divide(int32(stretches))
	for k, j := range c.columns {
		rows := g.nets.Line(int32(k))
		for _, e := range rows {
			if part[e.Index] != part[rows[0].Index] {
				f.Column[j] = Master
			}
		}
	}
	return f.split(c.columns, len(c.rows))
}

// graphOf returns the graph whose nodes are a piece's rows, in their order. Its
// nets are the piece's columns and then its ties, so that a cut which also
// falls between two months is the cheaper.
func (f *finder) graphOf(c piece) *graph {
	p := f.problem
	netOf := make([]int32, p.NumColumns()+p.NumRows()) // counted from 1
	for k, j := range c.columns {
		netOf[j] = int32(k + 1)
	}
	nets := int32(len(c.columns))
	entries := 0
	for _, i := range c.rows {
		entries += len(p.Rows.Line(i))
	}
	nodes := sparse.NewMatrix(len(c.rows), entries)
	join := func(tie int32) {
		if netOf[tie] == 0 {
			nets++
			netOf[tie] = nets
		}
		nodes.Add(netOf[tie]-1, 1)
	}
	seen := make([]bool, p.NumColumns())
	for _, i := range c.rows {
		for _, e := range p.Rows.Line(i) {
			join(e.Index)
			if f.Column[e.Index] == Master || seen[e.Index] {
				continue
			}
			seen[e.Index] = true
			for _, r := range p.Columns().Line(e.Index) {
				if f.Row[r.Index] == Shared {
					join(p.NumColumns() + r.Index)
				}
			}
		}
		nodes.EndLine()
	}
	return newGraph(nodes, nets)
}
