package main

import (
	"archive/zip"
	"bytes"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"testing/fstest"
	"time"

	"github.com/google/go-cmp/cmp"

	"lccc/cmd/internal/build"
)

func TestArguments(t *testing.T) {
	for line, want := range map[string]release{
		"1.2.0":               {version: "1.2.0", folder: "dist"},
		"v1.2.0-rc.1 -o here": {version: "1.2.0-rc.1", folder: "here"},
		"-o here 0.1.0":       {version: "0.1.0", folder: "here"},
	} {
		if got, err := parseArguments(strings.Fields(line)); err != nil || got != want {
			t.Errorf("%q gives %+v, %v; want %+v", line, got, err, want)
		}
	}
	for _, args := range [][]string{{}, {"dist"}, {"1.2"}, {"1.2.0", "dist"}, {"1.2.0 beta"}, {"1.2.0", "-o"}} {
		if _, err := parseArguments(args); err == nil {
			t.Errorf("%q is accepted", args)
		}
	}
}

// smallCheckout returns a checkout whose files have the given date and mode.
func smallCheckout(date time.Time, mode fs.FileMode) fstest.MapFS {
	checkout := fstest.MapFS{}
	for _, path := range []string{
		"README.md", "go.mod", "docs/a.md", "docs/.a.md.swp", "docs/testdata/golden.txt",
		"examples/fönster/b.lcc", "examples/examples_test.go",
	} {
		checkout[path] = &fstest.MapFile{Data: []byte("in " + path), ModTime: date, Mode: mode}
	}
	return checkout
}

func packed(t *testing.T, pack func(string, []file) ([]byte, error), checkout fs.FS) []byte {
	t.Helper()
	files, err := readDocuments(checkout)
	if err != nil {
		t.Fatal(err)
	}
	data, err := pack("top", files)
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func TestZipHoldsTheDocumentsAlone(t *testing.T) {
	data := packed(t, packZip, smallCheckout(time.Now(), 0o600))
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		t.Fatal(err)
	}
	got := map[string]string{}
	for _, member := range archive.File {
		content, err := fs.ReadFile(archive, member.Name)
		if err != nil {
			t.Fatal(err)
		}
		got[member.Name] = string(content)
	}
	want := map[string]string{
		"top/README.md":              "in README.md",
		"top/docs/a.md":              "in docs/a.md",
		"top/examples/fönster/b.lcc": "in examples/fönster/b.lcc",
	}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Error(diff)
	}
}

func TestArchivesIgnoreDatesAndModes(t *testing.T) {
	for name, pack := range map[string]func(string, []file) ([]byte, error){"tar": packTar, "zip": packZip} {
		first := packed(t, pack, smallCheckout(time.Unix(1e9, 0), 0o600))
		second := packed(t, pack, smallCheckout(time.Now(), 0o664))
		if !bytes.Equal(first, second) {
			t.Errorf("two checkouts of one source give different %s archives", name)
		}
	}
}

func TestMissingDocumentsAreRefused(t *testing.T) {
	checkout := smallCheckout(time.Now(), 0o644)
	delete(checkout, "README.md")
	if _, err := readDocuments(checkout); err == nil || !strings.Contains(err.Error(), "README.md") {
		t.Errorf("got %v, want an error that names README.md", err)
	}
}

func TestFailedReleaseLeavesNoChecksums(t *testing.T) {
	r := release{root: t.TempDir(), version: "1.0.0", folder: t.TempDir()}
	if err := os.CopyFS(r.root, smallCheckout(time.Now(), 0o644)); err != nil {
		t.Fatal(err)
	}
	old := filepath.Join(r.folder, checksumFile)
	if err := os.WriteFile(old, []byte("of an earlier release"), 0o644); err != nil {
		t.Fatal(err)
	}
	err := r.write(t.Context(), []build.Platform{build.Host()}, func(string) {})
	if err == nil || !strings.Contains(err.Error(), "building lccc") {
		t.Errorf("a checkout without source gives %v", err)
	}
	if _, err := os.Stat(old); err == nil {
		t.Error("the earlier checksums are still there")
	}
}
