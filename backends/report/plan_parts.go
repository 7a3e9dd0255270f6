package report

import (
	"cmp"
	"math"
	"slices"

	"lccc/backends/report/internal/doc"
	"lccc/compiler/plan"
)

// A share is the present value of a part, or of a category and its members,
// under the plan and for the building as it stands.
type share struct {
	name           string
	plan, baseline float64
	members        []share
}

// shares groups the parts of the plan and of its baseline by category.
func (r planReport) shares() []share {
	var groups []share
	for _, category := range [...]plan.Category{plan.Envelope, plan.Plant, plan.Upkeep, plan.Energy, plan.Fees, plan.Expenses} {
		shareNamed(&groups, categoryName(category))
	}
	add := func(part plan.Part, planned, standing float64) {
		if part.Cost == 0 {
			return
		}
		group := shareNamed(&groups, categoryName(part.Category))
		for _, s := range [...]*share{group, shareNamed(&group.members, r.partName(part))} {
			s.plan += planned
			s.baseline += standing
		}
	}
	for _, part := range r.Parts {
		add(part, part.Cost, 0)
	}
	if r.Baseline != nil {
		for _, part := range r.Baseline.Parts {
			add(part, 0, part.Cost)
		}
	}
	return slices.DeleteFunc(groups, func(g share) bool { return len(g.members) == 0 })
}

// categoryName allows for lamps and taps, which are booked with the envelope.
func categoryName(category plan.Category) string {
	if category == plan.Envelope {
		return "Envelope and measures"
	}
	return capitalised(string(category))
}

// partName leaves out the site, so that a stock's like parts are added up.
func (r planReport) partName(part plan.Part) string {
	if part.Declared == "" {
		return part.Name
	}
	name := cmp.Or(r.Labels[part.Of], natural(part.Declared))
	if item, isAsset := r.names.assets[part.Of]; isAsset {
		name = r.names.brief(item)
	}
	if part.Aspect != "" {
		name += ", " + part.Aspect
	}
	return name
}

func shareNamed(shares *[]share, name string) *share {
	i := slices.IndexFunc(*shares, func(s share) bool { return s.name == name })
	if i < 0 {
		i, *shares = len(*shares), append(*shares, share{name: name})
	}
	return &(*shares)[i]
}

// largest folds a long list into its largest members and the sum of the others.
func largest(members []share) []share {
	const most = 10
	if len(members) <= most+1 {
		return members
	}
	weight := func(s share) float64 { return max(math.Abs(s.plan), math.Abs(s.baseline)) }
	sorted := slices.SortedStableFunc(slices.Values(members), func(a, b share) int { return cmp.Compare(weight(b), weight(a)) })
	others := share{name: counted(len(sorted)-most, "smaller part")}
	for _, s := range sorted[most:] {
		others.plan += s.plan
		others.baseline += s.baseline
	}
	return append(sorted[:most], others)
}

func (r planReport) partsSection() doc.Section {
	groups := r.shares()
	if len(groups) == 0 {
		return doc.Section{}
	}
	s := doc.Section{Title: "Life-cycle cost by part", Tables: []doc.Table{r.partsTable(groups)}}
	if r.format == HTML {
		s.Charts = append(s.Charts, r.partsChart(groups))
	}
	return s
}

func (r planReport) partsTable(groups []share) doc.Table {
	t := doc.Table{Name: "Life-cycle cost", Columns: []doc.Column{
		{Name: "Present value"}, {Name: planLabel, Unit: r.Currency}, {Name: "Share", Optional: true},
	}}
	if r.isCompared() {
		t.Columns = append(t.Columns, doc.Column{Name: r.baselineLabel(), Unit: r.Currency}, doc.Column{Name: "Saved", Unit: r.Currency})
	}
	add := func(role doc.Role, s share) {
		cells := []doc.Cell{doc.Text(capitalised(s.name)), doc.Whole(s.plan), {}, doc.Whole(s.baseline), doc.Whole(s.baseline - s.plan)}
		if role == doc.Group && r.LCC > 0 {
			cells[2] = doc.Percent(s.plan/r.LCC, 0)
		}
		t.AddAs(role, cells[:len(t.Columns)]...)
	}
	for _, group := range groups {
		add(doc.Group, group)
		if r.format != XLSX {
			group.members = largest(group.members)
		}
		for _, member := range group.members {
			add(doc.Member, member)
		}
	}
	total := share{name: "Life-cycle cost", plan: r.LCC}
	if r.isCompared() {
		total.baseline = r.Baseline.LCC
	}
	add(doc.Total, total)
	return t.Prune()
}
