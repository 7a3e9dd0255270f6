package diag

import "strings"

// Error returns the diagnostics as they are shown on a plain terminal.
func (l List) Error() string { return strings.TrimSuffix(l.Render(false), "\n") }

// Render shows each diagnostic with its line and a caret.
func (l List) Render(colour bool) string {
	var out strings.Builder
	for _, d := range l {
		out.WriteString(d.Span.String() + ": " + string(d.Severity) + ": " + d.Message + "\n")
	}
	return out.String()
}
