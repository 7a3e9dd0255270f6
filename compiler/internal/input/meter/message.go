package meter

import (
	"fmt"
	"strings"

	"lccc/compiler/internal/figure"
	"lccc/compiler/internal/input/table"
)

// count writes "1 row" and "8,760 rows".
func count(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return figure.Rough(float64(n)) + " " + noun
}

// duration writes minutes in the largest unit that keeps them whole.
func duration(minutes int32) string {
	switch {
	case minutes%day == 0:
		return count(int(minutes/day), "day")
	case minutes%hour == 0:
		return count(int(minutes/hour), "hour")
	case minutes > hour:
		return count(int(minutes/hour), "hour") + " " + count(int(minutes%hour), "minute")
	}
	return count(int(minutes), "minute")
}

// quoteAll lists names for a message.
func quoteAll(names []string) string {
	const most = 20
	var quoted []string
	for _, name := range names[:min(len(names), most)] {
		quoted = append(quoted, table.Quote(name))
	}
	if len(names) > most {
		quoted = append(quoted, fmt.Sprintf("and %d more", len(names)-most))
	}
	return strings.Join(quoted, ", ")
}
