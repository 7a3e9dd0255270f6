package lang

import (
	"slices"
	"strings"

	"github.com/rivo/uniseg"
)

// A cellWriter sets one attribute, or one declaration that has none, and keeps
// the line breaks in it.
type cellWriter struct {
	*formatter
	label  string
	values []Expr // only the tree can tell "cost -x" from "a - x", and "max (2)" from a call

	text      strings.Builder // of the present line
	offset    int             // the column at which text starts
	width     int             // of text
	base      int             // the indent of the line that the cell starts on
	hang      int             // the column at which the value starts
	open      []bracket
	prev      token
	afterSign bool
	broken    bool // a line has ended since prev
}

// A bracket knows where its continuation lines and its closer go.
type bracket struct{ inside, closer int }

func (w *cellWriter) token(t token) {
	switch {
	case t.kind == tBreak:
		w.flush()
		w.broken = true
	case t.kind == tComment && w.broken:
		w.newLine(w.continuation(t)).comment = t.text
	case t.kind == tComment:
		w.line().comment = t.text
	default:
		w.code(t)
	}
}

func (w *cellWriter) startsValue(t token) bool {
	return slices.ContainsFunc(w.values, func(x Expr) bool { return x != nil && x.Span().Start == t.start })
}

func (w *cellWriter) code(t token) {
	if w.broken {
		w.offset, w.broken = w.newLine(w.continuation(t)).indent, false
	} else if w.prev.kind != tEnd && w.spaceBefore(t) {
		w.write(" ")
	}
	if w.hang == 0 && (w.startsValue(t) || w.prev.is("=", "with")) {
		w.hang = w.offset + w.width
	}
	w.write(spelling(t))
	if t.opens() {
		w.open = append(w.open, w.newBracket())
	} else if t.closes() {
		w.open = w.open[:len(w.open)-1]
	}
	w.afterSign = t.is("+", "-") && (w.startsValue(t) || !w.prev.endsValue())
	w.prev = t
}

// newBracket lines a bracket's contents up behind it or, if it ends its line,
// indents them by a step.
func (w *cellWriter) newBracket() bracket {
	if next := w.tokens.at(w.next + 1); next.kind == tBreak || next.kind == tComment {
		indent := w.line().indent
		return bracket{within(indent + indentStep), indent}
	}
	column := w.offset + w.width
	return bracket{within(column), within(column - 1)}
}

// continuation returns the indent of a further line, which starts with t.
func (w *cellWriter) continuation(t token) int {
	switch {
	case t.closes():
		return w.open[len(w.open)-1].closer
	case len(w.open) > 0:
		return w.open[len(w.open)-1].inside
	case w.hang > 0:
		return within(w.hang)
	}
	return w.base + indentStep
}

// within keeps a continuation line from starting far out to the right.
func within(column int) int {
	const furthest = 80
	return min(column, furthest)
}

func (w *cellWriter) spaceBefore(t token) bool {
	prev := w.prev
	switch {
	case w.startsValue(t):
		return true
	case w.afterSign || prev.opens() || t.closes() || t.is(",", "..") || prev.is(".."):
		return false
	case t.is("(") && prev.isName():
		return false
	case t.kind == tUnit:
		return t.text[0] != '/'
	case t.is("*", "/", "^"):
		return !w.isTight(w.next)
	case prev.is("*", "/", "^"):
		return !w.isTight(w.next - 1)
	}
	return true
}

// isTight reports whether the "*", "/" or "^" at i goes without spaces. It
// keeps them where it would run into a unit, or make one.
func (w *cellWriter) isTight(i int) bool {
	before, after := w.tokens.at(i-1), w.tokens.at(i+1)
	makesUnit := w.tokens[i].is("/") && before.takesUnit() && w.vocabulary.isPeriod(after.word())
	return before.kind != tUnit && !makesUnit
}

func spelling(t token) string {
	if t.kind == tString {
		return `"` + unquote(t.text) + `"`
	}
	if digits, ok := strings.CutSuffix(t.text, "%"); ok && t.kind == tNumber {
		return strings.TrimRightFunc(digits, isSpace) + "%"
	}
	return t.plain()
}

func (w *cellWriter) write(text string) {
	w.text.WriteString(text)
	w.width += uniseg.StringWidth(text)
}

func (w *cellWriter) flush() {
	if w.text.Len() > 0 {
		w.line().add(w.label, w.text.String())
	}
	w.text.Reset()
	w.width = 0
}
