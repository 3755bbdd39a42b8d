package child

import (
	"os/exec"
	"strconv"
	"syscall"
)

// isolate has a cancelled command ended with its descendants. A process group of its own keeps the
// console's Ctrl-C from it, which would look like a crash. Once the command has exited, Windows no
// longer knows its descendants, so the function returned does nothing.
func isolate(cmd *exec.Cmd) (sweep func()) {
	cmd.SysProcAttr = &syscall.SysProcAttr{CreationFlags: syscall.CREATE_NEW_PROCESS_GROUP}
	cmd.Cancel = func() error {
		if exec.Command("taskkill", "/T", "/F", "/PID", strconv.Itoa(cmd.Process.Pid)).Run() == nil {
			return nil
		}
		return cmd.Process.Kill()
	}
	return func() {}
}
