package sweep

import (
	"cmp"
	"context"
	"errors"
	"math"
	"slices"

	"lccc/compiler/internal/explore"
	"lccc/compiler/internal/system"
	"lccc/compiler/plan"
)

// The regret of a plan at a point is what it costs there, with its purchases timed
// and its plant sized and run for that point, over the best plan there.
//
// The plan whose worst regret is least need not be best anywhere. The winners
// are tried first. Any plan that beats the best of them regrets less than that
// at every point, so it is among the runners-up at any one, and those are tried
// next. Most plans fall at a few witness points, and only the rest are solved
// at all of them.

// Limits on the plans that are tried.
const (
	maxWinners      = 32
	maxRunnersUp    = 100
	fewerRunnersUp  = 8 // where each solve is slow
	manyDecisions   = 40
	slightestRegret = 1e-7 // of the LCC
)

// field is what the first pass over the points has found.
type field struct {
	least     []float64 // the LCC at each point; NaN where there is no plan
	winnerAt  []int8    // −1 for none of those that are kept
	winners   []winner
	witnesses []point
}

func newField(points int) *field {
	return &field{least: make([]float64, 0, points), winnerAt: make([]int8, 0, points)}
}

type winner struct {
	chosen      []string
	first, last point
}

func (f *field) add(r solved) {
	if r.Audit == nil {
		f.least, f.winnerAt = append(f.least, math.NaN()), append(f.winnerAt, -1)
		return
	}
	at := f.indexOf(r.Bought())
	if at < 0 && len(f.winners) < maxWinners {
		at, f.winners = len(f.winners), append(f.winners, winner{chosen: r.Bought(), first: r.point})
	}
	if at >= 0 {
		f.winners[at].last = r.point
	}
	f.least, f.winnerAt = append(f.least, r.LCC), append(f.winnerAt, int8(at))
}

func (f *field) indexOf(chosen []string) int {
	return slices.IndexFunc(f.winners, func(w winner) bool { return slices.Equal(w.chosen, chosen) })
}

// trial is a plan, and the worst regret of it that is known.
type trial struct {
	chosen []string
	regret float64
	at     point
}

func (w *sweeper) regret(ctx context.Context, f *field) error {
	if len(f.winners) == 0 {
		return nil
	}
	// A plan regrets the most far from where it wins, so the two ends come first.
	f.witness(f.winners[0].first)
	f.witness(f.winners[len(f.winners)-1].last)
	for _, winner := range f.winners {
		f.witness(winner.first)
		f.witness(winner.last)
	}
	best := trial{regret: math.Inf(1), at: f.witnesses[0]}
	var plans [][]string
	for _, winner := range f.winners {
		plans = append(plans, winner.chosen)
	}
	// The winners get a first look only, since a runner-up may beat them all.
	trials, err := w.screenWinners(ctx, f, plans)
	if err != nil {
		return err
	}
	proved := false
	for covered := -1.0; ; {
		// Every plan that is within reach at one point must have been screened.
		reach := best.regret
		if len(trials) > 0 {
			reach = min(reach, trials[0].regret)
		}
		if reach > covered && reach > 0 && (covered < 0 || proved) {
			more, all, err := w.runnersUp(ctx, f, best.at, reach, &plans)
			if err != nil {
				return err
			}
			trials, covered, proved = slices.Concat(trials, more), reach, all
			slices.SortStableFunc(trials, byRegret)
		}
		if len(trials) == 0 || trials[0].regret >= best.regret {
			break
		}
		t, err := w.everywhere(ctx, f, trials[0], best.regret)
		if err != nil {
			return err
		}
		if trials = trials[1:]; t.regret < best.regret {
			best = t
		}
	}
	w.reportRegret(best, proved || best.regret == 0)
	return nil
}

func byRegret(a, b trial) int { return cmp.Compare(a.regret, b.regret) }

func (w *sweeper) reportRegret(best trial, proved bool) {
	if math.IsInf(best.regret, 1) {
		w.result.Warnings = append(w.result.Warnings, "no plan was found that is feasible at every point, so none has a least regret")
		return
	}
	w.result.Regret = &plan.Regret{Chosen: best.chosen, Regret: best.regret, At: best.at.values, Proved: proved}
}

func (f *field) witness(p point) {
	if !slices.ContainsFunc(f.witnesses, func(known point) bool { return known.index == p.index }) {
		f.witnesses = append(f.witnesses, p)
	}
}

