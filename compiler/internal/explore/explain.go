package explore

import (
	"context"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"lccc/compiler/internal/figure"
	"lccc/compiler/internal/formula"
	"lccc/compiler/internal/lower"
	"lccc/compiler/internal/series"
	"lccc/compiler/internal/system"
	"lccc/compiler/model"
	"lccc/lang/diag"
)

// mostNotes keeps the conflict of a large stock readable.
const mostNotes = 20

// explainConflict words a conflict as one error, with a note for each of its
// other lines.
func (e Explorer) explainConflict(ctx context.Context, s *system.System) (problems diag.List) {
	s, where := e.narrowed(ctx, s)
	limits := e.conflict(ctx, s)
	if len(limits) == 0 {
		problems.AddError(diag.Span{Source: s.Source}, "no plan exists"+where)
		return problems
	}
	// The error stands at the last rule, or else at the last limit of any kind.
	at := len(limits) - 1
	for i, l := range limits {
		if l.rule != nil {
			at = i
		}
	}
	lead, others := limits[at], slices.Delete(slices.Clone(limits), at, at+1)
	if lead.site != nil && lead.site.Name != "" {
		where += " for " + lead.site.Name
	}
	reason, hint := "these lines cannot hold together", "ease any one of these lines"
	years := e.yearsBroken(ctx, onlyWith(s, limits), lead, others)
	if len(s.Futures) > 1 {
		reason, hint = noCommonPlan(s)
		if lead.boundsSize() {
			reason += ", and " + lead.describe(s)
		}
	} else if lead.rule != nil {
		reason = e.outOfReach(ctx, onlyWith(s, limits), lead.rule, years[lead.rule])
	} else if need := slices.IndexFunc(limits, limit.isNeed); need >= 0 {
		reason, hint = shortfall(onlyWith(s, limits), limits[need].site.Name)
	}
	d := problems.AddError(lead.span(), "no plan exists"+where+": "+reason).WithHint(hint)
	for _, l := range others[:min(len(others), mostNotes)] {
		d.WithNote(l.span(), l.describe(s))
	}
	if len(s.Futures) == 1 {
		noteDesignTemperature(d, limits)
	}
	for _, l := range limits {
		if year, found := years[l.rule]; found && isBudget(l) {
			budgetYear{s, year, limits, l.rule}.note(d)
		}
	}
	return problems
}

// yearsBroken finds the first year in which the leading rule cannot hold, and
// likewise for one budget. A conflict between scenarios is given no year.
func (e Explorer) yearsBroken(ctx context.Context, s *system.System, lead limit, others []limit) map[*system.Rule]int {
	if len(s.Futures) > 1 || lead.rule == nil {
		return nil
	}
	years := map[*system.Rule]int{lead.rule: e.firstYearBroken(ctx, s, lead.rule)}
	if at := slices.IndexFunc(others, isBudget); at >= 0 && !isBudget(lead) {
		years[others[at].rule] = e.firstYearBroken(ctx, s, others[at].rule)
	}
	return years
}

// narrowed returns one scenario that has no plan by itself, if there is one.
func (e Explorer) narrowed(ctx context.Context, s *system.System) (_ *system.System, where string) {
	for i, f := range s.Futures {
		if len(s.Futures) > 1 && e.hasNoPlan(ctx, s.Only(i)) {
			return s.Only(i), " in scenario " + f.Name
		}
	}
	return s, ""
}

// noCommonPlan words the conflict of scenarios that each have a plan of their own.
func noCommonPlan(s *system.System) (reason, hint string) {
	const each = "each scenario has one by itself, but "
	switch {
	case s.Known == 0:
		return each + "a var has one value in all of them", "ease any one of these lines"
	case s.Known < len(s.Stages):
		return fmt.Sprintf(each+"their vars, and what is installed before year %d, must be the same", s.Start+s.Begin(s.Known)),
			"ease any one of these lines, or make known earlier"
	}
	return each + "one plan must do for all of them", "ease any one of these lines, or add known to the study, with the stage from which the plans may differ"
}

func noteDesignTemperature(d *diag.Diagnostic, limits []limit) {
	need := slices.IndexFunc(limits, limit.isNeed)
	onEnergy := slices.ContainsFunc(limits, func(l limit) bool {
		return l.rule != nil && slices.ContainsFunc([]formula.Kind{formula.Heat, formula.CO2, formula.Primary, formula.Bought}, l.rule.Uses)
	})
	if need < 0 || onEnergy {
		return
	}
	if site := limits[need].site; lower.Demands(site)[0].DesignLoad > 0 {
		d.WithNote(site.Climate.At("design"), "the design temperature is "+figure.Rough(site.Climate.Design)+" °C")
	}
}

