//go:build unix

package external

import (
	"context"
	"errors"
	"os"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"

	"lccc/backends/internal/modeltest"
	"lccc/compiler/model"
	"lccc/testdata/testenv"
)

// mock puts a script on the PATH in a program's place, and checks in the end
// that no temporary file and no process is left. Each process of the script
// holds a pipe open, which therefore reads as ended only when all are gone.
func mock(t *testing.T, name, script string) {
	bin, temporary := t.TempDir(), t.TempDir()
	pipe := filepath.Join(bin, "alive")
	script = "#!/bin/sh\nexec 9>'" + pipe + "'\n" + script + "\n"
	if err := errors.Join(syscall.Mkfifo(pipe, 0o600), os.WriteFile(filepath.Join(bin, name), []byte(script), 0o700)); err != nil {
		t.Fatal(err)
	}
	alive, err := syscall.Open(pipe, syscall.O_RDONLY|syscall.O_NONBLOCK|syscall.O_CLOEXEC, 0)
	if err != nil {
		t.Fatal(err)
	}
	t.Setenv("PATH", bin+":"+os.Getenv("PATH"))
	t.Setenv("TMPDIR", temporary)
	t.Cleanup(func() {
		if left, err := os.ReadDir(temporary); err != nil || len(left) > 0 {
			t.Errorf("left behind: %v, %v", left, err)
		}
		defer func() { _ = syscall.Close(alive) }()
		for range 10_000 {
			if _, err := syscall.Read(alive, make([]byte, 1)); err == nil {
				return
			}
			time.Sleep(10 * time.Millisecond)
		}
		t.Error("a process is left behind")
	})
}

func fails(t *testing.T, solver model.Solver, want string) {
	t.Helper()
	m := modeltest.New(modeltest.Int("x", 0, 9, 2)).Row("r", 3, model.Inf(), 1).Model
	s, err := solver.Solve(t.Context(), m, model.Options{})
	if _, ok := errors.AsType[*Error](err); !ok || s != nil || !strings.Contains(err.Error(), want) {
		t.Errorf("got %+v, %v, want an *Error with %s", s, err, want)
	}
}

func TestMissingProgram(t *testing.T) {
	t.Setenv("PATH", t.TempDir())
	fails(t, CBC{}, "coinor-cbc")
	fails(t, GLPSOL{}, "glpk-utils")
}

func TestFailingProgram(t *testing.T) {
	for name, solver := range map[string]model.Solver{"cbc": CBC{}, "glpsol": GLPSOL{}} {
		for script, want := range map[string]string{
			"echo out of memory >&2; exit 3":  `failed (exit status 3); its last line was "out of memory"`,
			"sleep 600 >&- 2>&- & kill -9 $$": "failed (signal: killed)",
			"echo + ; echo Cbc0010I":          "wrote no solution",
			"echo banana >solution.txt":       "wrote no usable solution",
			": >solution.txt":                 "wrote no usable solution",
		} {
			t.Run(name+"/"+script, func(t *testing.T) {
				mock(t, name, script)
				fails(t, solver, name+" "+want)
			})
		}
	}
}

func TestWrongAnswer(t *testing.T) {
	for lines, want := range map[string]string{
		`OPTIMAL\ns mip 1 1 o 4\nj 1 2`:   "row r comes to 2",
		`OPTIMAL\ns mip 1 1 o 7\nj 1 3.5`: "not a whole number",
		`OPTIMAL\ns mip 1 1 o 5\nj 1 3`:   "the objective is given as 5",
		`OPTIMAL\ns mip 1 1 o 6`:          "0 values for 1 variables",
		`UNBOUNDED\ns bas 1 1 f n 6`:      "which its bounds rule out",
		`UNDEFINED\ns mip 1 1 u 0`:        "gave up without a status",
	} {
		t.Run(want, func(t *testing.T) {
			mock(t, "glpsol", `printf 'c Status: `+lines+`\ne o f\n' >solution.txt`)
			fails(t, GLPSOL{}, want)
		})
	}
	t.Run("binary", func(t *testing.T) {
		mock(t, "cbc", "echo Optimal - objective value 6 >solution.txt; echo not a solution >solution.bin")
		fails(t, CBC{}, "wrong length")
	})
}

func TestSecondChanceWithoutPresolve(t *testing.T) {
	mock(t, "glpsol", `case "$*" in *--nointopt*) ;; *) exit 1;; esac; printf 'c Status: OPTIMAL\ns mip 1 1 o 6\nj 1 3\ne o f\n' >solution.txt`)
	s, err := GLPSOL{}.Solve(t.Context(), modeltest.New(modeltest.Int("x", 3, 9, 2)).Model, model.Options{})
	if err != nil || s.Objective != 6 {
		t.Errorf("got %+v, %v", s, err)
	}
}

// outOfTime is a context whose deadline passes when it is cancelled.
type outOfTime struct{ context.Context }

func (c outOfTime) Err() error {
	if c.Context.Err() != nil {
		return context.DeadlineExceeded
	}
	return nil
}

// solveUntilProgress lets the time run out as soon as the program reports progress.
func solveUntilProgress(t *testing.T, p program) (*model.Solution, error) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	return solve(outOfTime{ctx}, p, marketSplit(), model.Options{Progress: func(model.Progress) { cancel() }})
}

const glpsolProgress = "echo '+ 1: mip = not found yet >= -1.001e+03 (1; 0)'"

func TestHangingProgram(t *testing.T) {
	mock(t, "cbc", "trap '' INT TERM; echo Cbc0010I After 0 nodes, 1 on tree, 1e+50 best solution, best possible -1001; sleep 600; sleep 600")
	p := cbcProgram()
	p.grace, p.greetingLimit = 0, 0
	s, err := solveUntilProgress(t, p)
	if _, ok := errors.AsType[*Error](err); !ok || !strings.Contains(err.Error(), "cbc hung") {
		t.Errorf("got %+v, %v", s, err)
	}
}

func TestSlowProgramIsStopped(t *testing.T) {
	mock(t, "glpsol", `[ "$1" = --version ] && echo GLPK LP/MIP Solver && exit; `+glpsolProgress+"; sleep 600")
	p := patient(glpsolProgram())
	p.grace = 0
	if s, err := solveUntilProgress(t, p); err != nil || s.Status != model.Stopped {
		t.Errorf("got %+v, %v", s, err)
	}
}

func TestCancelEndsTheProgram(t *testing.T) {
	mock(t, "glpsol", glpsolProgress+"; sleep 600; sleep 600")
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	s, err := GLPSOL{}.Solve(ctx, marketSplit(), model.Options{Progress: func(model.Progress) { cancel() }})
	if err != nil || s.Status != model.Stopped || s.Values != nil || s.Bound != 1001.5 {
		t.Errorf("got %+v, %v", s, err)
	}
}

func TestCancelKeepsTheBestPlanOfCBC(t *testing.T) {
	testenv.Need(t, "cbc")
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	m := marketSplit()
	s, err := solve(ctx, patient(cbcProgram()), m, model.Options{Progress: func(p model.Progress) {
		if p.Best > 0 {
			cancel()
		}
	}})
	holdsPlan(t, m, s, err, model.Stopped)
}
