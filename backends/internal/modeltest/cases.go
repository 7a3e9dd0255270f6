// Package modeltest holds the models and checks that the backends' tests share.
package modeltest

import (
	"math"
	"strings"

	"lccc/compiler/model"
)

// Case is a model whose outcome was worked out on paper.
type Case struct {
	Name    string
	Model   *model.Model
	Status  model.Status
	Optimum float64
}

// Var returns a continuous variable.
func Var(name string, lower, upper, cost float64) model.Variable {
	return model.Variable{Label: model.Label{Name: name}, Lower: lower, Upper: upper, Cost: cost}
}

// Int returns an integer variable.
func Int(name string, lower, upper, cost float64) model.Variable {
	v := Var(name, lower, upper, cost)
	v.Integer = true
	return v
}

// Builder is a model under construction.
type Builder struct{ *model.Model }

// New starts a model with its variables.
func New(vars ...model.Variable) Builder { return Builder{&model.Model{Vars: vars}} }

// Row adds a row, given a coefficient for each of the first variables.
func (b Builder) Row(name string, lower, upper float64, coefs ...float64) Builder {
	var terms []model.Term
	for j, coef := range coefs {
		terms = append(terms, model.Term{Var: model.Var(j), Coef: coef})
	}
	b.AddRow(model.Row{Label: model.Label{Name: name}, Lower: lower, Upper: upper}, terms...)
	return b
}

// Max makes the model maximise.
func (b Builder) Max() Builder {
	b.Maximize = true
	return b
}

// Plus sets the objective's constant.
func (b Builder) Plus(constant float64) Builder {
	b.Constant = constant
	return b
}

func (b Builder) optimal(name string, optimum float64) Case {
	return Case{name, b.Model, model.Optimal, optimum}
}

func (b Builder) fails(name string, status model.Status) Case { return Case{name, b.Model, status, 0} }

// Awkward returns the models that formats and their readers trip over.
func Awkward() []Case {
	inf := model.Inf()
	return []Case{
		New().optimal("empty", 0),
		New().Plus(-7.5).optimal("constant only", -7.5),
		New().Row("r", -1, 1).optimal("no columns", 0),
		New(Var("x", 2, 9, 3), Int("n", -4, 4, 1)).optimal("no rows", 2),
		New(Var("x", 1, 2, 0)).Row("r", 1, inf, 1).optimal("no costs", 0),
		New(Var("x", 0, inf, 2)).Row("r", 3, inf, 1).Plus(100).optimal("constant", 106),
		New(Int("x", 0, inf, 2)).Row("r", -inf, 7, 2).Plus(100).Max().optimal("maximum", 106),
		New(Var("x", -inf, inf, 1), Var("y", -inf, inf, -1)).Row("a", -3, 8, 1).Row("b", -9, -2, 0, 1).optimal("ranges", -1),
		New(Var("x", -inf, inf, -1)).Row("r", -1e9, 0.001, 1).optimal("wide range", -0.001),
		New(Var("x", 1, 5, 1)).Row("loose", -inf, inf, -3).Row("r", 2, inf, 1).optimal("free row", 2),
		New(Var("x", 1, 5, 1)).Row("loose", -inf, inf, 1).optimal("only a free row", 1),
		New(Var("x", 0, 5, 1), Var("idle", 0, inf, 0), Int("spare", 0, inf, 0), Var("y", 2, 3, 1)).
			Row("r", 1, inf, 1).Row("blank", 0, inf).optimal("columns in no row", 3),
		New(Var("a", -inf, -2, -1), Var("b", -5, -3, 1), Var("c", -inf, 0, -1), Int("d", -inf, -1, -1), Int("f", -inf, inf, 1), Var("g", -2, -2, 1)).
			Row("r", -6.5, inf, 0, 0, 0, 0, 1).optimal("negative bounds", -10),
		New(Int("n", 0.5, 3.7, -1), Int("k", 0.5, inf, 1)).optimal("fractional bounds", -2),
		New(Var("x", 0, inf, 1e6/3)).Row("r", 1.0/7000, inf, 1.0/3000).optimal("many digits", 1e6/7),
		New(Var("x", 3, 2, 1)).fails("crossing bounds", model.Infeasible),
		New(Var("x", 0, -2, 1)).fails("negative upper bound", model.Infeasible),
		New(Int("n", 0.2, 0.8, 1)).fails("no whole number", model.Infeasible),
		New(Var("x", 0, 9, 1)).Row("r", 3, 2, 1).fails("crossing row", model.Infeasible),
		New(Var("x", 0, 9, 1)).Row("r", 1, 2).fails("impossible blank row", model.Infeasible),
		New(Var("x", 0, inf, -1), Var("y", 0, inf, 0)).Row("r", 0, 0, 1, -1).fails("unbounded", model.Unbounded),
		named(),
		long(),
	}
}

