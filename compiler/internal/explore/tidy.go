package explore

import (
	"maps"
	"slices"

	"lccc/compiler/internal/audit"
	"lccc/compiler/internal/system"
)

// noSize is less than any real plant, in kW or kWh.
const noSize = 1e-6

// edit changes how one plant is placed in one future, and reports whether it did.
type edit func(a *audit.Audit, future int, p *system.Plant, design system.Design) bool

// tidy settles what the solver was free to choose. A size that costs nothing
// becomes the least that serves, and plant of no size leaves the plan. Each
// change is kept only if the audit finds that the plan holds and costs no more.
func tidy(r Result) Result {
	if r.Audit == nil {
		return r
	}
	var ids []string
	for asset := range r.System.Assets() {
		ids = append(ids, asset.ID)
	}
	for _, change := range []edit{shrink, dropIdle} {
		r.Audit = tryOn(r.Audit, ids, change, mostAudits)
	}
	return r
}

// mostAudits keeps the work of tidying a large stock in proportion.
const mostAudits = 32

// tryOn makes a change to some plants at once, or failing that to each half of them.
func tryOn(a *audit.Audit, ids []string, change edit, audits int) *audit.Audit {
	d, changed := edited(a, ids, change)
	if len(changed) == 0 || audits == 0 {
		return a
	}
	if after, err := audit.Check(a.System, d, printed); err == nil && isAsGood(after, a) {
		return after
	}
	if half := len(changed) / 2; half > 0 {
		return tryOn(tryOn(a, changed[:half], change, audits/2), changed[half:], change, audits/2)
	}
	return a
}

// isAsGood reports whether a tidied plan can stand for the one that was found.
// If it is cheaper on the edge of a band, it has lost what let it enter the band.
func isAsGood(after, before *audit.Audit) bool {
	saved, tie := before.LCC-after.LCC, 1e-9*before.Turnover()
	return saved >= -tie && (saved <= tie || !after.OnEdge)
}

func edited(a *audit.Audit, ids []string, change edit) (*system.Decision, []string) {
	d, wanted := *a.Decision, map[string]bool{}
	for _, id := range ids {
		wanted[id] = true
	}
	var changed []string
	d.Futures = slices.Clone(d.Futures)
	for f, future := range a.System.Futures {
		design := maps.Clone(d.Futures[f].Design)
		for _, site := range future.Sites {
			for _, p := range site.Plants {
				if _, stands := design[p.ID]; stands && wanted[p.ID] && change(a, f, p, design) {
					changed = append(changed, p.ID)
				}
			}
		}
		d.Futures[f].Design = design
	}
	slices.Sort(changed)
	return &d, slices.Compact(changed)
}

func shrink(a *audit.Audit, future int, p *system.Plant, design system.Design) bool {
	placed, least := design[p.ID], a.LeastSize(future, p.ID)
	if least >= placed.Size*(1-printed)-noSize {
		return false
	}
	placed.Size = least
	design[p.ID] = placed
	return true
}

func dropIdle(_ *audit.Audit, _ int, p *system.Plant, design system.Design) bool {
	if p.Always || design[p.ID].Size > noSize {
		return false
	}
	delete(design, p.ID)
	return true
}
