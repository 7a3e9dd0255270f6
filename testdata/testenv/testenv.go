// Package testenv lets a test ask for an outside program.
package testenv

import (
	"os"
	"os/exec"
	"testing"
)

// Need returns the path of a program. Where it is missing the test is
// skipped, or fails if CI is set, so that CI cannot pass by skipping.
func Need(t testing.TB, program string) string {
	t.Helper()
	path, err := exec.LookPath(program)
	if err == nil {
		return path
	}
	if os.Getenv("CI") != "" {
		t.Fatalf("%s is not installed, and CI is set", program)
	}
	t.Skipf("%s is not installed", program)
	return ""
}
