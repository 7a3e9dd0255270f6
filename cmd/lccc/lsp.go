package main

import (
	"context"

	"github.com/spf13/pflag"

	"lccc/cmd/lccc/internal/lsp"
)

var lspCommand = command{
	name:         "lsp",
	summary:      "run the language server, for an editor to talk to over standard input and output",
	usage:        "lccc lsp",
	examples:     "lccc lsp",
	readsScripts: true,
	setup: func(flags *pflag.FlagSet) action {
		flags.Bool("stdio", false, "has no effect; some editors pass it")
		return func(_ context.Context, a *app, args []string) error {
			if len(args) > 0 {
				return misuse("lsp takes no file: the editor sends it the scripts")
			}
			return lsp.Serve(a.stdin, a.stdout, lsp.Options{Version: versionText(), Root: a.root, OnPanic: a.exitOnPanic})
		}
	},
}
