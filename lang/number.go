package lang

import (
	"strconv"
	"strings"
)

// scanNumber reads a number, with its percent sign, or a time of day.
func scanNumber(s string) (tokenKind, int) {
	n := digitsLength(s)
	if partLength(s[n:], ":", isDigit, isDigit) > 0 {
		return scanClock(s)
	}
	if n < len(s) && s[n] == '.' && startsWith(s[n+1:], isDigit) {
		n += 1 + digitsLength(s[n+1:])
	}
	n += exponentLength(s[n:])
	if rest := s[n:]; strings.HasPrefix(rest, "_") || strings.HasPrefix(rest, ".") && !strings.HasPrefix(rest, "..") {
		return tBad, n + lengthWhile(rest, func(r rune) bool { return isDigit(r) || r == '.' || r == '_' })
	}
	if gap := lengthWhile(s[n:], isSpace); strings.HasPrefix(s[n+gap:], "%") {
		n += gap + 1
	}
	return tNumber, n
}

// digitsLength measures digits, which single underscores may group.
func digitsLength(s string) int {
	n := lengthWhile(s, isDigit)
	for n > 0 {
		group := partLength(s[n:], "_", isDigit, isDigit)
		if group == 0 {
			break
		}
		n += group
	}
	return n
}

func exponentLength(s string) int {
	if len(s) < 2 || s[0] != 'e' && s[0] != 'E' {
		return 0
	}
	prefix := s[:1]
	if s[1] == '+' || s[1] == '-' {
		prefix = s[:2]
	}
	return partLength(s, prefix, isDigit, isDigit)
}

// numberValue reads a tNumber. It fails if the number is too large for a float64.
func numberValue(text string) (value float64, percent, ok bool) {
	text, percent = strings.CutSuffix(strings.ReplaceAll(text, "_", ""), "%")
	divisor := 1.0
	if percent {
		text = strings.TrimRightFunc(text, isSpace)
		if strings.ContainsAny(text, "eE") {
			divisor = 100
		} else {
			text += "e-2" // rounds once, so that 0.7% is the same number as 0.007
		}
	}
	value, err := strconv.ParseFloat(text, 64)
	return value / divisor, percent, err == nil
}

func scanClock(s string) (tokenKind, int) {
	n := lengthWhile(s, func(r rune) bool { return isDigit(r) || r == ':' || r == '_' })
	if _, ok := clockMinutes(s[:n]); !ok {
		return tBad, n
	}
	return tClock, n
}

// clockMinutes reads H:MM or HH:MM.
func clockMinutes(text string) (minutes int, ok bool) {
	hh, mm, _ := strings.Cut(text, ":")
	hour, hourErr := strconv.Atoi(hh)
	minute, minuteErr := strconv.Atoi(mm)
	if hourErr != nil || minuteErr != nil || len(hh) > 2 || len(mm) != 2 {
		return 0, false
	}
	minutes = 60*hour + minute
	return minutes, minute < 60 && minutes <= 24*60
}
