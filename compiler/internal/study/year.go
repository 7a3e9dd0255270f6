package study

import (
	"fmt"
	"slices"

	"lccc/compiler/internal/formula"
	"lccc/compiler/internal/series"
	"lccc/compiler/internal/study/eval"
	"lccc/compiler/internal/study/kinds"
	"lccc/compiler/internal/system"
	"lccc/lang/diag"
)

// inYears calls work for the first year. If that used the word year, it calls
// it for each later year too, up to the first that has an error, and returns true.
func (c *checker) inYears(work func(year int)) bool {
	now := &eval.Now{Start: c.Start}
	c.Now = now
	defer func() { c.Now = nil }()
	for year := range c.Horizon {
		reported := len(c.problems)
		now.Year = c.Start + year
		work(year)
		found := c.problems[reported:]
		if year > 0 {
			for _, d := range found {
				if d.Severity == diag.Error {
					d.Message += fmt.Sprintf(" (in year %d)", now.Year)
				}
			}
		}
		if !now.Read || found.HasErrors() || c.Exhausted() {
			break
		}
	}
	return now.Read
}

// eachYear reads a value that may depend on the year.
func eachYear[T any](c *checker, same func(a, b T) bool, read func() T) system.Yearly[T] {
	var values system.Yearly[T]
	c.inYears(func(int) { values = append(values, read()) })
	return compact(values, same)
}

// compact lets years with the same value share it, and drops the last years if
// they bring no change.
func compact[T any](values system.Yearly[T], same func(a, b T) bool) system.Yearly[T] {
	last := 0
	for year := 1; year < len(values); year++ {
		if same(values[year], values[year-1]) {
			values[year] = values[year-1]
		} else {
			last = year
		}
	}
	return slices.Clone(values[:last+1])
}

func sameNumber(a, b float64) bool { return a == b }

func (r *reader) yearlyNumber(name string, context eval.Context) system.Yearly[float64] {
	return eachYear(r.checker, sameNumber, func() float64 { return r.numberIn(name, context) })
}

// yearlyFormula reads a formula for each year, or none if it is not stated.
func (r *reader) yearlyFormula(name string, read func() *formula.Expr) system.Yearly[*formula.Expr] {
	if !r.has(name) {
		return nil
	}
	return eachYear(r.checker, sameFormula, read)
}

// payments reads a formula that is one sum in each year.
func (r *reader) payments(name string, context eval.Context) system.Yearly[*formula.Expr] {
	return r.yearlyFormula(name, func() *formula.Expr { return r.formula(name, context, series.WholeYear) })
}

// yearOr reads an attribute that is numbered like start, and counts it from 0.
func (r *reader) yearOr(name string, absent int) int {
	if !r.has(name) {
		return absent
	}
	reported := len(r.problems)
	year := int(r.number(name))
	switch {
	case r.problems[reported:].HasErrors() || !r.sound["study"] && r.item.Kind.Name != "study":
	case name == "earliest" && year == 0 || (name == "latest" || name == "until") && year == kinds.LastYear:
		// A table's cell cannot be empty, so these stand for no limit.
	case eval.IsCalendarYear(year) != eval.IsCalendarYear(r.Start):
		r.fail(name, fmt.Sprintf("%s is %d, but the study's first year has the number %d", name, year, r.Start)).WithHint(eval.NumberingHint(r.Start))
	default:
		return year - r.Start
	}
	return absent
}
