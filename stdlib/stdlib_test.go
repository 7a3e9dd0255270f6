package stdlib_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"lccc/stdlib"
)

// declared returns the names that a script declares with a keyword.
func declared(path, keyword string) []string {
	text, _ := stdlib.Read(path)
	var names []string
	for line := range strings.Lines(text) {
		if rest, ok := strings.CutPrefix(line, keyword+" "); ok {
			names = append(names, strings.Fields(rest)[0])
		}
	}
	return names
}

// Studies depend on these names. A line may be added here, but never changed.
func TestReleasedNames(t *testing.T) {
	want := map[string]string{
		"std/climate/linkoping":                        "",
		"std/reference":                                "oil",
		"std/tariffs/blocks":                           "blocks with price_1 limit_1 price_2 limit_2 price_3 fee",
		"std/tariffs/capacity-steps":                   "capacity_steps with price power fee_1 limit_1 fee_2 limit_2 fee_3 limit_3 fee_4",
		"std/tariffs/demand-ratchet":                   "demand_ratchet with price power_price ratchet lookback fee",
		"std/tariffs/dk/radius-grid-2021":              "grid with tax fee",
		"std/tariffs/flat":                             "flat with price fee",
		"std/tariffs/fr/edf-bleu-base-2024":            "power with kva",
		"std/tariffs/fr/edf-bleu-off-peak-2024":        "power with kva low_hours",
		"std/tariffs/gb/ofgem-cap-electricity-2024-q4": "power",
		"std/tariffs/gb/ofgem-cap-gas-2024-q4":         "gas",
		"std/tariffs/no/elvia-grid-2025":               "grid with high_hours",
		"std/tariffs/no/elvia-grid-2026":               "grid with high_hours",
		"std/tariffs/power-bands":                      "power_bands with price power fee_1 rate_1 limit_1 fee_2 rate_2 limit_2 fee_3 rate_3",
		"std/tariffs/se/boden-district-2022":           "dh with power flow",
		"std/tariffs/se/boden-district-2023":           "dh with power flow",
		"std/tariffs/se/ellevio-grid-2025":             "grid with fuse tax fee",
		"std/tariffs/se/goteborg-grid-2025":            "grid with tax",
		"std/tariffs/se/karlskoga-district-2023":       "dh with category power",
		"std/tariffs/se/linkoping-district-2000":       "dh with indoor design category",
		"std/tariffs/se/linkoping-grid-2025":           "grid with fuse tax fee",
		"std/tariffs/se/linkoping-grid-day-night-2025": "grid with fuse tax fee",
		"std/tariffs/se/seom-grid-undated":             "grid with fuse subscription tax high_hours fee",
		"std/tariffs/se/vattenfall-grid-e4-2025":       "grid with fuse subscription tax fee",
		"std/tariffs/se/vattenfall-grid-t4-2025":       "grid with fuse subscription tax fee",
		"std/tariffs/time-of-use":                      "time_of_use with high_hours high_price low_price fee",
		"std/tariffs/top-peaks":                        "top_peaks with price power_price peaks counted fee",
		"std/tariffs/us/coned-delivery-undated":        "grid",
		"std/tariffs/us/pge-e19-2019":                  "power with summer_peak summer_part winter_part",
	}
	got := map[string]string{}
	for _, path := range stdlib.Paths() {
		names := declared(path, "tariff")
		if params := declared(path, "param"); params != nil {
			names = slices.Concat(names, []string{"with"}, params)
		}
		got[path] = strings.Join(names, " ")
	}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Errorf("the tariff and params of each path (-want +got):\n%s", diff)
	}
	if !slices.IsSorted(stdlib.Paths()) {
		t.Errorf("the paths are not sorted: %v", stdlib.Paths())
	}
}

func TestTariffsExplainThemselves(t *testing.T) {
	for _, path := range stdlib.Search("std/tariffs/") {
		text, _ := stdlib.Read(path)
		wanted := []string{"# Source: ", "# Year: ", " Currency: ", " VAT: ", "# Leaves out: "}
		if isShape := strings.Count(path, "/") == 2; isShape {
			wanted = []string{"placeholders", "# Leaves out: "}
		}
		for _, words := range wanted {
			if !strings.Contains(text, words) {
				t.Errorf("%s lacks %q", path, words)
			}
		}
		if summary := stdlib.Summary(path); !strings.HasPrefix(text, "# "+summary+"\n#\n") {
			t.Errorf("%s does not open with a summary of one line: %q", path, summary)
		}
		lines := strings.Split(text, "\n")
		for i, line := range lines {
			if strings.HasPrefix(line, "param ") && !strings.HasPrefix(lines[i-1], "# ") {
				t.Errorf("%s:%d: a param without a comment", path, i+1)
			}
		}
	}
}

func TestRead(t *testing.T) {
	for path, want := range map[string]bool{
		"std/climate/linkoping":     true,
		"std/climate/linkoping.lcc": true,
		"climate/linkoping":         false,
		"std/climate":               false,
		"std/tariffs/../reference":  false,
		"std/":                      false,
		"":                          false,
	} {
		text, ok := stdlib.Read(path)
		if ok != want || (text != "") != want || (stdlib.Summary(path) != "") != want {
			t.Errorf("Read(%q) gives %d bytes and %v, want %v", path, len(text), ok, want)
		}
	}
}

func TestSearch(t *testing.T) {
	for _, c := range []struct{ words, want []string }{
		{[]string{"GÖTEBORG", "63 A", "185"}, []string{"std/tariffs/se/goteborg-grid-2025"}},
		{[]string{"Linköping", "std/climate"}, []string{"std/climate/linkoping"}},
		{[]string{"linkoping,", "Gustafsson", "vat"}, []string{"std/tariffs/se/linkoping-district-2000"}},
		{[]string{"Gøteborg", "185"}, []string{"std/tariffs/se/goteborg-grid-2025"}},
		{[]string{"elvia", "boden"}, []string{}},
		{nil, stdlib.Paths()},
	} {
		if got := stdlib.Search(c.words...); !slices.Equal(got, c.want) {
			t.Errorf("Search(%q) = %v, want %v", c.words, got, c.want)
		}
	}
}
