package series

import (
	"slices"
	"testing"
)

func TestPeriodsAreReadAsTheirHoursAre(t *testing.T) {
	value := func(i int) float64 { return float64(i*7%11 - 8) }
	weekly := Daily(2, func(day int) int { return day % 7 / 5 }, value)
	for _, s := range []Series{Constant(-2), Monthly(value), weekly, Hourly(value)} {
		for _, p := range []Period{Day(40), Month(1), Year()} {
			hours, sum := s.Hours()[p.Start:p.End], 0.0
			for _, x := range hours {
				sum += x
			}
			if s.SumIn(p) != sum || s.MaxIn(p) != slices.Max(hours) {
				t.Errorf("%d values in %v: sum %v and max %v, want %v and %v", s.Size(), p, s.SumIn(p), s.MaxIn(p), sum, slices.Max(hours))
			}
		}
	}
}
