// Package urdb turns a record of OpenEI's Utility Rate Database into a script.
//
// The work has two steps. A reader finds the record in the file and checks its
// fields (file.go, record.go, structure.go). A script then words them in the
// language (energy.go, demand.go, script.go). Whatever cannot be said exactly
// gets a warning that starts with the field's name.
//
// Where the database's documentation is silent, the readings are those of
// NREL's SAM and REopt; docs/tariffs.md lists them.
package urdb

import (
	"path"
	"slices"
	"strings"
	"unicode"

	"lccc/lang"
	"lccc/lang/diag"
)

// Script returns a script that declares the record in data as one tariff,
// named after the file name and laid out with the language's vocabulary. Each
// warning names a field that may change the bill and is not modelled exactly.
// An error is a diag.List.
func Script(name string, data []byte, vocabulary *lang.Vocabulary) (text string, warnings []string, err error) {
	r := &reader{}
	if !r.open(name, data) {
		return "", nil, r.errors
	}
	rec := r.record()
	if len(r.errors) > 0 {
		return "", nil, r.errors
	}
	s := &script{record: rec}
	text, problems := lang.Format(&diag.Source{Name: name, Text: s.write(tariffName(name))}, vocabulary)
	if problems.HasErrors() {
		r.fail(value{}, "the record is too intricate for a script: %s", problems[0].Message)
		return "", nil, r.errors
	}
	return text, s.warnings, nil
}

// tariffName makes a legal name of a file's name.
func tariffName(file string) string {
	base := path.Base(strings.ReplaceAll(file, `\`, "/"))
	base = strings.ToLower(strings.TrimSuffix(base, path.Ext(base)))
	words := strings.FieldsFunc(base, func(r rune) bool {
		return !unicode.IsLetter(r) && (r < '0' || r > '9')
	})
	if len(words) == 0 {
		return "urdb"
	}
	name := strings.Join(words, "_")
	keywords := []string{"if", "else", "and", "or", "not", "in", "as", "with", "param", "use", "require"}
	if name[0] <= '9' || slices.Contains(keywords, name) {
		return "urdb_" + name
	}
	return name
}
