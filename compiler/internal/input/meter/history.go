package meter

import (
	"math"
	"slices"
	"strings"

	"lccc/compiler/internal/input/table"
)

// period is the time that one row stands for, on the site's clock.
type period struct {
	row        int32
	start, end int32
	value      float64
}

// history is one column's values with their periods.
type history struct {
	*schedule
	column       int
	kind         Kind
	runningTotal bool
	periods      []period // that have a value, in the order of time

	rowsNote        string // starts the summary
	notes, warnings []string
}

func (f *File) history(r Request) (*history, error) {
	l, column, err := f.find(r)
	if err != nil {
		return nil, err
	}
	if l.overflow != nil {
		return nil, l.overflow
	}
	s, err := f.schedule(l, r.Timing)
	if s == nil && err == nil {
		s, err = l.scheduleInOrder(column)
	}
	if err != nil {
		return nil, err
	}
	numbers, err := l.numbers(column, s.stampedRows)
	if err != nil {
		return nil, err
	}
	h := &history{schedule: s, column: column, kind: r.Kind, rowsNote: s.description}
	if numbers.Warning != "" {
		h.warnings = append(h.warnings, numbers.Warning)
	}
	h.checkCodes(numbers.Values)
	if f.rewritten && r.Only == "" {
		h.checkExports(r.Column)
	}
	if h.kind == Amount && h.isRunningTotal(numbers.Values) {
		return h, h.takeDifferences(numbers.Values)
	}
	h.warnings = append(h.warnings, s.periodWarnings...)
	if h.kind == Amount && h.restartsOften(numbers.Values) {
		h.warn(s.stampedRows[0], "%s rises and then starts again from 0, like a counter that is reset each day or month, but each row is counted as the use in its own interval; "+
			"if it is such a counter, the year's use is far too high, so export the total that is never reset", h.title())
	}
	if h.kind == Amount && h.step > day+hour && namesDaily(h.header(column)) {
		h.warn(s.stampedRows[0], "%s seems to be the use in a day, but each row is counted as the use in its whole period; "+
			"if it is a daily mean, the year's use is far too low, so write kWh/day after csv(…)", h.title())
	}
	if h.kind != Level {
		h.zeroIdleRegister(numbers.Values)
	}
	h.periods = make([]period, 0, len(s.spans))
	for i, p := range s.spans {
		if p.value = numbers.Values[i]; !math.IsNaN(p.value) {
			h.periods = append(h.periods, p)
		}
	}
	sortByStart(h.periods)
	return h, nil
}

// checkExports points out energy that was sent out, unless the script asks for it.
// The first column has Green Button's flow or NEM12's suffix, in which B is for exports.
func (h *history) checkExports(asked string) {
	for _, row := range h.stampedRows {
		flow := h.sheet.Cell(int(row), 0)
		if (flow == "received" || strings.HasPrefix(flow, "B")) && !strings.EqualFold(asked, flow) {
			h.warn(row, "the series %s is energy sent to the grid, and not the building's use; download the use instead, or add only = %[1]s to csv(…) if this one is meant", table.Quote(flow))
			return
		}
	}
}

func sortByStart(periods []period) {
	byStart := func(a, b period) int { return int(a.start) - int(b.start) }
	if !slices.IsSortedFunc(periods, byStart) {
		slices.SortStableFunc(periods, byStart)
	}
}

// title is the column's name as a message shows it.
func (h *history) title() string { return table.Quote(h.name(h.column)) }

func (h *history) warn(row int32, format string, args ...any) {
	h.warnings = append(h.warnings, h.sheet.Errorf(int(row), format, args...).Error())
}

// numbers reads a column, in which loggers' codes for "no value" count as missing.
func (l *layout) numbers(column int, rows []int32) (table.Numbers, error) {
	numbers, err := l.sheet.Numbers(column, rows)
	if err != nil {
		return numbers, err
	}
	for i, v := range numbers.Values {
		if v <= -999 && slices.Contains([]float64{-999, -999.9, -999.99, -9999, -9999.9, -99999}, v) {
			numbers.Values[i] = math.NaN()
		}
	}
	if !slices.ContainsFunc(numbers.Values, func(v float64) bool { return !math.IsNaN(v) }) {
		return numbers, l.sheet.Errorf(int(l.rows[0]), "column %s has no values; name another column", table.Quote(l.name(column)))
	}
	return numbers, nil
}

