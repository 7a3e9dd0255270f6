package fit

import (
	"errors"
	"fmt"
	"slices"
)

// checkSpread refuses periods that cannot show a slope, whatever the building is like.
func checkSpread(periods []period) error {
	const (
		narrowest     = 4  // K between the coldest and the warmest period
		heatingSeason = 15 // °C
	)
	if len(periods) <= parameters {
		return fmt.Errorf("a slope needs at least %d periods with both use and temperatures, and this data has only %d; give a year of bills, or more",
			parameters+1, len(periods))
	}
	outdoor, use := column(periods, period.outdoor), powers(periods)
	coldest, warmest := slices.Min(outdoor), slices.Max(outdoor)
	switch {
	case slices.Max(use) == 0:
		return errors.New("the use is zero in every period, so it shows no slope; check the column")
	case coldest > heatingSeason:
		return fmt.Errorf("the coldest period has a mean of %.1f °C, so the use shows no slope from heating; give use that includes a winter, "+
			"and if the temperatures are in Fahrenheit, write degF after csv(…)", coldest)
	case warmest-coldest < narrowest:
		return fmt.Errorf("the periods' mean temperatures are all from %.1f to %.1f °C, which is too alike to show a slope; give periods of both cold and mild weather, each of two months at most",
			coldest, warmest)
	case slices.Max(use)-slices.Min(use) <= 1e-9*slices.Max(use):
		return errors.New("the use is at the same rate in every period, so it shows no slope; check that it is measured, and that this meter serves the heating")
	}
	return nil
}

// checkSlope refuses a slope that chance could have given. The bar is above
// 95% confidence, since the balance point was chosen to flatter the line.
func checkSlope(periods []period, l line, q quality) error {
	const leastExplained = 0.1
	rise := correlation(column(periods, period.outdoor), powers(periods))
	switch {
	case l.slope > 1.5*q.plainMargin && q.r2 >= leastExplained:
		return nil
	case rise > 0.5:
		return errors.New("the use rises with the outdoor temperature, as that of cooling does, so it shows no slope from heating; give the use of the meter that serves the heating")
	case q.r2 > 0.6:
		return fmt.Errorf("these %d periods are too few to tell a slope from chance; give a year of bills, or more", len(periods))
	}
	return fmt.Errorf("the use shows no clear slope: the outdoor temperature explains only %.0f%% of how it varies over %d periods; "+
		"check that this meter serves the heating, and that the temperatures are of the same place and dates", 100*max(q.r2, 0), len(periods))
}

func noWarmDays(periods []period) string {
	_, warmest := extremeDays(periods)
	return fmt.Sprintf("the building is heated on nearly every day, of which the warmest is %.1f °C, so the balance point, gains and hot_water cannot be told apart "+
		"and the heat in summer is a guess; ua still holds; add the use of a summer", warmest)
}

func verdict(l line, q quality) string {
	switch uncertainty := q.margin / l.slope; {
	case q.r2 >= 0.9 && uncertainty <= 0.15:
		return "good"
	case q.r2 >= 0.7 && uncertainty <= 0.25:
		return "fair"
	}
	return "poor"
}

// doubts returns warnings about a fit that stands.
func doubts(periods []period, l line, q quality, indoor float64) []string {
	var all []string
	if verdict(l, q) == "poor" {
		all = append(all, "the fit is poor, so a study with this heat loss may be far off; check that the temperatures are of the same place, "+
			"take out periods with faults or another source of heat, and add more periods if you can")
	}
	if l.balance > indoor+0.05 {
		all = append(all, fmt.Sprintf("the heating stops only at %.1f °C, which is above the indoor temperature of %s °C, so the building line has that as indoor and no gains; "+
			"give the true temperature with --indoor", l.balance, rough(indoor)))
	}
	const coolingFrom = 18 // °C
	heat := column(periods, func(p period) float64 {
		return p.mean(func(outdoor float64) float64 { return max(0, outdoor-max(coolingFrom, l.balance)) })
	})
	if correlation(heat, l.misses(periods)) > 0.5 && q.cvRMSE > 0.02 {
		all = append(all, "the use rises again in hot weather, as if this meter also serves cooling, so hot_water is too high and the balance point too low; take the cooling out of the use")
	}
	return all
}
