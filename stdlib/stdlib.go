// Package stdlib holds the scripts that `use "std/..."` brings in.
//
// A path, its params and its figures never change once released, so that a
// study gives the same answer with every later version. A new price list gets
// a new path.
package stdlib

import (
	"embed"
	"io/fs"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

//go:embed *.lcc climate tariffs
var files embed.FS

const (
	prefix    = "std/"
	extension = ".lcc"
)

// Read returns the script at a path such as "std/climate/linkoping", which
// may end in ".lcc".
func Read(path string) (text string, ok bool) {
	name, ok := strings.CutPrefix(path, prefix)
	if !ok {
		return "", false
	}
	data, err := files.ReadFile(strings.TrimSuffix(name, extension) + extension)
	return string(data), err == nil
}

// Paths returns the path of every script, sorted.
func Paths() []string {
	var paths []string
	// An embedded tree cannot fail to be read.
	_ = fs.WalkDir(files, ".", func(name string, _ fs.DirEntry, _ error) error {
		if stem, ok := strings.CutSuffix(name, extension); ok {
			paths = append(paths, prefix+stem)
		}
		return nil
	})
	slices.Sort(paths)
	return paths
}

// Summary returns the line that opens a script and says what it is, or "" if
// there is no such path.
func Summary(path string) string {
	text, _ := Read(path)
	line, _, _ := strings.Cut(text, "\n")
	return strings.TrimSpace(strings.TrimPrefix(line, "#"))
}

// Search returns the sorted paths of the scripts that hold every one of the
// words, in their path or their text, whatever the case and the accents.
func Search(words ...string) []string {
	wanted := strings.Fields(fold(strings.Join(words, " ")))
	return slices.DeleteFunc(Paths(), func(path string) bool {
		text, _ := Read(path)
		text = fold(path + "\n" + text)
		return slices.ContainsFunc(wanted, func(word string) bool { return !strings.Contains(text, word) })
	})
}

// fold lowers the case and drops the accents.
func fold(s string) string {
	return strings.Map(func(r rune) rune {
		switch {
		case unicode.Is(unicode.Mn, r):
			return -1
		case r == 'ø': // Unicode does not count its stroke as an accent.
			return 'o'
		}
		return r
	}, norm.NFD.String(strings.ToLower(s)))
}
