package audit

import (
	"maps"
	"math"
	"slices"

	"lccc/compiler/plan"
)

func (v view) roadmap(books *ledger) []plan.Stage {
	a := v.audit
	stages := make([]plan.Stage, len(a.System.Stages))
	for i := range stages {
		stage := &stages[i]
		stage.Year, stage.End, stage.Figures = a.yearOf(i), a.yearOf(i+1), books.years[a.System.Begin(i)]
		for year := range a.yearsOf(i, i+1) {
			stage.Paid += books.years[year].Spending + books.years[year].Grants
			stage.Granted += books.years[year].Grants
		}
	}
	stages[0].Retired = v.notKept()
	for _, it := range v.items() {
		if it.isNew() {
			stages[it.From].Bought = append(stages[it.From].Bought, it.asset.ID)
		}
		if it.To < len(stages) {
			stages[it.To].Retired = append(stages[it.To].Retired, it.asset.ID)
		}
	}
	if v.site != allSites || !a.System.IsStock() {
		for i, others := range v.otherPayments() {
			stages[i].Others = others
		}
	}
	return stages
}

// otherPayments returns, for each stage, the capital that one site pays in it
// besides the first purchases that are made at its start.
func (v view) otherPayments() [][]plan.Payment {
	calendar := v.audit.System.Calendar
	years := map[int][]plan.Part{}
	enter := func(year int, part plan.Part, cost float64) {
		part.Cost = cost
		years[year] = append(years[year], part)
	}
	for _, f := range v.futures {
		for _, p := range v.sitesIn(f)[0].ledger.payments {
			enter(p.year, p.Part, v.weight(f)*p.Cost)
		}
	}
	for _, it := range v.items() {
		if it.isNew() || it.plant.Remaining == 0 {
			enter(calendar.Begin(it.From), it.part, -it.price-it.renewal)
		}
	}
	stages := make([][]plan.Payment, len(calendar.Stages))
	for _, year := range slices.Sorted(maps.Keys(years)) {
		for _, part := range mergeParts(years[year]) {
			if stage := calendar.StageOf(year); math.Abs(part.Cost) >= coin {
				stages[stage] = append(stages[stage], plan.Payment{Part: part, Year: calendar.Start + year})
			}
		}
	}
	return stages
}

// notKept lists the plant that is there today, and goes at once in all futures.
func (v view) notKept() []string {
	var ids []string
	for _, s := range v.sites() {
		for _, p := range s.Plants {
			if p.Existing && !slices.ContainsFunc(v.futures, func(f *future) bool { return f.items[p.ID] != nil }) {
				ids = append(ids, p.ID)
			}
		}
	}
	return ids
}
