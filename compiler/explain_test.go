package compiler_test

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"lccc/compiler"
	"lccc/compiler/plan"
)

// explained solves a script with everything explained.
func explained(t *testing.T, s *compiler.Study) *plan.Plan {
	t.Helper()
	p, err := s.Solve(t.Context(), compiler.SolveOptions{Explain: true})
	if err != nil {
		t.Fatal(err)
	}
	return p
}

// renovation draws a building with today's boiler, a few measures and a heat
// pump. Its gas costs the param gas_price.
func (d dice) renovation() string {
	return fmt.Sprintf(`param gas_price = %v
climate site  temperature [-1, 0, 3, 8, 13, 16, 18, 17, 13, 8, 4, 0]  design -14
building block  ventilation %v  hot_water %v  gains 20_000  electricity 9000  tariff power
glazing windows  area 90  u 2.9  remaining %v  renewal 500  life 30
surface roof  area 300  u 0.8
window triple  cost %v  u 0.9  grant 10%% * cost
insulation loose  for roof  cost %v + 60*t  conductivity 0.04  thickness [0.3]  life 50
measure recovery  cost %v  saves 150  life 20  upkeep 1%% * cost
boiler gas  cost 9000 + 70*P  efficiency 0.88  life 20  remaining %v  upkeep 300 + 2*P
heatpump pump  cost (%v + 700*Q) * 0.99^year  cop 3 + 0.06*outdoor  tariff power  life 18  upkeep 2%% * cost
tariff gas  energy gas_price  monthly 40  co2 0.2  primary 1.1  escalation 1%%
tariff power  energy %v  monthly 20 + 3*peak  co2 interpolate(year, [0, 20], [0.3, 0.05])  primary 1.8
`, d.between(0.06, 0.16), d.between(200, 600), d.between(5000, 20_000), 1+d.IntN(12), d.between(520, 800), d.between(5, 60),
		d.between(8000, 30_000), 1+d.IntN(12), d.between(5000, 30_000), d.between(0.15, 0.3))
}

func (d dice) stagedStudy() string {
	return "study rate 4% horizon 20 currency EUR stages " + pick(d, "[0]", "[0, 5]", "[0, 5, 12]") + "\n"
}

func TestMeasuresSumToTheWhole(t *testing.T) {
	eachSeed(t, 12, func(t *testing.T, d dice) {
		text := d.stagedStudy() + d.renovation() + pick(d, "", "require co2 <= 9000 when year >= 12\n", "expense fine annual 0.1 * max(0, co2 - 8000)\n")
		if d.chance(0.3) {
			text += "scenario cheap probability 70% with gas_price = 0.07\nscenario dear probability 30% with gas_price = 0.15\n"
		}
		p := explained(t, compile(t, text))
		var sum plan.Measure
		var names []string
		for _, m := range p.Comparison.Measures {
			sum.Money, sum.Energy, sum.CO2, sum.Primary = sum.Money+m.Money, sum.Energy+m.Energy, sum.CO2+m.CO2, sum.Primary+m.Primary
			sum.Price, names = sum.Price+m.Price-m.Grant, append(names, m.Name)
		}
		before, after := p.Comparison.Before, p.Comparison.After
		if !near(after.Running+sum.Money, before.Running, 1e-9) || !near(after.Energy+sum.Energy, before.Energy, 1e-9) ||
			!near(after.CO2+sum.CO2, before.CO2, 1e-9) || !near(after.Primary+sum.Primary, before.Primary, 1e-9) {
			t.Errorf("the rows sum to %+v, from %+v to %+v in:\n%s", sum, before, after, text)
		}
		if payback := p.Baseline.StaticPayback; payback != nil && !near(sum.Price/sum.Money, *payback, 1e-9) {
			t.Errorf("the rows pay back in %v years, and the plan in %v", sum.Price/sum.Money, *payback)
		}
		for _, item := range p.Items {
			if item.Action != plan.Keep && !slices.Contains(names, item.Name) {
				t.Errorf("%s has no row among %v in:\n%s", item.Name, names, text)
			}
		}
	})
}

// The house loses 8,760 kWh a year for each 100 W/K, and starts at 1,000 W/K.
const lossyHouse = `climate c temperature 10 design 10
building b ua 1000
boiler oil cost 0 efficiency 1 remaining 30
tariff oil energy 0.1 co2 0.25
`

