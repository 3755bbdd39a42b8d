//go:build unix

package child

import (
	"os/exec"
	"syscall"
)

// isolate gives a command a process group of its own, which its descendants inherit, so that one
// signal ends them all. It also keeps the terminal's Ctrl-C from them, which would look like a crash.
// The function returned ends those that are left once the command has exited.
func isolate(cmd *exec.Cmd) (sweep func()) {
	cmd.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	cmd.Cancel = func() error { return syscall.Kill(-cmd.Process.Pid, syscall.SIGKILL) }
	return func() { _ = cmd.Cancel() } // it fails if none is left
}
