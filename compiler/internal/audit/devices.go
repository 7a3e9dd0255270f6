package audit

import (
	"fmt"
	"math"
	"slices"

	"lccc/compiler/internal/series"
	"lccc/compiler/internal/system"
)

// period is one site's typical year in one stage.
type period struct {
	site      *site
	stage     int
	building  *building
	operation system.Operation
	devices   []*device // that stand in the stage
	meters    []*meter  // that are in use
}

// device is a plant as it is run in one period.
type device struct {
	*system.Plant
	system.Flows
	size float64
	// gives is what it adds to each bus: for a store, less what it takes.
	gives map[system.Bus]series.Series
	// bought and content are summed over the buses.
	bought, content series.Series
}

// heat returns what the device gives for rooms and hot water.
func (d *device) heat() series.Series {
	return d.gives[system.Heat].Plus(1, d.gives[system.Heating]).Plus(1, d.gives[system.HotWater])
}

// operate checks how the site is run in each stage.
func (s *site) operate(stages []system.Operation) {
	design := s.future.course.Design
	var b *building
	for stage, operation := range stages {
		isNew := func(o *system.Option) bool { return design[o.ID].Covers(stage) && design[o.ID].From == stage }
		if stage == 0 || slices.ContainsFunc(s.Options, isNew) {
			b = newBuilding(s.Site, func(id string) bool { return design[id].Covers(stage) })
		}
		p := &period{site: s, stage: stage, building: b, operation: operation}
		p.runDevices()
		p.checkBalances()
		p.checkDesignLoad()
		p.readMeters()
		s.enterNeeds(p)
		s.periods = append(s.periods, p)
	}
}

// fail names the period, as far as the study has several.
func (p *period) fail(format string, args ...any) {
	a, where := p.site.audit, ""
	if p.site.Name != "" {
		where = "at " + p.site.Name + ", "
	}
	if len(a.System.Stages) > 1 {
		where += fmt.Sprintf("from year %d, ", a.yearOf(p.stage))
	}
	a.failIn(p.site.future.Future, "%s%s", where, fmt.Sprintf(format, args...))
}

// atMost finds the first hour in which an amount is above a limit.
func (p *period) atMost(amount, limit series.Series, size float64) (hour int, broken bool) {
	if amount.Max() <= limit.Min() {
		return 0, false
	}
	return amount.Plus(-1, limit).Find(func(over float64) bool { return p.site.audit.exceeds(over, 0, size) })
}

func (p *period) runDevices() {
	buses := p.site.Buses()
	for _, plant := range p.site.Plants {
		placed := p.site.future.course.Design[plant.ID]
		d := &device{Plant: plant, Flows: p.operation.Plants[plant.ID], size: placed.Size, gives: map[system.Bus]series.Series{}}
		p.checkSigns(d, placed.Covers(p.stage))
		if !placed.Covers(p.stage) {
			continue
		}
		switch {
		case plant.Converter != nil:
			p.convert(d, buses)
		case plant.IsBattery():
			p.checkBattery(d)
		case plant.Store != nil:
			p.storeHeat(d, buses)
		}
		if hour, broken := p.atMost(d.content, series.Constant(d.size), d.size); broken {
			p.fail("on %s, %s holds %v kWh, and has room for %v", series.Stamp(hour), d.ID, d.content.At(hour), d.size)
		}
		p.devices = append(p.devices, d)
	}
}

// checkSigns checks that no flow is negative, and that a plant that does not
// stand has none.
func (p *period) checkSigns(d *device, stands bool) {
	flows := []series.Series{d.Charged, d.Discharged, d.Exported}
	for _, byBus := range []map[system.Bus]series.Series{d.Bought, d.Content} {
		for _, flow := range byBus {
			flows = append(flows, flow)
		}
	}
	for _, flow := range flows {
		if least := flow.Min(); p.site.audit.exceeds(0, least, d.size) {
			p.fail("%s has a flow of %v kWh, which is below 0", d.ID, least)
		}
		if !stands && p.site.audit.exceeds(flow.Max(), 0, d.size) {
			p.fail("%s is run, but is not installed", d.ID)
		}
	}
}

func (p *period) convert(d *device, buses []system.Bus) {
	for _, bus := range buses {
		bought := d.Bought[bus]
		efficiency, _ := d.Converter.EfficiencyOn(bus)
		if bought.IsZero() {
			continue
		}
		if efficiency.Min() <= 0 {
			p.checkIdle(d, bought, efficiency)
		}
		d.gives[bus], d.bought = times(bought, efficiency), d.bought.Plus(1, bought)
	}
	available := d.Converter.Available.Scale(d.size)
	if hour, broken := p.atMost(d.bought, available, d.size); broken {
		p.fail("on %s, %s buys %v kW, and can buy at most %v", series.Stamp(hour), d.ID, d.bought.At(hour), available.At(hour))
	}
}

