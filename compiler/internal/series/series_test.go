package series

import (
	"testing"
	"time"
)

func TestMonthOfEveryHour(t *testing.T) {
	for hour := range Hours {
		if want := int(time.Date(2001, 1, 1, hour, 0, 0, 0, time.UTC).Month()) - 1; MonthOf(hour) != want {
			t.Fatalf("hour %d is in month %d, want %d", hour, MonthOf(hour), want)
		}
	}
}

func timeOfUse() Series {
	weekend := func(day int) int { return day % 7 / 5 }
	return Daily(2, weekend, func(hour int) float64 { return float64((1 - weekend(hour/24)) * (hour % 24 / 12)) })
}

func TestEveryLayoutGivesTheSameHours(t *testing.T) {
	all := []Series{Constant(2), Monthly(func(m int) float64 { return float64(m) }), timeOfUse(), Hourly(func(h int) float64 { return float64(h % 5) })}
	for _, a := range all {
		for _, b := range all {
			joint, sum := a.Plus(3, b), 0.0
			for hour := range Hours {
				if sum += joint.At(hour); joint.At(hour) != a.At(hour)+3*b.At(hour) {
					t.Fatalf("sizes %d and %d differ in hour %d", a.Size(), b.Size(), hour)
				}
			}
			if joint.Sum() != sum {
				t.Errorf("sizes %d and %d sum to %v, want %v", a.Size(), b.Size(), joint.Sum(), sum)
			}
		}
	}
}

func TestMerge(t *testing.T) {
	for _, c := range []struct {
		grain Grain
		input Series
		steps int
	}{
		{ByMonth, Constant(1), 12}, {ByLikeDay, Constant(1), 12}, {ByDay, Constant(1), 365}, {ByHour, Constant(1), Hours},
		{ByMonth, timeOfUse(), 24}, {ByLikeDay, timeOfUse(), 36}, {ByMonth, Hourly(timeOfUse().At), 24},
	} {
		line := Merge(c.grain, []Series{c.input})
		if len(line.Steps) != c.steps {
			t.Errorf("grain %d gives %d steps, want %d", c.grain, len(line.Steps), c.steps)
		}
		stepOf, hours := line.Spread(func(step int) float64 { return float64(step) }), make([]int, len(line.Steps))
		for hour := range Hours {
			step := int(stepOf.At(hour))
			if first := line.Steps[step].First; c.input.At(first) != c.input.At(hour) || MonthOf(first) != MonthOf(hour) {
				t.Fatalf("grain %d merges hours %d and %d", c.grain, first, hour)
			}
			hours[step]++
		}
		for i, step := range line.Steps {
			if step.Hours != hours[i] {
				t.Errorf("grain %d: step %d has %d hours, want %d", c.grain, i, step.Hours, hours[i])
			}
		}
	}
}
