package study

import (
	"fmt"
	"slices"
	"strings"

	"lccc/compiler/internal/figure"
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
	figures := fmt.Sprintf("mean %s %s, from %s to %s", figure.Rough(s.Sum()/series.Hours), unit, figure.Rough(s.Min()), figure.Rough(s.Max()))
	if spec.Form == kinds.Amount {
		figures = fmt.Sprintf("%s %s a year, from %s to %s in an hour", figure.Rough(s.Sum()), unit, figure.Rough(s.Min()), figure.Rough(s.Max()))
	}
	r.Study.Data = append(r.Study.Data, Data{name, figures + " (" + source + ")", r.span(spec.Name)})
}
