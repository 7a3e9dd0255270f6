package model

import (
	"math"
	"slices"
	"testing"
)

func twoVars() *Model {
	m := &Model{}
	x, y := m.AddVar(Variable{Upper: 5, Integer: true}), m.AddVar(Variable{Upper: Inf()})
	m.AddRow(Row{Lower: 3, Upper: 4}, Term{y, 1}, Term{x, 2}, Term{y, 1}, Term{x, -1})
	return m
}

func TestAddRowCombinesTerms(t *testing.T) {
	m := twoVars()
	m.AddRow(Row{}, Term{0, 1}, Term{0, -1})
	if !slices.Equal(m.Terms(0), []Term{{0, 1}, {1, 2}}) || len(m.Terms(1)) != 0 {
		t.Errorf("got %v and %v", m.Terms(0), m.Terms(1))
	}
}

func TestClonesGrowApart(t *testing.T) {
	m := twoVars()
	m.Grow(1, 1, 4)
	clone := m.Clone()
	clone.AddRow(Row{}, Term{0, 7})
	m.AddRow(Row{}, Term{1, 9})
	if clone.Terms(1)[0].Coef != 7 || m.Terms(1)[0].Coef != 9 {
		t.Errorf("got %v and %v", clone.Terms(1), m.Terms(1))
	}
}

func TestCheck(t *testing.T) {
	if err := twoVars().Check([]float64{1, 1}, 1e-9); err != nil {
		t.Error(err)
	}
	for _, values := range [][]float64{{1}, {1.5, 1}, {6, -1}, {0, 0}, {1, math.NaN()}} {
		if twoVars().Check(values, 1e-9) == nil {
			t.Errorf("%v is accepted", values)
		}
	}
}

func TestValidate(t *testing.T) {
	for i, spoil := range []func(*Model){
		func(m *Model) { m.Vars[0].Cost = math.NaN() },
		func(m *Model) { m.Vars[1].Lower = Inf() },
		func(m *Model) { m.AddRow(Row{}, Term{2, 1}) },
		func(m *Model) { m.Rows = append(m.Rows, Row{}) },
	} {
		m := twoVars()
		if err := m.Validate(); err != nil {
			t.Fatal(err)
		}
		if spoil(m); m.Validate() == nil {
			t.Errorf("fault %d is accepted", i)
		}
	}
}
