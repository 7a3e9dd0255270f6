// Package backends finds file formats and solvers by name. A new one is a
// package of its own and a line in a table here.
package backends

import (
	"bufio"
	"compress/gzip"
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"lccc/backends/external"
	"lccc/backends/lp"
	"lccc/backends/mps"
	"lccc/backends/solver"
	"lccc/compiler/model"
)

// formats lists the file formats. The first with an extension is its default.
var formats = [...]struct {
	name, extension string
	writer          model.Writer
	reader          model.Reader
}{
	{"mps", ".mps", mps.Free{}, mps.Free{}},
	{"fixed-mps", ".mps", mps.Fixed{}, mps.Fixed{}},
	{"lp", ".lp", lp.Format{}, lp.Format{}},
}

var solvers = [...]struct {
	name   string
	solver model.Solver
}{
	{"builtin", solver.Solver{}},
	{"cbc", external.CBC{}},
	{"glpsol", external.GLPSOL{}},
}

// Formats returns the names of the file formats.
func Formats() []string {
	var names []string
	for _, f := range formats {
		names = append(names, f.name)
	}
	return names
}

// Writer returns the writer of a format.
func Writer(format string) (model.Writer, bool) {
	for _, f := range formats {
		if f.name == format {
			return f.writer, true
		}
	}
	return nil, false
}

// FormatOf returns the format that a file's extension stands for, whatever
// its case, and before any .gz.
func FormatOf(path string) (format string, ok bool) {
	extension := filepath.Ext(strings.TrimSuffix(strings.ToLower(path), ".gz"))
	for _, f := range formats {
		if f.extension == extension {
			return f.name, true
		}
	}
	return "", false
}

// Solvers returns the names of the solvers.
func Solvers() []string {
	var names []string
	for _, s := range solvers {
		names = append(names, s.name)
	}
	return names
}

// Solver returns a solver by its name.
func Solver(name string) (model.Solver, bool) {
	for _, s := range solvers {
		if s.name == name {
			return s.solver, true
		}
	}
	return nil, false
}

// ReadModel reads a model in the format that its path names, packed with gzip
// or not. It refuses more than 256 MiB of text.
func ReadModel(r io.Reader, path string) (*model.Model, error) {
	format, _ := FormatOf(path)
	for _, f := range formats {
		if f.name != format {
			continue
		}
		text, err := unpack(r)
		if err != nil {
			return nil, fmt.Errorf("%s:1: cannot unpack the file: %w", path, err)
		}
		return f.reader.Read(text, path)
	}
	return nil, fmt.Errorf("%s:1: the extension is not that of a model format (%s)", path, strings.Join(Formats(), ", "))
}

// unpack goes by the content, since browsers unpack a download and keep its name.
func unpack(r io.Reader) (io.Reader, error) {
	buffered := bufio.NewReader(r)
	magic, err := buffered.Peek(2)
	if err != nil && err != io.EOF {
		return nil, err
	}
	if string(magic) != "\x1f\x8b" {
		return buffered, nil
	}
	return gzip.NewReader(buffered)
}