func (l limit) span() diag.Span {
	switch {
	case l.rule != nil:
		return l.rule.Span
	case l.asset != nil:
		return l.asset.At(l.attribute)
	case l.variable != nil:
		return l.variable.At(l.attribute)
	}
	return l.site.Building.Span
}

func (l limit) describe(s *system.System) string {
	switch {
	case l.rule != nil:
		return "this rule is part of the conflict"
	case l.variable != nil:
		return "var " + l.variable.ID + " is " + l.bound(l.variable.Min, l.variable.Max)
	case l.boundsSize() && len(s.Futures) > 1:
		return "in scenario " + l.scenario + ", " + l.describeAsset(s.Start)
	case l.asset != nil:
		return l.describeAsset(s.Start)
	}
	building := "building " + l.site.Qualify(l.site.Building.Name)
	if len(s.Futures) > 1 {
		return "the need of " + building + " must be met in every scenario"
	}
	var needs []string
	demands := lower.Demands(l.site)
	for _, demand := range demands {
		if demand.Need+demand.DesignLoad == 0 && len(demands) > 1 {
			continue
		}
		needs = append(needs, fmt.Sprintf("%s kWh of %s a year, and up to %s kW",
			figure.Rough(demand.Yearly), carrierNames[demand.Bus], figure.Rough(max(demand.DesignLoad, demand.Need))))
	}
	return building + " needs " + strings.Join(needs, "; ") + evenAtBest(l.site)
}

func (l limit) bound(low, high float64) string {
	if l.attribute == "min" {
		return "at least " + figure.Rough(low)
	}
	return "at most " + figure.Rough(high)
}

func (l limit) describeAsset(start int) string {
	title, p := l.asset.Kind+" "+l.asset.ID, l.plant
	switch l.attribute {
	case "always":
		return title + " must be built"
	case "earliest":
		return title + " cannot be bought before year " + strconv.Itoa(start+l.asset.Earliest)
	case "latest":
		return title + " cannot be bought after year " + strconv.Itoa(start+l.asset.Latest)
	case "until":
		return title + " must be gone by year " + strconv.Itoa(start+p.Until)
	}
	return fmt.Sprintf("%s of %s is %s %s", p.Letter, title, l.bound(p.Min*p.PerSize, p.Max*p.PerSize), p.SizeUnit())
}

var carrierNames = map[system.Bus]string{system.Heat: "heat", system.Heating: "room heat", system.HotWater: "hot water", system.Cold: "cooling"}

func evenAtBest(site *system.Site) string {
	if len(site.Options) == 0 {
		return ""
	}
	return " even with the best envelope"
}

// shortfall says how a site's plant falls short of its need, and in which stage.
func shortfall(s *system.System, name string) (reason, hint string) {
	sites := s.Futures[0].Sites
	site := sites[slices.IndexFunc(sites, func(site *system.Site) bool { return site.Name == name })]
	hint = "raise a max, or offer another source or a better envelope"
	for _, demand := range lower.Demands(site) {
		sources, need := convertersFor(site, demand.Bus), carrierNames[demand.Bus]
		if len(sources) == 0 && demand.Need+demand.DesignLoad > 0 {
			return "the building needs " + need + ", and the study has no source of it",
				"add a boiler, district or heatpump, such as: boiler oil cost 55000 + 60*P"
		}
		for stage := range s.Stages {
			open := slices.DeleteFunc(slices.Clone(sources), func(p *system.Plant) bool { return !mayStand(s, p, stage) })
			reason = fallsShort(site, open, demand)
			if len(open) < len(sources) && reason != "" {
				return fmt.Sprintf("in year %d, %s", s.Start+s.Begin(stage), reason), "ease earliest, latest or until, add a stage, or offer another source"
			}
			if reason != "" {
				return reason, hint
			}
		}
	}
	return "within these limits the plant cannot meet the need in every hour", hint
}

func mayStand(s *system.System, p *system.Plant, stage int) bool {
	mayBegin := func(year int) bool { return p.Existing || p.Earliest <= year && year <= p.Latest }
	return s.Begin(stage+1) <= p.Until && slices.ContainsFunc(s.Stages[:stage+1], mayBegin)
}

