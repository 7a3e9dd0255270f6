package external

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"lccc/backends/internal/modeltest"
	"lccc/backends/lp"
	"lccc/backends/mps"
	"lccc/compiler/model"
)

func TestReadWhatProgramsWrite(t *testing.T) {
	formats := []struct {
		writer     model.Writer
		file, flag string
	}{{mps.Free{}, "m.mps", "--freemps"}, {mps.Fixed{}, "m.mps", "--mps"}, {lp.Format{}, "m.lp", "--lp"}}
	for _, f := range formats {
		for _, command := range []string{
			"cbc " + f.file + " solve solution out",
			"cbc " + f.file + " solve printingOptions all solution out",
			"glpsol --nopresol " + f.flag + " " + f.file + " -w out",
			"glpsol --nopresol " + f.flag + " " + f.file + " -o out",
		} {
			for _, c := range modeltest.Awkward() {
				t.Run(fmt.Sprintf("%T/%s/%s", f.writer, command, c.Name), func(t *testing.T) {
					text := modeltest.Output(t, f.file, modeltest.Text(t, f.writer, c.Model), command, "out")
					s, err := ReadSolution(strings.NewReader(text), "f", c.Model)
					if err != nil || s.Status != c.Status || c.Status == model.Optimal && !modeltest.Near(s.Objective, c.Optimum, 1e-5) {
						t.Errorf("got %+v, %v from\n%s", s, err, text)
					}
				})
			}
		}
	}
}

// small has its optimum, 21, at 2, 1/3 and 0.
func small() *model.Model {
	return modeltest.New(modeltest.Int("fönster_öst", 0, 5, 4), modeltest.Var("heat", 0, model.Inf(), 9), modeltest.Var("idle", 0, 1, 1)).
		Row("need", 7, model.Inf(), 3, 3).Plus(10).Model
}

const (
	highsRaw = "Model status\nOptimal\n\n# Primal solution values\nFeasible\nObjective 21\n# Columns 4\n" +
		"fonster_ost 2\nheat 0.3333333333333\nidle 0\nconstant 1\n# Rows 1\nneed 7\n\n# Dual solution values\nNone\n"
	highsSparse = "Model status\nOptimal\n\n# Primal solution values\nFeasible\nObjective 21\n# Columns -3\n" +
		"fonster_ost 2 0\nheat 0.3333333333333 1\nconstant 1 3\n"
	highsPretty = `Columns
    Index Status        Lower        Upper       Primal         Dual  Type        Name
        0                   0            5            2               Integer     fonste#1
        1     BS            0          inf     0.333333           -0  Continuous  heat
        2                   0            1            0               Continuous  idle
        3                   1            1            1               Continuous  constant
Rows
    Index Status        Lower        Upper       Primal         Dual  Name
        0                   7          inf            7               need

Model status: Optimal

Objective value: 21
`
	highsAsGLPK = "c Problem:    m\nc Status:     INTEGER EMPTY\nc Objective:  obj = inf (MINimum)\nc\ns mip 1 4 n inf\n"
	gurobiSol   = "# Solution for model obj\n# Objective value = 2.1e+01\nfonster_ost 1.9999999999\nheat 0.33333333333333331\nidle -0\nconstant 1\n"
	gurobiJSON  = `{"SolutionInfo": {"Status": 2, "ObjVal": "21", "ObjBound": 20.999, "SolCount": 2},
"Vars": [{"VarName": "fonster_ost", "X": 2}, {"VarName": "heat", "X": "3.3333333333333331e-01"}, {"VarName": "constant", "X": 1}]}`
	scip = "solution status: optimal solution found\nobjective value:      21\n" +
		"fonster_ost    2 \t(obj:4)\nheat    0.333333333333333 \t(obj:9)\nconstant    1 \t(obj:10)\n"
	cbc = "Optimal - objective value 21.00000000\n      0 fonster_ost   2   -5\n      1 heat   0.33333333   0\n      3 constant   1   10\n"
)

func with(text, old, replacement string) string { return strings.Replace(text, old, replacement, 1) }

