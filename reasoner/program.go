package reasoner

import (
	"bytes"
	"context"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"fdlmin/internal/child"
)

// A workspace is a temporary folder for one run of a program.
type workspace struct {
	dir, file string
	size      int // of the file
}

// newWorkspace saves a text in a new folder. The caller must remove it.
func newWorkspace(name string, text []byte) (*workspace, error) {
	dir, err := os.MkdirTemp("", "fdl-min-")
	if err == nil {
		dir, err = filepath.Abs(dir)
	}
	if err != nil {
		return nil, err
	}
	w := &workspace{dir, filepath.Join(dir, name), len(text)}
	if err := os.WriteFile(w.file, text, 0o600); err != nil {
		w.remove()
		return nil, err
	}
	return w, nil
}

func (w *workspace) remove() { _ = os.RemoveAll(w.dir) } // what is left is in the system's temporary folder

// run runs a program whose own temporary files go into the workspace, so that none stays behind if it is killed.
func (w *workspace) run(ctx context.Context, path string, args ...string) (child.Output, error) {
	limit := 32<<20 + 16*w.size // far more than an answer for each line of the file
	return child.Run(ctx, limit, []string{"TMPDIR=" + w.dir, "TMP=" + w.dir, "TEMP=" + w.dir}, path, args...)
}

// fail returns an error about a program, which quotes the last line that it printed.
func fail(p program, out child.Output, format string, args ...any) error {
	err := fmt.Errorf("%s %w", p.name(), fmt.Errorf(format, args...))
	last := bytes.TrimSpace(out.Stderr)
	if len(last) == 0 {
		last = bytes.TrimSpace(out.Stdout)
	}
	if len(last) > 0 {
		line := string(last[bytes.LastIndexByte(last, '\n')+1:])
		err = fmt.Errorf("%w; its last line is \"%.200s\"", err, strings.ToValidUTF8(line, "?"))
	}
	return &failure{err, slices.Concat(out.Stdout, out.Stderr)}
}
