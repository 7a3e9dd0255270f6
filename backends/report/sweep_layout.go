package report

import (
	"cmp"
	"slices"
	"strings"

	"lccc/backends/report/internal/chart"
	"lccc/compiler/plan"
)

// A dimension is the distinct values of one name in a sweep. It is read from
// the points, since a shard or an interrupted sweep holds only some of its grid.
type dimension struct {
	chart.Axis
	column  int       // in a point's values
	values  []string  // rising if they are numbers, else as they came
	numbers []float64 // of the values; nil unless all are numbers in one unit
	index   map[string]int
}

// dimensionsOf returns the names that vary.
func dimensionsOf(s *plan.Sweep) []dimension {
	var varying []dimension
	for column := range s.Names {
		if d := dimensionOf(s, column); len(d.values) > 1 {
			varying = append(varying, d)
		}
	}
	return varying
}

func dimensionOf(s *plan.Sweep, column int) dimension {
	d := dimension{Axis: chart.Axis{Name: s.Names[column], Unit: bareUnit(s, column)}, column: column, index: map[string]int{}}
	for _, point := range s.Points {
		value := at(point.Values, column)
		if _, seen := d.index[value]; !seen {
			d.index[value] = len(d.values)
			d.values = append(d.values, value)
		}
	}
	numbers, unit, ok := numbersOf(d.values)
	if !ok {
		return d
	}
	d.Unit = cmp.Or(unit, d.Unit)
	slices.SortStableFunc(d.values, func(a, b string) int { return cmp.Compare(numbers[d.index[a]], numbers[d.index[b]]) })
	for i, value := range d.values {
		d.index[value] = i
	}
	slices.Sort(numbers)
	d.numbers = numbers
	return d
}

// numbersOf reads values that are all numbers in one unit. Zero needs no unit.
func numbersOf(values []string) (numbers []float64, unit string, ok bool) {
	var units []string
	for _, value := range values {
		number, unit, ok := parseValue(value)
		if !ok {
			return nil, "", false
		}
		if (number != 0 || unit != "") && !slices.Contains(units, unit) {
			if units = append(units, unit); len(units) > 1 {
				return nil, "", false
			}
		}
		numbers = append(numbers, number)
	}
	return numbers, at(units, 0), true
}

// of returns the place of a point's value among the values.
func (d dimension) of(p plan.Point) int { return d.index[at(p.Values, d.column)] }

// labels returns the values without the unit that the axis states.
func (d dimension) labels() []string {
	if d.numbers == nil {
		return d.values
	}
	labels := make([]string, len(d.values))
	for i, value := range d.values {
		labels[i] = strings.TrimSpace(strings.TrimSuffix(value, d.Unit))
	}
	return labels
}

// writtenUnit returns the first unit that stands after a name's values.
func writtenUnit(points []plan.Point, column int) string {
	for _, point := range points {
		if _, unit, ok := parseValue(at(point.Values, column)); ok && unit != "" {
			return unit
		}
	}
	return ""
}

// bareUnit is the unit of a name, unless its values bring their own.
func bareUnit(s *plan.Sweep, column int) string {
	if writtenUnit(s.Points, column) != "" {
		return ""
	}
	return at(s.Units, column)
}
