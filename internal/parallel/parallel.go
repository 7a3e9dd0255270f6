// Package parallel runs a loop on several cores.
package parallel

import (
	"fmt"
	"runtime/debug"
	"sync"
	"sync/atomic"
)

// Each calls work for 0 to n−1, on at most that many threads. If a call panics,
// no more are begun, and the panic is raised again in the caller's goroutine.
func Each(threads, n int, work func(k int)) {
	var next atomic.Int64
	var failure atomic.Pointer[string]
	drain := func() {
		defer func() {
			if cause := recover(); cause != nil {
				text := fmt.Sprintf("%v\n%s", cause, debug.Stack())
				failure.CompareAndSwap(nil, &text)
			}
		}()
		for k := int(next.Add(1)) - 1; k < n && failure.Load() == nil; k = int(next.Add(1)) - 1 {
			work(k)
		}
	}
	var helpers sync.WaitGroup
	for range min(threads, n) - 1 {
		helpers.Go(drain)
	}
	drain()
	helpers.Wait()
	if text := failure.Load(); text != nil {
		panic(*text)
	}
}
