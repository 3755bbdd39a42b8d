package main

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"math/rand/v2"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"fdlmin/internal/testkit/arbitrary"
	"fdlmin/internal/testkit/testenv"
	"fdlmin/owl"
	"fdlmin/reasoner"
)

// An agreement sums up the knowledge bases on which a reasoner alone and through ask were compared.
type agreement struct {
	compared, inconsistent, unsolved int
	answers, bounded, runs           int
}

func (s *agreement) add(r *reasoner.Result) {
	s.compared, s.runs = s.compared+1, s.runs+r.Runs
	if r.Inconsistent {
		s.inconsistent++
		return
	}
	s.answers, s.bounded = s.answers+r.Statistics.Answers, s.bounded+r.Bounded
}

func (s *agreement) String() string {
	return fmt.Sprintf(
		"%d compared, %d of them inconsistent; %d more that the reasoner alone does not solve; bounds gave %d of %d answers; %d runs",
		s.compared, s.inconsistent, s.unsolved, s.bounded, s.answers, s.runs)
}

func askFiles(t *testing.T, r reasoner.Reasoner, files ...string) *reasoner.Result {
	t.Helper()
	var sources []owl.Source
	for _, file := range files {
		sources = append(sources, owl.Source{Name: file})
	}
	doc, err := owl.Read(t.Context(), owl.ReadOptions{}, sources...)
	if err != nil {
		t.Fatal(err)
	}
	result, err := reasoner.Ask(t.Context(), doc, r, reasoner.Options{Timeout: 5 * time.Minute})
	if err != nil || !result.Complete {
		t.Fatalf("no complete answer: %v", err)
	}
	return result
}

// compareWithKonclude has Konclude alone realize a file in functional syntax, and ask the originals of that file.
func (s *agreement) compareWithKonclude(t *testing.T, limit time.Duration, functional string, originals ...string) {
	want := realize(t, functional, "", limit)
	if want == nil {
		s.unsolved++
		t.Skipf("skipped: Konclude alone crashes, or needs over %v", limit)
	}
	maps.DeleteFunc(want, func(membership string, _ bool) bool { return strings.HasSuffix(membership, "/owl#Thing") })
	konclude, err := reasoner.Konclude()
	if err != nil {
		t.Fatal(err)
	}
	result, got := askFiles(t, konclude, originals...), realization{}
	for _, a := range result.Answers {
		got[a.Name+" "+a.Query] = true
	}
	if result.Inconsistent {
		got[inconsistent] = true
	}
	if differences := want.differences(got); len(differences) > 0 || len(want) == 0 {
		t.Errorf("%d of %d answers differ: %.1000s", len(differences), len(want), strings.Join(differences, "; "))
	}
	s.add(result)
}

func TestAskAgreesWithKoncludeOnCorpus(t *testing.T) {
	t.Parallel()
	var sum agreement
	paths, _ := filepath.Glob(filepath.Join(testenv.Shared(t, "corpus", "crisp"), "*"))
	for _, path := range paths {
		files := []string{path}
		switch filepath.Base(path) {
		case "lubm-univ-bench.rdf": // it has no individuals
			continue
		case "lubm-university0-0.rdf.gz":
			files = append(files, filepath.Join(filepath.Dir(path), "lubm-univ-bench.rdf"))
		}
		t.Run(filepath.Base(path), func(t *testing.T) {
			text := succeed(t, append([]string{"convert", "--to", "ofn"}, files...)...)
			text = regexp.MustCompile(`(?m)^Import\(.*$`).ReplaceAllString(text, "") // Konclude would fetch it
			sum.compareWithKonclude(t, time.Minute, save(t, filepath.Join(t.TempDir(), "kb.ofn"), text), files...)
		})
	}
	t.Log(&sum)
	if sum.compared < len(paths)/2 {
		t.Error("too few files were compared")
	}
}

