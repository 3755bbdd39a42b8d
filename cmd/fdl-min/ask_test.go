//go:build unix

package main

import (
	"bytes"
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"syscall"
	"testing"
	"time"
)

// school writes pupils who each take two random courses, so that reduce drops few. It returns the degree of each in Keen.
func school(t *testing.T, pupils int) (file string, keen []string) {
	r := rand.New(rand.NewPCG(1, 12))
	var b strings.Builder
	b.WriteString("(define-fuzzy-logic zadeh)\n(define-concept Keen (and Pupil (some takes Hard)))\n")
	hard := func(course int) float64 { return []float64{0.2, 0.6, 1}[course%3] }
	for p := range pupils {
		x, y := r.IntN(pupils/4), r.IntN(pupils/4)
		fmt.Fprintf(&b, "(instance p%d Pupil) (related p%[1]d c%d takes) (related p%[1]d c%[3]d takes)\n", p, x, y)
		keen = append(keen, fmt.Sprintf("%.1f", max(hard(x), hard(y))))
	}
	for c := range pupils / 4 {
		fmt.Fprintf(&b, "(instance c%d Hard %v)\n", c, hard(c))
	}
	return save(t, filepath.Join(t.TempDir(), "kb.fdl"), b.String()+"(sat?)\n(all-instances? Keen)\n(max-sat? Keen)\n"), keen
}

// askMock runs ask in a process of its own, and returns what is left in its temporary folder too.
func askMock(t *testing.T, how string, args ...string) (o outcome, left []string) {
	cmd, stderr := process(t, append(append([]string{"ask"}, args...), "--", "mock-fuzzydl", how, "{}")...)
	var stdout bytes.Buffer
	dir := t.TempDir()
	cmd.Stdout, cmd.Env = &stdout, append(cmd.Environ(), "TMPDIR="+dir)
	_ = cmd.Run() // the status says it all
	left, _ = filepath.Glob(filepath.Join(dir, "*", "*"))
	return outcome{cmd.ProcessState.ExitCode(), stdout.String(), stderr.String()}, left
}

func TestAskAnswersInTheReasonersWords(t *testing.T) {
	t.Parallel()
	file, keen := school(t, 200)
	o, left := askMock(t, "is-honest", file)
	if o.code != exitYes || !strings.Contains(o.stderr, "250 answers; the bounds met at depth") || left != nil {
		t.Fatalf("exit %d, and %v is left\n%s", o.code, left, o.stderr)
	}
	if !strings.HasPrefix(o.stdout, "Is KnowledgeBase satisfiable? = 1.0\nIs p0 instance") ||
		!strings.HasSuffix(o.stdout, "\nIs Concept Keen satisfiable? <= 1.0\n") || strings.Count(o.stdout, "\n") != 252 {
		t.Errorf("the lines are not those of the queries, in order:\n%s", o.stdout)
	}
	for p, degree := range keen {
		if line := fmt.Sprintf("\nIs p%d instance of Keen ? >= %s\n", p, degree); !strings.Contains(o.stdout, line) {
			t.Errorf("there is no line %q", line)
		}
	}
}

func TestAskKeepsTheFilesOfAFault(t *testing.T) {
	t.Parallel()
	file, _ := school(t, 200)
	for how, want := range map[string]struct {
		message string
		files   int
	}{
		"crashes":   {`mock-fuzzydl failed with exit status 3; its last line is "out of memory"`, 2},
		"floods":    {"was stopped after printing more than 32 MB", 2},
		"is-silent": {"printed 0 answers", 2},
		"lies":      {"the reasoner contradicts itself", 4},
	} {
		o, left := askMock(t, how, file)
		if o.code != exitError || o.stdout != "" || !strings.Contains(o.stderr, want.message) || len(left) != want.files ||
			!strings.Contains(o.stderr, left[0]) {
			t.Errorf("%s: exit %d, and %v is left\n%s%s", how, o.code, left, o.stdout, o.stderr)
		}
	}
}

func TestAskTellsInconsistency(t *testing.T) {
	t.Parallel()
	file, _ := school(t, 200)
	o, _ := askMock(t, "refutes", file, "--query", "Keen", "--json")
	if o.code != exitNo || !strings.HasPrefix(o.stdout, `{"consistent":false,"runs":`) ||
		!strings.HasSuffix(o.stdout, `"answers":[]}`+"\n") {
		t.Errorf("exit %d\n%s%s", o.code, o.stdout, o.stderr)
	}
}

func TestAskPrintsBoundsAtTheTimeOut(t *testing.T) {
	t.Parallel()
	file, _ := school(t, 200)
	o, left := askMock(t, "hangs", file, "--query", "Keen", "--timeout", "300ms", "--json")
	var got struct {
		Consistent *bool
		Answers    []struct{ Lower, Upper float64 }
	}
	if err := json.Unmarshal([]byte(o.stdout), &got); err != nil || o.code != exitBounds || left != nil {
		t.Fatalf("exit %d, %v, and %v is left\n%s", o.code, err, left, o.stderr)
	}
	if got.Consistent != nil || len(got.Answers) != 250 || got.Answers[0].Lower != 0 || got.Answers[0].Upper != 1 {
		t.Errorf("got %.200s", o.stdout)
	}
}

func TestInterruptEndsTheReasonerAndItsChildren(t *testing.T) {
	t.Parallel()
	file, _ := school(t, 200)
	pids, dir := t.TempDir(), t.TempDir()
	cmd, _ := process(t, "ask", file, "--threads", "1", "--", "mock-fuzzydl", "hangs", "{}")
	cmd.Env = append(cmd.Environ(), "TMPDIR="+dir, "PIDS="+pids)
	if err := cmd.Start(); err != nil {
		t.Fatal(err)
	}
	var started []os.DirEntry
	for ; len(started) == 0; time.Sleep(10 * time.Millisecond) {
		started, _ = os.ReadDir(pids)
	}
	if err := cmd.Process.Signal(os.Interrupt); err != nil {
		t.Fatal(err)
	}
	_ = cmd.Wait()
	if left, _ := os.ReadDir(dir); cmd.ProcessState.ExitCode() != exitInterrupted || len(left) > 0 {
		t.Errorf("%v, and %v is left", cmd.ProcessState, left)
	}
	pid, _ := strconv.Atoi(started[0].Name())
	isAlive := func() bool { // a zombie has ended, and waits for a parent that a container may lack
		stat, _ := os.ReadFile(fmt.Sprintf("/proc/%d/stat", pid))
		return syscall.Kill(pid, 0) == nil && !bytes.Contains(stat, []byte(") Z"))
	}
	for tries := 0; isAlive(); tries++ {
		if tries == 1000 {
			t.Fatalf("the reasoner's child %d still runs", pid)
		}
		time.Sleep(10 * time.Millisecond)
	}
}