// checkIdle checks that a converter buys nothing where it would give nothing.
func (p *period) checkIdle(d *device, bought, efficiency series.Series) {
	wasted := series.Zip(bought, efficiency, func(bought, efficiency float64) float64 {
		if efficiency > 0 {
			return 0
		}
		return bought
	})
	if hour, broken := p.atMost(wasted, series.Series{}, d.size); broken {
		p.fail("on %s, %s buys %v kWh for a use in which it cannot run", series.Stamp(hour), d.ID, wasted.At(hour))
	}
}

// times multiplies two series hour by hour.
func times(amount, factor series.Series) series.Series {
	if factor.IsConstant() {
		return amount.Scale(factor.At(0))
	}
	return series.Zip(amount, factor, func(x, y float64) float64 { return x * y })
}

// released returns what leaves a store's content in each hour, less what enters
// it, beyond its loss. The year's last hour comes before its first.
func released(content series.Series, loss float64) series.Series {
	return series.Hourly(func(hour int) float64 {
		return (1-loss)*content.At((hour+series.Hours-1)%series.Hours) - content.At(hour)
	})
}

func (p *period) storeHeat(d *device, buses []system.Bus) {
	for _, bus := range buses {
		content := d.Content[bus]
		if content.IsZero() {
			continue
		}
		if !d.Store.Serves.Has(bus) && p.site.audit.exceeds(content.Max(), 0, d.size) {
			p.fail("%s stores %s, which it does not serve", d.ID, nounOf(bus))
		}
		d.gives[bus], d.content = released(content, d.Store.Loss), d.content.Plus(1, content)
	}
}

func (p *period) checkBattery(d *device) {
	a, store := p.site.audit, d.Store
	d.content = d.Content[system.Electricity]
	given := d.Discharged.Plus(1, d.Exported)
	unexplained := released(d.content, store.Loss).Plus(store.Efficiency, d.Charged).Plus(-1, given)
	if hour, found := unexplained.Find(func(x float64) bool { return a.exceeds(math.Abs(x), 0, d.size) }); found {
		p.fail("on %s, %s takes %v kWh and gives %v, which its content does not show", series.Stamp(hour), d.ID, d.Charged.At(hour), given.At(hour))
	}
	if hour, broken := p.atMost(d.Charged.Plus(1, given).Scale(store.Duration), series.Constant(d.size), max(d.size, store.Duration)); broken {
		p.fail("on %s, %s takes %v kWh and gives %v, which is beyond its power", series.Stamp(hour), d.ID, d.Charged.At(hour), given.At(hour))
	}
	if !store.Sells && a.exceeds(d.Exported.Max(), 0, d.size) {
		p.fail("%s exports, and does not state sells", d.ID)
	}
}

func nounOf(bus system.Bus) string {
	return map[system.Bus]string{system.Heat: "heat", system.Heating: "room heat", system.HotWater: "hot water", system.Cold: "cold"}[bus]
}

func (p *period) checkBalances() {
	buses := p.site.Buses()
	needs, size := make([]series.Series, len(buses)), 0.0
	for i, bus := range buses {
		needs[i] = p.building.need(bus)
		size = max(size, needs[i].Max())
	}
	for i, bus := range buses {
		var supply series.Series
		for _, d := range p.devices {
			supply = supply.Plus(1, d.gives[bus])
			if d.Store != nil && !d.IsBattery() {
				size = max(size, d.size)
			}
		}
		if hour, found := supply.Plus(-1, needs[i]).Find(func(spare float64) bool { return p.site.audit.exceeds(math.Abs(spare), 0, size) }); found {
			p.fail("on %s it supplies %v kWh of %s, and the need is %v", series.Stamp(hour), supply.At(hour), nounOf(bus), needs[i].At(hour))
		}
	}
}

// atDesign returns the kW that the device gives toward the design load, for
// each kW of its size.
func (d *device) atDesign() float64 {
	if d.Converter == nil {
		return 0
	}
	if _, heats := d.Converter.EfficiencyOn(system.Heating); !heats {
		return 0
	}
	return d.Converter.AtDesign
}

// capacity returns the kW that all devices give toward the design load.
func (p *period) capacity() float64 {
	sum := 0.0
	for _, d := range p.devices {
		sum += d.atDesign() * d.size
	}
	return sum
}

func (p *period) checkDesignLoad() {
	if load, capacity := p.building.designLoad, p.capacity(); p.site.audit.exceeds(load, capacity, 0) {
		p.fail("its sources give %v kW at the design temperature, and the load is %v", capacity, load)
	}
}

// device returns a plant as it is run, or nil if it does not stand.
func (p *period) device(id string) *device {
	if at := slices.IndexFunc(p.devices, func(d *device) bool { return d.ID == id }); at >= 0 {
		return p.devices[at]
	}
	return nil
}
