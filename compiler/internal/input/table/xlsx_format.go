package table

import (
	"fmt"
	"math"
	"strconv"
	"strings"
	"time"
)

// format is what a cell's number format says that its number is.
type format byte

const (
	plainFormat format = iota
	percentFormat
	dateFormat // with or without a time of day
	clockFormat
)

// formatOf takes a style that the workbook lacks for a plain one. It also notes the style's unit.
func (w *workbook) formatOf(index int) format {
	f, known := w.formats[index]
	if known {
		return f
	}
	if style, err := w.GetStyle(index); err == nil && style.CustomNumFmt != nil {
		if f = customFormat(*style.CustomNumFmt); f == plainFormat {
			w.units[index] = formatUnit(*style.CustomNumFmt)
		}
	} else if err == nil {
		f = builtInFormat(style.NumFmt)
	}
	w.formats[index] = f
	return f
}

// builtInFormat knows the formats that ECMA-376 gives fixed numbers.
func builtInFormat(id int) format {
	switch {
	case id == 9, id == 10:
		return percentFormat
	case id >= 18 && id <= 21, id == 32, id == 33, id >= 45 && id <= 47:
		return clockFormat
	case id >= 14 && id <= 22, id >= 27 && id <= 36, id >= 50 && id <= 58:
		return dateFormat
	}
	return plainFormat
}

func customFormat(code string) format {
	switch signs := formatSigns(strings.ToLower(code)); {
	case strings.Contains(signs, "%"):
		return percentFormat
	case strings.Contains(signs, "general"), strings.ContainsAny(signs, "#0") && !strings.Contains(signs, "s.0"):
		return plainFormat
	case strings.ContainsAny(signs, "yd"):
		return dateFormat
	case strings.ContainsAny(signs, "hs:"):
		return clockFormat
	case strings.Contains(signs, "m"):
		return dateFormat
	}
	return plainFormat
}

// formatSigns drops a format code's literal text, colours and locales.
func formatSigns(code string) string {
	var signs []byte
	for i := 0; i < len(code); i++ {
		switch code[i] {
		case '\\', '_', '*':
			i++
		case '"':
			i += strings.IndexByte(code[i+1:], '"') + 1
		case '[':
			i += strings.IndexByte(code[i+1:], ']') + 1
		default:
			signs = append(signs, code[i])
		}
	}
	return string(signs)
}

// show writes a stored number as what its style makes it.
func (w *workbook) show(stored string, value float64, f format) string {
	const lastSerial = 2_958_465 // 31 December 9999
	switch {
	case f == percentFormat:
		return strconv.FormatFloat(100*value, 'g', 15, 64) + "%"
	case f != plainFormat && value >= 0 && value < 1, f == clockFormat && value == 1:
		seconds := int(math.Round(value * 86400))
		return fmt.Sprintf("%02d:%02d:%02d", seconds/3600, seconds/60%60, seconds%60)
	case f != plainFormat && value >= 1 && value <= lastSerial:
		return strings.TrimSuffix(SerialTime(value, w.date1904).Format(time.DateTime), " 00:00:00")
	case len(stored) > 15 && math.Abs(value) < largest && math.Abs(value) > 1/largest:
		return strconv.FormatFloat(value, 'f', -1, 64) // 0.1 is often stored as 0.10000000000000001
	}
	return stored
}

// SerialTime returns the time, to the second, that a spreadsheet's date serial stands for.
func SerialTime(serial float64, date1904 bool) time.Time {
	const unixEpoch, unixEpoch1904 = 25569, 24107
	days := serial - unixEpoch
	if date1904 {
		days = serial - unixEpoch1904
	} else if serial < 60 {
		days++ // spreadsheets count a 29 February 1900
	}
	return time.Unix(int64(math.Round(days*86400)), 0).UTC()
}
