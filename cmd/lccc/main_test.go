package main

import (
	"errors"
	"flag"
	"os/exec"
	"path/filepath"
	"strconv"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"

	"lccc/testdata/testenv"
)

var update = flag.Bool("update", false, "rewrite the expected output in scripts, and the generated docs")

// TestMain puts this test binary on the PATH as lccc.
func TestMain(m *testing.M) {
	testscript.Main(m, map[string]func(){"lccc": main})
}

func repository(t *testing.T) string {
	root, err := filepath.Abs("../..")
	if err != nil {
		t.Fatal(err)
	}
	return root
}

func runScripts(t *testing.T, dir string) {
	testscript.Run(t, testscript.Params{
		Dir:           dir,
		UpdateScripts: *update,
		Setup: func(env *testscript.Env) error {
			env.Setenv("ROOT", repository(t))
			return nil
		},
		Cmds: map[string]func(*testscript.TestScript, bool, []string){"exits": exits},
	})
}

// exits is the script command "exits CODE PROGRAM ARG…".
func exits(ts *testscript.TestScript, _ bool, args []string) {
	code := 0
	if err := ts.Exec(args[1], args[2:]...); err != nil {
		var ended *exec.ExitError
		if !errors.As(err, &ended) {
			ts.Fatalf("%v", err)
		}
		code = ended.ExitCode()
	}
	if strconv.Itoa(code) != args[0] {
		ts.Fatalf("exit %d, want %s", code, args[0])
	}
}

func TestCommands(t *testing.T) { runScripts(t, "testdata") }

func TestUnderAShell(t *testing.T) {
	testenv.Need(t, "bash")
	runScripts(t, "testdata/shell")
}

func TestWithOutsideSolvers(t *testing.T) {
	for _, program := range []string{"cbc", "glpsol", "lp_solve"} {
		testenv.Need(t, program)
	}
	runScripts(t, "testdata/outside")
}
