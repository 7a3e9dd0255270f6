// Package sweep solves a study again and again as its inputs change.
//
// The points of a sweep are the rows of a table, the combinations of some
// axes' values, or both. At each point the script is checked again with those
// settings, and solved. Points are solved on all cores and handed over in
// order, so a long sweep needs no more memory than a short one. Flips and
// regret are worked out from the points. The tornado and the Pareto curve
// choose variants of their own.
package sweep

import (
	"context"
	"errors"
	"slices"
	"strings"

	"lccc/compiler/internal/audit"
	"lccc/compiler/internal/explore"
	"lccc/compiler/internal/study"
	"lccc/compiler/internal/study/script"
	"lccc/compiler/internal/system"
	"lccc/compiler/plan"
	"lccc/lang/diag"
)

// Options say what to sweep. The points are each row of the table with each
// combination of the axes' values.
type Options struct {
	Axes          []Axis
	Table         *Table
	Shard, Shards int

	Flips, Regret, Tornado bool
	Pareto                 string

	Start    func(names []string)
	Point    func(plan.Point) error
	Progress func(done, total int)
}

// Validate reports what is wrong with the options, whatever the study.
func (o Options) Validate() error {
	hasPoints := len(o.Axes) > 0 || o.Table != nil
	switch {
	case !hasPoints && !o.Tornado && o.Pareto == "":
		return errors.New("there is nothing to sweep: vary a name, give a table, or ask for the tornado or a Pareto curve")
	case o.Flips && (len(o.Axes) != 1 || o.Table != nil || o.Shards > 1):
		return errors.New("flips are found along one varied name, with no table and no shards")
	case !slices.Contains([]string{"", "co2", "primary", "investment"}, o.Pareto):
		return errors.New("cost can be traced against co2, primary or investment, not " + o.Pareto)
	case (o.Shard != 0 || o.Shards != 0) && (o.Shard < 1 || o.Shard > o.Shards || o.Shards > MaxPoints):
		return errors.New("a shard is K of N, where K is from 1 to N")
	case o.Shards > 1 && (o.Tornado || o.Pareto != ""):
		return errors.New("only the points of a grid or a table can be split into shards")
	}
	return nil
}

type sweeper struct {
	explore.Explorer
	Options Options
	base    *study.Study
	space   *space
	result  *plan.Sweep
}

// Run sweeps a study. If the context ends, the result holds what was finished.
func Run(ctx context.Context, e explore.Explorer, s *study.Study, o Options) (*plan.Sweep, error) {
	w := &sweeper{Explorer: e.SideBySide(), Options: o, base: s}
	w.result = &plan.Sweep{
		Script: s.Script.Source.Name, Currency: s.System.Currency, Grid: o.Table == nil,
		Label: s.System.Label, Staged: len(s.System.Stages) > 1,
	}
	var names plan.Plan
	for _, site := range s.System.Futures[0].Sites {
		audit.Name(&names, site)
	}
	w.result.Labels, w.result.Offered = names.Labels, names.Offered
	// Once scenarios' plans may part, no one list of purchases stands for a plan.
	if parts := len(s.System.Futures) > 1 && s.System.Known < len(s.System.Stages); parts {
		w.Options.Regret = false
	}
	var steps []func(context.Context) error
	if len(o.Axes) > 0 || o.Table != nil {
		steps = append(steps, w.points)
	}
	if o.Tornado {
		steps = append(steps, w.tornado)
	}
	if o.Pareto != "" {
		steps = append(steps, w.pareto)
	}
	for _, step := range steps {
		if err := step(ctx); errors.Is(err, explore.ErrStopped) {
			w.result.Stopped = true
			break
		} else if err != nil {
			return nil, err
		}
	}
	return w.result, nil
}

func (w *sweeper) progress(done, total int) {
	if w.Options.Progress != nil {
		w.Options.Progress(done, total)
	}
}

// solved is the outcome at some settings.
type solved struct {
	explore.Result
	checked *study.Study // nil if the settings were refused
	point   point
	message string
	row     *plan.Row
}

// variant changes a system before it is solved, or returns nil if that leaves
// no plan. A nil variant changes nothing.
type variant func(*system.System) *system.System

// solveWith solves the study under other settings. What is wrong with them is
// an outcome like any other; an error is a failure of the solver.
func (w *sweeper) solveWith(ctx context.Context, settings script.Settings, vary variant) (solved, error) {
	if ctx.Err() != nil {
		return solved{Result: explore.Result{Status: plan.Stopped}}, nil
	}
	checked, problems := study.Check(w.base.Script, settings)
	if checked == nil {
		return invalid(problems), nil
	}
	s := checked.System
	if vary != nil {
		if s = vary(s); s == nil {
			return solved{Result: explore.Result{Status: plan.Infeasible}}, nil
		}
	}
	r, err := w.Best(ctx, s)
	if errors.As(err, &problems) {
		return invalid(problems), nil
	}
	return solved{Result: r, checked: checked}, err
}