func TestReadPlans(t *testing.T) {
	unknown := -model.Inf()
	for _, c := range []struct {
		text   string
		status model.Status
		bound  float64
	}{
		{highsRaw, model.Optimal, unknown},
		{"\uFEFF" + strings.ReplaceAll(highsRaw, "\n", "\r\n"), model.Optimal, unknown},
		{highsSparse, model.Optimal, unknown},
		{highsPretty, model.Optimal, unknown},
		{gurobiSol, model.Feasible, unknown},
		{with(gurobiSol, "fonster_ost", "fönster_öst"), model.Feasible, unknown},
		{gurobiJSON, model.Optimal, 20.999},
		{scip, model.Optimal, 21},
		{with(scip, "solution status: optimal solution found\n", ""), model.Feasible, unknown},
		{cbc, model.Optimal, 21},
		{with(cbc, "Optimal", "Optimal (within gap tolerance)"), model.Optimal, unknown},
		{with(highsRaw, "Optimal", "Time limit reached"), model.Stopped, unknown},
		{with(highsPretty, "Optimal", "Interrupted by user"), model.Stopped, unknown},
		{with(gurobiJSON, `"Status": 2`, `"Status": 9`), model.Stopped, 20.999},
		{with(scip, "optimal solution found", "gap limit reached"), model.Stopped, unknown},
		{with(cbc, "Optimal", "Stopped on time"), model.Stopped, unknown},
	} {
		s, err := ReadSolution(strings.NewReader(c.text), "f", small())
		near := func(a, b float64) bool {
			return a == b && math.Signbit(a) == math.Signbit(b) || b != 0 && math.Abs(a-b) < 1e-5
		}
		if err != nil || s.Status != c.status || !slices.EqualFunc(s.Values, []float64{2, 1.0 / 3, 0}, near) || s.Values[0] != 2 ||
			!near(s.Objective, 21) || !near(s.Bound, c.bound) {
			t.Errorf("got %+v, %v from\n%s", s, err, c.text)
		}
	}
}

func TestReadNoPlan(t *testing.T) {
	const none = "\n\n# Primal solution values\nNone\n"
	for text, want := range map[string]model.Status{
		"Model status\nInfeasible" + none:                                        model.Infeasible,
		"Model status\nPrimal infeasible or unbounded" + none:                    model.Infeasible,
		"Model status\nTime limit reached" + none:                                model.Stopped,
		with(highsRaw, "Optimal", "Unbounded"):                                   model.Unbounded,
		"Columns\n 0 0 inf heat\nModel status: Infeasible\nObjective value: inf": model.Infeasible,
		highsAsGLPK: model.Infeasible,
		with(highsAsGLPK, "INTEGER EMPTY", "UNBOUNDED"):                                 model.Unbounded,
		"Problem:\nStatus:     INFEASIBLE (FINAL)\nObjective:  obj = 0 (MINimum)\n":     model.Infeasible,
		"solution status: infeasible\nno solution available\n":                          model.Infeasible,
		"solution status: unbounded\nobjective value: -infinity\nheat +infinity":        model.Unbounded,
		`{"SolutionInfo": {"Status": 3}}`:                                               model.Infeasible,
		`{"SolutionInfo": {"Status": 9, "ObjVal": 1e100, "SolCount": 0}}`:               model.Stopped,
		with(cbc, "Optimal", "Stopped on time (no integer solution - continuous used)"): model.Stopped,
	} {
		if s, err := ReadSolution(strings.NewReader(text), "f", small()); err != nil || s.Status != want || s.Values != nil {
			t.Errorf("got %+v, %v from\n%s", s, err, text)
		}
	}
}

