package solver

import (
	"fmt"
	"slices"
	"testing"

	"lccc/backends/solver/internal/partition"
	"lccc/compiler/model"
)

// change returns a model with other numbers: its costs scaled, its costs shifted
// by an amount that can change their sign, or its rows' constants scaled.
func (d dice) change(m *model.Model) *model.Model {
	changed := m.Clone()
	from, to := d.IntN(len(m.Vars)), d.IntN(len(m.Vars))
	factor, shift, kind := d.between(0.6, 1.5), d.between(-200, 200), d.IntN(4)
	for j := range changed.Vars {
		switch v := &changed.Vars[j]; {
		case kind == 0, kind == 1 && (j < from) == (j < to):
			v.Cost *= factor
		case kind == 2 && v.Cost > 0 && j < from:
			v.Cost += shift
		}
	}
	for i := range changed.Rows {
		if row := &changed.Rows[i]; kind == 3 && row.Lower == row.Upper && row.Lower > 1 {
			row.Lower, row.Upper = factor*row.Lower, factor*row.Upper
		}
	}
	return changed
}

// solveAsFresh solves a model in a session, and expects the outcome of a fresh solve.
func solveAsFresh(t *testing.T, session model.Solver, m *model.Model, step int) *model.Solution {
	t.Helper()
	got, err := session.Solve(t.Context(), m, model.Options{})
	if err != nil {
		t.Fatalf("%s, step %d: %v", m.Name, step, err)
	}
	fresh := solve(t, m, model.Options{})
	expect(t, fmt.Sprint(m.Name, ", step ", step), got, fresh.Status, fresh.Objective)
	return got
}

func TestASessionAgreesWithFreshSolves(t *testing.T) {
	t.Parallel()
	eachDecomposed(t, 2000, 4**effort, func(m *model.Model) {
		d, session := newDice(len(m.Vars)), Solver{}.NewSession()
		for step := range 5 {
			solveAsFresh(t, session, m, step)
			m = d.change(m)
		}
	})
}

// exclude adds a row that rules out the binaries of a solution.
func exclude(m *model.Model, values []float64) {
	var terms []model.Term
	ones := 0.0
	for j, v := range m.Vars {
		if v.Integer && !v.Implied && v.Lower == 0 && v.Upper == 1 {
			terms, ones = append(terms, model.Term{Var: model.Var(j), Coef: 1 - 2*values[j]}), ones+values[j]
		}
	}
	m.AddRow(model.Row{Lower: 1 - ones, Upper: model.Inf()}, terms...)
}

func TestASessionFindsTheRunnersUp(t *testing.T) {
	t.Parallel()
	eachDecomposed(t, 2000, 4**effort, func(m *model.Model) {
		session := Solver{}.NewSession()
		for place := range 3 {
			got := solveAsFresh(t, session, m, place)
			if got.Values == nil {
				return
			}
			exclude(m, got.Values)
		}
	})
}

func TestASessionKeepsItsBlocksOnlyForRowsOfTheMaster(t *testing.T) {
	m := newDice(1).year(study{days: 24, sources: 3, windows: 3, store: true})
	p, _ := convert(m)
	remembered := memory{problem: p, parts: partition.Find(p)}
	for _, place := range []int32{partition.Master, 0} {
		longer := m.Clone()
		column := model.Var(slices.Index(remembered.parts.Column, place))
		longer.AddRow(model.Row{Upper: 1}, model.Term{Var: column, Coef: 1})
		q, _ := convert(longer)
		if kept := remembered.partitionOf(q) != nil; kept != (place == partition.Master) {
			t.Errorf("with a row in block %d, the blocks are kept: %v", place, kept)
		}
	}
}

// rounds counts the rounds and nodes of a solve.
func rounds(t *testing.T, m *model.Model, remembered *memory) (count int) {
	r := newRun(t.Context(), m, model.Options{}, method{})
	r.memory, r.report = remembered, func(float64, float64, int) { count++ }
	p, _ := convert(m)
	r.solve(p)
	return count
}

func TestASessionSavesWork(t *testing.T) {
	m := newDice(1).year(study{days: 24, sources: 3, windows: 3, store: true, battery: true})
	var remembered memory
	rounds(t, m, &remembered)
	for j := range m.Vars {
		m.Vars[j].Cost *= 1.01
	}
	if again, fresh := rounds(t, m, &remembered), rounds(t, m, nil); 2*again > fresh {
		t.Errorf("a session takes %d steps, and a fresh solve %d", again, fresh)
	}
}
