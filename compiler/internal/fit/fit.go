// Package fit finds a building's heat loss from its metered use and the outdoor
// temperature of the same time.
//
// Hours are summed to days, and each period of use is paired with the mean
// temperatures of its days (periods.go). For a given balance point, a period's
// mean power is a straight line in its degree-days, which least squares finds.
// The balance point is the one whose line misses least (line.go). Data that
// cannot show a slope is refused with the reason, and a fit that is weak gets
// a warning (judge.go).
package fit

import (
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"
	"time"

	"lccc/compiler/plan"
)

// Reading is a value over a time, up to but not including End. The times
// are those on the face of the site's clock, in a location that is always UTC.
type Reading struct {
	Start, End time.Time
	Value      float64
}

// Data is what a fit is made from.
type Data struct {
	Use        []Reading // kWh bought
	Outdoor    []Reading // °C
	Efficiency float64   // the heat that one kWh of use gives
	Indoor     float64   // °C
}

// Building fits a heat loss, a balance point and a base load to the data.
func Building(data Data) (*plan.Fit, error) {
	f := &plan.Fit{Efficiency: data.Efficiency}
	periods, err := pair(data, f)
	if err != nil {
		return nil, err
	}
	if err := checkSpread(periods); err != nil {
		return nil, errors.New(strings.Join(append([]string{err.Error()}, f.LeftOut...), "; "))
	}
	l := bestLine(periods)
	q := l.quality(periods)
	if err := checkSlope(periods, l, q); err != nil {
		return nil, err
	}
	if l.alwaysHeats(periods) {
		l = lineAt(periods, l.openBalance(periods, data.Indoor))
		q = l.quality(periods)
		f.Warnings = append(f.Warnings, noWarmDays(periods))
	}
	f.UA, f.BalancePoint, f.Base = 1000*l.slope, l.balance, l.base
	f.UAMargin, f.CVRMSE, f.R2, f.Quality = 1000*q.margin, q.cvRMSE, q.r2, verdict(l, q)
	f.Warnings = append(f.Warnings, doubts(periods, l, q, data.Indoor)...)
	describeBuilding(f, data.Indoor)
	for _, p := range periods {
		f.Periods = append(f.Periods, plan.FitPeriod{
			First: date(p.firstDay()), Last: date(p.lastDay()), Days: p.end - p.start, Outdoor: p.outdoor(),
			DegreeDays: p.degreesBelow(l.balance) * (p.end - p.start), Measured: p.power, Fitted: l.at(p),
		})
	}
	return f, nil
}

// describeBuilding finds the attributes with which a building needs the fitted heat.
// Gains are what keeps it warm between the indoor temperature and the balance point.
func describeBuilding(f *plan.Fit, indoor float64) {
	const hoursInYear = 8760
	f.Indoor = max(indoor, math.Round(10*f.BalancePoint)/10)
	f.Gains = f.UA * max(0, indoor-f.BalancePoint)
	f.HotWater = f.Base * hoursInYear
	f.Building = fmt.Sprintf("building house  ua %s W/K  indoor %s  gains %s W  hot_water %s kWh",
		rough(f.UA), rough(f.Indoor), rough(math.Round(f.Gains)), rough(math.Round(f.HotWater)))
}

// rough writes a number to three significant figures.
func rough(x float64) string {
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(x, 'g', 3, 64), 64)
	return strconv.FormatFloat(rounded, 'f', -1, 64)
}