// fallsShort says how some converters cannot meet a demand, or returns "".
func fallsShort(site *system.Site, sources []*system.Plant, demand lower.Demand) string {
	capacity := func(perSize func(*system.Converter) float64) (sum float64, text string) {
		var each []string
		for _, p := range sources {
			gives := 0.0
			if perSize(p.Converter) > 0 {
				gives = perSize(p.Converter) * p.Max
			}
			sum, each = sum+gives, append(each, p.Name+" can give "+figure.Rough(gives)+" kW")
		}
		if each == nil {
			return 0, "no source can stand then"
		}
		return sum, strings.Join(each, " and ") + " at most"
	}
	if sum, text := capacity(func(c *system.Converter) float64 { return c.AtDesign }); sum < demand.DesignLoad {
		return fmt.Sprintf("the design load is %s kW%s; %s", figure.Rough(demand.DesignLoad), evenAtBest(site), text)
	}
	sum, text := capacity(func(c *system.Converter) float64 {
		efficiency, _ := c.EfficiencyOn(demand.Bus)
		return efficiency.At(demand.Hour) * c.Available.At(demand.Hour)
	})
	if sum >= demand.Need {
		return ""
	}
	need := "the need"
	if demand.Bus != system.Heat {
		need += " for " + carrierNames[demand.Bus]
	}
	return fmt.Sprintf("on %s %s is %s kW%s; %s", series.Stamp(demand.Hour), need, figure.Rough(demand.Need), evenAtBest(site), text)
}

// outOfReach says by how much the other limits keep a rule from holding, in the
// first year in which they do.
func (e Explorer) outOfReach(ctx context.Context, s *system.System, rule *system.Rule, year int) string {
	when := ""
	if rule.EveryYear && (len(s.Stages) > 1 || len(rule.Limits) > 1 || year > 0) {
		when = fmt.Sprintf("in year %d, ", s.Start+year)
	}
	var sums []formula.Linear
	if broken := rule.Limits.In(year); broken != nil && broken.When == nil {
		if sums = append(sums, broken.Sum); rule.Equal {
			sums = append(sums, broken.Sum.Scale(-1))
		}
	}
	for _, sum := range sums {
		solution, err := e.leastIn(ctx, before(s, rule.Span, year), sum, year)
		if err == nil && solution.Status == model.Optimal && solution.Objective > 0 {
			return when + missedBy(s, sum, solution.Objective)
		}
	}
	return when + "this rule cannot hold together with the lines below"
}

func missedBy(s *system.System, sum formula.Linear, miss float64) string {
	if len(sum.Terms) != 1 || sum.Terms[0].Quantity.Kind == formula.Chosen || sum.Terms[0].Quantity.Kind == formula.Installed {
		return "this rule cannot hold: at best it is missed by " + figure.Rough(miss)
	}
	term := sum.Terms[0]
	name, unit, scale := spell(s, term.Quantity)
	amount := func(x float64) string { return strings.TrimSpace(figure.Rough(scale*x/term.Coef) + " " + unit) }
	want, can := "at most", "lower"
	if term.Coef < 0 {
		want, can = "at least", "higher"
	}
	return fmt.Sprintf("%s must be %s %s, but can be no %s than %s", name, want, amount(-sum.Constant), can, amount(miss-sum.Constant))
}

// spell returns an unknown as a rule writes it, its unit, and its size in that.
func spell(s *system.System, q *formula.Quantity) (name, unit string, scale float64) {
	if q.Kind == formula.Size {
		for _, site := range s.Futures[0].Sites {
			if at := slices.IndexFunc(site.Plants, func(p *system.Plant) bool { return p.ID == q.Name }); at >= 0 {
				unit, scale = site.Plants[at].SizeUnit(), 1
				if q.Letter == "Q" {
					scale = site.Plants[at].Converter.Rated
				}
			}
		}
		return q.Name + "." + q.Letter, unit, scale
	}
	spelling := map[formula.Kind]struct{ suffix, unit string }{
		formula.Investment: {"", s.Currency}, formula.Spending: {"", s.Currency},
		formula.CO2: {"", "kg a year"}, formula.Primary: {"", "kWh a year"}, formula.DesignLoad: {"", "kW"},
		formula.Heat: {".heat", "kWh a year"}, formula.Bought: {".bought", "kWh a year"}, formula.Sold: {".sold", "kWh a year"},
		formula.PeakBought: {".peak", "kW"}, formula.PeakSold: {".peak_sold", "kW"},
	}[q.Kind]
	switch name = q.Name + spelling.suffix; {
	case q.Site != "":
		name = q.Site + "." + name
	case q.Kind == formula.Investment:
		name = "the investment"
	}
	return name, spelling.unit, 1
}
