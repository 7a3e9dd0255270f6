//go:build unix

package process

import (
	"os"
	"syscall"
)

// Signals go to the program's whole group, since it may be a wrapper script.

func interrupt(p *os.Process) (sent bool) { return syscall.Kill(-p.Pid, syscall.SIGINT) == nil }

func kill(p *os.Process) {
	_ = syscall.Kill(-p.Pid, syscall.SIGKILL) // fails only if all have ended
}
