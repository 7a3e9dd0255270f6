package study

import (
	"fmt"
	"slices"

	"lccc/compiler/internal/formula"
	"lccc/compiler/internal/series"
	"lccc/compiler/internal/study/eval"
	"lccc/compiler/internal/study/script"
	"lccc/compiler/internal/study/unit"
	"lccc/lang"
)

// MaxOptions limits the options of a study, counted for each part and thickness.
const MaxOptions = 200_000

func (c *checker) checkParts() {
	c.sound["parts"] = !c.mayLack("glazing") && !c.mayLack("surface")
	for _, item := range c.script().OfKind("glazing", "surface") {
		r := c.read(item)
		part := &Part{Decl: r.decl(), Area: r.number("area"), U: r.number("u"), Renewal: r.number("renewal"), Schedule: r.schedule()}
		if part.Kind == "glazing" {
			part.Sun = r.sun()
		}
		c.parts[part.Name] = part
		c.Parts = append(c.Parts, part)
		c.sound["parts"] = c.sound["parts"] && !r.failed
	}
}

func (c *checker) checkOptions() {
	var measures []*Option
	count := 0
	for _, item := range c.script().OfKind("window", "insulation", "measure") {
		r := c.read(item)
		switch item.Kind.Name {
		case "window":
			count += r.offerWindow()
		case "insulation":
			count += r.offerInsulation()
		default:
			measure := r.option(nil, item.Name)
			measure.Price, measure.Saves = r.number("cost"), r.number("saves")
			measure.Life = r.numberOr("life", float64(c.Horizon))
			measures = append(measures, measure)
		}
		if count > MaxOptions {
			c.Fail(item.Span, fmt.Sprintf("with this the study has more than %d options, counted for each part and thickness", MaxOptions))
			return
		}
	}
	for _, part := range c.Parts {
		c.Options = append(c.Options, part.Options...)
	}
	c.Options = append(c.Options, measures...)
	if !c.problems.HasErrors() {
		c.checkSavings(measures)
	}
}

func (r *reader) option(part *Part, name string) *Option {
	option := &Option{Decl: r.decl(), Part: part, Chosen: &formula.Quantity{Kind: formula.Chosen, Name: name, Whole: true}}
	if part != nil {
		part.Options = append(part.Options, option)
	}
	return option
}

// offeredFor returns the parts of a kind that an option names, or else all.
func (r *reader) offeredFor(kind string) []*Part {
	ofKind := func() []*Part {
		return slices.DeleteFunc(slices.Clone(r.Parts), func(p *Part) bool { return p.Kind != kind })
	}
	if !r.has("for") {
		if kind == "glazing" && len(ofKind()) == 0 && !r.mayLack(kind) {
			r.failed = true
			r.Fail(r.item.Span, r.item.Title()+" has no glazing to replace").WithHint("declare today's windows: glazing windows area … u …")
		}
		return ofKind()
	}
	var parts []*Part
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

func (r *reader) offerWindow() int {
	price, u, solar := r.number("cost"), r.number("u"), r.number("solar")
	life, parts := r.numberOr("life", 0), r.offeredFor("glazing")
	for _, part := range parts {
		option := r.option(part, r.item.Name+"@"+part.Name)
		option.Price, option.U, option.Solar, option.Life = price, u, solar, life
		if !r.has("life") {
			option.Life = part.Schedule.Life
		}
	}
	if at := slices.IndexFunc(parts, func(p *Part) bool { return p.U > 0 && u > p.U }); at >= 0 && !r.failed {
		message := fmt.Sprintf("%s is worse than %s that it would replace: U %s against %s", r.item.Title(), parts[at].Title(), Figure(u), Figure(parts[at].U))
		r.problems.AddWarning(r.span("u"), message).WithNote(parts[at].At("u"), "today's U is here").
			WithHint("a lower U is better; to offer it for some glazings only, add: for NAME")
	}
	return len(parts)
}

func thickness(metres float64) eval.Value { return eval.Quantity(series.Constant(metres), unit.Length) }

func (r *reader) offerInsulation() int {
	conductivity, life := r.number("conductivity"), r.numberOr("life", float64(r.Horizon))
	parts, thicknesses := r.offeredFor("surface"), r.numbers("thickness")
	if count := len(parts) * len(thicknesses); count > MaxOptions {
		return count
	}
	if len(thicknesses) == 0 {
		r.priceAt(0.1) // to find the faults of its own
	}
	seen := map[string]bool{}
	for _, t := range thicknesses {
		metres := Figure(t)
		if seen[metres] {
			r.fail("thickness", "the thickness "+metres+" m is listed twice")
		}
		seen[metres] = true
		price := r.priceAt(t)
		for _, part := range parts {
			option := r.option(part, r.item.Name+"@"+part.Name+":"+metres)
			option.Price, option.Thickness, option.Conductivity, option.Life = price, t, conductivity, life
		}
	}
	return len(parts) * len(thicknesses)
}

func (r *reader) priceAt(t float64) float64 {
	return r.numberIn("cost", eval.Context{Lookup: func(name *lang.Name, _ *script.Scope) (eval.Value, bool) {
		if name.Text != "t" {
			return eval.Value{}, false
		}
		return thickness(t), true
	}})
}

// checkSavings sees that the measures have something left to save.
func (c *checker) checkSavings(measures []*Option) {
	rest := c.Building.UA
	for _, part := range c.Parts {
		rest -= part.Area * part.U
	}
	saved, warned := 0.0, false
	for _, measure := range measures {
		saved += measure.Saves
		switch {
		case saved > c.Building.UA*(1+1e-9):
			c.Fail(measure.At("saves"), fmt.Sprintf("with %s, the measures save %s W/K, which is more than the building's whole ua of %s W/K",
				measure.Title(), Rough(saved), Rough(c.Building.UA))).WithNote(c.Building.Span, "the building is declared here")
			return
		case saved > rest+1e-9*c.Building.UA && !warned:
			warned = true
			c.problems.AddWarning(measure.At("saves"), fmt.Sprintf("with %s, the measures save %s W/K, but only %s W/K of the ua lies outside the glazings and surfaces",
				measure.Title(), Rough(saved), Rough(rest))).WithHint("a saving that an option for those also makes is counted twice")
		}
	}
}
