package main

import (
	"encoding/json"
	"io/fs"
	"math"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"lccc/cmd/internal/build"
	"lccc/testdata/testenv"
)

func TestArchiveRunsOutsideTheCheckout(t *testing.T) {
	tar := testenv.Need(t, "tar")
	host := build.Host()
	r := release{root: repositoryRoot(t), version: "9.8.7", folder: t.TempDir()}
	var written []string
	err := r.write(t.Context(), []build.Platform{host}, func(path string) { written = append(written, path) })
	if err != nil {
		t.Fatal(err)
	}

	elsewhere := t.TempDir()
	execute(t, elsewhere, tar, "-xf", written[0])
	top := filepath.Join(elsewhere, "lccc-9.8.7-"+host.OS+"-"+host.Arch)
	for _, name := range []string{"README.md", "docs/performance.md", "examples"} {
		if _, err := os.Stat(filepath.Join(top, name)); err != nil {
			t.Error(err)
		}
	}
	lccc := filepath.Join(top, host.Executable())
	if got := execute(t, elsewhere, lccc, "--version"); got != "lccc 9.8.7\n" {
		t.Errorf("the version is %q", got)
	}
	checkMainJob(t, lccc)

	t.Run("checksums", func(t *testing.T) {
		got := execute(t, r.folder, testenv.Need(t, "sha256sum"), "-c", checksumFile)
		if !strings.HasPrefix(got, filepath.Base(written[0])+": ") {
			t.Errorf("sha256sum does not name the archive:\n%s", got)
		}
	})
}

func TestInstallFromAClone(t *testing.T) {
	git := testenv.Need(t, "git")
	root := repositoryRoot(t)
	if _, err := os.Stat(filepath.Join(root, ".git")); err != nil {
		t.Skip("this copy of the source has no .git to clone")
	}
	clone, bin := t.TempDir(), t.TempDir()
	origin := url.URL{Scheme: "file", Path: "/" + strings.TrimPrefix(filepath.ToSlash(root), "/")}
	execute(t, clone, git, "clone", "--quiet", origin.String(), ".")

	t.Setenv("GOBIN", bin)
	// Without these the build cache would hold nothing for a new folder.
	t.Setenv("GOFLAGS", "-trimpath")
	t.Setenv("CGO_ENABLED", "0")
	execute(t, clone, "go", "install", "./cmd/lccc")
	if err := os.RemoveAll(clone); err != nil {
		t.Fatal(err)
	}

	lccc := filepath.Join(bin, build.Host().Executable())
	if got := execute(t, bin, lccc, "--version"); len(strings.Fields(got)) < 2 || !strings.HasPrefix(got, "lccc ") {
		t.Errorf("the version is %q", got)
	}
	checkMainJob(t, lccc)
}

// checkMainJob compiles and solves a one-line study in an empty folder.
func checkMainJob(t *testing.T, lccc string) {
	t.Helper()
	folder := t.TempDir()
	script := "boiler oil cost 55000 + 60*P; window W4 cost 3500 u 1.5\n"
	if err := os.WriteFile(filepath.Join(folder, "build.lcc"), []byte(script), 0o644); err != nil {
		t.Fatal(err)
	}
	if plan := execute(t, folder, lccc, "build.lcc"); !strings.Contains(plan, "2,454,749") {
		t.Errorf("the plan lacks the LCC 2,454,749:\n%s", plan)
	}
	execute(t, folder, lccc, "build.lcc", "-o", "model.mps")
	solved := execute(t, folder, lccc, "solve", "model.mps", "--json")
	var result struct{ Objective float64 }
	if err := json.Unmarshal([]byte(solved), &result); err != nil {
		t.Fatal(err)
	}
	if math.Round(result.Objective) != 2454749 {
		t.Errorf("the optimum of the MPS file is %v, want 2454749", result.Objective)
	}
}

// repositoryRoot returns the root of the checkout. It also lists the folders
// below it: go test reuses a result until something that the test looked at
// changes, and it does not see what go build reads.
func repositoryRoot(t *testing.T) string {
	t.Helper()
	root, err := filepath.Abs("../..")
	if err != nil {
		t.Fatal(err)
	}
	err = filepath.WalkDir(root, func(_ string, entry fs.DirEntry, err error) error {
		if err == nil && entry.IsDir() && entry.Name() == ".git" {
			return fs.SkipDir
		}
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	return root
}

// execute runs a program in a folder, and returns its standard output.
func execute(t *testing.T, folder, program string, args ...string) string {
	t.Helper()
	var stderr strings.Builder
	cmd := exec.CommandContext(t.Context(), program, args...)
	cmd.Dir, cmd.Stderr = folder, &stderr
	output, err := cmd.Output()
	if err != nil {
		t.Fatalf("%s: %v\n%s%s", cmd, err, output, &stderr)
	}
	return string(output)
}
