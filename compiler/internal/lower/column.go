package lower

import (
	"lccc/compiler/internal/system"
	"lccc/compiler/model"
	"lccc/lang/diag"
)

// none stands where there is no variable.
const none model.Var = -1

func originOf(span diag.Span) *model.Origin {
	if span.Source == nil {
		return nil
	}
	line, _ := span.Position()
	return &model.Origin{File: span.Source.Name, Line: line}
}

// label names something that comes from a declaration, after its scenario.
func (f *future) label(name string, from system.Decl) model.Label {
	if f.Name != "" {
		name = f.Name + "." + name
	}
	return model.Label{Name: name, Origin: originOf(from.Span)}
}

// named returns a label with a longer name from the same line.
func named(base model.Label, suffix string) model.Label {
	base.Name += suffix
	return base
}

// nth returns the label of a family's member, counted from 0.
func nth(family model.Label, i int) model.Label {
	family.Index = i + 1
	return family
}

// within does some writing on behalf of a site, so that the solver can be told
// which site each variable belongs to.
func (l *lowering) within(part int32, write func()) {
	outer := l.part
	l.part = part
	write()
	l.part = outer
}

func (l *lowering) column(v model.Variable) model.Var {
	if l.IsStock() {
		l.Model.Parts = append(l.Model.Parts, l.part)
	}
	return l.Model.AddVar(v)
}

func (l *lowering) continuous(label model.Label, lower, upper float64) model.Var {
	return l.column(model.Variable{Label: label, Lower: lower, Upper: upper})
}

func (l *lowering) binary(label model.Label) model.Var {
	return l.column(model.Variable{Label: label, Upper: 1, Integer: true})
}

// family is a variable for each step, or none at all.
type family struct {
	first  model.Var
	exists bool
}

func (f family) at(step int) model.Var { return model.Var(int(f.first) + step) }

// in adds coef × the family's variable in a step to a sum, if there is one.
func (s *sum) in(coef float64, f family, step int) *sum {
	if !f.exists {
		return s
	}
	return s.plus(coef, f.at(step))
}

// perStep adds a family of variables that are at least 0.
func (s *site) perStep(label model.Label) family {
	first := model.Var(len(s.Model.Vars))
	for step := range s.time.Steps {
		s.continuous(nth(label, step), 0, model.Inf())
	}
	return family{first, true}
}
