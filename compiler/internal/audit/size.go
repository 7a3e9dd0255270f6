package audit

import "lccc/compiler/internal/series"

// LeastSize returns the least size in which a plant could still be run as it
// is in every stage of a future, keep to its min, and cover the design load
// together with the other plants as they are. What is installed before the
// future is known must do so in all futures.
func (a *Audit) LeastSize(future int, id string) (least float64) {
	own := a.futures[future].items[id]
	if own == nil || own.plant == nil {
		return 0
	}
	for _, f := range a.futures {
		if it := f.items[id]; it == own || own.From < a.System.Known {
			least = max(least, it.leastSize()*it.plant.SizeFactor(own.plant))
		}
	}
	return least
}

func (it *item) leastSize() float64 {
	least := it.plant.Min
	for _, p := range it.site.periods[it.From:it.To] {
		least = max(least, p.leastSize(p.device(it.asset.ID)))
	}
	return least
}

func (p *period) leastSize(d *device) float64 {
	switch {
	case d.Converter != nil:
		least := highestRatio(d.bought, d.Converter.Available)
		if each := d.atDesign(); each > 0 {
			least = max(least, d.size-(p.capacity()-p.building.designLoad)/each)
		}
		return least
	case d.Generator != nil:
		fromOthers := p.output().Plus(-d.size, d.Generator.Yield)
		return highestRatio(p.operation.Used.Plus(1, p.operation.Sold).Plus(-1, fromOthers), d.Generator.Yield)
	case d.IsBattery():
		return max(d.content.Max(), d.Store.Duration*d.Charged.Plus(1, d.Discharged).Plus(1, d.Exported).Max())
	}
	return d.content.Max()
}

// highestRatio returns the size that gives an amount in every hour in which a
// unit of size gives anything.
func highestRatio(amount, perSize series.Series) float64 {
	return series.Zip(amount, perSize, func(amount, perSize float64) float64 {
		if perSize <= 0 {
			return 0
		}
		return amount / perSize
	}).Max()
}
