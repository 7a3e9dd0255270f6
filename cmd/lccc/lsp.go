package main

import "github.com/spf13/pflag"

var lspCommand = command{name: "lsp", setup: func(*pflag.FlagSet) action { return nil }}
