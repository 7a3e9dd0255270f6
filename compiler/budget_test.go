package compiler_test

import (
	"slices"
	"strings"
	"testing"

	"lccc/compiler"
)

func TestABrokenBudgetNamesWhatFallsDue(t *testing.T) {
	const start = `study rate 0% horizon 10 currency EUR start 2030
climate c temperature 10 design -10
building b ua 100
tariff gas energy 0.1 co2 0.2
`
	const budget, boiler = "\nrequire spending <= 1000", "boiler gas cost P\n"
	for script, want := range map[string][]string{
		boiler + "glazing g area 10 u 3 renewal 500 remaining 3\nsurface s area 1 u 1 renewal 9 remaining 4" + budget: {
			"glazing g is due for renewal in year 2033, at 5,000 EUR"},
		boiler + "glazing g area 10 u 3 renewal 500\nrequire investment <= 1000": {
			"glazing g is due for renewal in year 2030, at 5,000 EUR"},
		"boiler gas cost 900 remaining 3\nexpense roof cost 700 remaining 3\nexpense aid cost -1 remaining 3" + budget: {
			"expense roof is due in year 2033, at 700 EUR", "boiler gas is due for renewal in year 2033"},
		"boiler gas cost 5000 life 4" + budget + " when year > 2030": {
			"boiler gas is due for renewal in year 2034, if it is bought in year 2030"},
		boiler + "expense roof cost 900 remaining 0\nmeasure m cost 200 saves 50" + budget + "\nrequire co2 <= 1500": {
			"expense roof is due in year 2030, at 900 EUR"},
	} {
		_, err := compile(t, start+script).Solve(t.Context(), compiler.SolveOptions{})
		var got []string
		for _, note := range asNoPlan(t, err).Diagnostics[0].Notes {
			if strings.Contains(note.Message, " is due ") {
				got = append(got, note.Message)
			}
		}
		if !slices.Equal(got, want) {
			t.Errorf("%s\ngot %q, want %q", script, got, want)
		}
	}
}
