package study

import (
	"fmt"
	"maps"
	"slices"

	"lccc/compiler/internal/figure"
	"lccc/compiler/internal/formula"
	"lccc/compiler/internal/series"
	"lccc/compiler/internal/study/eval"
	"lccc/compiler/internal/study/script"
	"lccc/compiler/internal/study/unit"
	"lccc/compiler/internal/system"
	"lccc/lang"
)

// MaxOptions limits the options of a building, counted for each part and thickness.
const MaxOptions = 200_000

func (c *checker) checkParts() {
	c.sound["parts"] = !c.mayLack("glazing") && !c.mayLack("surface")
	for _, item := range c.script().OfKind("glazing", "surface") {
		r := c.read(item)
		part := &system.Part{Decl: r.decl(), Area: r.number("area"), U: r.number("u"), Factor: 1, Schedule: r.schedule()}
		part.Renewal = eachYear(c, sameNumber, func() float64 { return part.Area * r.number("renewal") })
		if part.Kind == "glazing" {
			part.Sun = r.sun()
		} else {
			part.Factor = r.number("factor")
		}
		c.parts[part.Name] = part
		c.Parts = append(c.Parts, part)
		c.sound["parts"] = c.sound["parts"] && !r.failed
	}
}

// optionBuilders has a builder for each kind of option. It returns the options
// that one declaration offers.
var optionBuilders = map[string]func(*reader) []*system.Option{
	"window":     (*reader).windows,
	"insulation": (*reader).layers,
	"measure":    (*reader).measure,
}

func (c *checker) checkOptions() {
	byPart, count := map[*system.Part][]*system.Option{}, 0
	for _, item := range c.script().OfKind(slices.Collect(maps.Keys(optionBuilders))...) {
		r := c.read(item)
		for _, option := range optionBuilders[item.Kind.Name](r) {
			byPart[option.Part] = append(byPart[option.Part], option)
			count++
		}
		if count > MaxOptions {
			r.tooManyOptions()
			return
		}
	}
	for _, part := range c.Parts {
		c.Options = append(c.Options, byPart[part]...)
	}
	c.Options = append(c.Options, byPart[nil]...)
	if !c.problems.HasErrors() {
		c.checkSavings(byPart[nil])
		c.checkChanges(byPart[nil])
	}
}

func (r *reader) tooManyOptions() {
	r.Fail(r.item.Span, fmt.Sprintf("with this the study has more than %d options, counted for each part and thickness", MaxOptions))
}

// forPart returns a copy of an option for one part, at a price for each m².
func forPart(option system.Option, part *system.Part, suffix string, prices system.Yearly[float64]) *system.Option {
	option.Part, option.ID = part, option.ID+"@"+part.Name+suffix
	option.Price = pricesFor(part.Area, prices)
	return &option
}

func pricesFor(count float64, each system.Yearly[float64]) system.Yearly[*formula.Expr] {
	all := make(system.Yearly[*formula.Expr], len(each))
	for year, price := range each {
		all[year] = formula.Number(count * price)
	}
	return all
}

// offeredFor returns the parts of a kind that an option names, or else all.
func (r *reader) offeredFor(kind string) []*system.Part {
	ofKind := func() []*system.Part {
		return slices.DeleteFunc(slices.Clone(r.Parts), func(p *system.Part) bool { return p.Kind != kind })
	}
	if !r.has("for") {
		if kind == "glazing" && len(ofKind()) == 0 && !r.mayLack(kind) {
			r.failed = true
			r.Fail(r.item.Span, r.item.Title()+" has no glazing to replace").WithHint("declare today's windows: glazing windows area … u …")
		}
		return ofKind()
	}
	var parts []*system.Part
	for _, w := range r.words("for", func(name string) bool { return r.parts[name] != nil }) {
		part := r.parts[w.text]
		if part != nil && part.Kind == kind && !slices.Contains(parts, part) {
			parts = append(parts, part)
		} else if part == nil || part.Kind != kind {
			r.noSuch(kind, w, func() (names []string) {
				for _, p := range ofKind() {
					names = append(names, p.Name)
				}
				return names
			})
		}
	}
	return parts
}

func (r *reader) windows() []*system.Option {
	window := system.Option{Asset: r.asset("windows"), U: r.number("u"), Solar: r.number("solar")}
	prices, parts := r.yearlyNumber("cost", eval.Context{}), r.offeredFor("glazing")
	r.readGrantAndUpkeep(&window.Asset, eval.Context{})
	var all []*system.Option
	for _, part := range parts {
		if !r.has("life") {
			window.Life = part.Schedule.Life
		}
		all = append(all, forPart(window, part, "", prices))
	}
	if at := slices.IndexFunc(parts, func(p *system.Part) bool { return p.U > 0 && window.U > p.U }); at >= 0 && !r.failed {
		message := fmt.Sprintf("%s is worse than %s that it would replace: U %s against %s", r.item.Title(), parts[at].Title(), figure.Exact(window.U), figure.Exact(parts[at].U))
		r.problems.AddWarning(r.span("u"), message).WithNote(parts[at].At("u"), "today's U is here").
			WithHint("a lower U is better; to offer it for some glazings only, add: for NAME")
	}
	return all
}

func thickness(metres float64) eval.Value { return eval.Quantity(series.Constant(metres), unit.Length) }

func withThickness(t float64) eval.Context {
	return eval.Context{Lookup: func(name *lang.Name, _ *script.Scope) (eval.Value, bool) {
		if name.Text != "t" {
			return eval.Value{}, false
		}
		return thickness(t), true
	}}
}

func (r *reader) layers() []*system.Option {
	layer, conductivity := system.Option{Asset: r.asset("insulation"), Solar: 1}, r.number("conductivity")
	parts, thicknesses := r.offeredFor("surface"), r.numbers("thickness")
	if len(parts)*len(thicknesses) > MaxOptions {
		r.tooManyOptions()
		return nil
	}
	if len(thicknesses) == 0 {
		parts, thicknesses = nil, []float64{0.1} // to find the faults of the other attributes
	}
	var all []*system.Option
	seen := map[string]bool{}
	for _, t := range thicknesses {
		metres := figure.Exact(t)
		if seen[metres] {
			r.fail("thickness", "the thickness "+metres+" m is listed twice")
		}
		seen[metres], layer.Thickness = true, t
		prices := r.yearlyNumber("cost", withThickness(t))
		r.readGrantAndUpkeep(&layer.Asset, withThickness(t))
		for _, part := range parts {
			layer.U = 1 / (1/part.U + t/conductivity)
			all = append(all, forPart(layer, part, ":"+metres, prices))
		}
	}
	return all
}
