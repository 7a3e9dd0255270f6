package lower

import (
	"math"

	"lccc/compiler/internal/formula"
	"lccc/compiler/internal/pwl"
	"lccc/compiler/internal/study"
	"lccc/compiler/model"
)

// plantModel is a plant's variables. Those of a step are mean kW.
type plantModel struct {
	*study.Plant
	sizing
	label       model.Label
	built, size model.Var
	builds      *linear // built, as a sum
	in, out     family  // what a source buys; what a battery takes and gives
	level       family  // kWh in a store or a battery at the end of the hour
}

func (l *lowering) plantsInOrder() []*plantModel {
	all := make([]*plantModel, len(l.study.Plants))
	for i, p := range l.study.Plants {
		all[i] = l.plants[p]
	}
	return all
}

// plantSizes adds each plant: whether it is built, how large, what that costs,
// and how its size limits its operation.
func (l *lowering) plantSizes() {
	sizings := l.sizings()
	for _, p := range l.study.Plants {
		m := &plantModel{Plant: p, label: label(p.Name, p.Decl), sizing: sizings[p]}
		l.plants[p] = m
		l.size(m)
	}
	for _, m := range l.plantsInOrder() {
		l.plantCosts(m)
		switch m.Role {
		case study.Source:
			l.source(m)
		case study.Store:
			l.content(m)
		case study.Battery:
			l.battery(m)
		}
	}
}

// size is 0 unless the plant is built, and then from its min to its cap.
func (l *lowering) size(m *plantModel) {
	m.built = l.binary(m.label)
	m.size = l.continuous(named(m.label, "."+m.Letters()[0]), 0, min(m.cap, m.limit))
	l.vars[m.Chosen], l.vars[m.Size] = m.built, m.size
	if m.Always {
		l.Model.Vars[m.built].Lower = 1
	}
	if m.Min > 0 {
		l.atLeastZero(named(m.label, ".min"), l.blank().plus(1, m.size).plus(-m.Min, m.built))
	}
	if !math.IsInf(m.cap, 1) {
		l.atMostZero(named(m.label, ".built"), l.blank().plus(1, m.size).plus(-m.cap, m.built))
	}
	builds := variable(m.built)
	m.builds = &builds
	l.unknowns[m.Size] = l.newLeaf(pwl.Range{High: m.cap}, &leaf{write: just(m.size), builds: m.builds})
}

func (l *lowering) plantCosts(m *plantModel) {
	size := func(*formula.Quantity) pwl.Sum { return l.unknowns[m.Size] }
	in := scope{named(m.label, ".cost"), m.At("cost"), m.built}
	cost := l.builder.Build(m.Cost, 0, size)
	l.pay(l.study.Purchases(m.Schedule), cost, in)
	if m.Schedule.First == 0 {
		l.outlays = append(l.outlays, outlay{cost, in})
	}
	if m.Upkeep != nil {
		l.pay(l.study.Yearly(nil), l.builder.Build(m.Upkeep, 0, size), scope{named(m.label, ".upkeep"), m.At("upkeep"), m.built})
	}
}

// source buys at most its rating, and nothing where it would give no heat.
func (l *lowering) source(m *plantModel) {
	m.in = l.perStep(named(m.label, ".buys"))
	name := named(m.label, ".rating")
	for i, step := range l.time.Steps {
		if m.Efficiency.At(step.First) == 0 || l.mostBought(m, i) == 0 {
			l.Model.Vars[m.in.at(i)].Upper = 0
			continue
		}
		l.atMostZero(nth(name, i), l.blank().plus(1, m.in.at(i)).plus(-1, m.size))
	}
}

// mostBought bounds what a source buys in a step.
func (l *lowering) mostBought(m *plantModel, step int) float64 {
	efficiency := m.Efficiency.At(l.time.Steps[step].First)
	if efficiency == 0 {
		return 0
	}
	return min(m.cap, (l.need.in(step).High+l.stored)/efficiency)
}

// content is at most the size.
func (l *lowering) content(m *plantModel) {
	m.level = l.perStep(named(m.label, ".holds"))
	name := named(m.label, ".full")
	for i := range l.time.Steps {
		l.atMostZero(nth(name, i), l.blank().plus(1, m.level.at(i)).plus(-1, m.size))
	}
}

// battery loses on charging, and takes and gives within its power.
func (l *lowering) battery(m *plantModel) {
	l.content(m)
	m.in, m.out = l.perStep(named(m.label, ".takes")), l.perStep(named(m.label, ".gives"))
	balance, power, last := named(m.label, ".balance"), named(m.label, ".power"), len(l.time.Steps)-1
	for i := range l.time.Steps {
		change := l.blank().plus(1, m.level.at(i)).plus(-1, m.level.at(before(i, last)))
		l.isZero(nth(balance, i), change.plus(-m.Efficiency.At(0), m.in.at(i)).plus(1, m.out.at(i)))
		l.atMostZero(nth(power, i), l.blank().plus(1, m.in.at(i)).plus(1, m.out.at(i)).plus(-1/m.Duration, m.size))
	}
}
