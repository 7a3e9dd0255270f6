package modeltest

import (
	"bytes"
	"compress/gzip"
	"context"
	"io"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"
	"time"

	"lccc/compiler/model"
	"lccc/testdata/testenv"
)

// Run runs a command in a new folder that holds one file, and returns its
// output and the folder. Its exit status means little, and is ignored.
func Run(t *testing.T, file, text, command string) (output, dir string) {
	t.Helper()
	args := strings.Fields(command)
	path, dir := testenv.Need(t, args[0]), t.TempDir()
	if err := os.WriteFile(filepath.Join(dir, file), []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	ctx, cancel := context.WithTimeout(t.Context(), 20*time.Second)
	defer cancel()
	cmd := exec.CommandContext(ctx, path, args[1:]...)
	cmd.Dir = dir
	printed, _ := cmd.CombinedOutput()
	return string(printed), dir
}

// Output runs a command like Run, and returns a file that it wrote.
func Output(t *testing.T, file, text, command, result string) string {
	t.Helper()
	output, dir := Run(t, file, text, command)
	written, err := os.ReadFile(filepath.Join(dir, result))
	if err != nil {
		written, err = unpacked(filepath.Join(dir, result+".gz")) // CBC packs MPS unasked
	}
	if err != nil {
		t.Fatalf("%v\n%s", err, output)
	}
	return string(written)
}

func unpacked(path string) ([]byte, error) {
	packed, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	r, err := gzip.NewReader(bytes.NewReader(packed))
	if err != nil {
		return nil, err
	}
	return io.ReadAll(r)
}

// Solves checks that a command, which prints a solution, reads a file without
// complaint and reaches a case's outcome, its optimum times a sign.
func Solves(t *testing.T, c Case, file, text, command string, sign float64) {
	t.Helper()
	output, _ := Run(t, file, text, command)
	if regexp.MustCompile(`(?i)warning|###|[1-9]\d* errors|bad image|no match|unable to read`).MatchString(output) {
		t.Fatalf("%s complains:\n%s\n%s", command, output, text)
	}
	outcomes := map[model.Status]string{
		model.Optimal:    `(?m)^(?:Optimal - objective value|s bas \d+ \d+ f f|s mip \d+ \d+ o|Value of objective function:) (\S+)$`,
		model.Infeasible: `(?m)^(Integer i|I)nfeasible - obj|HAS NO (PRIMAL |INTEGER )?FEASIBLE|problem is infeasible`,
		model.Unbounded:  `(?m)^Unbounded - obj|HAS UNBOUNDED|HAS NO DUAL FEASIBLE|problem is unbounded`,
	}
	found := regexp.MustCompile(outcomes[c.Status]).FindAllStringSubmatch(output, -1)
	if found == nil {
		t.Fatalf("%s does not say %s:\n%s\n%s", command, c.Status, output, text)
	}
	if c.Status != model.Optimal {
		return
	}
	if got, err := strconv.ParseFloat(found[len(found)-1][1], 64); err != nil || !Near(sign*got, c.Optimum, 1e-7) {
		t.Errorf("%s does not reach %v:\n%s\n%s", command, sign*c.Optimum, output, text)
	}
}

// Near reports whether two numbers agree to a tolerance, relative above 1.
func Near(a, b, tolerance float64) bool { return math.Abs(a-b) <= tolerance*max(1, math.Abs(b)) }
