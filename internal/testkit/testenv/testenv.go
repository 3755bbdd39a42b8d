// Package testenv finds what some tests need from outside the repository. A test that lacks
// it is skipped, but fails under CI=true, where nothing may go unchecked in silence.
package testenv

import (
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strconv"
	"testing"
)

// Root returns the path of a file in the repository.
func Root(path ...string) string {
	_, self, _, _ := runtime.Caller(0)
	return filepath.Join(filepath.Dir(self), "..", "..", "..", filepath.Join(path...))
}

// Shared returns the path of a file or folder in ../shared, which holds the public test data.
func Shared(t testing.TB, path ...string) string {
	t.Helper()
	return File(t, Root("..", "shared", filepath.Join(path...)))
}

// File returns path, which must exist.
func File(t testing.TB, path string) string {
	t.Helper()
	if _, err := os.Stat(path); err != nil {
		Missing(t, path)
	}
	return path
}

// Program returns the path of a program on PATH.
func Program(t testing.TB, name string) string {
	t.Helper()
	path, err := exec.LookPath(name)
	if err != nil {
		Missing(t, "the program "+name)
	}
	return path
}

// Missing ends a test that cannot run without what.
func Missing(t testing.TB, what string) {
	t.Helper()
	if os.Getenv("CI") == "true" {
		t.Fatalf("%s is missing, and CI must run this test", what)
	}
	t.Skipf("skipped: %s is missing", what)
}

// Runs returns how many random cases to try: the number in an environment variable, if it is set.
func Runs(t testing.TB, variable string, usual int) int {
	t.Helper()
	if os.Getenv(variable) == "" {
		return usual
	}
	n, err := strconv.Atoi(os.Getenv(variable))
	if err != nil {
		t.Fatalf("%s: %v", variable, err)
	}
	return n
}
