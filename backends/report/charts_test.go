package report

import (
	"io"
	"math"
	"math/rand/v2"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"lccc/compiler/plan"
)

// found returns the first group of each match in a page.
func found(page, pattern string) []string {
	var groups []string
	for _, match := range regexp.MustCompile(pattern).FindAllStringSubmatch(page, -1) {
		groups = append(groups, match[1])
	}
	return groups
}

func TestEachShapeGetsItsCharts(t *testing.T) {
	categories := priceSweep()
	categories.Points[0].Values = []string{`csv("spot.csv", "price")`}
	all := subjects()
	all["categories"] = ofSweep(categories)
	for name, want := range map[string][]string{
		"plan":           {"What the life-cycle", "Cumulative cash flow", "Heat supply by", "Duration curve of"},
		"plan-bare":      {"What the life-cycle", "Cumulative cash flow"},
		"sweep-price":    {"Life-cycle cost against"},
		"categories":     {"Life-cycle cost for"},
		"sweep-grid":     {"The best plan", "Life-cycle cost against"},
		"sweep-fine":     {"The best plan"},
		"sweep-tradeoff": {"What ±20% in", "The least life-cycle"},
		"sweep-zero":     nil,
	} {
		if diff := cmp.Diff(want, found(all[name].as(t, HTML), `<figcaption>(\S+ \S+ [^ <]+)`)); diff != "" {
			t.Errorf("%s: %s", name, diff)
		}
	}
}

func TestPageListsInputsByLine(t *testing.T) {
	p := barePlan()
	p.Inputs = []plan.Input{
		{Name: "price", Value: "2", Source: "a.lcc:1"},
		{Name: "window.W1.cost", Value: "2000", Source: "a.lcc:2"},
		{Name: "window.W1.u", Value: "3", Source: "a.lcc:2"},
		{Name: "window.W1.life", Value: "30", Source: "--set"},
	}
	wantContains(t, ofPlan(p).as(t, HTML), "<td>price</td><td>2</td><td>a.lcc:1</td>",
		"<td>window.W1</td><td>cost 2000; u 3</td><td>a.lcc:2</td>", "<td>window.W1</td><td>life 30</td><td>--set</td>")
}

func TestBandsMeetAtTheFlip(t *testing.T) {
	wantEdges := func(s *plan.Sweep, want ...string) {
		t.Helper()
		if got := found(ofSweep(s).as(t, HTML), `class="tint \w+" x="([\d.]+)%"`); !slices.Equal(got, want) {
			t.Errorf("bands start at %v, want %v", got, want)
		}
	}
	s := priceSweep()
	wantEdges(s, "0.00", "53.57") // (0.4375 - 0.25) / 0.35
	slices.Reverse(s.Points)
	wantEdges(s, "0.00", "53.57")
	s.Flips = nil
	wantEdges(s, "0.00", "50.00") // halfway from 0.40 to 0.45
}

func TestFlipsAreInTheUnitOfThePoints(t *testing.T) {
	for unit, flip := range map[string]float64{" öre/kWh": 43.75, "%": 0.4375} {
		s := priceSweep()
		s.Flips[0].Value = flip
		for i := range s.Points {
			s.Points[i].Values[0] = strconv.Itoa(25+5*i) + unit
		}
		wantContains(t, ofSweep(s).as(t, HTML), "below 43.75"+unit+" the best", `class="rule" x1="53.57%"`)
		s.Points, s.Regret.At = nil, s.Points[0].Values
		wantText(t, ofSweep(s), "below 43.75"+unit+" the best")
		s.Regret = nil
		wantText(t, ofSweep(s), "below "+strconv.FormatFloat(flip, 'f', -1, 64)+" the best")
	}
}

func TestMapPlacesPointsByTheirValues(t *testing.T) {
	shard := gridSweep(2, 2)
	shard.Points = []plan.Point{shard.Points[3], shard.Points[0]}
	got := found(ofSweep(shard).as(t, HTML), `class="fill tile \w+" (x="\S+ y="\S+)[^>]*><title>window.W2.cost = 2200, study.rate = 1.25%`)
	if want := []string{`x="50.00%" y="0.00%"`}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestDurationCurveKeepsEveryHourAndThePeak(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	need := make([]float64, hoursInYear)
	for hour := range need {
		need[hour] = 40 * random.Float64()
	}
	need[500] = 76
	groups := likeHours(need)
	hours := slices.Concat(groups...)
	falling := slices.IsSortedFunc(hours, func(a, b int) int { return int(math.Copysign(1, need[b]-need[a])) })
	slices.Sort(hours)
	if !falling || len(slices.Compact(hours)) != hoursInYear || len(groups) > 200 || !slices.Equal(groups[0], []int{500}) {
		t.Errorf("falling: %v; %d groups, the first %v", falling, len(groups), groups[0])
	}
}

// noisySweep changes plan and LCC at random from each point to the next.
func noisySweep(columns, rows int) *plan.Sweep {
	random := rand.New(rand.NewPCG(3, 4))
	s := gridSweep(columns, rows)
	for i, point := range s.Points {
		s.Points[i] = pointAt(best(1e6*random.NormFloat64(), "W"+strconv.Itoa(random.IntN(300))), point.Values...)
		if random.IntN(10) == 0 {
			s.Points[i] = pointAt(plan.Outcome{Status: plan.Infeasible}, point.Values...)
		}
	}
	return s
}

func TestHugeSweepsMakeSmallPages(t *testing.T) {
	for name, s := range map[string]*plan.Sweep{
		"line": noisySweep(100_000, 1), "map": noisySweep(320, 320), "strip": noisySweep(2, 50_000), "curves": noisySweep(12_500, 8),
	} {
		if page := ofSweep(s).as(t, HTML); len(page) > 500_000 || !strings.Contains(page, "<figure>") {
			t.Errorf("%s: %d bytes, %d charts", name, len(page), strings.Count(page, "<figure>"))
		}
	}
}

func TestChartsCopeWithAnyNumber(t *testing.T) {
	all := subjects()
	extremes := []float64{0, 5e-324, 1e-9, -1, 2e6, 2e6 + 1e-9, 1e18, -math.MaxFloat64, math.Inf(1), math.NaN()}
	for i, a := range extremes {
		for j, b := range extremes {
			s := tradeoffSweep("price")
			s.Names, s.Grid = []string{"x"}, true
			s.Points = []plan.Point{pointAt(best(a), strconv.FormatFloat(b, 'g', -1, 64)), pointAt(best(b, "oil"), strconv.FormatFloat(a, 'g', -1, 64))}
			s.Tornado.Bars[0].Low, s.Tornado.Base = best(a), best(b)
			s.Pareto.Points = []plan.ParetoPoint{{Value: a, LCC: b}, {Value: b, LCC: a}}
			all[strconv.Itoa(i)+"/"+strconv.Itoa(j)] = ofSweep(s)
		}
	}
	broken := regexp.MustCompile(` (d|c?[xy][12]?|width|height)="[^"]*(NaN|Inf)|%!`)
	for name, s := range all {
		if fault := broken.FindString(s.as(t, HTML)); fault != "" {
			t.Errorf("%s: %s", name, fault)
		}
	}
}

func BenchmarkPlanPage(b *testing.B) {
	p := housePlan("hp")
	for b.Loop() {
		if err := Plan(io.Discard, HTML, p); err != nil {
			b.Fatal(err)
		}
	}
}
