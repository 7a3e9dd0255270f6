package report

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"lccc/compiler/plan"
)

// A timing is the two halves of the words for an asset in a plan.
type timing struct{ what, when string }

// timed names the assets of a plan in the order of their years, and says when
// they come and go: "heat pump in 2030".
func (n *namer) timed(chosen []string, years, retired map[string]int) []string {
	if len(years) > 0 {
		chosen = slices.SortedStableFunc(slices.Values(chosen), func(a, b string) int { return cmp.Compare(years[a], years[b]) })
	}
	return mapped(chosen, func(name string) string {
		t := timing{what: n.asset(name)}
		if year, staged := years[name]; staged && !isThereToday(n.assets[name]) {
			t.when = "in " + yearName(year)
		}
		if year, goes := retired[name]; goes {
			t.when = sentences(t.when, "until "+yearName(year))
		}
		words := sentences(t.what, t.when)
		n.timings[words] = t
		return words
	})
}

// change says how one plan differs from another, or nothing if it does not.
// Both are lists that timed has returned.
func (n *namer) change(from, to []string) string {
	var added, moved []string
	dropped := without(from, to)
	for _, words := range without(to, from) {
		now := n.timings[words]
		i := slices.IndexFunc(dropped, func(other string) bool { return n.timings[other].what == now.what })
		if i < 0 {
			added = append(added, words)
			continue
		}
		const stays = "to the end"
		moved = append(moved, now.what+" "+cmp.Or(now.when, stays)+", not "+cmp.Or(n.timings[dropped[i]].when, stays))
		dropped = slices.Delete(dropped, i, i+1)
	}
	if how := difference(added, dropped); how != "" {
		moved = slices.Insert(moved, 0, how)
	}
	return strings.Join(moved, "; ")
}

func isThereToday(item plan.Item) bool { return item.Action == plan.Keep || item.Action == plan.Renew }

// yearName returns "2030", or "year 3" in a study that counts its years from 0.
func yearName(year int) string {
	const firstCalendarYear = 1000
	if year < firstCalendarYear {
		return "year " + strconv.Itoa(year)
	}
	return strconv.Itoa(year)
}

// yearRange returns "2030–2034", or the one year.
func yearRange(first, last int) string {
	if last <= first {
		return strconv.Itoa(first)
	}
	return strconv.Itoa(first) + "–" + strconv.Itoa(last)
}
