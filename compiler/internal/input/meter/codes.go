package meter

import (
	"math"
	"slices"
)

// likelyCodes are what loggers write for "no value", but a real reading may be any of them too.
var likelyCodes = []float64{
	999, 999.9, 999.99, 999.999, 9999, 9999.9, 9999.99, 9999.999, 99999, 99999.9, 99999.99, 99999.999,
	999999, 999999.9, 999999.99, 999999.999, 9999999, 99999999, 999999999, 9999999999,
	math.MaxInt16, -math.MinInt16, math.MaxUint16, math.MaxInt32, -math.MinInt32, math.MaxUint32,
}

// checkCodes points out such a code if it is far beyond all other values.
// It is still counted, since a price can really reach a cap of 9999.
func (h *history) checkCodes(values []float64) {
	const farBeyond = 3
	var codes []int
	largest := -1.0
	for i, v := range values {
		if v = math.Abs(v); v >= likelyCodes[0] && slices.Contains(likelyCodes, v) {
			codes = append(codes, i)
		} else if v > largest {
			largest = v
		}
	}
	codes = slices.DeleteFunc(codes, func(i int) bool { return math.Abs(values[i]) <= farBeyond*largest })
	if len(codes) > 0 && largest >= 0 {
		h.warn(h.stampedRows[codes[0]], "%.10g is far beyond the other values of %s and looks like a code for a missing value, but is counted as a real one (%s in all); "+
			"if it is a code, totals, means and peaks are wrong, so empty those cells", values[codes[0]], h.title(), count(len(codes), "row"))
	}
}
