package study

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"lccc/compiler/internal/figure"
	"lccc/compiler/internal/formula"
	"lccc/compiler/internal/study/eval"
	"lccc/compiler/internal/system"
	"lccc/lang"
	"lccc/lang/diag"
)

// readStages reads the study's start and stages. Stages that are due are added
// by settleStages, once all that can fall due is known.
func (r *reader) readStages() {
	r.Start, r.Stages = int(r.number("start")), []int{0}
	b, _ := r.bound("stages")
	if b.Expr == nil {
		return
	}
	if name, ok := r.settle(b, nil).Expr.(*lang.Name); ok && name.Text == "due" {
		r.stagesDue = true
		r.keep("stages", "due")
		return
	}
	years := r.numbers("stages")
	for i := 0; i < len(years) && !r.failed; i++ {
		year := int(math.Round(years[i]))
		switch {
		case !formula.Tie(years[i], float64(year)):
			r.fail("stages", "a stage begins in a whole year, and not in "+figure.Exact(years[i]))
		case i == 0 && year != r.Start:
			d := r.fail("stages", fmt.Sprintf("the first stage must be the study's start, %d, and not %d", r.Start, year)).
				WithHint(fmt.Sprintf("put %d first in the list, or give the study: start %d", r.Start, year))
			if eval.IsCalendarYear(year) != eval.IsCalendarYear(r.Start) {
				d.WithHint(eval.NumberingHint(r.Start))
			}
		case i == 0:
		case year <= r.Start+r.Stages[i-1]:
			r.fail("stages", fmt.Sprintf("the stages must rise, but %d follows %d", year, r.Start+r.Stages[i-1]))
		case year >= r.Start+r.Horizon:
			r.fail("stages", fmt.Sprintf("the stage %d is beyond the study's last year, %d", year, r.Start+r.Horizon-1)).WithHint("leave it out, or lengthen the horizon")
		default:
			r.Stages = append(r.Stages, year-r.Start)
		}
	}
}

// settleStages completes the calendar.
func (c *checker) settleStages(sites []*checker) {
	if c.stagesDue {
		for _, site := range sites {
			c.Stages = append(c.Stages, site.dueYears()...)
		}
		slices.Sort(c.Stages)
		c.Stages = slices.Clone(slices.Compact(c.Stages))
	}
	c.Known = len(c.Stages)
	r := c.only("study")
	if r == nil || !r.has("known") || !c.sound["study"] {
		return
	}
	known := r.yearOr("known", 0)
	stage, found := slices.BinarySearch(c.Stages, known)
	switch {
	case r.failed:
	case !found:
		r.fail("known", fmt.Sprintf("known is %d, which is not a stage", c.Start+known)).WithHint("write one of the stages: " + c.listStages())
	case len(c.script().OfKind("scenario")) == 0 && !c.script().Library && !c.mayLack("scenario"):
		c.problems.AddWarning(r.span("known"), "known has no effect without scenarios").WithHint("declare them: scenario NAME probability 50% with PARAM = VALUE")
	default:
		c.Known = stage
	}
}

// dueYears lists the years before the horizon in which a part or a plant is due.
func (c *checker) dueYears() []int {
	var years []int
	for _, part := range c.Parts {
		years = append(years, int(part.Schedule.First))
	}
	for _, plant := range c.Plants {
		years = append(years, int(plant.Remaining))
	}
	return slices.DeleteFunc(years, func(year int) bool { return year >= c.Horizon })
}

func (c *checker) listStages() string {
	years := make([]string, len(c.Stages))
	for i, year := range c.Stages {
		years[i] = strconv.Itoa(c.Start + year)
	}
	return strings.Join(years, ", ")
}

// checkAssetYears compares the years that bound each asset with the stages.
func (c *checker) checkAssetYears() {
	var last diag.Span
	for _, o := range c.Options {
		if o.Span != last {
			c.checkOpen(&o.Asset, false)
		}
		last = o.Span
	}
	for _, p := range c.Plants {
		if c.checkOpen(&p.Asset, p.Always) && p.Until != system.Never {
			c.checkUntil(p)
		}
	}
}

// firstOpen returns the first stage in which an asset may be bought.
func (c *checker) firstOpen(a *system.Asset) (int, bool) {
	stage, _ := slices.BinarySearch(c.Stages, a.Earliest)
	return stage, stage < len(c.Stages) && c.Stages[stage] <= a.Latest
}

func (c *checker) checkOpen(a *system.Asset, always bool) bool {
	if _, open := c.firstOpen(a); open {
		return true
	}
	attribute, hint := "earliest", fmt.Sprintf("add %d to the study's stages, which are: %s", c.Start+a.Earliest, c.listStages())
	switch {
	case a.Latest < 0:
		attribute, hint = "latest", fmt.Sprintf("the study starts in %d", c.Start)
	case a.Earliest >= c.Horizon:
		hint = fmt.Sprintf("the study's last year is %d", c.Start+c.Horizon-1)
	}
	c.neverInstalled(a, always, attribute, "no stage begins in the years in which "+a.Title()+" may be bought").WithHint(hint)
	return false
}

func (c *checker) checkUntil(p *system.Plant) {
	first, _ := c.firstOpen(&p.Asset)
	until := c.Start + p.Until
	hint := fmt.Sprintf("add %d to the study's stages, which are: %s", until, c.listStages())
	if p.Until <= c.Stages[first] {
		hint = fmt.Sprintf("its first stage begins in %d", c.Start+c.Stages[first])
	}
	switch {
	case c.Begin(first+1) > p.Until:
		c.neverInstalled(&p.Asset, p.Always, "until", fmt.Sprintf("no stage that is open to %s ends by %d", p.Title(), until)).WithHint(hint)
	case !slices.Contains(c.Stages, p.Until):
		c.problems.AddWarning(p.At("until"), fmt.Sprintf("no stage ends in %d, so %s must be gone as early as %d", until, p.Title(), c.Start+c.Stages[c.StageOf(p.Until)])).WithHint(hint)
	}
}

func (c *checker) neverInstalled(a *system.Asset, always bool, attribute, cause string) *diag.Diagnostic {
	if always {
		return c.problems.AddError(a.At(attribute), cause+", yet it states always")
	}
	return c.problems.AddWarning(a.At(attribute), cause+", so no plan can have it")
}
