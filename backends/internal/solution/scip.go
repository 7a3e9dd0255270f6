package solution

import (
	"strings"

	"lccc/compiler/model"
)

const (
	scipStatus    = "solution status:"
	scipObjective = "objective value:"
	scipNone      = "no solution available"
)

// scip reads what SCIP writes. Its shell gives the status; its library does not:
//
//	solution status: optimal solution found
//	objective value:                    12.5
//	x                                    2.5 	(obj:5)
func (c *claim) scip() error {
	c.omitsZeros, c.proved = true, true
	c.status = model.Feasible // until a status line says more
	for line := range c.Lines {
		var err error
		if status, found := after(line, scipStatus); found {
			err = c.scipStatus(status)
		} else if objective, found := after(line, scipObjective); found {
			c.objective, c.hasValues = objective, true
		} else if line.Text != scipNone {
			err = c.scipValue(line)
		} else if c.status == model.Feasible {
			err = c.noAnswer(line)
		}
		if err != nil || c.status == model.Unbounded { // whose values may be infinite
			return err
		}
	}
	return nil
}

func (c *claim) scipValue(line span) error {
	words := line.Words(nil)
	if len(words) == 2 || len(words) > 2 && strings.HasPrefix(words[2].Text, "(obj:") {
		return c.add(words[0], words[1])
	}
	return c.notAValue(line)
}

func (c *claim) scipStatus(text span) error {
	switch status := text.Text; {
	case status == "optimal solution found":
		c.status = model.Optimal
	case status == "infeasible":
		c.status = model.Infeasible
	case status == "unbounded":
		c.status = model.Unbounded
	case status == "infeasible or unbounded":
		c.status = Undecided
	case strings.HasSuffix(status, " reached") || status == "user interrupt" || strings.HasPrefix(status, "termination signal"):
		c.status = model.Stopped
	default:
		return c.noAnswer(text)
	}
	return nil
}
