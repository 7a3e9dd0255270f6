package fit

import (
	"cmp"
	"errors"
	"fmt"
	"iter"
	"maps"
	"math"
	"slices"
	"strings"
	"time"

	"lccc/compiler/plan"
)

const secondsInDay = 24 * 60 * 60

// span is a stretch of time, in days since 1970 as the site's clock shows them.
type span struct{ start, end float64 }

func spanOf(r Reading) span {
	return span{float64(r.Start.Unix()) / secondsInDay, float64(r.End.Unix()) / secondsInDay}
}

// shortestDay is the day on which summer time begins.
const shortestDay = 23 * time.Hour

func (s span) firstDay() int { return int(math.Floor(s.start)) }

func (s span) lastDay() int {
	const second = 1.0 / secondsInDay
	return int(math.Floor(s.end - second/2))
}

// days yields each day that the span touches, and the share of that day which it covers.
func (s span) days() iter.Seq2[int, float64] {
	return func(yield func(int, float64) bool) {
		for day := s.firstDay(); day <= s.lastDay(); day++ {
			if !yield(day, min(s.end, float64(day+1))-max(s.start, float64(day))) {
				return
			}
		}
	}
}

func date(day int) string { return time.Unix(int64(day)*secondsInDay, 0).UTC().Format(time.DateOnly) }

// period is one bill or one day of use, with its weather.
type period struct {
	span
	power   float64 // kW of heat, the mean
	weather []weatherDay
}

type weatherDay struct {
	outdoor float64 // °C, the mean
	weight  float64 // its share of the period
}

// mean returns the mean over the period of a function of the day's temperature.
func (p period) mean(f func(outdoor float64) float64) float64 {
	var total float64
	for _, day := range p.weather {
		total += day.weight * f(day.outdoor)
	}
	return total
}

func (p period) outdoor() float64 { return p.mean(func(t float64) float64 { return t }) }

// degreesBelow returns the period's degree-days for each of its days.
func (p period) degreesBelow(balance float64) float64 {
	return p.mean(func(t float64) float64 { return max(0, balance-t) })
}

// dayMeans gathers readings into the mean of each day.
type dayMeans map[int]struct{ sum, covered float64 }

func (m dayMeans) add(s span, value float64) {
	for day, share := range s.days() {
		total := m[day]
		total.sum, total.covered = total.sum+share*value, total.covered+share
		m[day] = total
	}
}

// mean returns a day's mean, if the readings cover most of that day.
func (m dayMeans) mean(day int) (float64, bool) {
	const enough = 0.8
	total := m[day]
	return total.sum / total.covered, total.covered >= enough
}

// omission counts the periods that are left out for one reason.
type omission struct {
	reason          string
	count, firstDay int
}

func (o *omission) note(day int) {
	if o.count++; o.count == 1 || day < o.firstDay {
		o.firstDay = day
	}
}

// pair returns the periods of use that have temperatures, and notes in f those that are left out.
func pair(data Data, f *plan.Fit) (periods []period, err error) {
	outdoor, warnings, err := dailyTemperatures(data.Outdoor)
	if err != nil {
		return nil, err
	}
	f.Warnings = warnings
	partial := omission{reason: "more than a fifth of the day's use is missing"}
	negative := omission{reason: "the use is below zero"}
	noWeather := omission{reason: "the outdoor temperature is missing"}
	use := periodsOfUse(data, &partial)
	for _, p := range use {
		switch {
		case p.power < 0:
			negative.note(p.firstDay())
		case !p.findWeather(outdoor):
			noWeather.note(p.firstDay())
		default:
			periods = append(periods, p)
		}
	}
	switch {
	case len(use) == 0:
		return nil, errors.New("the use covers no whole day, and a fit needs weeks of both cold and mild weather")
	case noWeather.count == len(use):
		return nil, noCommonTime(use, outdoor)
	case negative.count > len(use)/2:
		return nil, errors.New("the use is mostly below zero; if the file writes it so, put a minus sign before csv(…)")
	}
	for _, o := range []omission{partial, negative, noWeather} {
		if o.count > 0 {
			f.LeftOut = append(f.LeftOut, fmt.Sprintf("left out because %s: %d of %d periods, the first from %s", o.reason, o.count, len(use)+partial.count, date(o.firstDay)))
		}
	}
	if all := len(use) + partial.count; 10*len(periods) < 9*all {
		f.Warnings = append(f.Warnings, fmt.Sprintf("only %d of the %d periods could be used, so the fit may not hold for the whole time; %s",
			len(periods), all, strings.Join(f.LeftOut, "; ")))
	}
	return periods, nil
}

// periodsOfUse sums readings shorter than a day into days, and keeps the others as they are.
func periodsOfUse(data Data, partial *omission) []period {
	var periods []period
	days := dayMeans{}
	for _, r := range data.Use {
		length := r.End.Sub(r.Start)
		if power := data.Efficiency * r.Value / length.Hours(); length >= shortestDay {
			periods = append(periods, period{span: spanOf(r), power: power})
		} else if length > 0 {
			days.add(spanOf(r), power)
		}
	}
	for day := range days {
		if power, ok := days.mean(day); ok {
			periods = append(periods, period{span: span{float64(day), float64(day + 1)}, power: power})
		} else {
			partial.note(day)
		}
	}
	slices.SortStableFunc(periods, func(a, b period) int { return cmp.Compare(a.start, b.start) })
	return periods
}

func dailyTemperatures(readings []Reading) (days dayMeans, warnings []string, err error) {
	const coldest, hottest = -80, 60 // °C
	days = dayMeans{}
	long := 0
	for _, r := range readings {
		s := spanOf(r)
		if !(r.Value >= coldest && r.Value <= hottest) {
			return nil, nil, fmt.Errorf("the outdoor temperature on %s is %s °C, which no weather reaches; if the file is in Fahrenheit, write degF after csv(…), or K for kelvin",
				date(s.firstDay()), rough(r.Value))
		}
		if s.end-s.start > 7 {
			long++
		}
		days.add(s, r.Value)
	}
	if long > len(readings)/2 {
		warnings = append(warnings, "the temperatures are means over more than a week, which hides the cold days of spring and autumn, "+
			"so the balance point may come out too high; daily or hourly temperatures are better")
	}
	return days, warnings, nil
}

// findWeather gives a period its days' temperatures, and reports whether nearly all are known.
func (p *period) findWeather(outdoor dayMeans) bool {
	const enough = 0.9
	var known float64
	for day, share := range p.days() {
		if t, ok := outdoor.mean(day); ok {
			p.weather, known = append(p.weather, weatherDay{t, share}), known+share
		}
	}
	for i := range p.weather {
		p.weather[i].weight /= known
	}
	return known >= enough*(p.end-p.start)
}

func noCommonTime(use []period, outdoor dayMeans) error {
	days := slices.Sorted(maps.Keys(outdoor))
	if len(days) == 0 {
		return errors.New("there is no outdoor temperature")
	}
	return fmt.Errorf("no period of the use has temperatures for its days: the use is from %s to %s, and the temperatures are from %s to %s; "+
		"a fit needs the measured weather of the same time, without long gaps",
		date(use[0].firstDay()), date(use[len(use)-1].lastDay()), date(days[0]), date(days[len(days)-1]))
}
