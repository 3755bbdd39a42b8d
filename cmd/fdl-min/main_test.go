package main

import (
	"bytes"
	"encoding/json"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"

	"fdlmin/cmd/fdl-min/internal/progress"
	"fdlmin/internal/testkit/testenv"
)

func TestMain(m *testing.M) {
	testscript.Main(m, map[string]func(){"fdl-min": main, "mock-fuzzydl": mockFuzzyDL})
}

// TestScripts runs testdata/script. In a script, $EXAMPLES is the repository's testdata, and
// "status N command..." runs a command that must exit with N.
func TestScripts(t *testing.T) {
	testscript.Run(t, testscript.Params{
		Dir: filepath.Join("testdata", "script"),
		Setup: func(env *testscript.Env) error {
			env.Setenv("EXAMPLES", testenv.Root("testdata"))
			return nil
		},
		Cmds: map[string]func(*testscript.TestScript, bool, []string){
			"status": func(ts *testscript.TestScript, _ bool, args []string) {
				got := "exit status 0"
				if err := ts.Exec(args[1], args[2:]...); err != nil {
					got = err.Error()
				}
				if got != "exit status "+args[0] {
					ts.Fatalf("%s, want %s", got, args[0])
				}
			},
		},
	})
}

type outcome struct {
	code           int
	stdout, stderr string
}

// invoke runs the command in this process, which is quicker for thousands of files.
func invoke(t testing.TB, args ...string) outcome {
	var stdout, stderr bytes.Buffer
	r := &run{ctx: t.Context(), stdin: strings.NewReader(""), stdout: &stdout, stderr: &stderr, progress: new(progress.Meter)}
	code := r.main(args)
	return outcome{code, stdout.String(), stderr.String()}
}

func succeed(t testing.TB, args ...string) string {
	t.Helper()
	o := invoke(t, args...)
	if o.code != exitYes {
		t.Fatalf("fdl-min %s: exit %d\n%s%s", strings.Join(args, " "), o.code, o.stdout, o.stderr)
	}
	return o.stdout
}

// measure minimizes into a file and returns the statistics.
func measure(t testing.TB, output string, args ...string) (s stats) {
	t.Helper()
	if err := json.Unmarshal([]byte(succeed(t, append(args, "--json", "-o", output)...)), &s); err != nil {
		t.Fatal(err)
	}
	return s
}

func contents(t testing.TB, path string) string {
	t.Helper()
	b, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(b)
}

// rows returns the cells of a table in ../shared, without its header.
func rows(t testing.TB, path ...string) [][]string { return rowsOf(t, testenv.Shared(t, path...)) }

func rowsOf(t testing.TB, path string) (cells [][]string) {
	for _, line := range strings.Split(strings.TrimSpace(contents(t, path)), "\n")[1:] {
		cells = append(cells, strings.Split(line, "\t"))
	}
	return cells
}
