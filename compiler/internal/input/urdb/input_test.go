package urdb_test

import (
	"encoding/binary"
	"strconv"
	"strings"
	"testing"
	"unicode"
	"unicode/utf16"

	"lccc/compiler"
)

func inUTF16(text string, order binary.AppendByteOrder) string {
	var data []byte
	for _, unit := range utf16.Encode([]rune(text)) {
		data = order.AppendUint16(data, unit)
	}
	return string(data)
}

func TestWrappersAndEncodings(t *testing.T) {
	const bare = `{"name": "Café", "energyratestructure": [[{"rate": 0.1}]]}`
	const want = "# URDB rate: Café\n\ntariff grid {\n  energy 0.1 USD/kWh\n}\n"
	for name, text := range map[string]string{
		"bare":         bare,
		"items":        `{"items": [` + bare + `]}`,
		"list":         "[\r\n" + bare + "\r\n]\r\n",
		"string":       strconv.Quote(`{"items": [` + bare + `]}`),
		"mark":         "\uFEFF" + bare,
		"UTF-16":       inUTF16("\uFEFF"+bare, binary.LittleEndian),
		"bare UTF-16":  inUTF16(bare, binary.BigEndian),
		"Windows-1252": strings.Replace(bare, "é", "\xe9", 1),
		"escapes":      strings.Replace(bare, "é", `\u00e9`, 1),
		"bulk":         `{"rateName": "Café", "energyRateStrux": [{"energyRateTiers": [{"rate": {"$numberDouble": "0.1"}}]}]}`,
	} {
		if got, _, err := compiler.ImportURDB("grid.json", []byte(text)); got != want {
			t.Errorf("%s gives %q, %v", name, got, err)
		}
	}
}

func TestErrors(t *testing.T) {
	const two = `{"energyratestructure": [[{"rate": 1}], [{"rate": 2}]],` + "\n"
	tier := func(fields string) string { return "{\"energyratestructure\": [[\n" + fields + "]]}" }
	for _, c := range []struct{ text, place, words string }{
		{" \n", "1:1", "empty"},
		{"{\n\"a\": 1,\n}", "3:1", "not valid JSON"},
		{"{\n\"a\": [1, 2", "2:10", "not valid JSON"},
		{"<html>", "1:1", "not valid JSON"},
		{"\x1f\x8b\x08\x00\x01\x02\x03\x04", "1:1", "binary"},
		{strings.Repeat("[", 1<<20), "1:10001", "not valid JSON"},
		{strings.Repeat(" ", 5<<20), "1:1", "limit of 4 MiB"},
		{"12", "1:1", "a JSON object, not 12"},
		{`{"items": []}`, "1:11", "no record"},
		{`{"items": [{"label": "a1", "name": "One"}, {"rateName": "Two"}]}`, "1:11", "2 records, and a tariff is one: a1 One; Two"},
		{"{\"label\": \"a1\"}\n{\"label\": \"b2\"}\n", "1:1", "a1; b2"},
		{"[" + strings.Repeat("{},", 999) + "{}]", "1:1", "990 more"},
		{`{"error": {"code": "API_KEY_MISSING"}}`, "1:11", "API_KEY_MISSING"},
		{`{"label": "a1", "name": "Saved without its details"}`, "1:1", "detail=full"},
		{`"{\"mincharge\": true}"`, "1:1", "mincharge must be a number"},
		{"{\"mincharge\": 1,\n\"minCharge\": 2}", "2:14", "twice"},
		{"{\"mincharge\": 1,\n\"minchargeunits\": \"$/week\"}", "2:19", `"$/day"`},
		{`{"energyratestructure": 0.1}`, "1:25", "energyratestructure must be a list"},
		{tier(`0.1`), "2:1", "energyratestructure[0][0] must be a tier"},
		{tier(`{"rate": "0,1"}`), "2:10", "energyratestructure[0][0].rate must be a number"},
		{tier(`{"rate": "NaN"}`), "2:10", "must be a number"},
		{tier(`{"rate": 1e999}`), "2:10", "must be a number"},
		{tier(`{"rate": 1e30}`), "2:10", "under 1e12"},
		{tier(`{"max": -1}`), "2:9", "0 or more"},
		{tier(`{"unit": "therm"}`), "2:10", `"kWh/kW"`},
		{tier(`{"max": 9, "rate": 1},` + "\n" + `{"max": 5, "rate": 2}, {"rate": 3}`), "3:1", "below the tier before"},
		{tier(strings.Repeat("{},", 99) + "{}"), "1:26", "at most 50 tiers"},
		{tier(``), "1:26", "has no price"},
		{two + `"energyweekdayschedule": ` + mornings() + "}", "1:25", "no energyweekendschedule"},
		{two + `"energyweekdayschedule": [[0]], "energyweekendschedule": ` + mornings() + "}", "2:26", "12 months, but its length is 1"},
		{"{" + energy(`[[{"rate": 1}]]`) + "}", "1:69", "energyweekdayschedule[0][0] must be a period of energyratestructure, counted from 0 to 0, not 1"},
		{`{"flatdemandstructure": [[{"rate": 1}]], "flatdemandmonths": [0.5,0,0,0,0,0,0,0,0,0,0,0]}`, "1:63", "must be a period"},
		{`{"flatdemandstructure": [[{"rate": 1}]], "flatdemandunit": "A"}`, "1:60", `"kVA"`},
		{`{"lookbackpercent": 150}`, "1:21", "a share"},
		{`{"lookbackrange": 1.5}`, "1:19", "whole number"},
		{`{"usenetmetering": "perhaps"}`, "1:20", "true or false"},
	} {
		_, _, err := compiler.ImportURDB("r.json", []byte(c.text))
		if err == nil || !strings.HasPrefix(err.Error(), "r.json:"+c.place+":") || !strings.Contains(err.Error(), c.words) {
			t.Errorf("%.80q gives\n%.300v\nwant %q at %s", c.text, err, c.words, c.place)
		}
	}
}