func TestAskAgreesWithKoncludeOnRandomKBs(t *testing.T) {
	t.Parallel()
	testenv.Program(t, "Konclude")
	var sum agreement
	runs := testenv.Runs(t, "KONCLUDE_RUNS", 8)
	for seed := uint64(0); sum.compared < runs && seed < uint64(4*runs); seed++ {
		r := rand.New(rand.NewPCG(seed, 4))
		axioms := crispKB(r, arbitrary.Typed(r, 80+r.IntN(80), 1))
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			file := saveOntology(t, axioms)
			sum.compareWithKonclude(t, 5*time.Second, file, file)
		})
	}
	t.Log(&sum)
	if sum.compared < runs || 2*sum.bounded < sum.answers {
		t.Error("too few were compared, or too few answers came from bounds, for the test to mean much")
	}
}

// compareWithFuzzyDL demands the same lines in the same order, but for times, and for the degree
// that the Python fuzzyDL prints once more after all-instances?.
func (s *agreement) compareWithFuzzyDL(t *testing.T, program, text string, limit time.Duration) {
	file := save(t, filepath.Join(t.TempDir(), "kb.fdl"), text)
	ctx, cancel := context.WithTimeout(t.Context(), limit)
	defer cancel()
	alone := exec.CommandContext(ctx, program, file)
	alone.WaitDelay = time.Second
	out, err := alone.Output()
	if err != nil {
		s.unsolved++
		t.Skipf("skipped: fuzzyDL alone fails, or needs over %v: %v", limit, err)
	}
	if text := string(out); strings.Contains(text, "inconsistent") && strings.Contains(text, "instance of") {
		s.unsolved++
		t.Skip("skipped: fuzzyDL alone calls the file inconsistent for one query and answers another, which ask refuses")
	}
	want := slices.DeleteFunc(strings.Split(string(out), "\n"), func(line string) bool {
		_, err := strconv.ParseFloat(line, 64)
		return err == nil || line == "" || strings.HasPrefix(line, "Time (s)")
	})
	command, err := reasoner.Command(program, "{}")
	if err != nil {
		t.Fatal(err)
	}
	result := askFiles(t, command, file)
	if !slices.Equal(result.Lines, want) {
		i := 0
		for i < min(len(want), len(result.Lines)) && want[i] == result.Lines[i] {
			i++
		}
		t.Errorf("from line %d on, alone: %.300s\nthrough ask: %.300s", i+1, strings.Join(want[i:], "; "),
			strings.Join(result.Lines[i:], "; "))
	}
	s.add(result)
}

func TestAskAgreesWithFuzzyDLOnCorpus(t *testing.T) {
	program, texts := fuzzyDL(t), fuzzyDLCorpus(t)
	var sum agreement
	for _, name := range slices.Sorted(maps.Keys(texts)) {
		t.Run(name, func(t *testing.T) {
			concept := "*top*"
			if asserted := regexp.MustCompile(`(?m)^\(instance \S+ (\w+)`).FindStringSubmatch(texts[name]); asserted != nil {
				concept = asserted[1]
			}
			sum.compareWithFuzzyDL(t, program, texts[name]+"\n(all-instances? "+cmp.Or(corpusConcepts[name], concept)+")\n", time.Minute)
		})
	}
	t.Log(&sum)
	if sum.compared == 0 {
		t.Errorf("%s solved no file", program)
	}
}

func TestAskAgreesWithFuzzyDLOnRandomKBs(t *testing.T) {
	program, runs := fuzzyDL(t), testenv.Runs(t, "FUZZYDL_RUNS", 3)
	for _, logic := range []string{"lukasiewicz", "zadeh"} {
		t.Run(logic, func(t *testing.T) {
			var sum agreement
			for seed := uint64(0); sum.compared < runs && seed < uint64(4*runs); seed++ {
				t.Run(fmt.Sprint(seed), func(t *testing.T) {
					r := rand.New(rand.NewPCG(seed, 6))
					text := gradedKB(r, arbitrary.Typed(r, 54+r.IntN(12), 1+r.IntN(2)))
					sum.compareWithFuzzyDL(t, program, "(define-fuzzy-logic "+logic+")\n"+text, 30*time.Second)
				})
			}
			t.Log(&sum)
			if sum.compared < runs {
				t.Errorf("%s solved too few", program)
			}
		})
	}
}
