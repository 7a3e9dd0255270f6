package lang_test

import (
	"fmt"
	"strings"
	"testing"

	"lccc/lang"
)

func TestExpressions(t *testing.T) {
	for _, c := range [][2]string{
		{"55_000", "55000"},
		{"[1e3, 1.5E-2, .5, 007,]", "(list 1000 0.015 0.5 7)"},
		{"[0.7%, 5 %, 1e1%]", "(list percent:0.007 percent:0.05 percent:0.1)"},
		{"1 + 2*3 - 4", "(- (+ 1 (* 2 3)) 4)"},
		{"8/4/2", "(/ (/ 8 4) 2)"},
		{"-2^2", "(- (^ 2 2))"},
		{"2^3^2", "(^ 2 (^ 3 2))"},
		{"2^-1*3", "(* (^ 2 (- 1)) 3)"},
		{"-a*b", "(* (- a) b)"},
		{"a - -b", "(- a (- b))"},
		{"not a < b and c or d", "(or (and (not (< a b)) c) d)"},
		{"a or not b and c", "(or a (and (not b) c))"},
		{"1 if a else 2 if b else 3", "(if 1 a (if 2 b 3))"},
		{"1 + 2 if a or b else 3 + 4", "(if (+ 1 2) (or a b) (+ 3 4))"},
		{"−2 × 3 ÷ 4 ≤ 5", "(<= (/ (* (- 2) 3) 4) 5)"},
		{"1\u00a0+\u202f2\u200b", "(+ 1 2)"},
		{"max(0, E - 1) + f()", "(+ (call max 0 (- E 1)) (call f))"},
		{"W4@east + hp.Q*board@wall:0.1", "(+ W4@east (* hp.Q board@wall:0.1))"},
		{"fo\u0308nster", "fönster"},
		{`csv("C:\data\new.csv", “pris”) EUR/MWh`, `(withunit (call csv <C:\data\new.csv> <pris>) EUR/MWh)`},
		{`"a # “b”"`, "<a # “b”>"},
		{"-18 degC", "(- (withunit 18 degC))"},
		{"[150mm, 20°C, 3 m²]", "(list (withunit 150 mm) (withunit 20 °C) (withunit 3 m²))"},
		{"1.2 W/m2K", "(withunit 1.2 W/m2K)"},
		{"52 o\u0308re/kWh", "(withunit 52 öre/kWh)"},
		{"(1 + 2) SEK/kW/month", "(withunit (paren (+ 1 2)) SEK/kW/month)"},
		{"1 Btu/h/ft2/degF", "(withunit 1 Btu/h/ft2/degF)"},
		{"100/month", "(withunit 100 /month)"},
		{"100/monthly", "(/ 100 monthly)"},
		{"5 kW/x", "(/ (withunit 5 kW) x)"},
		{"5 kW/m.P", "(/ (withunit 5 kW) m.P)"},
		{"5EUR + 1", "(+ (withunit 5 EUR) 1)"},
		{`csv("f", zone = "UTC", only = a if b else c,)`, "(call csv <f> (param zone <UTC>) (param only (if a b c)))"},
		{"s.pump.installed + s.triple@south.installed", "(+ s.pump.installed s.triple@south.installed)"},
		{"board@wall:0.1.installed*s.b@w:1.installed", "(* board@wall:0.1.installed s.b@w:1.installed)"},
		{"0.98^(year - 2027) + 0.03*year*0.97^year", "(+ (^ 0.98 (paren (- year 2027))) (* (* 0.03 year) (^ 0.97 year)))"},
		{"[15 minutes, 200 g/kWh, 165 kJ/m2K, 4%/day]", "(list (withunit 15 minutes) (withunit 200 g/kWh) (withunit 165 kJ/m2K) (withunit percent:0.04 /day))"},
		{"1 EUR/m3 / (10 kWh/m3)", "(/ (withunit 1 EUR/m3) (paren (withunit 10 kWh/m3)))"},
		{"x in 1..5", "(in x (range 1 5))"},
		{"outdoor in -5..-1 and a", "(and (in outdoor (range (- 5) (- 1))) a)"},
		{"time in 6:00..24:00", "(in time (range clock:360 clock:1440))"},
		{"month not in nov..mar", "(not (in month (range nov mar)))"},
		{"date in dec 24..dec 26", "(in date (range (date dec 24) (date dec 26)))"},
		{"date in [jan 1, dec 24..dec 26,]", "(in date (list (date jan 1) (range (date dec 24) (date dec 26))))"},
	} {
		x, problems := lang.ParseExpr(source(c[0]), vocabulary)
		if len(problems) > 0 {
			t.Errorf("%s: %v", c[0], problems)
		} else if got := tree(x); got != c[1] {
			t.Errorf("%s: got %s, want %s", c[0], got, c[1])
		}
	}
}

