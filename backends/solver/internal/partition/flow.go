package partition

import "lccc/backends/solver/internal/sparse"

// graph is a hypergraph through which paths are sent, at most one by each net.
// The most that can be sent across a window of nodes is the fewest nets whose
// removal parts the nodes before it from those after it.
type graph struct {
	nodes, nets sparse.Matrix // each lists the others
	low, high   int32         // the window

	// By net: whether a path goes through it, and between which nodes.
	used     []bool
	from, to []int32

	// The search for a path steps through nodes, the entries of nets and the
	// exits of nets, numbered in that order.
	parent []int32
	queue  []int32
}

const (
	unreached = -1
	source    = -2
)

func newGraph(nodes sparse.Matrix, nets int32) *graph {
	g := &graph{nodes: nodes, used: make([]bool, nets), from: make([]int32, nets), to: make([]int32, nets)}
	g.nets.Transpose(&g.nodes, int(nets))
	g.parent = make([]int32, int32(nodes.Len())+2*nets)
	for k := range g.parent {
		g.parent[k] = unreached
	}
	return g
}

// divide numbers the nodes by parts, with one thin cut between each two
// stretches of the order if there is one.
func (g *graph) divide(stretches int32) []int32 {
	count := int32(g.nodes.Len())
	part, length := make([]int32, count), count/stretches
	parts := int32(0)
	for k := range stretches - 1 {
		g.low, g.high = length/2+k*length, length/2+(k+1)*length
		cut := g.saturate()
		for node := g.low; node < g.high; node++ {
			if part[node] = parts; cut && g.parent[node] == unreached {
				part[node]++
			}
		}
		if cut {
			parts++
		}
	}
	for node := g.high; node < count; node++ {
		part[node] = parts
	}
	return part
}

// saturate sends paths across the window until no more fit, which leaves the
// near side of the thinnest cut as reached. It gives up on a thick cut.
func (g *graph) saturate() bool {
	const thickest = 24
	var entering []int32
	for net := range int32(g.nets.Len()) {
		if g.startsBefore(net) && !g.endsAfter(net) && g.last(net) >= g.low {
			entering = append(entering, net)
		}
	}
	clear(g.used)
	for range thickest {
		end := g.search(entering)
		if end == unreached {
			return true
		}
		g.send(end)
	}
	return false
}

func (g *graph) last(net int32) int32 {
	nodes := g.nets.Line(net)
	return nodes[len(nodes)-1].Index
}

func (g *graph) startsBefore(net int32) bool { return g.nets.Line(net)[0].Index < g.low }
func (g *graph) endsAfter(net int32) bool    { return g.last(net) >= g.high }
func (g *graph) entry(net int32) int32       { return int32(g.nodes.Len()) + 2*net }
func (g *graph) exit(net int32) int32        { return g.entry(net) + 1 }

// netAt is the inverse of entry and exit.
func (g *graph) netAt(step int32) (net int32, isExit bool) {
	step -= int32(g.nodes.Len())
	return step / 2, step%2 == 1
}

func (g *graph) reach(step, parent int32) {
	if g.parent[step] == unreached {
		g.parent[step] = parent
		g.queue = append(g.queue, step)
	}
}

// search looks for one more path, which may reroute the others, and returns
// the exit at which it leaves the window.
func (g *graph) search(entering []int32) int32 {
	for _, step := range g.queue {
		g.parent[step] = unreached
	}
	g.queue = g.queue[:0]
	for _, net := range entering {
		g.reach(g.entry(net), source)
	}
	for next := 0; next < len(g.queue); next++ {
		step := g.queue[next]
		if step < int32(g.nodes.Len()) {
			g.leaveNode(step)
			continue
		}
		switch net, isExit := g.netAt(step); {
		case isExit && g.endsAfter(net):
			return step
		case isExit:
			g.leaveNet(net)
		case !g.used[net]:
			g.reach(g.exit(net), step)
		case g.from[net] != source:
			g.reach(g.from[net], step)
		}
	}
	return unreached
}

func (g *graph) leaveNode(node int32) {
	for _, e := range g.nodes.Line(node) {
		if !g.startsBefore(e.Index) {
			g.reach(g.entry(e.Index), node)
		}
		if g.used[e.Index] && g.to[e.Index] == node {
			g.reach(g.exit(e.Index), node)
		}
	}
}

func (g *graph) leaveNet(net int32) {
	for _, e := range g.nets.Line(net) {
		if e.Index >= g.low {
			g.reach(e.Index, g.exit(net))
		}
	}
	if g.used[net] {
		g.reach(g.entry(net), g.exit(net))
	}
}

// send records the path that search found.
func (g *graph) send(end int32) {
	nodes := int32(g.nodes.Len())
	for step, next := end, int32(unreached); step != source; step, next = g.parent[step], step {
		if step < nodes {
			continue
		}
		previous := g.parent[step]
		net, isExit := g.netAt(step)
		switch {
		case isExit && next == g.entry(net):
			g.used[net] = false
		case isExit:
			g.used[net], g.to[net] = true, next
		case previous < nodes:
			g.from[net] = previous
		}
	}
}
