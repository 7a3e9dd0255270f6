package study

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"

	"lccc/compiler/internal/figure"
	"lccc/compiler/internal/formula"
	"lccc/compiler/internal/study/eval"
	"lccc/compiler/internal/study/script"
	"lccc/compiler/internal/study/unit"
	"lccc/compiler/internal/system"
	"lccc/lang"
	"lccc/lang/diag"
)

// plantKind says how a kind of plant becomes a device. To add one, give it a row
// in the table of kinds, a row here, and a file with its builder.
type plantKind struct {
	noun    string
	letters []string // that its size can be written in
	// build sets the plant's device, and its meter if it has one.
	build func(*reader, *system.Plant)
}

var plantKinds = map[string]plantKind{
	"boiler":   {"boiler", []string{"P", "Q"}, (*reader).boiler},
	"district": {"district heating", []string{"P", "Q"}, (*reader).boiler},
	"heatpump": {"heat pump", []string{"P", "Q"}, (*reader).heatPump},
	"chiller":  {"chiller", []string{"P", "Q"}, (*reader).chiller},
	"storage":  {"heat store", []string{"S"}, (*reader).heatStore},
	"pv":       {"solar panels", []string{"P"}, (*reader).panels},
	"battery":  {"battery", []string{"S"}, (*reader).battery},
}

func (c *checker) checkPlants() {
	for _, item := range c.script().OfKind(slices.Collect(maps.Keys(plantKinds))...) {
		r, kind := c.read(item), plantKinds[item.Kind.Name]
		p := &system.Plant{Asset: r.asset(kind.noun), Existing: r.has("remaining"), Remaining: r.number("remaining"), Always: r.flag("always")}
		kind.build(r, p)
		r.readPrices(p, kind.letters)
		r.readSize(p)
		r.readYears(p)
		if p.Meter != nil && p.Existing {
			p.Meter.Connected = true
		}
		c.Plants = append(c.Plants, p)
	}
}

func (r *reader) readYears(p *system.Plant) {
	if p.Until = r.yearOr("until", system.Never); p.Until >= r.Horizon {
		p.Until = system.Never
	}
	for _, name := range []string{"earliest", "latest"} {
		if p.Existing && r.has(name) {
			r.fail(name, name+" is for new plant, but "+p.Title()+" states remaining, so it is there already").
				WithHint("to say when it must be gone, write until")
		}
	}
}

func (r *reader) buildingsMeter() *system.Meter {
	if r.Building.Meter == nil && r.sound["building"] {
		r.failed = true
		r.Fail(r.item.Span, r.item.Title()+" sits behind the building's meter, but the building names no tariff").
			WithNote(r.Building.Span, "add tariff NAME to the building")
	}
	return r.Building.Meter
}

// sizeIn returns a plant's size, written in one of its letters.
func (c *checker) sizeIn(p *system.Plant, letter string) eval.Value {
	size := c.planUnknown(formula.Quantity{Kind: formula.Size, Name: p.ID, Letter: letter})
	switch letter {
	case "Q":
		return eval.Unknown(size.Scale(p.Converter.Rated), unit.Power)
	case "S":
		return eval.Unknown(size, unit.Energy)
	}
	return eval.Unknown(size, unit.Power)
}

// readPrices reads the cost, the grant and the upkeep. The letter that the cost
// uses is the one that the plant's size is stated in.
func (r *reader) readPrices(p *system.Plant, letters []string) {
	var used []string
	context := eval.Context{Words: func() []string { return letters }}
	context.Lookup = func(name *lang.Name, _ *script.Scope) (eval.Value, bool) {
		if !slices.Contains([]string{"P", "Q", "S"}, name.Text) {
			return eval.Value{}, false
		}
		if !slices.Contains(letters, name.Text) {
			r.Fail(name.Span(), name.Text+" has no meaning here").WithHint("write the size of " + p.Title() + " as " + strings.Join(letters, " or "))
			return eval.Value{}, true
		}
		if !slices.Contains(used, name.Text) {
			used = append(used, name.Text)
		}
		return r.sizeIn(p, name.Text), true
	}
	p.Price = r.payments("cost", context)
	if len(used) > 1 {
		r.fail("cost", "a cost is written in P or in Q, not in both").WithHint("Q is P times the efficiency")
	}
	p.Letter, p.PerSize = slices.Concat(used, letters)[0], 1
	if p.Letter == "Q" {
		p.PerSize = p.Converter.Rated
	}
	r.readGrantAndUpkeep(&p.Asset, context)
}

func (r *reader) readSize(p *system.Plant) {
	least, most := r.number("min"), r.numberOr("max", math.Inf(1))
	if least > most && !r.failed {
		r.fail("min", fmt.Sprintf("min is %s, which is above the max of %s", figure.Exact(least), figure.Exact(most))).WithNote(r.span("max"), "max is stated here")
	}
	if r.has("size") {
		if r.has("min") || r.has("max") {
			r.fail("size", "size is both min and max, so "+p.Title()+" cannot state those too")
		}
		least = r.number("size")
		most = least
		place := p.Place
		p.Place = func(attribute string) (diag.Span, bool) {
			if attribute == "min" || attribute == "max" {
				attribute = "size"
			}
			return place(attribute)
		}
	}
	p.Min, p.Max = least/p.PerSize, most/p.PerSize
}

// needNames are the words that serves takes.
var needNames = map[string]system.Bus{"heating": system.Heating, "hot_water": system.HotWater}

// serves reads which needs for heat a plant meets. These words are taken for
// themselves, since a param called hot_water will be an amount and not a need.
func (r *reader) serves() system.Bus {
	var served system.Bus
	for _, w := range r.words("serves", func(name string) bool { return needNames[name] != 0 }) {
		if needNames[w.text] == 0 {
			r.failed = true
			r.Fail(w.span, "serves takes heating or hot_water, and not "+w.text).WithHint("leave serves out for both; to cool, give a heat pump a cooling_cop, or declare a chiller")
		}
		served |= needNames[w.text]
	}
	return cmp.Or(served, system.Heat)
}
