package solver

import (
	"context"
	"fmt"
	"math"
	"slices"
	"testing"

	"lccc/backends/solver/internal/cuts"
	"lccc/backends/solver/internal/milp"
	"lccc/backends/solver/internal/presolve"
	"lccc/backends/solver/internal/simplex"
	"lccc/compiler/model"
)

// Most models end before the thorough search begins, so these tests call its
// parts directly.

// fixedCharges draws depots that must be opened before they can supply.
func (d dice) fixedCharges(depots, towns int) *model.Model {
	m := new(model.Model)
	received := make([][]model.Term, towns)
	for range depots {
		var sent []model.Term
		for town := range received {
			v := continuous(m, d.between(1, 9), model.Inf())
			atMost(m, 0, term(v, 1), term(yesOrNo(m, d.between(0, 30)), -d.whole(10, 60)))
			sent, received[town] = append(sent, term(v, 1)), append(received[town], term(v, 1))
		}
		atMost(m, 0, append(sent, term(yesOrNo(m, d.between(20, 90)), -d.between(20, 70)))...)
	}
	for _, terms := range received {
		between(m, d.between(3, 20), model.Inf(), terms...)
	}
	return m
}

// deliveries draws a store that is filled at a fixed charge for each delivery.
// Unless it is simple, it has limits, losses, and deliveries by the lorry load.
func (d dice) deliveries(periods int, simple bool) *model.Model {
	m := new(model.Model)
	var carried []model.Term
	for range periods {
		largest, room, kept := 1000.0, model.Inf(), 1.0
		order := yesOrNo(m, d.between(20, 200))
		if !simple {
			largest, room, kept = d.between(20, 120), d.between(10, 90), d.between(0.7, 1)
			m.Vars[order].Upper = d.whole(1, 2)
		}
		delivered, level := continuous(m, d.between(1, 2), model.Inf()), continuous(m, d.between(0.5, 2), room)
		atMost(m, 0, term(delivered, 1), term(order, -largest))
		demand := max(0, d.whole(-5, 40))
		between(m, demand, demand, append(carried, term(delivered, 1), term(level, -1))...)
		carried = []model.Term{term(level, kept)}
	}
	return m
}

func (d dice) hardModel(seed int) *model.Model {
	m := d.model(shape{vars: 30, rows: 25, integers: 0.7, open: 0.1})
	switch seed % 5 {
	case 0:
		m = d.fixedCharges(2+d.IntN(3), 2+d.IntN(4))
	case 1, 2:
		m = d.deliveries(3+d.IntN(8), seed%5 == 1)
	}
	if seed%2 == 0 {
		m = d.badlyScaled(m, 2)
	}
	m.Name = fmt.Sprint("seed ", seed)
	return m
}

// A search of neighbourhoods would find an optimum that a wrong cut had taken
// away, so the cuts are also tried without it.
func TestThoroughSearchKeepsTheOptimum(t *testing.T) {
	t.Parallel()
	for seed := range 800 * *effort {
		m := newDice(seed).hardModel(seed)
		want := solveBy(t, m, method{plain: true})
		if want.Status == model.Unbounded {
			continue
		}
		r := newRun(context.Background(), m, model.Options{}, method{})
		settings := r.treeSettings(math.Inf(1))
		settings.Thorough = true
		p, _ := convert(m)
		got := presolved(p, func(q *milp.Problem) milp.Result { return r.search(q, settings) })
		expect(t, m.Name+" with cuts", solution(m, got), want.Status, want.Objective)
		expect(t, m.Name, solution(m, r.restart(presolve.Probe(p), math.Inf(1))), want.Status, want.Objective)
	}
}

// The path inequalities describe the convex hull of such a store.
func TestCutsCloseTheGapOfDeliveries(t *testing.T) {
	for seed := range 20 {
		m := newDice(seed).deliveries(12, true)
		p, _ := convert(m)
		lp := simplex.New(p, simplex.Settings{})
		cuts.Strengthen(p, lp)
		if best := solve(t, m, model.Options{}).Objective; model.Gap(best, lp.Objective()) > 0.01 {
			t.Errorf("seed %d: the bound is %v and the optimum %v", seed, lp.Objective(), best)
		}
	}
}

func TestProbingAgreesWithEnumeration(t *testing.T) {
	t.Parallel()
	narrowed := 0
	for seed := range 1500 * *effort {
		m := newDice(seed).model(shape{vars: 7, rows: 7, integers: 1, careless: 0.2})
		status, objective := enumerate(m)
		p, _ := convert(m)
		got := &model.Solution{Status: model.Infeasible}
		if probed := presolve.Probe(p); probed != nil {
			for j := range m.Vars {
				m.Vars[j].Lower, m.Vars[j].Upper = probed.Lower[j], probed.Upper[j]
			}
			got.Status, got.Objective = enumerate(m)
			if !slices.Equal(probed.Upper, p.Upper) {
				narrowed++
			}
		}
		expect(t, fmt.Sprint("seed ", seed), got, status, objective)
	}
	if narrowed == 0 {
		t.Error("probing narrowed no model")
	}
}

// All that panels give beyond the building's use is sold, so presolve prices the
// use by the sale that it displaces.
func TestSaleIsRemovedAndRestored(t *testing.T) {
	m := new(model.Model)
	panels, used, sold := continuous(m, 0.5, 10), continuous(m, -0.3, 12), continuous(m, -0.1, model.Inf())
	atMost(m, 0, term(used, 1), term(sold, 1), term(panels, -2))
	between(m, 7, model.Inf(), term(panels, 1), term(continuous(m, 9, 1), 1))
	p, _ := convert(m)
	if presolve.Reduce(p).Place[sold] != presolve.Gone {
		t.Error("the sale is still there")
	}
	s := solve(t, m, model.Options{})
	expect(t, "panels", s, model.Optimal, 7*0.5-12*0.3-2*0.1)
	if s.Values[sold] != 2 {
		t.Errorf("%v is sold, want 2", s.Values[sold])
	}
}

// A meter's purchase is whatever its balance leaves, so presolve removes both.
func TestSingletonIsRemovedAndRestored(t *testing.T) {
	m := new(model.Model)
	bought, pump, boiler := continuous(m, 0.3, model.Inf()), continuous(m, 0, 4), continuous(m, 0.12, model.Inf())
	between(m, 2, 2, term(bought, 1), term(pump, -1))
	between(m, 20, model.Inf(), term(pump, 3), term(boiler, 1))
	p, _ := convert(m)
	if rows := presolve.Reduce(p).NumRows(); rows != 1 {
		t.Errorf("%d rows are left, want 1", rows)
	}
	s := solve(t, m, model.Options{})
	expect(t, "meter", s, model.Optimal, 6*0.3+8*0.12)
	if s.Values[bought] != 6 {
		t.Errorf("%v is bought, want 6", s.Values[bought])
	}
}
