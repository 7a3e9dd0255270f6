package lang

import (
	"slices"

	"lccc/lang/diag"
)

// Span returns the whole of the script.
func (f *File) Span() diag.Span { return diag.Span{Source: f.Source, End: len(f.Source.Text)} }

// Inspect calls visit for node and, if that returns true, inspects each of
// its children, in the order of the text.
func Inspect(node Node, visit func(Node) bool) {
	if node != nil && visit(node) {
		eachChild(node, func(child Node) { Inspect(child, visit) })
	}
}

func eachChild(node Node, visit func(Node)) {
	switch n := node.(type) {
	case *File:
		each(visit, n.Decls...)
	case *Item:
		each(visit, n.Kind, n.Name)
		each(visit, n.members()...)
	case *Attr:
		each[Expr](visit, n.Name, n.Value)
	case *Param:
		each[Expr](visit, n.Name, n.Value)
	case *Use:
		visit(n.Path)
		each(visit, n.As)
		each(visit, n.For)
		each(visit, n.With...)
	case *Require:
		each(visit, n.Condition, n.When)
	case *Date:
		visit(n.Month)
	case *Range:
		each(visit, n.From, n.To)
	case *List:
		each(visit, n.Items...)
	case *Call:
		visit(n.Func)
		each(visit, n.Args...)
		each(visit, n.Named...)
	case *Paren:
		visit(n.X)
	case *WithUnit:
		each[Expr](visit, n.X, n.Unit)
	case *Unary:
		visit(n.X)
	case *Binary:
		each(visit, n.X, n.Y)
	case *If:
		each(visit, n.Then, n.Condition, n.Else)
	}
}

// members returns an item's attributes and params, in the order of the text.
func (item *Item) members() []Node {
	var members []Node
	add := func(member Node) { members = append(members, member) }
	each(add, item.Attrs...)
	each(add, item.With...)
	slices.SortFunc(members, func(a, b Node) int { return a.Span().Start - b.Span().Start })
	return members
}

// each visits the nodes that are not nil.
func each[N interface {
	Node
	comparable
}](visit func(Node), nodes ...N) {
	var none N
	for _, node := range nodes {
		if node != none {
			visit(node)
		}
	}
}

func (a *At) setSource(src *diag.Source) { a.Place.Source = src }

func (b *Binary) setSource(src *diag.Source) { b.Place.Source, b.OpSpan.Source = src, src }

// attach points a new tree's spans at their source, which the grammar does not
// know. It gives up, and returns false, on a tree of more than the given depth.
func attach(node Node, src *diag.Source, depth int) bool {
	if placed, ok := node.(interface{ setSource(*diag.Source) }); ok {
		placed.setSource(src)
	}
	ok := depth > 0
	eachChild(node, func(child Node) { ok = ok && attach(child, src, depth-1) })
	return ok
}
