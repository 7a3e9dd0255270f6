package lower

import (
	"slices"

	"lccc/compiler/internal/pwl"
	"lccc/compiler/internal/series"
	"lccc/compiler/internal/system"
	"lccc/lang/diag"
)

// This file works out what a building can need, over all choices of options. It
// holds figures only; envelope.go writes the variables of a period.

// choice is what an option does to the rooms.
type choice struct {
	*system.Option
	ua   float64 // W/K added, so mostly negative
	free float64 // how much of its group's free heat is added
}

// group is the options of one part, or one option that is for no part. At most
// one of them is chosen.
type group struct {
	part    *system.Part  // or nil
	free    series.Series // kWh of sun for each m² of the part, or the option's change in gains
	choices []choice
}

func groupsOf(s *system.Site) []*group {
	var all []*group
	ofPart := map[*system.Part]*group{}
	for _, part := range s.Parts {
		ofPart[part] = &group{part: part, free: part.Sun}
		all = append(all, ofPart[part])
	}
	for _, o := range s.Options {
		if part := o.Part; part != nil {
			c := choice{o, part.Factor*part.Area*(o.U-part.U) - o.Saves, part.Area * (o.Solar - 1)}
			ofPart[part].choices = append(ofPart[part].choices, c)
		} else {
			all = append(all, &group{free: o.Gains, choices: []choice{{o, -o.Saves, 1}}})
		}
	}
	return all
}

// changesFreeHeat reports whether the choice in a group changes the sun or the gains.
func (g *group) changesFreeHeat() bool {
	return slices.ContainsFunc(g.choices, func(c choice) bool { return c.free != 0 }) && !g.free.IsZero()
}

// changesRooms reports whether the choice in a group changes the rooms' needs.
func (g *group) changesRooms() bool { return g.changesFreeHeat() || g.effect(1, 0) != pwl.Range{} }

func countCombinations(groups []*group) float64 {
	count := 1.0
	for _, g := range groups {
		if g.changesRooms() {
			count *= float64(len(g.choices) + 1)
		}
	}
	return count
}

// effect returns the range of what a group's choice adds, where a W/K is worth
// perUA and a unit of its free heat perFree.
func (g *group) effect(perUA, perFree float64) pwl.Range {
	var r pwl.Range
	for _, c := range g.choices {
		x := c.ua*perUA + c.free*perFree
		r = pwl.Range{Low: min(r.Low, x), High: max(r.High, x)}
	}
	return r
}

// needs is what a building can need in each step.
type needs struct {
	*system.Site
	time   *series.Timeline
	groups []*group
	ua     pwl.Range // that options add

	heating, cooling *rooms // cooling is nil where there is none
	hotWater         amount
	mass             *massNeeds // or nil
}

// rooms is the need for heat, or for cold, in the rooms. Without mass it is
// max(0, balance), where the balance is linear in the options:
//
//	balance = today + perUA × added heat loss + perFree × added free heat
type rooms struct {
	name    string
	perFree float64
	perUA   []float64 // by step
	today   []float64
	balance []pwl.Range // over all choices
}

func (r *rooms) changesSign(step int) bool {
	return r.balance[step].Low < 0 && r.balance[step].High > 0
}

// amount is hot water or electricity: today's, and what options add to it.
type amount struct {
	today   series.Series
	changes []change
}

type change struct {
	option *system.Option
	added  series.Series
}

func amountOf(s *system.Site, today series.Series, added func(*system.Option) series.Series) amount {
	a := amount{today: today}
	for _, o := range s.Options {
		if !added(o).IsZero() {
			a.changes = append(a.changes, change{o, added(o)})
		}
	}
	return a
}

func (a amount) in(hour int) pwl.Range {
	r := pwl.Range{Low: a.today.At(hour), High: a.today.At(hour)}
	for _, c := range a.changes {
		r = r.Plus(orZero(pwl.Range{Low: c.added.At(hour), High: c.added.At(hour)}))
	}
	return pwl.Range{Low: max(0, r.Low), High: r.High}
}

