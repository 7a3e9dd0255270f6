package script

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"lccc/compiler/internal/series/meter"
	"lccc/compiler/internal/series/table"
	"lccc/compiler/internal/series/weather"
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
	mutex   sync.Mutex
	paths   map[string]bool
	tables  cache[string, *table.Table]
	columns cache[columnKey, *meter.Column]
	units   cache[columnKey, string]
	years   cache[string, *weather.Year]
}

type columnKey struct {
	path    string
	request meter.Request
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

	data, err := readFile(path, limit)
	if cause := (*fs.PathError)(nil); errors.As(err, &cause) {
		err = cause.Err
	}
	if err != nil {
		return nil, fmt.Errorf("cannot read %s: %w", path, err)
	}
	return data, nil
}

func readFile(path string, limit int64) ([]byte, error) {
	// A pipe or a device could keep us waiting for ever, even to open it.
	info, err := os.Stat(path)
	switch {
	case err != nil:
		return nil, err
	case !info.Mode().IsRegular():
		return nil, errors.New("it is not an ordinary file")
	case info.Size() > limit:
		return nil, fmt.Errorf("it is larger than the limit of %d MiB", limit>>20)
	}
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	data := make([]byte, info.Size())
	_, err = io.ReadFull(file, data)
	return data, errors.Join(err, file.Close())
}

func (f *Files) table(path string) (*table.Table, error) {
	return f.tables.get(path, 4, func() (*table.Table, error) {
		data, err := f.Read(path, table.MaxBytes)
		if err != nil {
			return nil, err
		}
		return table.Read(path, data)
	})
}

// Column returns a column of a CSV or xlsx file as a typical year.
func (f *Files) Column(path string, request meter.Request) (*meter.Column, error) {
	return f.columns.get(columnKey{path, request}, 256, func() (*meter.Column, error) {
		t, err := f.table(path)
		if err != nil {
			return nil, err
		}
		return meter.Read(t, request)
	})
}

// HeaderUnit returns the unit that a column's header states, or "". An error
// is left for Column to report.
func (f *Files) HeaderUnit(path string, request meter.Request) string {
	text, _ := f.units.get(columnKey{path, request}, 256, func() (string, error) {
		t, err := f.table(path)
		if err != nil {
			return "", err
		}
		return meter.HeaderUnit(t, request), nil
	})
	return text
}

// Weather returns an EPW file.
func (f *Files) Weather(path string) (*weather.Year, error) {
	return f.years.get(path, 16, func() (*weather.Year, error) {
		data, err := f.Read(path, table.MaxBytes)
		if err != nil {
			return nil, err
		}
		return weather.Read(path, data)
	})
}

// cache keeps the results that were last asked for, so that a table of
// buildings with a file each runs in constant memory.
type cache[K comparable, V any] struct {
	mutex   sync.Mutex
	entries []cached[K, V] // the oldest first
}

type cached[K comparable, V any] struct {
	key    K
	result func() (V, error)
}

func (c *cache[K, V]) get(key K, capacity int, load func() (V, error)) (V, error) {
	c.mutex.Lock()
	entry := cached[K, V]{key, sync.OnceValues(load)}
	if at := slices.IndexFunc(c.entries, func(e cached[K, V]) bool { return e.key == key }); at >= 0 {
		entry = c.entries[at]
		c.entries = slices.Delete(c.entries, at, at+1)
	} else if len(c.entries) == capacity {
		c.entries = slices.Delete(c.entries, 0, 1)
	}
	c.entries = append(c.entries, entry)
	c.mutex.Unlock()
	return entry.result()
}
