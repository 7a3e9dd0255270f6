package compiler_test

import (
	"fmt"
	"math"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"lccc/compiler"
	"lccc/compiler/plan"
)

// The six jobs in examples are checked in two ways. A figure that is written as
// arithmetic is worked out by hand from the script. A plain LCC or a list of
// years is what lccc gave, and guards against a change that nobody meant.

func TestExamplesRunWithoutAWarning(t *testing.T) {
	paths, err := filepath.Glob("../examples/*.lcc")
	if err != nil || len(paths) == 0 {
		t.Fatalf("no examples: %v", err)
	}
	for _, path := range append(paths, "../cmd/lccc/starter.lcc") {
		t.Run(filepath.Base(path), func(t *testing.T) { solveExample(t, path) })
	}
}

// job is the plan of an example, with the checks that the tests share.
type job struct {
	*testing.T
	*plan.Plan
}

func solveExample(t *testing.T, path string, set ...string) job {
	t.Helper()
	s := compileFile(t, path, set...)
	p, err := s.Solve(t.Context(), compiler.SolveOptions{Gap: s.DefaultGap()})
	if err != nil {
		t.Fatal(err)
	}
	if p.Status != plan.Optimal || len(p.Warnings) > 0 {
		t.Fatalf("the plan is %s, with the warnings %q", p.Status, p.Warnings)
	}
	return job{t, p}
}

func (j job) expect(what string, got, want float64) {
	j.Helper()
	if !near(got, want, 1e-5) {
		j.Errorf("%s is %v, want %v", what, got, want)
	}
}

// expectPurchases compares what the plan buys new with a list of "YEAR NAME".
func (j job) expectPurchases(want ...string) {
	j.Helper()
	var got []string
	for _, stage := range j.Roadmap {
		for _, name := range stage.Bought {
			got = append(got, fmt.Sprint(stage.Year, " ", name))
		}
	}
	if slices.Sort(got); !slices.Equal(got, want) {
		j.Errorf("the plan buys %q, want %q", got, want)
	}
}

func (j job) item(name string) plan.Item {
	j.Helper()
	i := slices.IndexFunc(j.Items, func(item plan.Item) bool { return item.Name == name })
	if i < 0 {
		j.Fatalf("%s is not among %q", name, j.Chosen)
	}
	return j.Items[i]
}

func TestGermanHouse(t *testing.T) {
	j := solveExample(t, "../examples/german-house.lcc")
	j.expectPurchases("2027 boards@floor:0.1", "2027 facade@walls:0.14", "2030 triple@windows", "2034 pump", "2034 rafters@roof:0.24")
	j.expect("the LCC", j.LCC, 96_098.50)

	const gas = 3280 * 10.5
	j.expect("today's primary energy", j.Baseline.Primary, gas*1.1)
	j.expect("today's CO2", j.Baseline.CO2, gas*0.24)
	j.expect("the first step's grants", j.Roadmap[0].Granted, 0.2*(160*(150+250*0.14)+95*65))
	pump := j.item("pump")
	j.expect("the heat pump's grant", pump.Grant, 0.3*(20_000+800*pump.HeatRating))

	worth := func(year float64) float64 { return math.Pow(1.03, -year) }
	standing := (9000+60*20)*(worth(7)+worth(27)-17.0/20*worth(30)) +
		27*560*(worth(3)-8.0/35*worth(30)) +
		100*170*(worth(12)-32.0/50*worth(30))
	for year := 1.0; year <= 30; year++ {
		standing += ((gas*0.11+12*15)*math.Pow(1.02, year) + 250) * worth(year)
	}
	j.expect("the LCC as it stands", j.Baseline.LCC, standing)
}

func TestSwedishFlats(t *testing.T) {
	j := solveExample(t, "../examples/swedish-flats.lcc")
	j.expectPurchases("0 exhaust", "0 lamps", "0 pane@windows", "0 taps", "0 wool@attic:0.4")
	j.expect("the LCC", j.LCC, 8_723_730)
	j.expect("the investment", j.Investment, 420*1700+780*(110+550*0.4)+70_000+60_000+550_000+9000*30)
	j.expect("today's primary energy per m²", j.Baseline.Primary/j.Area, (462_000*0.7+30_000*1.8)/3000)

	first := j.Comparison.Measures[0]
	j.expect("the saving of "+first.Name, first.Money, 6000*1.6)
	j.expect("the payback of "+first.Name, *first.Payback, 60_000/(6000*1.6))

	worthAtIRR := func(flow []plan.Year) (sum float64) {
		for year, paid := range flow {
			sum += (paid.Capital + paid.Running) * math.Pow(1+*j.Baseline.IRR, -float64(year))
		}
		return sum
	}
	j.expect("the plan's cost at its rate of return", worthAtIRR(j.CashFlow), worthAtIRR(j.Baseline.CashFlow))
}

