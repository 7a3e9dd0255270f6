package sweep

import (
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"
)

// MaxPoints limits a sweep, before it is split into shards.
const MaxPoints = 1_000_000

// defaultSteps divide a range that states no step.
const defaultSteps = 10

// Axis is a name and the values that it takes: a list, or a range that is
// never written out.
type Axis struct {
	Name string

	list       []string
	from, step float64
	suffix     string // "%" or a unit, after each number of the range
	count      int
}

// ParseAxis reads NAME=FROM:TO:STEP or NAME=A,B,C.
func ParseAxis(text string) (Axis, error) {
	name, values, _ := strings.Cut(text, "=")
	a := Axis{Name: strings.TrimSpace(name), list: splitList(values)}
	if a.Name == "" || strings.TrimSpace(values) == "" {
		return a, errors.New("write NAME=FROM:TO:STEP or NAME=A,B,C")
	}
	a.count = len(a.list)
	for _, value := range a.list {
		isRange := strings.Contains(value, ":") && !strings.ContainsAny(value, `"(`) && !strings.Contains(value, " in ")
		switch {
		case value == "":
			return a, errors.New("a value in the list is empty")
		case isRange && a.count > 1:
			return a, errors.New("commas part a list and colons a range: write decimals with a point")
		case isRange:
			return a, a.readRange(strings.Split(value, ":"))
		}
	}
	return a, nil
}

// splitList splits at the commas that are outside brackets and quotes.
func splitList(text string) []string {
	var all []string
	depth, quoted, start := 0, false, 0
	for i, c := range text {
		switch {
		case c == '"':
			quoted = !quoted
		case quoted:
		case c == '(' || c == '[':
			depth++
		case c == ')' || c == ']':
			depth--
		case c == ',' && depth == 0:
			all, start = append(all, strings.TrimSpace(text[start:i])), i+1
		}
	}
	return append(all, strings.TrimSpace(text[start:]))
}

// splitNumber parts "52 öre/kWh" into its number and what follows.
func splitNumber(text string) (x float64, suffix string, ok bool) {
	text = strings.TrimSpace(text)
	for end := len(text) - len(strings.TrimLeft(text, "0123456789+-._eE")); end > 0; end-- {
		if x, err := strconv.ParseFloat(strings.ReplaceAll(text[:end], "_", ""), 64); err == nil {
			if suffix = strings.TrimSpace(text[end:]); suffix != "" && suffix != "%" {
				suffix = " " + suffix
			}
			return x, suffix, !strings.ContainsAny(suffix, "+-*^(")
		}
	}
	return 0, "", false
}

// numbersOf reads values that share a unit. The unit may stand after the last
// only, but a per cent sign must follow each that is not 0.
func numbersOf(values []string, unitOnce bool) (numbers []float64, suffix string, err error) {
	suffixes := make([]string, len(values))
	for i, value := range values {
		x, own, ok := splitNumber(value)
		if !ok {
			return nil, "", fmt.Errorf("%s is not a number", value)
		}
		if numbers, suffixes[i] = append(numbers, x), own; own != "" {
			suffix = own
		}
	}
	for i, own := range suffixes {
		if own != suffix && (own != "" || numbers[i] != 0 && (suffix == "%" || !unitOnce)) {
			return nil, "", fmt.Errorf("%s is not in %s, as the others are", values[i], strings.TrimSpace(suffix))
		}
	}
	return numbers, suffix, nil
}

func (a *Axis) readRange(parts []string) error {
	if len(parts) > 3 {
		return errors.New("a range is FROM:TO:STEP")
	}
	numbers, suffix, err := numbersOf(parts, true)
	if err != nil {
		return err
	}
	span := numbers[1] - numbers[0]
	a.list, a.suffix, a.from, a.step = nil, suffix, numbers[0], append(numbers, span/defaultSteps)[2]
	steps := math.Floor(span/a.step + 1e-9)
	switch {
	case span == 0:
		steps = 0
	case a.step == 0 || steps < 0:
		return errors.New("the step never leads from the first value to the last")
	case !(steps < MaxPoints):
		return fmt.Errorf("the range has more than the limit of %d points", MaxPoints)
	}
	a.count = int(steps) + 1
	return nil
}

// unit returns the unit that all the values are written in, or "".
func (a Axis) unit() string {
	suffix := a.suffix
	if a.list != nil {
		_, suffix, _ = numbersOf(a.list, false)
	}
	return strings.Trim(suffix, " %")
}

func (a Axis) at(i int) string {
	if a.list != nil {
		return a.list[i]
	}
	// The sum's rounding is of the size of its parts, even where it is near 0.
	offset := float64(i) * a.step
	scale := math.Pow(10, 12-math.Floor(math.Log10(max(math.Abs(a.from), math.Abs(offset), 1e-200))))
	return spell(math.Round((a.from+offset)*scale)/scale) + a.suffix
}

func spell(x float64) string {
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(x, 'g', 13, 64), 64)
	return strconv.FormatFloat(rounded+0, 'f', -1, 64)
}
