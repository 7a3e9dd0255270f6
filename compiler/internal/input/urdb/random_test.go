package urdb_test

import (
	"encoding/json"
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
	"testing"
	"time"
)

type tier struct {
	Max  float64 `json:"max,omitempty"`
	Unit string  `json:"unit,omitempty"`
	Rate float64 `json:"rate"`
	Adj  float64 `json:"adj,omitempty"`
}

type grid [12][24]int

type record struct {
	Energy         [][]tier    `json:"energyratestructure"`
	EnergyWeekday  grid        `json:"energyweekdayschedule"`
	EnergyWeekend  grid        `json:"energyweekendschedule"`
	Fuel           [12]float64 `json:"fueladjustmentsmonthly"`
	Flat           [][]tier    `json:"flatdemandstructure"`
	FlatMonths     [12]int     `json:"flatdemandmonths"`
	FlatUnit       string      `json:"flatdemandunit"`
	Timed          [][]tier    `json:"demandratestructure,omitempty"`
	TimedWeekday   grid        `json:"demandweekdayschedule"`
	TimedWeekend   grid        `json:"demandweekendschedule"`
	Ratchet        [12]float64 `json:"demandratchetpercentage"`
	LookbackShare  float64     `json:"lookbackpercent"`
	LookbackRange  int         `json:"lookbackrange"`
	LookbackMonths [12]bool    `json:"lookbackmonths"`
	Fixed          float64     `json:"fixedchargefirstmeter"`
	FixedUnit      string      `json:"fixedchargeunits"`
	Minimum        float64     `json:"mincharge"`
	MinimumUnit    string      `json:"minchargeunits"`
}

// load is a base for each month, and more in some hours of the weekdays.
type load struct {
	base     [12]float64
	extra    float64
	from, to int
}

func (l load) String() string {
	var out strings.Builder
	for m, kW := range l.base {
		month := strings.ToLower(time.Month(m + 1).String()[:3])
		fmt.Fprintf(&out, "(%v kW if weekday and time in %02d:00..%02d:00 else %v kW) if month in [%s] else ", kW+l.extra, l.from, l.to, kW, month)
	}
	return out.String() + "0 kW"
}

// usage is a month's kWh and peaks, in all and by period.
type usage struct {
	days, kWh, peak float64
	kWhIn, peakIn   [4]float64
}

func (r *record) meter(l load) (months [12]usage) {
	// 2018 starts on a Monday.
	for t := time.Date(2018, 1, 1, 0, 0, 0, 0, time.UTC); t.Year() == 2018; t = t.Add(time.Hour) {
		m, h := t.Month()-1, t.Hour()
		kW, energyPeriod, demandPeriod := l.base[m], r.EnergyWeekday[m][h], r.TimedWeekday[m][h]
		if t.Weekday() == time.Saturday || t.Weekday() == time.Sunday {
			energyPeriod, demandPeriod = r.EnergyWeekend[m][h], r.TimedWeekend[m][h]
		} else if h >= l.from && h < l.to {
			kW += l.extra
		}
		u := &months[m]
		u.days = float64(t.Day())
		u.kWh += kW
		u.kWhIn[energyPeriod] += kW
		u.peak = max(u.peak, kW)
		u.peakIn[demandPeriod] = max(u.peakIn[demandPeriod], kW)
	}
	return months
}

// fill prices a quantity by pouring it into the tiers, one after another.
func fill(tiers []tier, quantity, kW, days float64) (cost float64) {
	filled := 0.0
	for i, t := range tiers {
		top := t.Max * map[string]float64{"": 1, "kWh": 1, "kWh daily": days, "kWh/kW": kW, "kWh/kW daily": kW * days}[t.Unit]
		if i == len(tiers)-1 || top > quantity {
			top = quantity
		}
		cost += (top - filled) * (t.Rate + t.Adj)
		filled = top
	}
	return cost
}

func (r *record) billedDemand(months [12]usage, m int) float64 {
	kW := months[m].peak
	for back := range 12 {
		earlier := (m + 12 - back) % 12
		kW = max(kW, r.Ratchet[m]*months[earlier].peak)
		inRange := r.LookbackRange == 0 || back <= r.LookbackRange
		if inRange && (r.LookbackMonths[earlier] || r.LookbackMonths == [12]bool{}) {
			kW = max(kW, r.LookbackShare*months[earlier].peak)
		}
	}
	return kW
}

func (r *record) bill(l load) (year float64) {
	months := r.meter(l)
	for m, u := range months {
		times := map[string]float64{"$/day": u.days, "$/month": 1, "kW": 1, "kW daily": u.days}
		kW := r.billedDemand(months, m)
		cost := r.Fixed*times[r.FixedUnit] + r.Fuel[m]*u.kWh + fill(r.Flat[r.FlatMonths[m]], kW, 0, 0)*times[r.FlatUnit]
		for p, tiers := range r.Energy {
			cost += u.kWhIn[p] / u.kWh * fill(tiers, u.kWh, kW, u.days)
		}
		for p, tiers := range r.Timed {
			cost += fill(tiers, u.peakIn[p], 0, 0)
		}
		year += max(cost, r.Minimum*times[r.MinimumUnit])
	}
	if r.FixedUnit == "$/year" {
		year += r.Fixed
	}
	if r.MinimumUnit == "$/year" {
		year = max(year, r.Minimum)
	}
	return year
}

