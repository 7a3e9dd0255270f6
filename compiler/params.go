package compiler

import (
	"strconv"
	"strings"

	"lccc/compiler/internal/study/script"
	"lccc/lang"
)

// maxUsedParams limits what Params lists from used files, which a stock of
// buildings may have by the thousand.
const maxUsedParams = 200

// Param is a param whose value is one number.
type Param struct {
	Name   string  // as in Options.Set: "price", or "grid.fuse" for a param of a used file
	Value  float64 // as it is written, so 4 for 4%
	Unit   string  // as it is written: "cent/kWh", "%", "/month" or ""
	Remark string  // the comment after its declaration, on the same line
	Used   bool    // it is declared in a used file
}

// Setting returns the entry of Options.Set that gives the param another value,
// in its own unit.
func (p Param) Setting(value float64) string {
	number := strconv.FormatFloat(value, 'f', -1, 64)
	if p.Unit != "" && p.Unit[0] != '%' && p.Unit[0] != '/' {
		number += " "
	}
	return p.Name + "=" + number + p.Unit
}

// Params lists the params whose value, after Options.Set, is written as one
// number. The script's own come first, and then the first 200 of the files and
// sites that it uses.
func (s *Study) Params() []Param {
	var own, used []Param
	loaded := s.checked.Script
	add := func(part *script.Script, prefix string) {
		for _, declared := range part.Params {
			if declared.Owner == loaded.Main {
				own = s.appendParam(own, declared, declared.Name.Text)
			} else if len(used) < maxUsedParams && part.ParamPath(declared) != "" {
				used = s.appendParam(used, declared, prefix+part.ParamPath(declared))
			}
		}
	}
	add(loaded, "")
	for _, site := range loaded.Sites {
		add(site.Own, site.Name+".")
	}
	return append(own, used...)
}

// appendParam adds a param if it is one number, and the name sets it and no other.
func (s *Study) appendParam(params []Param, declared *script.Param, name string) []Param {
	target := script.Target{Param: declared}
	value, isSet := s.checked.Settings.Values[target]
	if !isSet {
		value = declared.Value
	}
	p, ok := literal(value.Expr)
	if !ok {
		return params
	}
	if found, _ := s.checked.Script.Target("", name); found != target {
		return params
	}
	p.Name, p.Remark, p.Used = name, remarkAfter(declared.Name), declared.Owner != s.checked.Script.Main
	return append(params, p)
}

// literal reads a number with its sign and its unit.
func literal(expr lang.Expr) (p Param, ok bool) {
	switch expr := expr.(type) {
	case *lang.Number:
		if !expr.Percent {
			return Param{Value: expr.Value}, true
		}
		// 100 × 0.07 is not quite 7, so the product is rounded to the digits that a float64 holds.
		value, err := strconv.ParseFloat(strconv.FormatFloat(100*expr.Value, 'g', 15, 64), 64)
		return Param{Value: value, Unit: "%"}, err == nil
	case *lang.WithUnit:
		p, ok = literal(expr.X)
		if p.Unit == "%" && expr.Unit.Text[0] != '/' {
			p.Unit += " "
		}
		p.Unit += expr.Unit.Text
		return p, ok
	case *lang.Unary:
		if p, ok = literal(expr.X); expr.Op == "-" {
			p.Value = 0 - p.Value
		}
		return p, ok && expr.Op != "not"
	}
	return Param{}, false
}

// remarkAfter returns the comment on a param's line, unless another declaration comes between.
func remarkAfter(name *lang.Name) string {
	line, _, _ := strings.Cut(name.Place.Source.Text[name.Place.End:], "\n")
	code, remark, _ := strings.Cut(line, "#")
	if strings.ContainsAny(code, `;"`) {
		return ""
	}
	return strings.TrimSpace(remark)
}
