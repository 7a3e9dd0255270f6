package script

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"lccc/compiler/internal/input/urdb"
	"lccc/compiler/internal/study/kinds"
	"lccc/lang"
	"lccc/lang/diag"
	"lccc/stdlib"
)

// Limits on use: how deep it nests, and how often it occurs in all.
const (
	MaxUseDepth = 32
	MaxUses     = 2000
)

type openFile struct {
	path string
	by   diag.Span // the use that opened it
}

func (l *loader) use(use *lang.Use, from *Scope) {
	if use.For != nil {
		l.useForTable(use, from)
		return
	}
	before := l.mark()
	scope := l.spread(use, from)
	switch {
	case scope == nil || use.As == nil:
	case l.hasBuildingSince(before) && len(l.Items) > before.items+1:
		l.takeSite(&Site{Name: use.As.Text, Span: use.Span()}, scope, before)
	default:
		scope.Alias = use.As.Text
		l.rename(use, l.Items[before.items:], scope)
	}
}

// spread adds a used file's declarations, and returns their scope. It returns
// nil if the file cannot be read.
func (l *loader) spread(use *lang.Use, from *Scope) *Scope {
	path, span := use.Path.Value, use.Path.Span()
	if !isStd(path) {
		path = from.Locate(path)
	}
	file := l.enter(path, span)
	if file == nil {
		l.Incomplete = true
		return nil
	}
	defer func() { l.open = l.open[:len(l.open)-1] }()

	scope := &Scope{Parent: from, Dir: filepath.Dir(path), Params: map[string]*Param{}}
	l.declare(file, scope)
	l.bind(use, from, scope)
	return scope
}

func isStd(path string) bool { return strings.HasPrefix(path, "std/") }

// InLibrary reports whether a place is in the built-in library.
func InLibrary(span diag.Span) bool { return span.Source != nil && isStd(span.Source.Name) }

func isRecord(path string) bool { return strings.EqualFold(filepath.Ext(path), ".json") }

// enter reads a file and adds it to the chain of open ones.
func (l *loader) enter(path string, span diag.Span) *lang.File {
	id := l.identity(path)
	if at := slices.IndexFunc(l.open, func(f openFile) bool { return f.path == id }); at >= 0 {
		d := l.Diagnostics.AddError(span, "the uses form a cycle: "+path+" ends up using itself")
		for _, f := range l.open[at+1:] {
			d.WithNote(f.by, "by way of this use")
		}
		return nil
	}
	if l.uses++; l.uses > MaxUses {
		l.tooMuch(span, fmt.Sprintf("the script comes to more than %d uses", MaxUses))
		return nil
	}
	if len(l.open) > MaxUseDepth {
		l.tooMuch(span, fmt.Sprintf("uses are nested more than %d deep", MaxUseDepth))
		return nil
	}
	if l.parsed[id] == nil {
		text, ok := l.read(path, span)
		if !ok {
			return nil
		}
		if isRecord(path) {
			path += " (as imported)" // its lines are those that lccc import writes
		}
		l.parsed[id] = l.parse(path, text)
	}
	l.open = append(l.open, openFile{id, span})
	return l.parsed[id]
}

// identity is the same for every spelling of a file's path.
func (l *loader) identity(path string) string {
	if isStd(path) {
		return strings.TrimSuffix(path, ".lcc")
	}
	return l.Files.identity(path)
}

// read returns the text of a snippet, a script or a URDB record as a script.
func (l *loader) read(path string, span diag.Span) ([]byte, bool) {
	if isStd(path) {
		text, ok := stdlib.Read(path)
		if !ok {
			l.Diagnostics.AddError(span, "the library has no "+path).
				WithHint(cmp.Or(DidYouMean(path, stdlib.Paths()), "lccc std lists what it has"))
		}
		return []byte(text), ok
	}
	data, err := l.Files.Read(path, lang.MaxScriptBytes)
	if err != nil {
		l.Diagnostics.AddError(span, err.Error())
		return nil, false
	}
	if !isRecord(path) {
		return data, true
	}
	text, warnings, err := urdb.Script(path, data, kinds.Vocabulary())
	if problems := diag.List(nil); errors.As(err, &problems) {
		for _, d := range problems {
			l.Diagnostics = append(l.Diagnostics, d.WithNote(span, "the record is used here"))
		}
	} else if err != nil {
		l.Diagnostics.AddError(span, err.Error())
	}
	for _, warning := range warnings {
		l.Diagnostics.AddWarning(span, warning)
	}
	return []byte(text), err == nil
}

// bind gives a snippet's params the values after "with".
func (l *loader) bind(use *lang.Use, from, scope *Scope) {
	bound := map[string]bool{}
	for _, with := range use.With {
		name := with.Name.Text
		switch param := scope.Params[name]; {
		case param == nil:
			known := slices.Sorted(maps.Keys(scope.Params))
			l.Diagnostics.AddError(with.Name.Span(), use.Path.Value+" has no param "+name).
				WithHint(cmp.Or(DidYouMean(name, known), "its params are: "+cmp.Or(strings.Join(known, ", "), "none")))
		case bound[name]:
			l.Diagnostics.AddError(with.Name.Span(), "param "+name+" is given twice")
		default:
			param.Value, bound[name] = Bound{with.Value, from}, true
		}
	}
}

func (l *loader) rename(use *lang.Use, items []*Item, scope *Scope) {
	if len(items) != 1 || items[0].Name == "" {
		l.Faulty[use.As.Text] = true
		if !l.Diagnostics.HasErrors() {
			message := fmt.Sprintf("as needs a file with one named declaration, and %s has %d", use.Path.Value, len(items))
			l.Diagnostics.AddError(use.As.Span(), message).WithHint("leave out as, and use the file's own names; to be a site, the file must declare a building")
		}
		return
	}
	item := items[0]
	scope.Renamed = map[string]string{item.Name: use.As.Text}
	for old := range item.Scope.Renamed {
		item.Scope.Renamed[old] = use.As.Text
	}
	item.Name, item.Span = use.As.Text, use.Span()
}
