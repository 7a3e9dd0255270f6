package main

import (
	"errors"
	"fmt"
	"os"
	"runtime/debug"
	"strings"

	"github.com/spf13/pflag"

	"lccc/compiler"
	"lccc/lang/diag"
)

// version is set when a release is built.
var version string

func versionText() string {
	if version != "" {
		return version
	}
	if info, ok := debug.ReadBuildInfo(); ok && strings.HasPrefix(info.Main.Version, "v") {
		return strings.TrimPrefix(info.Main.Version, "v")
	}
	return "0.1.0-dev"
}

func overview() string {
	var text strings.Builder
	text.WriteString(`lccc finds the retrofit plan with the lowest life-cycle cost.

Usage:
  lccc FILE                 solve a study
  lccc FILE -o model.mps    compile it to MPS or LP
  lccc COMMAND ...

Commands:
`)
	for _, c := range commands() {
		fmt.Fprintf(&text, "  %-8s%s\n", c.name, c.summary)
	}
	text.WriteString(`
Examples:
  lccc init house.lcc
  lccc house.lcc -o report.html

lccc help COMMAND explains a command, and lccc help KIND a kind of declaration,
such as boiler. lccc --version prints the version.

Exit codes: 0 done, 1 bad input, 2 bad usage, 3 no plan exists, 4 stopped before
proof, 5 a fault in lccc.
`)
	return text.String()
}

func (c command) help() string {
	flags := pflag.NewFlagSet(c.name, pflag.ContinueOnError)
	flags.SortFlags = false
	c.declare(flags, new(string))
	text := fmt.Sprintf("lccc %s: %s.\n\nUsage:\n  %s\n", c.name, c.summary, c.usage)
	if flags.HasFlags() {
		text += "\nFlags:\n" + flags.FlagUsagesWrapped(100)
	}
	return text + "\nExamples:\n  " + strings.ReplaceAll(c.examples, "\n", "\n  ") + "\n"
}

func (a *app) help(args []string) error {
	if len(args) == 0 {
		return a.print(overview())
	}
	var topics []string
	for _, c := range commands() {
		if topics = append(topics, c.name); c.name == args[0] {
			return a.print(c.help())
		}
	}
	for _, k := range compiler.Kinds() {
		if topics = append(topics, k.Name); k.Name == args[0] {
			return a.print(kindHelp(k))
		}
	}
	return misuse("there is no command or kind called " + args[0] + suggestion(args[0], topics))
}

func kindHelp(k compiler.Kind) string {
	var text strings.Builder
	fmt.Fprintf(&text, "%s: %s\n\n", k.Name, k.Meaning)
	for _, a := range k.Attributes {
		facts := []string{a.Form}
		for _, fact := range []string{a.Unit, a.Range} {
			if fact != "" {
				facts = append(facts, fact)
			}
		}
		fmt.Fprintf(&text, "  %-16s%s\n  %-16s(%s; default: %s)\n", a.Name, a.Meaning, "", strings.Join(facts, ", "), a.Default)
	}
	return strings.NewReplacer("`", "", "default: required", "required").Replace(text.String())
}

func suggestion(word string, known []string) string {
	if closest, ok := diag.Closest(word, known); ok {
		return "; did you mean " + closest + "?"
	}
	return ""
}

// misspeltCommand refuses a first word that is no file and is like a command.
func misspeltCommand(word string) error {
	if strings.ContainsAny(word, `./\`) || strings.HasPrefix(word, "-") {
		return nil
	}
	if _, err := os.Stat(word); err == nil {
		return nil
	}
	var names []string
	for _, c := range commands() {
		names = append(names, c.name)
	}
	return misuse("there is no command or file called " + word + suggestion(word, names))
}

func flagProblem(err error, flags *pflag.FlagSet) string {
	var unknown *pflag.NotExistError
	if !errors.As(err, &unknown) {
		return err.Error()
	}
	var names []string
	flags.VisitAll(func(f *pflag.Flag) { names = append(names, "--"+f.Name) })
	return err.Error() + suggestion("--"+unknown.GetSpecifiedName(), names)
}