func TestNames(t *testing.T) {
	for file, want := range map[string]string{
		"rates/PG&E E-19.json": "pg_e_e_19",
		`C:\rates\Växjö.JSON`:  "växjö",
		"539f6a.json":          "urdb_539f6a",
		"if.json":              "urdb_if",
		"tariff.json":          "tariff",
		"energy.json":          "energy",
		"kw.json":              "kw",
		"-":                    "urdb",
	} {
		script, _, err := compiler.ImportURDB(file, []byte(`{"fixedmonthlycharge": 1}`))
		if err != nil {
			t.Fatal(err)
		}
		text := script + "study rate 0% horizon 1 currency USD\nbuilding b ua 0 tariff " + want
		if got, err := solve([]byte(text)); got != 12 {
			t.Errorf("%s: %v, %v\n%s", file, got, err, text)
		}
	}
}

// Whatever is not refused is a script that compiles, in which the record's own
// text has stayed in the comments.
func FuzzScript(f *testing.F) {
	f.Add(read(f, "office.json"))
	f.Add(read(f, "home-bulk.json"))
	for _, c := range energyCases() {
		f.Add("{" + c.fields + "}")
	}
	for _, c := range demandCases() {
		f.Add("{" + c.fields + "}")
	}
	f.Fuzz(func(t *testing.T, record string) {
		script, warnings, err := compiler.ImportURDB("grid.json", []byte(record))
		if err != nil {
			if !strings.HasPrefix(err.Error(), "grid.json:") {
				t.Fatalf("an error without a place: %v", err)
			}
			return
		}
		text := strings.ReplaceAll(script, "\n", "") + strings.Join(warnings, "")
		if strings.ContainsFunc(text, func(r rune) bool { return !unicode.IsPrint(r) }) || strings.Count(script, "\ntariff ") != 1 {
			t.Fatalf("the record's text got loose:\n%q", script)
		}
		if _, err := compiler.Compile("test.lcc", study(script, noon), compiler.Options{}); err != nil {
			t.Fatalf("%v\n%s", err, script)
		}
	})
}

func BenchmarkScript(b *testing.B) {
	data := []byte(read(b, "office.json"))
	for b.Loop() {
		if _, _, err := compiler.ImportURDB("office.json", data); err != nil {
			b.Fatal(err)
		}
	}
}
