package solution

import (
	"strconv"
	"strings"

	"lccc/backends/internal/textfile"
	"lccc/compiler/model"
)

// GLPK is what glpsol --write says.
type GLPK struct {
	Status    model.Status // empty where the file leaves it undefined
	Values    []float64    // by position; nil unless feasible
	Objective float64
}

// ParseGLPK reads the file of glpsol --write, without judging it.
func ParseGLPK(file *textfile.File) (result GLPK, err error) {
	c := &claim{File: file}
	if err := c.glpkLines(); err != nil {
		return result, err
	}
	result.Status = c.status
	if !c.hasValues {
		return result, nil
	}
	for _, e := range c.entries {
		result.Values = append(result.Values, e.value)
	}
	result.Objective, err = c.Number(c.objective)
	return result, err
}

func (c *claim) glpkRaw() error {
	if err := c.glpkLines(); err != nil {
		return err
	}
	return c.glpkDefined()
}

func (c *claim) glpkDefined() error {
	if c.status == "" {
		return c.Errorf(c.statusAt, "the solver found no solution, and only its log says why")
	}
	return nil
}

// glpkLines reads the file of glpsol --write, which has no names:
//
//	c Status:     INTEGER OPTIMAL
//	s mip 3 1 o 12.5
//	j 1 2.5
//	e o f
func (c *claim) glpkLines() error {
	c.byPosition = true
	valueAt := 0
	for line := range c.Lines {
		if status, found := after(line, "c Status:"); found {
			c.glpkStatus(status)
		}
		switch words := line.Words(nil); {
		case words[0].Text == "c" || words[0].Text == "i":
		case words[0].Text == "e" && valueAt > 0:
			return nil
		case words[0].Text == "s" && len(words) >= 6:
			c.objective, valueAt = words[len(words)-1], 2
			if words[1].Text == "bas" {
				valueAt = 3 // after the column's place in the basis
			}
		case words[0].Text == "j" && valueAt > 0 && len(words) > valueAt && words[1].Text == strconv.Itoa(len(c.entries)+1):
			if err := c.add(words[1], words[valueAt]); err != nil {
				return err
			}
		default:
			return c.notAValue(line)
		}
	}
	return c.glpkEnd(`its last line, "e o f"`)
}

// glpkEnd judges a file that lacks its last part. HiGHS, writing in GLPK's
// styles, stops after the status when it has no values.
func (c *claim) glpkEnd(missing string) error {
	if c.objective.Text != "" && !c.hasValues && len(c.entries) == 0 {
		return nil
	}
	return c.cutShort(missing)
}

func (c *claim) glpkStatus(text span) {
	c.statusAt = text.At
	switch text.Text {
	case "OPTIMAL", "INTEGER OPTIMAL":
		c.status, c.hasValues, c.proved = model.Optimal, true, true
	case "FEASIBLE", "INTEGER NON-OPTIMAL":
		c.status, c.hasValues = model.Stopped, true
	case "INFEASIBLE (INTERMEDIATE)":
		c.status = model.Stopped
	case "INFEASIBLE (FINAL)", "INTEGER EMPTY":
		c.status = model.Infeasible
	case "UNBOUNDED":
		c.status = model.Unbounded
	}
}

// glpkReport reads the report of glpsol --output. A long name pushes the rest
// of its line onto the next, and a mark may come before the value:
//
//	Status:     INTEGER OPTIMAL
//	Objective:  obj = 12.5 (MINimum)
//	   No. Column name       Activity     Lower bound   Upper bound
//	------ ------------    ------------- ------------- -------------
//	     1 x            *              2             0            10
func (c *claim) glpkReport() error {
	c.digits = 6
	inColumns := false
	var cells []span
	for line := range c.Lines {
		words := line.Words(nil)
		if status, found := after(line, "Status:"); found {
			c.glpkStatus(status)
		}
		switch {
		case words[0].Text == "Objective:" && len(words) > 2:
			c.objective = words[len(words)-2]
		case !inColumns:
			inColumns = strings.Contains(line.Text, "No. Column name")
		case line.Text[0] == '-':
		case strings.HasSuffix(line.Text, "conditions:") || line.Text == "End of output":
			return c.glpkDefined()
		case len(words) == 2 && cells == nil:
			cells = words
		default:
			if err := c.glpkReportValue(line, append(cells, words...)); err != nil {
				return err
			}
			cells = nil
		}
	}
	if err := c.glpkEnd("its last column"); err != nil {
		return err
	}
	return c.glpkDefined()
}

func (c *claim) glpkReportValue(line span, cells []span) error {
	valueAt := 2
	if len(cells) > valueAt && strings.ContainsAny(cells[valueAt].Text[:1], "*BN") {
		valueAt++
	}
	if len(cells) <= valueAt {
		return c.notAValue(line)
	}
	return c.add(cells[1], cells[valueAt])
}
