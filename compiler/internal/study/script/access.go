package script

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
)

// fileSystem is the part of fs.StatFS that reading needs.
type fileSystem interface {
	Stat(name string) (fs.FileInfo, error)
	Open(name string) (fs.File, error)
}

type wholeDisk struct{}

func (wholeDisk) Stat(name string) (fs.FileInfo, error) { return os.Stat(name) }
func (wholeDisk) Open(name string) (fs.File, error)     { return os.Open(name) }

type givenFS struct{ fs.FS }

func (g givenFS) Stat(name string) (fs.FileInfo, error) { return fs.Stat(g.FS, name) }

// read reads a file from wherever the script may.
func (f *Files) read(path string, limit int64) ([]byte, error) {
	switch {
	case f.FS != nil:
		name := f.identity(path)
		if !fs.ValidPath(name) {
			return nil, errors.New("it is outside the files that the script may read")
		}
		if _, inside := within(f.Root, path); f.Root != "" && !inside {
			return nil, f.outside()
		}
		return readFile(givenFS{f.FS}, name, limit)
	case f.Root != "":
		return f.readConfined(path, limit)
	}
	return readFile(wholeDisk{}, path, limit)
}

// readConfined leaves the last word to os.Root, which holds even if a link is
// changed while it is being followed.
func (f *Files) readConfined(path string, limit int64) ([]byte, error) {
	name, inside := within(resolve(f.Root), resolve(path))
	if !inside {
		return nil, f.outside()
	}
	root, err := os.OpenRoot(f.Root)
	if err != nil {
		return nil, fmt.Errorf("the root folder %s cannot be opened", f.Root)
	}
	defer func() { _ = root.Close() }() // nothing was written
	data, err := readFile(givenFS{root.FS()}, filepath.ToSlash(name), limit)
	// A link to nothing gets the same answer as a link to a file, so that a
	// script cannot find out which files there are. Package os exports no such error.
	if err != nil && strings.HasSuffix(err.Error(), "path escapes from parent") {
		return nil, f.outside()
	}
	return data, err
}

func (f *Files) outside() error {
	return fmt.Errorf("it leads outside %s, the only folder that the script may read", f.Root)
}

// within returns a path relative to a folder, and whether it stays inside that.
func within(dir, path string) (string, bool) {
	name, err := filepath.Rel(dir, path)
	return name, err == nil && filepath.IsLocal(name)
}

// identity is the same for every spelling of a file's path.
func (f *Files) identity(path string) string {
	if f.FS != nil {
		return filepath.ToSlash(filepath.Clean(path))
	}
	return resolve(path)
}

// resolve makes a path absolute, and follows its symbolic links as far as it exists.
func resolve(path string) string {
	if absolute, err := filepath.Abs(path); err == nil {
		path = absolute
	}
	if target, err := filepath.EvalSymlinks(path); err == nil {
		return target
	}
	if dir := filepath.Dir(path); dir != path {
		return filepath.Join(resolve(dir), filepath.Base(path))
	}
	return path
}

func readFile(files fileSystem, name string, limit int64) ([]byte, error) {
	// A pipe or a device could keep us waiting for ever, even to open it.
	info, err := files.Stat(name)
	switch {
	case err != nil:
		return nil, err
	case !info.Mode().IsRegular():
		return nil, errors.New("it is not an ordinary file")
	case info.Size() > limit:
		return nil, fmt.Errorf("it is larger than the limit of %d MiB", limit>>20)
	}
	file, err := files.Open(name)
	if err != nil {
		return nil, err
	}
	data := make([]byte, info.Size())
	_, err = io.ReadFull(file, data)
	return data, errors.Join(err, file.Close())
}
