package script

import (
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"path/filepath"
	"slices"
	"strings"
	"sync"
)

// Locate returns the path of a file that is named in this scope. A backslash
// parts folders on every system, so that a study can move between them.
func (s *Scope) Locate(path string) string {
	path = filepath.FromSlash(strings.ReplaceAll(path, `\`, "/"))
	if filepath.IsAbs(path) {
		return path
	}
	located := filepath.Join(s.Dir, path)
	if isStd(filepath.ToSlash(located)) {
		return "./" + located // a folder of the user's, not the library
	}
	return located
}

// Files reads the files that a script names, and keeps what it has made of
// them for the next point of a sweep. It is safe for concurrent use.
type Files struct {
	FS   fs.FS  // what paths lead into; nil for the disk
	Root string // the only folder that may be read; "" for any

	mutex sync.Mutex
	paths map[string]bool
	parsed
}

// Paths lists the files that have been read.
func (f *Files) Paths() []string {
	f.mutex.Lock()
	defer f.mutex.Unlock()
	return slices.Sorted(maps.Keys(f.paths))
}

// Read returns the bytes of an ordinary file of at most limit bytes.
func (f *Files) Read(path string, limit int64) ([]byte, error) {
	f.mutex.Lock()
	if f.paths == nil {
		f.paths = map[string]bool{}
	}
	f.paths[path] = true
	f.mutex.Unlock()

	data, err := f.read(path, limit)
	if cause := (*fs.PathError)(nil); errors.As(err, &cause) {
		err = cause.Err
	}
	if err != nil {
		return nil, fmt.Errorf("cannot read %s: %w", path, err)
	}
	return data, nil
}
