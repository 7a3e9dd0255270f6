package progress

import (
	"math"
	"strings"
	"testing"
	"time"

	"lccc/compiler/model"
)

func shown(terminal, late bool, work func(*Line)) string {
	var out strings.Builder
	line := New(&out, terminal)
	if line.next = time.Now().Add(time.Hour); late {
		line.next = time.Time{}
	}
	work(line)
	return out.String()
}

func TestOnlyLongWorkOnATerminalShows(t *testing.T) {
	solving := func(l *Line) { l.Solving(model.Progress{Best: 200, Bound: 190}) }
	if got := shown(true, true, solving); !strings.Contains(got, "best 200  bound 190  gap 5%") {
		t.Errorf("got %q", got)
	}
	if got := shown(false, true, solving) + shown(true, false, solving); got != "" {
		t.Errorf("got %q", got)
	}
	if got := shown(true, true, func(l *Line) { l.Solving(model.Progress{Best: math.Inf(1), Bound: 1}) }); !strings.Contains(got, "best -  bound 1  gap -") {
		t.Errorf("got %q", got)
	}
}

func TestTheBarIsWiped(t *testing.T) {
	parts := strings.Split(shown(true, true, func(l *Line) { l.Counting(1, 3); l.Clear() }), "\r")
	if !strings.HasPrefix(parts[1], "[##########....................] 1/3") || parts[3] != strings.Repeat(" ", len(parts[1])) {
		t.Errorf("got %q", parts)
	}
}
