package meter

import (
	"strconv"
	"strings"

	"lccc/compiler/internal/input/table"
)

// NEM12 is the Australian energy market's format for interval data. The first
// cell of a row says what kind of record it is.
const (
	nemHeader  = "100"
	nemChannel = "200" // NMI, configuration, register, suffix, stream, serial number, unit, minutes
	nemDay     = "300" // the date, a value for each interval, and their quality
	nemQuality = "400" // the first and last interval of the day above, and their quality
)

// nemOffset is that of market time, which has no summer time in any state.
const nemOffset = "+10:00"

// isNEM12 also knows the files from which a distributor has left out the header.
func isNEM12(sheet *table.Sheet) bool {
	return sheet.Cell(0, 0) == nemHeader && strings.EqualFold(sheet.Cell(0, 1), "NEM12") ||
		sheet.Rows() > 1 && sheet.Cell(0, 0) == nemChannel && sheet.Cell(1, 0) == nemDay && sheet.Width(1) > 48
}

// readNEM12 rewrites the file with one value to a row.
func readNEM12(sheet *table.Sheet) (*table.Sheet, error) {
	b := sheet.Rebuild()
	err := b.Append(1, table.Texts("Suffix", "NMI", "Unit", "Start", "Value")...)
	channel := none
	for row := 0; row < sheet.Rows() && err == nil; row++ {
		switch record := sheet.Cell(row, 0); {
		case record == nemChannel:
			channel = row
		case record == nemDay && channel == none:
			err = sheet.Errorf(row, "a day's record (300) comes before any record (200) that names its meter; download the file again")
		case record == nemDay:
			err = appendNEMDay(b, sheet, channel, row)
		}
	}
	if err == nil && b.Sheet().Rows() == 1 {
		err = sheet.Errorf(0, "the NEM12 file has no day's record, which starts with 300; download it again")
	}
	return b.Sheet(), err
}

func appendNEMDay(b *table.Builder, sheet *table.Sheet, channel, row int) error {
	minutes, err := strconv.Atoi(sheet.Cell(channel, 8))
	if err != nil || minutes < 1 || hour%minutes != 0 {
		return sheet.Errorf(channel, "%s is not the length of an interval in minutes, such as 5, 15 or 30; download the file again", table.Quote(sheet.Cell(channel, 8)))
	}
	date, ok := compactStamp(sheet.Cell(row, 1))
	if !ok || len(sheet.Cell(row, 1)) != len("20240131") {
		return sheet.Errorf(row, "%s is not a date like 20240131; correct it", table.Quote(sheet.Cell(row, 1)))
	}
	const firstValue = 2
	intervals := day / minutes
	quality := sheet.Cell(row, firstValue+intervals)
	if last := sheet.Cell(row, firstValue+intervals-1); table.IsNumber(quality) || !table.IsNumber(last) && (last != "" || quality == "") {
		return sheet.Errorf(row, "the day does not have the %d values that intervals of %d minutes need; download the file again", intervals, minutes)
	}
	missing := nullIntervals(sheet, row, intervals, quality)
	cells := table.Texts(sheet.Cell(channel, 4), sheet.Cell(channel, 1), sheet.Cell(channel, 7), "", "")
	for i := 0; i < intervals && err == nil; i++ {
		cells[3].Text = toTime(date+int32(i*minutes)).Format("2006-01-02 15:04") + nemOffset
		if cells[4] = sheet.Content(row, firstValue+i); missing[i] {
			cells[4] = table.Content{}
		}
		err = b.Append(sheet.Line(row), cells...)
	}
	return err
}

// nullIntervals marks a day's intervals of quality N, whose zeros stand for no data.
func nullIntervals(sheet *table.Sheet, row, intervals int, quality string) []bool {
	null := make([]bool, intervals)
	for i := range null {
		null[i] = quality == "N"
	}
	for next := row + 1; next < sheet.Rows() && sheet.Cell(next, 0) == nemQuality; next++ {
		first, _ := strconv.Atoi(sheet.Cell(next, 1)) // a range that cannot be read marks nothing
		last, _ := strconv.Atoi(sheet.Cell(next, 2))
		for i := max(first, 1); i <= min(last, intervals); i++ {
			null[i-1] = sheet.Cell(next, 3) == "N"
		}
	}
	return null
}
