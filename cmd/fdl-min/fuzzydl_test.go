package main

import (
	"cmp"
	"compress/gzip"
	"context"
	"fmt"
	"io"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"fdlmin/engine"
	"fdlmin/internal/testkit/arbitrary"
	"fdlmin/internal/testkit/testenv"
	"fdlmin/internal/testkit/workload"
)

func save(t testing.TB, path, text string) string {
	t.Helper()
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

// fuzzyDLCorpus returns the text of each file by its name without extensions.
func fuzzyDLCorpus(t *testing.T) map[string]string {
	paths, _ := filepath.Glob(filepath.Join(testenv.Shared(t, "corpus", "fuzzydl"), "*"))
	if len(paths) == 0 {
		testenv.Missing(t, "the fuzzyDL corpus")
	}
	texts := map[string]string{}
	for _, path := range paths {
		text := contents(t, path)
		if strings.HasSuffix(path, ".gz") {
			z, err := gzip.NewReader(strings.NewReader(text))
			if err != nil {
				t.Fatal(err)
			}
			b, err := io.ReadAll(z)
			if err != nil {
				t.Fatal(err)
			}
			text = string(b)
		}
		name, _, _ := strings.Cut(filepath.Base(path), ".fdl")
		texts[name] = text
	}
	return texts
}

func TestFuzzyDLCorpus(t *testing.T) {
	atMost := map[string]int{"transportation": 47, "fbbt-xp": 4, "users-1000": 1}
	for name, text := range fuzzyDLCorpus(t) {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			dir := t.TempDir()
			file, small, names := save(t, filepath.Join(dir, "kb.txt"), text), filepath.Join(dir, "small.fdl"), filepath.Join(dir, "map")
			if o := invoke(t, "convert", file); o.stdout != text || o.stderr != "" {
				t.Errorf("convert changed the file, or has a notice: %s", o.stderr)
			}
			s := measure(t, small, "reduce", file)
			if s.Kept == s.Individuals && contents(t, small) != text {
				t.Error("reduce dropped nothing, but changed the file")
			}
			if s.Kept > cmp.Or(atMost[name], s.Individuals) {
				t.Errorf("reduce kept %d, want at most %d", s.Kept, atMost[name])
			}
			rest := strings.Fields(text)
			for _, token := range strings.Fields(contents(t, small)) {
				i := slices.Index(rest, token)
				if i < 0 {
					t.Fatalf("reduce wrote %s, which the input does not have there", token)
				}
				rest = rest[i+1:]
			}
			if again := measure(t, small, "reduce", small); again.Individuals != s.Kept || again.AssertionsIn != s.AssertionsOut {
				t.Errorf("reduce reported %+v, but its result reads as %+v", s, again)
			}
			for _, mode := range modeFlags {
				if s := measure(t, small, append([]string{file, "--map", names}, mode...)...); s.Kept == s.Individuals &&
					contents(t, small) != text {
					t.Errorf("%v: minimize dropped nothing, but changed the file", mode)
				}
				succeed(t, append([]string{"verify", file, small, "--map", names}, mode...)...)
			}
			succeed(t, append([]string{"verify", file, small}, modeFlags[3]...)...)
		})
	}
}

func TestReduceSodaHall(t *testing.T) {
	s := measure(t, filepath.Join(t.TempDir(), "small.ttl"), "reduce", testenv.Shared(t, "corpus", "crisp", "brick-soda-hall.ttl"))
	if s.Individuals != 1702 || s.Kept > 347 {
		t.Errorf("kept %d of %d, want at most 347 of 1702", s.Kept, s.Individuals)
	}
}

// A trial is what the fuzzyDL reasoner says of a file before and after reduce.
type trial struct {
	stats
	solved        bool // before
	inconsistent  bool
	before, after time.Duration
}

// fuzzyDL returns the program that FUZZYDL names, which takes a file and prints its answers.
// It is optional even in CI.
func fuzzyDL(t *testing.T) string {
	program := os.Getenv("FUZZYDL")
	if program == "" {
		t.Skip("skipped: FUZZYDL names no program")
	}
	return program
}

