package study_test

import (
	"math"
	"slices"
	"strings"
	"testing"

	"lccc/compiler/internal/formula"
	"lccc/compiler/internal/system"
)

func TestAPercentageAloneIsOfThePrice(t *testing.T) {
	values := map[formula.Kind]float64{formula.Price: 10_000, formula.Size: 4}
	for upkeep, want := range map[string]float64{
		"2%": 200, "share": 200, "2%/year": 200, "0.5%/month": 600, "1% + 0.5%": 150, "2% * cost": 200,
		"3% if P < 5 else 1%": 300, "3% if P > 5 else 0": 0, "interpolate(year, [0, 10], [4%, 0])": 400,
		"2% * 5000": 100, "(1 + 25%) * 400": 500, "min(30%*cost, 900 EUR)": 900, "50*P + 1%*cost": 300,
	} {
		p := site(t, house+"param share = 2%\nboiler t cost 1 upkeep "+upkeep+" grant "+strings.Split(upkeep, "/")[0]).Plants[0]
		expect(t, "upkeep "+upkeep, worth(p.Upkeep[0], values), want)
		if !strings.Contains(upkeep, "/") {
			expect(t, "grant "+upkeep, worth(p.Grant[0], values), want)
		}
	}
}

func TestAnOptionIsPricedForTheWholePart(t *testing.T) {
	s := site(t, house+`surface wall area 50 u 1 factor 0.5 renewal 10 + year
insulation board for wall cost 20 + 100*t + year conductivity 0.04 thickness [0.1, 0.2] grant 1000*t label "Wool"`)
	thick := s.Options[1]
	expect(t, "the price in year 3", worth(thick.Price.In(3), nil), 50*43)
	expect(t, "the grant", worth(thick.Grant.In(0), nil), 200)
	expect(t, "the U-value", thick.U, 1.0/6)
	expect(t, "the renewal in year 19", s.Parts[0].Renewal.In(19), 50*29)
	if thick.ID != "board@wall:0.2" || thick.Label != "Wool" {
		t.Errorf("got %s, labelled %q", thick.ID, thick.Label)
	}
}

func TestOnlyWhatUsesTheYearIsRepeated(t *testing.T) {
	prices := site(t, terms+` start 2027
building b ua 0 electricity 1 tariff t
tariff t energy 0.3 monthly 5*peak co2 interpolate(year, [2028, 2032], [400, 0] g/kWh) annual 1 if year < 2029 else 2`).Meters[0].Tariffs[0].Prices
	if len(prices) != 6 || prices[0].Monthly != prices[5].Monthly || prices[2].Annual != prices[5].Annual {
		t.Errorf("got %d years, or fees that are not shared", len(prices))
	}
	for year, want := range map[int]float64{0: 0.4, 1: 0.4, 2: 0.3, 5: 0, 19: 0} {
		expect(t, "co2", prices.In(year).CO2.At(0), want)
	}
}

func TestAWrongUnitGetsAHintThatKeepsTheFigureRight(t *testing.T) {
	for line, hint := range map[string]string{
		"building b heat_use 2600 m3":                    "* 10.5 kWh/m3",
		"building b ua 0 hot_water 30 litre/month":       "* 10 kWh/litre",
		"building b ua 0; tariff t energy 1.1 EUR/m3":    "/ (10.5 kWh/m3)",
		"building b ua 0 hot_water 30 m2":                "leave it out",
		"building b ua 0; tariff t energy 1 annual 3 m3": "leave it out",
	} {
		_, problems := check(t, terms+"\n"+climate+line, nil)
		if len(problems) == 0 || !strings.Contains(problems[0].Hint, hint) {
			t.Errorf("%s: got %v, want a hint with %q", line, problems, hint)
		}
	}
}

func TestAnEscalationThatRaisesNothingIsPointedOut(t *testing.T) {
	const meter = terms + "\nbuilding b ua 0 electricity 1000 tariff all\ntariff t energy 1\ntariff all includes [t] escalation 2%"
	build(t, meter+" energy 1", nil)
	_, problems := check(t, meter, nil)
	if len(problems) != 1 || !strings.Contains(problems[0].Message, "raises nothing") {
		t.Errorf("got %v", problems)
	}
}

func TestInterpolate(t *testing.T) {
	for expr, want := range map[string]float64{
		"interpolate(outdoor, [-5, 15], [2, 4])":           3,
		"interpolate(outdoor, [32, 50] degF, [2, 4])":      3,
		"interpolate(150 mm, [0.1, 0.2] m, [2, 4])":        3,
		"interpolate(9, [1, 2, 3], [5, 7, 4])":             4,
		"interpolate(2, [1, 2, 3], [5, 7, 4])":             7,
		"max(interpolate([0, 1.5], [1, 2, 3], [5, 7, 4]))": 6,
	} {
		p := site(t, house+"heatpump t cost 1 cop "+expr).Plants[0]
		expect(t, expr, p.Converter.Modes[0].Efficiency.At(0), want)
	}
}

