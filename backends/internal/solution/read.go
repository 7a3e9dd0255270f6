package solution

import (
	"io"
	"math"
	"slices"
	"strings"

	"lccc/backends/internal/names"
	"lccc/backends/internal/portable"
	"lccc/backends/internal/textfile"
	"lccc/compiler/model"
)

type span = textfile.Span

// claim is what a file says, before it is held against the model.
type claim struct {
	*textfile.File
	status   model.Status
	statusAt int
	proved   bool // optimal with no gap, even where there are integers

	hasValues  bool // and they are offered as feasible
	entries    []entry
	digits     int
	omitsZeros bool
	byPosition bool // the entries are the columns in order, and have no names

	objective, bound span // empty where not stated
}

type entry struct {
	name  span
	value float64
}

func (c *claim) add(name, number span) error {
	if err := c.WithinLimit(name.At, len(c.entries)); err != nil {
		return err
	}
	value, err := c.Number(number)
	c.entries = append(c.entries, entry{name, value})
	return err
}

// Read reads a solution of a model, in whichever format the file has.
func Read(r io.Reader, name string, m *model.Model) (*model.Solution, error) {
	if err := m.Validate(); err != nil {
		return nil, err
	}
	file, err := textfile.Read(r, name)
	if err != nil {
		return nil, err
	}
	c := &claim{File: file, digits: FullDigits}
	if err := c.parse(); err != nil {
		return nil, err
	}
	if c.status == Undecided {
		if MayBeUnbounded(m) {
			return nil, c.Errorf(c.statusAt, "the solver could not tell infeasible from unbounded; run it again without presolve")
		}
		c.status = model.Infeasible
	}
	if c.status == model.Optimal && !c.hasValues {
		return nil, c.Errorf(c.statusAt, "the file says optimal, but holds no feasible values")
	}
	return c.underAnyNames(m)
}

// underAnyNames tries each naming of the columns. If none works, the error is
// that of the naming which knows the most of the file's names.
func (c *claim) underAnyNames(m *model.Model) (*model.Solution, error) {
	var likeliest error
	most := -1
	for _, naming := range namings(m) {
		values, known, err := c.values(naming)
		var s *model.Solution
		if err == nil {
			s, err = c.solution(m, values)
		}
		if err == nil {
			return s, nil
		}
		if known > most {
			likeliest, most = err, known
		}
	}
	return nil, likeliest
}

// namings lists the names that the columns may have had: in free MPS and LP,
// in fixed MPS, and in the file that the model itself came from. Each ends
// with the column for the constant.
func namings(m *model.Model) [3][]string {
	vars := append(slices.Clip(m.Vars), portable.Constant(m))
	long := names.Long(len(vars), func(j int) *model.Label { return &vars[j].Label })
	short := names.Short(long)
	var all [3][]string
	for j := range vars {
		all[0] = append(all[0], string(long.At(j)))
		all[1] = append(all[1], string(short.At(j)))
		all[2] = append(all[2], vars[j].String())
	}
	return all
}

const otherModel = "; is this the solution of another model?"

// values puts the entries in the model's order, and counts those that it could.
func (c *claim) values(naming []string) (values []float64, known int, err error) {
	position := make(map[string]int, len(naming))
	for j, name := range slices.Backward(naming) {
		position[name] = j
	}
	own := len(naming) - 1
	values, given := make([]float64, len(naming)), make([]bool, len(naming))
	for k, e := range c.entries {
		j, found := position[e.name.Text]
		if c.byPosition {
			j, found = k, k < len(naming)
		}
		switch {
		case !found || j == own && c.hasValues && math.Abs(e.value-1) > tolerance:
			return nil, k, c.Errorf(e.name.At, "the model has no column %s"+otherModel, e.name)
		case given[j]:
			return nil, k, c.Errorf(e.name.At, "a second value for %s", e.name)
		}
		values[j], given[j] = e.value, true
	}
	if j := slices.Index(given[:own], false); j >= 0 && c.hasValues && !c.omitsZeros {
		return nil, len(c.entries), c.Errorf(c.End(), "there is no value for %q; is the file cut short, or for another model?", naming[j])
	}
	return values[:own], len(c.entries), nil
}

func (c *claim) solution(m *model.Model, values []float64) (*model.Solution, error) {
	if !c.hasValues || c.status == model.Infeasible || c.status == model.Unbounded {
		return Without(m, c.status), nil
	}
	sign, err := c.objectiveSign(m, values)
	if err != nil {
		return nil, err
	}
	s, err := Accept(m, c.status, values, c.digits)
	if err != nil {
		return nil, c.Errorf(c.statusAt, "the values do not fit the model: %v"+otherModel, err)
	}
	linear := !slices.ContainsFunc(m.Vars, func(v model.Variable) bool { return v.Integer })
	if c.status == model.Optimal && (c.proved || linear) {
		s.Bound = s.Objective
	} else if c.bound.Text != "" && sign != 0 {
		bound, err := c.Bound(c.bound)
		if err != nil {
			return nil, err
		}
		Tighten(m, s, sign*bound)
	}
	return s, nil
}

// objectiveSign checks the stated objective. The sign is -1 where the solver
// saw negated costs, as MPS has for a maximum, and 0 where we cannot tell.
func (c *claim) objectiveSign(m *model.Model, values []float64) (float64, error) {
	if c.objective.Text == "" {
		return 0, nil
	}
	stated, err := c.Number(c.objective)
	if err != nil {
		return 0, err
	}
	err = CheckObjective(m, values, c.digits, stated)
	negated := m.Maximize && CheckObjective(m, values, c.digits, -stated) == nil
	switch {
	case err != nil && !negated:
		return 0, c.Errorf(c.objective.At, "%v; is the file cut short, or for another model?", err)
	case err != nil:
		return -1, nil
	case negated:
		return 0, nil
	}
	return 1, nil
}

// parse knows each format by its first line.
func (c *claim) parse() error {
	var first span
	for first = range c.Lines {
		break
	}
	c.statusAt = first.At
	text := strings.TrimSpace(first.Text)
	switch {
	case text == "":
		return c.Errorf(0, "the file is empty")
	case text == "Model status":
		return c.highsRaw()
	case text == "Columns":
		return c.highsPretty()
	case strings.Contains(text, cbcObjective):
		return c.cbc()
	case strings.HasPrefix(text, scipStatus) || strings.HasPrefix(text, scipObjective) || text == scipNone:
		return c.scip()
	case strings.HasPrefix(text, "c Problem:"):
		return c.glpkRaw()
	case strings.HasPrefix(text, "Problem:"):
		return c.glpkReport()
	case text[0] == '{':
		return c.gurobiJSON()
	case text[0] == '#' || c.isPair(first):
		return c.gurobi()
	}
	return c.Errorf(first.At, "expected a solution file of HiGHS, Gurobi, SCIP, CBC or GLPK, found %s", first)
}

// after returns what follows a prefix, if the line starts with it.
func after(line span, prefix string) (span, bool) {
	if !strings.HasPrefix(line.Text, prefix) {
		return span{}, false
	}
	return line.Cut(len(prefix), len(line.Text)), true
}

func (c *claim) cutShort(missing string) error {
	return c.Errorf(c.End(), "the file ends before %s, so it may have been cut short", missing)
}

func (c *claim) notAValue(line span) error {
	return c.Errorf(line.At, "expected a column and its value, found %s", line)
}

func (c *claim) noAnswer(status span) error {
	return c.Errorf(status.At, "the solver gave no answer: its status is %s", status)
}
