package main

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"lccc/testdata/testenv"
)

func pages(t *testing.T) []string {
	docs, err := filepath.Glob(filepath.Join(repository(t), "docs", "*.md"))
	if err != nil || len(docs) == 0 {
		t.Fatalf("no docs: %v", err)
	}
	return append(docs, filepath.Join(repository(t), "README.md"), filepath.Join(repository(t), "examples", "README.md"))
}

func read(t *testing.T, path string) string {
	text, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

// reader follows a page in a folder of its own, which has the repository's data.
type reader struct {
	*testing.T
	dir    string
	output string // of the last block of commands
}

// TestDocs checks each block marked lcc, saving it under the name in its first
// comment, runs each marked sh, and finds each marked output in what that printed.
func TestDocs(t *testing.T) {
	testenv.Need(t, "bash")
	block := regexp.MustCompile("(?ms)^```(\\w*)\n(.*?)^```")
	for _, page := range pages(t) {
		t.Run(filepath.Base(page), func(t *testing.T) {
			t.Parallel()
			r := &reader{T: t, dir: t.TempDir()}
			for _, name := range []string{"examples", "testdata", "compiler"} {
				if err := os.Symlink(filepath.Join(repository(t), name), filepath.Join(r.dir, name)); err != nil {
					t.Skipf("cannot link to the repository: %v", err)
				}
			}
			for _, match := range block.FindAllStringSubmatch(read(t, page), -1) {
				r.follow(match[1], match[2])
			}
		})
	}
}

func (r *reader) follow(language, text string) {
	switch language {
	case "lcc":
		name := "block.lcc"
		if named := regexp.MustCompile(`^# (\S+\.lcc)\n`).FindStringSubmatch(text); named != nil {
			name = named[1]
		}
		if err := os.WriteFile(filepath.Join(r.dir, name), []byte(text), 0o644); err != nil {
			r.Fatal(err)
		}
		r.shell("lccc check " + name)
	case "sh":
		r.commands(text)
	case "output":
		if !strings.Contains(r.output, text) {
			r.Errorf("the page shows:\n%s\nbut the commands print:\n%s", text, r.output)
		}
	}
}

// goCommands are those that their own packages test: they build, or take minutes.
var goCommands = regexp.MustCompile(`(?m)^go (install \./cmd/lccc|run \./cmd/(bench|release))\b.*$`)

func (r *reader) commands(text string) {
	for _, program := range regexp.MustCompile(`(?m)^(parallel|cbc)\b`).FindAllString(text, -1) {
		testenv.Need(r.T, program)
	}
	if array := regexp.MustCompile(`#SBATCH --array=1-(\d+)`).FindStringSubmatch(text); array != nil {
		text = fmt.Sprintf("for SLURM_ARRAY_TASK_ID in $(seq %s); do\n%sdone", array[1], text)
	}
	r.output = r.shell(goCommands.ReplaceAllString(text, ""))
}

func (r *reader) shell(text string) string {
	command := exec.CommandContext(r.Context(), "bash", "-eo", "pipefail", "-c", text)
	command.Dir = r.dir
	output, err := command.CombinedOutput()
	if err != nil {
		r.Errorf("%s\n%v:\n%s", text, err, output)
	}
	return string(output)
}

func TestLinksLeadSomewhere(t *testing.T) {
	for _, page := range pages(t) {
		for _, link := range regexp.MustCompile(`\]\(([^):#]+)[#)]`).FindAllStringSubmatch(read(t, page), -1) {
			if _, err := os.Stat(filepath.Join(filepath.Dir(page), link[1])); err != nil {
				t.Errorf("%s: %v", page, err)
			}
		}
	}
}

func TestHelpExamplesRun(t *testing.T) {
	testenv.Need(t, "bash")
	r := &reader{T: t, dir: t.TempDir()}
	r.shell(fmt.Sprintf(`lccc init house.lcc
printf 'study.rate\n3%%%%\n' > rows.csv
{ echo kWh; seq 12; } > meter.csv
cp %q rate.json
cp %q/*.csv .`, filepath.Join(repository(t), "compiler/internal/input/urdb/testdata/office.json"), filepath.Join(repository(t), "testdata/fit")))
	for _, c := range commands() {
		switch c.name {
		case "lsp", "serve": // they wait for an editor or a browser
		case "init":
			r.shell("rm house.lcc; " + c.examples)
		default:
			r.shell(c.examples)
		}
	}
}

func TestScriptsAreFormatted(t *testing.T) {
	testenv.Need(t, "bash")
	r := &reader{T: t, dir: repository(t)}
	r.shell("lccc fmt --check cmd/lccc/starter.lcc $(find examples stdlib testdata/bench -name '*.lcc')")
}

// Formatting is idempotent, and leaves the model as it was.
func TestFormattingKeepsTheModel(t *testing.T) {
	testenv.Need(t, "bash")
	r := &reader{T: t, dir: t.TempDir()}
	r.shell(`for case in "` + repository(t) + `"/testdata/cases/{core,tariffs,retrofit}/*.lcc; do
  lccc fmt "$case" > formatted.lcc
  lccc fmt --check formatted.lcc
  lccc "$case" -o before.lp
  lccc formatted.lcc -o after.lp
  cmp before.lp after.lp
done`)
}
