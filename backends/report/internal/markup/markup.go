// Package markup builds HTML in which text is escaped unless it is marked as
// HTML already, so that no caller can forget to.
package markup

import (
	"fmt"
	"html"
	"strings"
	"unicode"
)

// HTML is markup in which all that a user wrote is escaped.
type HTML string

// Builder gathers HTML.
type Builder struct{ out strings.Builder }

// Printf appends as fmt.Printf would, with every argument but numbers and HTML
// escaped. The result is safe in an element and in a quoted attribute.
func (b *Builder) Printf(format string, args ...any) {
	safe := make([]any, len(args))
	for i, arg := range args {
		switch arg.(type) {
		case HTML, int, float64:
			safe[i] = arg
		default:
			safe[i] = html.EscapeString(strings.Map(visible, fmt.Sprint(arg)))
		}
	}
	fmt.Fprintf(&b.out, format, safe...)
}

// visible replaces the control characters, and those that reverse the text after them.
func visible(r rune) rune {
	switch {
	case r == '\n' || r == '\t' || r == '\r':
		return r
	case unicode.IsControl(r) || unicode.Is(unicode.Bidi_Control, r):
		return unicode.ReplacementChar
	}
	return r
}

// HTML returns what was gathered.
func (b *Builder) HTML() HTML { return HTML(b.out.String()) }
