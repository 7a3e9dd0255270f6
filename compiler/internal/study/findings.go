package study

import (
	"fmt"
	"strings"
	"unicode"

	"lccc/compiler/internal/figure"
	"lccc/lang/diag"
)

// findings gathers the diagnostics of several sites or scenarios, so that one
// that many of them have is given once.
type findings struct {
	all   []*finding
	byKey map[findingKey]*finding
}

type finding struct {
	first *diag.Diagnostic
	where []string // "site school", "scenario dear"
}

// findingKey is the same for diagnostics that differ only in their figures.
type findingKey struct {
	span     diag.Span
	severity diag.Severity
	wording  string
}

func keyOf(d *diag.Diagnostic) findingKey {
	wording := strings.Map(func(r rune) rune {
		if unicode.IsDigit(r) || strings.ContainsRune(".,-", r) {
			return -1
		}
		return r
	}, d.Message)
	return findingKey{d.Span, d.Severity, wording}
}

func (f *findings) add(key findingKey, d *diag.Diagnostic, where string) {
	if f.byKey == nil {
		f.byKey = map[findingKey]*finding{}
	}
	known := f.byKey[key]
	if known == nil {
		known = &finding{first: d}
		f.all, f.byKey[key] = append(f.all, known), known
	}
	if n := len(known.where); n == 0 || known.where[n-1] != where {
		known.where = append(known.where, where)
	}
}

// list returns each diagnostic with where it was found. That is left out for
// one that was found in a given number of places, which stands for everywhere.
func (f *findings) list(everywhere int) diag.List {
	const mostNamed = 3
	var list diag.List
	for _, found := range f.all {
		d, others := *found.first, found.where[1:]
		list = append(list, &d)
		if len(found.where) == everywhere {
			continue
		}
		d.Message = "in " + found.where[0] + ", " + d.Message
		if len(others) > mostNamed {
			d.Message += fmt.Sprintf("; likewise in %s and %s more", strings.Join(others[:mostNamed], ", "), figure.Rough(float64(len(others)-mostNamed)))
		} else if len(others) > 0 {
			d.Message += "; likewise in " + strings.Join(others, ", ")
		}
	}
	return list
}
