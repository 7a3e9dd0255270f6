package stdlib_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"lccc/compiler"
	"lccc/lang"
	"lccc/lang/diag"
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
		"std/climate/linkoping":                        "with cold_hours",
		"std/reference":                                "oil with cold_hours",
		"std/tariffs/blocks":                           "blocks with price_1 limit_1 price_2 limit_2 price_3 fee",
		"std/tariffs/capacity-steps":                   "capacity_steps with price power fee_1 limit_1 fee_2 limit_2 fee_3 limit_3 fee_4",
		"std/tariffs/demand-ratchet":                   "demand_ratchet with price power_price ratchet lookback fee",
		"std/tariffs/dk/radius-grid-2021":              "radius_2021 with tax fee",
		"std/tariffs/flat":                             "flat with price fee",
		"std/tariffs/fr/edf-bleu-base-2024":            "edf_bleu_base_2024 with kva",
		"std/tariffs/fr/edf-bleu-off-peak-2024":        "edf_bleu_off_peak_2024 with kva low_hours",
		"std/tariffs/gb/ofgem-cap-electricity-2024-q4": "ofgem_electricity_2024",
		"std/tariffs/gb/ofgem-cap-gas-2024-q4":         "ofgem_gas_2024",
		"std/tariffs/no/elvia-grid-2025":               "elvia_2025 with high_hours",
		"std/tariffs/no/elvia-grid-2026":               "elvia_2026 with high_hours",
		"std/tariffs/power-bands":                      "power_bands with price power fee_1 rate_1 limit_1 fee_2 rate_2 limit_2 fee_3 rate_3",
		"std/tariffs/se/boden-district-2022":           "boden_2022 with power flow",
		"std/tariffs/se/boden-district-2023":           "boden_2023 with power flow",
		"std/tariffs/se/ellevio-grid-2025":             "ellevio_2025 with fuse tax fee",
		"std/tariffs/se/goteborg-grid-2025":            "goteborg_2025 with tax",
		"std/tariffs/se/karlskoga-district-2023":       "karlskoga_2023 with category power",
		"std/tariffs/se/linkoping-district-2000":       "dh with indoor design category",
		"std/tariffs/se/linkoping-grid-2025":           "linkoping_2025 with fuse tax fee",
		"std/tariffs/se/linkoping-grid-day-night-2025": "linkoping_day_night_2025 with fuse tax fee",
		"std/tariffs/se/seom-grid-undated":             "seom with fuse subscription tax high_hours fee",
		"std/tariffs/se/vattenfall-grid-e4-2025":       "vattenfall_e4_2025 with fuse subscription tax fee",
		"std/tariffs/se/vattenfall-grid-t4-2025":       "vattenfall_t4_2025 with fuse subscription tax fee",
		"std/tariffs/time-of-use":                      "time_of_use with high_hours high_price low_price fee",
		"std/tariffs/top-peaks":                        "top_peaks with price power_price peaks counted fee",
		"std/tariffs/us/coned-delivery-undated":        "coned",
		"std/tariffs/us/pge-e19-2019":                  "pge_e19_2019 with summer_peak summer_part winter_part",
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

func TestFormatted(t *testing.T) {
	for _, path := range stdlib.Paths() {
		text, _ := stdlib.Read(path)
		if formatted, problems := lang.Format(&diag.Source{Name: path, Text: text}, compiler.Vocabulary()); formatted != text || len(problems) > 0 {
			t.Errorf("%s needs lccc fmt -w: %v", path, problems)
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