func TestBadExpressions(t *testing.T) {
	for _, c := range [][2]string{
		{" # nothing", "missing"},
		{"0,5", "decimal"},
		{"1 +", `missing after "+"`},
		{"* 2", `cannot start with "*"`},
		{"5 kwh", `did you mean "kWh"`},
		{"1 2", "operator is missing"},
		{"1; 2", `";" is not expected`},
	} {
		x, problems := lang.ParseExpr(source(c[0]), vocabulary)
		if x != nil || len(problems) != 1 || !strings.Contains(problems[0].Message+problems[0].Hint, c[1]) {
			t.Errorf("%s: got %v, want one error with %q", c[0], problems, c[1])
		}
	}
}

func TestDeclarations(t *testing.T) {
	for _, c := range [][2]string{
		{"\n# nothing\n;;", ""},
		{"study horizon 50 years year 2024", "(study (horizon (withunit 50 years)) (year 2024))"},
		{"window W cost 1; window K", "(window W (cost 1)) (window K)"},
		{"var x binary min 0 max 5", "(var x (binary) (min 0) (max 5))"},
		{"boiler b cost max(1, 2) max (2*n) min(3) always", "(boiler b (cost (call max 1 2)) (max (paren (* 2 n))) (min (paren 3)) (always))"},
		{"expense e cost -grant life 3", "(expense e (cost (- grant)) (life 3))"},
		{"var binary integer max binary; param always = 1", "(var binary (integer) (max binary)) (param always 1)"},
		{"windwo W cots 1", "(windwo W (cots 1))"},
		{"boiler b {\n tariff grid\n cost 1; life 2 max 3\n\n}", "(boiler b (tariff grid) (cost 1) (life 2) (max 3))"},
		{"insulation i for wall\n{ cost 1 }", "(insulation i (for wall) (cost 1))"},
		{"tariff t {\n energy 1 if a and # why\n\n b else\n 2\n}", "(tariff t (energy (if 1 (and a b) 2)))"},
		{"tariff t energy [1,\n2\n] co2 (1\n+ 2)", "(tariff t (energy (list 1 2)) (co2 (paren (+ 1 2))))"},
		{"param pv = 1\nexpense e cost 2*\npv life 3", "(param pv 1) (expense e (cost (* 2 pv)) (life 3))"},
		{"param m =\n 2\nparam x = 5 kW / m", "(param m 2) (param x (/ (withunit 5 kW) m))"},
		{`use "a" as b with` + "\n c = 1,\n d = [2]", "(use <a> b (param c 1) (param d (list 2)))"},
		{`use "a" for "t.csv" with for = for`, "(use <a> <t.csv> (param for for))"},
		{"require a <= 5 when year >= 2035", "(require (<= a 5) (>= year 2035))"},
		{"require a when\n (b)", "(require a (paren b))"},
		{"scenario s probability 60% with a = 1,\n once = with", "(scenario s (probability percent:0.6) (param a 1) (param once with))"},
		{"scenario s {\n with a = 1,\n b = 2\n probability 1\n with c = 3 }", "(scenario s (param a 1) (param b 2) (probability 1) (param c 3))"},
		{"measure m saves 5 electricity -30% * today upkeep 2% * cost grant min(cost, 9)",
			"(measure m (saves 5) (electricity (* (- percent:0.3) today)) (upkeep (* percent:0.02 cost)) (grant (call min cost 9)))"},
		{"use \"a\"\r\nrequire a + b <= 1\r\n", "(use <a>) (require (<= (+ a b) 1))"},
	} {
		file, problems := lang.Parse(source(c[0]), vocabulary)
		if got := tree(file); len(problems) > 0 || got != c[1] {
			t.Errorf("%s: got %s, want %s\n%v", c[0], got, c[1], problems)
		}
	}
}

func TestNewerWordsStayFreeAsNames(t *testing.T) {
	for _, c := range [][2]string{
		{"glazing s facing 180 g 0.7", "(glazing s (facing 180) (g 0.7))"},
		{"glazing s facing 180 g g/kWh", "(glazing s (facing 180) (g (/ g kWh)))"},
		{"require a <= when\nrequire when when when\nparam for = 1", "(require (<= a when)) (require when when) (param for 1)"},
		{"expense once cost once once; var with max with", "(expense once (cost once) (once)) (var with (max with))"},
		{"param x = 6/1.2 EUR/litre^2; param litre = 10", "(param x (/ (/ 6 (withunit 1.2 EUR)) (^ litre 2))) (param litre 10)"},
		{"param minutes = 15 minutes; param x = 60/minutes", "(param minutes (withunit 15 minutes)) (param x (/ 60 minutes))"},
		{"measure m3 cost 1 EUR/m3", "(measure m3 (cost (withunit 1 EUR/m3)))"},
		{"expense e cost 2*\nchiller life 3", "(expense e (cost (* 2 chiller)) (life 3))"},
	} {
		file, problems := lang.Parse(source(c[0]), vocabulary)
		if got := tree(file); len(problems) > 0 || got != c[1] {
			t.Errorf("%s: got %s, want %s\n%v", c[0], got, c[1], problems)
		}
	}
}

