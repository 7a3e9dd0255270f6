package compiler_test

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"lccc/backends/solver"
	"lccc/compiler"
	"lccc/compiler/model"
	"lccc/compiler/plan"
)

// Random tariffs are drawn twice over, as text and as plain Go on 8,760 hours.

// billed is a load in one period of a fee.
type billed struct {
	load     []float64
	rating   float64
	from, to int // days
}

type drawn struct {
	text  string
	value func(billed) float64
	scale float64 // a typical value
	peaks bool    // it must not be made to fall
}

var monthOfDay = func() (months []int) {
	for month, days := range daysIn {
		months = append(months, slices.Repeat([]int{month}, days)...)
	}
	return months
}()

func drawWeight(d dice) (string, func(hour int) float64) {
	when := func(test func(hour int) bool) func(int) float64 {
		return func(hour int) float64 {
			if test(hour) {
				return 1
			}
			return 0
		}
	}
	switch d.IntN(6) {
	case 0:
		return "weekday and time in 07:00..19:00", when(func(h int) bool { return h/24%7 < 5 && h%24 >= 7 && h%24 < 19 })
	case 1:
		return "month in nov..mar", when(func(h int) bool { return monthOfDay[h/24] >= 10 || monthOfDay[h/24] <= 2 })
	case 2:
		return "not date in [jan 1, dec 24..dec 26] and day in mon..sat", when(func(h int) bool { return h >= 24 && (h/24 < 357 || h/24 > 359) && h/24%7 < 6 })
	case 3:
		night := when(func(h int) bool { return h%24 >= 22 || h%24 < 6 })
		return "0.5 if time in 22:00..06:00 else 1", func(h int) float64 { return 1 - night(h)/2 }
	}
	return "1", func(int) float64 { return 1 }
}

// drawQuantity draws an unknown of a fee whose period has about so many days.
func drawQuantity(d dice, days float64) drawn {
	condition, weight := drawWeight(d)
	daily := func(b billed, keep func(day int) bool, fold func(sum, x float64) float64) (values []float64) {
		for day := range 365 {
			if sum := 0.0; keep(day) {
				for hour := 24 * day; hour < 24*day+24; hour++ {
					sum = fold(sum, weight(hour)*b.load[hour])
				}
				values = append(values, sum)
			}
		}
		return values
	}
	inPeriod := func(b billed) func(int) bool { return func(day int) bool { return day >= b.from && day < b.to } }
	add := func(sum, x float64) float64 { return sum + x }
	sum := func(values []float64) (total float64) {
		for _, x := range values {
			total += x
		}
		return total
	}
	switch n := 1 + d.IntN(4); d.IntN(8) {
	case 0:
		return drawn{"P", func(b billed) float64 { return b.rating }, 30, false}
	case 1:
		return drawn{"peak(" + condition + ")", func(b billed) float64 { return slices.Max(daily(b, inPeriod(b), math.Max)) }, 20, true}
	case 2:
		return drawn{"peak_year(" + condition + ")", func(b billed) float64 { return slices.Max(daily(b, func(int) bool { return true }, math.Max)) }, 25, true}
	case 3:
		return drawn{fmt.Sprintf("top(%d, %s)", 2*n, condition), func(b billed) float64 {
			peaks := slices.Sorted(slices.Values(daily(b, inPeriod(b), math.Max)))
			peaks = peaks[max(0, len(peaks)-2*n):]
			return sum(peaks) / float64(len(peaks))
		}, 20, true}
	case 4:
		return drawn{"peak_day(" + condition + ")", func(b billed) float64 {
			whole := func(day int) bool { return inPeriod(b)(day) && weight(24*day) > 0 && weight(24*day+12) > 0 }
			return slices.Max(append(daily(b, whole, add), 0)) / 24
		}, 15, true}
	case 5:
		if days < 365 {
			return drawn{fmt.Sprintf("peak_last(%d, %s)", n, condition), func(b billed) float64 {
				return slices.Max(daily(b, func(day int) bool { return (monthOfDay[b.from]-monthOfDay[day]+12)%12 <= n }, math.Max))
			}, 22, true}
		}
	}
	return drawn{"E(" + condition + ")", func(b billed) float64 { return sum(daily(b, inPeriod(b), add)) }, 280 * days, false}
}

