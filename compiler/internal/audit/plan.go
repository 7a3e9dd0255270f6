package audit

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"lccc/compiler/internal/series"
	"lccc/compiler/internal/study"
	"lccc/compiler/plan"
)

// Plan returns the figures in the user's terms, with those of each hour if
// they are asked for.
func (a *Audit) Plan(hourly bool) *plan.Plan {
	s := a.Study
	p := &plan.Plan{
		LCC: a.LCC, Currency: s.Currency, Chosen: a.Chosen,
		Script: s.Script.Source.Name, Rate: s.Rate, Horizon: s.Horizon,
		Investment: a.Investment, Energy: a.Energy, CO2: a.CO2,
		Parts: a.Parts(), Heat: a.heatTable(hourly), Bills: a.bills, CashFlow: a.CashFlow(),
	}
	for _, it := range a.items {
		p.Items = append(p.Items, a.describe(it))
	}
	for _, v := range s.Variables {
		p.Variables = append(p.Variables, plan.Variable{Name: v.Name, Value: a.Decision.Values[v.Value]})
	}
	if hourly {
		p.Hours = a.hours()
	}
	return p
}

// Parts returns the parts of the LCC, by category.
func (a *Audit) Parts() []plan.Part {
	order := []plan.Category{plan.Envelope, plan.Plant, plan.Upkeep, plan.Energy, plan.Fees, plan.Expenses}
	parts := slices.Clone(a.parts)
	slices.SortStableFunc(parts, func(x, y plan.Part) int {
		return cmp.Compare(slices.Index(order, x.Category), slices.Index(order, y.Category))
	})
	return parts
}

// CashFlow returns what is paid in each year.
func (a *Audit) CashFlow() []plan.Year {
	years := make([]plan.Year, len(a.Flow.Capital))
	for y := range years {
		years[y] = plan.Year{Year: y, Capital: a.Flow.Capital[y], Running: a.Flow.Running[y], Discounted: a.Flow.PresentCapital[y] + a.Flow.PresentRunning[y]}
	}
	return years
}

func (a *Audit) describe(it item) plan.Item {
	described := plan.Item{Investment: it.investment, Cost: it.present}
	if it.plant != nil {
		return a.describePlant(it.plant, described)
	}
	o := it.option
	described.Name, described.Kind = o.Chosen.Name, o.Kind
	if o.Part == nil {
		described.Description, described.Size, described.Unit = "carry out "+o.Name, o.Saves, "W/K"
		return described
	}
	action := "replace " + o.Part.Name + " with " + o.Name
	if o.Kind == "insulation" {
		action = fmt.Sprintf("insulate %s with %s mm of %s", o.Part.Name, study.Figure(1000*o.Thickness), o.Name)
	}
	described.Description = fmt.Sprintf("%s (U %.3g to %.3g)", action, o.Part.U, it.u)
	described.Size, described.Unit = o.Part.Area, "m²"
	return described
}

func (a *Audit) describePlant(p *study.Plant, described plan.Item) plan.Item {
	noun := map[string]string{
		"boiler": "boiler", "district": "district heating", "heatpump": "heat pump",
		"storage": "heat store", "pv": "solar panels", "battery": "battery",
	}[p.Kind]
	described.Name, described.Kind, described.Description = p.Name, p.Kind, "install "+noun+" "+p.Name
	if first := p.Schedule.First; first > 0 {
		described.Description = "keep " + noun + " " + p.Name
		if first < float64(a.Study.Horizon) {
			described.Description += " (renewed in year " + study.Figure(first) + ")"
		}
	} else if p.Existing {
		described.Description = "renew " + noun + " " + p.Name
	}
	described.Size, described.Unit = math.Max(0, a.Decision.Values[p.Size]), "kW"
	described.HeatRating = described.Size * p.Rated
	if p.Letter == "S" {
		described.Unit = "kWh"
	}
	return described
}

func (a *Audit) heatTable(hourly bool) *plan.Heat {
	b := a.Study.Building
	if a.heat.need.IsZero() && a.heat.designLoad == 0 {
		return nil
	}
	loss := series.Derive(func(hour int) float64 { return math.Max(0, a.loss(hour)) }, b.Indoor, a.Study.Climate.Temperature)
	h := &plan.Heat{UA: a.heat.ua, DesignLoad: a.heat.designLoad}
	for _, month := range series.EachMonth() {
		sum := func(s series.Series) float64 { return total(s, series.Constant(1), month) }
		m := plan.HeatMonth{
			Temperature: sum(a.Study.Climate.Temperature) / float64(month.Hours()),
			Loss:        sum(loss), Gains: sum(b.Gains), Sun: sum(a.heat.sun), HotWater: sum(b.HotWater), Need: sum(a.heat.need),
		}
		if unused := m.Need - m.HotWater - (m.Loss - m.Gains - m.Sun); unused > 1e-9*(m.Gains+m.Sun+m.Need) {
			m.Unused = unused
		}
		h.Months = append(h.Months, m)
	}
	for _, p := range a.built(study.Source, study.Store) {
		heat := a.heatFrom(p)
		supply := plan.Supply{Name: p.Name, Store: p.Role == study.Store, Months: byMonth(heat)}
		if hourly {
			supply.Hours = everyHour(heat)
		}
		h.Supply = append(h.Supply, supply)
	}
	return h
}

func (a *Audit) built(roles ...study.Role) []*study.Plant {
	return slices.DeleteFunc(slices.Clone(a.Study.Plants), func(p *study.Plant) bool {
		return !a.Decision.Has(p.Chosen) || !slices.Contains(roles, p.Role)
	})
}

func everyHour(s series.Series) []float64 {
	values := make([]float64, series.Hours)
	for hour := range values {
		values[hour] = s.At(hour)
	}
	return values
}

func (a *Audit) hours() []plan.Column {
	var columns []plan.Column
	add := func(name string, s series.Series) {
		columns = append(columns, plan.Column{Name: name, Unit: "kWh", Values: everyHour(s)})
	}
	if a.Study.Climate.Item != nil {
		columns = append(columns, plan.Column{Name: "outdoor", Unit: "°C", Values: everyHour(a.Study.Climate.Temperature)})
	}
	add("need", a.heat.need)
	add("electricity", a.Study.Building.Electricity)
	for _, p := range a.built(study.Source, study.Store, study.Panels, study.Battery) {
		switch run := a.Decision.Operation[p.Chosen]; p.Role {
		case study.Source:
			add(p.Name+".heat", a.heatFrom(p))
			add(p.Name+".bought", run.In)
		case study.Store:
			add(p.Name+".heat", a.heatFrom(p))
			add(p.Name+".content", run.Level)
		case study.Panels:
			add(p.Name+".output", p.Yield.Scale(a.Decision.Values[p.Size]))
		case study.Battery:
			add(p.Name+".charged", run.In)
			add(p.Name+".discharged", run.Out)
			add(p.Name+".content", run.Level)
		}
	}
	for _, m := range a.Study.Meters {
		if bought, paid := a.bought[m]; paid {
			add("tariff."+m.Name()+".bought", bought)
		}
		if m.Building && len(a.built(study.Panels)) > 0 {
			add("tariff."+m.Name()+".solar", a.Decision.Used)
			add("tariff."+m.Name()+".sold", a.Decision.Sold)
		}
	}
	return columns
}
