package script

import (
	"cmp"
	"fmt"
	"io/fs"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"lccc/compiler/internal/study/kinds"
	"lccc/lang"
	"lccc/lang/diag"
)

// MaxDeclarations limits a script with all that it uses, and each site by itself.
const MaxDeclarations = 50_000

// Options say how to load a script.
type Options struct {
	Dir string // that the script's paths are relative to; by default its own folder
	// AllowLibrary lets a script with nothing to build, such as a tariff,
	// stand without the reference building.
	AllowLibrary bool
	// TariffsOnly keeps the reference building out whatever the script holds.
	TariffsOnly bool
	// FS and Root say what the script may read, as in Files.
	FS   fs.FS
	Root string
}

var vocabulary = sync.OnceValue(kinds.Vocabulary)

type loader struct {
	*Script
	parsed       map[string]*lang.File // by path
	open         []openFile            // the chain of uses being loaded
	uses         int
	declarations int
	inSites      int // declarations in all sites so far
}

// Load parses a script and all that it uses. Errors are in its Diagnostics.
func Load(name string, text []byte, options Options) *Script {
	l := &loader{
		Script: &Script{Files: &Files{FS: options.FS, Root: options.Root}, Faulty: map[string]bool{}},
		parsed: map[string]*lang.File{},
	}
	l.open = []openFile{{path: l.identity(name)}}
	l.Main = &Scope{Dir: cmp.Or(options.Dir, filepath.Dir(name)), Params: map[string]*Param{}}
	file := l.parse(name, text)
	l.Source = file.Source
	if len(file.Decls) == 0 && !options.AllowLibrary && !l.Diagnostics.HasErrors() {
		l.Diagnostics.AddError(diag.Span{Source: l.Source}, "the script declares nothing").WithHint("lccc init writes a study to start from")
		l.Incomplete = true
	}
	l.declare(file, l.Main)
	if !options.TariffsOnly {
		l.standIn(options.AllowLibrary)
	}
	l.Items = l.withoutRepeats(l.Items)
	l.finishSites()
	return l.Script
}

func (l *loader) parse(name string, text []byte) *lang.File {
	source, problems := lang.Decode(name, text)
	l.Diagnostics = append(l.Diagnostics, problems...)
	if problems.HasErrors() {
		l.Incomplete = true
		return &lang.File{Source: &diag.Source{Name: name}}
	}
	file, problems := lang.Parse(source, vocabulary())
	l.Diagnostics = append(l.Diagnostics, problems...)
	return file
}

func (l *loader) declare(file *lang.File, scope *Scope) {
	for _, decl := range file.Decls {
		if l.declarations++; l.declarations > MaxDeclarations {
			l.tooMuch(decl.Span(), fmt.Sprintf("the script and what it uses hold more than %d declarations", MaxDeclarations))
			return
		}
		switch decl := decl.(type) {
		case *lang.Item:
			l.item(decl, scope)
		case *lang.Param:
			l.param(decl.Name, Bound{decl.Value, scope})
		case *lang.Use:
			l.use(decl, scope)
		case *lang.Require:
			l.Rules = append(l.Rules, Rule{Bound{decl.Condition, scope}, Bound{decl.When, scope}})
		case *lang.Broken:
			l.broken(decl, scope)
		}
	}
}

// tooMuch reports a limit once, however often it is then passed.
func (l *loader) tooMuch(span diag.Span, message string) {
	if !l.Faulty[message] {
		l.Diagnostics.AddError(span, message)
	}
	l.Faulty[message], l.Incomplete = true, true
}

func (l *loader) broken(decl *lang.Broken, scope *Scope) {
	switch {
	case decl.Kind == "use":
		l.Incomplete = true
	case decl.Kind == "param" && scope.Params[decl.Name] == nil:
		l.param(&lang.Name{At: decl.At, Text: decl.Name}, Bound{Scope: scope})
	default:
		l.Faulty[decl.Kind], l.Faulty[decl.Name] = true, true
	}
}

func (l *loader) param(name *lang.Name, value Bound) {
	scope := value.Scope
	if first := scope.Params[name.Text]; first != nil {
		l.Diagnostics.AddError(name.Span(), "param "+name.Text+" is declared twice").
			WithNote(first.Name.Span(), "it is first declared here")
		return
	}
	scope.Params[name.Text] = &Param{Name: name, Owner: scope, Value: value}
	l.Params = append(l.Params, scope.Params[name.Text])
}

func (l *loader) item(decl *lang.Item, scope *Scope) {
	item := &Item{Kind: kinds.Find(decl.Kind.Text), Span: decl.Kind.Span(), With: decl.With, Scope: scope}
	if decl.Name != nil {
		item.Name, item.Span = decl.Name.Text, item.Span.To(decl.Name.Span())
	}
	if item.Kind == nil {
		l.unknownKind(decl.Kind)
		l.Faulty[item.Name] = true
		return
	}
	for _, attr := range decl.Attrs {
		spec := item.Kind.Attribute(attr.Name.Text)
		if spec == nil {
			l.unknownAttribute(item, attr.Name)
		} else if first := item.Attr(spec.Name); first != nil {
			l.Diagnostics.AddError(attr.Name.Span(), item.Title()+" states "+spec.Name+" twice").
				WithNote(first.Span, "it is first stated here")
		} else {
			item.Attrs = append(item.Attrs, Attr{spec, attr.Span(), Bound{attr.Value, scope}})
		}
	}
	l.Items = append(l.Items, item)
}

func (l *loader) unknownKind(word *lang.Name) {
	known := slices.Concat(vocabulary().Kinds, []string{"param", "use", "require"})
	hint := "a declaration starts with one of: " + strings.Join(known, ", ")
	if closest, ok := diag.Closest(word.Text, known); ok {
		hint = DidYouMean(word.Text, known)
		l.Faulty[closest] = true
	}
	l.Diagnostics.AddError(word.Span(), "there is no kind of declaration called "+word.Text).WithHint(hint)
}

func (l *loader) unknownAttribute(item *Item, word *lang.Name) {
	known := item.Kind.AttributeNames()
	hint := "it takes " + strings.Join(known, ", ")
	if closest, ok := diag.Closest(word.Text, known); ok {
		hint = DidYouMean(word.Text, known)
		item.Misspelt = append(item.Misspelt, closest)
	} else if kinds.Find(word.Text) != nil {
		hint = "to declare a " + word.Text + ", start a new line or put ; before it"
	}
	l.Diagnostics.AddError(word.Span(), item.Title()+" has no attribute "+word.Text).WithHint(hint)
}

// withoutRepeats reports and drops the items whose name is taken, and the second of a kind
// that a study has only one of.
func (l *loader) withoutRepeats(items []*Item) []*Item {
	type key struct{ namespace, name string }
	seen := map[key]*Item{}
	return slices.DeleteFunc(items, func(item *Item) bool {
		k, message := key{"", item.Name}, "the name "+item.Name+" is declared twice"
		switch item.Kind.Name {
		case "tariff", "scenario":
			k.namespace = item.Kind.Name
		case "study", "climate", "building":
			k, message = key{item.Kind.Name, ""}, "there can be only one "+item.Kind.Name
		}
		first := seen[k]
		if first == nil {
			seen[k] = item
			return false
		}
		d := l.Diagnostics.AddError(item.Span, message).WithNote(first.Span, first.Title()+" is declared here")
		if first.Span == item.Span {
			d.WithHint(`to use a file twice, name each use: use "…" as NAME`)
		}
		return true
	})
}
