package lower

import (
	"lccc/compiler/internal/study"
)

// heatBalance says that in each step the supply equals the need, and that the
// sources cover the design load.
func (l *lowering) heatBalance() {
	wastePays := l.whereWastePays()
	l.prepareNeed(wastePays)
	b := l.study.Building
	name, last := label("heat", b.Decl), len(l.time.Steps)-1
	plants := l.plantsInOrder()
	for i, step := range l.time.Steps {
		balance := l.blank().shift(-b.HotWater.At(step.First))
		for _, p := range plants {
			switch p.Role {
			case study.Source:
				balance = balance.plus(p.Efficiency.At(step.First), p.in.at(i))
			case study.Store:
				balance = balance.plus(1-p.Loss, p.level.at(before(i, last))).plus(-1, p.level.at(i))
			}
		}
		balance = l.spaceHeating(balance, -1, i, wastePays(i))
		if len(balance.terms) > 0 || balance.constant != 0 {
			l.isZero(nth(name, i), balance)
		}
	}
	l.designLoad()
}

// before is the step before another, in a year that repeats.
func before(step, last int) int {
	if step == 0 {
		return last
	}
	return step - 1
}

func (l *lowering) designLoad() {
	if l.need.designLoad().High <= 0 {
		return
	}
	perUA := l.need.perUAAtDesign()
	cover := number(-perUA*l.study.Building.UA).add(-perUA, l.need.uaAdded)
	for _, p := range l.plantsInOrder() {
		if p.Role == study.Source {
			cover = cover.plus(p.AtDesign, p.size)
		}
	}
	l.atLeastZero(label("design", l.study.Climate.Decl), cover)
}
