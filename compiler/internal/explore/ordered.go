package explore

import (
	"context"
	"fmt"
	"runtime"
	"runtime/debug"
	"slices"
	"sync"

	"golang.org/x/sync/errgroup"
)

// ahead is how many tasks for each core may be finished before their turn.
const ahead = 32

// InOrder does tasks on all cores, and hands their results over in the order
// of the tasks, in constant memory. When the context ends it starts no more,
// and still hands over those that were started.
func InOrder[T, R any](ctx context.Context, each func(visit func(T) bool) error, work func(context.Context, T) (R, error), take func(R) error) error {
	type job struct {
		task   T
		result R
		done   sync.WaitGroup
	}
	cores := runtime.GOMAXPROCS(0)
	waiting, turns := make(chan *job, ahead*cores), make(chan *job, ahead*cores)
	group, ctx := errgroup.WithContext(ctx)
	failed, fail := context.WithCancel(context.Background())
	defer fail()
	start := func(task func() error) {
		group.Go(func() error {
			err := guarded(task)
			if err != nil {
				fail()
			}
			return err
		})
	}

	start(func() error {
		defer close(waiting)
		defer close(turns)
		return each(func(task T) bool {
			j := &job{task: task}
			j.done.Add(1)
			select {
			case turns <- j:
				waiting <- j
				return ctx.Err() == nil
			case <-failed.Done():
				return false
			}
		})
	})
	for range cores {
		start(func() (first error) {
			for j := range waiting {
				if first == nil {
					first = guarded(func() (err error) {
						j.result, err = work(ctx, j.task)
						return err
					})
				}
				if first != nil {
					fail()
				}
				j.done.Done()
			}
			return first
		})
	}
	start(func() error {
		for j := range turns {
			if j.done.Wait(); failed.Err() != nil {
				return nil
			}
			if err := take(j.result); err != nil {
				return err
			}
		}
		return nil
	})
	return group.Wait()
}

// guarded turns a task's panic into an error, which can leave its goroutine.
func guarded(task func() error) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("%w: %v\n%s", ErrFault, cause, debug.Stack())
		}
	}()
	return task()
}

// Over makes the tasks of a slice.
func Over[T any](tasks []T) func(visit func(T) bool) error {
	return func(visit func(T) bool) error {
		slices.Values(tasks)(visit)
		return nil
	}
}
