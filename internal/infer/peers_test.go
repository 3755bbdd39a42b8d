package infer_test

import (
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"fdlmin/internal/model"
	"fdlmin/internal/testkit/ontology"
	"fdlmin/internal/testkit/testenv"
	"fdlmin/interp"
	"fdlmin/owl"
)

// inferred returns the assertions that inference adds or raises.
func inferred(t *testing.T, name, text string) (assertions []interp.Assertion) {
	t.Helper()
	in := read(t, owl.ReadOptions{}, name, text)
	raised, _, err := in.Infer(t.Context(), "")
	if err != nil {
		t.Fatal(err)
	}
	stated := map[interp.Assertion]bool{}
	for a := range in.Assertions() {
		stated[a] = true
	}
	for a := range raised.Assertions() {
		if !stated[a] {
			assertions = append(assertions, a)
		}
	}
	return assertions
}

// run saves a file, and runs a program whose last argument it is. It fails if the program does, or takes too long.
func run(t *testing.T, name, text, program string, args ...string) (output string, ok bool) {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	ctx, cancel := context.WithTimeout(t.Context(), 30*time.Second)
	defer cancel()
	cmd := exec.CommandContext(ctx, program, append(args, path)...)
	cmd.WaitDelay = time.Second
	out, err := cmd.CombinedOutput()
	return string(out), err == nil
}

var membership = regexp.MustCompile(`<Class IRI="([^"]*)"/>\s*<NamedIndividual IRI="([^"]*)"/>`)

func TestKoncludeFindsEveryInferredMembership(t *testing.T) {
	konclude, answers := testenv.Program(t, "Konclude"), filepath.Join(t.TempDir(), "answers.xml")
	confirmed := 0
	for seed := range testenv.Runs(t, "KONCLUDE_RUNS", 30) {
		// With hasSelf, Konclude misses other memberships on each run.
		kb := ontology.Draw(seed, ontology.Options{Syntax: ontology.Functional, Crisp: true, Without: []string{"self"}})
		assertions := inferred(t, kb.FileName(), kb.String())
		log, ok := run(t, kb.FileName(), kb.String(), konclude, "realization", "-w", "2", "-o", answers, "-i")
		if !ok || strings.Contains(log, "is inconsistent") { // it does not end on some role hierarchies that OWL 2 DL forbids
			continue
		}
		text, err := os.ReadFile(answers)
		if err != nil {
			t.Fatal(err)
		}
		found := map[[2]string]bool{}
		for _, match := range membership.FindAllStringSubmatch(string(text), -1) {
			found[[2]string{match[1], match[2]}] = true
		}
		for _, a := range assertions {
			switch {
			case a.Kind != interp.ConceptAssertion:
			case found[[2]string{a.Predicate, a.Subject}]:
				confirmed++
			default:
				t.Errorf("seed %d: Konclude does not find %s in %s\n%s", seed, a.Subject, a.Predicate, kb)
			}
		}
	}
	t.Logf("Konclude confirms %d memberships", confirmed)
	if confirmed == 0 {
		t.Error("nothing was compared")
	}
}

// beyondFuzzyDL are the forms on which the Python fuzzyDL stops, or misses what the definitions give.
// It does not find that who has (= age 25) has (>= age 18). With (related a b r) and (instance b B), it answers 0
// at a for (some r *top*), (very (some r B)) and ([>= 0.5] (some r B)); and it misses parts of a w-sum likewise.
// An edge that a b-some gives does not always reach a superrole.
var beyondFuzzyDL = []string{"self", "adult", "reflexive", "*top*", "very", "[>= 0.5]", "w-sum", "b-some"}

// With this seed, C0 is defined as (or ... (g-and C1 C3)), and a0 is a C1 to 0.75 and a C3. It answers 0 for C0 at a0.
const overlooked = 65

var lowerBound = regexp.MustCompile(`(?m)^Is .* \? >= (\S+)`)

// TestFuzzyDLReachesEveryInferredDegree needs FUZZYDL to name a program that takes a file and prints its answers.
func TestFuzzyDLReachesEveryInferredDegree(t *testing.T) {
	program := os.Getenv("FUZZYDL")
	if program == "" {
		t.Skip("skipped: FUZZYDL names no program")
	}
	confirmed, equal, unsolved := 0, 0, 0
	for seed := range testenv.Runs(t, "FUZZYDL_RUNS", 10) {
		if seed == overlooked {
			continue
		}
		kb := ontology.Draw(seed, ontology.Options{Syntax: ontology.FuzzyDL, Without: beyondFuzzyDL})
		text := fmt.Sprintf("(define-fuzzy-logic %s)\n%s", []string{"lukasiewicz", "zadeh"}[seed%2], kb)
		// Asked about an edge, it overlooks transitivity and all but the first of two degrees.
		assertions := slices.DeleteFunc(inferred(t, kb.FileName(), text), func(a interp.Assertion) bool { return a.Object != "" })
		if len(assertions) == 0 {
			continue
		}
		assertions = assertions[:min(len(assertions), 8)] // each query is a run of the solver
		for _, a := range assertions {
			text += fmt.Sprintf("(min-instance? %s %s)\n", model.Local(a.Subject), model.Local(a.Predicate))
		}
		output, ok := run(t, kb.FileName(), text, program)
		answers := lowerBound.FindAllStringSubmatch(output, -1)
		if !ok || len(answers) != len(assertions) {
			unsolved++
			continue
		}
		for i, a := range assertions {
			answer, err := strconv.ParseFloat(answers[i][1], 64)
			if err != nil || answer < a.Degree-0.002 { // its solver has that tolerance
				t.Errorf("seed %d: inferred %v, but fuzzyDL says: %s\n%s", seed, a.Degree, answers[i][0], text)
				break
			}
			confirmed++
			if answer < a.Degree+0.002 {
				equal++
			}
		}
	}
	t.Logf("fuzzyDL reaches %d degrees, and %d of them exactly; it leaves %d knowledge bases unsolved", confirmed, equal, unsolved)
	if confirmed == 0 {
		t.Error("nothing was compared")
	}
}
