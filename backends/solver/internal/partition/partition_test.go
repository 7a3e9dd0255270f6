package partition

import (
	"math"
	"math/rand/v2"
	"testing"

	"lccc/backends/solver/internal/milp"
)

const hours, month = 2400, 200

// year has a source under a size and monthly peaks, a store that runs round the
// year if asked for, and a limit on the year's sum.
func year(store bool) (p *milp.Problem, source []int32) {
	p = milp.New(0, 0, 0)
	columns := func(count int) (list []int32) {
		for range count {
			list = append(list, p.AddColumn(1, 0, math.Inf(1), milp.Continuous))
		}
		return list
	}
	row := func(list ...int32) {
		for _, j := range list {
			p.Rows.Add(j, 1)
		}
		p.EndRow(0, 1)
	}
	size, peak, source := columns(1), columns(hours/month), columns(hours)
	for h, j := range source {
		row(j, size[0])
		row(j, peak[h/month])
	}
	if store {
		level := columns(hours)
		for h, j := range source {
			row(j, level[h], level[(h+1)%hours])
		}
	}
	row(source...)
	return p, source
}

func TestBlocksAreMonths(t *testing.T) {
	for store, links := range map[bool]int{false: 13, true: 25} {
		p, source := year(store)
		parts := Find(p)
		if parts == nil || parts.Blocks != 12 || parts.Row[p.NumRows()-1] != Shared {
			t.Fatalf("store %v: not twelve blocks that share the sum", store)
		}
		for h, j := range source {
			if parts.Column[j] != parts.Column[source[h-h%month]] {
				t.Fatalf("store %v: hour %d is not with its month", store, h)
			}
		}
		for _, block := range parts.Column {
			if block == Master {
				links--
			}
		}
		if links != 0 {
			t.Errorf("store %v: the master has %d columns too many", store, -links)
		}
		checkRowsKeepToTheirBlocks(t, p, parts)
	}
}

func checkRowsKeepToTheirBlocks(t *testing.T, p *milp.Problem, parts *Partition) {
	t.Helper()
	for i, block := range parts.Row {
		for _, e := range p.Rows.Line(int32(i)) {
			if other := parts.Column[e.Index]; block != Shared && other != Master && other != block {
				t.Fatalf("row %d of block %d has a column of block %d", i, block, other)
			}
		}
	}
}

func TestATangleHasNoBlocks(t *testing.T) {
	p := milp.New(0, 0, 0)
	for range hours {
		p.AddColumn(1, 0, 1, milp.Continuous)
	}
	random := rand.New(rand.NewPCG(1, 2))
	for range hours {
		for k := range int32(3) {
			p.Rows.Add(random.Int32N(hours/3)*3+k, 1)
		}
		p.EndRow(0, 1)
	}
	if parts := Find(p); parts != nil {
		t.Errorf("found %d blocks", parts.Blocks)
	}
}
