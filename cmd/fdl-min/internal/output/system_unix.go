//go:build unix

package output

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"syscall"

	"golang.org/x/sys/unix"
)

// descriptorPath matches what /dev/fd/3 resolves to: itself, or on Linux a path with a process's number.
var descriptorPath = regexp.MustCompile(`^(?:/dev|/proc/(\d+)(?:/task/\d+)?)/fd/\d+$`)

func isDescriptor(path string) bool { return descriptorPath.MatchString(path) }

// openDescriptor duplicates a descriptor of this process. To open its file anew would lose the
// position that it shares with the caller, and would fail for a socket.
func openDescriptor(path string) (*os.File, error) {
	if process := descriptorPath.FindStringSubmatch(path)[1]; process != "" {
		if self, _ := os.Readlink("/proc/self"); process != self {
			return os.OpenFile(path, os.O_WRONLY|os.O_APPEND, 0)
		}
	}
	number, err := strconv.Atoi(filepath.Base(path))
	if err != nil {
		return nil, err
	}
	// Go opens its own files close-on-exec, and no such descriptor can have come from the caller.
	if flags, err := unix.FcntlInt(uintptr(number), unix.F_GETFD, 0); err != nil || flags&unix.FD_CLOEXEC != 0 {
		return nil, errors.New("the descriptor is not open")
	}
	if flags, err := unix.FcntlInt(uintptr(number), unix.F_GETFL, 0); err != nil || flags&unix.O_ACCMODE == unix.O_RDONLY {
		return nil, errors.New("the descriptor is open only for reading")
	}
	duplicate, err := unix.FcntlInt(uintptr(number), unix.F_DUPFD_CLOEXEC, 0)
	if err != nil {
		return nil, err
	}
	return os.NewFile(uintptr(duplicate), path), nil
}

// copyOwner gives a file the user and group of another, and reports whether it could.
func copyOwner(file *os.File, other fs.FileInfo) bool {
	stat := other.Sys().(*syscall.Stat_t)
	return file.Chown(int(stat.Uid), int(stat.Gid)) == nil
}

// hasOtherNames reports whether a file has hard links.
func hasOtherNames(info fs.FileInfo) bool { return info.Sys().(*syscall.Stat_t).Nlink > 1 }
