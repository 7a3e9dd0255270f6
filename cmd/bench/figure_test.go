package main

import (
	"slices"
	"testing"
	"time"
)

func TestRatiosAndVerdicts(t *testing.T) {
	missing, broken := figure{absent: skipped}, figure{absent: failed}
	for _, c := range []struct {
		name            string
		ratio           figure
		text            string
		atLeast, atMost verdict // against 20
	}{
		{"above", exactly(90).over(exactly(2)), "45.0×", met, short},
		{"below", exactly(9).over(exactly(2)), "4.50×", short, met},
		{"on the target", exactly(40).over(exactly(2)), "20.0×", met, met},
		{"stopped late", orMore(300).over(exactly(2)), "at least 150×", met, short},
		{"stopped early", orMore(10).over(exactly(2)), "at least 5.00×", open, open},
		{"divisor stopped", exactly(10).over(orMore(20)), "at most 0.50×", short, met},
		{"both stopped", orMore(10).over(orMore(10)), "unknown", open, open},
		{"missing peer", missing.over(exactly(2)), "skipped", skipped, skipped},
		{"failure outranks absence", missing.over(broken), "failed", failed, failed},
		{"a sum", exactly(10).plus(exactly(20)), "30.0×", met, short},
		{"a sum with one stopped", exactly(1).plus(orMore(4)), "at least 5.00×", open, open},
		{"a sum with one failed", exactly(1).plus(broken), "failed", failed, failed},
	} {
		text, atLeast, atMost := c.ratio.format(times), c.ratio.atLeast(20), c.ratio.atMost(20)
		if text != c.text || atLeast != c.atLeast || atMost != c.atMost {
			t.Errorf("%s: got %s, %s, %s; want %s, %s, %s", c.name, text, atLeast, atMost, c.text, c.atLeast, c.atMost)
		}
	}
}

func TestMedian(t *testing.T) {
	for want, values := range map[float64][]float64{7: {7}, 3: {100, 1, 3}, 2.5: {3, 100, 1, 2}} {
		if got := median(values); got != want {
			t.Errorf("the median of %v is %v, want %v", values, got, want)
		}
	}
}

func TestNumbersInTables(t *testing.T) {
	for _, c := range [][2]string{
		{seconds(0.002346), "2.35 ms"},
		{seconds(0.25), "250 ms"},
		{seconds(12.34), "12.3 s"},
		{megabytes(9_999_000), "10.0 MB"},
		{count(999), "999"},
		{count(1_002_030), "1,002,030"},
	} {
		if c[0] != c[1] {
			t.Errorf("got %s, want %s", c[0], c[1])
		}
	}
}

func timed(name string, wall time.Duration, stopped bool) *job {
	return &job{name: name, samples: []sample{{Wall: wall, Stopped: stopped}}}
}

func TestTable(t *testing.T) {
	var b bench
	own := timed("lccc", 2*time.Second, false)
	b.faster(timeAgainst("a", own, timed("cbc", time.Minute, true)), 20)
	b.atMost(timeAgainst("b", own, timed("glpsol", time.Second, false)), 1.25)
	want := `| what | lccc | against | which takes | ratio | target |
|---|---|---|---|---|---|
| a | 2.00 s | cbc | at least 60.0 s | at least 30.0× faster | at least 20× |
| b | 2.00 s | glpsol | 1.00 s | 2.00× as much | at most 1.25× |
`
	if got := markdown(b.rows); got != want {
		t.Errorf("got\n%swant\n%s", got, want)
	}
	if b.met != 1 || !slices.Equal(b.unmet, []string{"short: b, against glpsol"}) {
		t.Errorf("%d targets are met, and not %q", b.met, b.unmet)
	}
}

func TestTheFastestPeerAndTheWorstRow(t *testing.T) {
	own, missing := timed("lccc", time.Second, false), &job{name: "missing", absent: skipped}
	slow, quick, stopped := timed("slow", 9*time.Second, false), timed("quick", 3*time.Second, false), timed("stopped", time.Minute, true)
	if got := fastest([]*job{missing, stopped, quick, slow, missing}); got != quick {
		t.Errorf("the fastest is %s", got.name)
	}
	rows := []comparison{timeAgainst("", own, slow), timeAgainst("", own, quick), timeAgainst("", own, stopped)}
	if got := worst(rows).against; got != "quick" {
		t.Errorf("the worst is against %s", got)
	}
	if got := worst(append(rows, timeAgainst("", own, missing))).against; got != "missing" {
		t.Errorf("the row against %s hides one that was not measured", got)
	}
}
