package report

import (
	"fmt"
	"slices"

	"lccc/compiler/plan"
)

func plant(name, kind, noun string, action plan.Action) plan.Item {
	return plan.Item{Name: name, Declared: name, Kind: kind, Noun: noun, Action: action, Unit: "kW"}
}

func figuresOf(year int, gas, power, fine float64) plan.Figures {
	f := plan.Figures{Year: year, Bill: 0.1*gas + 0.3*power, Energy: gas + power, Primary: 1.1*gas + 1.8*power, CO2: 0.2*gas + 0.1*power}
	f.Carriers = []plan.Carrier{{Name: "gas", Energy: gas, Bill: 0.1 * gas}, {Name: "grid", Energy: power, Bill: 0.3 * power}}
	f.Expenses = []plan.Expense{{Name: "carbon_fine", Amount: fine}}
	f.Running, f.Heating = f.Bill+fine+200, 0.9*gas+3*(power-3000)
	return f
}

// roadmapPlan insulates in 2027, does nothing in 2029, and trades its boiler for
// a heat pump in 2032. The boiler is renewed in 2030. Its horizon is 20 years.
func roadmapPlan(pumpLabel string) *plan.Plan {
	gas := plant("gas", "boiler", "boiler", plan.Keep)
	gas.Year, gas.Retired, gas.Renewed, gas.Size, gas.HeatRating, gas.Price, gas.Cost = 2027, 2032, 2030, 20, 18, 4000, 4500
	pump := plant("pump", "heatpump", "heat pump", plan.Install)
	pump.Label, pump.Year, pump.Size, pump.HeatRating, pump.Price, pump.Grant, pump.Cost = pumpLabel, 2032, 3, 9, 25000, 9000, 14000
	walls := plan.Item{
		Name: "wood_fibre@walls:0.16", Declared: "wood_fibre", Kind: "insulation", Action: plan.Insulate, Part: "walls", Thickness: 0.16,
		UBefore: 1.1, UAfter: 0.2, Size: 140, Unit: "m²", Year: 2027, Price: 20000, Grant: 3000, Investment: 17000, Cost: 12000,
	}
	stove := plant("stove", "boiler", "boiler", plan.Keep)
	flow, capital, running := yearsOf(17000, 3000)
	oldFlow, _, _ := yearsOf(0, 6000)
	p := &plan.Plan{
		Status: plan.Optimal, LCC: capital + running, Currency: "EUR", Script: "house.lcc", Label: "12 Linden Road", Rate: 0.05, Horizon: 20, Start: 2027,
		Area: 120, Annuity: 6828, Investment: 17000, Chosen: []string{"gas", "pump", walls.Name}, CashFlow: flow,
		Items: []plan.Item{walls, gas, pump}, Offered: []plan.Item{walls, gas, pump, stove, plant("dh", "district", "district heating", plan.Install)},
		Labels: map[string]string{"tariff.grid": "Electricity"},
		Parts: []plan.Part{
			{Category: plan.Envelope, Name: "flat_roof, renewals", Of: "flat_roof", Declared: "flat_roof", Aspect: "renewals", Cost: capital - 12000},
			{Category: plan.Envelope, Name: walls.Name, Of: walls.Name, Declared: walls.Declared, Cost: 12000}, {Category: plan.Energy, Name: "grid", Of: "tariff.grid", Declared: "grid", Cost: running},
		},
		Notes:   []string{"The roof is due in 2037."},
		DoneNow: []plan.Timing{{Name: "pump", Year: 2032, Status: plan.Optimal, Extra: 1800}},
		Baseline: &plan.Baseline{
			LCC: capital + running + 20000, NetSavings: 20000, Chosen: []string{"gas", "stove"}, CashFlow: oldFlow, Annuity: 8433,
			IRR: new(0.071), StaticPayback: new(15.0), SimplePayback: new(8), DiscountedPayback: new(11),
		},
	}
	var caps []plan.Limit
	for year := 2027; year < 2047; year++ {
		f := figuresOf(year, 20000, 3000, 0)
		if year >= 2032 {
			f = figuresOf(year, 0, 9000, 0)
			caps = append(caps, plan.Limit{Year: year, Value: f.CO2, Most: 2000})
		}
		f.Spending = map[int]float64{2027: 17000, 2030: 4000, 2032: 16000}[year]
		p.Years, p.Baseline.Years = append(p.Years, f), append(p.Baseline.Years, figuresOf(year, 35000, 3000, 500))
	}
	p.Roadmap = []plan.Stage{
		{Year: 2027, End: 2029, Bought: []string{walls.Name}, Retired: []string{"stove"}, Paid: 20000, Granted: 3000, Figures: p.Years[0]},
		{Year: 2029, End: 2032, Paid: 4000, Figures: p.Years[2], Others: []plan.Payment{
			{Part: plan.Part{Category: plan.Plant, Of: "gas", Declared: "gas", Cost: 3000}, Year: 2030},
			{Part: plan.Part{Category: plan.Envelope, Of: "roof", Declared: "roof", Cost: 600}, Year: 2030},
		}},
		{Year: 2032, End: 2047, Bought: []string{"pump"}, Retired: []string{"gas"}, Paid: 25000, Granted: 9000, Figures: p.Years[5]},
	}
	p.Comparison = &plan.Comparison{Before: p.Baseline.Years[5], After: p.Years[5], Measures: []plan.Measure{
		{Name: walls.Name, Price: 20000, Grant: 3000, Energy: 15000, Money: 2000, CO2: 3000, Primary: 16500, Payback: new(8.5)},
		{Name: "pump", Price: 25000, Grant: 9000, Energy: 14000, Money: 200, CO2: 3400, Primary: 11200, Payback: new(80.0)},
	}}
	p.Comparison.Before.OverheatingHours, p.Comparison.After.OverheatingHours = 120, 310
	p.Rules = []plan.Rule{
		{Text: "co2 <= 2000 when year >= 2032", Source: "house.lcc:20", Binds: true, Cost: new(5200.0), Quantity: "co2", Unit: "kg", Limits: caps, Worth: new(1.25)},
		{Text: "gas.P <= 25", Source: "house.lcc:21", Cost: new(0.0), Baseline: true},
	}
	p.Alternatives = []plan.Alternative{
		{LCC: p.LCC, Chosen: p.Chosen, Years: map[string]int{"gas": 2027, "pump": 2032, walls.Name: 2027}},
		{
			LCC: p.LCC + 900, Extra: 900, Chosen: []string{"dh", "gas", walls.Name}, Added: []string{"dh"}, Dropped: []string{"pump"},
			Years: map[string]int{"gas": 2027, "dh": 2032, walls.Name: 2029},
		},
	}
	p.PassedOver = []plan.PassedOver{{
		Name: "dh", Status: plan.Optimal, Extra: 900, Chosen: p.Alternatives[1].Chosen, Year: 2032,
		Price: 9000, BreakEven: new(7850.0), Unit: "EUR for 9 kW", Size: 9, SizeUnit: "kW",
	}}
	return p
}

