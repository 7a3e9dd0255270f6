package output

import (
	"errors"
	"io"
	"os"
	"path/filepath"
	"runtime"
	"testing"
)

func text(s string, then error) func(io.Writer) error {
	return func(w io.Writer) error {
		_, err := io.WriteString(w, s)
		return errors.Join(err, then)
	}
}

func wantOnly(t *testing.T, path, want string, files int) {
	t.Helper()
	got, err := os.ReadFile(path)
	entries, _ := os.ReadDir(filepath.Dir(path))
	if err != nil || string(got) != want || len(entries) != files {
		t.Errorf("got %q, %v among %v; want %q among %d files", got, err, entries, want, files)
	}
}

func TestAFailureLeavesTheOldFile(t *testing.T) {
	path, broken := filepath.Join(t.TempDir(), "plan.txt"), errors.New("broken")
	if err := Write(path, nil, text("old", nil)); err != nil {
		t.Fatal(err)
	}
	if err := Write(path, nil, text("half", broken)); !errors.Is(err, broken) {
		t.Errorf("got %v", err)
	}
	wantOnly(t, path, "old", 1)
	if err := Write(path, nil, func(io.Writer) error { Abandon(); return nil }); err == nil && runtime.GOOS != "windows" {
		t.Error("an abandoned file was written")
	} else if err != nil {
		wantOnly(t, path, "old", 1)
	}
}

func TestLinksAreFollowed(t *testing.T) {
	dir := t.TempDir()
	input, link := filepath.Join(dir, "study.lcc"), filepath.Join(dir, "link.txt")
	if err := Write(input, nil, text("study", nil)); err != nil {
		t.Fatal(err)
	}
	if err := os.Symlink(input, link); err != nil {
		t.Skipf("cannot make a link: %v", err)
	}
	if Write(link, []string{input}, text("plan", nil)) == nil {
		t.Error("an input was written through a link")
	}
	wantOnly(t, input, "study", 2)
	if err := Write(link, nil, text("plan", nil)); err != nil {
		t.Fatal(err)
	}
	wantOnly(t, input, "plan", 2)
}
