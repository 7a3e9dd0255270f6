// Package progress keeps one line of a terminal up to date during long work.
package progress

import (
	"fmt"
	"io"
	"math"
	"strings"
	"sync"
	"time"

	"lccc/compiler/model"
)

// Work shorter than patience shows nothing, and then the line changes at most
// once an interval.
const (
	patience = 300 * time.Millisecond
	interval = 100 * time.Millisecond
)

// Line is the progress line. It is safe for concurrent use.
type Line struct {
	w     io.Writer // nil off a terminal
	start time.Time

	mutex sync.Mutex
	next  time.Time
	width int // of what is shown
}

// New returns a line that shows nothing unless w is a terminal.
func New(w io.Writer, terminal bool) *Line {
	l := &Line{start: time.Now()}
	if l.next = l.start.Add(patience); terminal {
		l.w = w
	}
	return l
}

// Solving shows the state of a solve.
func (l *Line) Solving(p model.Progress) {
	l.show(func(elapsed time.Duration) string {
		figure := func(format string, x float64) string {
			if math.IsInf(x, 0) {
				return "-"
			}
			return fmt.Sprintf(format, x)
		}
		return fmt.Sprintf("best %s  bound %s  gap %s  %.1f s",
			figure("%.8g", p.Best), figure("%.8g", p.Bound), figure("%.3g%%", 100*model.Gap(p.Best, p.Bound)), elapsed.Seconds())
	})
}

// Counting shows how many of some points are done. A total of 0 is unknown.
func (l *Line) Counting(done, total int) {
	l.show(func(elapsed time.Duration) string {
		if total == 0 || done == 0 {
			return fmt.Sprintf("%d done  %.0f s", done, elapsed.Seconds())
		}
		const width = 30
		filled, left := width*min(done, total)/total, elapsed.Seconds()*float64(total-done)/float64(done)
		return fmt.Sprintf("[%s%s] %d/%d  %.0f s left", strings.Repeat("#", filled), strings.Repeat(".", width-filled), done, total, left)
	})
}

func (l *Line) show(text func(elapsed time.Duration) string) {
	if l.w == nil {
		return
	}
	l.mutex.Lock()
	defer l.mutex.Unlock()
	if now := time.Now(); now.After(l.next) {
		l.next = now.Add(interval)
		l.replace(text(now.Sub(l.start)))
	}
}

// Clear wipes the line, so that something else can be written.
func (l *Line) Clear() {
	l.mutex.Lock()
	defer l.mutex.Unlock()
	if l.width > 0 {
		l.replace("")
	}
}

func (l *Line) replace(text string) {
	_, _ = fmt.Fprintf(l.w, "\r%-*s\r", l.width, text) // progress is not worth failing for
	l.width = len(text)
}
