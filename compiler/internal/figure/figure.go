// Package figure writes numbers for messages.
package figure

import (
	"math"
	"strconv"
)

// Exact writes a number as a script would, without the noise of arithmetic.
func Exact(x float64) string {
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(x, 'g', 10, 64), 64)
	if size := math.Abs(x); size >= 1e15 || size < 1e-6 && x != 0 {
		return strconv.FormatFloat(rounded, 'g', -1, 64)
	}
	return strconv.FormatFloat(rounded+0, 'f', -1, 64)
}

// Rough writes an amount for a sentence: four figures, or all before the point.
func Rough(x float64) string {
	if math.Abs(x) < 1000 {
		rounded, _ := strconv.ParseFloat(strconv.FormatFloat(x, 'g', 4, 64), 64)
		return Exact(math.Round(rounded*1e6) / 1e6)
	}
	digits := strconv.FormatFloat(x, 'f', 0, 64)
	for at := len(digits) - 3; at > 0 && digits[at-1] != '-' && !math.IsInf(x, 0); at -= 3 {
		digits = digits[:at] + "," + digits[at:]
	}
	return digits
}
