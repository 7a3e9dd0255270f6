// Package meter turns a column of a data file into the 8,760 hours of the
// typical year.
//
// The work goes in four steps, of which the first three are done once for a
// table: find the header and the rows of data (layout), read the rows' time
// stamps (timeline), give each row its interval in the typical year
// (schedule), and spread a column's values over the hours (fill).
package meter

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"
	"time"

	"lccc/compiler/internal/input/table"
)

// Kind says how the values within an hour combine.
type Kind int

// The kinds of column.
const (
	Level  Kind = iota // averaged: a temperature or a price
	Amount             // summed: the energy in each interval
	Power              // the mean over each interval; turned into energy (kW to kWh), then summed
)

// Request names a column and says how to read it.
type Request struct {
	Column     string // "" for the only column of numbers
	TimeColumn string // "" for the only column of stamps, if there is one
	Kind       Kind
	Year       int // picks one year of several; 0 for none
	Minutes    int // that each value is to cover: a divisor of 60, or 0 for an hour
}

// Column is a column's typical year.
type Column struct {
	Values   []float64      // 8,760 hours or 12 months; months of Power stay mean powers
	Weekdays []time.Weekday // of the 365 days, as the file dates them; nil if it does not
	Minutes  int            // from one of the file's rows to the next
	Summary  string         // how the file was understood, in one line
	Warnings []string
}

// Read returns the typical year of the requested column.
func Read(t *table.Table, r Request) (*Column, error) {
	l, column, err := find(t, r)
	if err != nil {
		return nil, err
	}
	if l.overflow != nil {
		return nil, l.overflow
	}
	s, err := scheduleOf(t, l, r)
	if err != nil {
		return nil, err
	}
	if s == nil {
		return readUnstamped(l, column, r)
	}
	numbers, err := l.numbers(column, s.rows)
	if err != nil {
		return nil, err
	}
	return s.column(l.name(column), numbers, r)
}

// HeaderUnit returns the unit that the file states for the requested column,
// spelt as in scripts where it can be: "EUR/MWh", "kW" or "°C", or "" if it states none.
func HeaderUnit(t *table.Table, r Request) string {
	l, column, err := find(t, r)
	if err != nil {
		return ""
	}
	return respell(l.unit(column))
}

// scheduleOf returns nil for a table without stamps.
func scheduleOf(t *table.Table, l *layout, r Request) (*schedule, error) {
	type key struct {
		layout     *layout
		timeColumn string
		year       int
	}
	return table.Cached(t, key{l, r.TimeColumn, r.Year}, func() (*schedule, error) {
		c, err := l.chooseClock(r.TimeColumn)
		if c == nil {
			return nil, err
		}
		line, err := c.timeline()
		if err != nil {
			return nil, err
		}
		return newSchedule(line, r.Year)
	})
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

// column gives the values, which are in the order of the schedule's rows, their hours or months.
func (s *schedule) column(name string, numbers table.Numbers, r Request) (*Column, error) {
	f := filler{schedule: s, name: name, kind: r.Kind, width: int32(cmp.Or(r.Minutes, hour)), values: numbers.Values}
	if numbers.Warning != "" {
		f.warnings = append(f.warnings, numbers.Warning)
	}
	if s.utc {
		f.warnings = append(f.warnings, s.sheet.Place(int(s.rows[0]))+
			" the stamps are in UTC and are placed as written; where the hour of the day matters, give them in local time")
	}
	fill := f.hours
	if s.monthly {
		fill = f.months
	}
	values, err := fill()
	if err != nil {
		return nil, err
	}
	f.checkRegister()
	return &Column{
		Values:   values,
		Minutes:  int(s.step),
		Weekdays: slices.Clone(s.weekdays),
		Summary:  strings.Join(slices.Concat(s.notes, f.notes), "; "),
		Warnings: f.warnings,
	}, nil
}

// count writes "1 row" and "8,760 rows".
func count(n int, noun string) string {
	digits := fmt.Sprint(n)
	for i := len(digits) - 3; i > 0; i -= 3 {
		digits = digits[:i] + "," + digits[i:]
	}
	if n == 1 {
		return digits + " " + noun
	}
	return digits + " " + noun + "s"
}

// duration writes minutes in the largest unit that keeps them whole.
func duration(minutes int32) string {
	switch {
	case minutes%day == 0:
		return count(int(minutes/day), "day")
	case minutes%hour == 0:
		return count(int(minutes/hour), "hour")
	case minutes > hour:
		return count(int(minutes/hour), "hour") + " " + count(int(minutes%hour), "minute")
	}
	return count(int(minutes), "minute")
}

// quoteAll lists names for a message.
func quoteAll(names []string) string {
	const most = 20
	var quoted []string
	for _, name := range names[:min(len(names), most)] {
		quoted = append(quoted, table.Quote(name))
	}
	if len(names) > most {
		quoted = append(quoted, fmt.Sprintf("and %d more", len(names)-most))
	}
	return strings.Join(quoted, ", ")
}
