package external

import (
	"context"
	"errors"
	"math"
	"strconv"
	"strings"
	"time"

	"lccc/backends/internal/solution"
	"lccc/compiler/model"
)

// GLPSOL solves with GLPK's program glpsol. It keeps the best solution at a
// deadline, which it knows to the nearest second, but not when cancelled.
type GLPSOL struct{}

// Solve runs glpsol. A failure of the program is an [*Error].
func (GLPSOL) Solve(ctx context.Context, m *model.Model, options model.Options) (*model.Solution, error) {
	return solve(ctx, glpsolProgram(), m, options)
}

func glpsolProgram() program {
	return program{
		name: "glpsol", debianPackage: "glpk-utils", banner: "GLPK LP/MIP Solver", greeting: "--version",
		arguments: glpsolArguments, watch: watchGLPSOL, answer: glpsolAnswer, grace: patience, greetingLimit: patience,
	}
}

func glpsolArguments(gap float64, limit time.Duration, presolve bool) []string {
	args := []string{"--freemps", modelFile, "--write", solutionFile, "--mipgap", argument(gap)}
	if !presolve {
		args = append(args, "--nopresol", "--nointopt")
	}
	if limit > 0 {
		const longest = math.MaxInt32 / 1000 // it counts milliseconds
		seconds := min(max(math.Round(limit.Seconds()), 1), longest)
		args = append(args, "--tmlim", strconv.Itoa(int(seconds)))
	}
	return args
}

// watchGLPSOL notes why the search ended, which the solution file leaves out,
// and reads lines like this:
//
//	"+ 45064: mip =   1.400000000e+03 >=   1.000000000e+03  28.6% (6922; 4490)"
func watchGLPSOL(r *run, line string) {
	switch {
	case strings.Contains(line, "HAS NO DUAL FEASIBLE") || strings.Contains(line, "HAS UNBOUNDED"):
		r.verdict = solution.Undecided
	case strings.Contains(line, "HAS NO") && strings.Contains(line, "FEASIBLE SOLUTION"):
		r.verdict = model.Infeasible
	case strings.Contains(line, "TIME LIMIT EXCEEDED"):
		r.verdict = model.Stopped
	case strings.Contains(line, "MIP GAP TOLERANCE REACHED"):
		r.verdict = model.Optimal
	case line[0] == '+':
		left, right, _ := strings.Cut(line, ">=")
		if before, after := strings.Fields(left), strings.Fields(right); len(after) > 1 {
			r.noteBound(after[0])
			r.progress(before[len(before)-1], strings.TrimSuffix(after[len(after)-1], ")"))
		}
	}
}

func glpsolAnswer(r *run) (answer, error) {
	text, err := r.readText(solutionFile)
	if err != nil {
		return answer{}, err
	}
	file, err := solution.ParseGLPK(text)
	if err != nil {
		return answer{}, err
	}
	a := answer{status: file.Status, values: file.Values, objective: file.Objective, proved: file.Status == model.Optimal}
	if a.status == "" || a.status == model.Stopped {
		a.status = r.verdict
	}
	if a.status == "" {
		return a, errors.New("it gave up without a status")
	}
	return a, nil
}
