package main

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/spf13/pflag"

	"lccc/backends/report"
	"lccc/cmd/lccc/internal/output"
	"lccc/compiler"
	"lccc/lang"
	"lccc/stdlib"
)

const stdinName = "<stdin>"

// open opens a file that the command line names, or standard input for "-".
func (a *app) open(path string) (file io.ReadCloser, name string, err error) {
	if path == "-" {
		return io.NopCloser(a.stdin), stdinName, nil
	}
	a.inputs = append(a.inputs, path)
	if file, err = openFile(a.root, path); err != nil {
		return nil, "", cannotRead(path, err)
	}
	return file, path, nil
}

// openFile opens a file that the user has named, and which may lie anywhere. But
// one in the root folder came with the script, and must not be a link out of it.
func openFile(root, path string) (*os.File, error) {
	if root == "" {
		return os.Open(path)
	}
	dir, dirErr := filepath.Abs(root)
	file, fileErr := filepath.Abs(path)
	if err := errors.Join(dirErr, fileErr); err != nil {
		return nil, err
	}
	// The root is looked for by identity, since the two paths may spell it differently.
	info, err := os.Stat(dir)
	if err != nil {
		return nil, err
	}
	for above := filepath.Dir(file); ; above = filepath.Dir(above) {
		if other, err := os.Stat(above); err == nil && os.SameFile(info, other) {
			return os.OpenInRoot(dir, "."+string(filepath.Separator)+file[len(above):])
		}
		if above == filepath.Dir(above) {
			return os.Open(path)
		}
	}
}

func checkRoot(root string) error {
	if info, err := os.Stat(root); err != nil || !info.IsDir() {
		return fmt.Errorf("--root takes a folder, and %q is none", root)
	}
	return nil
}

func cannotRead(path string, err error) error {
	if cause := (*fs.PathError)(nil); errors.As(err, &cause) {
		err = cause.Err
	}
	return fmt.Errorf("cannot read %s: %w", path, err)
}

// readScript reads a file, standard input or a snippet of the library. It stops
// a byte past the limit on size, which is enough for it to be refused.
func (a *app) readScript(path string) (compiler.Script, error) {
	if _, err := os.Stat(path); err != nil && strings.HasPrefix(path, "std/") {
		text, ok := stdlib.Read(path)
		if !ok {
			return compiler.Script{}, errors.New("the library has no " + path + suggestion(path, stdlib.Paths()))
		}
		return compiler.Script{Name: path, Text: []byte(text)}, nil
	}
	file, name, err := a.open(path)
	if err != nil {
		return compiler.Script{}, err
	}
	text, err := io.ReadAll(io.LimitReader(file, lang.MaxScriptBytes+1))
	if err = errors.Join(err, file.Close()); err != nil {
		return compiler.Script{}, cannotRead(name, err)
	}
	return compiler.Script{Name: name, Text: text}, nil
}

// compile reads and checks a study, and shows its warnings.
func (a *app) compile(path string, set []string) (*compiler.Study, error) {
	script, err := a.readScript(path)
	if err != nil {
		return nil, err
	}
	s, err := compiler.Compile(script.Name, script.Text, compiler.Options{Set: set, Root: a.root})
	if err != nil {
		return nil, err
	}
	a.inputs = append(a.inputs, s.Files()...)
	a.show(s.Warnings())
	prepareHeapFor(s)
	return s, nil
}

func setFlag(flags *pflag.FlagSet) *[]string {
	return flags.StringArray("set", nil, "override a param or an attribute: `NAME=EXPR`, such as study.rate=4% or tariff.dh.energy=0.4")
}

// checkSettings refuses a --set that is no assignment.
func checkSettings(set []string) error {
	for _, assignment := range set {
		if name, value, _ := strings.Cut(assignment, "="); name == "" || value == "" {
			return misuse("--set takes NAME=EXPR, not " + assignment)
		}
	}
	return nil
}

func oneFile(args []string) (string, error) {
	if len(args) != 1 {
		return "", misuse(fmt.Sprintf("one file is needed, and %d are given", len(args)))
	}
	return args[0], nil
}

// write writes a file whole or not at all, or standard output for "-".
func (a *app) write(path string, content func(io.Writer) error) error {
	if path == "-" {
		return content(a.stdout)
	}
	a.interrupt()
	return output.Write(path, a.inputs, content)
}

// checkOutputs finds out before long work that its results cannot be written.
func (a *app) checkOutputs(paths ...string) error {
	for i, path := range paths {
		if path == "-" || path == "" {
			continue
		}
		if output.Among(path, paths[:i]) {
			return misuse(path + " is named as an output twice")
		}
		if err := output.Check(path, a.inputs); err != nil {
			return err
		}
	}
	return nil
}

// checkReports refuses a path whose ending names no kind of report.
func checkReports(paths []string) error {
	for _, path := range paths {
		if _, ok := report.FormatOf(path); !ok && path != "-" {
			return misuse("cannot tell what to write to " + path + ": end it in .html, .json, .csv, .xlsx or .txt")
		}
	}
	return nil
}

// writeReports writes each file in the format of its ending, and then standard
// output, so that a closed pipe costs no file.
func (a *app) writeReports(paths []string, stdout report.Format, content func(io.Writer, report.Format) error) error {
	for _, path := range paths {
		format, ok := report.FormatOf(path)
		if !ok {
			continue
		}
		if err := a.write(path, func(w io.Writer) error { return content(w, format) }); err != nil {
			return err
		}
	}
	return content(a.stdout, stdout)
}

func textOrJSON(json bool) report.Format {
	if json {
		return report.JSON
	}
	return report.Text
}
