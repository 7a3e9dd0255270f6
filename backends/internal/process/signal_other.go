//go:build !unix

package process

import (
	"os"
	"os/exec"
)

// Windows has no signal to send to one program.

func isolate(*exec.Cmd) {}

func interrupt(*os.Process) (sent bool) { return false }

func kill(p *os.Process) {
	_ = p.Kill() // fails only if it has ended
}
