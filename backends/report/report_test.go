package report

import (
	"encoding/json"
	"errors"
	"io"
	"math"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"lccc/compiler/plan"
)

func TestFormatOf(t *testing.T) {
	for path, want := range map[string]Format{
		"a.txt": Text, "A.JSON": JSON, "d.x/a.csv": CSV, "a.Xlsx": XLSX, "a.html": HTML, "a.htm": HTML,
		"a.mps": "", "csv": "", "a.csv.gz": "", "": "",
	} {
		if got, ok := FormatOf(path); got != want || ok != (want != "") {
			t.Errorf("FormatOf(%q) = %q, %v", path, got, ok)
		}
	}
}

func TestUnknownFormatIsRefused(t *testing.T) {
	if err := Plan(io.Discard, "pdf", barePlan()); err == nil || !strings.Contains(err.Error(), `"pdf"`) {
		t.Errorf("got %v", err)
	}
}

// A report that changed its subject would differ the second time, too.
func TestSameInputGivesSameBytes(t *testing.T) {
	used := subjects()
	for _, f := range formats {
		for name, fresh := range subjects() {
			used[name].as(t, HTML)
			if used[name].as(t, f) != fresh.as(t, f) {
				t.Errorf("%s differs as %s", name, f)
			}
		}
	}
}

var errFull = errors.New("disk full")

type fullDisk struct{}

func (fullDisk) Write([]byte) (int, error) { return 0, errFull }

func TestWriteErrorsAreReturned(t *testing.T) {
	for name, s := range subjects() {
		for _, f := range formats {
			if err := s(fullDisk{}, f); !errors.Is(err, errFull) {
				t.Errorf("%s as %s: got %v", name, f, err)
			}
		}
	}
}

func decoded[T any](t *testing.T, text string) (value T) {
	t.Helper()
	if err := json.Unmarshal([]byte(text), &value); err != nil {
		t.Fatalf("%v in:\n%s", err, text)
	}
	return value
}

func TestJSONReadsBack(t *testing.T) {
	want := hostilePlan()
	got := decoded[*plan.Plan](t, ofPlan(want).as(t, JSON))
	if diff := cmp.Diff(want, got, cmpopts.EquateEmpty(), cmpopts.IgnoreFields(plan.Supply{}, "Hours"), cmpopts.IgnoreFields(plan.Item{}, "Declared", "Noun")); diff != "" {
		t.Error(diff)
	}
}

func wantContains(t *testing.T, got string, pieces ...string) {
	t.Helper()
	for _, piece := range pieces {
		if !strings.Contains(got, piece) {
			t.Errorf("no %q in:\n%.4000s", piece, got)
		}
	}
}

func TestJSONIsTidy(t *testing.T) {
	minusZero := math.Copysign(0, -1)
	p := &plan.Plan{Script: "a<b>&c", LCC: minusZero, Gap: new(math.Inf(1)), Alternatives: []plan.Alternative{{Extra: minusZero}}}
	wantContains(t, ofPlan(p).as(t, JSON),
		"\n  \"lcc\": 0,", `"extra": 0,`, `"gap": null`, `"chosen": []`, `"warnings": []`, `"added": []`, "a<b>&c")
	if !math.Signbit(p.LCC) || p.Chosen != nil {
		t.Error("the plan was changed")
	}
	wantContains(t, ofSweep(&plan.Sweep{Flips: []plan.Flip{}}).as(t, JSON), `"flips": []`)
	if got := ofSweep(&plan.Sweep{}).as(t, JSON); strings.Contains(got, "flips") {
		t.Errorf("flips were not asked for: %s", got)
	}
}

func TestJSONInventsNoNumber(t *testing.T) {
	var out strings.Builder
	if err := Plan(&out, JSON, &plan.Plan{LCC: math.NaN()}); err == nil || out.Len() > 0 {
		t.Errorf("got %v and %q", err, out.String())
	}
}

func TestBillsJSONTotalsEachMeter(t *testing.T) {
	several := decoded[billsObject](t, ofBills(meterBills()...).as(t, JSON))
	want := billsObject{Currency: "SEK", Totals: []meterTotal{{"grid", 10200}, {"district", 12600}}, Bills: meterBills()}
	if diff := cmp.Diff(want, several); diff != "" {
		t.Error(diff)
	}
	wantContains(t, ofBills(flatBill("grid", "grid", 0.25), flatBill("tax", "grid", 0.5)).as(t, JSON), "\n  \"total\": 10200,")
}

func TestParseValue(t *testing.T) {
	type parsed struct {
		Number float64
		Unit   string
		OK     bool
	}
	for text, want := range map[string]parsed{
		"0.25": {0.25, "", true}, "-18": {-18, "", true}, "55_000": {55000, "", true}, "1e3": {1000, "", true},
		"3%": {3, "%", true}, "52 öre/kWh": {52, "öre/kWh", true}, "5EUR": {5, "EUR", true}, "1.2 W/m2K": {1.2, "W/m2K", true},
		"20 °C": {20, "°C", true}, "3 m²": {3, "m²", true},
		"": {}, "e": {}, "Inf": {}, "1e999": {}, "1+2": {}, "1/2": {}, "2*P": {}, "[1, 2]": {}, "12 High Street": {}, "2024-01-01": {},
	} {
		var got parsed
		if got.Number, got.Unit, got.OK = parseValue(text); got != want {
			t.Errorf("parseValue(%q) = %v, want %v", text, got, want)
		}
	}
}
