package report

import (
	"bytes"
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"
	"testing"

	"lccc/compiler/plan"
)

// hostile would break out of HTML, XML, CSV or a terminal if it were not escaped.
const hostile = `=1+1</title></svg><script>window.broken=1</script><img src="x.png">&amp;"'` + "\x1b[2J\u202e%s_x0041_"

var formats = []Format{Text, JSON, CSV, XLSX, HTML}

// A subject is something that can be reported in any format.
type subject func(io.Writer, Format) error

func ofPlan(p *plan.Plan) subject {
	return func(w io.Writer, f Format) error { return Plan(w, f, p) }
}

func ofSweep(s *plan.Sweep) subject {
	return func(w io.Writer, f Format) error { return Sweep(w, f, s) }
}

func ofBills(bills ...plan.Bill) subject {
	return func(w io.Writer, f Format) error { return Bills(w, f, &plan.Billing{Currency: "SEK", Bills: bills}) }
}

func (s subject) as(t testing.TB, f Format) string {
	t.Helper()
	var out bytes.Buffer
	if err := s(&out, f); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

// subjects returns reports of every shape, with awkward ones among them.
func subjects() map[string]subject {
	return map[string]subject{
		"plan":             ofPlan(housePlan("hp")),
		"plan-bare":        ofPlan(barePlan()),
		"plan-zero":        ofPlan(&plan.Plan{}),
		"plan-estate":      ofPlan(estatePlan()),
		"plan-hostile":     ofPlan(hostilePlan()),
		"plan-roadmap":     ofPlan(roadmapPlan("")),
		"plan-futures":     ofPlan(futuresPlan("Dear gas")),
		"plan-campus":      ofPlan(stockPlan(2, "The school")),
		"plan-stock":       ofPlan(stockPlan(11, "The school")),
		"labels-roadmap":   ofPlan(roadmapPlan(hostile)),
		"labels-futures":   ofPlan(futuresPlan(hostile)),
		"labels-stock":     ofPlan(stockPlan(11, hostile)),
		"labels-sweep":     ofSweep(stagedSweep(hostile)),
		"sweep-table":      ofSweep(tableSweep()),
		"sweep-primary":    ofSweep(costOptimalSweep()),
		"bills":            ofBills(meterBills()...),
		"bills-none":       ofBills(),
		"sweep-price":      ofSweep(priceSweep()),
		"sweep-grid":       ofSweep(gridSweep(5, 4)),
		"sweep-fine":       ofSweep(gridSweep(60, 50)),
		"sweep-noisy-map":  ofSweep(noisySweep(40, 30)),
		"sweep-noisy-line": ofSweep(noisySweep(40, 1)),
		"sweep-single":     ofSweep(gridSweep(1, 1)),
		"sweep-rows":       ofSweep(rowSweep("Storgatan 1")),
		"sweep-hostile":    ofSweep(hostileSweep()),
		"sweep-tradeoff":   ofSweep(tradeoffSweep("tariff.oil.energy")),
		"sweep-zero":       ofSweep(&plan.Sweep{}),
	}
}

func twelve(v float64) []float64 { return slices.Repeat([]float64{v}, 12) }

// flatBill buys 1,000 kWh a month at a price, with a fee of 600 a year.
func flatBill(tariff, meter string, price float64) plan.Bill {
	return plan.Bill{
		Tariff: tariff, Meter: meter, Bought: twelve(1000), Peak: twelve(12.5), Total: 12000*price + 600,
		Charges: []plan.Charge{{Name: "energy", Months: twelve(1000 * price), Total: 12000 * price}, {Name: "annual", Total: 600}},
	}
}

func meterBills() []plan.Bill {
	district := flatBill("district", "district", 1)
	district.Connection, district.CO2 = 40000, 720
	return []plan.Bill{flatBill("grid", "grid", 0.25), district, flatBill("tax", "grid", 0.5)}
}

// yearsOf pays an investment, running costs for 20 years, and 50,000 in year 10, at 5%.
func yearsOf(investment, running float64) (years []plan.Year, capital, runningValue float64) {
	years, capital = []plan.Year{{Capital: investment, Discounted: investment}}, investment
	for y := 1; y <= 20; y++ {
		year, factor := plan.Year{Year: y, Running: running}, math.Pow(1.05, -float64(y))
		if y == 10 {
			year.Capital = 50000
		}
		year.Discounted = (year.Capital + running) * factor
		capital, runningValue = capital+year.Capital*factor, runningValue+running*factor
		years = append(years, year)
	}
	return years, capital, runningValue
}

// heatOf meets a need that follows the seasons with 20 kW of base load, and oil for the rest.
func heatOf(base string) *plan.Heat {
	h := &plan.Heat{UA: 1500, DesignLoad: 57, Months: make([]plan.HeatMonth, 12)}
	for _, name := range []string{"oil", base} {
		h.Supply = append(h.Supply, plan.Supply{Name: name, Months: make([]float64, 12), Hours: make([]float64, hoursInYear)})
	}
	hour := 0
	for month, days := range monthDays {
		m := &h.Months[month]
		for range 24 * days {
			outdoor := 7 - 11*math.Cos(float64(hour-400)*2*math.Pi/hoursInYear) + 4*math.Sin(float64(hour)/30)
			loss := max(0, 1.5*(20-outdoor))
			need := max(0, loss-5) + 4
			m.Temperature += outdoor / float64(24*days)
			m.Loss, m.Gains, m.Unused, m.HotWater, m.Need = m.Loss+loss, m.Gains+5, m.Unused+max(0, 5-loss), m.HotWater+4, m.Need+need
			for i, heat := range []float64{max(0, need-20), min(need, 20)} {
				h.Supply[i].Hours[hour] = heat
				h.Supply[i].Months[month] += heat
			}
			hour++
		}
	}
	return h
}

func housePlan(pump string) *plan.Plan {
	years, capital, running := yearsOf(490400, 60000)
	oldYears, oldCapital, oldRunning := yearsOf(100000, 120000)
	p := &plan.Plan{
		Status: plan.Optimal, LCC: capital + running, Gap: new(0.0), Currency: "SEK", Chosen: []string{"W1@fönster", pump, "oil"},
		Script: "house.lcc", Rate: 0.05, Horizon: 20, Investment: 490400, Energy: 81000, CO2: 9500,
		Items: []plan.Item{
			{Name: "W1@fönster", Kind: "window", Description: "replace fönster with W1 (U 3.5 to 3)", Size: 145.2, Unit: "m²", Investment: 290400, Cost: 290400},
			{Name: pump, Kind: "heatpump", Description: "install heat pump " + pump, Size: 5.85, Unit: "kW", HeatRating: 20, Investment: 200000, Cost: 200000},
			{Name: "oil", Kind: "boiler", Description: "keep boiler oil", Size: 60, Unit: "kW", HeatRating: 45, Cost: capital - 490400},
		},
		Parts: []plan.Part{
			{Category: plan.Envelope, Name: "W1@fönster", Cost: 290400}, {Category: plan.Plant, Name: pump, Cost: 200000},
			{Category: plan.Plant, Name: "oil", Cost: capital - 490400}, {Category: plan.Energy, Name: "grid", Cost: running},
		},
		Heat: heatOf(pump), Bills: []plan.Bill{flatBill("grid", "grid", 1.6)}, CashFlow: years,
		Warnings: []string{"house.lcc:9: window W0 lets more heat out than the glazing that it replaces"},
		Inputs:   []plan.Input{{Name: "study.rate", Value: "5%", Source: "house.lcc:1"}, {Name: "heatpump." + pump + ".cost", Value: "60000 + 7000*Q", Source: "--set"}},
	}
	for i, parts := range []plan.Item{
		{Action: plan.Replace, Declared: "W1", Noun: "windows", Part: "fönster", UBefore: 3.5, UAfter: 3},
		{Action: plan.Install, Declared: pump, Noun: "heat pump"},
		{Action: plan.Keep, Declared: "oil", Noun: "boiler", Renewed: 10},
	} {
		item := &p.Items[i]
		item.Action, item.Declared, item.Noun, item.Part = parts.Action, parts.Declared, parts.Noun, parts.Part
		item.UBefore, item.UAfter, item.Renewed = parts.UBefore, parts.UAfter, parts.Renewed
	}
	sir := (oldRunning - running) / (capital - oldCapital)
	p.Baseline = &plan.Baseline{
		LCC: oldCapital + oldRunning, Chosen: []string{"oil"}, Investment: 100000, Energy: 200000, CO2: 54000, CashFlow: oldYears,
		Parts: []plan.Part{
			{Category: plan.Envelope, Name: "fönster", Cost: 100000}, {Category: plan.Plant, Name: "oil", Cost: oldCapital - 100000},
			{Category: plan.Energy, Name: "oil", Cost: oldRunning},
		},
		NetSavings: oldCapital + oldRunning - p.LCC, ExtraInvestment: 390400, RunningSavings: oldRunning - running, ExtraCapital: capital - oldCapital,
		SIR: &sir, AIRR: new(1.05*math.Pow(sir, 0.05) - 1), StaticPayback: new(490400.0 / 60000), SimplePayback: new(7), DiscountedPayback: new(9), EnergySaved: 119000, CO2Saved: 44500,
	}
	p.Alternatives = []plan.Alternative{
		{LCC: p.LCC, Chosen: p.Chosen},
		{LCC: p.LCC + 12000, Extra: 12000, Chosen: []string{"W4@fönster", pump, "oil"}, Added: []string{"W4@fönster"}, Dropped: []string{"W1@fönster"}},
		{LCC: p.LCC + 40000, Extra: 40000, Chosen: []string{"W1@fönster", "oil"}, Dropped: []string{pump}},
	}
	p.PassedOver = []plan.PassedOver{
		{Name: "W4@fönster", Status: plan.Optimal, Extra: 12000, Chosen: []string{"W4@fönster", pump, "oil"}, Price: 3500, Unit: "SEK/m²", BreakEven: new(3417.4)},
		{Name: "dh", Status: plan.Optimal, Extra: 90000, Chosen: []string{"W1@fönster", "dh", pump}, Price: 42000, Unit: "SEK", BreakEven: new(-48000.0)},
		{Name: "pellets", Status: plan.Infeasible},
	}
	return p
}

// barePlan has no heat need and nothing to choose, and earns more than it pays.
func barePlan() *plan.Plan {
	years, capital, running := yearsOf(0, -9000)
	return &plan.Plan{
		Status: plan.Optimal, LCC: capital + running, Currency: "EUR", Script: "shop.lcc", Rate: 0.05, Horizon: 20, Energy: -1e-9, CashFlow: years,
		Parts: []plan.Part{{Category: plan.Expenses, Name: "roof", Cost: capital}, {Category: plan.Energy, Name: "grid", Cost: running}},
	}
}

// estatePlan has 80 items, many sources and a store, and was not proved optimal.
func estatePlan() *plan.Plan {
	p := housePlan("värmepump_熱泵")
	p.Status, p.Gap, p.Baseline, p.NoBaseline = plan.Stopped, new(0.0123), nil, "no plant states remaining, so nothing heats the building as it stands"
	for i := range 77 {
		name := fmt.Sprintf("mineral_wool_board@north_wall_of_house_%d:0.25", i)
		p.Items = append(p.Items, plan.Item{Name: name, Kind: "insulation", Action: plan.Insulate, Declared: "mineral_wool", Part: fmt.Sprint("wall_", i), Thickness: 0.25, Description: "insulate " + name + " (U 1.05 to 0.14)", Size: 620, Unit: "m²", Investment: 1e7, Cost: 1.2e7})
		p.Parts = append(p.Parts, plan.Part{Category: plan.Envelope, Name: name, Cost: 1.2e7})
		p.LCC, p.Investment = p.LCC+1.2e7, p.Investment+1e7
	}
	for i := range 12 {
		hours := slices.Repeat([]float64{1}, hoursInYear)
		p.Heat.Supply = append(p.Heat.Supply, plan.Supply{Name: fmt.Sprint("boiler_house_", i), Months: twelve(730), Hours: hours})
	}
	p.Heat.Supply = append(p.Heat.Supply, plan.Supply{Name: "tank", Store: true, Months: twelve(-1460), Hours: slices.Repeat([]float64{-2}, hoursInYear)})
	p.Variables = []plan.Variable{{Name: "grant", Value: 42000.000000001}, {Name: "spare", Value: -1e-11}}
	return p
}

func hostilePlan() *plan.Plan {
	p := housePlan(hostile)
	p.Script, p.Label, p.Currency, p.Warnings = hostile, hostile, "<b>", []string{hostile + string(slices.Repeat([]byte("long"), 60))}
	p.Bills = []plan.Bill{flatBill(hostile, hostile, -1), flatBill(hostile+"2", hostile, 1)}
	p.Items[0].Unit = "<i>"
	return p
}

func best(lcc float64, chosen ...string) plan.Outcome {
	return plan.Outcome{Status: plan.Optimal, LCC: &lcc, Chosen: chosen}
}

func pointAt(o plan.Outcome, values ...string) plan.Point {
	return plan.Point{Values: values, Status: o.Status, LCC: o.LCC, Chosen: o.Chosen}
}

// priceSweep has district heat best up to a price of 0.4375, and oil from there.
func priceSweep() *plan.Sweep {
	s := &plan.Sweep{Script: "house.lcc", Currency: "SEK", Names: []string{"tariff.dh.energy"}, Units: []string{"SEK/kWh"}, Grid: true}
	for cents := 25; cents <= 60; cents += 5 {
		outcome := best(1e6+4e4*float64(cents), "W1@windows", "dh")
		if cents > 43 {
			outcome = best(2.75e6, "W1@windows", "oil")
		}
		s.Points = append(s.Points, pointAt(outcome, fmt.Sprint(float64(cents)/100)))
	}
	s.Flips = []plan.Flip{{Name: s.Names[0], Value: 0.4375, LCC: new(2.75e6), From: best(2.75e6, "W1@windows", "dh"), To: best(2.75e6, "W1@windows", "oil")}}
	s.Regret = &plan.Regret{Chosen: []string{"W1@windows", "dh"}, Regret: 650000, At: []string{"0.6"}, Proved: true}
	return s
}

// gridSweep has three plans in slanting regions, and a corner with none.
func gridSweep(columns, rows int) *plan.Sweep {
	s := &plan.Sweep{Currency: "SEK", Names: []string{"window.W2.cost", "study.rate"}, Units: []string{"SEK/m²", ""}, Grid: true}
	for i := range columns {
		for j := range rows {
			slant := float64(i)/float64(columns) + float64(j)/float64(rows)
			outcome := best(2e6+3e5*min(slant, 1), []string{"W4@windows", "W2@windows", "W1@windows"}[min(int(slant*2), 2)], "dh")
			if slant > 1.5 {
				outcome = plan.Outcome{Status: plan.Infeasible}
			}
			s.Points = append(s.Points, pointAt(outcome, strconv.Itoa(2100+100*i), fmt.Sprint(float64(j+4)/4, "%")))
		}
	}
	return s
}

func rowSweep(first string) *plan.Sweep {
	return &plan.Sweep{Script: "stock.lcc", Currency: "SEK", Names: []string{"address", "climate.site.design"}, Stopped: true, Points: []plan.Point{
		pointAt(best(1234567.891, "hp", "W1@windows"), first, "-18"),
		pointAt(best(-0.001), "007", "-5%"),
		{Values: []string{"Kyrkvägen 3, rear", "-18 degC"}, Status: plan.Invalid, Message: `design must be a temperature, not "cold"`},
		{Values: []string{"short row"}, Status: plan.Infeasible},
	}}
}

func hostileSweep() *plan.Sweep {
	s := tradeoffSweep(hostile)
	s.Script, s.Label, s.Names, s.Units, s.Grid = hostile, hostile, []string{hostile, hostile + "2"}, []string{"<u>", "<u>"}, true
	s.Pareto.Quantity = hostile
	for i := range 24 {
		s.Points = append(s.Points, pointAt(best(float64(i-9), hostile+strconv.Itoa(i%12)), hostile+strconv.Itoa(i/4), strconv.Itoa(i%4)+hostile))
	}
	return s
}

func tradeoffSweep(first string) *plan.Sweep {
	return &plan.Sweep{Script: "house.lcc", Currency: "SEK",
		Tornado: &plan.Tornado{Change: 0.2, Base: best(2e6, "oil"), Bars: []plan.Bar{
			{Name: first, Low: best(1.7e6, "oil"), High: best(2.2e6, "hp", "oil"), Swing: 5e5},
			{Name: "study.rate", Low: best(2.25e6, "oil"), High: best(1.8e6, "oil"), Swing: 4.5e5},
			{Name: "boiler.oil.max", Low: plan.Outcome{Status: plan.Infeasible}, High: best(1.99e6, "oil"), Swing: 1e4},
			{Name: "boiler.oil.efficiency", Low: best(2.005e6, "oil"), High: plan.Outcome{Status: plan.Invalid}, Swing: 5e3},
		}},
		Pareto: &plan.Pareto{Quantity: "co2", Unit: "kg/year", Points: []plan.ParetoPoint{
			{Value: 54000, LCC: 2e6, Chosen: []string{"oil"}},
			{Value: 20000, LCC: 2.1e6, Chosen: []string{"hp", "oil"}},
			{Value: 12000, LCC: 2.2e6, Chosen: []string{"hp", "oil"}},
			{Value: 4000.5, LCC: 2.6e6, Chosen: []string{"hp"}},
		}},
	}
}
