package series

import "slices"

// Series is a value in every hour of the year. It is stored as coarsely as it
// was given, as one number, twelve, a few days or the whole year, so that a
// monthly study does no hourly work. A Series never changes. The zero Series is 0 in every hour.
type Series struct {
	constant float64
	values   []float64
	days     *pattern // that the values are laid out by, if any
}

// Constant has the same value in every hour.
func Constant(value float64) Series { return Series{constant: value} }

// Of wraps twelve monthly values or 8,760 hourly ones, which it keeps.
func Of(values []float64) Series { return Series{values: values} }

// Monthly takes its value in each month from a function.
func Monthly(value func(month int) float64) Series { return Of(fill(Months, value)) }

// Hourly takes its value in each hour from a function.
func Hourly(value func(hour int) float64) Series { return Of(fill(Hours, value)) }

func fill(n int, value func(int) float64) []float64 {
	values := make([]float64, n)
	for i := range values {
		values[i] = value(i)
	}
	return values
}

// At returns the value in an hour.
func (s Series) At(hour int) float64 {
	switch {
	case s.days != nil:
		return s.values[s.days.slotOf(hour)]
	case s.values == nil:
		return s.constant
	case len(s.values) == Months:
		return s.values[MonthOf(hour)]
	}
	return s.values[hour]
}

// IsConstant reports whether s is stored as one number.
func (s Series) IsConstant() bool { return s.values == nil }

// IsHourly reports whether s may change within a month.
func (s Series) IsHourly() bool { return len(s.values) > Months }

// Size counts the numbers that s is stored as.
func (s Series) Size() int { return max(1, len(s.values)) }

// IsZero reports whether s is 0 in every hour.
func (s Series) IsZero() bool { return s.Min() == 0 && s.Max() == 0 }

// Min returns the lowest value.
func (s Series) Min() float64 {
	if s.IsConstant() {
		return s.constant
	}
	return slices.Min(s.values)
}

// Max returns the highest value.
func (s Series) Max() float64 {
	if s.IsConstant() {
		return s.constant
	}
	return slices.Max(s.values)
}

// Sum adds up the hours of the year.
func (s Series) Sum() float64 {
	sum := 0.0
	if s.days != nil {
		for slot, value := range s.values {
			sum += value * float64(s.days.count[slot/24])
		}
		return sum
	}
	if len(s.values) == Hours {
		for _, value := range s.values {
			sum += value
		}
		return sum
	}
	for start, length := range Runs(s) {
		sum += s.At(start) * float64(length)
	}
	return sum
}

// Find returns the first hour whose value passes a test.
func (s Series) Find(test func(float64) bool) (hour int, found bool) {
	if s.days != nil {
		slot := slices.IndexFunc(s.values, test)
		return s.days.hourOf(max(0, slot)), slot >= 0
	}
	if len(s.values) == Hours {
		hour = slices.IndexFunc(s.values, test)
		return max(0, hour), hour >= 0
	}
	for start := range Runs(s) {
		if test(s.At(start)) {
			return start, true
		}
	}
	return 0, false
}

// SteadyIn reports whether s has one value throughout a period.
func (s Series) SteadyIn(p Period) bool {
	if s.IsConstant() {
		return true
	}
	stride := 24
	if s.IsHourly() {
		stride = 1
	}
	for hour := p.Start; hour < p.End; hour += stride {
		if s.At(hour) != s.At(p.Start) {
			return false
		}
	}
	return true
}

// Equal reports whether two series are stored alike and have the same values.
func (s Series) Equal(other Series) bool {
	sameDays := s.days == other.days || s.days != nil && other.days != nil && s.days.kindOf == other.days.kindOf
	return s.constant == other.constant && sameDays && slices.Equal(s.values, other.values)
}

// Map applies a function to every value.
func (s Series) Map(f func(float64) float64) Series {
	if s.IsConstant() {
		return Constant(f(s.constant))
	}
	return Series{days: s.days, values: fill(len(s.values), func(i int) float64 { return f(s.values[i]) })}
}

// Scale multiplies every value by a factor.
func (s Series) Scale(factor float64) Series {
	if factor == 1 {
		return s
	}
	return s.Map(func(x float64) float64 { return x * factor })
}

// Plus adds factor × another series.
func (s Series) Plus(factor float64, other Series) Series {
	switch {
	case factor == 0 || other.IsConstant() && other.constant == 0:
		return s
	case s.IsConstant() && s.constant == 0:
		return other.Scale(factor)
	}
	return Zip(s, other, func(x, y float64) float64 { return x + factor*y })
}

// Zip combines two series hour by hour.
func Zip(a, b Series, f func(x, y float64) float64) Series {
	return Derive(func(hour int) float64 { return f(a.At(hour), b.At(hour)) }, a, b)
}

// Derive builds a series from a function that reads only the given series.
func Derive(value func(hour int) float64, from ...Series) Series {
	switch finest(from) {
	case 0:
		return Constant(value(0))
	case Months:
		return Monthly(func(month int) float64 { return value(Month(month).Start) })
	}
	if days := patternOf(from); days != nil {
		return days.series(value)
	}
	return Hourly(value)
}

func finest(all []Series) int {
	size := 0
	for _, s := range all {
		size = max(size, len(s.values))
	}
	return size
}

// Runs yields the first hour and the length of each month, or of each hour if
// any of the series is hourly. None of the series changes within a run.
func Runs(all ...Series) func(yield func(start, length int) bool) {
	hourly := finest(all) > Months
	return func(yield func(start, length int) bool) {
		for start := 0; start < Hours; {
			length := 1
			if !hourly {
				length = Month(MonthOf(start)).Hours()
			}
			if !yield(start, length) {
				return
			}
			start += length
		}
	}
}

// Hours returns the value in each of the 8,760 hours, in a slice of its own.
func (s Series) Hours() []float64 { return fill(Hours, s.At) }
