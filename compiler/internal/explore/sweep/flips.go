package sweep

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"math"
	"slices"

	"lccc/compiler/internal/explore"
	"lccc/compiler/internal/study/kinds"
	"lccc/compiler/plan"
)

// maxBetween bounds the flips sought between two neighbouring points.
const maxBetween = 100

// line is the points of a sweep along one axis, where the plan changes.
type line struct {
	suffix   string
	numbers  []float64 // of a list; nil for a range
	axis     Axis
	samples  []sample // of a list all, and of a range those next to a change
	previous *sample
}

type sample struct {
	x float64
	plan.Outcome
}

// same reports whether two plans buy the same things in the same years.
func (s sample) same(other sample) bool {
	return s.Status == other.Status && slices.Equal(s.Chosen, other.Chosen) &&
		maps.Equal(s.Years, other.Years) && maps.Equal(s.Retired, other.Retired)
}

// newLine returns nil unless flips are asked for.
func (w *sweeper) newLine() (*line, error) {
	if !w.Options.Flips {
		return nil, nil
	}
	l := &line{axis: w.Options.Axes[0], suffix: w.Options.Axes[0].suffix}
	if l.axis.list == nil {
		return l, nil
	}
	var err error
	if l.numbers, l.suffix, err = numbersOf(l.axis.list, false); err != nil {
		return nil, fmt.Errorf("flips are found between numbers, and %w", err)
	}
	return l, nil
}

func (l *line) add(r solved) {
	if l == nil || r.Status == plan.Invalid {
		return
	}
	x, _, _ := splitNumber(r.point.values[0])
	s := sample{x, r.Outcome()}
	switch {
	case l.numbers != nil:
		l.samples = append(l.samples, s)
	case l.previous != nil && !l.previous.same(s):
		l.samples = append(l.samples, *l.previous, s)
	}
	l.previous = &s
}

// flips closes in on each change of plan between neighbouring points.
func (w *sweeper) flips(ctx context.Context, l *line) error {
	w.result.Flips = []plan.Flip{}
	slices.SortStableFunc(l.samples, func(a, b sample) int { return cmp.Compare(a.x, b.x) })
	// Near a flip two plans cost almost the same, so the usual gap would blur it.
	exact := *w
	exact.Explorer = w.Within(0)
	changes := func(visit func([2]sample) bool) error {
		for i := 1; i < len(l.samples); i++ {
			if pair := [2]sample(l.samples[i-1:]); !pair[0].same(pair[1]) && !visit(pair) {
				break
			}
		}
		return nil
	}
	search := func(ctx context.Context, pair [2]sample) ([]plan.Flip, error) {
		b := &bisection{sweeper: &exact, line: l, fine: 1e-9 * max(math.Abs(pair[0].x), math.Abs(pair[1].x))}
		err := b.search(ctx, pair[0], pair[1])
		return b.found, err
	}
	return explore.InOrder(ctx, changes, search, func(found []plan.Flip) error {
		w.result.Flips = append(w.result.Flips, found...)
		return nil
	})
}

type bisection struct {
	*sweeper
	line  *line
	fine  float64
	found []plan.Flip
}

func (b *bisection) search(ctx context.Context, low, high sample) error {
	if low.same(high) || len(b.found) >= maxBetween {
		return nil
	}
	middle := sample{x: (low.x + high.x) / 2}
	if spec := b.space.columns[0].Target.Spec; spec != nil && spec.Form == kinds.Whole {
		middle.x = math.Floor(middle.x)
	}
	if high.x-low.x > b.fine && middle.x > low.x {
		r, err := b.solveAt(ctx, point{values: []string{spell(middle.x) + b.line.suffix}}, nil)
		if err != nil {
			return err
		}
		middle.Outcome = r.Outcome()
	}
	if middle.Status == plan.Stopped {
		return explore.ErrStopped
	}
	if middle.Status == "" || middle.Status == plan.Invalid { // there is no value between the two
		b.add(low, high)
		return nil
	}
	if err := b.search(ctx, low, middle); err != nil {
		return err
	}
	return b.search(ctx, middle, high)
}

// add records a flip. One that follows another within rounding is a part of it.
func (b *bisection) add(low, high sample) {
	flip := plan.Flip{Name: b.line.axis.Name, Value: high.x, LCC: cmp.Or(high.LCC, low.LCC), From: low.Outcome, To: high.Outcome}
	if b.line.suffix == "%" {
		flip.Value /= 100
	}
	if last := len(b.found) - 1; last >= 0 && math.Abs(flip.Value-b.found[last].Value) <= 1e-6*math.Abs(flip.Value) {
		flip.From, b.found = b.found[last].From, b.found[:last]
	}
	if !(sample{Outcome: flip.From}).same(high) {
		b.found = append(b.found, flip)
	}
}
