// Release builds lccc's archives for every platform, and their checksums.
// From the root of the repository:
//
//	go run ./cmd/release VERSION [-o FOLDER]
//
// The same source and Go version give the same bytes.
package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"regexp"
	"strings"

	"github.com/spf13/pflag"

	"lccc/cmd/internal/build"
)

const usage = `Usage: go run ./cmd/release VERSION [-o FOLDER]

Builds an archive for each platform, and SHA256SUMS, in FOLDER (default dist).
VERSION is such as 1.2.0 or 1.2.0-rc.1.
`

var platforms = []build.Platform{
	{OS: "darwin", Arch: "amd64"},
	{OS: "darwin", Arch: "arm64"},
	{OS: "linux", Arch: "amd64"},
	{OS: "linux", Arch: "arm64"},
	{OS: "windows", Arch: "amd64"},
	{OS: "windows", Arch: "arm64"},
}

func main() {
	r, err := parseArguments(os.Args[1:])
	if errors.Is(err, pflag.ErrHelp) {
		fmt.Print(usage)
		return
	}
	if err != nil {
		fmt.Fprintf(os.Stderr, "release: %v\n\n%s", err, usage)
		os.Exit(2)
	}
	if err := run(r); err != nil {
		fmt.Fprintln(os.Stderr, "release:", err)
		os.Exit(1)
	}
}

func run(r release) error {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	defer stop()
	var err error
	if r.root, err = build.Root(); err != nil {
		return err
	}
	return r.write(ctx, platforms, func(path string) { fmt.Println(path) })
}

func parseArguments(args []string) (release, error) {
	var r release
	flags := pflag.NewFlagSet("release", pflag.ContinueOnError)
	flags.Usage = func() {}
	flags.StringVarP(&r.folder, "output", "o", "dist", "")
	if err := flags.Parse(args); err != nil {
		return r, err
	}
	if flags.NArg() != 1 {
		return r, errors.New("give one version")
	}
	r.version = strings.TrimPrefix(flags.Arg(0), "v")
	// The version goes into file names and the linker's command line.
	if !regexp.MustCompile(`^\d+\.\d+\.\d+(-[0-9A-Za-z.-]+)?$`).MatchString(r.version) {
		return r, fmt.Errorf("%q is not a version", flags.Arg(0))
	}
	return r, nil
}
