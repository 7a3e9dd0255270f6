package study

import (
	"fmt"
	"math"
	"strings"

	"lccc/compiler/internal/figure"
	"lccc/compiler/internal/series"
	"lccc/compiler/internal/study/kinds"
)

// allowed checks a value against its attribute's limits.
func (r *reader) allowed(spec *kinds.Attribute, x float64, when string) bool {
	limits := spec.Limits
	if limits.Allow(x) {
		return true
	}
	switch {
	case math.IsNaN(x) || math.IsInf(x, 0):
		r.fail(spec.Name, spec.Name+" has no finite value"+when).WithHint("look for a division by zero")
		return false
	case math.Abs(x) > kinds.Huge:
		r.fail(spec.Name, fmt.Sprintf("%s is %s%s, and no number may be beyond ±1e15", spec.Name, figure.Exact(x), when))
		return false
	}
	d := r.fail(spec.Name, fmt.Sprintf("%s is %s%s, but must be %s", spec.Name, figure.Exact(x), when, limits.Describe()))
	switch {
	case limits.Share && limits.Allow(x/100) && !strings.Contains(d.Span.Text(), "%"):
		d.WithHint(fmt.Sprintf("if you mean per cent, write %s%%", figure.Exact(x)))
	case spec.Name == "thickness" && limits.Allow(x/1000):
		d.WithHint(fmt.Sprintf("a bare number is in m; if you mean millimetres, write %s mm", figure.Exact(x)))
	case spec.Unit == "°C" && limits.Allow((x-32)/1.8):
		d.WithHint("a bare number is in °C; for Fahrenheit, add degF")
	}
	return false
}

func (r *reader) refuseHour(spec *kinds.Attribute, s series.Series, hour int) {
	when := onHour(s, hour)
	if x := s.At(hour); spec.Form == kinds.Amount && x < 0 && !spec.Limits.Allow(-1) && !math.IsInf(x, 0) {
		r.fail(spec.Name, spec.Name+" is below zero"+when+", and an amount cannot be")
		return
	}
	r.allowed(spec, s.At(hour), when)
}

// onHour names an hour for a message, unless all hours are alike.
func onHour(s series.Series, hour int) string {
	if s.IsConstant() {
		return ""
	}
	return " on " + series.Stamp(hour)
}
