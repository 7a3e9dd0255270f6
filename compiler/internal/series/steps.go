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
	days   *pattern // nil where the steps are the months
	stepOf []int32  // by slot of the pattern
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
	if t.days == nil {
		return Monthly(value)
	}
	s := Of(fill(len(t.stepOf), func(slot int) float64 { return value(int(t.stepOf[slot])) }))
	if len(t.stepOf) < Hours {
		s.days = t.days
	}
	return s
}

// Merge joins the hours of each month in which every input has the same value.
func Merge(grain Grain, inputs []Series) *Timeline {
	if grain <= ByLikeDay && finest(inputs) <= Months {
		return months()
	}
	classes := startingClasses(grain, inputs)
	for _, input := range inputs {
		if input.IsHourly() {
			classes.split(func(slot int) float64 { return input.At(classes.days.hourOf(slot)) })
		}
	}
	if grain == ByLikeDay {
		like := classes.likeDays()
		classes.split(func(slot int) float64 { return float64(like[slot/24]) })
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

// classes numbers the slots of a pattern that are alike so far, in order of
// first appearance.
type classes struct {
	days  *pattern
	of    []int32
	count int
}

func startingClasses(grain Grain, inputs []Series) *classes {
	var days *pattern
	if grain <= ByLikeDay {
		days = patternOf(inputs)
	}
	if days == nil {
		days = everyDay()
	}
	c := &classes{days: days.byMonth()}
	c.of = make([]int32, c.days.slots())
	for slot := range c.of {
		switch grain {
		case ByHour:
			c.of[slot] = int32(slot)
		case ByDay:
			c.of[slot] = int32(slot / 24)
		default:
			c.of[slot] = int32(MonthOf(c.days.hourOf(slot)))
		}
	}
	c.count = int(c.of[len(c.of)-1]) + 1
	return c
}

// split parts the slots of a class that differ in value. The parts of one
// class are chained, which beats a map: the chains are short wherever there
// are many classes, and runs of equal hours hit the head of theirs.
func (c *classes) split(valueOf func(slot int) float64) {
	if c.count == len(c.of) {
		return
	}
	type part struct {
		value float64
		next  int32
	}
	parts := make([]part, 1, 2*c.count+1) // 0 ends a chain
	head := make([]int32, c.count)
	for slot, old := range c.of {
		value, at := valueOf(slot), head[old]
		for at != 0 && parts[at].value != value {
			at = parts[at].next
		}
		if at == 0 {
			at = int32(len(parts))
			parts = append(parts, part{value, head[old]})
			head[old] = at
		}
		c.of[slot] = at - 1
	}
	c.count = len(parts) - 1
}

// likeDays gives each kind of day the first that is like it hour for hour.
func (c *classes) likeDays() []int {
	first := map[[24]int32]int{}
	like := make([]int, len(c.days.first))
	for kind := range like {
		hours := [24]int32(c.of[24*kind:])
		if _, seen := first[hours]; !seen {
			first[hours] = kind
		}
		like[kind] = first[hours]
	}
	return like
}

func (c *classes) timeline() *Timeline {
	t := &Timeline{Steps: make([]Step, c.count), days: c.days, stepOf: c.of}
	lastKind := make([]uint16, c.count)
	for slot, class := range c.of {
		step, kind := &t.Steps[class], uint16(slot/24)
		if step.Hours == 0 {
			step.First, step.Day = c.days.hourOf(slot), int(c.days.first[kind])
		}
		if step.Hours == 0 || lastKind[class] != kind {
			step.Days += int(c.days.count[kind])
		}
		step.Hours += int(c.days.count[kind])
		lastKind[class] = kind
	}
	return t
}