func runFuzzyDL(t *testing.T, program, file string, limit time.Duration) (output string, spent time.Duration, ok bool) {
	ctx, cancel := context.WithTimeout(t.Context(), limit)
	defer cancel()
	start, command := time.Now(), exec.CommandContext(ctx, program, file)
	command.WaitDelay = time.Second
	out, err := command.CombinedOutput()
	if strings.Contains(string(out), "nconsistent") && ctx.Err() == nil {
		return "Is inconsistent\n", time.Since(start), true
	}
	return string(out), time.Since(start), err == nil && strings.Contains(string(out), "Is ")
}

func answerSet(output string) []string {
	lines := slices.DeleteFunc(strings.Split(strings.ReplaceAll(output, " -0.0", " 0.0"), "\n"),
		func(line string) bool { return !strings.HasPrefix(line, "Is ") })
	return slices.Compact(slices.Sorted(slices.Values(lines)))
}

// try fails if the answers differ. Answers that expand adds to a query about one name are
// checked too if the file asks for all instances of that concept, and must not occur otherwise.
func try(t *testing.T, program, text string, limit time.Duration) (r trial) {
	dir := t.TempDir()
	file, small, names := save(t, filepath.Join(dir, "kb.fdl"), text), filepath.Join(dir, "small.fdl"), filepath.Join(dir, "map")
	r.stats = measure(t, small, "reduce", file, "--map", names)
	var want, got string
	want, r.before, r.solved = runFuzzyDL(t, program, file, limit)
	if !r.solved {
		return r
	}
	r.inconsistent = want == "Is inconsistent\n"
	got, r.after, _ = runFuzzyDL(t, program, small, 2*limit)
	got = succeed(t, "expand", "--map", names, save(t, filepath.Join(dir, "answers"), got))
	if !slices.Equal(answerSet(got), answerSet(want)) {
		t.Errorf("the answers differ for\n%.3000s\nbefore:\n%.3000s\nafter:\n%.3000s", text,
			strings.Join(answerSet(want), "\n"), strings.Join(answerSet(got), "\n"))
	}
	return r
}

// corpusConcepts has a concept to ask for in the larger files, which ask only (sat?), or nothing.
var corpusConcepts = map[string]string{
	"transportation": "BinaryPredicate", "users-1000": "User", "people": "animal", "trains": "(some hasLoad *top*)", "food-wine": "Region",
	"fuzzywine-1.0": "Region", "wine-carlsson": "Spain", "sweet-property": "Unit", "lubm": "Student", "fbbt-xp": "Synonym",
}

func TestFuzzyDLAgreesOnCorpus(t *testing.T) {
	program := fuzzyDL(t)
	solved := 0
	for name, text := range fuzzyDLCorpus(t) {
		t.Run(name, func(t *testing.T) {
			queries := []string{"(sat?)"}
			if corpusConcepts[name] != "" {
				queries = append(queries, "(all-instances? "+corpusConcepts[name]+")")
			}
			for i, query := range queries {
				r := try(t, program, strings.ReplaceAll(text, "\n(sat?)", "\n")+"\n"+query+"\n", time.Minute)
				if !r.solved {
					t.Logf("%s: fuzzyDL fails on the input, or needs over a minute", query)
					break
				}
				t.Logf("%s: %d of %d kept; %.1f s before, %.1f s after; inconsistent: %v", query,
					r.Kept, r.Individuals, r.before.Seconds(), r.after.Seconds(), r.inconsistent)
				solved += 1 - i
			}
		})
	}
	if solved == 0 {
		t.Errorf("%s solved no file", program)
	}
}

