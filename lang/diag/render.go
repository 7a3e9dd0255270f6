package diag

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/rivo/uniseg"
)

const (
	maxShown = 50 // diagnostics; the rest are counted

	// A line of more than longLine bytes is cut to some context on each side
	// of the span, and to the start of a long span.
	longLine    = 160
	contextSize = 50
	longSpan    = 60
)

// Select Graphic Rendition codes.
const (
	bold   = "1"
	faint  = "2"
	red    = "1;31"
	green  = "1;32"
	yellow = "1;33"
	cyan   = "1;36"
)

// Error returns the diagnostics as they are shown on a plain terminal.
func (l List) Error() string { return strings.TrimSuffix(l.Render(false), "\n") }

// Render shows each diagnostic with its line and a caret, then its notes and
// its hint. Of a long list it shows the first, errors before warnings, and
// counts the rest.
func (l List) Render(colour bool) string {
	p := printer{colour: colour}
	shown, errors, warnings := l.firstFew()
	for _, d := range shown {
		p.diagnostic(d)
	}
	if errors+warnings > 0 {
		fmt.Fprintf(&p.out, "lccc: %s not shown\n", countHidden(errors, warnings))
	}
	return p.out.String()
}

// firstFew picks what is shown, so that no warning crowds out an error, and
// counts what is not.
func (l List) firstFew() (shown List, errors, warnings int) {
	room := map[bool]int{true: maxShown, false: maxShown}
	for _, d := range l {
		if d.Severity == Error {
			room[false]--
		}
	}
	for _, d := range l {
		switch isError := d.Severity == Error; {
		case room[isError] > 0:
			room[isError]--
			shown = append(shown, d)
		case isError:
			errors++
		default:
			warnings++
		}
	}
	return shown, errors, warnings
}

func countHidden(errors, warnings int) string {
	more := func(n int, what Severity) string {
		if n == 1 {
			return "1 more " + string(what)
		}
		return fmt.Sprintf("%d more %ss", n, what)
	}
	switch {
	case warnings == 0:
		return more(errors, Error)
	case errors == 0:
		return more(warnings, Warning)
	}
	return more(errors, Error) + " and " + more(warnings, Warning)
}

type printer struct {
	out    strings.Builder
	colour bool
}

func (p *printer) diagnostic(d *Diagnostic) {
	style := red
	if d.Severity == Warning {
		style = yellow
	}
	p.message(d.Span, string(d.Severity), style, d.Message)
	for _, note := range d.Notes {
		p.message(note.Span, "note", cyan, note.Message)
	}
	if d.Hint != "" {
		fmt.Fprintf(&p.out, "%s %s\n", p.paint(green, "hint:"), harmlessLines(d.Hint))
	}
}

func (p *printer) message(span Span, label, style, text string) {
	place := "lccc"
	if span.Source != nil {
		place = harmless(span.String())
	}
	fmt.Fprintf(&p.out, "%s %s %s\n", p.paint(bold, place+":"), p.paint(style, label+":"), harmlessLines(text))
	if span.Source != nil && span.Source.Text != "" {
		p.excerpt(span, style)
	}
}

func (p *printer) excerpt(span Span, style string) {
	line, _ := span.Position()
	before, marked, after := cutLine(span)
	before, marked, after = harmless(before), harmless(marked), harmless(after)
	number := fmt.Sprintf("%4d", line)
	text := strings.TrimRight(" "+before+marked+after, " ")
	fmt.Fprintf(&p.out, "%s%s\n", p.paint(faint, number+" |"), text)

	gutter := strings.Repeat(" ", len(number)) + " |"
	carets := strings.Repeat("^", max(1, uniseg.StringWidth(marked)))
	fmt.Fprintf(&p.out, "%s %*s%s\n", p.paint(faint, gutter), uniseg.StringWidth(before), "", p.paint(style, carets))
}

func (p *printer) paint(style, text string) string {
	if !p.colour {
		return text
	}
	return "\x1b[" + style + "m" + text + "\x1b[0m"
}

// cutLine returns the span's first line in three parts.
func cutLine(span Span) (before, marked, after string) {
	text, start := span.Source.Text, span.Source.clamp(span.Start)
	before = text[strings.LastIndexByte(text[:start], '\n')+1 : start]
	rest, _, _ := strings.Cut(text[start:], "\n")
	rest = strings.TrimSuffix(rest, "\r")
	size := min(max(span.End-start, 0), len(rest))
	marked, after = rest[:size], rest[size:]
	switch {
	case len(before)+len(rest) <= longLine:
		return before, marked, after
	case len(marked) > longSpan:
		return tail(before, contextSize), head(marked, longSpan), ""
	}
	return tail(before, contextSize), marked, head(after, contextSize)
}

func head(text string, size int) string {
	for size < len(text) && !utf8.RuneStart(text[size]) {
		size++
	}
	if size >= len(text) {
		return text
	}
	return text[:size] + "..."
}

func tail(text string, size int) string {
	start := len(text) - size
	for start > 0 && !utf8.RuneStart(text[start]) {
		start--
	}
	if start <= 0 {
		return text
	}
	return "..." + text[start:]
}

// harmless expands tabs, and replaces what a terminal would obey or hide.
func harmless(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.In(r, unicode.Cc, unicode.Cf, unicode.Zl, unicode.Zp) {
			return utf8.RuneError
		}
		return r
	}, strings.ReplaceAll(text, "\t", "    "))
}

// harmlessLines keeps a message's own line breaks, indented so that no line
// of it can pass for another diagnostic.
func harmlessLines(text string) string {
	lines := strings.Split(text, "\n")
	for i, line := range lines {
		lines[i] = harmless(line)
	}
	return strings.Join(lines, "\n  ")
}
