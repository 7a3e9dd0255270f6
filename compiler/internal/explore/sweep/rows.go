package sweep

import (
	"context"
	"slices"
	"strings"

	"lccc/compiler/internal/explore"
	"lccc/compiler/internal/system"
	"lccc/compiler/plan"
)

// rowOf returns what the plan for a row of a table comes to.
func (w *sweeper) rowOf(ctx context.Context, best explore.Result) (*plan.Row, error) {
	isOption := func(it plan.Item) bool {
		return it.Action == plan.Replace || it.Action == plan.Insulate || it.Action == plan.CarryOut
	}
	row := &plan.Row{Investment: best.Investment, Energy: best.Energy, CO2: best.CO2, Plants: slices.DeleteFunc(best.Items(), isOption)}
	baseline, _, err := w.AsItStands(ctx, best)
	if baseline != nil {
		row.NetSavings = new(baseline.LCC - best.LCC)
	}
	return row, err
}

// rowKind finds out whether the rows of a table are different buildings, which
// share no choice that could be regretted, or one building under different
// assumptions. A label column called building or scenario says which. Otherwise
// they are different buildings if any two differ in their size, their use or
// the age of their parts.
type rowKind struct {
	areBuildings, settled bool
	grid                  int
	first                 []float64 // the traits at the first point that has any
	firstIndex            int
}

func (sp *space) newRowKind() *rowKind {
	has := func(label string) bool {
		return slices.ContainsFunc(sp.columns, func(c column) bool { return c.Carried && strings.EqualFold(c.Header, label) })
	}
	return &rowKind{areBuildings: has("building"), settled: sp.table == nil || has("building") || has("scenario"), grid: sp.grid}
}

func (k *rowKind) add(r solved) {
	switch {
	case k.settled || r.checked == nil:
	case k.first == nil:
		k.first, k.firstIndex = traits(r.checked.System), r.point.index
	case (r.point.index-k.firstIndex)%k.grid == 0: // the axes have the same values
		k.areBuildings = !slices.Equal(k.first, traits(r.checked.System))
		k.settled = k.areBuildings
	}
}

// traits lists the figures that tell one building from another.
func traits(s *system.System) []float64 {
	var all []float64
	for _, site := range s.Futures[0].Sites {
		b := site.Building
		all = append(all, b.UA, b.Usage, b.Area, b.HotWater.Sum(), b.Electricity.Sum())
		for _, part := range site.Parts {
			all = append(all, part.Area, part.U, part.Schedule.First)
		}
	}
	return all
}