type dice struct{ *rand.Rand }

func (d dice) upTo(most float64) float64 { return math.Round(d.Float64()*most*1000) / 1000 }

func (d dice) pick(words ...string) string { return words[d.IntN(len(words))] }

func (d dice) grid(periods int) (g grid) {
	for m := range g {
		if m > 0 && d.IntN(3) > 0 {
			g[m] = g[m-1]
			continue
		}
		period := d.IntN(periods)
		for h := range g[m] {
			if d.IntN(8) == 0 {
				period = d.IntN(periods)
			}
			g[m][h] = period
		}
	}
	return g
}

func (d dice) demand(periods int) (structure [][]tier) {
	for range periods {
		tiers := []tier{{Max: 1 + d.upTo(30), Rate: d.upTo(9)}, {Max: 31 + d.upTo(30), Rate: d.upTo(9)}, {Rate: d.upTo(9), Adj: d.upTo(1)}}
		structure = append(structure, tiers[d.IntN(3):])
	}
	return structure
}

// energy gives all periods the same limits. With sameSteps their prices also
// change alike, which makes the bill exact for an uneven load too.
func (d dice) energy(periods int, sameSteps bool) (structure [][]tier) {
	unit := d.pick("kWh", "kWh daily", "kWh/kW", "kWh/kW daily")
	width := 1 + d.upTo(map[string]float64{"kWh": 15_000, "kWh daily": 500, "kWh/kW": 300, "kWh/kW daily": 10}[unit])
	prices := func() []float64 {
		if strings.Contains(unit, "/kW") {
			return []float64{0.2 + d.upTo(0.1), 0.1 + d.upTo(0.1), d.upTo(0.1)}
		}
		return []float64{d.upTo(0.3), d.upTo(0.3), d.upTo(0.3)}
	}
	rates, count := prices(), 1+d.IntN(3)
	for range periods {
		if !sameSteps {
			rates = prices()
		}
		adj := d.upTo(0.1)
		var tiers []tier
		for i := range count {
			tiers = append(tiers, tier{Max: width * float64(i+1), Unit: unit, Rate: rates[i], Adj: adj})
		}
		tiers[count-1].Max = 0
		structure = append(structure, tiers)
	}
	return structure
}

func (d dice) draw() (*record, load) {
	l := load{from: d.IntN(12), to: 12 + d.IntN(12), extra: float64(d.IntN(3)) * d.upTo(20)}
	periods := 1 + d.IntN(4)
	r := &record{
		Energy: d.energy(periods, l.extra > 0), EnergyWeekday: d.grid(periods), EnergyWeekend: d.grid(periods),
		Flat: d.demand(2), FlatUnit: d.pick("kW", "kW", "kW daily"),
		Fixed: d.upTo(50), FixedUnit: d.pick("$/day", "$/month", "$/year"),
		MinimumUnit: d.pick("$/day", "$/month", "$/year"),
	}
	r.Minimum = d.upTo(map[string]float64{"$/day": 200, "$/month": 6000, "$/year": 100_000}[r.MinimumUnit])
	if d.IntN(2) == 0 {
		r.Timed, r.TimedWeekday, r.TimedWeekend = d.demand(3), d.grid(3), d.grid(3)
		r.TimedWeekday[0][0], r.TimedWeekday[0][1] = 0, 1 // or it could be seasonal, and take the ratchet
	}
	fuel, ratchet, someMonths := d.IntN(2), d.IntN(4) == 0, d.IntN(2) == 0
	r.LookbackShare, r.LookbackRange = float64(d.IntN(2))*d.upTo(1), d.IntN(14)
	for m := range 12 {
		l.base[m] = 1 + d.upTo(50)
		r.FlatMonths[m] = d.IntN(2)
		r.Fuel[m] = float64(fuel) * d.upTo(0.05)
		r.LookbackMonths[m] = someMonths && d.IntN(3) == 0
		if ratchet {
			r.Ratchet[m] = d.upTo(1)
		}
	}
	return r, l
}

func TestRandomRecordsAgainstHourByHour(t *testing.T) {
	for seed := range uint64(60) {
		r, l := dice{rand.New(rand.NewPCG(seed, 0))}.draw()
		data, err := json.Marshal(r)
		if err != nil {
			t.Fatal(err)
		}
		got, _, err := yearsBill(string(data), l.String())
		if want := r.bill(l); err != nil || math.Abs(got-want) > 1e-7*want {
			t.Fatalf("seed %d: the bill is %v, %v; want %v\n%s", seed, got, err, want, data)
		}
	}
}
