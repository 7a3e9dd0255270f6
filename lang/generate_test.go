package lang_test

import (
	"flag"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"lccc/lang"
)

// seed makes a property test repeatable, unless -rapid.seed asks for another run.
func seed(t *testing.T) {
	if f := flag.Lookup("rapid.seed"); f.Value.String() == "0" {
		if err := f.Value.Set("1"); err != nil {
			t.Fatal(err)
		}
	}
}

// A generator writes valid scripts, untidily.
type generator struct {
	*rapid.T
	brackets int
}

func (g *generator) pick(choices ...string) string { return rapid.SampledFrom(choices).Draw(g.T, "") }

func (g *generator) upTo(n int) int { return rapid.IntRange(0, n).Draw(g.T, "") }

// space may end the line where brackets are open.
func (g *generator) space() string {
	if g.brackets > 0 {
		return g.continuation()
	}
	return g.pick(" ", "   ", "\t", "\u00a0")
}

func (g *generator) continuation() string {
	return g.pick(" ", " ", " ", "  ", "\n", " # why\n  ", "\n\n # alone\n")
}

func (g *generator) operator(choices ...string) string {
	return g.space() + g.pick(choices...) + g.continuation()
}

func (g *generator) bracketed(opener, closer string, most int, item func() string) string {
	g.brackets++
	defer func() { g.brackets-- }()
	text := opener + g.pick("", g.space()) + item()
	for range g.upTo(most - 1) {
		text += "," + g.space() + item()
	}
	if most > 1 {
		text += g.pick("", "", ",")
	}
	return text + g.pick("", g.space()) + closer
}

func (g *generator) operand(depth int) string {
	inner := func() string { return g.expression(depth - 1) }
	unit := g.pick("", "", "", " kW", "mm", " öre/kWh", "/month", " °C")
	switch g.upTo(min(depth, 1)*3 + 1) {
	case 0:
		return g.pick("1", "55_000", "2.50", ".5", "1e3", "5%", "7 %") + unit
	case 1:
		return g.pick("P", "hp.Q", "W4@east", "s.b@w:0.1.installed", `csv("f", zone="UTC")`, "förlust", "窓", `"a # b"`, "“c”", "6:00")
	case 2:
		return g.bracketed("(", ")", 1, inner) + unit
	case 3:
		return g.bracketed("[", "]", 3, inner) + unit
	}
	return g.bracketed(g.pick("max(", "f("), ")", 3, inner) + unit
}

func (g *generator) sum(depth int) string {
	text := g.pick("", "", "-", "− ", "+", "- -") + g.operand(depth)
	for range g.upTo(2) {
		text += g.operator("+", "-", "*", "/", "^", "×") + g.pick("", "", "-") + g.operand(depth)
	}
	return text + g.pick("", "", "", " / h", " ÷ m")
}

func (g *generator) condition(depth int) string {
	member := func() string { return g.pick("jan", "nov .. mar", "1...5", "06:00..22:00", "dec 24..dec 26", "-5..-1") }
	text := g.pick("", "not ") + g.sum(depth)
	switch g.upTo(2) {
	case 0:
		text += g.operator("<", "<=", "==", "≠") + g.sum(depth)
	case 1:
		text += g.operator("in", "not in") + g.pick(member(), g.bracketed("[", "]", 3, member))
	}
	return text + g.pick("", g.operator("and", "or")+"weekday")
}

func (g *generator) expression(depth int) string {
	if g.upTo(4) < 4 {
		return g.sum(depth)
	}
	return g.sum(depth) + g.operator("if") + g.condition(0) + g.operator("else") + g.expression(0)
}

func (g *generator) attributes(separators ...string) string {
	text := ""
	for range g.upTo(3) {
		text += g.pick(separators...) + g.pick("always", "tariff grid", "cost 1", "cost 250", g.pick("cost", "max")+g.space()+g.expression(2))
	}
	return text
}

func (g *generator) settings() string {
	return g.operator("with") + "a=1" + g.operator(",") + "b = " + g.expression(1)
}

func (g *generator) declaration() string {
	head := g.pick("window W", "window fönster", "window 窓", "boiler b", "study")
	switch g.upTo(6) {
	case 0:
		return "param x" + g.operator("=") + g.expression(2)
	case 1:
		return "require " + g.condition(1) + g.pick("", g.operator("when")+g.condition(1))
	case 2:
		return `use "a\b"` + g.pick("", " as c", ` for "t"`) + g.pick("", g.settings())
	case 4:
		return "scenario s" + g.pick(g.settings(), " probability 1"+g.settings(), " {\n"+g.settings()+"\n probability 1 }")
	case 3:
		opener := g.pick(" {", "{", "\n{", " life 1 {")
		return head + opener + g.attributes(" ", ";", "\n", " # why\n\n\n", "\n# alone\n") + g.pick("}", "\n\n}", " # last\n}")
	}
	return head + g.attributes(" ", "\t")
}

func generateScript(t *rapid.T) string {
	g := generator{T: t}
	text := "param h = 1; param m = 2\n"
	for range g.upTo(8) {
		text += g.declaration() + g.pick("\n", "\n", "; ", "\r\n", " # why \n", "\n\n\n", ";# why\n;\n # alone\n")
	}
	return text
}

func TestFormatKeepsGeneratedScripts(t *testing.T) {
	seed(t)
	rapid.Check(t, func(t *rapid.T) { checkFormat(t, generateScript(t)) })
}

func TestDamagedScriptsAreExplained(t *testing.T) {
	seed(t)
	rapid.Check(t, func(t *rapid.T) {
		text, g := generateScript(t), generator{T: t}
		tokens := lang.Tokens(source(text), vocabulary)
		for range 20 {
			span := rapid.SampledFrom(tokens).Draw(t, "token").Span
			damage := g.pick(strings.Split(`|(|)|[|]|{|}|,|;|=|+|"|if|in|not|kW|5|use|with|when|for|window A|$|`+"\n", "|")...)
			checkAnyText(t, text[:span.Start]+damage+text[span.End:])
		}
	})
}