func TestBrokenDeclarationsKeepTheirNames(t *testing.T) {
	for _, c := range [][2]string{
		{"window A u 1,2; window B u 1", "(broken window:A) (window B (u 1))"},
		{"window A u (1\nwindow B u 1", "(broken window:A) (window B (u 1))"},
		{"window A u 1 +\nstudy rate 1", "(broken window:A) (study (rate 1))"},
		{"window A u\nwindwo B u 1", "(broken window:A) (windwo B (u 1))"},
		{"boiler b {\n tariff grid\n cost 1\ntariff grid energy 1", "(broken boiler:b) (tariff grid (energy 1))"},
		{"boiler b\n cost 1\n tariff grid\nparam x = 1", "(broken boiler:b) (param x 1)"},
		{"boiler cost 5\nparam x = \nuse \"a\" as b with", "(broken boiler:) (broken param:x) (broken use:b)"},
		{"study rate\nrequire a = 1", "(broken study:) (broken require:)"},
	} {
		file, problems := lang.Parse(source(c[0]), vocabulary)
		if got := tree(file); !problems.HasErrors() || got != c[1] {
			t.Errorf("%s: got %s, want %s\n%v", c[0], got, c[1], problems)
		}
	}
}

func TestSpans(t *testing.T) {
	file, _ := lang.Parse(source("boiler ö { cost −(1 + f(2) kW) } # c\nparam a = x in [dec 1..b]"), vocabulary)
	var got []string
	lang.Inspect(file, func(node lang.Node) bool {
		if node != file {
			got = append(got, node.Span().Text())
		}
		if binary, ok := node.(*lang.Binary); ok {
			got = append(got, binary.OpSpan.Text())
		}
		return true
	})
	want := "boiler ö { cost −(1 + f(2) kW) }|boiler|ö|cost −(1 + f(2) kW)|cost|−(1 + f(2) kW)|(1 + f(2) kW)|" +
		"1 + f(2) kW|+|1|f(2) kW|f(2)|f|2|kW|" +
		"param a = x in [dec 1..b]|a|x in [dec 1..b]|in|x|[dec 1..b]|dec 1..b|dec 1|dec|b"
	if strings.Join(got, "|") != want {
		t.Errorf("got  %s\nwant %s", strings.Join(got, "|"), want)
	}
}

func TestReferenceCasesParse(t *testing.T) {
	for path, text := range referenceScripts(t) {
		if _, problems := lang.Parse(source(text), vocabulary); len(problems) > 0 != hasSyntaxErrors(path) {
			t.Errorf("%s: %d errors\n%v", path, len(problems), problems)
		}
	}
}

func TestLimits(t *testing.T) {
	repeat := strings.Repeat
	for _, c := range []struct {
		value         func(n int) string
		fits, tooMany int
		message       string
	}{
		{func(n int) string { return repeat("(", n) + "1" + repeat(")", n) }, 100, 101, "brackets are nested"},
		{func(n int) string { return repeat("1 if a else ", n) + "1" }, 900, 1000, "nested more than 1000"},
		{func(n int) string { return repeat("-", n) + "1" }, 900, 150_000, "nested more than 1000"},
		{func(n int) string { return repeat("not ", n) + "a" }, 900, 1000, "nested more than 1000"},
		{func(n int) string { return repeat("2^", n) + "1" }, 900, 1000, "nested more than 1000"},
		{func(n int) string { return repeat("1 + ", n) + "1" }, 4900, 5000, "terms"},
		{func(n int) string { return repeat("(", n) + "1" + repeat(repeat("+1", 1000)+")", n) }, 4, 6, "terms"},
		{func(n int) string { return "[" + repeat("-1,", n) + "]" }, 35_040, 70_000, "too long"},
		{func(n int) string { return "1" + repeat(" ", n) }, 1 << 20, lang.MaxScriptBytes, "4 MiB"},
		{func(n int) string { return "1" + repeat("\n", n) }, 100_000, 1_000_000, "script is too long"},
	} {
		if _, problems := lang.Parse(source("param x = "+c.value(c.fits)), vocabulary); len(problems) > 0 {
			t.Errorf("%s, %d times: %v", c.value(1), c.fits, problems)
		}
		_, problems := lang.Parse(source("param x = "+c.value(c.tooMany)), vocabulary)
		if len(problems) != 1 || !strings.Contains(problems[0].Message, c.message) {
			t.Errorf("%s, %d times: got %v, want %q", c.value(1), c.tooMany, problems, c.message)
		}
	}
}

func TestParseGivesUpOnEndlessErrors(t *testing.T) {
	_, problems := lang.Parse(source(strings.Repeat("window W u\n", 2000)), vocabulary)
	if len(problems) != 1001 || !strings.Contains(problems[1000].Message, "too many errors") {
		t.Errorf("got %d errors", len(problems))
	}
}

func BenchmarkParse(b *testing.B) {
	text := referenceScripts(b)["../testdata/cases/core/paper-4-district.lcc"]
	for _, copies := range []int{1, 100, 1000} {
		b.Run(fmt.Sprint(copies), func(b *testing.B) {
			src := source(strings.Repeat(text, copies))
			b.SetBytes(int64(len(src.Text)))
			b.ReportAllocs()
			for b.Loop() {
				if _, problems := lang.Parse(src, vocabulary); problems != nil {
					b.Fatal(problems)
				}
			}
		})
	}
}
