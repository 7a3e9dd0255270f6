package doc

import (
	"math"
	"strconv"
	"strings"
)

// Cell is a text or a number. The zero Cell is blank.
type Cell struct {
	Text     string // of Words; for a number, how the user wrote it, if they did
	Value    float64
	Decimals int
	Kind     Kind
	Aside    string // what a page shows in small type below the cell
}

// Kind is the sort of thing in a cell.
type Kind uint8

// The kinds. A Percentage's Value is a fraction.
const (
	Words Kind = iota
	Quantity
	Percentage
)

// Text returns a cell of words.
func Text(s string) Cell { return Cell{Text: s} }

// Number returns a cell that shows v to a number of decimals.
func Number(v float64, decimals int) Cell {
	if math.IsNaN(v) || math.IsInf(v, 0) {
		return Text("n/a")
	}
	return Cell{Value: v, Decimals: decimals, Kind: Quantity}
}

// Whole returns a cell that shows v without decimals.
func Whole(v float64) Cell { return Number(v, 0) }

// Count returns a cell that shows n.
func Count(n int) Cell { return Number(float64(n), 0) }

// Year returns a cell that shows a year, which has no thousands separator.
func Year(year int) Cell {
	return Cell{Text: strconv.Itoa(year), Value: float64(year), Kind: Quantity}
}

// Percent returns a cell that shows a fraction as a percentage.
func Percent(fraction float64, decimals int) Cell {
	cell := Number(fraction, decimals)
	if cell.Kind == Quantity {
		cell.Kind = Percentage
	}
	return cell
}

// Significant returns a cell that shows v to some significant digits. It keeps
// every digit before the point, and no zero at the end after it.
func Significant(v float64, digits int) Cell {
	cell := Number(v, 0)
	if cell.Kind != Quantity || v == 0 {
		return cell
	}
	const most = 15
	decimals := min(max(digits-1-int(math.Floor(math.Log10(math.Abs(v)))), 0), most)
	_, fraction, _ := strings.Cut(Fixed(v, decimals), ".")
	cell.Decimals = len(strings.TrimRight(fraction, "0"))
	return cell
}

// IsNothing says whether the cell is blank or shows zero.
func (c Cell) IsNothing() bool {
	return c.Text == "" && (c.Kind == Words || math.Abs(c.shown()) < 0.5*math.Pow10(-c.Decimals))
}

func (c Cell) shown() float64 {
	if c.Kind == Percentage {
		return 100 * c.Value
	}
	return c.Value
}

// String returns the cell as people read it, with thousands separators.
func (c Cell) String() string {
	if c.Kind == Words || c.Text != "" {
		return c.Text
	}
	s := separateThousands(Fixed(c.shown(), c.Decimals))
	if c.Kind == Percentage {
		return s + "%"
	}
	return s
}

// Fixed returns v to a number of decimals, with no sign on a zero.
func Fixed(v float64, decimals int) string {
	s := strconv.FormatFloat(v, 'f', decimals, 64)
	if s[0] == '-' && strings.Trim(s, "-0.") == "" {
		return s[1:]
	}
	return s
}

func separateThousands(number string) string {
	start := len(number) - len(strings.TrimPrefix(number, "-"))
	point := strings.IndexByte(number, '.')
	if point < 0 {
		point = len(number)
	}
	if point-start <= 3 {
		return number
	}
	out := make([]byte, 0, 32)
	for i := range len(number) {
		if i > start && i < point && (point-i)%3 == 0 {
			out = append(out, ',')
		}
		out = append(out, number[i])
	}
	return string(out)
}

// Letters counts from 0 as a spreadsheet's columns do: A to Z, then AA.
func Letters(n int) string {
	letter := string(rune('A' + n%26))
	if n < 26 {
		return letter
	}
	return Letters(n/26-1) + letter
}
