package lsp

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"lccc/testdata/testenv"
)

// TestMain lets a copy of the test binary stand in for "lccc lsp".
func TestMain(m *testing.M) {
	if len(os.Args) != 2 || os.Args[1] != "lsp" {
		os.Exit(m.Run())
	}
	if err := Serve(os.Stdin, os.Stdout, Options{}); err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
}

// TestNeovim types in Neovim, which is set up by the lines that the manual shows.
func TestNeovim(t *testing.T) {
	nvim := testenv.Need(t, "nvim")
	self, err1 := os.Executable()
	binary, err2 := os.ReadFile(self)
	manual, err3 := os.ReadFile("../../../../docs/editors.md")
	typist, err4 := os.ReadFile("testdata/typist.lua")
	if err := errors.Join(err1, err2, err3, err4); err != nil {
		t.Fatal(err)
	}
	_, setup, _ := strings.Cut(string(manual), "```lua")
	setup, _, _ = strings.Cut(setup, "```")

	dir := t.TempDir()
	for name, text := range map[string]string{
		"lccc" + filepath.Ext(strings.TrimSuffix(self, ".test")): string(binary),
		"init.lua":    setup,
		"typist.lua":  string(typist),
		"elnät ö.lcc": "# 🔌\nparam 𝛽 = 1; tariff elnät energy 𝛽\n",
		"mitt hus.lcc": strings.ReplaceAll(`use "elnät ö.lcc"
use "std/reference"
param 𝛼 = 60; param värde = 55_000
boiler 𝛾_panna cost värde + 𝛼*P efficiensy 0.9 tariff elnät
boiler oil cost 1
`, "\n", "\r\n"),
	} {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(text), 0o755); err != nil {
			t.Fatal(err)
		}
	}

	ctx, cancel := context.WithTimeout(t.Context(), 2*patience)
	defer cancel()
	cmd := exec.CommandContext(ctx, nvim, "--headless", "-n", "-i", "NONE", "-u", "init.lua", "mitt hus.lcc", "-c", "luafile typist.lua")
	cmd.Dir = dir
	cmd.Env = append(os.Environ(), "PATH="+dir+string(os.PathListSeparator)+os.Getenv("PATH"))
	for _, name := range []string{"HOME", "XDG_CONFIG_HOME", "XDG_DATA_HOME", "XDG_STATE_HOME", "XDG_CACHE_HOME", "LocalAppData"} {
		cmd.Env = append(cmd.Env, name+"="+filepath.Join(dir, "home"))
	}
	if output, err := cmd.CombinedOutput(); err != nil || !strings.Contains(string(output), "all steps passed") {
		t.Fatalf("%v\n%s", err, output)
	}
}
