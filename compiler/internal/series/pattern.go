package series

// pattern sorts the days of the year into kinds, numbered in order of first
// appearance. A series that is the same on all days of a kind is stored as 24
// values for each kind, so that a time-of-use price costs hundreds of numbers
// rather than thousands.
type pattern struct {
	kindOf [Days]uint16
	first  []uint16 // day of each kind
	count  []uint16 // of the days of each kind
}

// newPattern makes a kind of each distinct key, which is below size.
func newPattern(size int, key func(day int) int) *pattern {
	p, kinds := &pattern{}, make([]uint16, size) // each kind plus 1
	for day := range Days {
		k := key(day)
		if kinds[k] == 0 {
			p.first, p.count = append(p.first, uint16(day)), append(p.count, 0)
			kinds[k] = uint16(len(p.first))
		}
		p.kindOf[day] = kinds[k] - 1
		p.count[kinds[k]-1]++
	}
	return p
}

func everyDay() *pattern { return newPattern(Days, func(day int) int { return day }) }

// slots counts the values that a series on the pattern has.
func (p *pattern) slots() int { return 24 * len(p.first) }

func (p *pattern) slotOf(hour int) int { return 24*int(p.kindOf[hour/24]) + hour%24 }

func (p *pattern) hourOf(slot int) int { return 24*int(p.first[slot/24]) + slot%24 }

// split returns the pattern with its kinds parted by a key below size. A nil
// pattern has one kind.
func (p *pattern) split(size int, key func(day int) int) *pattern {
	if p == nil {
		return newPattern(size, key)
	}
	return newPattern(size*len(p.first), func(day int) int { return size*int(p.kindOf[day]) + key(day) })
}

func (p *pattern) byMonth() *pattern {
	return p.split(Months, func(day int) int { return MonthOf(24 * day) })
}

// patternOf returns a pattern that holds some series, of which one is hourly,
// or nil if each day is its own.
func patternOf(all []Series) *pattern {
	var joint *pattern
	monthly := false
	for _, s := range all {
		switch {
		case s.days == nil && len(s.values) == Hours:
			return nil
		case s.days == nil:
			monthly = monthly || !s.IsConstant()
		case joint == nil:
			joint = s.days
		case joint != s.days:
			joint = joint.split(len(s.days.first), func(day int) int { return int(s.days.kindOf[day]) })
		}
	}
	if monthly {
		return joint.byMonth()
	}
	return joint
}

// series takes a value for each slot from its first hour.
func (p *pattern) series(value func(hour int) float64) Series {
	return Series{days: p, values: fill(p.slots(), func(slot int) float64 { return value(p.hourOf(slot)) })}
}

// Daily is like Hourly, for a function that is the same on any two days with
// the same key. Keys are from 0 up to but not size.
func Daily(size int, key func(day int) int, value func(hour int) float64) Series {
	return newPattern(size, key).series(value)
}
