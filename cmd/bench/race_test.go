package main

import (
	"os"
	"runtime"
	"strings"
	"testing"
	"time"

	"lccc/testdata/testenv"
)

func TestMain(m *testing.M) {
	if isLauncher() {
		os.Exit(launch())
	}
	m.Run()
}

func newTestBench(t *testing.T) *bench {
	return &bench{settings: settings{limit: time.Minute, runs: 1}, ctx: t.Context(), scratch: t.TempDir()}
}

func TestPeersAreCheckedAgainstEachOther(t *testing.T) {
	testenv.Need(t, "glpsol")
	testenv.Need(t, "cbc")
	b := newTestBench(t)
	right, other := b.file("right.mps"), b.file("other.mps")
	for path, model := range map[string]string{right: freeModel, other: strings.Replace(freeModel, "need 5", "need 6", 1)} {
		if err := os.WriteFile(path, markFree([]byte(model)), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	glpsol, cbc, wrong := b.glpsolJob("--freemps", right), b.cbcJob(right), b.cbcJob(other)
	missing := b.peerJob(nil, "lccc-no-such-peer")
	b.raceToOptimum("small", missing, glpsol, cbc, wrong)

	if want := "small: cbc: its optimum is 9, not 8"; len(b.faults) != 1 || b.faults[0] != want {
		t.Errorf("the faults are %q, want %q", b.faults, want)
	}
	if wrong.time().format(seconds) != "failed" || missing.time().format(seconds) != "skipped" || len(b.skipped) != 1 {
		t.Errorf("wrong: %s; missing: %s; noted: %q", wrong.time().format(seconds), missing.time().format(seconds), b.skipped)
	}
	if len(glpsol.samples) != len(cbc.samples) || cbc.time().low <= 0 {
		t.Errorf("glpsol ran %d times and cbc %d, in %s", len(glpsol.samples), len(cbc.samples), cbc.time().format(seconds))
	}
}

func TestLimitStopsAProcessForGood(t *testing.T) {
	b := newTestBench(t)
	b.limit, b.runs = 50*time.Millisecond, 5
	j := b.peerJob(readCbc, testenv.Need(t, "sleep"), "600")
	b.race("sleeping", j)
	if len(j.samples) != 1 || !strings.HasPrefix(j.time().format(seconds), "at least ") || len(b.faults) > 0 {
		t.Errorf("%d runs of %s, with the faults %q", len(j.samples), j.time().format(seconds), b.faults)
	}
}

func TestFailedProcessIsAFault(t *testing.T) {
	b := newTestBench(t)
	j := b.peerJob(nil, testenv.Need(t, "false"))
	b.race("failing", j)
	if j.time().format(seconds) != "failed" || b.summarise() == nil {
		t.Errorf("its time is %s, with the faults %q", j.time().format(seconds), b.faults)
	}
}

func TestPeakMemoryIsTheChildsOwn(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("Windows does not tell an ended process's peak memory")
	}
	ballast := []byte(strings.Repeat("x", 100*megabyte))
	b := newTestBench(t)
	j := b.peerJob(nil, testenv.Need(t, "true"))
	if err := b.runOnce(j); err != nil {
		t.Fatal(err)
	}
	runtime.KeepAlive(ballast)
	if peak := j.memory().low; peak < 0.1*megabyte || peak > 60*megabyte {
		t.Errorf("true takes %s beside a parent of over 100 MB", j.memory().format(megabytes))
	}
}
