package study_test

import (
	"math"
	"strings"
	"testing"
	"testing/fstest"

	"lccc/compiler/internal/formula"
	"lccc/compiler/internal/study"
	"lccc/compiler/internal/study/script"
	"lccc/compiler/internal/system"
	"lccc/lang/diag"
)

const (
	terms   = "study rate 5% horizon 20 currency EUR"
	climate = "climate c temperature 5 design -10\n"
	// house needs 13,140 kWh of heating a year.
	house = terms + "\n" + climate + "building b ua 100 hot_water 2000 tariff t\ntariff t energy 1 export 0\n"
)

type files map[string]string

func load(text string, others files) *script.Script {
	disk := fstest.MapFS{}
	for name, text := range others {
		disk[name] = &fstest.MapFile{Data: []byte(text)}
	}
	return script.Load("main.lcc", []byte(text), script.Options{FS: disk})
}

// check checks a script with some settings, each NAME=EXPR.
func check(t *testing.T, text string, others files, set ...string) (*study.Study, diag.List) {
	t.Helper()
	s := load(text, others)
	var settings script.Settings
	for _, assignment := range set {
		name, text, _ := strings.Cut(assignment, "=")
		target, unknown := s.Target("--set", name)
		value, problems := s.Value("--set", target, text)
		if unknown != nil || problems != nil {
			t.Fatal(unknown, problems)
		}
		settings = settings.WithValue(target, value)
	}
	return study.Check(s, settings)
}

// build returns the system of a script that has no error and no warning.
func build(t *testing.T, text string, others files, set ...string) *system.System {
	t.Helper()
	s, problems := check(t, text, others, set...)
	if len(problems) > 0 {
		t.Fatalf("%v\nin:\n%s", problems, text)
	}
	return s.System
}

func site(t *testing.T, text string) *system.Site {
	t.Helper()
	return build(t, text, nil).Futures[0].Sites[0]
}

func expect(t *testing.T, what string, got, want float64) {
	t.Helper()
	if !(math.Abs(got-want) <= 1e-8*max(1, math.Abs(want))) {
		t.Errorf("%s is %v, want %v", what, got, want)
	}
}

// worth works out a formula with one value for each kind of unknown.
func worth(e *formula.Expr, values map[formula.Kind]float64) float64 {
	arg := func(i int) float64 { return worth(e.Args[i], values) }
	switch e.Op {
	case formula.Given:
		return e.Value.At(0)
	case formula.Unknown:
		return values[e.Quantity.Kind]
	case formula.Add:
		return arg(0) + arg(1)
	case formula.Times:
		return e.Value.At(0) * arg(0)
	case formula.Max:
		return max(arg(0), arg(1))
	case formula.Min:
		return min(arg(0), arg(1))
	case formula.If:
		return arg(0)*arg(1) + (1-arg(0))*arg(2)
	default:
		if arg(0) < arg(1) || e.Op == formula.AtMost && arg(0) == arg(1) {
			return 1
		}
		return 0
	}
}
