package report

import (
	"encoding/csv"
	"io"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"lccc/compiler/plan"
)

func TestCSVTables(t *testing.T) {
	pareto := tradeoffSweep("")
	pareto.Tornado = nil
	flips := priceSweep()
	flips.Flips = append(flips.Flips, plan.Flip{Name: flips.Names[0], Value: 123456789.9, From: best(1), To: plan.Outcome{Status: plan.Infeasible}})
	flips.Flips[0].Value = 0.446641234567
	for name, test := range map[string]struct {
		subject subject
		want    string
	}{
		"plan": {ofPlan(housePlan("@hp")), `name,kind,description,size,unit,heat_rating,investment,cost,year,retired,price,grant,label,site,scenario,money_saved,energy_saved,co2_saved,payback
W1@fönster,window,replace fönster with W1 (U 3.5 to 3),145.2,m²,,290400.00,290400.00,0,,0.00,0.00,,,,,,,
'@hp,heatpump,install heat pump @hp,5.85,kW,20,200000.00,200000.00,0,,0.00,0.00,,,,,,,
oil,boiler,keep boiler oil,60,kW,45,0.00,30695.66,0,,,,,,,,,,
`},
		"grid": {ofSweep(gridSweep(1, 2)), `window.W2.cost,study.rate,status,lcc,chosen
2100,1%,optimal,2000000.00,W4@windows dh
2100,1.25%,optimal,2150000.00,W2@windows dh
`},
		"rows": {ofSweep(rowSweep("=A1")), `address,climate.site.design,status,lcc,chosen,message
'=A1,-18,optimal,1234567.89,W1@windows hp,
007,-5%,optimal,0.00,,
"Kyrkvägen 3, rear",'-18 degC,error,,,"design must be a temperature, not ""cold"""
short row,,infeasible,,,
`},
		"flips": {ofSweep(flips), `tariff.dh.energy,from,to
0.44664123,W1@windows dh,W1@windows oil
123456790,,infeasible
`},
		"no flips": {ofSweep(&plan.Sweep{Names: []string{"x"}, Flips: []plan.Flip{}}), "x,from,to\n"},
		"tornado": {ofSweep(tradeoffSweep("price")), `name,low_lcc,high_lcc,swing,low_chosen,high_chosen,plan_changes
price,1700000.00,2200000.00,500000.00,oil,hp oil,true
study.rate,2250000.00,1800000.00,450000.00,oil,oil,false
boiler.oil.max,,1990000.00,10000.00,infeasible,oil,true
boiler.oil.efficiency,2005000.00,,5000.00,oil,error,false
`},
		"pareto": {ofSweep(pareto), `co2,lcc,chosen
54000.00,2000000.00,oil
20000.00,2100000.00,hp oil
12000.00,2200000.00,hp oil
4000.50,2600000.00,hp
`},
	} {
		if diff := cmp.Diff(test.want, test.subject.as(t, CSV)); diff != "" {
			t.Errorf("%s (-want +got):\n%s", name, diff)
		}
	}
}

func TestBillsCSV(t *testing.T) {
	wantContains(t, ofBills(meterBills()...).as(t, CSV),
		"meter,tariff,month,bought_kwh,peak_kw,sold_kwh,energy,annual,total\ngrid,grid,1,1000,12.5,0,250.00,,250.00\n",
		"grid,grid,year,12000,12.5,0,3000.00,600.00,3600.00\ngrid,tax,1,",
	)
}

func records(t *testing.T, text string) [][]string {
	t.Helper()
	rows, err := csv.NewReader(strings.NewReader(text)).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	return rows
}

func TestCSVKeepsTextAsText(t *testing.T) {
	guarded := []string{"=1+1", "+A1", "-A1", "@SUM(A1)", "\t1", "\r1", " =1", "-1+2", "-Inf", "-0x1p2", "-", "-5%%", hostile}
	untouched := []string{"-18", "+3", "-5%", "-1.5e-3", "-.5", "a=b", "two\nlines", "a;b", "'quoted'"}
	for i, value := range append(guarded, untouched...) {
		want := value
		if i < len(guarded) {
			want = "'" + value
		}
		rows := records(t, ofSweep(rowSweep(value)).as(t, CSV))
		if got := rows[1][0]; got != want {
			t.Errorf("%q came back as %q, want %q", value, got, want)
		}
	}
}

func hourlyPlan(columns int) *plan.Plan {
	p := &plan.Plan{}
	for range columns {
		values := make([]float64, hoursInYear)
		for hour := range values {
			values[hour] = float64(hour)/3 - 1e-9
		}
		p.Hours = append(p.Hours, plan.Column{Name: "oil.heat", Unit: "kWh", Values: values})
	}
	return p
}

func TestHours(t *testing.T) {
	var out strings.Builder
	if err := Hours(&out, hourlyPlan(1)); err != nil {
		t.Fatal(err)
	}
	rows := records(t, out.String())
	if len(rows) != 8761 {
		t.Fatalf("got %d rows", len(rows))
	}
	for row, want := range map[int]string{
		0:    "hour,month,day,time,oil.heat (kWh)",
		1:    "1,1,1,00:00,0",
		1416: "1416,2,28,23:00,471.666667",
		1417: "1417,3,1,00:00,472",
		8760: "8760,12,31,23:00,2919.666667",
	} {
		if got := strings.Join(rows[row], ","); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestHoursRefusesAnIncompleteYear(t *testing.T) {
	short := hourlyPlan(1)
	short.Hours[0].Values = twelve(1)
	for _, p := range []*plan.Plan{short, {}} {
		var out strings.Builder
		if err := Hours(&out, p); err == nil || out.Len() > 0 {
			t.Errorf("got %v and %d bytes", err, out.Len())
		}
	}
}

func BenchmarkHours(b *testing.B) {
	p := hourlyPlan(12)
	for b.Loop() {
		if err := Hours(io.Discard, p); err != nil {
			b.Fatal(err)
		}
	}
}
