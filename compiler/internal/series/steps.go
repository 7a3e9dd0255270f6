package series

import "sort"

// Grain says what must be kept apart beyond the values of the inputs.
type Grain int

// The grains, each finer than the one before.
const (
	ByMonth   Grain = iota // hours merge anywhere within a month
	ByLikeDay              // hours merge only between days that are alike hour for hour
	ByDay                  // hours merge only within a day
	ByHour                 // the order of the hours matters
)

// Step stands for hours that nothing tells apart.
type Step struct {
	First int // its first hour, at which any input can be read
	Hours int
	Day   int // the first of its days; it has meaning from ByLikeDay on
	Days  int // how many like days share it
}

// Timeline is the year in steps, in the order of their first hours.
type Timeline struct {
	Steps  []Step
	stepOf []int32 // by hour; nil where the steps are the months
}

// StepOf returns the step that an hour belongs to.
func (t *Timeline) StepOf(hour int) int {
	if t.stepOf == nil {
		return MonthOf(hour)
	}
	return int(t.stepOf[hour])
}

// Within returns the range of the steps of a period. A day is a period only
// from ByDay on.
func (t *Timeline) Within(p Period) (from, to int) {
	firstAt := func(hour int) int {
		return sort.Search(len(t.Steps), func(i int) bool { return t.Steps[i].First >= hour })
	}
	return firstAt(p.Start), firstAt(p.End)
}

// Spread turns a value for each step into a series.
func (t *Timeline) Spread(value func(step int) float64) Series {
	if t.stepOf == nil {
		return Monthly(value)
	}
	return Hourly(func(hour int) float64 { return value(int(t.stepOf[hour])) })
}

// Merge joins the hours of each month in which every input has the same value.
func Merge(grain Grain, inputs []Series) *Timeline {
	if grain <= ByLikeDay && finest(inputs) < Hours {
		return months()
	}
	classes := startingClasses(grain)
	for _, input := range inputs {
		if input.IsHourly() {
			classes.split(input.values)
		}
	}
	if grain == ByLikeDay {
		classes.split(classes.likeDays())
	}
	return classes.timeline()
}

func months() *Timeline {
	t := &Timeline{Steps: make([]Step, Months)}
	for month := range t.Steps {
		p := Month(month)
		t.Steps[month] = Step{First: p.Start, Hours: p.Hours(), Day: p.Start / 24, Days: p.Days()}
	}
	return t
}

// classes numbers the hours that are alike so far, in order of first appearance.
type classes struct {
	of    []int32
	count int
}

func startingClasses(grain Grain) *classes {
	c := &classes{of: make([]int32, Hours)}
	for hour := range c.of {
		switch grain {
		case ByHour:
			c.of[hour] = int32(hour)
		case ByDay:
			c.of[hour] = int32(hour / 24)
		default:
			c.of[hour] = int32(MonthOf(hour))
		}
	}
	c.count = int(c.of[Hours-1]) + 1
	return c
}

// split parts the hours of a class that differ in value. The parts of one
// class are chained, which beats a map: the chains are short wherever there
// are many classes, and runs of equal hours hit the head of theirs.
func (c *classes) split(values []float64) {
	if c.count == Hours {
		return
	}
	type part struct {
		value float64
		next  int32
	}
	parts := make([]part, 1, 2*c.count+1) // 0 ends a chain
	head := make([]int32, c.count)
	for hour, value := range values {
		old := c.of[hour]
		at := head[old]
		for at != 0 && parts[at].value != value {
			at = parts[at].next
		}
		if at == 0 {
			at = int32(len(parts))
			parts = append(parts, part{value, head[old]})
			head[old] = at
		}
		c.of[hour] = at - 1
	}
	c.count = len(parts) - 1
}

// likeDays gives each hour the first day that is like its own.
func (c *classes) likeDays() []float64 {
	first := map[[24]int32]int{}
	values := make([]float64, Hours)
	for day := range Days {
		pattern := [24]int32(c.of[24*day:])
		if _, seen := first[pattern]; !seen {
			first[pattern] = day
		}
		for hour := 24 * day; hour < 24*(day+1); hour++ {
			values[hour] = float64(first[pattern])
		}
	}
	return values
}

func (c *classes) timeline() *Timeline {
	t := &Timeline{Steps: make([]Step, c.count), stepOf: c.of}
	lastDay := make([]int, c.count)
	for hour, class := range c.of {
		step, day := &t.Steps[class], hour/24
		if step.Hours == 0 {
			step.First, step.Day = hour, day
		}
		if step.Hours == 0 || lastDay[class] != day {
			step.Days++
		}
		step.Hours++
		lastDay[class] = day
	}
	return t
}
