package outline

import (
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"lccc/compiler"
	"lccc/lang"
	"lccc/lang/diag"
	"lccc/stdlib"
)

// Files says where the files that a script uses come from.
type Files struct {
	Buffer func(path string) *diag.Source // the text of one that is open in the editor, or nil
	Root   string                         // the only folder that may be read, or ""
}

// InLibrary reports whether a source's name is that of a snippet of the library.
func InLibrary(name string) bool { return strings.HasPrefix(name, "std/") }

// IsRecord reports whether a source's name is that of a URDB record. Its text is
// then the script made from the record, so its places are not the file's.
func IsRecord(name string) bool { return strings.EqualFold(filepath.Ext(name), ".json") }

const quotes = `"“”„`

// pathOf returns the file that a use names, or "".
func pathOf(use *statement) string {
	quoted := use.at(1)
	if quoted.Class != lang.ClassString {
		return ""
	}
	path := strings.Trim(quoted.Span.Text(), quotes)
	if !InLibrary(path) {
		if path = filepath.FromSlash(strings.ReplaceAll(path, `\`, "/")); !filepath.IsAbs(path) {
			path = filepath.Join(filepath.Dir(quoted.Span.Source.Name), path)
		}
	}
	return canonical(path)
}

func canonical(path string) string {
	if InLibrary(path) {
		return strings.TrimSuffix(path, ".lcc")
	}
	return filepath.Clean(path)
}

// open returns a file, or nil. Why it cannot be read is for the compiler to say.
func (s *Script) open(path string) *file {
	f, tried := s.files[path]
	if !tried {
		if source := s.reader.read(path); source != nil {
			f = s.scan(source)
		}
		s.files[path] = f
	}
	return f
}

func (f Files) read(path string) *diag.Source {
	if text, ok := stdlib.Read(path); ok {
		return &diag.Source{Name: path, Text: text}
	}
	if source := f.Buffer(path); source != nil && !IsRecord(path) {
		return source
	}
	data, ok := f.readDisk(path)
	if !ok {
		return nil
	}
	if IsRecord(path) {
		text, _, _ := compiler.ImportURDB(path, data)
		data = []byte(text)
	}
	source, _ := lang.Decode(path, data)
	return source
}

func (f Files) readDisk(path string) ([]byte, bool) {
	if f.Root == "" {
		return readScript(os.DirFS(filepath.Dir(path)), filepath.Base(path))
	}
	dir, err := filepath.Abs(f.Root)
	if err != nil {
		return nil, false
	}
	root, err := os.OpenRoot(dir)
	if err != nil {
		return nil, false
	}
	defer func() { _ = root.Close() }() // nothing was written
	name, err := filepath.Rel(dir, path)
	if err != nil {
		return nil, false
	}
	return readScript(root.FS(), filepath.ToSlash(name))
}

func readScript(files fs.FS, name string) ([]byte, bool) {
	// A pipe or a device could keep us waiting for ever.
	if info, err := fs.Stat(files, name); err != nil || !info.Mode().IsRegular() || info.Size() > lang.MaxScriptBytes {
		return nil, false
	}
	data, err := fs.ReadFile(files, name)
	return data, err == nil
}
