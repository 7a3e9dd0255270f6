package main

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"lccc/compiler"
)

const attributesHeader = "| attribute | meaning | unit | default |\n|---|---|---|---|\n"

// sharedGroup is the attributes that some kinds all have, in the same words.
type sharedGroup struct {
	title      string
	attributes []compiler.Attribute
}

// sharedGroups finds what every kind has, what every option has, and what every plant has.
func sharedGroups(kinds []compiler.Kind) []sharedGroup {
	has := func(k compiler.Kind, name string) bool {
		return slices.ContainsFunc(k.Attributes, func(a compiler.Attribute) bool { return a.Name == name })
	}
	var stated []compiler.Attribute
	group := func(title, mark string) sharedGroup {
		members := slices.DeleteFunc(slices.Clone(kinds), func(k compiler.Kind) bool { return !has(k, mark) })
		common := slices.DeleteFunc(slices.Clone(members[0].Attributes), func(a compiler.Attribute) bool {
			return slices.Contains(stated, a) || slices.ContainsFunc(members, func(k compiler.Kind) bool { return !slices.Contains(k.Attributes, a) })
		})
		stated = append(stated, common...)
		return sharedGroup{title, common}
	}
	return []sharedGroup{group("every kind", "label"), group("every option and plant", "grant"), group("every plant", "always")}
}

func attributeRows(attributes []compiler.Attribute) string {
	rows := attributesHeader
	for _, a := range attributes {
		if slices.Contains([]string{"level", "amount", "flag"}, a.Form) {
			a.Unit = strings.TrimPrefix(a.Unit+", "+a.Form, ", ")
		}
		rows += fmt.Sprintf("| `%s` | %s | %s | %s |\n", a.Name, a.Meaning, a.Unit, a.Default)
	}
	return rows
}

func TestTheReferenceListsEveryKind(t *testing.T) {
	const start = "## Attributes that several kinds share\n"
	page := filepath.Join(repository(t), "docs", "kinds.md")
	text, groups := read(t, page), sharedGroups(compiler.Kinds())
	want, _, _ := strings.Cut(text, start)
	want += start
	for _, g := range groups {
		want += "\n### Of " + g.title + "\n\n" + attributeRows(g.attributes)
	}
	for _, k := range compiler.Kinds() {
		own, also := k.Attributes, ""
		for i, g := range groups {
			rest := slices.DeleteFunc(slices.Clone(own), func(a compiler.Attribute) bool { return slices.Contains(g.attributes, a) })
			if len(own)-len(rest) < len(g.attributes) {
				continue
			}
			if own = rest; i > 0 {
				also += fmt.Sprintf(" and of [%s](#of-%s)", g.title, strings.ReplaceAll(g.title, " ", "-"))
			}
		}
		if also != "" {
			also = " It also has the attributes" + strings.TrimPrefix(also, " and") + "."
		}
		want += fmt.Sprintf("\n## `%s`\n\n%s%s\n\n%s", k.Name, k.Meaning, also, attributeRows(own))
	}
	if *update {
		if err := os.WriteFile(page, []byte(want), 0o644); err != nil {
			t.Fatal(err)
		}
	} else if text != want {
		t.Error("the page is out of date; run: go test ./cmd/lccc -update")
	}
}