// gradedKB draws axioms for a graph, with no logic, and one query about all individuals.
func gradedKB(r *rand.Rand, g *engine.Graph) string {
	pick := func(options ...string) string { return options[r.IntN(len(options))] }
	role, degree := func() string { return pick("r0", "r1") }, func() string { return pick("0.6", "0.8", "0.9", "1") }
	name := func() string { return fmt.Sprint("a", r.IntN(g.Len())) }
	var b strings.Builder
	say := func(parts ...string) { b.WriteString("(" + strings.Join(parts, " ") + ")\n") }
	atom := func() string { return pick("C0", "C1", "D") }
	say("functional age")
	say("range age *integer* 0 100")
	for range 1 + r.IntN(3) {
		switch r.IntN(11) {
		case 0, 1, 2:
			say("define-primitive-concept", pick("C0", "C1"), "(all "+role()+" D)")
		case 3:
			say(pick("domain", "range"), role(), "D")
		case 4:
			say("implies-role r0 r1", degree())
		case 5:
			say(pick("symmetric", "transitive"), role())
		case 6:
			say("inverse r0 r1")
		case 7:
			say("instance", name(), "(all "+role()+" "+atom()+")", degree())
		case 8:
			say("instance", name(), "(b-some "+role()+" "+name()+")")
		case 9:
			say("instance", name(), "(not "+atom()+")", pick("0.2", "0.4"))
		case 10:
			say("functional f")
			say("related", name(), name(), "f", degree())
			say("related", name(), name(), "f", degree())
		}
	}
	ages := r.IntN(4) == 0
	for v := range uint32(g.Len()) {
		spell := func(d uint32) string { return fmt.Sprint(float64(d) / workload.One) }
		say("instance", fmt.Sprint("a", v), "*top*")
		for _, l := range g.LabelsOf(v) {
			say("instance", fmt.Sprint("a", v), fmt.Sprint("C", l.Concept), spell(l.Degree))
		}
		for _, e := range g.EdgesOf(v) {
			say("related", fmt.Sprint("a", v), fmt.Sprint("a", e.To), fmt.Sprint("r", e.Role), spell(e.Degree))
		}
		if ages {
			say("instance", fmt.Sprint("a", v), fmt.Sprintf("(= age %d)", r.IntN(100)))
		}
	}
	query := "(or " + atom() + " (some " + role() + " " + pick(atom(), "(some "+role()+" "+atom()+")") + "))"
	if ages && r.IntN(3) == 0 {
		query = "(or " + query + " (>= age 50))"
	}
	say("all-instances?", query)
	if r.IntN(4) == 0 {
		say("min-instance?", name(), query)
	}
	return b.String()
}

// TestFuzzyDLAgreesOnRandomKBs tries FUZZYDL_RUNS knowledge bases that lose a third of their
// individuals or more, each under both logics.
func TestFuzzyDLAgreesOnRandomKBs(t *testing.T) {
	program := fuzzyDL(t)
	runs := testenv.Runs(t, "FUZZYDL_RUNS", 5)
	var sum trial
	dir, done, inconsistent, tried := t.TempDir(), 0, 0, 0
	for seed := uint64(0); done < runs && !t.Failed(); seed++ {
		tried++
		if tried > 10*runs+20 {
			t.Fatalf("%s solved only %d of %d", program, done, tried)
		}
		r := rand.New(rand.NewPCG(seed, 5))
		text := gradedKB(r, arbitrary.Redundant(r, 3))
		if s := measure(t, filepath.Join(dir, "small.fdl"), "reduce",
			save(t, filepath.Join(dir, "kb.fdl"), text)); 3*s.Kept > 2*s.Individuals {
			continue
		}
		solved := true
		for _, logic := range []string{"lukasiewicz", "zadeh"} {
			r := try(t, program, "(define-fuzzy-logic "+logic+")\n"+text, 20*time.Second)
			solved = solved && r.solved
			if !r.solved {
				t.Logf("seed %d, %s: fuzzyDL fails on the input", seed, logic)
				continue
			}
			if r.inconsistent {
				inconsistent++
			}
			sum.Individuals, sum.Kept, sum.before, sum.after = sum.Individuals+r.Individuals,
				sum.Kept+r.Kept, sum.before+r.before, sum.after+r.after
		}
		if solved {
			done++
		}
	}
	t.Logf("%d knowledge bases, %d inconsistent trials; %d of %d individuals kept; %.0f s before, %.0f s after",
		done, inconsistent, sum.Kept, sum.Individuals, sum.before.Seconds(), sum.after.Seconds())
}
