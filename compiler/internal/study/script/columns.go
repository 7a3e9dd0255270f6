package script

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"lccc/lang/diag"
)

// Column is a column of a table that has a study, or a site, in each row.
type Column struct {
	Header  string // as written
	Name    string // of the target, as the script spells it
	Unit    string // that the header gives in brackets, or ""
	Target  Target
	Carried bool // it sets nothing, and only describes the row
}

// Columns finds what each column of a table sets. A header may be in any letter
// case. One that is close to a name is taken for a slip, and is an error. Any
// other is carried along, with a warning unless it is plainly a label.
func (s *Script) Columns(origin, table string, header []string) ([]Column, diag.List) {
	var all diag.List
	columns := make([]Column, len(header))
	taken := map[Target]bool{}
	for i, text := range header {
		c, problems := s.column(origin, table, Printable(text))
		if c.Target != (Target{}) && taken[c.Target] {
			problems.AddError(headerSpan(origin, c.Header), table+" has two columns for "+c.Name)
		}
		columns[i], taken[c.Target], all = c, true, append(all, problems...)
	}
	return columns, all
}

func (s *Script) column(origin, table, header string) (Column, diag.List) {
	c := Column{Header: header, Name: header}
	if open := strings.IndexAny(header, "(["); open > 0 {
		c.Name, c.Unit = header[:open], strings.Trim(header[open:], "([]) ")
	}
	c.Name = norm.NFC.String(strings.TrimSpace(c.Name))
	var found bool
	if c.Target, found = s.find(c.Name); found {
		return c, nil
	}
	if c.Carried = isLabel(header); c.Carried {
		return c, nil
	}
	if name, one := s.inAnyCase(c.Name); one {
		c.Name = name
		c.Target, _ = s.find(name)
		return c, nil
	}
	const keep = "to keep a column as a label, call it name or id, or start it with #"
	if !strings.Contains(c.Name, ".") && s.suggestTarget(strings.ToLower(c.Name)) == "" {
		var problems diag.List
		c.Carried = true
		problems.AddWarning(headerSpan(origin, header), "the column "+header+" of "+table+" is no param or attribute of "+s.Source.Name+", so it changes nothing").
			WithHint(keep)
		return c, problems
	}
	_, problems := s.Target(origin, c.Name)
	problems[0].Message += ", which is a column of " + table
	problems[0].Hint += " (" + keep + ")"
	return c, problems
}

func headerSpan(origin, header string) diag.Span {
	return diag.Span{Source: &diag.Source{Name: origin, Text: header}, End: len(header)}
}

func isLabel(header string) bool {
	return strings.HasPrefix(header, "#") || slices.Contains([]string{"name", "id", "label", "scenario", "building"}, strings.ToLower(header))
}

// inAnyCase returns the name of the one target that is spelt like a name but for letter case.
func (s *Script) inAnyCase(name string) (string, bool) {
	known := s.targetNames()
	for _, p := range s.Params {
		known = append(known, p.Name.Text)
	}
	matches := map[Target]string{}
	for _, candidate := range known {
		if !strings.EqualFold(candidate, name) {
			continue
		}
		if t, found := s.find(candidate); found {
			matches[t], name = candidate, candidate
		}
	}
	return name, len(matches) == 1
}

// Cell parses a value in a column. A plain number takes the header's unit.
func (s *Script) Cell(origin string, c Column, text string) (Bound, error) {
	if text == "" {
		return Bound{}, errors.New(c.Header + " is empty")
	}
	if _, err := strconv.ParseFloat(strings.ReplaceAll(strings.TrimSpace(text), "_", ""), 64); err == nil && c.Unit != "" {
		text += " " + c.Unit
	}
	value, problems := s.Value(origin, c.Target, text)
	if problems.HasErrors() {
		return Bound{}, fmt.Errorf("%s: %s", c.Header, problems[0].Message)
	}
	return value, nil
}

// Printable replaces the control characters of a text from a table with
// spaces, so that they cannot break a line or steer a terminal.
func Printable(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) {
			return ' '
		}
		return r
	}, text)
}
