package serve

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"maps"
	"path/filepath"
	"slices"
	"sync"

	"lccc/backends/report"
	"lccc/compiler"
	"lccc/compiler/plan"
	"lccc/lang/diag"
)

// A view is what the page shows. It is sent as JSON.
type view struct {
	Script   string
	Revision int // counts the saves and the moves of sliders
	Params   []compiler.Param
	Values   map[string]float64 // of the params that the page has changed
	Command  string             // that gives the same plan
	Solving  bool

	Problem  string // shown in the place of the report, if there is one
	Report   int    // the revision that the report is of, or 0 if there is none yet
	LCC      float64
	Change   *float64 // of the LCC from that with the script's own values, where both are known
	Currency string
}

type session struct {
	Options
	files watchList
	wake  chan struct{}

	mutex   sync.Mutex // guards what follows
	view    view       // whose slice and map are replaced, never changed
	changed chan struct{}
	report  []byte
	ownLCC  *float64 // with the script's own values
	saved   bool     // a file has changed since the params were read
	cancel  func()   // stops the solve in progress
}

func newSession(options Options) *session {
	s := &session{Options: options, wake: make(chan struct{}, 1), changed: make(chan struct{}), cancel: func() {}}
	s.view.Script = filepath.Base(options.Path)
	s.fileSaved()
	return s
}

// current returns the view, and a channel that is closed when that changes.
func (s *session) current() (view, <-chan struct{}) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	return s.view, s.changed
}

// announce tells the pages of a change. The caller holds the mutex.
func (s *session) announce() {
	s.view.Command = commandLine(s.Path, s.settings(s.view))
	close(s.changed)
	s.changed = make(chan struct{})
}

// restart drops the solve in progress, and asks for another. The caller holds the mutex.
func (s *session) restart() {
	s.view.Revision++
	s.view.Solving = true
	s.cancel()
	s.announce()
	select {
	case s.wake <- struct{}{}:
	default: // the worker has been woken already
	}
}

func (s *session) fileSaved() {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	s.saved, s.ownLCC = true, nil
	s.restart()
}

// setValues replaces all the values from the page, and returns the new revision.
func (s *session) setValues(values map[string]*float64) (int, error) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	changed := map[string]float64{}
	for name, value := range values {
		p, known := find(s.view.Params, name)
		switch {
		case !known || value == nil:
			return 0, fmt.Errorf("%.100q is not a param with a number", name)
		case *value != p.Value:
			changed[name] = *value
		}
	}
	s.view.Values = changed
	s.restart()
	return s.view.Revision, nil
}

func find(params []compiler.Param, name string) (compiler.Param, bool) {
	at := slices.IndexFunc(params, func(p compiler.Param) bool { return p.Name == name })
	if at < 0 {
		return compiler.Param{}, false
	}
	return params[at], true
}

// work solves the latest revision each time that it is woken.
func (s *session) work(ctx context.Context) {
	for {
		select {
		case <-ctx.Done():
			return
		case <-s.wake:
		}
		solving, cancel := context.WithCancel(ctx)
		s.mutex.Lock()
		s.cancel = cancel
		revision, saved := s.view.Revision, s.saved
		s.mutex.Unlock()

		p, page, err := s.solve(solving, revision, saved)
		cancel()
		s.show(revision, p, page, err)
	}
}

func (s *session) solve(ctx context.Context, revision int, saved bool) (p *plan.Plan, page []byte, err error) {
	var study *compiler.Study
	if saved {
		if study, err = s.compile(s.Set); err != nil {
			return nil, nil, err
		}
		s.adopt(revision, study.Params())
	}
	if v, _ := s.current(); study == nil || len(v.Values) > 0 {
		if study, err = s.compile(s.settings(v)); err != nil {
			return nil, nil, err
		}
	}
	if p, err = s.Solve(ctx, study); err != nil || ctx.Err() != nil {
		return nil, nil, errors.Join(err, ctx.Err())
	}
	var html bytes.Buffer
	err = report.Plan(&html, report.HTML, p)
	return p, html.Bytes(), err
}

// adopt takes the params of a saved script. A slider stays where it is, unless
// its param has been edited: the later of the two changes wins.
func (s *session) adopt(revision int, params []compiler.Param) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	values := maps.Clone(s.view.Values)
	maps.DeleteFunc(values, func(name string, _ float64) bool {
		before, _ := find(s.view.Params, name)
		after, stays := find(params, name)
		return !stays || before.Value != after.Value || before.Unit != after.Unit
	})
	s.view.Params, s.view.Values = params, values
	s.saved = revision != s.view.Revision // it may have been saved again
	s.announce()
}

// show puts the outcome of a revision on the page, unless it is out of date.
func (s *session) show(revision int, p *plan.Plan, page []byte, err error) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if revision != s.view.Revision {
		return
	}
	defer s.announce()
	s.view.Solving, s.view.Problem, s.view.Change, s.report = false, "", nil, nil
	if err != nil {
		s.view.Problem = describe(err)
		return
	}
	s.report, s.view.Report, s.view.LCC, s.view.Currency = page, revision, p.LCC, p.Currency
	switch {
	case p.Status != plan.Optimal: // a difference would be partly the solver's
	case len(s.view.Values) == 0:
		s.ownLCC = &p.LCC
	case s.ownLCC != nil:
		s.view.Change = new(p.LCC - *s.ownLCC)
	}
}

func describe(err error) string {
	if noPlan, ok := errors.AsType[*compiler.NoPlanError](err); ok {
		return noPlan.Diagnostics.Render(false)
	}
	if problems, ok := errors.AsType[diag.List](err); ok {
		return problems.Render(false)
	}
	if errors.Is(err, compiler.ErrFault) {
		return err.Error() + "\nThis is a fault in lccc, not in your study, so no result is shown. Please report it with the script."
	}
	return err.Error()
}
