package series

import "slices"

// SumIn adds up the hours of a period of whole days.
func (s Series) SumIn(p Period) float64 {
	sum := 0.0
	s.stretches(p, func(values []float64, repeats int) {
		once := 0.0
		for _, value := range values {
			once += value
		}
		sum += once * float64(repeats)
	})
	return sum
}

// MaxIn returns the highest value in a period of whole days.
func (s Series) MaxIn(p Period) float64 {
	highest := s.At(p.Start)
	s.stretches(p, func(values []float64, _ int) { highest = max(highest, slices.Max(values)) })
	return highest
}

// stretches visits the values of a period as they are stored, each stretch of
// them with the number of times that it is repeated.
func (s Series) stretches(p Period, visit func(values []float64, repeats int)) {
	switch {
	case s.days != nil:
		for day := p.Start / 24; day < p.End/24; {
			kind, first := int(s.days.kindOf[day]), day
			for day < p.End/24 && int(s.days.kindOf[day]) == kind {
				day++
			}
			visit(s.values[24*kind:24*(kind+1)], day-first)
		}
	case s.IsHourly():
		visit(s.values[p.Start:p.End], 1)
	default:
		value := make([]float64, 1)
		for hour := p.Start; hour < p.End; {
			end := min(p.End, Month(MonthOf(hour)).End)
			value[0] = s.At(hour)
			visit(value, end-hour)
			hour = end
		}
	}
}