func newNeeds(s *system.Site, time *series.Timeline) *needs {
	b, outdoor := s.Building, s.Climate.Temperature
	n := &needs{Site: s, time: time, groups: groupsOf(s)}
	n.hotWater = amountOf(s, b.HotWater, func(o *system.Option) series.Series { return o.HotWater })
	for _, g := range n.groups {
		n.ua = n.ua.Plus(g.effect(1, 0))
	}
	n.heating = n.newRooms("heating", -1, func(hour int) (degrees, aired float64) { return b.Indoor.At(hour) - outdoor.At(hour), 0 })
	if b.Cooled {
		n.cooling = n.newRooms("cooling", 1, func(hour int) (degrees, aired float64) {
			cooler := b.Upper.At(hour) - outdoor.At(hour)
			return -cooler, b.Airing * max(0, cooler) / 1000
		})
	}
	return n
}

// newRooms takes, for each hour, the degrees by which the weather adds to the
// need, and the kWh that airing takes off it.
func (n *needs) newRooms(name string, perFree float64, weather func(hour int) (degrees, aired float64)) *rooms {
	steps := len(n.time.Steps)
	r := &rooms{name, perFree, make([]float64, steps), make([]float64, steps), make([]pwl.Range, steps)}
	var lossOnly pwl.Range
	var others []*group
	for _, g := range n.groups {
		if g.changesFreeHeat() {
			others = append(others, g)
		} else {
			lossOnly = lossOnly.Plus(g.effect(1, 0))
		}
	}
	for i, step := range n.time.Steps {
		degrees, aired := weather(step.First)
		r.perUA[i] = n.Building.Usage * degrees / 1000
		r.today[i] = n.Building.UA*r.perUA[i] + perFree*n.Building.Gains.At(step.First) - aired
		for _, part := range n.Parts {
			r.today[i] += perFree * part.Area * part.Sun.At(step.First)
		}
		r.balance[i] = lossOnly.Scale(r.perUA[i]).Plus(pwl.Range{Low: r.today[i], High: r.today[i]})
		for _, g := range others {
			r.balance[i] = r.balance[i].Plus(g.effect(r.perUA[i], perFree*g.free.At(step.First)))
		}
	}
	return r
}

// roomsOn returns the need of the rooms that a bus meets, or nil.
func (n *needs) roomsOn(bus system.Bus) *rooms {
	switch {
	case bus.Has(system.Heating):
		return n.heating
	case bus.Has(system.Cold):
		return n.cooling
	}
	return nil
}

// on returns the range of the need on a bus in a step, in kW.
func (n *needs) on(bus system.Bus, step int) (r pwl.Range) {
	if rooms := n.roomsOn(bus); rooms != nil {
		r = pwl.Range{Low: max(0, rooms.balance[step].Low), High: max(0, rooms.balance[step].High)}
	}
	if bus.Has(system.HotWater) {
		r = r.Plus(n.hotWater.in(n.time.Steps[step].First))
	}
	return r
}

// perUAAtDesign is the design load for each W/K.
func (n *needs) perUAAtDesign() float64 {
	if !n.Climate.Exists() {
		return 0
	}
	return max(0, n.Building.Indoor.Max()-n.Climate.Design) / 1000
}

func (n *needs) designLoad() pwl.Range {
	return n.ua.Plus(pwl.Range{Low: n.Building.UA, High: n.Building.UA}).Scale(n.perUAAtDesign())
}

// Demand is the least that the plant must give on a bus, whatever the envelope.
type Demand struct {
	Bus        system.Bus
	DesignLoad float64 // kW
	Hour       int     // of the highest need
	Need       float64 // kW in that hour
	Yearly     float64 // kWh
}

// Demands returns what a site's plant must cover on each of its buses.
func Demands(s *system.Site) []Demand {
	n := newNeeds(s, timeline(s))
	if s.Building.Capacity > 0 {
		if m := newMassNeeds(n, &diag.List{}); m != nil {
			m.fit = newFit(m)
			m.survey(nil)
			m.spanAll()
		}
	}
	var all []Demand
	for _, bus := range s.Buses() {
		d := Demand{Bus: bus}
		if bus.Has(system.Heating) {
			d.DesignLoad = n.designLoad().Low
		}
		for i, step := range n.time.Steps {
			need := n.on(bus, i).Low
			if d.Yearly += need * float64(step.Hours); need > d.Need {
				d.Hour, d.Need = step.First, need
			}
		}
		all = append(all, d)
	}
	return all
}
