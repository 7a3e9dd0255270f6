package lang

import (
	"strings"

	"lccc/lang/diag"
)

// Format lays a script out in the canonical way. It changes only spaces, line
// ends, semicolons and the spelling of typographic signs, so every comment
// stays and the tree is the same. A script with syntax errors is returned as it
// is, with them.
//
// The tokens are first set into lines of cells, and the cells then into columns.
func Format(src *diag.Source, v *Vocabulary) (string, diag.List) {
	s, refusal := newScript(src, v)
	if refusal != nil {
		return src.Text, refusal
	}
	p := parser{script: s}
	file := p.file()
	if p.problems.HasErrors() {
		return src.Text, p.problems
	}
	f := formatter{script: s}
	for _, decl := range file.Decls {
		f.declaration(decl)
	}
	f.between(len(src.Text), 0)
	return layOut(f.lines), p.problems
}

const indentStep = 2

type formatter struct {
	*script
	next  int // token
	lines []*line
}

func (f *formatter) line() *line { return f.lines[len(f.lines)-1] }

func (f *formatter) newLine(indent int) *line {
	f.lines = append(f.lines, &line{indent: indent})
	return f.line()
}

// between sets the comments and breaks from here to the next declaration,
// attribute or brace. It reports whether a blank line comes last.
func (f *formatter) between(end, indent int) (blank bool) {
	lineEnds := 0
	for ; f.next < len(f.tokens) && f.tokens[f.next].start < end; f.next++ {
		switch t := f.tokens[f.next]; {
		case t.text == "\n":
			lineEnds++
		case t.kind == tComment && lineEnds == 0 && len(f.lines) > 0:
			f.line().comment = t.text
		case t.kind == tComment:
			l := f.newLine(indent)
			l.comment, l.spaced, lineEnds = t.text, lineEnds > 1, 0
		}
	}
	return lineEnds > 1
}

// startLine starts the line of a declaration, or of an attribute in braces.
func (f *formatter) startLine(node Node, indent int) {
	blank := f.between(node.Span().Start, indent)
	f.newLine(indent).spaced = blank
}

func (f *formatter) declaration(decl Decl) {
	f.startLine(decl, 0)
	item, ok := decl.(*Item)
	if !ok {
		f.cell(decl, decl.Span().End)
		return
	}
	head := item.Kind
	if item.Name != nil {
		head = item.Name
	}
	f.cell(item, head.Place.End)
	if strings.HasSuffix(item.Place.Text(), "}") {
		f.braces(item)
		return
	}
	first := f.line()
	for _, attr := range f.cellsOf(item) {
		f.cell(attr, attr.Place.End)
	}
	if first == f.line() {
		first.kind = item.Kind.Text
	}
}

// cellsOf returns an item's attributes, among which a "with" and its params count as one.
func (f *formatter) cellsOf(item *Item) []*Attr {
	var attrs []*Attr
	for _, member := range item.members() {
		if attr, ok := member.(*Attr); ok {
			attrs = append(attrs, attr)
			continue
		}
		if before := f.tokens[f.lastCode(f.tokens.indexAt(member.Span().Start))]; before.is("with") {
			attrs = append(attrs, &Attr{At: before.at(), Name: newName(before)})
		}
		attrs[len(attrs)-1].Place.End = member.Span().End
	}
	return attrs
}

// braces sets one attribute a line, also those written before the brace.
func (f *formatter) braces(item *Item) {
	f.line().openBraces()
	for _, attr := range f.cellsOf(item) {
		f.startLine(attr, indentStep)
		f.cell(attr, attr.Place.End)
	}
	f.between(item.Place.End, indentStep)
	f.newLine(0).add("", "}")
}

// cell sets the tokens of a node, which ends at the given offset.
func (f *formatter) cell(node Node, end int) {
	w := cellWriter{formatter: f, base: f.line().indent, offset: f.line().nextColumn()}
	switch n := node.(type) {
	case *Attr:
		w.label, w.values = n.Name.Text, []Expr{n.Value}
	case *Require:
		w.values = []Expr{n.Condition, n.When}
	}
	for ; f.next < len(f.tokens) && f.tokens[f.next].start < end; f.next++ {
		w.token(f.tokens[f.next])
	}
	w.flush()
}