// futuresPlan buys the heat pump only if gas turns out dear.
func futuresPlan(dearLabel string) *plan.Plan {
	p := roadmapPlan("")
	dear := plan.Scenario{Name: "dear", Probability: 0.4, LCC: p.LCC + 6000, Items: p.Items, Roadmap: p.Roadmap, Certain: new(p.LCC + 5000)}
	dear.PlannedFor = &plan.Outcome{Status: plan.Optimal, LCC: new(p.LCC + 700)}
	p.Items = slices.Clone(p.Items[:2])
	p.Items[1].Retired = 0
	cheap := plan.Scenario{Name: "cheap_gas", Probability: 0.6, LCC: p.LCC - 4000, Items: p.Items, Certain: new(p.LCC - 4500)}
	cheap.Roadmap = []plan.Stage{p.Roadmap[0], p.Roadmap[1], {Year: 2032, End: 2047, Figures: p.Years[0]}}
	cheap.PlannedFor = &plan.Outcome{Status: plan.Infeasible}
	p.Scenarios, p.Known, p.Foresight = []plan.Scenario{cheap, dear}, new(2032), new(700.0)
	p.Labels["dear"] = dearLabel
	return p
}

// stockPlan has so many buildings like that of roadmapPlan. The nth pays n times as much for its pump.
func stockPlan(sites int, firstLabel string) *plan.Plan {
	p := roadmapPlan("")
	p.Label, p.Gap, p.Items, p.Offered, p.Alternatives, p.PassedOver, p.DoneNow = "The stock", new(0.0008), nil, nil, nil, nil, nil
	p.Rules, p.Roadmap[0].Retired, p.Roadmap[2].Retired = p.Rules[:1], nil, nil
	for n := 1; n <= sites; n++ {
		site := roadmapPlan("")
		site.Name, site.Label = fmt.Sprint("block_", n), "A block"
		site.Items[2].Price *= float64(n)
		for i := range site.Items {
			site.Items[i].Site, site.Items[i].Name = site.Name, site.Name+"."+site.Items[i].Name
		}
		for i := range site.Comparison.Measures {
			site.Comparison.Measures[i].Name = site.Name + "." + site.Comparison.Measures[i].Name
		}
		p.Roadmap[2].Retired = append(p.Roadmap[2].Retired, site.Name+".gas")
		p.Items, p.Sites = append(p.Items, site.Items...), append(p.Sites, site)
		p.Rules = append(p.Rules, plan.Rule{Text: "gas.P <= 25", Source: "block.lcc:21", Site: site.Name, Binds: n == 1})
	}
	p.Sites[0].Label = firstLabel
	for _, site := range p.Sites {
		site.LCC, site.Baseline.NetSavings = p.LCC/float64(sites), p.Baseline.NetSavings/float64(sites)
	}
	return p
}

