package audit

import (
	"math"
	"slices"

	"lccc/compiler/internal/system"
)

// checkDecision checks all that can be checked without running the buildings.
// The rest of the audit relies on it for the shape of the decision.
func (a *Audit) checkDecision() {
	s, d := a.System, a.Decision
	if len(d.Futures) != len(s.Futures) {
		a.fail("it is for %d futures, and the study has %d", len(d.Futures), len(s.Futures))
		return
	}
	a.checkVariables()
	for i, f := range s.Futures {
		operation := d.Futures[i].Operation
		if len(operation) != len(f.Sites) || slices.ContainsFunc(operation, func(stages []system.Operation) bool { return len(stages) != len(s.Stages) }) {
			a.failIn(f, "it does not run each site in each stage")
		}
		a.checkDesign(f, d.Futures[i].Design)
	}
	a.checkCommonDesign()
	for _, id := range s.Required {
		if !slices.ContainsFunc(d.Futures, func(c system.Course) bool { return c.Design[id].To > 0 }) {
			a.fail("it does not buy %s, which is required", id)
		}
	}
}

func (a *Audit) checkVariables() {
	a.variables = map[string]*system.Variable{}
	for _, v := range a.System.Variables {
		a.variables[v.ID] = v
		x := a.Decision.Variables[v.ID]
		if a.exceeds(x, v.Max, 0) || a.exceeds(-x, -v.Min, 0) {
			a.fail("var %s is %v, outside its limits", v.ID, x)
		}
		if v.Whole && a.differs(x, math.Round(x)) {
			a.fail("var %s is %v, which is no whole number", v.ID, x)
		}
	}
}

func (a *Audit) checkDesign(f *system.Future, design system.Design) {
	offered := 0
	for _, site := range f.Sites {
		taken := map[*system.Part]string{}
		for _, option := range site.Options {
			placed, installed := design[option.ID]
			if !installed {
				continue
			}
			offered++
			a.checkOption(f, option, placed)
			if other, twice := taken[option.Part]; twice && option.Part != nil {
				a.failIn(f, "it takes both %s and %s", other, option.ID)
			}
			taken[option.Part] = option.ID
		}
		for _, plant := range site.Plants {
			if placed, installed := design[plant.ID]; installed {
				offered++
				a.checkPlant(f, plant, placed)
			} else if plant.Always {
				a.failIn(f, "it does not install %s, which must always be", plant.ID)
			}
		}
	}
	if offered != len(design) {
		a.failIn(f, "it installs something that is not on offer")
	}
}

// checkStages reports whether a placement is a run of the study's stages.
func (a *Audit) checkStages(f *system.Future, id string, placed system.Placement) bool {
	valid := 0 <= placed.From && placed.From < placed.To && placed.To <= len(a.System.Stages)
	if !valid {
		a.failIn(f, "%s stands from stage %d to stage %d, which is no run of the study's stages", id, placed.From, placed.To)
	}
	return valid
}

func (a *Audit) checkPurchaseYear(f *system.Future, asset *system.Asset, placed system.Placement) {
	if year := a.System.Begin(placed.From); year < asset.Earliest || year > asset.Latest {
		a.failIn(f, "it buys %s in year %d, outside its earliest and latest", asset.ID, a.yearOf(placed.From))
	}
}

func (a *Audit) checkOption(f *system.Future, option *system.Option, placed system.Placement) {
	if !a.checkStages(f, option.ID, placed) {
		return
	}
	a.checkPurchaseYear(f, &option.Asset, placed)
	if placed.To != len(a.System.Stages) {
		a.failIn(f, "it undoes %s in year %d", option.ID, a.yearOf(placed.To))
	}
}

func (a *Audit) checkPlant(f *system.Future, p *system.Plant, placed system.Placement) {
	if !a.checkStages(f, p.ID, placed) {
		return
	}
	if !p.Existing {
		a.checkPurchaseYear(f, &p.Asset, placed)
	}
	mayStay := placed.To < len(a.System.Stages) && a.System.Begin(placed.To+1) <= p.Until
	switch {
	case p.Existing && placed.From > 0:
		a.failIn(f, "%s is there today, but stands only from year %d", p.ID, a.yearOf(placed.From))
	case a.System.Begin(placed.To) > p.Until:
		a.failIn(f, "%s stays to year %d, which is after its until", p.ID, a.yearOf(placed.To))
	case p.Always && mayStay:
		a.failIn(f, "it retires %s in year %d, which must stay for as long as it may", p.ID, a.yearOf(placed.To))
	case a.exceeds(placed.Size, p.Max, 0) || a.exceeds(p.Min, placed.Size, 0):
		a.failIn(f, "it gives %s the size %v, outside its limits", p.ID, placed.Size)
	}
}

// checkCommonDesign checks that no future acts on what cannot be known yet.
func (a *Audit) checkCommonDesign() {
	first, plants := a.Decision.Futures[0].Design, a.System.Futures[0].Plants()
	for i, course := range a.Decision.Futures[1:] {
		own := a.System.Futures[i+1].Plants()
		for asset := range a.System.Assets() {
			one, other := first[asset.ID], course.Design[asset.ID]
			other.Size *= own[asset.ID].SizeFactor(plants[asset.ID])
			for stage := range a.System.Known {
				if one.Covers(stage) != other.Covers(stage) || one.Covers(stage) && a.differs(one.Size, other.Size) {
					a.failIn(a.System.Futures[i+1], "%s is not as in the first scenario in year %d, before the future is known", asset.ID, a.yearOf(stage))
				}
			}
		}
	}
}
