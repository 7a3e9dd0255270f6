package process

import (
	"os/exec"
	"syscall"
)

// isolate gives the program a group of its own, and ends it if we are killed.
func isolate(cmd *exec.Cmd) {
	cmd.SysProcAttr = &syscall.SysProcAttr{Setpgid: true, Pdeathsig: syscall.SIGKILL}
}
