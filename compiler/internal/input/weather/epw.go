package weather

import (
	"fmt"
	"math"
	"strings"
	"time"

	"lccc/compiler/internal/input/table"
)

// field is a quantity that is read from each record.
type field int

const (
	dryBulb field = iota
	globalHorizontal
	directNormal
	diffuseHorizontal
	windSpeed
	fieldCount
)

// fields follows the EPW data dictionary: a value at or above its field's
// code is missing. One that is below the code but not physical is an error.
var fields = [fieldCount]struct {
	name               string
	column             int
	low, high, missing float64
}{
	dryBulb:           {"dry-bulb temperature", 6, -90, 70, 99.9},
	globalHorizontal:  {"global horizontal radiation", 13, -50, 2000, 9999},
	directNormal:      {"direct normal radiation", 14, -50, 2000, 9999},
	diffuseHorizontal: {"diffuse horizontal radiation", 15, -50, 2000, 9999},
	windSpeed:         {"wind speed", 21, 0, 100, 999},
}

// usedColumns is how many of a record's cells are looked at.
const usedColumns = 22

// file is an EPW file's header, and its records summed up by the hour.
type file struct {
	name      string
	separator byte
	place     string
	site      site    // its zone is the time in which the radiation is given
	standard  float64 // the time zone of the header
	pvgis     bool    // the records are in UTC, whatever the header says
	offset    float64 // hours from a PVGIS record's stamp to the moment of its radiation; NaN if not stated
	siteErr   error
	design    float64 // NaN if the header has none
	perHour   int     // records
	leapDay   bool
	records   []hourRecords
	faults    [fieldCount]error // the first value of each field that cannot be read
	warnings  []string
}

type hourRecords struct {
	line   int32 // of the first record; 0 for none
	seen   uint8
	counts [fieldCount]uint8
	sums   [fieldCount]float64
}

func (f *file) errorf(line int, format string, args ...any) error {
	return fmt.Errorf("%s:%d: %s", f.name, line, fmt.Sprintf(format, args...))
}

func parse(name, text string) (*file, error) {
	f := &file{name: name, design: math.NaN(), offset: math.NaN(), perHour: 1, records: make([]hourRecords, hoursInYear)}
	lineEnd := "\n"
	if !strings.Contains(strings.TrimRight(text, "\n"), lineEnd) {
		lineEnd = "\r"
	}
	number, records := 0, 0
	for line := range strings.SplitSeq(text, lineEnd) {
		number++
		var err error
		switch start := strings.TrimLeft(line, "\" \t\r\ufeff"); {
		case strings.TrimLeft(start, ",;\"\t\r ") == "":
		case f.separator == 0:
			err = f.readLocation(number, start)
		case start[0] >= '0' && start[0] <= '9' && (records > 0 || strings.Count(line, string(rune(f.separator))) > fields[dryBulb].column):
			records++
			err = f.readRecord(number, line)
		default:
			err = f.readHeader(number, line)
		}
		if err != nil {
			return nil, err
		}
	}
	if f.separator == 0 {
		return nil, f.errNotEPW(1)
	} else if records == 0 {
		return nil, f.errorf(number, "the file ends without hourly records; download it again")
	}
	return f, nil
}

func (f *file) errNotEPW(line int) error {
	return f.errorf(line, `the file does not start with LOCATION, so it is no EPW weather file; for a table of temperatures, write temperature csv("file", "column")`)
}

// cells splits a line into at most len(into) cells. A spreadsheet may have
// quoted them, and changed the separator.
func (f *file) cells(line string, into []string) []string {
	for i := range into {
		from := 0
		if strings.HasPrefix(line, `"`) {
			from = strings.IndexByte(line[1:], '"') + 1
		}
		end := from
		for end < len(line) && line[end] != f.separator {
			end++
		}
		if into[i] = line[:end]; end > 0 && (line[0] <= '"' || line[end-1] <= '"') {
			into[i] = strings.Trim(line[:end], "\" \t\r")
		}
		if end == len(line) {
			return into[:i+1]
		}
		line = line[end+1:]
	}
	return into
}

// readRecord reads: year, month, day, hour (1 to 24, ending), minute, flags, and the fields.
func (f *file) readRecord(number int, line string) error {
	var buffer [usedColumns]string
	cells := f.cells(line, buffer[:])
	if len(cells) <= fields[dryBulb].column+1 {
		return f.errorf(number, "the record is cut short after %d fields; download the file again", len(cells))
	}
	hour, err := f.hourOf(number, cells)
	if err != nil || hour < 0 {
		return err
	}
	h := &f.records[hour]
	if h.seen++; int(h.seen) > f.perHour {
		return f.errorf(number, "the hour from %s comes again after row %d, though DATA PERIODS gives %d record(s) an hour; keep one year, with each hour once",
			formatHour(hour), h.line, f.perHour)
	} else if h.line == 0 {
		h.line = int32(number)
	}
	for i, about := range &fields {
		cell := buffer[about.column]
		switch value, ok := table.Float(cell); {
		case ok && value >= about.low && value <= about.high:
			h.sums[i] += value
			h.counts[i]++
		case ok && (value >= about.missing || value <= -99 || field(i) == dryBulb && value == 99), !ok && table.IsMissing(cell):
		case f.faults[i] == nil:
			f.faults[i] = f.errorf(number, "the %s %s is not a number from %g to %g; correct it, or write %g for a missing value",
				about.name, table.Quote(cell), about.low, about.high, about.missing)
		}
	}
	return nil
}

var daysBefore = [13]int{0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334, 365}

// hourOf returns a record's hour of the year, or -1 on 29 February.
func (f *file) hourOf(number int, cells []string) (int, error) {
	var n [3]int
	for i := range n {
		if value, ok := table.Float(cells[i+1]); ok && value >= 1 && value <= 31 && value == math.Trunc(value) {
			n[i] = int(value)
		}
	}
	month, day, hour := n[0], n[1], n[2]
	if month == 2 && day == 29 {
		f.leapDay = true
		return -1, nil
	}
	if month < 1 || month > 12 || day < 1 || day > daysBefore[month]-daysBefore[month-1] || hour < 1 || hour > 24 {
		return 0, f.errorf(number, "month %s, day %s, hour %s is no hour of the year; an EPW file numbers each day's hours from 1 to 24",
			table.Quote(cells[1]), table.Quote(cells[2]), table.Quote(cells[3]))
	}
	return 24*(daysBefore[month-1]+day-1) + hour - 1, nil
}

func formatHour(hour int) string {
	return time.Date(2001, time.January, 1, hour, 0, 0, 0, time.UTC).Format("2 January 15:04")
}
