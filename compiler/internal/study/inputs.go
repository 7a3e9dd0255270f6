package study

import (
	"fmt"
	"strings"

	"lccc/compiler/internal/study/kinds"
	"lccc/compiler/internal/study/script"
	"lccc/lang"
	"lccc/lang/diag"
)

// Input is a value that the script states or a setting gives.
type Input struct {
	Name   string
	Target script.Target
	Text   string // as written, or how its data file was understood
	Span   diag.Span
}

// Inputs lists the params that can be set, and then every stated attribute.
func (s *Study) Inputs() []Input {
	var all []Input
	summaries := map[string]string{}
	for _, data := range s.Data {
		summaries[data.Name] = data.Summary
	}
	add := func(name string, target script.Target, written script.Bound, span diag.Span) {
		if set, ok := s.Settings.Values[target]; ok {
			written = set
		}
		text := "yes"
		if written.Expr != nil {
			span = written.Expr.Span()
			text = oneLine(span.Text()) + s.impliedUnit(target.Spec, written.Expr)
		}
		if summary, ok := summaries[name]; ok {
			text = summary
		} else if written.Scope == nil || name == "" {
			return
		}
		all = append(all, Input{name, target, text, span})
	}
	for _, p := range s.Script.Params {
		add(s.Script.ParamPath(p), script.Target{Param: p}, p.Value, p.Name.Span())
	}
	for _, item := range s.Script.Items {
		for i := range item.Kind.Attributes {
			spec := &item.Kind.Attributes[i]
			attr := item.Attr(spec.Name)
			if attr == nil {
				attr = &script.Attr{Span: item.Span}
			}
			add(item.Path(spec.Name), script.Target{Item: item, Spec: spec}, attr.Value, attr.Span)
		}
	}
	return all
}

// impliedUnit returns the unit of a value that is a bare number or list.
func (s *Study) impliedUnit(spec *kinds.Attribute, value lang.Expr) string {
	bare := spec != nil && spec.Unit != ""
	lang.Inspect(value, func(node lang.Node) bool {
		switch node := node.(type) {
		case *lang.Number:
			bare = bare && !node.Percent
		case *lang.List, *lang.Unary:
		default:
			bare = false
		}
		return bare
	})
	if !bare {
		return ""
	}
	return " " + spec.UnitIn(s.Currency)
}

// oneLine joins the lines of an expression, without their comments.
func oneLine(text string) string {
	if !strings.Contains(text, "\n") {
		return text
	}
	var words []string
	for line := range strings.Lines(text) {
		code, _, _ := strings.Cut(line, "#")
		words = append(words, strings.Fields(code)...)
	}
	return strings.Join(words, " ")
}

// Source names the line that the input is on, or the flag that set it.
func (in Input) Source() string {
	if strings.HasPrefix(in.Span.Source.Name, "--") {
		return in.Span.Source.Name
	}
	line, _ := in.Span.Position()
	return fmt.Sprintf("%s:%d", in.Span.Source.Name, line)
}
