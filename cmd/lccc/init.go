package main

import (
	"context"
	_ "embed" // for the starter study

	"github.com/spf13/pflag"
)

//go:embed starter.lcc
var starter string

var initCommand = command{
	name:     "init",
	summary:  "write a commented study to start from",
	usage:    "lccc init [FILE]    by default study.lcc; - prints it",
	examples: "lccc init house.lcc",
	setup: func(*pflag.FlagSet) action {
		return func(_ context.Context, a *app, args []string) error {
			if len(args) == 0 {
				args = []string{"study.lcc"}
			}
			path, err := oneFile(args)
			if err != nil {
				return err
			}
			if err := a.create(path, starter); err != nil || path == "-" {
				return err
			}
			a.say("Wrote " + path + ". Put in your own figures, and solve it with: lccc " + path + "\n")
			return nil
		}
	},
}
