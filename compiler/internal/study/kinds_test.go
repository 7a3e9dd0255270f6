package study_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"lccc/compiler/internal/study/kinds"
	"lccc/lang/diag"
)

// A kind without a builder, or an attribute that its builder passes over, would
// take a value that means nothing without an error.
func TestEveryAttributeIsRead(t *testing.T) {
	const epw = "it needs a weather file, and is tested with one"
	skipped := map[string]string{"glazing.facing": epw, "glazing.tilt": epw, "glazing.g": epw, "pv.facing": epw, "pv.tilt": epw}
	sound := map[string]string{
		"study": "rate 5% horizon 20 currency EUR", "climate": "temperature 5 design -10", "building": "tariff x cooling 25",
		"glazing": "area 1 u 1", "window": "cost 1 u 1", "surface": "area 1 u 1", "measure": "cost 1",
		"insulation": "for surface_x cost 1 conductivity 1 thickness 0.1", "tariff": "energy 1", "expense": "cost 1", "scenario": "probability 1",
		"boiler": "cost 1 tariff x", "district": "cost 1 tariff x", "heatpump": "cost 1 cop 3 tariff x", "chiller": "cost 1 cop 3 tariff x",
		"storage": "cost 1", "pv": "cost 1 yield 0", "battery": "cost 1 duration 1", "var": "min 0",
	}
	script := func(kind, attribute string) (text, owner string) {
		for _, k := range kinds.All() {
			name, attributes := k.Name+"_x", sound[k.Name]
			switch k.Name {
			case "study":
				name = ""
			case "tariff":
				name = "x"
			case "climate":
				if attribute == "weather" {
					attributes = ""
				}
			case "building":
				if attribute != "ventilation" && attribute != "heat_use" {
					attributes += " ua 100"
				}
			}
			if text += fmt.Sprintln(k.Name, name, attributes); k.Name == kind {
				owner = strings.TrimSuffix(kind+"."+name, ".")
			}
		}
		return text, owner
	}
	whole, _ := script("", "")
	build(t, whole, nil)
	for _, k := range kinds.All() {
		for _, a := range k.Attributes {
			if skipped[k.Name+"."+a.Name] != "" {
				continue
			}
			text, owner := script(k.Name, a.Name)
			_, problems := check(t, text, nil, owner+"."+a.Name+"=1 + nonsense")
			if !slices.ContainsFunc(problems, func(d *diag.Diagnostic) bool { return d.Severity == diag.Error && d.Span.Source.Name == "--set" }) {
				t.Errorf("%s %s is not read: %v", k.Name, a.Name, problems)
			}
		}
	}
}
