package meter

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"lccc/compiler/internal/input/table"
)

// Some tables have the time across the page: a row for each day with a column
// for each half hour, or a row for each meter with a column for each month.

// heading is a column whose header is a time.
type heading struct {
	column int
	time   string // as the rewritten table has it
	rank   int    // its number, or its minute of the day
	spare  bool   // only the day with a doubled hour needs it
}

// lengthen rewrites such a table with one value to a row: the row's labels, the
// time, and last the value. It returns nil for any other table.
func lengthen(sheet *table.Sheet) (*layout, error) {
	for row := range min(sheet.Rows()-1, mostNotes) {
		name, headings := timesOfDayAcross(sheet.Cells(row))
		if headings == nil {
			name, headings = "Month", datesAcross(sheet.Cells(row))
		}
		if headings != nil {
			return rewriteAcross(sheet, row, name, headings)
		}
	}
	return nil, nil
}

func rewriteAcross(sheet *table.Sheet, top int, timeName string, headings []heading) (*layout, error) {
	b := sheet.Rebuild()
	// The labels are the columns before the first time, and those of text after the last.
	var labels []int
	for column := range sheet.Width(top) {
		if column < headings[0].column || column > headings[len(headings)-1].column && contentOf(sheet.Cell(top+1, column)) == words {
			labels = append(labels, column)
		}
	}
	write := func(row int, time string, value table.Content) error {
		cells := make([]table.Content, 0, len(labels)+2)
		for _, column := range labels {
			cells = append(cells, sheet.Content(row, column))
		}
		return b.Append(sheet.Line(row), append(cells, table.Content{Text: time}, value)...)
	}
	for row := range top {
		if err := b.Append(sheet.Line(row), table.Texts(sheet.Cells(row)...)...); err != nil {
			return nil, err
		}
	}
	valueName := "Value"
	if units := unitsAmong(wordsOfNote(timeInHeading.ReplaceAllString(sheet.Cell(top, headings[0].column), " "))); len(units) > 0 {
		valueName += " (" + units[0] + ")"
	}
	err := write(top, timeName, table.Content{Text: valueName})
	for row := top + 1; row < sheet.Rows() && err == nil; row++ {
		for i := 0; i < len(headings) && err == nil; i++ {
			value := sheet.Content(row, headings[i].column)
			number, _ := table.Float(value.Text)
			isHeader := value.Text == sheet.Cell(top, headings[i].column) && sheet.Cell(row, 0) == sheet.Cell(top, 0)
			if !table.IsMissing(value.Text) && !isHeader && (!headings[i].spare || number != 0) {
				err = write(row, headings[i].time, value)
			}
		}
	}
	long := b.Sheet()
	if err != nil || long.Rows() == top+1 {
		return nil, err
	}
	l := &layout{sheet: long, headers: []int{top}}
	l.survey(run{start: top + 1, end: long.Rows()})
	l.listRows(top + 1)
	return l, nil
}

// timeInHeading finds the time in "[00:30]", "kWh 1:00 PM", "H3B" or "00:00-00:15".
var timeInHeading = regexp.MustCompile(`(?i)(\d{1,4}(?:[:.]\d\d){0,2}(?: ?[ap]m)?)(?:[ab]\b|\*)?(?: ?(?:-|–|to) ?\d[\d:.]*(?: ?[ap]m)?)?`)

// timesOfDayAcross returns the first set of headers that differ only in a time
// and run through a whole day, and a name for those times. It returns nil if there is none.
func timesOfDayAcross(header []string) (string, []heading) {
	const fewest = 24
	if len(header) < fewest {
		return "", nil
	}
	var patterns []string
	sets := map[string][]heading{}
	for column, cell := range header {
		at := timeInHeading.FindStringSubmatchIndex(cell)
		if at == nil {
			continue
		}
		pattern := cell[:at[0]] + "#" + cell[at[1]:]
		if h, ok := readHeading(column, cell[at[2]:at[3]]); ok {
			if sets[pattern] = append(sets[pattern], h); len(sets[pattern]) == fewest {
				patterns = append(patterns, pattern)
			}
		}
	}
	for _, pattern := range patterns {
		if set := sets[pattern]; strings.Contains(set[0].time, ":") && runsThroughClock(set) {
			return "Time", set
		} else if runsThroughPeriods(set) {
			return "Period", set
		}
	}
	return "", nil
}

func readHeading(column int, text string) (heading, bool) {
	if number, err := strconv.Atoi(text); err == nil {
		return heading{column: column, time: strconv.Itoa(number), rank: number}, true
	}
	c, ok := parseClock(text)
	minutes := int(c.seconds / 60)
	return heading{column: column, time: fmt.Sprintf("%02d:%02d", minutes/hour, minutes%hour), rank: minutes}, ok
}

// runsThroughClock reports whether times of day run from midnight to midnight, and marks the spare ones.
func runsThroughClock(set []heading) bool {
	if last := &set[len(set)-1]; last.rank == 0 {
		last.time, last.rank = "24:00", day
	}
	latest, spare := -1, 0
	for i, h := range set {
		if set[i].spare = h.rank <= latest; set[i].spare {
			spare++
		}
		latest = max(latest, h.rank)
	}
	return set[0].rank <= hour && latest >= day-hour && 24*spare <= len(set)
}

// runsThroughPeriods reports whether numbers count the periods of a day, or are
// times like 2330, and marks the spare ones.
func runsThroughPeriods(set []heading) bool {
	first, last := set[0].rank, set[len(set)-1].rank
	if !slices.IsSortedFunc(set, func(a, b heading) int { return a.rank - b.rank }) || strings.Contains(set[0].time, ":") {
		return false
	}
	for _, perDay := range []int{24, 48, 96} {
		if size := last - first + 1; first <= 1 && size >= perDay && size <= perDay+perDay/24 && len(set) >= size {
			for i, h := range set {
				set[i].spare = h.rank-first >= perDay || i > 0 && h.rank == set[i-1].rank
			}
			return true
		}
	}
	return first <= 100 && last >= 2300 && last <= 2400 && len(set)%24 == 0
}

// datesAcross returns the headers that are months or dates, if there are twelve or more.
func datesAcross(header []string) []heading {
	var set []heading
	for column, cell := range header {
		name := withoutUnit(cell)
		if _, ok := parseStamp(name); ok && !table.IsNumber(name) {
			set = append(set, heading{column: column, time: name})
		}
	}
	if len(set) < 12 {
		return nil
	}
	return set
}
