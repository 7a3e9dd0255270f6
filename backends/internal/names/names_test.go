package names_test

import (
	"regexp"
	"testing"

	"github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"

	"lccc/backends/internal/modeltest"
	"lccc/backends/internal/names"
	"lccc/compiler/model"
)

func long(labels []model.Label) *names.List {
	return names.Long(len(labels), func(i int) *model.Label { return &labels[i] })
}

func all(list *names.List) (texts []string) {
	for i := range list.Len() {
		texts = append(texts, string(list.At(i)))
	}
	return texts
}

func TestNamesStayReadable(t *testing.T) {
	list := long([]model.Label{
		{Name: "fönster_öst"}, {Name: "fonster_ost"}, {Name: "W4@east"}, {Name: "board@wall:0.1"}, {Name: "e1"}, {Name: "free"},
		{Name: "窗"}, {Name: "heat", Index: 12}, {Name: "heat.12"}, {Name: "Łódź[2]"}, {Name: "electricity", Index: 3},
	})
	want := []string{
		"fonster_ost", "fonster_ost~2", "W4@east", "board@wall_0.1", "_e1", "_free", "u7A97", "heat.12", "heat~2.12", "Lodz(2)", "electricity.3",
	}
	if diff := cmp.Diff(want, all(list)); diff != "" {
		t.Error(diff)
	}
	if diff := cmp.Diff([]int{0, 1, 3, 4, 5, 6, 8, 9}, list.Respelt); diff != "" {
		t.Error(diff)
	}
	want = []string{"fonste#1", "fonste#2", "W4@east", "board@#4", "_e1", "_free", "u7A97", "heat.12", "heat~2#9", "Lodz(2)", "electr#B"}
	if diff := cmp.Diff(want, all(names.Short(list))); diff != "" {
		t.Error(diff)
	}
}

func TestNamesAreLegalAndUnique(t *testing.T) {
	name := rapid.OneOf(rapid.SampledFrom(modeltest.Names()), rapid.StringMatching(`a[.~120]{0,4}`), rapid.String())
	label := rapid.Custom(func(t *rapid.T) model.Label {
		return model.Label{Name: name.Draw(t, "name"), Index: rapid.IntRange(-1, 4).Draw(t, "index")}
	})
	legalLong, legalShort := regexp.MustCompile(`^[A-Za-z_][\w.@(),~]{0,99}$`), regexp.MustCompile(`^[A-Za-z_][\w.@(),~#]{0,7}$`)
	modeltest.Property(t, func(t *rapid.T) {
		list := long(rapid.SliceOfN(label, 100, 300).Draw(t, "labels"))
		for legal, texts := range map[*regexp.Regexp][]string{legalLong: all(list), legalShort: all(names.Short(list))} {
			seen := map[string]bool{}
			for _, text := range texts {
				if seen[text] || !legal.MatchString(text) {
					t.Fatalf("%q is repeated or illegal", text)
				}
				seen[text] = true
			}
		}
	})
}