// drawFee draws a piecewise linear fee that comes to about 1.
func drawFee(d dice, days float64, depth int) drawn {
	if depth == 0 {
		q := drawQuantity(d, days)
		return drawn{fmt.Sprintf("%s/%v", q.text, q.scale), func(b billed) float64 { return q.value(b) / q.scale }, 1, q.peaks}
	}
	x, y := drawFee(d, days, depth-1), drawFee(d, days, d.IntN(depth))
	edge, k := d.between(0.2, 1.5)+0.00037, d.between(0.1, 0.9)
	if !x.peaks && d.chance(0.5) {
		k = -k
	}
	join := func(format string, f func(x, y float64) float64) drawn {
		text := strings.NewReplacer("X", "("+x.text+")", "Y", "("+y.text+")", "K", fmt.Sprint(k), "B", fmt.Sprint(edge)).Replace(format)
		return drawn{text, func(b billed) float64 { return f(x.value(b), y.value(b)) }, 1, x.peaks || y.peaks}
	}
	step := func(holds bool, value float64) float64 {
		if holds {
			return value
		}
		return 0
	}
	switch d.IntN(8) {
	case 0:
		return join("max(X, Y)", math.Max)
	case 1:
		return join("min(X, Y)", math.Min)
	case 2:
		return join("X + K*max(0, X - B)", func(x, _ float64) float64 { return x + k*max(0, x-edge) })
	case 3:
		return join("0.3*min(X, B) + 0.8*max(0, X - B)", func(x, _ float64) float64 { return 0.3*min(x, edge) + 0.8*max(0, x-edge) })
	case 4:
		return join("X if X <= B else X + K", func(x, _ float64) float64 { return x + step(x > edge, k) })
	case 5:
		return join("K*1 + max(0, Y) if X > B else K", func(x, y float64) float64 { return k + step(x > edge, max(0, y)) })
	case 6:
		return join("0.4 if X > B and Y > B or X > 2*B else 0", func(x, y float64) float64 { return step(x > edge && y > edge || x > 2*edge, 0.4) })
	}
	return join("Y + K*X", func(x, y float64) float64 { return y + k*x })
}

// drawTariff returns a tariff called t, and its year's bill.
func drawTariff(d dice) (string, func(load []float64, rating float64) float64) {
	condition, weight := drawWeight(d)
	base, extra := d.between(0.1, 0.6), d.between(-0.7, 0.7)
	if !strings.Contains(condition, " if ") && condition != "1" {
		condition = "1 if " + condition + " else 0"
	}
	text := fmt.Sprintf("tariff t {\n  energy %v + %v*(%s)\n", base, extra, condition)
	fee := func(name string, chance, days, size float64, depth int) func(billed) float64 {
		if !d.chance(chance) {
			return func(billed) float64 { return unstated(name) }
		}
		f := drawFee(d, days, d.IntN(depth+1))
		text += fmt.Sprintf("  %s %v*(%s)\n", name, size, f.text)
		return func(b billed) float64 { return size * f.value(b) }
	}
	daily, monthly, annual := fee("daily", 0.1, 1, 60, 0), fee("monthly", 0.8, 30, 2000, 2), fee("annual", 0.5, 365, 20_000, 2)
	least, leastYear := fee("minimum", 0.3, 30, 5000, 0), fee("annual_minimum", 0.2, 365, 70_000, 0)
	return text + "}\n", func(load []float64, rating float64) float64 {
		year, day := 0.0, 0
		for _, days := range daysIn {
			month := billed{load, rating, day, day + days}
			sum := monthly(month)
			for ; day < month.to; day++ {
				sum += daily(billed{load, rating, day, day + 1})
				for hour := 24 * day; hour < 24*day+24; hour++ {
					sum += load[hour] * (base + extra*weight(hour))
				}
			}
			year += max(sum, least(month))
		}
		whole := billed{load, rating, 0, 365}
		return max(year+annual(whole), leastYear(whole))
	}
}

// unstated is what a fee comes to where it is not stated.
func unstated(name string) float64 {
	if strings.HasSuffix(name, "minimum") {
		return math.Inf(-1)
	}
	return 0
}

