package audit

import (
	"fmt"

	"lccc/compiler/internal/figure"
	"lccc/compiler/internal/system"
	"lccc/compiler/plan"
)

// Items describes what all futures install in the same year and size.
func (a *Audit) Items() []plan.Item { return a.whole().describeItems() }

// ItemsOf describes what is installed at one site in one future.
func (a *Audit) ItemsOf(future, site int) []plan.Item {
	return a.whole().ofFuture(future).ofSite(site).describeItems()
}

func (v view) describeItems() []plan.Item {
	var all []plan.Item
	for _, it := range v.items() {
		all = append(all, it.describe())
	}
	return all
}

func (it *item) describe() plan.Item {
	var described plan.Item
	if it.plant != nil {
		described = it.describeSized()
	} else {
		described = describeOption(it.site.Site, it.option)
	}
	a := it.site.audit
	described.Investment, described.Cost = it.investment, it.present
	described.Price, described.Grant = it.price+it.renewal, it.grant
	if described.Year = a.yearOf(it.From); it.To < len(a.System.Stages) {
		described.Retired = a.yearOf(it.To)
	}
	return described
}

func describeAsset(s *system.Site, asset *system.Asset) plan.Item {
	return plan.Item{Name: asset.ID, Kind: asset.Kind, Site: s.Name, Label: asset.Label, Declared: asset.Name, Noun: asset.Noun}
}

func describeOption(s *system.Site, o *system.Option) plan.Item {
	described := describeAsset(s, &o.Asset)
	if o.Part == nil {
		described.Action, described.Description = plan.CarryOut, "carry out "+o.ID
		described.Size, described.Unit = o.Saves, "W/K"
		return described
	}
	part := s.Qualify(o.Part.Name)
	described.Action, described.Description = plan.Replace, "replace "+part+" with "+o.Name
	if o.Thickness > 0 {
		described.Action = plan.Insulate
		described.Description = fmt.Sprintf("insulate %s with %s mm of %s", part, figure.Exact(1000*o.Thickness), o.Name)
	}
	described.Description += fmt.Sprintf(" (U %.3g to %.3g)", o.Part.U, o.U)
	described.Size, described.Unit = o.Part.Area, "m²"
	described.Part, described.PartLabel = o.Part.Name, o.Part.Label
	described.UBefore, described.UAfter, described.Thickness = o.Part.U, o.U, o.Thickness
	return described
}

func describePlant(s *system.Site, p *system.Plant) plan.Item {
	described := describeAsset(s, &p.Asset)
	switch {
	case !p.Existing:
		described.Action = plan.Install
	case p.Remaining > 0:
		described.Action = plan.Keep
	default:
		described.Action = plan.Renew
	}
	described.Description, described.Unit = string(described.Action)+" "+p.Noun+" "+p.ID, p.SizeUnit()
	return described
}

// describeSized describes a plant with its size and its first renewal.
func (it *item) describeSized() plan.Item {
	p, calendar := it.plant, it.site.audit.System.Calendar
	described := describePlant(it.site.Site, p)
	if described.Action == plan.Keep && p.Remaining < float64(calendar.Begin(it.To)) {
		described.Renewed = float64(calendar.Start) + p.Remaining
		described.Description += " (renewed in year " + figure.Exact(described.Renewed) + ")"
	}
	described.Size = positive(it.Size)
	if p.Converter != nil && serves(p, system.Heat) {
		described.HeatRating = described.Size * p.Converter.Rated
	} else if p.Converter != nil {
		described.Cooling = described.Size * p.Converter.Rated
	}
	return described
}

// serves reports whether a converter or a store serves any of some carriers.
func serves(p *system.Plant, carriers system.Bus) bool {
	var all system.Bus
	if p.Store != nil {
		all = p.Store.Serves
	}
	if p.Converter != nil {
		for _, mode := range p.Converter.Modes {
			all |= mode.Serves
		}
	}
	return all&carriers != 0
}
