package lang_test

import (
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"lccc/lang"
	"lccc/lang/diag"
)

var units = strings.Fields(`W kW MW Wh kWh MWh Btu therm mm m m2 m² ft2 inch K degC °C degF
	W/m2K W/m²K W/mK kg tonne hours years SEK EUR USD COP öre cent m3 litre minutes kJ m2K g/kWh`)

var vocabulary = &lang.Vocabulary{
	Kinds: strings.Fields(`study climate building glazing window surface insulation measure expense
		boiler district heatpump storage pv battery tariff var scenario chiller`),
	Nameless: []string{"study"},
	Setters:  []string{"scenario"},
	Yielding: []string{"scenario", "chiller", "m3", "litre", "minutes"},
	Flags:    []string{"always", "binary", "integer", "once", "sells"},
	IsUnit:   func(word string) bool { return slices.Contains(units, word) },
	Periods:  []string{"h", "day", "month", "year"},
	Attributes: strings.Fields(`rate horizon currency year temperature design ua hot_water gains tariff
		area u cost life efficiency cop min max for thickness energy monthly annual co2 probability`),
}

func source(text string) *diag.Source { return &diag.Source{Name: "test.lcc", Text: text} }

// tree prints a node with every grouping made plain, and without places.
func tree(node lang.Node) string {
	var parts []string
	lang.Inspect(node, func(child lang.Node) bool {
		if child != node {
			parts = append(parts, tree(child))
		}
		return child == node
	})
	label := strings.ToLower(strings.TrimPrefix(fmt.Sprintf("%T", node), "*lang."))
	switch n := node.(type) {
	case *lang.File:
		return strings.Join(parts, " ")
	case *lang.Name:
		return n.Text
	case *lang.Number:
		if n.Percent {
			return fmt.Sprintf("percent:%v", n.Value)
		}
		return fmt.Sprint(n.Value)
	case *lang.String:
		return "<" + n.Value + ">"
	case *lang.Clock:
		return fmt.Sprintf("clock:%d", n.Minutes)
	case *lang.Date:
		parts = append(parts, fmt.Sprint(n.Day))
	case *lang.Broken:
		parts = []string{n.Kind + ":" + n.Name}
	case *lang.Unary:
		label = n.Op
	case *lang.Binary:
		label = n.Op
	case *lang.Item, *lang.Attr:
		return "(" + strings.Join(parts, " ") + ")"
	}
	return "(" + strings.Join(append([]string{label}, parts...), " ") + ")"
}

// referenceScripts returns the project's reference cases, by path.
func referenceScripts(t testing.TB) map[string]string {
	t.Helper()
	scripts := map[string]string{}
	err := filepath.WalkDir("../testdata/cases", func(path string, _ fs.DirEntry, err error) error {
		if err != nil || filepath.Ext(path) != ".lcc" {
			return err
		}
		data, err := os.ReadFile(path)
		scripts[filepath.ToSlash(path)] = strings.ReplaceAll(string(data), "\r\n", "\n")
		return err
	})
	if err != nil || len(scripts) == 0 {
		t.Fatalf("found %d reference cases: %v", len(scripts), err)
	}
	return scripts
}

func hasSyntaxErrors(path string) bool {
	return strings.HasSuffix(path, "/decimal-comma.lcc") || strings.HasSuffix(path, "/three-at-once.lcc")
}