func drawLoad(d dice) (string, []float64) {
	months, load := make([]float64, 12), make([]float64, 8760)
	for month := range months {
		months[month] = d.between(2, 18)
	}
	evening, spike := d.between(0, 12), d.between(0, 15)
	for hour := range load {
		load[hour] = months[monthOfDay[hour/24]]
		if hour%24 >= 17 && hour%24 < 21 {
			load[hour] += evening
		}
		if hour/24 >= 40 && hour/24 <= 42 {
			load[hour] += spike
		}
	}
	return fmt.Sprintf("(%s + (%v if time in 17:00..21:00 else 0) + (%v if date in feb 10..feb 12 else 0)) kW", list(months), evening, spike), load
}

func optimum(t *testing.T, text string) float64 {
	m, err := compile(t, text).Model(t.Context())
	if err != nil {
		t.Fatalf("%v in:\n%s", err, text)
	}
	solution, err := solver.Solver{}.Solve(t.Context(), m, model.Options{})
	if err != nil || solution.Status != model.Optimal {
		t.Fatalf("got %+v, %v in:\n%s", solution, err, text)
	}
	return solution.Objective
}

func TestTheModelsBillIsThePlainArithmetics(t *testing.T) {
	eachSeed(t, 120, func(t *testing.T, d dice) {
		tariff, bill := drawTariff(d)
		text, load := drawLoad(d)
		// A lone boiler must buy just the load, but the model does not know that.
		steered := oneYear + tariff + "building b ua 0 hot_water " + text + "\nboiler t cost 0 efficiency 1 min 50 max 50\n"
		given := oneYear + tariff + "building b ua 0 tariff t electricity " + text
		for script, want := range map[string]float64{steered: bill(load, 50), given: bill(load, 0)} {
			if got := optimum(t, script); !near(got, want, 1e-7) {
				t.Errorf("the model gives %.4f, want %.4f in:\n%s", got, want, script)
			}
			if got := solve(t, script).LCC; !near(got, want, 1e-7) {
				t.Errorf("the plan gives %.4f, want %.4f in:\n%s", got, want, script)
			}
		}
	})
}

// With a second source the load on the tariff is the plan's to choose, and no
// simple way of running may beat the plan.
func TestNoOperationBeatsThePlan(t *testing.T) {
	eachSeed(t, 60, func(t *testing.T, d dice) {
		tariff, bill := drawTariff(d)
		text, need := drawLoad(d)
		price := d.between(0.4, 1.1)
		script := oneYear + tariff + "building b ua 0 hot_water " + text +
			fmt.Sprintf("\nboiler t cost 100*P efficiency 1 always\nboiler oil cost 0 efficiency 1 always\ntariff oil energy %v\n", price)
		p, err := compile(t, script).Solve(t.Context(), compiler.SolveOptions{Gap: 1e-6})
		if noPlan := (*compiler.NoPlanError)(nil); err != nil && strings.Contains(tariff, "P") && errors.As(err, &noPlan) && noPlan.Status == plan.Unbounded {
			return // a fee that falls with P faster than the boiler's price rises
		}
		if err != nil {
			t.Fatalf("%v in:\n%s", err, script)
		}
		for range 20 {
			rating, share, load, cost := d.between(0, 45), pick(d, 1, d.Float64()), make([]float64, 8760), 0.0
			for hour := range load {
				load[hour] = min(rating, share*need[hour])
				cost += price * (need[hour] - load[hour])
			}
			if cost += 100*rating + bill(load, rating); cost < p.LCC-2e-6*math.Abs(p.LCC) {
				t.Fatalf("a rating of %v and a share of %v cost %.2f, and the plan %.2f, in:\n%s", rating, share, cost, p.LCC, script)
			}
		}
	})
}

func TestAStoreDoesNotOpenABandThatItCannotReach(t *testing.T) {
	// The design load is 3 kW and the year's need 8,760 kWh, with a store as without.
	const start = oneYear + "climate c temperature 10 design -10\nbuilding b ua 100\nstorage s cost S min 1 max 5 always\n"
	for _, lines := range []string{
		"boiler gas cost 1000 if P < 3 else 5000 efficiency 1\ntariff gas energy 0.1",
		"boiler gas cost 0 efficiency 1\ntariff gas energy 0.1 annual 1000 if E < 8760 else 5000",
	} {
		if p := solve(t, start+lines); !near(p.LCC, 5000+876+1, 1e-6) {
			t.Errorf("%s\ncosts %v", lines, p.LCC)
		}
	}
}
