package external

import (
	"context"
	"errors"
	"fmt"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"time"

	"lccc/backends/internal/process"
	"lccc/backends/internal/solution"
	"lccc/backends/internal/textfile"
	"lccc/backends/mps"
	"lccc/compiler/model"
)

// The files of a run, in a folder of its own.
const (
	modelFile    = "model.mps"
	solutionFile = "solution.txt"
)

// patience is how long a program is waited for after the user's time is up.
const patience = 2 * time.Second

// program is what differs from one outside solver to the next.
type program struct {
	name, debianPackage string
	banner              string // in the first lines of its log
	greeting            string // the argument with which it prints that and ends
	savesOnInterrupt    bool
	grace               time.Duration // in which it must end by itself on a small model
	greetingLimit       time.Duration // in which it must answer the greeting
	// arguments builds the command line; the limit is zero where there is none.
	arguments func(gap float64, limit time.Duration, presolve bool) []string
	// watch notes what a line of the log says.
	watch func(r *run, line string)
	// answer reads the files that the program left.
	answer func(r *run) (answer, error)
}

func (p program) errorf(format string, args ...any) error {
	return &Error{Program: p.name, Reason: fmt.Sprintf(format, args...)}
}

// run is one run of a program, and what its log has said so far.
type run struct {
	program
	m         *model.Model
	options   model.Options
	presolve  bool
	path, dir string
	start     time.Time

	greeted  bool
	lastLine string
	verdict  model.Status
	bound    float64 // of the minimum that the program seeks
}

func newRun(p program, m *model.Model, options model.Options) *run {
	return &run{program: p, m: m, options: options, presolve: true, start: time.Now(), bound: -model.Inf()}
}

func ended(ctx context.Context) bool {
	deadline, limited := ctx.Deadline()
	return ctx.Err() != nil || limited && !time.Now().Before(deadline)
}

func (r *run) execute(ctx context.Context) (a answer, err error) {
	if r.path, err = exec.LookPath(r.name); err != nil {
		return a, r.errorf("is not installed, or not on the PATH; on Debian and Ubuntu it is in the package %s", r.debianPackage)
	}
	if r.dir, err = os.MkdirTemp("", "lccc-"); err != nil {
		return a, r.errorf("needs a temporary folder: %v", err)
	}
	defer func() { _ = os.RemoveAll(r.dir) }() // no reason to withhold an answer
	if err := r.writeModel(); err != nil {
		return a, r.errorf("cannot be given the model: %v", err)
	}
	if ended(ctx) {
		return answer{status: model.Stopped}, nil
	}
	return r.outcome(ctx, r.job(ctx).Run(ctx))
}

func (r *run) writeModel() error {
	file, err := os.Create(filepath.Join(r.dir, modelFile))
	if err != nil {
		return err
	}
	return errors.Join(mps.Free{}.Write(file, r.m), file.Close())
}

func (r *run) job(ctx context.Context) process.Job {
	var limit time.Duration
	if deadline, limited := ctx.Deadline(); limited {
		limit = max(time.Until(deadline), time.Millisecond)
	}
	// To save its best plan a program solves once more, so size matters.
	grace := r.grace + time.Duration(r.m.NumTerms())*50*time.Microsecond
	return process.Job{
		Path: r.path, Dir: r.dir, Args: r.arguments(max(r.options.Gap, 0), limit, r.presolve),
		Interrupt: r.savesOnInterrupt, Grace: grace, Line: r.line,
	}
}

// outcome makes an answer or an error of the way in which the program ended.
func (r *run) outcome(ctx context.Context, failure error) (answer, error) {
	timedOut := errors.Is(ctx.Err(), context.DeadlineExceeded)
	switch {
	case errors.Is(failure, process.ErrKilled) && timedOut && !r.greets(ctx):
		return answer{}, r.errorf("hung, and was ended after the time limit%s", r.lastWords())
	case failure != nil && ended(ctx):
		return answer{status: model.Stopped}, nil
	case failure != nil:
		return answer{}, r.errorf("failed (%v)%s", failure, r.lastWords())
	}
	a, err := r.answer(r)
	if errors.Is(err, os.ErrNotExist) {
		return a, r.errorf("wrote no solution%s", r.lastWords())
	}
	if err != nil {
		return a, r.errorf("wrote no usable solution (%v)%s", err, r.lastWords())
	}
	return a, nil
}

// greets tells a program that is slow from one that is broken. Its silence is
// not enough, since CBC holds back its log until it has a few pages.
func (r *run) greets(ctx context.Context) bool {
	if r.greeted {
		return true
	}
	ctx, cancel := context.WithTimeout(context.WithoutCancel(ctx), r.greetingLimit)
	defer cancel()
	job := process.Job{Path: r.path, Dir: r.dir, Args: []string{r.greeting}, Line: r.line}
	return job.Run(ctx) == nil && r.greeted
}

func (r *run) line(line string) {
	r.greeted = r.greeted || strings.Contains(line, r.banner)
	if !strings.HasPrefix(line, "Total time") && !strings.HasPrefix(line, "Time ") {
		r.lastLine = line
	}
	r.watch(r, line)
}

func (r *run) lastWords() string {
	if r.lastLine == "" {
		return ""
	}
	return fmt.Sprintf("; its last line was %s", textfile.Span{Text: r.lastLine})
}

// noteBound takes a bound from the log, less what rounding may have added.
func (r *run) noteBound(text string) {
	bound, err := strconv.ParseFloat(text, 64)
	if err != nil || !(math.Abs(bound) < 1e30) {
		return
	}
	mantissa, power, _ := strings.Cut(text, "e")
	_, decimals, _ := strings.Cut(mantissa, ".")
	exponent, _ := strconv.Atoi(power) // 0 where there is none
	r.bound = max(r.bound, bound-0.5*math.Pow10(exponent-len(decimals)))
}

// progress passes on the best objective and the count of nodes in the log.
func (r *run) progress(best, nodes string) {
	if r.options.Progress == nil {
		return
	}
	objective, err := strconv.ParseFloat(best, 64)
	if err != nil || !(math.Abs(objective) < 1e30) {
		objective = model.Inf()
	}
	count, _ := strconv.Atoi(nodes) // 0 where the log has none
	sign := solution.Sign(r.m)
	r.options.Progress(model.Progress{Best: sign * objective, Bound: sign * r.bound, Nodes: count, Elapsed: time.Since(r.start)})
}

func (r *run) readText(name string) (*textfile.File, error) {
	file, err := os.Open(filepath.Join(r.dir, name))
	if err != nil {
		return nil, err
	}
	text, err := textfile.Read(file, name)
	return text, errors.Join(err, file.Close())
}

func argument(x float64) string { return strconv.FormatFloat(x, 'g', -1, 64) }
