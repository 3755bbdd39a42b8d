//go:build unix

package output

import (
	"io"
	"os"
	"path/filepath"
	"syscall"
	"testing"
)

// The other kinds of path are in the command's outputs.txtar. This case depends on who runs it:
// only root can give a file away, and only others are kept out of a folder.
func TestOwnerIsKeptAndTheFolderMayBeLocked(t *testing.T) {
	dir, temporaries := t.TempDir(), t.TempDir()
	t.Setenv("TMPDIR", temporaries)
	check := func(err error) {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
	}
	path, owner := filepath.Join(dir, "result"), os.Getuid()
	check(os.WriteFile(path, []byte("the old contents"), 0o640))
	if owner == 0 {
		owner = 12345
		check(os.Chown(path, owner, owner))
	}
	check(os.Chmod(dir, 0o500))
	defer func() { check(os.Chmod(dir, 0o700)) }()

	var s Set
	f, err := s.Create(path)
	check(err)
	_, err = io.WriteString(f, "new")
	check(err)
	check(s.Commit())

	contents, err := os.ReadFile(path)
	check(err)
	info, err := os.Stat(path)
	check(err)
	left, _ := os.ReadDir(temporaries)
	if got := int(info.Sys().(*syscall.Stat_t).Uid); string(contents) != "new" || got != owner || len(left) > 0 {
		t.Errorf("the file has %q and belongs to %d, want new and %d; %v are left over", contents, got, owner, left)
	}
}
