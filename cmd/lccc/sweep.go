package main

import "github.com/spf13/pflag"

var sweepCommand = command{name: "sweep", setup: func(*pflag.FlagSet) action { return nil }}
