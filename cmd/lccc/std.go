package main

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/spf13/pflag"

	"lccc/stdlib"
)

var stdCommand = command{
	name:     "std",
	summary:  "list or search the library of tariffs and climates, or print a snippet",
	usage:    "lccc std [WORD... | PATH]",
	examples: "lccc std\nlccc std district heating\nlccc std std/tariffs/time-of-use",
	setup: func(*pflag.FlagSet) action {
		return func(_ context.Context, a *app, args []string) error {
			if len(args) == 1 {
				if text, ok := stdlib.Read("std/" + strings.TrimPrefix(args[0], "std/")); ok {
					return a.print(text)
				}
			}
			paths := stdlib.Search(args...)
			if len(paths) == 0 {
				return errors.New("nothing in the library matches " + strings.Join(args, " ") + suggestion(args[0], stdlib.Paths()))
			}
			return a.print(listing(paths))
		}
	},
}

func listing(paths []string) string {
	width := 0
	for _, path := range paths {
		width = max(width, len(path))
	}
	var text strings.Builder
	for _, path := range paths {
		fmt.Fprintf(&text, "%-*s  %s\n", width, path, stdlib.Summary(path))
	}
	return text.String()
}
