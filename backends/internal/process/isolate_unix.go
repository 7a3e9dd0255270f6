//go:build unix && !linux

package process

import (
	"os/exec"
	"syscall"
)

// isolate gives the program a group of its own.
func isolate(cmd *exec.Cmd) { cmd.SysProcAttr = &syscall.SysProcAttr{Setpgid: true} }