func TestReadErrors(t *testing.T) {
	for text, want := range map[string]string{
		"\n":                      "f:1:1: the file is empty",
		"NAME model FREE\nROWS\n": "f:1:1: expected a solution file",
		"{\n]":                    "f:2:1: this is not JSON",
		`{"status": "optimal"}`:   "f:1:1: expected a JSON solution of Gurobi",
		"solution status: optimal solution found":       "f:1:1: the file says optimal, but holds no feasible values",
		with(highsRaw, "Optimal", "Solve error"):        `f:2:1: the solver gave no answer: its status is "Solve error"`,
		with(highsAsGLPK, "EMPTY", "OPTIMAL"):           "f:5:16: the file ends before its last line",
		with(highsAsGLPK, "INTEGER EMPTY", "UNDEFINED"): "f:2:15: the solver found no solution",
		with(highsRaw, "idle", "oil"):                   `f:10:1: the model has no column "oil"`,
		with(highsPretty, "idle", "oil"):                `f:5:83: the model has no column "oil"`,
		with(gurobiJSON, "heat", "oil"):                 `f:2:47: the model has no column "oil"`,
		with(highsRaw, "idle", "heat"):                  `f:10:1: a second value for "heat"`,
		with(highsRaw, "idle 0", "idle nan"):            "f:10:6: expected a number",
		with(highsRaw, "21", "21.001"):                  "f:6:11: the objective is given as 21.001, but at these values it is 21",
		with(highsRaw, "21", "-21"):                     "f:6:11: the objective is given as -21",
		highsRaw[:strings.Index(highsRaw, "idle")]:      "f:9:21: the file ends before its last column",
		with(gurobiSol, "idle -0\n", ""):                `f:5:11: there is no value for "idle"`,
		cbc[:strings.Index(cbc, "      1")]:             "f:1:27: the objective is given as 21, but at these values it is 18",
		"fonster_ost 2\nheat 0.333\nidle 0\n":           "f:1:1: the values do not fit the model: row need comes to 6.999",
		"fonster_ost 2.4\nheat 0\nidle 0\n":             "f:1:1: the values do not fit the model: fönster_öst is 2.4, not a whole number",
	} {
		if _, err := ReadSolution(strings.NewReader(text), "f", small()); err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("got  %v\nwant %s", err, want)
		}
	}
}

func TestUndecidedIsNotGuessed(t *testing.T) {
	m := small()
	m.Maximize = true
	if s, err := ReadSolution(strings.NewReader("solution status: infeasible or unbounded"), "f", m); err == nil {
		t.Errorf("got %+v", s)
	}
}

func TestAlmostOffSwitchIsRefused(t *testing.T) {
	m := modeltest.New(modeltest.Int("built", 0, 1, 5e4), modeltest.Var("size", 0, 1e7, 1)).Row("needs", 0, model.Inf(), 1e7, -1).Model
	if s, err := ReadSolution(strings.NewReader("built 0.000005\nsize 50\n"), "f", m); err == nil {
		t.Errorf("got %+v", s)
	}
}

func TestRoundingInALongRowIsAllowed(t *testing.T) {
	b, text := modeltest.New(), "Columns\n"
	for j := range 3000 {
		b.AddVar(modeltest.Var(fmt.Sprint("x", j), 0, 1, 1))
		text += fmt.Sprintf(" %d 0 1 0.333333 x%d\n", j, j)
	}
	m := b.Row("total", 1000, 1000, slices.Repeat([]float64{1}, 3000)...).Model
	if _, err := ReadSolution(strings.NewReader(text+"Model status: Optimal\nObjective value: 1000\n"), "f", m); err != nil {
		t.Error(err)
	}
}

func FuzzReadSolution(f *testing.F) {
	const glpkRaw = "c Problem:\nc Status: INTEGER OPTIMAL\ns mip 1 3 o 22\nj 1 3\nj 2 0\nj 3 0\ne o f\n"
	const glpkReport = "Problem:\nStatus: OPTIMAL\nObjective: obj = 22 (MINimum)\n No. Column name\n 1 fonster_ost\n * 3\n 2 heat NL 0\n 3 idle 0\nEnd of output"
	for _, text := range []string{highsRaw, highsSparse, highsPretty, gurobiSol, gurobiJSON, scip, cbc, glpkRaw, glpkReport} {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		m := small()
		s, err := ReadSolution(strings.NewReader(text), "f", m)
		if err != nil {
			modeltest.Placed(t, err)
		} else if s.Values != nil || s.Status == model.Optimal {
			if err := m.Check(s.Values, 2e-5); err != nil || s.Bound > s.Objective {
				t.Fatalf("accepted %+v: %v", s, err)
			}
		}
	})
}
