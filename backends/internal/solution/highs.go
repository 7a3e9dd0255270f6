package solution

import (
	"strconv"
	"strings"

	"lccc/compiler/model"
)

// highsRaw reads the default style of HiGHS, and its sparse one, which has a
// negative count and ends each line with the column's position:
//
//	Model status
//	Optimal
//	# Primal solution values
//	Feasible
//	Objective 12.5
//	# Columns 1
//	x 2.5
func (c *claim) highsRaw() error {
	c.digits = 13
	number, left := 0, -1
	for line := range c.Lines {
		var err error
		number++
		count, isCount := after(line, "# Columns")
		objective, isObjective := after(line, "Objective ")
		switch {
		case number == 2:
			err = c.highsStatus(line)
		case left > 0:
			left--
			err = c.highsValue(line)
		case line.Text == "None":
			return nil
		case line.Text == "Feasible":
			c.hasValues = true
		case isObjective:
			c.objective = objective
		case isCount:
			left, err = c.highsCount(count)
		}
		if err != nil || left == 0 {
			return err
		}
	}
	return c.cutShort("its last column")
}

func (c *claim) highsCount(text span) (int, error) {
	digits, sparse := strings.CutPrefix(text.Text, "-")
	count, err := strconv.Atoi(digits)
	if err != nil || count < 0 {
		return 0, c.Errorf(text.At, "expected the number of columns, found %s", text)
	}
	c.omitsZeros = sparse || count == 0
	return count, nil
}

func (c *claim) highsValue(line span) error {
	words := line.Words(nil)
	if len(words) == 2 || len(words) == 3 && c.omitsZeros {
		return c.add(words[0], words[1])
	}
	return c.notAValue(line)
}

func (c *claim) highsStatus(text span) error {
	c.statusAt = text.At
	switch status := text.Text; {
	case status == "Optimal":
		c.status = model.Optimal
	case status == "Infeasible":
		c.status = model.Infeasible
	case status == "Unbounded":
		c.status = model.Unbounded
	case status == "Primal infeasible or unbounded":
		c.status = Undecided
	case strings.HasSuffix(status, " reached") || strings.HasPrefix(status, "Interrupted") || status == "Unknown":
		c.status = model.Stopped
	default:
		return c.noAnswer(text)
	}
	return nil
}

// highsPretty reads the table of HiGHS, whose cells may be blank:
//
//	Columns
//	    Index Status        Lower        Upper       Primal         Dual  Type        Name
//	        0                   0           10           10               Integer     x
//	Rows
//	Model status: Optimal
//	Objective value: 12.5
func (c *claim) highsPretty() error {
	c.digits = 6
	inColumns := false
	for line := range c.Lines {
		var err error
		if status, found := after(line, "Model status:"); found {
			err = c.highsStatus(status)
		} else if objective, found := after(line, "Objective value:"); found {
			c.objective = objective
		} else if line.Text[0] != ' ' {
			inColumns = line.Text == "Columns"
		} else if inColumns {
			err = c.highsTableLine(line)
		}
		if err != nil {
			return err
		}
	}
	if c.status == "" || c.objective.Text == "" {
		return c.cutShort("its status and objective")
	}
	return nil
}

func (c *claim) highsTableLine(line span) error {
	words := line.Words(nil)
	if words[0].Text == "Index" {
		return nil
	}
	if len(words) < 4 {
		return c.notAValue(line)
	}
	name := words[len(words)-1]
	var numbers []span // the bounds, then any value and dual value
	for _, word := range words[1 : len(words)-1] {
		if _, err := strconv.ParseFloat(word.Text, 64); err == nil {
			numbers = append(numbers, word)
		}
	}
	if len(numbers) > 2 {
		c.hasValues = true
		return c.add(name, numbers[2])
	}
	if c.hasValues {
		return c.notAValue(line)
	}
	c.entries = append(c.entries, entry{name: name})
	return nil
}
