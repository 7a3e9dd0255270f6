package main

import "testing"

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
		{"faster of two", lesser(exactly(50), exactly(30)), "30.0×", met, short},
		{"slower one stopped", lesser(orMore(50), exactly(30)), "30.0×", met, short},
		{"both stopped before the faster", lesser(orMore(5), orMore(6)), "at least 5.00×", open, open},
		{"one of two missing", lesser(missing, exactly(3)), "3.00×", short, met},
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
		{count(-12_345), "-12,345"},
	} {
		if c[0] != c[1] {
			t.Errorf("got %s, want %s", c[0], c[1])
		}
	}
}

func TestTable(t *testing.T) {
	var b bench
	table := newTable("Title", "Study", "Target")
	table.add("fönster", b.atLeast(exactly(4), 5))
	table.add("b", b.atMost(exactly(4), 5))
	want := `### Title

| Study   | Target          |
|---------|-----------------|
| fönster | ≥ 5×: **short** |
| b       | ≤ 5×: met       |
`
	if got := table.String(); got != want {
		t.Errorf("got\n%swant\n%s", got, want)
	}
	if b.verdicts[met] != 1 || b.verdicts[short] != 1 {
		t.Errorf("the tally is %v", b.verdicts)
	}
}
