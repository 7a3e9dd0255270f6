package explore

import (
	"runtime"
	"runtime/debug"

	"golang.org/x/sync/errgroup"
)

// onAllCores does some work for each of a list of things, and returns the
// results in their order. A panic in the work becomes an internal fault.
func onAllCores[T, R any](all []T, work func(T) (R, error)) ([]R, error) {
	results := make([]R, len(all))
	var group errgroup.Group
	group.SetLimit(runtime.GOMAXPROCS(0))
	for i, one := range all {
		group.Go(func() (err error) {
			defer Recover(&err)
			results[i], err = work(one)
			return err
		})
	}
	return results, group.Wait()
}

// Recover, when a worker defers it, turns its panic into an internal fault.
func Recover(err *error) {
	if cause := recover(); cause != nil {
		*err = fault("%v\n%s", cause, debug.Stack())
	}
}
