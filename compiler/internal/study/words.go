package study

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"lccc/compiler/internal/study/eval"
	"lccc/compiler/internal/study/script"
	"lccc/lang"
	"lccc/lang/diag"
)

// word is a name in an attribute, with its place.
type word struct {
	text string
	span diag.Span
}

// entries returns the members of a list, or else the value by itself, with
// params and settled choices followed up to a name that is known.
func (c *checker) entries(b script.Bound, known func(string) bool) []script.Bound {
	b = c.settle(b, known)
	list, ok := b.Expr.(*lang.List)
	if !ok {
		return []script.Bound{b}
	}
	var all []script.Bound
	for _, item := range list.Items {
		all = append(all, c.settle(script.Bound{Expr: item, Scope: b.Scope}, known))
	}
	return all
}

// settle follows params, and the choices whose conditions are settled.
func (c *checker) settle(b script.Bound, known func(string) bool) script.Bound {
	return c.settleIn(b, known, eval.Context{})
}

func (c *checker) settleIn(b script.Bound, known func(string) bool, context eval.Context) script.Bound {
	for range eval.MaxParamDepth {
		b = c.Resolve(b, known)
		choice, ok := b.Expr.(*lang.If)
		if !ok {
			break
		}
		condition := c.Eval(script.Bound{Expr: choice.Condition, Scope: b.Scope}, context)
		holds, single := condition.Constant()
		switch {
		case condition.Type == eval.Bad:
			return script.Bound{}
		case condition.Type != eval.Condition || !single:
			return b
		case holds != 0:
			b.Expr = choice.Then
		default:
			b.Expr = choice.Else
		}
	}
	return b
}

// words reads an attribute that names things. A name that is known is taken
// for itself even if a param has it too.
func (r *reader) words(name string, known func(string) bool) []word {
	b, spec := r.bound(name)
	if b.Expr == nil {
		return nil
	}
	var all []word
	for _, entry := range r.entries(b, known) {
		switch expr := entry.Expr.(type) {
		case *lang.Name:
			all = append(all, word{entry.Scope.Global(expr.Text), expr.Span()})
		case *lang.String:
			all = append(all, word{expr.Value, expr.Span()})
		case nil:
			r.failed = true
		default:
			r.failed = true
			r.Fail(expr.Span(), name+" takes a name, and this is not one")
		}
	}
	if len(all) == 0 && !r.failed {
		r.fail(name, name+" names nothing")
	}
	if spec.Fixed && !r.failed {
		texts := make([]string, len(all))
		for i, w := range all {
			texts[i] = w.text
		}
		r.keep(name, strings.Join(slices.Sorted(slices.Values(texts)), " "))
	}
	return all
}

// word reads an attribute that names one thing, or returns "".
func (r *reader) word(name string, known func(string) bool) string {
	words := r.words(name, known)
	if len(words) > 1 {
		r.fail(name, name+" takes one name, not a list")
	}
	if len(words) != 1 {
		return ""
	}
	return words[0].text
}

// noSuch reports a name that nothing of its kind has.
func (r *reader) noSuch(kind string, w word, names func() []string) *diag.Diagnostic {
	r.failed = true
	if r.mayLack(w.text) {
		return &diag.Diagnostic{}
	}
	known := r.Candidates(names)
	hint := "there is: " + strings.Join(known, ", ")
	if len(known) == 0 || len(known) > 12 {
		hint = "declare it: " + kind + " " + w.text + " …"
	}
	return r.Fail(w.span, "there is no "+kind+" called "+w.text).WithHint(cmp.Or(script.DidYouMean(w.text, known), hint))
}

func (c *checker) isTariff(name string) bool { return c.tariffs[name] != nil }

func (c *checker) tariffNames() []string { return slices.Sorted(maps.Keys(c.tariffs)) }

// offering returns a context in which some words have values. These words are
// not reserved: a param of the same name wins.
func offering(words map[string]eval.Value, rest eval.Context) eval.Context {
	context := rest
	context.Lookup = func(name *lang.Name, scope *script.Scope) (eval.Value, bool) {
		if v, ok := words[name.Text]; ok && scope.Params[name.Text] == nil {
			return v, true
		}
		if rest.Lookup == nil {
			return eval.Value{}, false
		}
		return rest.Lookup(name, scope)
	}
	context.Words = func() []string {
		all := slices.Sorted(maps.Keys(words))
		if rest.Words != nil {
			all = append(all, rest.Words()...)
		}
		return all
	}
	return context
}

// warnOfHiddenWords points out where a param, or else a declaration that
// declared finds, is taken in place of a word of the language.
func (c *checker) warnOfHiddenWords(b script.Bound, words []string, declared func(string) *script.Item) {
	lang.Inspect(b.Expr, func(node lang.Node) bool {
		name, ok := node.(*lang.Name)
		if !ok || !slices.Contains(words, name.Text) {
			return true
		}
		var title string
		var place diag.Span
		if p := b.Scope.Params[name.Text]; p != nil {
			title, place = "param "+name.Text, p.Name.Span()
		} else if declared != nil && declared(name.Text) != nil {
			title, place = declared(name.Text).Title(), declared(name.Text).Span
		} else {
			return true
		}
		c.problems.AddWarning(name.Span(), name.Text+" is the script's own "+title+" here, and not the word of the language").
			WithNote(place, "it is declared here").WithHint("give it another name, so that it is clear which is meant")
		return true
	})
}
