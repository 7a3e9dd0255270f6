package study

import (
	"fmt"
	"math"

	"lccc/compiler/internal/series"
	"lccc/compiler/internal/study/eval"
)

// surge returns, for each hour, by how many kW the building's electricity in
// its highest interval of some minutes is above the hour's mean. The minutes
// divide 60. The attribute is worked out once for each interval of the hour, so
// arithmetic on a data file carries through.
func (r *reader) surge(minutes int) series.Series {
	buildings := r.script().OfKind("building")
	if minutes <= 0 || minutes >= 60 || len(buildings) == 0 {
		return series.Series{}
	}
	r = &reader{checker: r.checker, item: buildings[0]}
	known := len(r.Evaluator.Data)
	defer func() { r.Interval, r.Evaluator.Data = eval.Interval{}, r.Evaluator.Data[:known] }()

	mean, ok := r.electricityIn(eval.Interval{})
	columns := r.Evaluator.Data[known:]
	highest := mean
	for start := 0; start < 60 && ok; start += minutes {
		var power series.Series
		power, ok = r.electricityIn(eval.Interval{Start: start, End: start + minutes})
		highest = series.Zip(highest, power, math.Max)
	}
	if !ok {
		return series.Series{}
	}
	r.warnOfCoarseLoad(columns, minutes)
	if surge := highest.Plus(-1, mean); surge.Max() > 1e-9*math.Abs(mean.Max()) {
		return surge
	}
	return series.Series{}
}

// electricityIn returns the mean power, in kW, over the same interval of every hour.
func (r *reader) electricityIn(interval eval.Interval) (series.Series, bool) {
	r.Interval = interval
	v := r.OverYear(r.value("electricity", eval.Context{}), r.span("electricity"))
	return v.Numbers, v.Type != eval.Bad
}

// warnOfCoarseLoad points out data that cannot show peaks as short as those billed.
// A load that the script writes out as a power is exact, and needs no warning.
func (r *reader) warnOfCoarseLoad(columns []eval.Data, minutes int) {
	for _, column := range columns {
		if column.Coarsest > minutes {
			message := fmt.Sprintf("a tariff bills peaks over %d minutes, and the rows of %s are longer than that, so the peaks and their fees come out too low", minutes, column.Name)
			r.Diagnostics.AddWarning(column.Span, message).WithHint(fmt.Sprintf("export the meter's data with a row for every %d minutes", minutes))
		}
	}
}
