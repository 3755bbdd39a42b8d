//go:build unix

package main

import (
	"bytes"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"

	"fdlmin/internal/testkit/testenv"
)

// process returns the command as a process of its own: TestMain puts it on PATH.
func process(t *testing.T, args ...string) (*exec.Cmd, *bytes.Buffer) {
	cmd, stderr := exec.CommandContext(t.Context(), "fdl-min", args...), new(bytes.Buffer)
	cmd.Stderr = stderr
	return cmd, stderr
}

func TestInterruptLeavesTheOldFile(t *testing.T) {
	dir := t.TempDir()
	output := filepath.Join(dir, "small.nt")
	if err := os.WriteFile(output, []byte("old"), 0o600); err != nil {
		t.Fatal(err)
	}
	cmd, _ := process(t, "-", "-o", output, "--map", filepath.Join(dir, "map.tsv"))
	stdin, err := cmd.StdinPipe()
	if err != nil {
		t.Fatal(err)
	}
	if err := cmd.Start(); err != nil {
		t.Fatal(err)
	}
	// This is more than a pipe holds, so once it is written the command is reading.
	if _, err := io.WriteString(stdin, strings.Repeat("<urn:a> <urn:r> <urn:b> .\n", 100_000)); err != nil {
		t.Fatal(err)
	}
	if during, _ := os.ReadDir(dir); len(during) != 3 {
		t.Errorf("while it runs the folder has %v, want two temporary files beside the old one", during)
	}
	if err := cmd.Process.Signal(os.Interrupt); err != nil {
		t.Fatal(err)
	}
	_ = cmd.Wait()
	after, _ := os.ReadDir(dir)
	if code := cmd.ProcessState.ExitCode(); code != exitInterrupted || len(after) != 1 || contents(t, output) != "old" {
		t.Errorf("exit %d, and the folder has %v", code, after)
	}
}

func TestInterruptEndsTheWaitForAPipesReader(t *testing.T) {
	dir := t.TempDir()
	pipe := filepath.Join(dir, "pipe")
	if err := syscall.Mkfifo(pipe, 0o600); err != nil {
		t.Fatal(err)
	}
	cmd, _ := process(t, testenv.Root("testdata", "tasting.ttl"), "--stats", filepath.Join(dir, "stats.json"), "-o", pipe)
	if err := cmd.Start(); err != nil {
		t.Fatal(err)
	}
	// The statistics are opened first, so once their temporary file is there the pipe is next.
	for entries := []os.DirEntry{}; len(entries) < 2; time.Sleep(10 * time.Millisecond) {
		entries, _ = os.ReadDir(dir)
	}
	if err := cmd.Process.Signal(os.Interrupt); err != nil {
		t.Fatal(err)
	}
	_ = cmd.Wait()
	if after, _ := os.ReadDir(dir); cmd.ProcessState.ExitCode() != exitInterrupted || len(after) != 1 {
		t.Errorf("%v, and the folder has %v", cmd.ProcessState, after)
	}
}

func TestClosedPipeIsQuiet(t *testing.T) {
	reader, writer, err := os.Pipe()
	if err != nil || reader.Close() != nil {
		t.Fatal(err)
	}
	cmd, stderr := process(t, testenv.Root("testdata", "tasting.ttl"))
	cmd.Stdout = writer
	if err := cmd.Run(); err != nil || stderr.Len() > 0 {
		t.Errorf("%v\n%s", err, stderr)
	}
}

func TestFullDiskIsAnError(t *testing.T) {
	full := testenv.File(t, "/dev/full")
	for _, args := range [][]string{
		{"-o", full}, {"--map", full}, {"--stats", full}, {"classes", "-o", full}, {"convert", "--to", "rdfxml", "-o", full},
		{"--to", "csv", "-o", full}, {"--to", "jsonld", "-o", full}, {"eval", "Wine", "-o", full},
	} {
		o := invoke(t, append(args, testenv.Root("testdata", "tasting.ttl"))...)
		if o.code != exitError || !strings.Contains(o.stderr, "cannot write /dev/full: no space left") {
			t.Errorf("%v: exit %d\n%s", args, o.code, o.stderr)
		}
	}
}