func invalid(err error) solved {
	message := err.Error()
	if problems := diag.List(nil); errors.As(err, &problems) {
		message = firstError(problems)
	}
	return solved{Result: explore.Result{Status: plan.Invalid}, message: message}
}

func firstError(problems diag.List) string {
	d := problems[slices.IndexFunc(problems, func(d *diag.Diagnostic) bool { return d.Severity == diag.Error })]
	if d.Span.Source == nil || strings.HasPrefix(d.Span.Source.Name, "--") {
		return d.Message
	}
	return d.Message + " (" + d.Span.String() + ")"
}

func (w *sweeper) solveAt(ctx context.Context, p point, vary variant) (r solved, err error) {
	settings, err := w.space.settings(w.base.Script, w.base.Settings, p)
	if err != nil {
		r, err = invalid(err), nil
	} else {
		r, err = w.solveWith(ctx, settings, vary)
	}
	r.point = p
	return r, err
}

// explainAt is solveAt, with a table's row filled in, or the reason why it has
// no plan.
func (w *sweeper) explainAt(ctx context.Context, p point) (solved, error) {
	r, err := w.solveAt(ctx, p, nil)
	if p.where == "" || err != nil {
		return r, err
	}
	if r.Status == plan.Infeasible || r.Status == plan.Unbounded {
		r.message = firstError(w.WhyNoPlan(ctx, r.checked.System, r.Status))
	}
	if r.message != "" && !strings.HasPrefix(r.message, p.where) {
		r.message = p.where + ": " + r.message
	}
	if r.Status == plan.Optimal {
		if r.row, err = w.rowOf(ctx, r.Result); ctx.Err() != nil {
			r.Status = plan.Stopped
		}
	}
	return r, err
}

func (w *sweeper) points(ctx context.Context) (err error) {
	if w.space, err = newSpace(w.base.Script, w.Options); err != nil {
		return err
	}
	w.result.Warnings = append(w.result.Warnings, w.space.warnings...)
	line, err := w.newLine()
	if err != nil {
		return err
	}
	for _, c := range w.space.columns {
		w.result.Names, w.result.Units = append(w.result.Names, c.Header), append(w.result.Units, w.unitOf(c))
	}
	if w.Options.Start != nil {
		w.Options.Start(w.result.Names)
	}
	field, rows, warned := newField(w.space.size()), w.space.newRowKind(), map[string]bool{}
	err = w.solvePoints(ctx, func(r solved) error {
		if r.Status == plan.Stopped {
			return explore.ErrStopped
		}
		w.progress(r.point.index+1, w.space.size())
		w.warnOnce(r, warned)
		line.add(r)
		if w.Options.Regret {
			field.add(r)
			rows.add(r)
		}
		return w.emit(r)
	})
	if err == nil && ctx.Err() != nil {
		err = explore.ErrStopped
	}
	if err == nil && w.Options.Flips {
		err = w.flips(ctx, line)
	}
	if err == nil && w.Options.Regret && !rows.areBuildings {
		err = w.regret(ctx, field)
	}
	return err
}

func (w *sweeper) emit(r solved) error {
	outcome := r.Outcome()
	p := plan.Point{
		Values: r.point.values, Status: r.Status, LCC: outcome.LCC, Chosen: outcome.Chosen, Message: script.Printable(r.message),
		Years: outcome.Years, Retired: outcome.Retired, Row: r.row,
	}
	if w.Options.Point != nil {
		return w.Options.Point(p)
	}
	w.result.Points = append(w.result.Points, p)
	return nil
}

// maxWarnings keeps a long table's warnings from growing with it.
const maxWarnings = 20

// warnOnce passes on the warnings that a point has and the study itself lacks,
// each once whatever its figures.
func (w *sweeper) warnOnce(r solved, warned map[string]bool) {
	if r.Audit == nil {
		return
	}
	for _, d := range r.checked.Warnings {
		words := strings.Map(func(c rune) rune {
			if strings.ContainsRune("0123456789.,-", c) {
				return -1
			}
			return c
		}, d.Message)
		known := slices.ContainsFunc(w.base.Warnings, func(base *diag.Diagnostic) bool { return base.Message == d.Message })
		if !known && !warned[words] && len(warned) < maxWarnings {
			warned[words] = true
			w.result.Warnings = append(w.result.Warnings, "at "+strings.Join(r.point.values, ", ")+": "+d.Message)
		}
	}
}

func (w *sweeper) unitOf(c column) string {
	if c.Target.Spec == nil || c.Unit != "" {
		return c.Unit
	}
	return c.Target.Spec.UnitIn(w.base.System.Currency)
}
