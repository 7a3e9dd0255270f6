package solution

import (
	"strings"

	"lccc/compiler/model"
)

const cbcObjective = " - objective value"

// CBCStatus reads the first line of CBC's solution file. What follows it is a
// plan only if feasible is true; proved means that no gap is left.
func CBCStatus(line string) (status model.Status, feasible, proved bool) {
	text, _, found := strings.Cut(line, cbcObjective)
	switch {
	case !found:
	case strings.HasPrefix(text, "Optimal"):
		return model.Optimal, true, text == "Optimal"
	case text == "Infeasible" || text == "Integer infeasible":
		return model.Infeasible, false, false
	case text == "Unbounded":
		return model.Unbounded, false, false
	case strings.HasPrefix(text, "Stopped"):
		return model.Stopped, !strings.Contains(text, "no integer solution"), false
	}
	return "", false, false
}

// cbc reads what CBC's command "solution" writes. Rows may come first, and
// ** marks a value outside its bounds:
//
//	Optimal - objective value 12.50000000
//	      0 x                 2.5                       5
func (c *claim) cbc() error {
	c.digits, c.omitsZeros = 8, true
	for line := range c.Lines {
		if c.status == "" {
			header, _, _ := strings.Cut(line.Text, cbcObjective)
			c.objective, _ = after(line, header+cbcObjective)
			if c.status, c.hasValues, c.proved = CBCStatus(line.Text); c.status == "" {
				return c.noAnswer(span{Text: header, At: line.At})
			}
			continue
		}
		if marked, found := after(line.Cut(0, len(line.Text)), "**"); found {
			line = marked
		}
		words := line.Words(nil)
		if len(words) != 4 {
			return c.notAValue(line)
		}
		if words[0].Text == "0" {
			c.entries = nil // any lines so far were rows
		}
		if err := c.add(words[1], words[2]); err != nil {
			return err
		}
	}
	return nil
}
