// Package meter reads a column of a data file as a series in time: a meter's
// hours, bills or readings, or prices and temperatures.
//
// The work goes in these steps:
//
//  1. Find the column (file.go, names.go). The layout says where the table
//     stands among titles and footers. A file with times across the page, in
//     NEM12 or in Green Button XML is first rewritten with one value to a row,
//     so that all later steps know a single form.
//  2. Read the time stamps (clock.go, timeline.go). A clock is the set of
//     columns that tell the time, and the timeline is what they say.
//  3. Give each row its period (schedule.go): an interval of up to an hour
//     (intervals.go), which is moved to the site's time zone (zone.go), or
//     some whole days (bills.go).
//  4. Put the values to the periods (history.go). A running total becomes the
//     differences of its readings. ReadHistory stops here.
//  5. Fold twelve months of them into the typical year (year.go), fill its
//     hours (fill.go) and close its gaps (gaps.go).
//
// The first three steps are done once for all the columns of a file. Nothing is
// guessed in silence: what had to be assumed is in the summary or in a warning.
package meter

import (
	"slices"
	"strings"
	"time"
)

// Kind says what a column's values are.
type Kind int

// The kinds of column.
const (
	Level  Kind = iota // a temperature or a price
	Amount             // the energy, or the volume, in each row's period
	Power              // the mean power over each row's period
)

// Edge says which end of its period a stamp marks.
type Edge byte

// The edges.
const (
	UnknownEdge Edge = iota
	StartEdge
	EndEdge
)

// Request names a column and says how to read it.
type Request struct {
	Column string // "" for the only column of numbers
	Only   string // keeps just the rows with a cell that contains it
	Kind   Kind
	Timing
	Year    int // picks one year of several; 0 for none
	Minutes int // that each value is to cover: a divisor of 60, or 0 for an hour
}

// Timing says how to read the stamps.
type Timing struct {
	TimeColumn string         // "" for the only column of stamps, if there is one
	Stamps     Edge           // UnknownEdge leaves it to the file
	Zone       *time.Location // of stamps that state none, or nil
	Site       *time.Location // the zone that stamps are moved to, or nil
}

// Account says how a file was understood.
type Account struct {
	Summary  string // in one line
	Warnings []string
}

// Column is a column's typical year.
type Column struct {
	Account
	// Values has 12 months, or else the year's hours or the requested parts of
	// them. An Amount in part of an hour is given as if it went on all hour.
	Values   []float64
	Weekdays []time.Weekday // of the 365 days, as the file dates them; nil if it does not
	Minutes  int            // the usual length of a row's period
	Coarsest int            // the longer of the first and the last row's period, since a file may change its interval
	Clock    string         // the zone that the hours are in, if the file states one and the site none

	// These warnings matter only to a study that depends on the time of day, or on peaks.
	ClockWarnings, PeakWarnings []string
}

// Read returns the typical year of the requested column.
func Read(f *File, r Request) (*Column, error) {
	h, err := f.history(r)
	if err != nil {
		return nil, err
	}
	c, err := h.typicalYear(r)
	if err != nil {
		return nil, err
	}
	c.Account = h.account()
	return c, h.checkOneUnit()
}

// Period is a stretch of time on the site's clock, with its value. The times
// are those on the clock's face, in a location that is always UTC.
type Period struct {
	Start, End time.Time // from Start up to but not End
	Value      float64
}

// History is a column as the file dates it, over any number of years.
type History struct {
	Account
	// Periods are in the order of time, with gaps where the file has no value.
	// Only in the hour that the clock passes twice do they overlap.
	Periods []Period
}

// ReadHistory returns the requested column without folding it into a typical year.
func ReadHistory(f *File, r Request) (*History, error) {
	h, err := f.history(r)
	if err != nil {
		return nil, err
	}
	if h.undated {
		return nil, h.sheet.Errorf(int(h.periods[0].row), "the rows have no dates with a year; add a column of dates like 2024-01-31")
	}
	if err := h.checkOverlaps(h.periods); err != nil {
		return nil, err
	}
	periods := make([]Period, len(h.periods))
	for i, p := range h.periods {
		// A temperature or a power that is read every few hours stands until the next reading.
		if h.kind != Amount && h.step > hour && h.step <= longestInterpolation {
			p.end = p.start + h.step
			if i+1 < len(h.periods) && h.periods[i+1].start > p.start {
				p.end = min(p.end, h.periods[i+1].start)
			}
		}
		periods[i] = Period{toTime(p.start), toTime(p.end), p.value}
	}
	return &History{h.account(), periods}, h.checkOneUnit()
}

func (h *history) account() Account {
	return Account{
		Summary:  strings.Join(slices.Concat([]string{h.rowsNote}, h.schedule.notes, h.notes), "; "),
		Warnings: h.warnings,
	}
}
