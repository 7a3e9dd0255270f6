package explore

import (
	"context"
	"errors"
	"slices"

	"lccc/compiler/internal/series"
	"lccc/compiler/internal/system"
	"lccc/compiler/plan"
	"lccc/lang/diag"
)

// ErrStopped ends an explanation whose context has ended.
var ErrStopped = errors.New("stopped")

// IsQuick reports whether a system is small enough to be solved a few more
// times without anyone noticing.
func IsQuick(s *system.System) bool {
	hourly := func(f *system.Future) bool { return slices.ContainsFunc(f.Sites, needsEveryHour) }
	return !IsLargeStock(s) && !slices.ContainsFunc(s.Futures, hourly)
}

// needsEveryHour reports whether a site's hours cannot be merged into few steps.
func needsEveryHour(site *system.Site) bool {
	b := site.Building
	inputs := []series.Series{site.Climate.Temperature, b.Indoor, b.Gains, b.HotWater, b.Electricity}
	for _, part := range site.Parts {
		inputs = append(inputs, part.Sun)
	}
	for _, m := range site.Meters {
		for _, t := range m.Tariffs {
			inputs = append(inputs, t.Prices.In(0).Energy, t.Prices.In(0).Export)
		}
	}
	for _, p := range site.Plants {
		if p.Store != nil {
			return true
		}
		if p.Generator != nil {
			inputs = append(inputs, p.Generator.Yield)
		}
	}
	return b.Capacity > 0 || slices.ContainsFunc(inputs, func(s series.Series) bool { return s.Size() == series.Hours })
}

// solveVariant solves a variant that the user did not write. So if it cannot be
// modelled, as when a lifted rule leaves a size open, that is no error: the
// result is Invalid.
func (e Explorer) solveVariant(ctx context.Context, s *system.System) (Result, error) {
	if ctx.Err() != nil {
		return Result{}, ErrStopped
	}
	r, err := e.Best(ctx, s)
	if problems := diag.List(nil); errors.As(err, &problems) {
		return Result{Status: plan.Invalid}, nil
	}
	if err == nil && r.Status == plan.Stopped {
		err = ErrStopped
	}
	return r, err
}

// eachOnAllCores works on all tasks side by side, and returns the results in
// their order.
func eachOnAllCores[T, R any](ctx context.Context, tasks []T, work func(context.Context, T) (R, error)) ([]R, error) {
	var results []R
	err := InOrder(ctx, Over(tasks), work, func(r R) error {
		results = append(results, r)
		return nil
	})
	if err == nil && len(results) < len(tasks) {
		err = ErrStopped
	}
	return results, err
}
