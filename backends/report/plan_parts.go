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

// sharesOf groups the parts of the plan and of its baseline by category.
func sharesOf(p *plan.Plan) []share {
	var groups []share
	for _, category := range [...]plan.Category{plan.Envelope, plan.Plant, plan.Upkeep, plan.Energy, plan.Fees, plan.Expenses} {
		shareNamed(&groups, capitalised(string(category)))
	}
	add := func(part plan.Part, planned, standing float64) {
		if part.Cost == 0 {
			return
		}
		group := shareNamed(&groups, capitalised(string(part.Category)))
		for _, s := range [...]*share{group, shareNamed(&group.members, part.Name)} {
			s.plan += planned
			s.baseline += standing
		}
	}
	for _, part := range p.Parts {
		add(part, part.Cost, 0)
	}
	if p.Baseline != nil {
		for _, part := range p.Baseline.Parts {
			add(part, 0, part.Cost)
		}
	}
	return slices.DeleteFunc(groups, func(g share) bool { return len(g.members) == 0 })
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

func partsSection(p *plan.Plan, f Format) doc.Section {
	groups := sharesOf(p)
	if len(groups) == 0 {
		return doc.Section{}
	}
	compared := p.Baseline != nil && !isUnchanged(p)
	s := doc.Section{Title: "Life-cycle cost by part", Tables: []doc.Table{partsTable(p, groups, compared, f)}}
	if f == HTML {
		s.Charts = append(s.Charts, partsChart(p, groups, compared))
	}
	return s
}

func partsTable(p *plan.Plan, groups []share, compared bool, f Format) doc.Table {
	t := doc.Table{Name: "Life-cycle cost", Columns: []doc.Column{
		{Name: "Present value"}, {Name: "Plan", Unit: p.Currency}, {Name: "Share", Optional: true},
	}}
	if compared {
		t.Columns = append(t.Columns, doc.Column{Name: "As it stands", Unit: p.Currency}, doc.Column{Name: "Saved", Unit: p.Currency})
	}
	add := func(role doc.Role, s share) {
		cells := []doc.Cell{doc.Text(s.name), doc.Whole(s.plan), {}, doc.Whole(s.baseline), doc.Whole(s.baseline - s.plan)}
		if role == doc.Group && p.LCC > 0 {
			cells[2] = doc.Percent(s.plan/p.LCC, 0)
		}
		t.AddAs(role, cells[:len(t.Columns)]...)
	}
	for _, group := range groups {
		add(doc.Group, group)
		if f != XLSX {
			group.members = largest(group.members)
		}
		for _, member := range group.members {
			add(doc.Member, member)
		}
	}
	total := share{name: "Life-cycle cost", plan: p.LCC}
	if compared {
		total.baseline = p.Baseline.LCC
	}
	add(doc.Total, total)
	return t.Prune()
}