// zeroIdleRegister handles a meter with a column for each rate, such as day and
// night, of which only one is filled at a time. An empty cell is then no gap.
func (h *history) zeroIdleRegister(values []float64) {
	var empty []int
	for i, v := range values {
		if math.IsNaN(v) {
			empty = append(empty, i)
		}
	}
	// A few empty cells beside a column of estimates are real gaps.
	if len(empty) < len(values)/10 || len(empty) < 2 {
		return
	}
	others := h.otherRegisters(values)
	zeroed := 0
	for _, i := range empty {
		if slices.ContainsFunc(others, func(column int) bool { return table.IsNumber(h.sheet.Cell(int(h.stampedRows[i]), column)) }) {
			values[i] = 0
			zeroed++
		}
	}
	if zeroed > 0 {
		h.notes = append(h.notes, count(zeroed, "empty cell")+" taken as 0, since "+table.Quote(h.name(others[0]))+" is filled there instead")
	}
}

// otherRegisters returns the columns of numbers that take turns with the values.
func (h *history) otherRegisters(values []float64) []int {
	var others []int
	for column := range h.width() {
		together, alone := 0, 0
		for i := 0; i < len(values) && together <= len(values)/100; i++ {
			if !table.IsNumber(h.sheet.Cell(int(h.stampedRows[i]), column)) {
				continue
			}
			if math.IsNaN(values[i]) {
				alone++
			} else {
				together++
			}
		}
		if column != h.column && alone > 0 && together <= len(values)/100 && !namesEstimate(h.header(column)) {
			others = append(others, column)
		}
	}
	return others
}

// checkOverlaps lets only the hour that the clock passes twice be in two periods.
func (h *history) checkOverlaps(periods []period) error {
	var doubled, doubledAt int32 // minutes in the latest such hour, and the start of the last of them
	for i := 1; i < len(periods); i++ {
		a, b := periods[i-1], periods[i]
		if b.start >= a.end || b.start != a.start && !h.wholeDays() { // uneven stamps may overlap a little
			continue
		}
		if b.start-doubledAt > day {
			doubled = 0
		}
		thrice := doubled > 0 && b.start == doubledAt
		doubled, doubledAt = doubled+b.end-b.start, b.start
		if thrice || doubled > hour || !h.repeatsHour(b.start) {
			return h.errTwice(a, b)
		}
	}
	return nil
}

func (s *schedule) errTwice(a, b period) error {
	mend := "keep one row for each time, of one meter or area"
	if first, second, ok := s.labelsApart(int(a.row), int(b.row)); ok {
		mend = "if the file holds several series, pick one by adding only = " + table.Quote(first) + " or only = " + table.Quote(second) + " to csv(…)"
	}
	return s.sheet.Errorf(int(b.row), "%s comes twice, here and in row %d; %s", s.format(b.start), s.sheet.Line(int(a.row)), mend)
}

// labelsApart returns the cells that tell two rows of one time apart: a text, or a meter's number.
func (l *layout) labelsApart(a, b int) (first, second string, ok bool) {
	const meterNumber = 7 // digits at least
	for column, c := range l.contents {
		first, second = l.sheet.Cell(a, column), l.sheet.Cell(b, column)
		isLabel := c == words || len(first) >= meterNumber && (&scanner{first}).digits() == len(first)
		if isLabel && first != second && first != "" && second != "" {
			first, second = withoutSharedEnd(first, second)
			return first, second, true
		}
	}
	return "", "", false
}

// withoutSharedEnd makes "Offtake" and "Injection" of "Offtake Night" and
// "Injection Night", since the rest of a label may change from row to row.
func withoutSharedEnd(first, second string) (string, string) {
	for {
		a, b := strings.LastIndexByte(first, ' '), strings.LastIndexByte(second, ' ')
		if a < 0 || b < 0 || first[a:] != second[b:] {
			return first, second
		}
		first, second = first[:a], second[:b]
	}
}
