package sweep

import (
	"cmp"
	"context"
	"slices"
	"strconv"

	"lccc/compiler/internal/explore"
	"lccc/compiler/internal/study"
	"lccc/compiler/internal/study/kinds"
	"lccc/compiler/internal/study/unit"
	"lccc/compiler/plan"
)

// change is how far the tornado moves each input, either way.
const change = 0.2

// dates are the attributes that hold the number of a year.
var dates = []string{"year", "start", "stages", "known", "earliest", "latest", "until"}

// scalable reports whether a fifth more of an attribute means anything. It does
// not for a temperature, an angle or a date, whose zero is arbitrary, nor for
// one of several probabilities that must add up.
func scalable(spec *kinds.Attribute) bool {
	numeric := []kinds.Form{kinds.Number, kinds.Whole, kinds.Numbers, kinds.Level, kinds.Amount, kinds.Formula}
	return slices.Contains(numeric, spec.Form) && spec.Dim != unit.Temperature && !slices.Contains(dates, spec.Name) &&
		!slices.Contains([]string{"facing", "tilt", "latitude", "thickness", "probability", "peak_over"}, spec.Name)
}

// scalableInputs lists the inputs that the tornado moves. A param counts as a
// date if one is set to it, or if it is a calendar year within the horizon.
func (w *sweeper) scalableInputs() []study.Input {
	inputs, calendar := w.base.Inputs(), w.base.System.Calendar
	asDates := map[string]bool{}
	for _, in := range inputs {
		if in.Target.Spec != nil && slices.Contains(dates, in.Target.Spec.Name) {
			asDates[in.Text] = true
		}
	}
	return slices.DeleteFunc(inputs, func(in study.Input) bool {
		if in.Target.Spec != nil {
			return !scalable(in.Target.Spec)
		}
		year, err := strconv.Atoi(in.Text)
		isCalendarYear := err == nil && calendar.Start >= 1900 && year >= calendar.Start && year <= calendar.Start+calendar.Horizon
		return isCalendarYear || asDates[in.Name]
	})
}

// baseResult solves the study as it is, which must have a plan.
func (w *sweeper) baseResult(ctx context.Context) (explore.Result, error) {
	r, err := w.Best(ctx, w.base.System)
	switch {
	case err != nil:
	case r.Status == plan.Stopped:
		err = explore.ErrStopped
	case r.Audit == nil:
		err = &explore.NoModel{Status: r.Status}
	}
	return r, err
}

func (w *sweeper) tornado(ctx context.Context) error {
	base, err := w.baseResult(ctx)
	if err != nil {
		return err
	}
	t := &plan.Tornado{Change: change, Base: base.Outcome()}
	w.result.Tornado = t
	inputs := w.scalableInputs()
	done := 0
	err = explore.InOrder(ctx, explore.Over(inputs), func(ctx context.Context, in study.Input) (plan.Bar, error) {
		return w.bar(ctx, in, base.LCC)
	}, func(bar plan.Bar) error {
		// A param that moves nothing is likely a text or a condition.
		if inputs[done].Target.Param == nil || bar.Swing > 0 {
			t.Bars = append(t.Bars, bar)
		}
		done++
		w.progress(done, len(inputs))
		return nil
	})
	slices.SortStableFunc(t.Bars, func(a, b plan.Bar) int { return cmp.Compare(b.Swing, a.Swing) })
	if err == nil && done < len(inputs) {
		return explore.ErrStopped
	}
	return err
}

func (w *sweeper) bar(ctx context.Context, in study.Input, base float64) (plan.Bar, error) {
	var sides [2]plan.Outcome
	lowest, highest := base, base
	for i, factor := range []float64{1 - change, 1 + change} {
		r, err := w.solveWith(ctx, w.base.Settings.WithScale(in.Target, factor), nil)
		if err != nil {
			return plan.Bar{}, err
		}
		if r.Status == plan.Stopped {
			return plan.Bar{}, explore.ErrStopped
		}
		if sides[i] = r.Outcome(); r.Audit != nil {
			lowest, highest = min(lowest, r.LCC), max(highest, r.LCC)
		}
	}
	bar := plan.Bar{Name: in.Name, Low: sides[0], High: sides[1]}
	if highest-lowest > 1e-10*max(highest, -lowest) {
		bar.Swing = highest - lowest
	}
	return bar, nil
}
