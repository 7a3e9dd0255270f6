package explore

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"lccc/compiler/internal/audit"
	"lccc/compiler/internal/lower"
	"lccc/compiler/internal/system"
	"lccc/compiler/plan"
	"lccc/lang/diag"
)

// AsItStands prices the building as it stands. Where that has no plan, it
// returns the reason instead.
func (e Explorer) AsItStands(ctx context.Context, best Result) (baseline *audit.Audit, whyNone string, err error) {
	s := best.System.AsItStands()
	e.Options.Progress = nil
	r := best // where there is nothing to decide, the plan is the baseline
	if len(slices.Collect(best.System.Assets()))+len(s.Variables) > 0 {
		r, err = e.Within(1e-6).Best(ctx, s)
	}
	if problems := diag.List(nil); errors.As(err, &problems) {
		return nil, "The building as it stands cannot be priced: " + problems[0].Message + ".", nil
	}
	switch {
	case err != nil:
		return nil, "", err
	case r.Status == plan.Stopped:
		return nil, "The work was stopped before the building as it stands was priced.", nil
	case r.Audit == nil:
		return nil, whyNoBaseline(s, r.Status) + ", and there is no baseline to compare with.", nil
	}
	return r.Audit, "", nil
}

func whyNoBaseline(s *system.System, status plan.Status) string {
	for _, f := range s.Futures {
		for _, site := range f.Sites {
			if reason := lacksSource(site); reason != "" {
				return reason
			}
		}
	}
	for _, f := range s.Futures {
		for _, site := range f.Sites {
			if reason := tooSmall(site); reason != "" {
				return "The plant that states remaining is too small" + place(f, site) + " (" + reason + ")"
			}
		}
	}
	return "With no option and only the plant that states remaining, the study is " + string(status)
}

// lacksSource says which of a site's needs no plant serves, or returns "".
func lacksSource(site *system.Site) string {
	building, b := cmp.Or(site.Name, "the building"), site.Building
	lacks := func(bus system.Bus) bool { return len(convertersFor(site, bus)) == 0 }
	needsRoomHeat, needsHotWater := b.UA > 0, !b.HotWater.IsZero()
	switch {
	case (needsRoomHeat || needsHotWater) && lacks(system.Heating) && lacks(system.HotWater):
		return "No heat source states remaining, so " + building + " as it stands cannot be heated"
	case needsRoomHeat && lacks(system.Heating):
		return "No source of room heat states remaining, so " + building + " as it stands cannot be heated"
	case needsHotWater && lacks(system.HotWater):
		return "No source of hot water states remaining, so " + building + " as it stands has none"
	case b.Cooled && lacks(system.Cold):
		return "Nothing that cools states remaining, so " + building + " as it stands cannot be cooled"
	}
	return ""
}

// tooSmall says how a site's sources cannot meet its need, or returns "". With a
// store of heat they need not meet it in each hour, so only the design load counts.
func tooSmall(site *system.Site) string {
	stores := slices.ContainsFunc(site.Plants, func(p *system.Plant) bool { return p.Store != nil && !p.IsBattery() })
	for _, demand := range lower.Demands(site) {
		if stores && demand.Bus != system.Cold {
			demand.Need = 0
		}
		if reason := fallsShort(site, convertersFor(site, demand.Bus), demand); reason != "" {
			return reason
		}
	}
	return ""
}

func place(f *system.Future, site *system.Site) (text string) {
	if site.Name != "" {
		text = " for " + site.Name
	}
	if f.Name != "" {
		text += " in scenario " + f.Name
	}
	return text
}

// convertersFor lists the plants that turn what they buy into what a bus needs.
func convertersFor(site *system.Site, bus system.Bus) []*system.Plant {
	return slices.DeleteFunc(slices.Clone(site.Plants), func(p *system.Plant) bool {
		if p.Converter == nil {
			return true
		}
		_, serves := p.Converter.EfficiencyOn(bus)
		return !serves
	})
}
