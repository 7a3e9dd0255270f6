package study_test

import (
	"fmt"
	"runtime"
	"slices"
	"strings"
	"testing"

	"lccc/compiler/internal/formula"
	"lccc/compiler/internal/study"
	"lccc/compiler/internal/study/script"
)

const (
	hall = `study rate 9% horizon 5 currency EUR
param loss = 100; param price = 1
building hall ua loss electricity 100 tariff power
boiler gas cost 1 remaining loss/100
tariff gas energy price co2 0.2
var x max 5
`
	company = terms + "\n" + climate + "tariff power energy 2 co2 0.1\n"
)

func TestSitesTakeWhatTheyLack(t *testing.T) {
	s := build(t, terms+" stages due\n"+climate+`tariff power energy 2 co2 0.1 monthly contract; tariff gas energy 7 co2 0
var contract
use "hall.lcc" as north with loss = 300
use "own.lcc" as south
require north.gas.installed + north.x + north.power.peak + south.co2 + co2 <= 5`,
		files{"hall.lcc": hall, "own.lcc": "climate warm temperature 15 design 0\nbuilding b ua 1\nboiler gas cost 1 remaining 8\nrequire spending <= 5"},
		"north.price=4", "south.boiler.gas.life=9")
	north, south := s.Futures[0].Sites[0], s.Futures[0].Sites[1]
	expect(t, "the rate", s.Rate, 0.05)
	expect(t, "north's own gas", north.Plants[0].Meter.Tariffs[0].Prices[0].Energy.At(0), 4)
	expect(t, "south's gas", south.Plants[0].Meter.Tariffs[0].Prices[0].Energy.At(0), 7)
	expect(t, "north's climate", north.Climate.Design, -10)
	expect(t, "south's own climate", south.Climate.Design, 0)
	expect(t, "the life that is set", south.Plants[0].Life, 9)

	var got []string
	unknowns := slices.Concat(s.Futures[0].Rules[0].Limits[0].Sum.Terms, south.Rules[0].Limits[0].Sum.Terms)
	for _, term := range unknowns {
		got = append(got, term.Quantity.Site+"/"+term.Quantity.Name)
	}
	got = append(got, north.Building.Meter.Tariffs[0].Prices[0].Monthly.Quantity.Name, s.Variables[1].ID, fmt.Sprint(s.Stages))
	want := []string{"/north.gas", "/north.x", "north/power", "south/co2", "/co2", "south/spending", "contract", "north.x", "[0 3 8]"}
	if !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestATableMakesASiteOfEachRow(t *testing.T) {
	s, problems := check(t, company+`use "hall.lcc" for "stock.csv"`,
		files{"hall.lcc": hall, "stock.csv": "Name;LOSS;boiler.gas.max (MW);address\nElm Street 4;200;0,5;x\n101;300;1;y\n"})
	if len(problems) != 1 || !strings.Contains(problems[0].Message, "column address") {
		t.Fatalf("got %v", problems)
	}
	elm := s.System.Futures[0].Sites[0]
	expect(t, "the loss", elm.Building.UA, 200)
	expect(t, "the max", elm.Plants[0].Max, 500)
	at := slices.IndexFunc(s.Inputs(), func(in study.Input) bool { return in.Name == "101.loss" })
	if elm.Plants[0].ID != "Elm Street 4.gas" || at < 0 || s.Inputs()[at].Source() != "stock.csv:3" || !s.StatesFactor(formula.CO2) || s.StatesFactor(formula.Primary) {
		t.Errorf("got %s, and the inputs %v", elm.Plants[0].ID, s.Inputs())
	}
}

func TestFaultsInSites(t *testing.T) {
	const table = `use "hall.lcc" for "stock.csv"`
	for _, c := range []struct{ main, site, table, place, says string }{
		{table, "", "name,price\na,1\nb,2 kW\nc,3 kW", "hall.lcc:5", "in site b (stock.csv:3), energy is in EUR/kWh, but price is in kW; likewise in site c (stock.csv:4)"},
		{table, "", "name,loss\na,1\nb,nothing", "stock.csv:3", "in site b (stock.csv:3), unknown name nothing"},
		{table, "", "name,loss\na,1\nb,", "stock.csv:3", "loss is empty"},
		{table, "", "name,loss\na,1\n,2", "stock.csv:3", "no name"},
		{table, "", "name,loss\na,1\na,2", "stock.csv:3", "two sites called a"},
		{table, "", "name,los\na,1", "main.lcc:4", "did you mean loss?"},
		{table, "", "name,loss,Loss\na,1,2", "main.lcc:4", "two columns for loss"},
		{table, "", "id,loss\na,1", "main.lcc:4", "needs a column called name"},
		{table + " with loss = 5", "", "name,loss\na,1", "main.lcc:4", "both here and by a column"},
		{`use "std/tariffs/flat" for "stock.csv"`, "", "name,price\na,1", "main.lcc:4", "declares no building"},
		{table, "tariff spare energy 1", "name,loss\na,1\nb,1\nc,1\nd,1\ne,1\nf,1", "hall.lcc:7", "site d (stock.csv:5) and 2 more"},
		{`use "hall.lcc" as a; building own ua 0; measure m cost 1`, "", "", "main.lcc:4", "cannot have its own building own"},
		{`use "hall.lcc" as a`, "scenario s probability 1", "", "hall.lcc:7", "cannot have scenarios"},
		{`use "hall.lcc" as a`, `use "inner.lcc" as inner`, "", "hall.lcc:7", "cannot have sites"},
		{`use "kronor.lcc" as a`, "", "", "kronor.lcc:1", "in site a, the site's prices are in SEK"},
		{`use "hall.lcc" as a; require a.gaz <= 1`, "", "", "main.lcc:4", "site a has no gaz"},
		{`use "hall.lcc" as north; require nort.gas <= 1`, "", "", "main.lcc:4", "did you mean north?"},
		{`use "hall.lcc" as a; require a <= 1`, "", "", "main.lcc:4", "a.co2"},
		{`use "hall.lcc" as a; require power.peak <= 1`, "", "", "main.lcc:4", "a.power.peak"},
		{`use "hall.lcc" as a; require design_load <= 1`, "", "", "main.lcc:4", "a.design_load"},
		{`use "hall.lcc" as a with cap = y; var y`, "param cap = 1; require x <= cap", "", "main.lcc:4", "only its own unknowns"},
		{`use "hall.lcc" as a; require co2 <= 1`, "boiler oil cost 1; tariff oil energy 1", "", "hall.lcc:7", "in site a, tariff oil states no co2"},
	} {
		_, problems := check(t, company+c.main, files{
			"hall.lcc": hall + c.site, "stock.csv": c.table, "inner.lcc": hall, "kronor.lcc": strings.Replace(hall, "EUR", "SEK", 1),
		})
		if len(problems) != 1 || !strings.HasPrefix(problems[0].Span.String(), c.place+":") || !strings.Contains(problems[0].Message+problems[0].Hint, c.says) {
			t.Errorf("want only %q at %s, got:\n%v", c.says, c.place, problems)
		}
	}
}

func stockOf(sites int) files {
	var table strings.Builder
	table.WriteString("name,loss\n")
	for i := range sites {
		fmt.Fprintf(&table, "b%d,%d\n", i, 100+i%50)
	}
	return files{"hall.lcc": hall, "stock.csv": table.String()}
}

func TestAStockTakesMemoryInProportion(t *testing.T) {
	const main = company + `use "hall.lcc" for "stock.csv"; require co2 <= 5 when year > 3`
	allocated := func(sites int) uint64 {
		var before, after runtime.MemStats
		stock := stockOf(sites)
		runtime.ReadMemStats(&before)
		build(t, main, stock)
		runtime.ReadMemStats(&after)
		return after.TotalAlloc - before.TotalAlloc
	}
	if few, many := allocated(250), allocated(2500); many > 11*few {
		t.Errorf("250 sites take %d bytes, and 2,500 take %d", few, many)
	}
	if problems := load(main, stockOf(script.MaxSites+1)).Diagnostics; !strings.Contains(problems.Error(), "limit of 10000 sites") {
		t.Errorf("got %v", problems)
	}
}

func TestScenarios(t *testing.T) {
	s := build(t, terms+` stages [0, 5, 10] known 5
param price = 1; param colder = 0; param most = 10
climate c temperature 5 - colder design -10
building b heat_use 13140 gains 0
boiler t cost 1; tariff t energy price
var x max most
scenario mild probability 25% with price = 2*price, most = 7
scenario cold probability 75% label "Cold winters" with colder = 3, price = 1 + year`, nil, "price=3")
	mild, cold := s.Futures[0], s.Futures[1]
	expect(t, "a price in terms of the one that is set", mild.Sites[0].Meters[0].Tariffs[0].Prices[0].Energy.At(0), 6)
	expect(t, "a price in year 4", cold.Sites[0].Meters[0].Tariffs[0].Prices[4].Energy.At(0), 5)
	expect(t, "the loss, which is fitted to the past", cold.Sites[0].Building.UA, 100)
	expect(t, "the temperature", cold.Sites[0].Climate.Temperature.At(0), 2)
	expect(t, "the probability", cold.Probability, 0.75)
	if len(s.Variables) != 1 || s.Variables[0].Max != 7 || s.Known != 1 || cold.Label != "Cold winters" {
		t.Errorf("got the vars %v, known %d and the label %q", s.Variables, s.Known, cold.Label)
	}
}

func TestASettingThatEveryScenarioReplaces(t *testing.T) {
	_, problems := check(t, house+"param p = 1\nscenario a probability 1 with p = 2", nil, "p=3")
	if len(problems) != 1 || !strings.Contains(problems[0].Message, "every scenario sets p") {
		t.Errorf("got %v", problems)
	}
}
