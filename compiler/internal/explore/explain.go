package explore

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"lccc/compiler/internal/formula"
	"lccc/compiler/internal/lower"
	"lccc/compiler/internal/series"
	"lccc/compiler/internal/study"
	"lccc/compiler/model"
	"lccc/lang/diag"
)

// describeConflict words a conflict as one error, with a note for each of its
// other lines.
func (e Explorer) describeConflict(ctx context.Context, s *study.Study, limits []limit) diag.List {
	var demand lower.Demand
	if lowered, _ := lower.Lower(s, lower.Options{}); lowered != nil {
		demand = lowered.Demand()
	}
	// The error stands at the last rule, or else at the last limit of any kind.
	lead := len(limits) - 1
	for i, l := range limits {
		if l.rule != nil {
			lead = i
		}
	}
	var problems diag.List
	if lead < 0 {
		problems.AddError(diag.Span{Source: s.Script.Source}, "no plan exists")
		return problems
	}
	reason, hint := shortfall(onlyWith(s, limits), demand)
	if rule := limits[lead].rule; rule != nil {
		reason, hint = e.outOfReach(ctx, onlyWith(s, slices.Delete(slices.Clone(limits), lead, lead+1)), *rule), "ease any one of these lines"
	}
	d := problems.AddError(limits[lead].span(s), "no plan exists: "+reason).WithHint(hint)
	for i, l := range limits {
		if i != lead {
			d.WithNote(l.span(s), l.describe(s, demand))
		}
	}
	onEnergy := slices.ContainsFunc(limits, func(l limit) bool {
		return l.rule != nil && (l.rule.Sum.Uses(formula.Heat) || l.rule.Sum.Uses(formula.CO2))
	})
	if slices.Contains(limits, limit{}) && demand.DesignLoad > 0 && !onEnergy {
		d.WithNote(s.Climate.At("design"), "the design temperature is "+study.Rough(s.Climate.Design)+" °C")
	}
	return problems
}

func (l limit) span(s *study.Study) diag.Span {
	switch {
	case l.rule != nil:
		return l.rule.Span
	case l.plant != nil:
		return l.plant.At(l.attribute)
	case l.variable != nil:
		return l.variable.At(l.attribute)
	}
	return s.Building.Span
}

func (l limit) describe(s *study.Study, demand lower.Demand) string {
	bound := func(low, high float64) string {
		if l.attribute == "min" {
			return "at least " + study.Rough(low)
		}
		return "at most " + study.Rough(high)
	}
	switch p := l.plant; {
	case l.rule != nil:
		return "this rule is part of the conflict"
	case l.variable != nil:
		return l.variable.Title() + " is " + bound(l.variable.Min, l.variable.Max)
	case p != nil && l.attribute == "always":
		return p.Title() + " must be built"
	case p != nil:
		return fmt.Sprintf("%s of %s is %s %s", p.Letter, p.Title(), bound(p.Min*p.PerSize, p.Max*p.PerSize), sizeUnit(p))
	}
	return fmt.Sprintf("%s needs %s kWh of heat a year, and up to %s kW%s",
		s.Building.Title(), study.Rough(demand.Yearly), study.Rough(max(demand.DesignLoad, demand.Need)), evenAtBest(s))
}

func sizeUnit(p *study.Plant) string {
	if p.Letter == "S" {
		return "kWh"
	}
	return "kW"
}

func evenAtBest(s *study.Study) string {
	if len(s.Options) == 0 {
		return ""
	}
	return " even with the best envelope"
}

// shortfall says how the sources fall short of the building's need.
func shortfall(s *study.Study, demand lower.Demand) (reason, hint string) {
	sources := slices.DeleteFunc(slices.Clone(s.Plants), func(p *study.Plant) bool { return p.Role != study.Source })
	if len(sources) == 0 {
		return "the building needs heat, and the study has no source of it",
			"add a boiler, district or heatpump, such as: boiler oil cost 55000 + 60*P"
	}
	capacity := func(efficiency func(*study.Plant) float64) (sum float64, text string) {
		var each []string
		for _, p := range sources {
			gives := 0.0
			if efficiency(p) > 0 {
				gives = efficiency(p) * p.Max
			}
			sum, each = sum+gives, append(each, p.Name+" can give "+study.Rough(gives)+" kW")
		}
		return sum, strings.Join(each, " and ") + " at most"
	}
	hint = "raise a max, or offer another source or a better envelope"
	if sum, text := capacity(func(p *study.Plant) float64 { return p.AtDesign }); sum < demand.DesignLoad {
		return fmt.Sprintf("the design load is %s kW%s; %s", study.Rough(demand.DesignLoad), evenAtBest(s), text), hint
	}
	if sum, text := capacity(func(p *study.Plant) float64 { return p.Efficiency.At(demand.Hour) }); sum < demand.Need {
		return fmt.Sprintf("on %s the need is %s kW%s; %s", series.Stamp(demand.Hour), study.Rough(demand.Need), evenAtBest(s), text), hint
	}
	return "within these limits the plant cannot meet the need for heat in every hour", hint
}

// outOfReach says how far the other limits keep a rule from holding.
func (e Explorer) outOfReach(ctx context.Context, others *study.Study, rule study.Rule) string {
	sums := []formula.Linear{rule.Sum}
	if rule.Equal {
		sums = append(sums, rule.Sum.Scale(-1))
	}
	for _, sum := range sums {
		solution, err := e.Least(ctx, others, sum)
		if err != nil || solution.Status != model.Optimal || solution.Objective <= 0 {
			continue
		}
		if len(sum.Terms) != 1 || sum.Terms[0].Quantity.Kind == formula.Chosen {
			return "this rule cannot hold: at best it is missed by " + study.Rough(solution.Objective)
		}
		term := sum.Terms[0]
		name, unit, scale := spell(others, term.Quantity, rule)
		amount := func(x float64) string { return strings.TrimSpace(study.Rough(scale*x/term.Coef) + " " + unit) }
		want, can := "at most", "lower"
		if term.Coef < 0 {
			want, can = "at least", "higher"
		}
		return fmt.Sprintf("%s must be %s %s, but can be no %s than %s", name, want, amount(-sum.Constant), can, amount(solution.Objective-sum.Constant))
	}
	return "this rule cannot hold together with the lines below"
}

// spell returns an unknown as a rule writes it, its unit, and its size in that.
func spell(s *study.Study, q *formula.Quantity, rule study.Rule) (name, unit string, scale float64) {
	switch q.Kind {
	case formula.Investment:
		return "the investment", s.Currency, 1
	case formula.CO2:
		return "co2", "kg a year", 1
	case formula.Heat:
		return q.Name + ".heat", "kWh a year", 1
	case formula.Size:
		p := s.Plants[slices.IndexFunc(s.Plants, func(p *study.Plant) bool { return p.Size == q })]
		if strings.Contains(rule.Span.Text(), ".Q") {
			return p.Name + ".Q", "kW", p.Rated
		}
		return p.Name + "." + p.Letters()[0], sizeUnit(p), 1
	}
	return q.Name, "", 1
}
