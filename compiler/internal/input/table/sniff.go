package table

import (
	"slices"
	"strings"
)

// How much of a text decides its dialect: enough to outnumber a long preamble.
const (
	sampleBytes = 128 << 10
	sampleLines = 400
)

// sniff finds a text's dialect, and the byte at which its rows start.
func sniff(text string) (d dialect, start int) {
	if separator, end, ok := declaredSeparator(text); ok {
		return dialect{separator: separator}, end
	}
	lines := sample(text)
	// A comma comes last, since it also stands in numbers and in prose.
	for _, separator := range []byte("\t;|,") {
		if separates(lines, separator) && (separator != ',' || !isOneColumn(lines)) {
			return dialect{separator: separator}, 0
		}
	}
	return spacedDialect(lines), 0
}

// declaredSeparator reads Excel's first line "sep=;".
func declaredSeparator(text string) (separator byte, end int, ok bool) {
	end = dialect{}.cellEnd(text, 0)
	line := strings.Trim(text[:end], `" `)
	if len(line) < 5 || !strings.EqualFold(line[:4], "sep=") || strings.Trim(line[5:], `";,`+"\t") != "" {
		return 0, 0, false
	}
	return line[4], afterBreak(text, end), true
}

// sample returns the first lines that are neither blank nor comments.
func sample(text string) []string {
	lines := make([]string, 0, sampleLines)
	for text = text[:min(len(text), sampleBytes)]; text != "" && len(lines) < sampleLines; {
		end := lineEnd(text)
		if line := text[:end]; trim(line) != "" && line[0] != '#' {
			lines = append(lines, line)
		}
		text = text[afterBreak(text, end):]
	}
	return lines
}

// lineEnd steps over line breaks within quotes, unless the quotes stay open.
func lineEnd(text string) int {
	const longestCell = 50 // lines
	first := dialect{}.cellEnd(text, 0)
	for end, lines := first, 0; lines < longestCell; lines++ {
		if strings.Count(text[:end], `"`)%2 == 0 {
			return end
		}
		end = dialect{}.cellEnd(text, afterBreak(text, end))
	}
	return first
}

// separates reports whether a byte cuts most lines into several filled cells.
// The later lines count, since the first may be titles.
func separates(lines []string, separator byte) bool {
	cut := func(line string) bool { return hasUnquoted(strings.Trim(line, " \t"), separator) }
	lines = lines[len(lines)/4:]
	count := 0
	for _, line := range lines {
		if cut(line) || separator == '\t' && strings.Count(line, "\t") > 1 && !strings.ContainsAny(line, ",;") {
			count++
		}
	}
	return count > 0 && 2*count >= len(lines)
}

func hasUnquoted(line string, separator byte) bool {
	if strings.IndexByte(line, separator) < 0 {
		return false
	}
	quoted := false
	for i := range len(line) {
		if line[i] == '"' {
			quoted = !quoted
		} else if line[i] == separator && !quoted {
			return true
		}
	}
	return false
}

// isOneColumn tells a column of numbers such as 1,5 from two columns of whole
// numbers. The header decides, or else a line that has no comma.
func isOneColumn(lines []string) bool {
	first := slices.IndexFunc(lines, IsNumber)
	if first < 0 {
		return false
	}
	numbers, whole := 0, false
	for _, line := range lines[first:] {
		if IsNumber(line) {
			numbers++
			whole = whole || !strings.Contains(line, ",")
		}
	}
	if 4*numbers < 3*len(lines[first:]) {
		return false
	}
	if first == 0 {
		return whole
	}
	header := lines[first-1]
	name, unit, _ := strings.Cut(header, ", ") // "Temperature, °C"
	return !hasUnquoted(header, ',') || IsUnit(unit) && !strings.Contains(name, ",") && !countsUp(lines[first:])
}

// countsUp reports whether what stands before the commas is a row number.
func countsUp(lines []string) bool {
	return len(lines) > 2 && strings.HasPrefix(lines[0], "1,") && strings.HasPrefix(lines[1], "2,") && strings.HasPrefix(lines[2], "3,")
}

// spacedDialect reads columns of figures that only spaces keep apart, and
// anything else as a single column.
func spacedDialect(lines []string) dialect {
	isFigures := func(line string) bool { return strings.Trim(line, "0123456789+-.:/TZEe ") == "" }
	first := slices.IndexFunc(lines, isFigures)
	if first < 0 {
		return dialect{}
	}
	spaced := 0
	for _, line := range lines[first:] {
		if isFigures(line) && strings.Contains(trim(line), " ") && !IsNumber(line) {
			spaced++
		}
	}
	if 2*spaced <= len(lines[first:]) {
		return dialect{}
	}
	shortHeader := first > 0 && len(strings.Fields(lines[first-1])) < len(strings.Fields(lines[first]))
	return dialect{separator: ' ', joinClock: shortHeader}
}
