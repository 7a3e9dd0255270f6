// Package lang turns .lcc text into a syntax tree, and back. It knows the
// shape of declarations and expressions but nothing of buildings: the kinds
// and units come from a Vocabulary.
package lang

import "lccc/lang/diag"

// Vocabulary is what the parser must know of the words that it reads.
type Vocabulary struct {
	Kinds    []string          // words that start a declaration, besides param, use and require
	Nameless []string          // the kinds that take no name
	Setters  []string          // the kinds that may end in "with PARAM = EXPR, …"
	Flags    []string          // attributes that take no value
	IsUnit   func(string) bool // whether a word is a unit by itself: "kWh", "SEK", "°C"
	Periods  []string          // words that are units only after a slash: "month"

	// Yielding lists the kinds and units that came after scripts could use the
	// same words as names. Where both readings are possible, the name wins.
	Yielding []string
	// Params are declared outside the source, as for a value on the command line.
	Params []string

	// Attributes holds the attributes of all kinds. It may be left out: it
	// never decides what parses, but makes some errors more exact.
	Attributes []string
}

// File is a parsed script.
type File struct {
	Source *diag.Source
	Decls  []Decl
}

// Node is any part of the tree.
type Node interface {
	Span() diag.Span
}

// At is the place of a node in its source.
type At struct{ Place diag.Span }

// Span returns the text that the node covers.
func (a At) Span() diag.Span { return a.Place }

// Decl is one of *Item, *Param, *Use, *Require and *Broken.
type Decl interface {
	Node
	decl()
}

// Item is "KIND NAME attribute value …". Its kind is any word: whether there
// is such a kind is for the caller to say.
type Item struct {
	At
	Kind  *Name
	Name  *Name // nil for a nameless kind
	Attrs []*Attr
	With  []*Param // after "with", for a kind that sets params
}

// Attr is an attribute with its value, which is nil for a flag.
type Attr struct {
	At
	Name  *Name
	Value Expr
}

// Param is "param NAME = EXPR", or one "NAME = EXPR" after "with" or in a Call.
type Param struct {
	At
	Name  *Name
	Value Expr
}

// Use is `use "PATH" [as NAME | for TABLE] [with PARAM = EXPR, …]`.
type Use struct {
	At
	Path *String
	As   *Name   // or nil
	For  *String // or nil
	With []*Param
}

// Require is "require CONDITION [when CONDITION]".
type Require struct {
	At
	Condition Expr
	When      Expr // or nil
}

// Broken is a declaration with a syntax error. It keeps the first word and
// the name, where they could be read, so that uses of the name raise no
// further errors.
type Broken struct {
	At
	Kind, Name string
}

func (*Item) decl()    {}
func (*Param) decl()   {}
func (*Use) decl()     {}
func (*Require) decl() {}
func (*Broken) decl()  {}

// Expr is an expression: one of the types below.
type Expr interface {
	Node
	expr()
}

// Number is a literal. For "5%", Value is 0.05 and Percent is set.
type Number struct {
	At
	Value   float64
	Percent bool
}

// String is a quoted text.
type String struct {
	At
	Value string
}

// Name is a word. In an expression it may also be "W4@east", "school.hp.Q" or
// "board@wall:0.1", which are kept whole in Text.
type Name struct {
	At
	Text string
}

// Clock is a time of day, "06:00", up to "24:00".
type Clock struct {
	At
	Minutes int // since midnight
}

// Date is a word and a whole number, "dec 24". It occurs only after "in".
type Date struct {
	At
	Month *Name
	Day   int
}

// Range is "FROM..TO". It occurs only after "in", alone or in a list.
type Range struct {
	At
	From, To Expr
}

// List is "[a, b]".
type List struct {
	At
	Items []Expr
}

// Call is "name(a, b, option = c)".
type Call struct {
	At
	Func  *Name
	Args  []Expr
	Named []*Param // the arguments that have a name, which come last
}

// Paren is "(X)".
type Paren struct {
	At
	X Expr
}

// WithUnit is a number, list, call or bracket followed by a unit, such as
// "SEK/kWh" or "/month".
type WithUnit struct {
	At
	X    Expr
	Unit *Name
}

// Unary is "-X", "+X" or "not X".
type Unary struct {
	At
	Op string
	X  Expr
}

// Binary is "X Op Y" for + - * / ^ < <= > >= == != and or in.
type Binary struct {
	At
	Op     string
	OpSpan diag.Span
	X, Y   Expr
}

// If is "Then if Condition else Else".
type If struct {
	At
	Then, Condition, Else Expr
}

func (*Number) expr()   {}
func (*String) expr()   {}
func (*Name) expr()     {}
func (*Clock) expr()    {}
func (*Date) expr()     {}
func (*Range) expr()    {}
func (*List) expr()     {}
func (*Call) expr()     {}
func (*Paren) expr()    {}
func (*WithUnit) expr() {}
func (*Unary) expr()    {}
func (*Binary) expr()   {}
func (*If) expr()       {}