func TestALossCompounds(t *testing.T) {
	s := site(t, house+"storage a cost S loss 4%/day\nstorage c cost S loss 1%/h")
	expect(t, "what is left after a day", math.Pow(1-s.Plants[0].Store.Loss, 24), 0.96)
	expect(t, "the loss in an hour", s.Plants[1].Store.Loss, 0.01)
}

func TestStagesThatAreDue(t *testing.T) {
	s := build(t, strings.Replace(house, "EUR", "EUR start 2027 stages due", 1)+`
glazing g area 1 u 1 remaining 7.9; surface s area 1 u 1 remaining 20; expense e cost 1 remaining 2
boiler t cost 1 remaining 12 until 2039; measure m cost 1 earliest 2030 latest 2040`, nil)
	if !slices.Equal(s.Stages, []int{0, 7, 12}) || s.Start != 2027 || s.Known != 3 {
		t.Errorf("got %+v", s.Calendar)
	}
	only := s.Futures[0].Sites[0]
	if m, p := only.Options[0], only.Plants[0]; m.Earliest != 3 || m.Latest != 13 || p.Until != 12 || p.Latest != system.Never {
		t.Errorf("got the years %d, %d, %d and %d", m.Earliest, m.Latest, p.Until, p.Latest)
	}
}

func TestRulesByYear(t *testing.T) {
	rules := site(t, house+`boiler t cost 1; measure m cost 1
require investment <= 5
require spending <= 5
require t.P <= 9 - year and t.Q >= 1 when year in 2..3
require design_load <= 5 when year >= 1 and not m.installed
require year >= 2 when t.installed`).Rules
	years := func(r *system.Rule) (text string) {
		for _, limit := range r.Limits {
			text += map[bool]string{true: "-", false: "x"}[limit == nil]
		}
		return text
	}
	for i, want := range []string{"x", "x", "--xx-", "--xx-", "-x", "xx-"} {
		if got := years(rules[i]); got != want || rules[i].EveryYear != (i > 0) {
			t.Errorf("%s holds in %s, want %s", rules[i].Text, got, want)
		}
	}
	expect(t, "the limit in year 3", rules[2].Limits[3].Sum.Constant, -6)
	expect(t, "the condition with the measure", worth(rules[4].Limits[1].When, map[formula.Kind]float64{formula.Installed: 1}), 0)
	expect(t, "the sum that cannot hold", rules[5].Limits[0].Sum.Constant, 1)
	if want := "t.Q >= 1 when year in 2..3"; rules[3].Text != want {
		t.Errorf("got %q, want %q", rules[3].Text, want)
	}
}

func TestOwnNamesWinOverNewWords(t *testing.T) {
	words := strings.Fields(`year spending today cost primary design_load due heavy light medium heating interpolate
		grant size label once sells start stages known earliest latest until serves capacity mass cooling area wear probability scenario chiller when`)
	for _, word := range words {
		named := func(text string) string { return house + strings.ReplaceAll(text, "NAME", word) }
		s := site(t, named("param NAME = 7\nboiler t cost NAME upkeep 2*NAME remaining NAME\nexpense e annual NAME\nrequire t.P <= NAME"))
		expect(t, "upkeep with param "+word, worth(s.Plants[0].Upkeep.In(5), nil), 14)
		expect(t, "an expense with param "+word, worth(s.Expenses[0].Annual.In(5), nil), 7)
		expect(t, "a rule with param "+word, s.Rules[0].Limits[0].Sum.Constant, -7)

		for declaration, kind := range map[string]formula.Kind{"var NAME max 3": formula.Variable, "measure NAME cost 1 saves 1": formula.Chosen} {
			s = site(t, named(declaration+"\nexpense e cost 5*NAME\nrequire NAME <= 1"))
			if rule := s.Rules[0]; !rule.Uses(kind) || rule.EveryYear || !s.Expenses[0].Cost[0].Uses(kind) {
				t.Errorf("%s does not win as %s", word, declaration)
			}
		}
	}
}

func TestScaledPercentageIsPointedOutInAnyYear(t *testing.T) {
	for _, grant := range []string{"30% * 0.9^year", "0 if year < 2 else 30% * 0.9^year"} {
		_, problems := check(t, house+"boiler t cost 1000 grant "+grant, nil)
		if len(problems) != 1 || !strings.Contains(problems[0].Message, "taken as a sum of money") {
			t.Errorf("grant %s: got %v, want one warning", grant, problems)
		}
	}
	site(t, house+"boiler t cost 1000 grant 30% * 0.9^year * cost")
}
