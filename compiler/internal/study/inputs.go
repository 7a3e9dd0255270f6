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
// Those of each site follow. The sites of a table share one file, so all but
// the first list only what their row, or a setting, gives them.
func (s *Study) Inputs() []Input {
	summaries := map[string]string{}
	for _, data := range s.Data {
		summaries[data.Name] = data.Summary
	}
	all := s.inputsOf(s.Script, "", summaries)
	for _, site := range s.Script.Sites {
		for _, in := range s.inputsOf(site.Own, site.Name+".", summaries) {
			_, set := s.Settings.Values[in.Target]
			var inRow bool
			if in.Span, inRow = site.InTable(in.Span); inRow || set || site.Row <= 1 {
				all = append(all, in)
			}
		}
	}
	return all
}

func (s *Study) inputsOf(from *script.Script, prefix string, summaries map[string]string) []Input {
	var all []Input
	add := func(name string, target script.Target, written script.Bound, span diag.Span) {
		if set, ok := s.Settings.Values[target]; ok {
			written = set
		}
		text := "yes"
		if written.Expr != nil {
			span = written.Expr.Span()
			text = oneLine(span.Text()) + s.impliedUnit(target.Spec, written.Expr)
		}
		if summary, ok := summaries[prefix+name]; ok {
			text = summary
		} else if written.Scope == nil || name == "" {
			return
		}
		all = append(all, Input{prefix + name, target, text, span})
	}
	for _, p := range from.Params {
		add(from.ParamPath(p), script.Target{Param: p}, p.Value, p.Name.Span())
	}
	for _, item := range from.Items {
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
	return " " + spec.UnitIn(s.System.Currency)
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
