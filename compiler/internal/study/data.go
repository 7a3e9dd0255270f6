package study

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"lccc/compiler/internal/series"
	"lccc/compiler/internal/study/eval"
	"lccc/compiler/internal/study/kinds"
)

// describeData notes how an attribute that reads files was understood.
func (r *reader) describeData(spec *kinds.Attribute, s series.Series, columns []eval.Data) {
	var sources []string
	for _, column := range columns {
		sources = append(sources, column.Name+": "+column.Summary)
	}
	if len(sources) > 0 {
		r.describe(spec, s, strings.Join(slices.Compact(sources), "; "))
	}
}

func (r *reader) describe(spec *kinds.Attribute, s series.Series, source string) {
	name := r.item.Path(spec.Name)
	if slices.ContainsFunc(r.Study.Data, func(d Data) bool { return d.Name == name }) {
		return
	}
	unit := spec.UnitIn(r.Money.Name())
	figures := fmt.Sprintf("mean %s %s, from %s to %s", Rough(s.Sum()/series.Hours), unit, Rough(s.Min()), Rough(s.Max()))
	if spec.Form == kinds.Amount {
		figures = fmt.Sprintf("%s %s a year, from %s to %s in an hour", Rough(s.Sum()), unit, Rough(s.Min()), Rough(s.Max()))
	}
	r.Study.Data = append(r.Study.Data, Data{name, figures + " (" + source + ")", r.span(spec.Name)})
}

// Rough writes an amount for a sentence: four figures, or all before the point.
func Rough(x float64) string {
	if math.Abs(x) < 1000 {
		rounded, _ := strconv.ParseFloat(strconv.FormatFloat(x, 'g', 4, 64), 64)
		return Figure(math.Round(rounded*1e6) / 1e6)
	}
	digits := strconv.FormatFloat(x, 'f', 0, 64)
	for at := len(digits) - 3; at > 0 && digits[at-1] != '-' && !math.IsInf(x, 0); at -= 3 {
		digits = digits[:at] + "," + digits[at:]
	}
	return digits
}
