package main

import (
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"lccc/cmd/internal/build"
)

const checksumFile = "SHA256SUMS"

// A release is one version of a checkout, on its way to a folder.
type release struct {
	root, version, folder string
}

// write builds an archive for each platform, and tells done of each file.
// The checksums come last, so that only a whole release has them.
func (r release) write(ctx context.Context, platforms []build.Platform, done func(path string)) error {
	documents, err := readDocuments(os.DirFS(r.root))
	if err != nil {
		return err
	}
	if err := os.MkdirAll(r.folder, 0o755); err != nil {
		return err
	}
	err = os.Remove(filepath.Join(r.folder, checksumFile))
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	save := func(name string, data []byte) error {
		path := filepath.Join(r.folder, name)
		if err := os.WriteFile(path, data, 0o644); err != nil {
			return errors.Join(err, os.Remove(path))
		}
		done(path)
		return nil
	}
	var sums []byte
	for _, p := range platforms {
		name, data, err := r.archive(ctx, p, documents)
		if err != nil {
			return err
		}
		if err := save(name, data); err != nil {
			return err
		}
		sums = fmt.Appendf(sums, "%x  %s\n", sha256.Sum256(data), name)
	}
	return save(checksumFile, sums)
}

// archive returns the name and the bytes of one platform's archive.
func (r release) archive(ctx context.Context, p build.Platform, documents []file) (string, []byte, error) {
	binary, err := r.compile(ctx, p)
	if err != nil {
		return "", nil, err
	}
	files := append([]file{{p.Executable(), 0o755, binary}}, documents...)
	top := fmt.Sprintf("lccc-%s-%s-%s", r.version, p.OS, p.Arch)
	ending, pack := ".tar.gz", packTar
	if p.OS == "windows" {
		ending, pack = ".zip", packZip
	}
	data, err := pack(top, files)
	return top + ending, data, err
}

func (r release) compile(ctx context.Context, p build.Platform) (binary []byte, err error) {
	scratch, err := os.MkdirTemp("", "lccc-release-")
	if err != nil {
		return nil, err
	}
	defer func() { err = errors.Join(err, os.RemoveAll(scratch)) }()
	path := filepath.Join(scratch, p.Executable())
	if err := build.Binary(ctx, r.root, path, r.version, p); err != nil {
		return nil, err
	}
	return os.ReadFile(path)
}

// readDocuments returns the files that go beside the binary, in a fixed order.
func readDocuments(checkout fs.FS) ([]file, error) {
	var files []file
	visit := func(path string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil:
			return err
		case entry.IsDir() && leftOut(entry.Name()):
			return fs.SkipDir
		case entry.IsDir() || leftOut(entry.Name()):
			return nil
		}
		data, err := fs.ReadFile(checkout, path)
		files = append(files, file{path, 0o644, data})
		return err
	}
	for _, path := range []string{"README.md", "docs", "examples"} {
		if err := fs.WalkDir(checkout, path, visit); err != nil {
			return nil, fmt.Errorf("collecting the documents: %w", err)
		}
	}
	return files, nil
}

// leftOut reports whether a file or folder is hidden or belongs to the tests.
func leftOut(name string) bool {
	return strings.HasPrefix(name, ".") || strings.HasSuffix(name, "_test.go") || name == "testdata"
}
