package report

import (
	"slices"
	"strings"
	"testing"

	"lccc/backends/report/internal/doc"
	"lccc/compiler/plan"
)

func TestNamesReadNaturally(t *testing.T) {
	labelled := func(item plan.Item, label, partLabel string) plan.Item {
		item.Label, item.PartLabel = label, partLabel
		return item
	}
	window := func(name, part string) plan.Item {
		return plan.Item{Declared: name, Kind: "window", Noun: "windows", Action: plan.Replace, Part: part}
	}
	pump := plant("pump", "heatpump", "heat pump", plan.Install)
	recovery := plan.Item{Declared: "heat_recovery", Kind: "measure", Noun: "measure", Action: plan.CarryOut}
	for want, item := range map[string]plan.Item{
		"install a heat pump":                           pump,
		"renew the heat pump":                           plant("HP", "heatpump", "heat pump", plan.Renew),
		"install an exhaust air heat pump":              plant("exhaust_air_pump", "heatpump", "heat pump", plan.Install),
		"keep the gas boiler":                           plant("gas", "boiler", "boiler", plan.Keep),
		"install district heating":                      plant("dh", "district", "district heating", plan.Install),
		"install roof solar panels":                     plant("roof_pv", "pv", "solar panels", plan.Install),
		"add heat recovery":                             recovery,
		"replace the north windows with triple windows": window("triple", "north"),
		"replace the skylights with W1 windows":         window("W1", "skylights"),
		"insulate the walls with 160 mm of wood fibre":  roadmapPlan("").Items[0],
		"install an air-source heat pump":               labelled(pump, "air-source heat pump", ""),
		"install the quiet one":                         labelled(pump, "the quiet one", ""),
		"install Vitocal 250":                           labelled(pump, "Vitocal 250", ""),
		"add air sealing":                               labelled(recovery, "air sealing", ""),
		"add LED lamps":                                 labelled(recovery, "LED lamps", ""),
		"Fit LED lamps":                                 labelled(recovery, "Fit LED lamps", ""),
		"replace Shop front with Solar glass":           labelled(window("W1", "south"), "Solar glass", "Shop front"),
	} {
		if got := newNamer(nil).action(item); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestNamesakesAreToldApart(t *testing.T) {
	n := newNamer(nil, []plan.Item{plant("pump", "heatpump", "heat pump", plan.Install), plant("hp", "heatpump", "heat pump", plan.Install)})
	if a, b := n.asset("pump"), n.asset("hp"); a != "heat pump “pump”" || b != "heat pump “hp”" {
		t.Errorf("got %q and %q", a, b)
	}
}

func TestLabelsStayTextEverywhere(t *testing.T) {
	shown := doc.Printable(hostile)
	for name, s := range subjects() {
		if !strings.HasPrefix(name, "labels-") {
			continue
		}
		if page := s.as(t, HTML); strings.Contains(page, "<img") || !strings.Contains(page, "&lt;script&gt;window.broken") {
			t.Errorf("%s: the label is markup, or is absent", name)
		}
		for _, row := range records(t, s.as(t, CSV)) {
			for _, cell := range row {
				if strings.HasPrefix(cell, "=") {
					t.Errorf("%s: a formula in CSV: %q", name, cell)
				}
			}
		}
		book, found := workbookOf(t, s), false
		for _, sheet := range book.GetSheetList() {
			for r, row := range must(book.GetRows(sheet)) {
				for c, cell := range row {
					found = found || strings.Contains(cell, shown)
					if must(book.GetCellFormula(sheet, doc.Letters(c)+doc.Year(r+1).Text)) != "" {
						t.Errorf("%s: a formula in sheet %s: %q", name, sheet, cell)
					}
				}
			}
		}
		if !found {
			t.Errorf("%s: the label is in no sheet", name)
		}
	}
}

func TestAdoptedPlanIsTheFilesWord(t *testing.T) {
	p := barePlan()
	p.Adopted = true
	wantText(t, ofPlan(p), "The solution file calls this plan optimal, but states no gap", "has not proved it")
	p.Gap = new(0.12)
	wantText(t, ofPlan(p), "calls this plan optimal, with a gap of 12%")
	if text := ofPlan(p).as(t, Text); strings.Contains(text, "proved optimal") {
		t.Error(text)
	}
}

func TestWhatWasNotWorkedOutIsSaid(t *testing.T) {
	p := futuresPlan("")
	p.Comparison.Measures, p.Foresight, p.Rules[0].Cost, p.Rules[1].Cost = nil, nil, nil, nil
	wantText(t, ofPlan(p), "own figures were not worked out", "What each rule costs was not worked out", "at its limit", "foresight is worth was not worked out. Ask for that with --explain")
	p.Adopted = true
	wantText(t, ofPlan(p), "foresight is worth was not worked out. That needs a plan that lccc has proved optimal")
}

func TestLimitThatIsWorthNothingKeepsItsFigure(t *testing.T) {
	p := roadmapPlan("")
	p.Rules[0].Worth = new(0.0)
	wantText(t, ofPlan(p), "yes 5,200 0 EUR per kg")
}

func TestFuturesSayWhatToDoNowAndLater(t *testing.T) {
	wantText(t, ofPlan(futuresPlan("Dear gas")),
		"Start with 1 measure, decide the rest in 2032, and save an expected 20,000 EUR",
		"If the future is “cheap gas”: do nothing more.",
		"If the future is “Dear gas”: in 2032, install a heat pump (9 kW of heat); retire the gas boiler.",
		"Knowing the future today would be worth 700 EUR",
		"Dear gas 40% 91,082 90,082 85,782 700", "fails in another", "Expected 85,082 84,382")
	wantContains(t, ofPlan(futuresPlan("")).as(t, CSV), ",2032,,25000.00,9000.00,,,dear,,,,\n")
}

func TestStockOpensWithItsProgramme(t *testing.T) {
	s := ofPlan(stockPlan(20, "The school"))
	wantText(t, s, "Renovate all 20 buildings", "2032: 20 measures in 20 buildings, for 5,070,000 EUR after grants; retire the gas boiler in 20 buildings.",
		"to within 0.08%: no plan is more than 68 EUR cheaper", "1.25 EUR per kg", "20 buildings at its limit in 1",
		"The school 17,000 16,000", "block 2 17,000 41,000", "Total 340,000 5,070,000")
	if rows := records(t, s.as(t, CSV)); len(rows) != 61 || strings.Join(rows[6][8:], ",") != "2032,,50000.00,9000.00,,block_2,,200.00,14000.00,3400.00,80.00" {
		t.Errorf("got %d rows, with %v", len(rows), rows[6])
	}
	if rows := must(workbookOf(t, s).GetRows("Plan")); rows[6][0] != "block 2" || rows[60][0] != "block 20" {
		t.Errorf("got %v and %v", rows[6], rows[60])
	}
}

func TestCoolingStandsBesideHeating(t *testing.T) {
	p := housePlan("hp")
	p.Heat.Months[6].OverheatingHours = 85
	wantText(t, ofPlan(p), "= Need Overheating", "3,801 85")
	p.Heat.Months[6] = plan.HeatMonth{Cooling: 1200}
	p.Heat.Cooled, p.Heat.Cold = true, []plan.Supply{{Name: "hp", Months: twelve(100)}}
	wantText(t, ofPlan(p), "kWh of heat and 1,200 kWh of cooling a year", "All of the cooling comes from the heat pump")
	wantContains(t, ofPlan(p).as(t, HTML), "Heating and cooling by month", "Cooling: -1,200 kWh")
}

func TestMonthlyMeansGiveNoHoursOfOverheating(t *testing.T) {
	p := roadmapPlan("")
	p.Heat = heatOf("pump")
	p.Heat.MonthlyMeans, p.Heat.Months[6].OverheatingHours, p.Comparison.After.Overheating = true, 744, 900
	wantText(t, ofPlan(p), "The plan raises the risk of overheating in summer.")
	if text := ofPlan(p).as(t, Text); strings.Contains(text, "Overheating") {
		t.Error(text)
	}
}

func TestBillSaysWhenItLacksTheEscalation(t *testing.T) {
	p := roadmapPlan("")
	p.Bills = []plan.Bill{flatBill("grid", "grid", 0.2)}
	for bill, want := range map[float64]bool{3000: false, 3060: true} {
		p.Years[0].Bill = bill
		if got := strings.Contains(ofPlan(p).as(t, Text), "escalation"); got != want {
			t.Errorf("a first year's bill of %v: got %v", bill, got)
		}
	}
}

func TestFineIsARunningCostByYear(t *testing.T) {
	p := roadmapPlan("")
	p.Years[19] = figuresOf(2046, 0, 9000, 750)
	wantContains(t, ofPlan(p).as(t, HTML), "<figcaption>Carbon fine by year")
	wantText(t, ofPlan(p), "Primary Carbon fine Running costs", "2046 0 900 2,000 16,200 750 3,650")
}

func TestPageLeavesOutTheScriptsFolder(t *testing.T) {
	p := barePlan()
	p.Script, p.Inputs = "clients/smith/shop.lcc", []plan.Input{{Name: "price", Value: "2 (clients/smith/prices.csv)", Source: "clients/smith/shop.lcc:1"}}
	page := ofPlan(p).as(t, HTML)
	if wantContains(t, page, "<td>shop.lcc:1</td>"); strings.Contains(page, "smith") {
		t.Error("the folder is shown")
	}
}

func TestSweepsShowYears(t *testing.T) {
	s := stagedSweep("")
	wantText(t, ofSweep(s), "plan A (gas boiler until 2032, heat pump in 2032)", "plan B (gas boiler until 2029, heat pump in 2029)",
		"gas boiler until 2029, not until 2032; heat pump in 2029, not in 2032")
	wantContains(t, ofSweep(s).as(t, CSV), "price,from,to,from_years,to_years,from_retired,to_retired\n1.5,gas pump,gas pump,gas=2027 pump=2032,gas=2027 pump=2029,gas=2032,gas=2029\n")
	s.Flips = nil
	wantContains(t, ofSweep(s).as(t, CSV), "price,status,lcc,chosen,years,retired\n1,optimal,1000.00,gas pump,gas=2027 pump=2032,gas=2032\n")
}

func TestTableRowsHaveFiguresAndTotals(t *testing.T) {
	s := ofSweep(tableSweep())
	wantText(t, s, "For the 2 rows with a plan, the investment now is 910 EUR", "net savings of 250 EUR", "Total 4,000 910 250 800 140 36.0 9.0")
	wantContains(t, s.as(t, CSV), "name,status,lcc,chosen,message,investment,net_savings,energy,co2,sizes,heat_ratings\n",
		"birch,infeasible,,,,,,,,,\ncedar,optimal,3000.00,gas pump,,900.00,250.00,300.00,40.00,gas=20.00 pump=3.00,gas=18.00 pump=9.00\n")
}

func TestCostOptimalCurveIsPerSquareMetre(t *testing.T) {
	s := ofSweep(costOptimalSweep())
	wantText(t, s, "150 kWh/m² a year, against 300 for the building as it stands", "300.0 900.0 200.0 the building as it stands", "2 60.0 820.0 120.0")
	wantContains(t, s.as(t, HTML), "As it stands\n300 kWh/m² a year\nLCC 900 EUR/m²")
	wantContains(t, s.as(t, CSV), "primary,lcc,chosen,primary_per_m2,lcc_per_m2\n15000.00,70000.00,gas,150.00,700.00\n")
}

func TestInsulationOfOneWordIsCalledInsulation(t *testing.T) {
	loose := plan.Item{Declared: "loose", Action: plan.Insulate, Part: "roof", Thickness: 0.3}
	if got := newNamer(nil).brief(loose); got != "300 mm loose insulation (roof)" {
		t.Errorf("got %q", got)
	}
}

func TestPlantThatOnlyOneFutureRetiresHasARowForEach(t *testing.T) {
	p := futuresPlan("")
	wantContains(t, ofPlan(p).as(t, CSV), ",2027,,,,,,cheap_gas,", ",2027,2032,,,,,dear,")
	wantContains(t, ofPlan(p).as(t, HTML), "Expected life-cycle cost", "Expected net savings")
	p.Items[1].Renewed = 2035
	wantText(t, ofPlan(p), "Keep the gas boiler (18 kW of heat)")
}

func TestHeadlineCountsOnlyWhatPrecedesTheFuture(t *testing.T) {
	p := stockPlan(3, "")
	p.Known = new(2032)
	p.Scenarios = []plan.Scenario{{Name: "dear", Items: p.Items}, {Name: "cheap", Items: p.Items[1:]}}
	wantText(t, ofPlan(p), "Start with 3 measures, decide the rest in 2032")
	p.Items = slices.DeleteFunc(slices.Clone(p.Items), func(item plan.Item) bool { return item.Action == plan.Insulate })
	wantText(t, ofPlan(p), "Wait until 2032 to decide")
}

func TestBuildingsAndSharedCostsSumToTheTotal(t *testing.T) {
	p := stockPlan(2, "")
	if text := ofPlan(p).as(t, Text); strings.Contains(text, "Shared costs") {
		t.Error(text)
	}
	p.LCC, p.Baseline.NetSavings = p.LCC+5000, p.Baseline.NetSavings+300
	wantText(t, ofPlan(p), "42,541 10,000 Shared costs 5,000 300", "90,082 20,300")
}

func TestBuildingsDeedsFollowTheYears(t *testing.T) {
	p := stockPlan(1, "")
	p.Items[2].Year, p.Items[2].Retired = 2029, 2040
	wantText(t, ofPlan(p), "(walls) in 2027; heat pump (9 kW of heat) in 2029; retire the gas boiler in 2032; retire the heat pump in 2040")
}

func TestRuleOfSeveralBuildingsShowsEachCost(t *testing.T) {
	p := stockPlan(3, "")
	p.Rules[1].Cost, p.Rules[2].Cost, p.Rules[3].Cost = new(740.0), new(0.0), new(0.0)
	wantText(t, ofPlan(p), "block 1 yes 740", "2 buildings no", "1% higher in all its years")
}

func TestRulesOfALargeStockSayHowRoughTheyAre(t *testing.T) {
	wantText(t, ofPlan(stockPlan(11, "")), "proved only to within 68 EUR, so a rule's cost may be out", "it is an estimate")
}

func TestSpreadsheetLeavesOutTheFolderOfARule(t *testing.T) {
	p := roadmapPlan("")
	p.Script, p.Rules[0].Source = "clients/smith/house.lcc", "clients/smith/house.lcc:20"
	if row := must(workbookOf(t, ofPlan(p)).GetRows("Rules"))[1]; row[len(row)-1] != "house.lcc:20" {
		t.Errorf("got %q", row)
	}
}

func TestComparisonNamesItsYearIfPricesRise(t *testing.T) {
	p := roadmapPlan("")
	p.Roadmap = p.Roadmap[:1]
	wantText(t, ofPlan(p), "Both sides are for the first year")
}

func TestStagedSweepsSayWhatTheirFiguresLeaveOut(t *testing.T) {
	rows, curve, regret := tableSweep(), costOptimalSweep(), stagedSweep("")
	rows.Staged, curve.Staged, regret.Regret = true, true, &plan.Regret{Chosen: []string{"gas", "pump"}, Proved: true}
	wantText(t, ofSweep(rows), "are those of the first year")
	wantText(t, ofSweep(curve), "even if the plan retires it")
	wantText(t, ofSweep(regret), "What it buys is sized and timed anew for each point")
}

func TestBuildingsPlanTellsWhatIsRetiredAtOnce(t *testing.T) {
	for _, sites := range []int{3, fewSites + 1} {
		p := stockPlan(sites, "")
		p.Offered = roadmapPlan("").Offered
		wantText(t, ofPlan(p), "block 2 retire the stove boiler now; 160 mm")
		wantContains(t, ofPlan(p).as(t, HTML), "Retire the stove boiler now.")
	}
}

func TestPaybackThatDoesNotLastIsToldOf(t *testing.T) {
	p := roadmapPlan("")
	p.CashFlow[12].Capital += 27000
	p.CashFlow[12].Discounted += 1e6
	wantText(t, ofPlan(p), "The simple payback does not last", "for good only after 15 years", "The discounted payback does not last", "it ends there")
	wantContains(t, ofPlan(p).as(t, HTML), "First paid back after 11 years")
}

func TestLimitInAFineIsShownApartFromARule(t *testing.T) {
	p := roadmapPlan("")
	p.Allowances = []plan.Limit{{Year: 2027, Value: 4300, Most: 4100}}
	p.Rules = append(p.Rules, plan.Rule{Text: "co2 <= 4567", Quantity: "co2", Limits: []plan.Limit{{Year: 2027, Value: 4300, Most: 4567}}})
	wantText(t, ofPlan(p), "Fined above", "4,300 4,567 4,100")
}

func TestWhyNotSaysWhichPurchaseEachFigureIsFor(t *testing.T) {
	p := roadmapPlan("")
	p.PassedOver[0].ForcedSize, p.PassedOver[0].PriceYear = 4, new(2027)
	wantContains(t, ofPlan(p).as(t, HTML), "(4 kW", "bought in 2032", "EUR for 9 kW", " in 2027<", "but not for “Adds”")
}

func TestInputsOfADeclarationShareARow(t *testing.T) {
	got := byDeclaration([]plan.Input{
		{Name: "boiler.gas.cost", Value: "900", Source: "a.lcc:12"},
		{Name: "boiler.gas.life", Value: "20", Source: "a.lcc:9"},
		{Name: "boiler.gas.size", Value: "5", Source: "--set"},
		{Name: "boiler.gas.max", Value: "8", Source: "--set"},
		{Name: "price", Value: "2", Source: "a.lcc:1"},
	})
	want := []plan.Input{
		{Name: "boiler.gas", Value: "cost 900; life 20", Source: "a.lcc:9–12"},
		{Name: "boiler.gas", Value: "size 5; max 8", Source: "--set"},
		{Name: "price", Value: "2", Source: "a.lcc:1"},
	}
	if !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}