// stagedSweep has the same plan at each point, with the heat pump sooner as gas gets dearer.
func stagedSweep(pumpLabel string) *plan.Sweep {
	s := &plan.Sweep{Currency: "EUR", Names: []string{"price"}, Grid: true, Staged: true, Label: pumpLabel, Offered: roadmapPlan(pumpLabel).Offered}
	var outcomes []plan.Outcome
	for i, year := range []int{2032, 2029} {
		o := best(1000*float64(i+1), "gas", "pump")
		o.Years, o.Retired = map[string]int{"gas": 2027, "pump": year}, map[string]int{"gas": year}
		point := pointAt(o, fmt.Sprint(i+1))
		point.Years, point.Retired = o.Years, o.Retired
		outcomes, s.Points = append(outcomes, o), append(s.Points, point)
	}
	s.Flips = []plan.Flip{{Name: "price", Value: 1.5, From: outcomes[0], To: outcomes[1]}}
	return s
}

// tableSweep has two rows with a plan and one without.
func tableSweep() *plan.Sweep {
	items := roadmapPlan("").Items
	s := &plan.Sweep{Currency: "EUR", Names: []string{"name"}, Offered: items, Points: []plan.Point{
		pointAt(best(1000, "gas"), "alder"), pointAt(plan.Outcome{Status: plan.Infeasible}, "birch"), pointAt(best(3000, "gas", "pump"), "cedar"),
	}}
	s.Points[0].Row = &plan.Row{Investment: 10, NetSavings: new(0.0), Energy: 500, CO2: 100, Plants: items[1:2]}
	s.Points[2].Row = &plan.Row{Investment: 900, NetSavings: new(250.0), Energy: 300, CO2: 40, Plants: items[1:]}
	return s
}

func costOptimalSweep() *plan.Sweep {
	return &plan.Sweep{Currency: "EUR", Pareto: &plan.Pareto{
		Quantity: "primary", Unit: "kWh/year", Area: 100, Baseline: &plan.ParetoPoint{Value: 30000, LCC: 90000},
		Points: []plan.ParetoPoint{{Value: 15000, LCC: 70000, Chosen: []string{"gas"}}, {Value: 6000, LCC: 82000, Chosen: []string{"pump"}}},
	}}
}
