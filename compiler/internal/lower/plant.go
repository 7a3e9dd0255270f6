package lower

import (
	"math"
	"slices"
	"strconv"

	"lccc/compiler/internal/pwl"
	"lccc/compiler/internal/system"
	"lccc/compiler/model"
)

// plant is a plant with the bounds on its size.
type plant struct {
	*system.Plant
	sizing
	*asset
}

// tenure is one run of stages in which a plant may stand. A plant takes at most
// one. Each has its own size, so that its price is paid for that size alone,
// which keeps the relaxation tight.
type tenure struct {
	from, to    int // stages
	taken, size model.Var
	sizeLeaf    pwl.Sum
}

// tenuresOf lists the runs of stages that are open to a plant.
func (l *lowering) tenuresOf(p *system.Plant) []tenure {
	last := len(l.Stages)
	for last > 0 && l.Begin(last) > p.Until {
		last--
	}
	var all []tenure
	for from := range last {
		if p.Existing && from > 0 || !p.Existing && !l.mayBegin(&p.Asset, from) {
			continue
		}
		for to := from + 1; to <= last; to++ {
			if to == last || !p.Always {
				all = append(all, tenure{from: from, to: to})
			}
		}
	}
	return all
}

// owningFor works out what a plant costs in a tenure.
func (l *lowering) owningFor(b *pwl.Builder, p *system.Plant, t tenure, size pwl.Sum) ownership {
	first := float64(l.Begin(t.from))
	if p.Existing {
		first = p.Remaining
	}
	return owning(b, l.Terms, &p.Asset, size, l.Begin(t.from), first, l.Begin(t.to))
}

// investIn adds a plant: when it stands, how large it is, and what that costs.
func (s *site) investIn(p *plant) {
	a := s.newAsset(p.ID)
	a.plant, a.tenures, a.sizes = p, s.tenuresOf(p.Plant), slices.Clone(a.installed)
	p.asset = a
	name, chosen := s.label(p.ID, p.Decl), s.sum()
	for i := range p.tenures {
		s.addTenure(p, &p.tenures[i], name)
		chosen.plus(1, p.tenures[i].taken)
	}
	p.chosen = chosen.linear()
	switch {
	case len(p.tenures) == 1:
		s.standAlone(p)
		return
	case p.Always:
		s.sum().add(1, p.chosen).shift(-1).isZero(named(name, ".once"))
	case len(p.tenures) > 1:
		s.sum().add(1, p.chosen).shift(-1).atMostZero(named(name, ".once"))
	}
	for stage := range s.Stages {
		s.standIn(p, stage, s.inStage(name, stage))
	}
}

// addTenure gives a tenure a size that is 0 unless it is taken, and then from
// the plant's min to its cap.
func (s *site) addTenure(p *plant, t *tenure, name model.Label) {
	if len(p.tenures) > 1 {
		name = named(s.inStage(name, t.from), ".to"+strconv.Itoa(s.Start+s.Begin(t.to)))
	}
	t.taken, t.size = s.continuous(name, 0, 1), s.addSize(p, name)
	if p.Min > 0 {
		s.sum().plus(1, t.size).plus(-p.Min, t.taken).atLeastZero(named(name, ".min"))
	}
	if !math.IsInf(p.cap, 1) {
		s.sum().plus(1, t.size).plus(-p.cap, t.taken).atMostZero(named(name, ".built"))
	}
	taken := variable(t.taken)
	t.sizeLeaf = s.newLeaf(pwl.Range{High: p.cap}, &leaf{write: just(variable(t.size)), movers: &taken})

	in := scope{named(name, ".cost"), p.At("cost"), t.taken}
	cost := s.owningFor(&s.builder, p.Plant, *t, t.sizeLeaf)
	s.pay(cost.presentValue(), in)
	for _, paid := range cost.payments {
		s.ledger.outlays = append(s.ledger.outlays, outlay{paid.Time, paid.amount, in})
	}
}

func (s *site) addSize(p *plant, name model.Label) model.Var {
	letter := ".P"
	if p.Store != nil {
		letter = ".S"
	}
	return s.continuous(named(name, letter), 0, min(p.cap, p.limit))
}

// standAlone lets the stages use the variables of a plant's only tenure.
func (s *site) standAlone(p *plant) {
	only := p.tenures[0]
	s.Model.Vars[only.taken].Integer = true
	if p.Always {
		s.Model.Vars[only.taken].Lower = 1
	}
	for stage := only.from; stage < only.to; stage++ {
		p.installed[stage], p.sizes[stage] = only.taken, only.size
	}
}

// standIn gives a stage a binary and a size, which sum the tenures that cover
// it. Once those binaries are whole, so are the tenures: all that is taken must
// cover every stage that has a 1, and none that has a 0.
func (s *site) standIn(p *plant, stage int, name model.Label) {
	taken, size := s.sum(), s.sum()
	for _, t := range p.tenures {
		if t.from <= stage && stage < t.to {
			taken.plus(1, t.taken)
			size.plus(1, t.size)
		}
	}
	if taken.isEmpty() {
		return
	}
	p.installed[stage], p.sizes[stage] = s.binary(name), s.addSize(p, name)
	taken.plus(-1, p.installed[stage]).isZero(named(name, ".stands"))
	size.plus(-1, p.sizes[stage]).isZero(named(name, ".size"))
}

// wholeSize is the plant's size, whenever it stands.
func (p *plant) wholeSize() pwl.Sum {
	if len(p.tenures) == 1 {
		return p.tenures[0].sizeLeaf
	}
	size := p.site.sum()
	for _, t := range p.tenures {
		size.plus(1, t.size)
	}
	return p.site.newLeaf(pwl.Range{High: p.cap}, &leaf{write: just(size.linear()), movers: &p.chosen})
}
