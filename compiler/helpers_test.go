package compiler_test

import (
	"math"
	"math/rand/v2"
	"os"
	"strconv"
	"testing"

	"lccc/compiler"
	"lccc/compiler/plan"
)

// site is a small study to add lines to: 262,800 kWh of heating and 40,000 of
// hot water a year, and a design load of 76 kW.
const site = `study rate 5% horizon 50 currency SEK
climate c temperature 5 design -18
building b ua 2000 hot_water 40000
glazing g area 100 u 3
tariff oil energy 0.5
`

// oneYear makes the LCC a year's plain costs.
const oneYear = "study rate 0% horizon 1 currency SEK\n"

func compile(t testing.TB, text string, set ...string) *compiler.Study {
	t.Helper()
	s, err := compiler.Compile("test.lcc", []byte(text), compiler.Options{Set: set})
	if err != nil {
		t.Fatalf("%v\nin:\n%s", err, text)
	}
	return s
}

func compileFile(t testing.TB, path string, set ...string) *compiler.Study {
	t.Helper()
	text, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	s, err := compiler.Compile(path, text, compiler.Options{Set: set})
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func solve(t testing.TB, text string, set ...string) *plan.Plan {
	t.Helper()
	p, err := compile(t, text, set...).Solve(t.Context(), compiler.SolveOptions{})
	if err != nil {
		t.Fatalf("%v\nin:\n%s", err, text)
	}
	return p
}

func near(got, want, tolerance float64) bool {
	return math.Abs(got-want) <= tolerance*max(1, math.Abs(want))
}

// dice draws the parts of random studies.
type dice struct{ *rand.Rand }

// eachSeed runs a property on fixed seeds. LCCC_SEEDS multiplies their number.
func eachSeed(t *testing.T, count int, property func(t *testing.T, d dice)) {
	if factor, err := strconv.Atoi(os.Getenv("LCCC_SEEDS")); err == nil {
		count *= factor
	}
	for seed := range count {
		t.Run(strconv.Itoa(seed), func(t *testing.T) { property(t, dice{rand.New(rand.NewPCG(uint64(seed), 1))}) })
	}
}

// between draws a number with three decimals, which prints exactly.
func (d dice) between(low, high float64) float64 {
	return math.Round(1000*(low+d.Float64()*(high-low))) / 1000
}

func (d dice) chance(p float64) bool { return d.Float64() < p }

func pick[T any](d dice, choices ...T) T { return choices[d.IntN(len(choices))] }

var daysIn = [12]int{31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31}

func list(values []float64) string {
	text := "["
	for _, x := range values {
		text += strconv.FormatFloat(x, 'f', -1, 64) + ", "
	}
	return text[:len(text)-2] + "]"
}
