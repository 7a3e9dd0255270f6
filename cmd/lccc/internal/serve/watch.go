package serve

import (
	"context"
	"io/fs"
	"os"
	"sync"
	"time"

	"lccc/compiler"
)

// The files are polled. That works on network drives too, and with editors that
// save by putting a new file in the place of the old.
const pollInterval = 150 * time.Millisecond

// A watchList holds how each file stood when it was last looked at, or nil for
// one that was missing.
type watchList struct {
	mutex sync.Mutex
	seen  map[string]fs.FileInfo
}

// compile reads the study, and from then on watches the files that it depends on.
func (s *session) compile(set []string) (*compiler.Study, error) {
	s.files.add([]string{s.Path}, time.Time{})
	start := time.Now()
	study, files, err := s.Compile(set)
	s.files.add(files, start)
	return study, err
}

// add puts on the list the files that are new to it. Reading them began at the
// given time, or has not begun if that is zero. One that may have been saved
// since is noted as missing, so that the next look finds it changed.
func (w *watchList) add(paths []string, read time.Time) {
	const clockTick = 20 * time.Millisecond // files are stamped by a coarser clock
	w.mutex.Lock()
	defer w.mutex.Unlock()
	if w.seen == nil {
		w.seen = map[string]fs.FileInfo{}
	}
	for _, path := range paths {
		if _, known := w.seen[path]; known {
			continue
		}
		info, err := os.Stat(path)
		if err != nil || !read.IsZero() && info.ModTime().After(read.Add(-clockTick)) {
			info = nil
		}
		w.seen[path] = info
	}
}

// look reports whether any file has changed since the last look.
func (w *watchList) look() (changed bool) {
	w.mutex.Lock()
	defer w.mutex.Unlock()
	for path, before := range w.seen {
		now, err := os.Stat(path)
		if err != nil {
			now = nil
		}
		changed = changed || !same(before, now)
		w.seen[path] = now
	}
	return changed
}

func same(a, b fs.FileInfo) bool {
	if a == nil || b == nil {
		return a == nil && b == nil
	}
	return os.SameFile(a, b) && a.Size() == b.Size() && a.ModTime().Equal(b.ModTime())
}

func (s *session) watch(ctx context.Context) {
	for {
		select {
		case <-ctx.Done():
			return
		case <-time.After(pollInterval):
			if s.files.look() {
				s.fileSaved()
			}
		}
	}
}
