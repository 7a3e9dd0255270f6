package report

import (
	"flag"
	"io"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"lccc/backends/report/internal/doc"
	"lccc/compiler/plan"
)

var update = flag.Bool("update", false, "rewrite the golden files")

func TestTextMatchesGoldenFiles(t *testing.T) {
	all := subjects()
	for _, name := range []string{"plan", "plan-bare", "plan-roadmap", "bills", "sweep-price", "sweep-rows", "sweep-tradeoff"} {
		got, path := all[name].as(t, Text), filepath.Join("testdata", name+".txt")
		if *update {
			if err := os.WriteFile(path, []byte(got), 0o644); err != nil {
				t.Fatal(err)
			}
		}
		want, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		if diff := cmp.Diff(strings.ReplaceAll(string(want), "\r\n", "\n"), got); diff != "" {
			t.Errorf("%s (-want +got):\n%s", path, diff)
		}
	}
}

func TestTextIsFitToPaste(t *testing.T) {
	blemish := regexp.MustCompile(`(^| )-0(\.0*)?%?( |$)|NaN|Inf\b|%!| $|[\x00-\x1f\x{202e}]`)
	for name, s := range subjects() {
		for line := range strings.SplitSeq(s.as(t, Text), "\n") {
			if doc.Width(line) > 100 || blemish.MatchString(line) {
				t.Errorf("%s: %q", name, line)
			}
		}
	}
}

// wantText looks for phrases, wherever the lines were broken.
func wantText(t *testing.T, s subject, phrases ...string) {
	t.Helper()
	got := s.as(t, Text)
	for _, phrase := range phrases {
		if !strings.Contains(strings.Join(strings.Fields(got), " "), phrase) {
			t.Errorf("no %q in:\n%s", phrase, got)
		}
	}
}

func TestLargePlanIsSummedUp(t *testing.T) {
	wantText(t, ofPlan(estatePlan()),
		"- Keep the oil boiler (45 kW of heat). - Insulate 77 surfaces.",
		"68 smaller parts 804,290,400",
		"No plant states remaining",
		"Boiler_house_11", // the last of more columns than fit a line
		"Grant 42,000 Spare 0",
	)
}

func TestUnprovedPlanSaysSo(t *testing.T) {
	p := barePlan()
	p.Status, p.Gap = plan.Stopped, new(0.0123)
	wantText(t, ofPlan(p), "not proved optimal: the search ended", "up to 1.23% less")
	p.Status, p.Gap = plan.Feasible, nil
	wantText(t, ofPlan(p), "not proved optimal: it was read", "is not known")
	p.Status, p.Gap = plan.Optimal, new(0.01)
	wantText(t, ofPlan(p), "proved optimal to within 1%")
}

func TestPlanThatDoesNotPay(t *testing.T) {
	p := housePlan("hp")
	p.Baseline.NetSavings, p.Baseline.DiscountedPayback, p.Baseline.AIRR = -1500, nil, nil
	wantText(t, ofPlan(p), "1,500 SEK more than", "Discounted payback over 20 years", "Adjusted rate of return none")
}

func TestCashFlowFoldsYearsThatRiseAlike(t *testing.T) {
	p := barePlan()
	p.CashFlow = []plan.Year{{Capital: 7, Discounted: 7}}
	for i, running := range []float64{100, 110, 120, 90, 90, 90} {
		p.CashFlow = append(p.CashFlow, plan.Year{Year: i + 1, Running: running, Discounted: running})
	}
	wantText(t, ofPlan(p), "0 7 0 7 1–3 0 100 120 330 4–6 0 90 270", "Total 607")
}

func TestLongPlansAreToldApartByWhatDiffers(t *testing.T) {
	shared := strings.Fields("a b c d e f g")
	s := &plan.Sweep{Names: []string{"x"}, Grid: true, Points: []plan.Point{
		pointAt(best(1, shared...), "1"),
		pointAt(best(2, append(shared[:7:7], "hp")...), "2"),
	}}
	wantText(t, ofSweep(s), "A only what all plans share", "B hp, and what all plans share", "All plans share a, b, c, d, e, f, g.")
}

func TestLongSweepListsItsFailures(t *testing.T) {
	s := gridSweep(1000, 1)
	s.Points[777] = plan.Point{Values: []string{"79800", "1%"}, Status: plan.Invalid, Message: "too dear"}
	wantText(t, ofSweep(s), "too dear", "of the 1,000 points", "102000 1%")
}

func TestSearchStoppedEmptyHandedIsNotThePlanOfNothing(t *testing.T) {
	s := tradeoffSweep("price")
	s.Tornado.Bars[0].High = plan.Outcome{Status: plan.Stopped}
	wantText(t, ofSweep(s), "at +20%: no plan found", "depends on 1 of the 4")
	wantContains(t, ofSweep(s).as(t, CSV), "oil,stopped,false")
}

func TestSummaryLabelsPlansAsTheFullReportDoes(t *testing.T) {
	s := priceSweep()
	s.Points = s.Points[3:] // most are now oil's
	wantText(t, ofSweep(s), "plan A (W1@windows, dh)", "plan B (W1@windows, oil)")
	s.Points = nil
	wantText(t, ofSweep(s), "plan A (W1@windows, dh)", "plan B (W1@windows, oil)")
}

func TestUnprovedRegretSaysSo(t *testing.T) {
	s := priceSweep()
	s.Regret.Proved = false
	wantText(t, ofSweep(s), "The safest choice found is", "another may do better")
}

func BenchmarkPlanText(b *testing.B) {
	p := housePlan("hp")
	b.ReportAllocs()
	for b.Loop() {
		if err := Plan(io.Discard, Text, p); err != nil {
			b.Fatal(err)
		}
	}
}
