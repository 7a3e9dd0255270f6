package script

import (
	"slices"
	"sync"

	"lccc/compiler/internal/input/meter"
	"lccc/compiler/internal/input/table"
	"lccc/compiler/internal/input/weather"
)

// parsed holds what has been made of the data files.
type parsed struct {
	tables  cache[string, *meter.File]
	columns cache[columnKey, *meter.Column]
	units   cache[columnKey, meter.Units]
	years   cache[string, *weather.Year]
}

type columnKey struct {
	path    string
	request meter.Request
}

func (f *Files) dataFile(path string) (*meter.File, error) {
	return f.tables.get(path, 4, func() (*meter.File, error) {
		data, err := f.Read(path, table.MaxBytes)
		if err != nil {
			return nil, err
		}
		return meter.Open(path, data)
	})
}

// Column returns a column of a data file as a typical year.
func (f *Files) Column(path string, request meter.Request) (*meter.Column, error) {
	return f.columns.get(columnKey{path, request}, 256, func() (*meter.Column, error) {
		file, err := f.dataFile(path)
		if err != nil {
			return nil, err
		}
		return meter.Read(file, request)
	})
}

// History returns a column of a data file by its own dates. The caller owns the result.
func (f *Files) History(path string, request meter.Request) (*meter.History, error) {
	file, err := f.dataFile(path)
	if err != nil {
		return nil, err
	}
	return meter.ReadHistory(file, request)
}

// Units returns the units that a data file states for a column. An error is
// left for Column to report.
func (f *Files) Units(path string, request meter.Request) meter.Units {
	request = meter.Request{Column: request.Column, Only: request.Only, Timing: meter.Timing{TimeColumn: request.TimeColumn}}
	units, _ := f.units.get(columnKey{path, request}, 256, func() (meter.Units, error) {
		file, err := f.dataFile(path)
		if err != nil {
			return meter.Units{}, err
		}
		return meter.UnitsOf(file, request), nil
	})
	return units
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
