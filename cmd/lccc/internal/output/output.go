// Package output writes files whole or not at all, and never over an input.
package output

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math/rand/v2"
	"os"
	"os/signal"
	"path/filepath"
	"strconv"
	"sync"
	"syscall"
)

// drafts holds the names of the temporary files being written.
var drafts sync.Map

// Abandon removes every unfinished file, before the program ends abruptly.
func Abandon() {
	for name := range drafts.Range {
		_ = os.Remove(name.(string)) // there is nothing more to try
	}
}

// Among reports whether a path names the same file as one of some others.
func Among(path string, others []string) bool {
	info, err := os.Stat(path)
	for _, other := range others {
		if filepath.Clean(other) == filepath.Clean(path) {
			return true
		}
		if otherInfo, otherErr := os.Stat(other); err == nil && otherErr == nil && os.SameFile(info, otherInfo) {
			return true
		}
	}
	return false
}

// Check reports why a path cannot be written, as far as looking can tell.
func Check(path string, inputs []string) error {
	if Among(path, inputs) {
		return cannot(path, errors.New("it is one of the inputs"))
	}
	switch info, err := os.Stat(path); {
	case err != nil:
	case info.IsDir():
		return cannot(path, errors.New("it is a folder"))
	case info.Mode().Perm()&0o222 == 0:
		return cannot(path, errors.New("it is read-only"))
	}
	if _, err := os.Stat(filepath.Dir(path)); err != nil {
		return cannot(path, errors.New("there is no folder "+filepath.Dir(path)))
	}
	return nil
}

// CheckNew refuses a path at which there is something already.
func CheckNew(path string) error {
	if _, err := os.Lstat(path); err == nil {
		return cannot(path, errors.New("it exists already; remove it, or choose another name"))
	}
	return nil
}

func cannot(path string, err error) error {
	if cause := (*fs.PathError)(nil); errors.As(err, &cause) {
		err = cause.Err
	}
	return fmt.Errorf("cannot write %s: %w", path, err)
}

// Write puts content in a file. If anything fails, the file stays as it was.
func Write(path string, inputs []string, content func(io.Writer) error) error {
	if err := Check(path, inputs); err != nil {
		return err
	}
	target := path
	if real, err := filepath.EvalSymlinks(path); err == nil {
		target = real
	}
	old, err := os.Stat(path)
	if err == nil && !old.Mode().IsRegular() {
		return stream(path, content)
	}
	// The draft is beside its target, since a rename cannot cross file systems.
	name := filepath.Join(filepath.Dir(target), ".lccc-"+strconv.FormatUint(rand.Uint64(), 36)+".tmp")
	drafts.Store(name, true)
	defer drafts.Delete(name)
	draft, err := os.OpenFile(name, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return cannot(path, err)
	}
	if old != nil {
		_ = draft.Chmod(old.Mode().Perm()) // not every file system has modes
	}
	if err = fill(path, draft, content); err == nil {
		if err = os.Rename(name, target); err == nil {
			return nil
		}
		err = cannot(path, errors.Unwrap(err))
	}
	return errors.Join(err, os.Remove(name))
}

// stream writes to a device or a pipe, which cannot be replaced.
func stream(path string, content func(io.Writer) error) error {
	file, err := os.OpenFile(path, os.O_WRONLY, 0)
	if err != nil {
		return cannot(path, err)
	}
	return fill(path, file, content)
}

// fill writes and closes a file. A failure of the file itself is told by the
// path that the user gave; any other is the content's own.
func fill(path string, file *os.File, content func(io.Writer) error) error {
	buffer := bufio.NewWriterSize(file, 1<<16)
	err := content(buffer)
	if failed := errors.Join(buffer.Flush(), file.Close()); failed != nil {
		return cannot(path, failed)
	}
	return err
}

// SurviveClosedPipe makes a closed standard output an error like any other,
// where it would end the program at once and leave drafts behind.
func SurviveClosedPipe() { signal.Ignore(syscall.SIGPIPE) }
