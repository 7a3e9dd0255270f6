package lang_test

import (
	"fmt"
	"strings"
	"testing"

	"lccc/lang"
)

func TestTokens(t *testing.T) {
	for _, c := range [][2]string{
		{"boiler oil cost 5 kW*P tariff grid always max 1 # c",
			"kind name attribute number unit operator name attribute name attribute attribute number comment"},
		{"study rate x if time in 6:00 else f(y)",
			"kind attribute name keyword name keyword number keyword name operator name operator"},
		{`use "a" as with with as = 1; param x`,
			"keyword string keyword name keyword name operator number operator keyword name"},
		{`use "a" for "b" with c = 1; require when < 1 when when`,
			"keyword string keyword string keyword name operator number operator keyword name operator number keyword name"},
		{"scenario s probability 1 with a = 1, b = 2", "kind name attribute number keyword name operator number operator name operator number"},
		{"window A cost (1 +\nwindow B u $ \"open", "kind name attribute operator number operator kind name attribute string"},
		{"boiler b {\n  tariff grid\n  cost\ntariff grid energy 1", "kind name operator attribute name attribute kind name attribute number"},
	} {
		var classes []string
		for _, token := range lang.Tokens(source(c[0]), vocabulary) {
			classes = append(classes, string(token.Class))
		}
		if got := strings.Join(classes, " "); got != c[1] {
			t.Errorf("%s:\ngot  %s\nwant %s", c[0], got, c[1])
		}
	}
}

func ExampleInspect() {
	file, _ := lang.Parse(source("boiler oil cost 55000 + 60*P"), vocabulary)
	lang.Inspect(file, func(node lang.Node) bool {
		if number, ok := node.(*lang.Number); ok {
			fmt.Println(number.Span(), number.Value)
		}
		return true
	})
	// Output:
	// test.lcc:1:17 55000
	// test.lcc:1:25 60
}