func TestEachMeasureSavesOnTopOfThoseBeforeIt(t *testing.T) {
	p := solve(t, "study rate 0% horizon 20 currency EUR\n"+lossyHouse+`tariff power energy 0.2
heatpump pump cost 20_000 cop 4 tariff power size 10
measure dear cost 8000 saves 100 grant 1000
measure cheap cost 1752 saves 200
expense sweep annual 100 * oil.installed`)
	var got []string
	for _, m := range p.Comparison.Measures {
		got = append(got, fmt.Sprintf("%s %.0f kWh %.0f EUR %.2f years", m.Name, m.Energy, m.Money, *m.Payback))
	}
	// The heat pump halves the bill for 70,080 kWh and ends the sweep's visits.
	want := []string{"cheap 17520 kWh 1752 EUR 1.00 years", "pump 52560 kWh 3604 EUR 5.55 years", "dear 2190 kWh 438 EUR 15.98 years"}
	if !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestASourceThatARuleAsksForShowsItsSaving(t *testing.T) {
	p := solve(t, oneYear+lossyHouse+"tariff wood energy 0.15 co2 0\nboiler wood cost 100 efficiency 1\nrequire co2 <= 10_000")
	if rows := p.Comparison.Measures; len(rows) != 1 || !near(rows[0].CO2, 11_900, 1e-6) || !near(rows[0].Money, -2380, 1e-6) || rows[0].Payback != nil {
		t.Errorf("got %+v, want wood to save 11,900 kg for 2,380 a year", rows)
	}
}

func TestWhatRulesCost(t *testing.T) {
	p := solve(t, oneYear+lossyHouse+`tariff wood energy 0.15 co2 0
boiler wood cost 0 efficiency 1
measure seal cost 500 saves 100
require co2 <= 10_000
require investment <= 400
require spending <= 900
require oil.P <= 50`)
	var got []string
	for _, r := range p.Rules {
		line := fmt.Sprintf("%s: %v %v %.0f", r.Text, r.Binds, r.Baseline, *r.Cost)
		if r.Worth != nil {
			line += fmt.Sprintf(" %.2f", *r.Worth)
		}
		got = append(got, line)
	}
	// Of 87,600 kWh, 47,600 are wood at 0.05 more. The seal would save 8,760 kWh of it.
	want := []string{
		"co2 <= 10_000: true false 2380 0.20", "investment <= 400: true false 814 0.00",
		"spending <= 900: false false 0 0.00", "oil.P <= 50: false true 0",
	}
	if !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestARuleThatScenariosShapeDifferentlyHasNoWorth(t *testing.T) {
	p := solve(t, oneYear+lossyHouse+`param weight = 1
measure seal cost 1000 saves 100
require weight * co2 <= 20_000 * weight
scenario most probability 50% with weight = 1
scenario least probability 50% with weight = -1
tariff coal energy 0.1 co2 1
boiler coal cost 0 efficiency 1`)
	if rule := p.Rules[0]; len(p.Rules) != 1 || rule.Quantity != "" || rule.Worth != nil || !near(*rule.Cost, 124, 1e-6) {
		t.Errorf("got %+v", p.Rules)
	}
}

func TestWhatASharedLimitIsWorthInALargeStock(t *testing.T) {
	// Each kg less takes 4 kWh of wood in place of oil, at 0.05 more.
	folder := t.TempDir()
	house := lossyHouse + "tariff wood energy 0.15 co2 0\nboiler wood cost 10 efficiency 1\nrequire oil.P <= 50\n"
	if err := os.WriteFile(filepath.Join(folder, "house.lcc"), []byte(house), 0o600); err != nil {
		t.Fatal(err)
	}
	stock := oneYear + "require 2 * co2 <= 200_000\n"
	for i := range 12 {
		stock += fmt.Sprintf("use \"house.lcc\" as site%d\n", i)
	}
	s, err := compiler.Compile(filepath.Join(folder, "stock.lcc"), []byte(stock), compiler.Options{})
	if err != nil {
		t.Fatal(err)
	}
	p := explained(t, s)
	if shared := p.Rules[0]; !near(*shared.Worth, 0.2, 0.002) || !near(*shared.Cost, 0.2*(12*21_900-100_000), 0.01) {
		t.Errorf("the limit is worth %v a kg, and costs %v", *shared.Worth, *shared.Cost)
	}
	if own := p.Sites[3].Rules; len(own) != 1 || own[0].Cost != nil || !own[0].Baseline {
		t.Errorf("a site's rules are %+v", own)
	}
}

func TestSitesThatShareNoRuleCostTheSumOfTheirOwn(t *testing.T) {
	eachSeed(t, 6, func(t *testing.T, d dice) {
		folder, study := t.TempDir(), d.stagedStudy()
		stock, sum := study, 0.0
		var own []*plan.Plan
		for i := range 2 + d.IntN(3) {
			text := study + d.renovation() + pick(d, "", "require spending <= 70_000\n")
			if err := os.WriteFile(filepath.Join(folder, fmt.Sprint(i, ".lcc")), []byte(text), 0o600); err != nil {
				t.Fatal(err)
			}
			stock += fmt.Sprintf("use \"%d.lcc\" as site%d\n", i, i)
			own = append(own, solve(t, text))
			sum += own[i].LCC
		}
		s, err := compiler.Compile(filepath.Join(folder, "stock.lcc"), []byte(stock), compiler.Options{})
		if err != nil {
			t.Fatal(err)
		}
		p := explained(t, s)
		if !near(p.LCC, sum, 2e-6) {
			t.Errorf("the stock costs %v, and its sites alone %v", p.LCC, sum)
		}
		for i, site := range p.Sites {
			if !near(site.LCC, own[i].LCC, 1e-5) || !near(site.Baseline.LCC, own[i].Baseline.LCC, 1e-5) {
				t.Errorf("%s costs %v against %v, and alone %v against %v", site.Name, site.LCC, site.Baseline.LCC, own[i].LCC, own[i].Baseline.LCC)
			}
		}
	})
}

func TestTheExpectedCostLiesBetweenForesightAndAnySinglePlan(t *testing.T) {
	eachSeed(t, 8, func(t *testing.T, d dice) {
		study := "study rate 4% horizon 20 currency EUR stages [0, 5, 12]"
		building, chance := d.renovation(), d.between(0.1, 0.9)
		prices := []string{fmt.Sprint(d.between(0.04, 0.08)), fmt.Sprint("0.08 + year * ", d.between(0.002, 0.02))}
		text := study + pick(d, "", " known 5", " known 12") + "\n" + building + fmt.Sprintf(
			"scenario cheap probability %.3f with gas_price = %s\nscenario dear probability %.3f with gas_price = %s\n", chance, prices[0], 1-chance, prices[1])
		p := solve(t, text)
		expected, foreseen := 0.0, 0.0
		for i, s := range p.Scenarios {
			certain := solve(t, study+"\n"+building, "gas_price="+prices[i]).LCC
			expected, foreseen = expected+s.Probability*s.LCC, foreseen+s.Probability*certain
			if !near(*s.Certain, certain, 2e-6) || *s.PlannedFor.LCC < p.LCC*(1-2e-6) {
				t.Errorf("%s: certain %v, want %v; planning for it costs %v, and the best plan %v", s.Name, *s.Certain, certain, *s.PlannedFor.LCC, p.LCC)
			}
		}
		if !near(expected, p.LCC, 1e-9) || p.LCC < foreseen*(1-2e-6) || !near(foreseen+*p.Foresight, p.LCC, 2e-6) {
			t.Errorf("the LCC is %v, its scenarios %v, with foresight %v, which is said to be worth %v", p.LCC, expected, foreseen, *p.Foresight)
		}
	})
}

func TestWhatKnowingTheFutureIsWorth(t *testing.T) {
	// The seal saves 438 or 1,752 for 1,000, so it is bought, and is a mistake in one future.
	p := solve(t, oneYear+"param price = 0.1\n"+strings.Replace(lossyHouse, "energy 0.1", "energy price", 1)+`measure seal cost 1000 saves 100
scenario low probability 50% with price = 0.05
scenario high probability 50% with price = 0.2`)
	low, high := *p.Scenarios[0].PlannedFor.LCC, *p.Scenarios[1].PlannedFor.LCC
	if !near(*p.Foresight, 281, 1e-6) || !near(low, p.LCC+95, 1e-9) || !near(high, p.LCC, 1e-9) {
		t.Errorf("foresight is worth %v, and planning for one future costs %v or %v against %v", *p.Foresight, low, high, p.LCC)
	}
}
