// Package lower turns a study into a mixed-integer linear model whose optimum
// is the least life-cycle cost. docs/model.md states the equations; each file
// here holds one subject of them.
package lower

import (
	"fmt"

	"lccc/compiler/internal/formula"
	"lccc/compiler/internal/pwl"
	"lccc/compiler/internal/series"
	"lccc/compiler/internal/study"
	"lccc/compiler/model"
	"lccc/lang/diag"
)

// MaxSize limits the variables and rows of a model, taken together.
const MaxSize = 5_000_000

// Options vary the model.
type Options struct {
	// Caps bound the sizes that are otherwise open, by the plant's Size.
	Caps map[*formula.Quantity]float64
	// Goal, if set, is minimised in place of the life-cycle cost.
	Goal *formula.Linear
	// Convex lets a plan throw heat away even where that could pay, which
	// spares a binary for each such hour. The model is then a relaxation.
	Convex bool
}

// Lowered is a model, and the way from its values back to the study.
type Lowered struct {
	Model *model.Model
	// Open lists the sizes that the study's figures alone do not bound. If
	// there are any, the model lacks the rows that need their bounds, and is
	// only a relaxation from which to find them.
	Open []OpenSize
	// Switches counts the binaries that Options.Convex would spare.
	Switches int

	study  *study.Study
	time   *series.Timeline
	vars   map[*formula.Quantity]model.Var
	plants map[*study.Plant]*plantModel
	need   *needModel
	solar  solarModel
}

// lowering is a Lowered in the making.
type lowering struct {
	*Lowered
	options  Options
	problems diag.List
	scratch  []model.Term

	builder  pwl.Builder
	unknowns map[*formula.Quantity]pwl.Sum
	leaves   map[*pwl.Node]*leaf
	written  map[writtenKey]linear
	edges    map[edgeKey][]edge

	stored  float64 // kWh that the heat stores can hold at most
	meters  []*meterModel
	outlays []outlay // all that is paid in year 0
}

// Lower builds the model of a study.
func Lower(s *study.Study, options Options) (*Lowered, diag.List) {
	l := &lowering{
		Lowered: &Lowered{
			Model: &model.Model{Name: "lcc"}, study: s, time: timeline(s),
			vars:   make(map[*formula.Quantity]model.Var, len(s.Options)+2*len(s.Plants)),
			plants: map[*study.Plant]*plantModel{},
		},
		options:  options,
		unknowns: map[*formula.Quantity]pwl.Sum{},
		leaves:   map[*pwl.Node]*leaf{},
		written:  map[writtenKey]linear{},
		edges:    map[edgeKey][]edge{},
	}
	if l.reserve() {
		l.envelope()
		l.plantSizes()
		l.heatBalance()
		l.tariffs()
		l.algebra()
	}
	if err := l.Model.Validate(); err != nil && !l.problems.HasErrors() {
		l.problems.AddError(diag.Span{Source: s.Script.Source}, "the study's numbers are too large to compute with: "+err.Error())
	}
	if l.problems.HasErrors() {
		return nil, l.problems.Sorted()
	}
	return l.Lowered, nil
}

// reserve makes room for the model, or refuses one that would be too large.
func (l *lowering) reserve() bool {
	vars, rows := 1, 2 // in each step
	for _, p := range l.study.Plants {
		vars, rows = vars+1, rows+1
		if p.Role == study.Battery || p.Role == study.Panels {
			vars, rows = vars+2, rows+2
		}
	}
	for _, m := range l.study.Meters {
		for _, q := range loadQuantities(m) {
			if q.IsPeak() && len(m.Plants) > 0 {
				rows++
			}
		}
	}
	steps := len(l.time.Steps)
	if size := steps * (vars + rows); size > MaxSize {
		l.problems.AddError(diag.Span{Source: l.study.Script.Source},
			fmt.Sprintf("the model would have some %d variables and rows, and the limit is %d", size, MaxSize)).
			WithHint(fmt.Sprintf("it has %d plants in each of %d steps: offer fewer plants", len(l.study.Plants), steps))
		return false
	}
	fixed := len(l.study.Options) + 3*len(l.study.Plants) + 4*series.Months
	l.Model.Grow(steps*vars+fixed, steps*rows+fixed, 3*(steps*rows+fixed))
	return true
}

// Var returns the variable of a Chosen, a Size or a Variable.
func (l *Lowered) Var(q *formula.Quantity) model.Var { return l.vars[q] }

// Steps counts the steps that the year was merged into.
func (l *Lowered) Steps() int { return len(l.time.Steps) }

func originOf(span diag.Span) *model.Origin {
	if span.Source == nil {
		return nil
	}
	line, _ := span.Position()
	return &model.Origin{File: span.Source.Name, Line: line}
}

// label names something that comes from a declaration.
func label(name string, from study.Decl) model.Label {
	return model.Label{Name: name, Origin: originOf(from.Span)}
}

// named returns a label with another name from the same line.
func named(base model.Label, suffix string) model.Label {
	base.Name += suffix
	return base
}

// nth returns the label of a family's member, counted from 0.
func nth(family model.Label, i int) model.Label {
	family.Index = i + 1
	return family
}

func (l *lowering) continuous(label model.Label, lower, upper float64) model.Var {
	return l.Model.AddVar(model.Variable{Label: label, Lower: lower, Upper: upper})
}

func (l *lowering) binary(label model.Label) model.Var {
	return l.Model.AddVar(model.Variable{Label: label, Upper: 1, Integer: true})
}

// family is a variable for each step.
type family model.Var

func (f family) at(step int) model.Var { return model.Var(int(f) + step) }

// perStep adds a family of variables that are at least 0.
func (l *lowering) perStep(label model.Label) family {
	first := family(len(l.Model.Vars))
	for step := range l.time.Steps {
		l.continuous(nth(label, step), 0, model.Inf())
	}
	return first
}
