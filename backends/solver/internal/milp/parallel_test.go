package milp

import (
	"slices"
	"strings"
	"testing"
)

func TestEachDoesEveryJobOnce(t *testing.T) {
	for threads := 1; threads <= 5; threads++ {
		done := make([]int, 4)
		Each(threads, len(done), func(k int) { done[k]++ })
		if !slices.Equal(done, []int{1, 1, 1, 1}) {
			t.Errorf("with %d threads the jobs were done %v times", threads, done)
		}
	}
}

func TestEachHandsAPanicToItsCaller(t *testing.T) {
	defer func() {
		if text, _ := recover().(string); !strings.HasPrefix(text, "broken") {
			t.Errorf("the caller got %q", text)
		}
	}()
	Each(4, 100, func(int) { panic("broken") })
}
