// Package build compiles lccc the way that a release does, so that the
// benchmark times the very program that users get.
package build

import (
	"context"
	"fmt"
	"os"
	"os/exec"
	"runtime"
)

// Platform is an operating system and a processor, as Go names them.
type Platform struct {
	OS, Arch string
}

// Host returns the platform of this machine.
func Host() Platform {
	return Platform{runtime.GOOS, runtime.GOARCH}
}

// Executable returns the name of lccc's file on the platform.
func (p Platform) Executable() string {
	if p.OS == "windows" {
		return "lccc.exe"
	}
	return "lccc"
}

// Binary compiles the checkout at root into the file at the absolute path out.
// The same source and Go version give the same bytes on any machine.
func Binary(ctx context.Context, root, out, version string, p Platform) error {
	cmd := exec.CommandContext(ctx, "go", "build", "-trimpath", "-buildvcs=false",
		"-ldflags", "-s -w -X main.version="+version, "-o", out, "./cmd/lccc")
	cmd.Dir = root
	// The last three override settings of the user's that would change the bytes.
	cmd.Env = append(os.Environ(), "CGO_ENABLED=0", "GOOS="+p.OS, "GOARCH="+p.Arch,
		"GOAMD64=v1", "GOARM64=v8.0", "GOFLAGS=-mod=readonly")
	if output, err := cmd.CombinedOutput(); err != nil {
		return fmt.Errorf("building lccc for %s/%s: %w\n%s", p.OS, p.Arch, err, output)
	}
	return nil
}

// Root returns the working folder, if that is the root of the repository.
func Root() (string, error) {
	if _, err := os.Stat("cmd/lccc/main.go"); err != nil {
		return "", fmt.Errorf("run this from the root of lccc's repository: %w", err)
	}
	return os.Getwd()
}
