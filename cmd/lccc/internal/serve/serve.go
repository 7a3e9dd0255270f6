// Package serve shows a study's report in the browser, and keeps it up to date.
//
// One session holds all that the page shows. Saving a file or moving a slider
// cancels the solve in progress and wakes the session's worker, which compiles
// and solves again. The page hears of each change through server-sent events.
// Every open tab shows the same session.
//
// The server listens on loopback only. It answers no other site's page, serves
// no file from the disk, and takes nothing from the page but numbers.
package serve

import (
	"context"
	"errors"
	"fmt"
	"net"
	"net/http"
	"runtime/debug"
	"sync"
	"syscall"
	"time"

	"lccc/compiler"
	"lccc/compiler/plan"
)

// Options say what to show. The functions are never called at the same time.
type Options struct {
	Path string   // of the script
	Set  []string // the settings of the command line
	// Compile reads the study afresh. It returns the files that it has read or
	// tried to, apart from the script, even with an error.
	Compile func(set []string) (*compiler.Study, []string, error)
	Solve   func(context.Context, *compiler.Study) (*plan.Plan, error)
}

// Listen opens a port on loopback.
func Listen(port uint16) (net.Listener, error) {
	const inUseOnWindows = syscall.Errno(10048)
	listener, err := net.Listen("tcp", fmt.Sprintf("127.0.0.1:%d", port))
	if errors.Is(err, syscall.EADDRINUSE) || errors.Is(err, inUseOnWindows) {
		return nil, fmt.Errorf("port %d is in use by another program: choose another with --port, or --port 0 for any free one", port)
	}
	if err != nil {
		return nil, fmt.Errorf("cannot listen on port %d: %w", port, err)
	}
	return listener, nil
}

// Serve shows the study until the context ends, and closes the listener. A
// panic ends it too, with an error that wraps compiler.ErrFault.
func Serve(outer context.Context, listener net.Listener, options Options) error {
	ctx, stop := context.WithCancelCause(outer)
	defer stop(nil)
	guarded := func(work func()) {
		defer func() {
			if cause := recover(); cause != nil {
				stop(fmt.Errorf("%w: %v\n%s", compiler.ErrFault, cause, debug.Stack()))
			}
		}()
		work()
	}
	s := newSession(options)
	handler := s.handler()
	server := &http.Server{
		ReadHeaderTimeout: 10 * time.Second,
		Handler: http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
			guarded(func() { handler.ServeHTTP(w, r) })
		}),
	}
	var running sync.WaitGroup
	for _, work := range []func(){
		func() { s.work(ctx) },
		func() { s.watch(ctx) },
		func() { stop(server.Serve(listener)) },
	} {
		running.Go(func() { guarded(work) })
	}
	<-ctx.Done()
	err := server.Close()
	running.Wait() // an outside solver must be cleared up after
	if outer.Err() != nil {
		return err
	}
	return context.Cause(ctx)
}
