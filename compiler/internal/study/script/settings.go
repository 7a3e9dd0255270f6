package script

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"lccc/compiler/internal/study/kinds"
	"lccc/lang"
	"lccc/lang/diag"
)

// Target is what can be set from outside: a param, or an item's attribute.
type Target struct {
	Param *Param
	Item  *Item
	Spec  *kinds.Attribute
}

// Settings change a script's values. They never change themselves.
type Settings struct {
	Values map[Target]Bound
	Scales map[Target]float64 // applied on top of the value, whichever it is
}

// WithValue returns the settings with one more value.
func (s Settings) WithValue(t Target, value Bound) Settings {
	s.Values = with(s.Values, t, value)
	return s
}

// WithScale returns the settings with one more factor.
func (s Settings) WithScale(t Target, factor float64) Settings {
	s.Scales = with(s.Scales, t, factor)
	return s
}

func with[V Bound | float64](old map[Target]V, t Target, value V) map[Target]V {
	grown := make(map[Target]V, len(old)+1)
	maps.Copy(grown, old)
	grown[t] = value
	return grown
}

// Expression parses a value given from outside. Its origin, such as "--set",
// stands in diagnostics where a file's name would.
func (s *Script) Expression(origin, text string) (Bound, diag.List) {
	words := *vocabulary()
	words.Params = slices.Collect(maps.Keys(s.Main.Params))
	expr, problems := lang.ParseExpr(&diag.Source{Name: origin, Text: text}, &words)
	return Bound{expr, s.Main}, problems
}

// Value parses the value that a target is given from outside. Where the script
// has a text, such as a file's name, the value needs no quotes.
func (s *Script) Value(origin string, t Target, text string) (Bound, diag.List) {
	var written lang.Expr
	if t.Param != nil {
		written = t.Param.Value.Expr
	} else if t.Item != nil && t.Item.Attr(t.Spec.Name) != nil {
		written = t.Item.Attr(t.Spec.Name).Value.Expr
	}
	if _, isText := written.(*lang.String); isText && !strings.Contains(text, `"`) && s.Main.Params[text] == nil {
		text = `"` + strings.TrimSpace(text) + `"`
	}
	return s.Expression(origin, text)
}

// Target finds what a name from outside stands for: "price", "study.rate",
// "tariff.dh.energy", or "grid.fuse" for a param of the file used as grid. A
// site's names start with its own: "school.pupils", "school.boiler.gas.cost".
func (s *Script) Target(origin, name string) (Target, diag.List) {
	name = norm.NFC.String(strings.TrimSpace(name))
	if t, ok := s.find(name); ok {
		return t, nil
	}
	var problems diag.List
	span := diag.Span{Source: &diag.Source{Name: origin, Text: name}, End: len(name)}
	problems.AddError(span, s.Source.Name+" has no param or attribute "+name).
		WithHint(cmp.Or(s.suggestTarget(name), "name a param, or an attribute as KIND.NAME.ATTRIBUTE: tariff.dh.energy, study.rate"))
	return Target{}, problems
}

func (s *Script) find(name string) (Target, bool) {
	if p := s.FindParam(name); p != nil {
		return Target{Param: p}, true
	}
	owner, attribute := name, ""
	if dot := strings.LastIndexByte(name, '.'); dot >= 0 {
		owner, attribute = name[:dot+1], name[dot+1:]
	}
	for _, item := range s.Items {
		if spec := item.Kind.Attribute(attribute); spec != nil && item.Path("") == owner {
			return Target{Item: item, Spec: spec}, true
		}
	}
	for _, site := range s.Sites {
		if rest, inSite := strings.CutPrefix(name, site.Name+"."); inSite {
			if t, ok := site.Own.find(rest); ok {
				return t, true
			}
		}
	}
	return Target{}, false
}

// FindParam returns the param that is set by a name, or nil.
func (s *Script) FindParam(name string) *Param {
	at := slices.IndexFunc(s.Params, func(p *Param) bool { return s.ParamPath(p) == name })
	if at >= 0 && name != "" {
		return s.Params[at]
	}
	// A used file's param goes by its own name too, if no other has that.
	var named []*Param
	for _, part := range s.withSites() {
		for _, p := range part.Params {
			if p.Name.Text == name {
				named = append(named, p)
			}
		}
	}
	if len(named) != 1 {
		return nil
	}
	return named[0]
}

// ParamPath is the name by which a param is set, or "" if it has none.
func (s *Script) ParamPath(p *Param) string {
	if p.Owner == s.Main {
		return p.Name.Text
	}
	if p.Owner.Alias != "" {
		return p.Owner.Alias + "." + p.Name.Text
	}
	// A file that is used without "as" goes by the name of its first item.
	for _, item := range s.Items {
		if item.Scope == p.Owner && item.Name != "" {
			return item.Name + "." + p.Name.Text
		}
	}
	return ""
}

// targetNames lists all that can be set, apart from what sites have.
func (s *Script) targetNames() []string {
	var known []string
	for _, p := range s.Params {
		known = append(known, s.ParamPath(p))
	}
	for _, item := range s.Items {
		for _, attribute := range item.Kind.AttributeNames() {
			known = append(known, item.Path(attribute))
		}
	}
	return known
}

func (s *Script) suggestTarget(name string) string {
	known := s.targetNames()
	for i, site := range s.Sites {
		if i == 0 || strings.HasPrefix(name, site.Name+".") {
			for _, own := range site.Own.targetNames() {
				known = append(known, site.Name+"."+own)
			}
		}
	}
	if at := slices.IndexFunc(known, func(path string) bool { return strings.HasSuffix(path, "."+name) }); at >= 0 {
		return "did you mean " + known[at] + "?"
	}
	return DidYouMean(name, known)
}