func TestHeatRecoveryPaysForItsFans(t *testing.T) {
	j := solveExample(t, "../examples/swedish-flats.lcc", "measure.recovery.cost=1_000_000")
	j.item("recovery")
	carriers := j.Years[0].Carriers
	power := slices.IndexFunc(carriers, func(c plan.Carrier) bool { return c.Name == "power" })
	j.expect("the electricity", carriers[power].Energy, 30_000-6000+11_000)
}

func TestBritishTerrace(t *testing.T) {
	j := solveExample(t, "../examples/british-terrace.lcc")
	j.expectPurchases("2027 draughts", "2027 lining@walls:0.1", "2027 quilt@loft:0.2", "2032 pump_55")
	j.expect("the LCC", j.LCC, 30_936.57)

	loss := 70 - 12 + 14*2.8 + 62/(1/1.9+0.1/0.038) + 43/(1/0.7+0.2/0.044) + 43*0.7
	shareAtDesign := (5.4 + (6.0-5.4)*4/9) / 6.6 // −3 °C lies between the datasheet's −7 and +2
	j.expect("the heat pump's size", j.item("pump_55").HeatRating, loss*23/1000/shareAtDesign)
	j.expect("the grant", j.item("pump_55").Grant, 7500)

	// Cheaper radiators make the lower flow temperature pay.
	j = solveExample(t, "../examples/british-terrace.lcc", "measure.radiators.cost=2000")
	if pump, radiators := j.item("pump_35"), j.item("radiators"); radiators.Year != pump.Year {
		t.Errorf("the radiators come in %d, and the heat pump in %d", radiators.Year, pump.Year)
	}
}

func TestNewYorkFlats(t *testing.T) {
	j := solveExample(t, "../examples/new-york-flats.lcc")
	j.expectPurchases("2027 lamps", "2027 showers", "2030 deck@roof:0.1", "2030 sealing", "2035 low_e@windows", "2035 water_pump", "2040 room_pumps")
	j.expect("the LCC", j.LCC, 3_479_426)

	const gas, billedPower = 43_500 * 29.30711, 452_900 // kWh, from the bills
	power := j.Baseline.Energy - gas
	if !near(power, billedPower, 0.01) {
		t.Errorf("today's electricity with cooling is %v kWh, and the bills have %v", power, billedPower)
	}
	j.expect("today's CO2", j.Baseline.CO2, 4350*53.11+power*0.288962)

	for year, limit := range map[int]float64{2029: 6.75, 2030: 3.34664, 2035: 2.692183, 2049: 2.052731} {
		for _, figures := range []plan.Figures{j.Years[year-2027], j.Baseline.Years[year-2027]} {
			fine := 0.0
			for _, expense := range figures.Expenses {
				fine += expense.Amount
			}
			if want := 0.268 * max(0, figures.CO2-75_366*limit); math.Abs(fine-want) > 0.1 {
				t.Errorf("the fine for %v kg in %d is %v, want %v", figures.CO2, year, fine, want)
			}
		}
	}
	j.expect("the CO2 of 2040, which just meets the limit", j.Years[2040-2027].CO2, 75_366*2.052731)
}

func TestSevilleOffice(t *testing.T) {
	j := solveExample(t, "../examples/seville-office.lcc")
	j.expectPurchases("0 panels", "0 tinted@north", "0 tinted@south", "0 tinted@west")
	j.expect("the LCC", j.LCC, 443_411.67)
	j.expect("the investment", j.Investment, (90+60+70)*385+24_000+12_000+450*j.item("pump").HeatRating)
	j.expect("the heat loss", j.Heat.UA, 650+(90+60+70)*1.6+420*1.2+450*0.8)

	// The two kinds of glass have one U-value, so only the cooling tells them apart.
	withClear := solveExample(t, "../examples/seville-office.lcc", "window.tinted.cost=1000", "window.clear.cost=300")
	withClear.item("clear@west")
	if tinted, plain := j.Years[0].Cooling, withClear.Years[0].Cooling; plain < 1.3*tinted {
		t.Errorf("clear glass needs %v kWh of cooling, and solar-control glass %v", plain, tinted)
	}
}

func TestHousingCompany(t *testing.T) {
	j := solveExample(t, "../examples/housing-company.lcc")
	if len(j.Sites) != 20 || !near(j.LCC, 9_359_000, 0.0015) { // a stock is solved to within 0.1%
		t.Errorf("%d blocks have the LCC %v", len(j.Sites), j.LCC)
	}
	j.expect("the floor area", j.Area, 70*436)
	j.expect("today's CO2", j.Baseline.CO2, 4_719_000*0.2)

	for _, year := range j.Years {
		if year.Spending > 900_001 || year.Year >= 2031 && year.CO2 > 250_001 {
			t.Errorf("%d has %v EUR of spending and %v kg of CO2", year.Year, year.Spending, year.CO2)
		}
	}
	for _, item := range j.Items {
		if strings.HasSuffix(item.Name, ".pump") {
			j.expect("the grant for "+item.Name, item.Grant, 0.3*(30_000+1100*item.HeatRating))
		}
	}
}
