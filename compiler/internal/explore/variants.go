package explore

import (
	"context"
	"errors"

	"lccc/compiler/internal/system"
	"lccc/compiler/plan"
	"lccc/lang/diag"
)

// ErrStopped ends an explanation whose context has ended.
var ErrStopped = errors.New("stopped")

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