// Names returns names that are illegal somewhere, or that collide once legal.
func Names() []string {
	return []string{
		"fönster_öst", "fonster_ost", "fo\u0308nster_o\u0308st", "W4@east", "board@wall:0.1", "board@wall_0.1", "e1", "E", "e", "free",
		"窗户", "锅炉", "", "", "_", "x", "x", "X", "x~2", "1st", ".5", "a b", "a\nb", "a-b", "a[1,2]", "$cash", "*star", `back\slash`,
		"inf", "inflow", "Infinity", "nano", "end", "END", "st", "s.t.", "Subject", "to", "bounds", "bin", "general", "max", "semi",
		"obj", "constant", "RHS", "BOUNDS", "MARKER", "'MARKER'", "NAME", "ENDATA", "#1", "abcdefg#1", "\xff\xfe", "eight678",
		strings.Repeat("long", 300) + "a", strings.Repeat("long", 300) + "b", strings.Repeat("窗", 300),
	}
}

// named makes column j at least j+1 by a row of the same name, so that any
// two names that merge change the optimum.
func named() Case {
	b, optimum := New().Plus(0.5), 0.5
	b.Name = "a study\nof fönster"
	for j, name := range Names() {
		v := Var(name, 0, 1000, float64(j+1))
		v.Integer = j%2 == 0
		b.AddRow(model.Row{Label: v.Label, Lower: float64(j + 1), Upper: 999}, model.Term{Var: b.AddVar(v), Coef: 1})
		optimum += float64((j + 1) * (j + 1))
	}
	return b.optimal("names", optimum)
}

// long has one row of 500 terms, to be met by the cheapest two and a half.
func long() Case {
	b := New()
	var coefs []float64
	for j := 1; j <= 500; j++ {
		v := Var("heat_from_the_district_network", 0, 1, float64(j))
		v.Index = j
		b.AddVar(v)
		coefs = append(coefs, 2)
	}
	return b.Row("total", 5, model.Inf(), coefs...).optimal("long row", 4.5)
}

// Hourly returns a model with three columns, five rows and 19 terms an hour.
func Hourly(hours int) *model.Model {
	b := New(Var("size@oil", 0, 500, 60), Var("size@värmepump", 0, 500, 400), Int("built", 0, 1, 55000), Var("peak", 0, model.Inf(), 9))
	for _, name := range []string{"heat@oil", "heat@värmepump", "level@store"} {
		for h := 1; h <= hours; h++ {
			b.AddVar(model.Variable{Label: model.Label{Name: name, Index: h}, Upper: model.Inf(), Cost: 9 + math.Sin(float64(h))})
		}
	}
	for h := range hours {
		oil, pump, level := model.Var(4+h), model.Var(4+hours+h), model.Var(4+2*hours+h)
		load := 40 + 30*math.Cos(float64(h)/1394)
		terms := []model.Term{{Var: oil, Coef: 1}, {Var: pump, Coef: load / 17}, {Var: level, Coef: -0.995}, {}}
		for k, name := range []string{"balance", "capacity@oil", "capacity@värmepump", "room@store", "peak@grid"} {
			terms[3] = model.Term{Var: model.Var(k % 4), Coef: float64(-k)}
			b.AddRow(model.Row{Label: model.Label{Name: name, Index: h + 1}, Lower: load * float64(k%2), Upper: model.Inf()}, terms...)
		}
	}
	return b.Model
}
