package solution

import (
	"encoding/json"
	"errors"
	"strings"

	"lccc/compiler/model"
)

func (c *claim) isPair(line span) bool {
	words := line.Words(nil)
	if len(words) != 2 {
		return false
	}
	_, err := c.Number(words[1])
	return err == nil
}

// gurobi reads a .sol file, which has every column and no status:
//
//	# Objective value = 12.5
//	x 2.5
func (c *claim) gurobi() error {
	c.status, c.hasValues = model.Feasible, true
	for line := range c.Lines {
		if objective, found := after(line, "# Objective value ="); found {
			c.objective = objective
		}
		words := line.Words(nil)
		if words[0].Text[0] == '#' {
			continue
		}
		if len(words) != 2 {
			return c.notAValue(line)
		}
		if err := c.add(words[0], words[1]); err != nil {
			return err
		}
	}
	return nil
}

// gurobiFile is Gurobi's JSON solution. Some versions quote its numbers.
type gurobiFile struct {
	SolutionInfo *struct {
		Status                     json.Number
		ObjVal, ObjBound, SolCount json.Number
	}
	Vars []struct {
		VarName string
		X       json.Number
	}
}

func (c *claim) gurobiJSON() error {
	var file gurobiFile
	if err := json.Unmarshal([]byte(c.Text), &file); err != nil {
		if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
			return c.Errorf(max(0, int(syntax.Offset)-1), "this is not JSON: %v", err)
		}
		file.SolutionInfo = nil
	}
	info := file.SolutionInfo
	if info == nil {
		return c.Errorf(c.statusAt, "expected a JSON solution of Gurobi, with SolutionInfo and Vars")
	}
	c.omitsZeros = true
	c.hasValues = info.ObjVal != "" && info.SolCount != "0"
	c.objective, c.bound = c.field("ObjVal", info.ObjVal), c.field("ObjBound", info.ObjBound)
	at := 0
	for _, v := range file.Vars {
		if ahead := strings.Index(c.Text[at+1:], `"VarName"`); ahead >= 0 {
			at += 1 + ahead
		} else {
			at = len(c.Text) - 1
		}
		if err := c.add(span{Text: v.VarName, At: at}, span{Text: string(v.X), At: at}); err != nil {
			return err
		}
	}
	return c.gurobiStatus(c.field("Status", info.Status))
}

// field places a number at its key.
func (c *claim) field(key string, number json.Number) span {
	return span{Text: string(number), At: max(0, strings.Index(c.Text, `"`+key+`"`))}
}

func (c *claim) gurobiStatus(code span) error {
	c.statusAt = code.At
	switch code.Text {
	case "2":
		c.status = model.Optimal
	case "3":
		c.status = model.Infeasible
	case "4":
		c.status = Undecided
	case "5":
		c.status = model.Unbounded
	case "6", "7", "8", "9", "10", "11", "13", "15", "16", "17": // limits, an interrupt, suboptimal
		c.status = model.Stopped
	default:
		return c.noAnswer(code)
	}
	return nil
}