// regretAt returns a plan's regret at a point, as a trial of that point alone.
func (w *sweeper) regretAt(ctx context.Context, f *field, chosen []string, p point) (trial, error) {
	t, least := trial{chosen: chosen, at: p}, f.least[p.index]
	if at := f.winnerAt[p.index]; math.IsNaN(least) || at >= 0 && slices.Equal(f.winners[at].chosen, chosen) {
		return t, nil
	}
	r, err := w.solveAt(ctx, p, func(s *system.System) *system.System {
		if held, ok := s.Holding(chosen); ok {
			return held
		}
		return nil
	})
	switch {
	case r.Status == plan.Stopped:
		return t, explore.ErrStopped
	case r.Audit == nil:
		t.regret = math.Inf(1)
	case r.LCC-least > slightestRegret*math.Abs(least):
		t.regret = r.LCC - least
	}
	return t, err
}

// screenWinners begins with the winner in the middle, which is likely to regret
// so little that one or two witnesses set each of the others aside.
func (w *sweeper) screenWinners(ctx context.Context, f *field, plans [][]string) ([]trial, error) {
	middle, limit := len(plans)/2, math.Inf(1)
	first, err := w.screen(ctx, f, plans[middle:middle+1], limit)
	if err != nil {
		return nil, err
	}
	if len(first) > 0 {
		limit = first[0].regret
	}
	others, err := w.screen(ctx, f, slices.Concat(plans[:middle], plans[middle+1:]), limit)
	trials := slices.Concat(first, others)
	slices.SortStableFunc(trials, byRegret)
	return trials, err
}

// screen tries each plan at the witnesses, until it regrets more than a limit.
// It returns those that were feasible, the most promising first.
func (w *sweeper) screen(ctx context.Context, f *field, plans [][]string, limit float64) ([]trial, error) {
	var trials []trial
	err := explore.InOrder(ctx, explore.Over(plans), func(ctx context.Context, chosen []string) (trial, error) {
		worst := trial{chosen: chosen, at: f.witnesses[0]}
		for _, p := range f.witnesses {
			t, err := w.regretAt(ctx, f, chosen, p)
			if t.regret > worst.regret {
				worst = t
			}
			if err != nil || worst.regret > limit || math.IsInf(worst.regret, 1) {
				return worst, err
			}
		}
		return worst, nil
	}, func(t trial) error {
		if !math.IsInf(t.regret, 1) {
			trials = append(trials, t)
		}
		return nil
	})
	slices.SortStableFunc(trials, byRegret)
	return trials, err
}

// runnersUp screens the plans not yet tried that are within reach of the best
// at a point, and reports whether it saw them all.
func (w *sweeper) runnersUp(ctx context.Context, f *field, p point, reach float64, tried *[][]string) ([]trial, bool, error) {
	best, err := w.solveAt(ctx, p, nil)
	if err != nil || best.Audit == nil {
		return nil, false, cmp.Or(err, explore.ErrStopped)
	}
	room, all := maxRunnersUp, true
	if len(slices.Collect(best.System.Assets())) > manyDecisions || len(best.checked.Data) > 0 {
		room = fewerRunnersUp
	}
	var plans [][]string
	finished, err := w.RunnersUp(ctx, best.Result, func(r explore.Result) bool {
		if r.LCC-best.LCC >= reach {
			return false
		}
		if !slices.ContainsFunc(*tried, func(chosen []string) bool { return slices.Equal(chosen, r.Bought()) }) {
			plans = append(plans, r.Bought())
		}
		room--
		all = room > 0
		return all
	})
	if err != nil || !finished {
		return nil, false, cmp.Or(err, explore.ErrStopped)
	}
	*tried = append(*tried, plans...)
	trials, err := w.screen(ctx, f, plans, reach)
	return trials, all, err
}

// errBeaten ends a pass over the points, once a plan is known to lose.
var errBeaten = errors.New("beaten")

// everywhere finds a plan's worst regret, or that it is at least a limit.
func (w *sweeper) everywhere(ctx context.Context, f *field, worst trial, limit float64) (trial, error) {
	chosen := worst.chosen
	at := func(ctx context.Context, p point) (trial, error) { return w.regretAt(ctx, f, chosen, p) }
	err := explore.InOrder(ctx, w.space.each, at, func(t trial) error {
		if w.progress(t.at.index+1, w.space.size()); t.regret > worst.regret {
			worst = t
		}
		if worst.regret >= limit {
			return errBeaten
		}
		return nil
	})
	if ctx.Err() != nil {
		return worst, explore.ErrStopped
	}
	if errors.Is(err, errBeaten) {
		err = nil
	}
	return worst, err
}
