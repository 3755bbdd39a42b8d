package main

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"fdlmin/internal/testkit/ontology"
	"fdlmin/internal/testkit/testenv"
)

// meaning returns what the rules force of each concept, and the verdict of check, without the namespace of names.
func meaning(t *testing.T, file, logic string) string {
	var b strings.Builder
	for c := range ontology.Concepts {
		o := invoke(t, "eval", "--infer", "--logic", logic, fmt.Sprint("C", c), file)
		fmt.Fprintf(&b, "C%d:\n%s", c, strings.ReplaceAll(o.stdout, ":", ""))
	}
	fmt.Fprintln(&b, "check exits with", invoke(t, "check", "--infer", "--logic", logic, file).code)
	return b.String()
}

// Unless a notice says what is lost, axioms mean the same in the other language.
func TestAxiomsTravel(t *testing.T) {
	t.Parallel()
	for from, to := range map[ontology.Syntax]string{ontology.FuzzyDL: "out.ofn", ontology.Functional: "out.fdl"} {
		whole, runs := 0, testenv.Runs(t, "CONVERT_RUNS", 100)
		for seed := range runs {
			kb, dir := ontology.Draw(seed, ontology.Options{Syntax: from, Any: seed%3 == 0}), t.TempDir()
			text, logic := kb.String(), "lukasiewicz"
			if from == ontology.FuzzyDL {
				logic = []string{"lukasiewicz", "zadeh"}[seed%2]
				text = "(define-fuzzy-logic " + logic + ")\n" + text
			}
			file, converted := save(t, filepath.Join(dir, kb.FileName()), text), filepath.Join(dir, to)
			o := invoke(t, "convert", file, "-o", converted)
			if o.code != exitYes {
				t.Fatalf("seed %d: %s\n%s", seed, o.stderr, text)
			}
			// A made-up class, or an implication as a disjunction, says the same to a reasoner, but is no rule.
			if out := contents(t, converted); o.stderr != "" || strings.Contains(out, ":Concept1") ||
				strings.Contains(text, "(kd-implies") {
				continue
			}
			whole++
			if before, after := meaning(t, file, logic), meaning(t, converted, logic); before != after {
				t.Fatalf("seed %d: this\n%s\ngives\n%s\nbut this\n%s\ngives\n%s", seed, text, before, contents(t, converted), after)
			}
		}
		t.Logf("from %s, %d of %d are carried whole", from, whole, runs)
		if 4*whole < runs {
			t.Error("that is too few for the test to mean much")
		}
	}
}

func TestFuzzyDLAnswersTheSameAfterARoundTrip(t *testing.T) {
	program, compared := fuzzyDL(t), 0
	for seed := range testenv.Runs(t, "FUZZYDL_RUNS", 10) {
		kb, dir := ontology.Draw(seed, ontology.Options{Syntax: ontology.FuzzyDL, Any: true, Without: []string{"self", "reflexive"}}),
			t.TempDir()
		text := fmt.Sprintf("(define-fuzzy-logic %s)\n%s", []string{"lukasiewicz", "zadeh"}[seed%2], kb)
		file, inOWL := save(t, filepath.Join(dir, "kb.fdl"), text), filepath.Join(dir, "kb.owx")
		there, back := invoke(t, "convert", file, "-o", inOWL), invoke(t, "convert", inOWL, "--to", "fuzzydl")
		if there.stderr+back.stderr != "" {
			continue
		}
		const queries = "\n(all-instances? C0)\n(all-instances? C1)\n(all-instances? C2)\n(all-instances? C3)\n"
		want, _, solved := runFuzzyDL(t, program, save(t, file, text+queries), 10*time.Second)
		if !solved {
			continue
		}
		got, _, solved := runFuzzyDL(t, program, save(t, file, back.stdout+queries), 20*time.Second)
		if solved && !slices.Equal(answerSet(got), answerSet(want)) {
			t.Errorf("seed %d: this\n%s\ngives\n%s\nbut this\n%s\ngives\n%s", seed, text, want, back.stdout, got)
		} else if solved {
			compared++
		}
	}
	t.Logf("%d knowledge bases were carried whole and solved, with equal answers", compared)
	if compared == 0 {
		t.Error("nothing was compared")
	}
}

// Four ontologies were published in both languages. The concepts are some of which both say the same.
func TestConversionsAnswerAsThePublishedFiles(t *testing.T) {
	program, published := fuzzyDL(t), fuzzyDLCorpus(t)
	for _, c := range []struct {
		owl, fuzzyDL, logic string
		names, concepts     []string
	}{
		{"trains-v5.rdf", "trains", "", nil, []string{"ShortCar", "(some hasCar LongCar)"}},
		{"sit-sigma-count.owx", "sit-sigma-count", "", []string{"b1", "b21", "c1"},
			[]string{"Object", "(some hasLeft Object)"}},
		{"wine-carlsson.owx.gz", "wine-carlsson", "", []string{"Abadal_Picapoll", "Abbotts_Cumulo_Nimbus"},
			[]string{"(some hasPrice MediumPrice)", "(some hasAlcohol HighAlcohol)"}},
		{"fuzzywine-1.0.owx", "fuzzywine-1.0", "(define-fuzzy-logic zadeh)\n", []string{"ChateauMargaux2011"},
			[]string{"HighPriceWine", "HighUWSWine"}},
	} {
		t.Run(c.fuzzyDL, func(t *testing.T) {
			var queries strings.Builder
			for _, concept := range c.concepts {
				if c.names == nil {
					fmt.Fprintf(&queries, "\n(all-instances? %s)", concept)
				}
				for _, name := range c.names {
					fmt.Fprintf(&queries, "\n(min-instance? %s %s)", name, concept)
				}
			}
			answers := func(text string) string {
				var kept []string
				for line := range strings.Lines(text) {
					// GLPK does not finish on all of FuzzyWine, in either form, so only one wine's assertions stay.
					isAssertion := strings.HasPrefix(line, "(instance ") || strings.HasPrefix(line, "(related ")
					isLeftOut := c.fuzzyDL == "fuzzywine-1.0" && isAssertion && strings.Fields(line)[1] != c.names[0]
					if !strings.Contains(line, "? ") && !isLeftOut {
						kept = append(kept, line)
					}
				}
				file := save(t, filepath.Join(t.TempDir(), "kb.fdl"), strings.Join(kept, "")+queries.String())
				out, _, ok := runFuzzyDL(t, program, file, 5*time.Minute)
				if !ok {
					t.Fatalf("fuzzyDL fails: %.2000s", out)
				}
				return strings.Join(answerSet(out), "\n")
			}
			ours := answers(succeed(t, "convert", "--to", "fuzzydl", testenv.Shared(t, "corpus", "fuzzy-owl2", c.owl)))
			if theirs := answers(c.logic + published[c.fuzzyDL]); ours != theirs || !strings.Contains(ours, "instance of") {
				t.Errorf("our conversion gives\n%s\nand the published file\n%s", ours, theirs)
			}
			all, zeros := strings.Count(ours, "Is "), strings.Count(ours+"\n", " 0.0\n")
			t.Logf("%d answers, %d of them 0", all, zeros)
			if zeros == all {
				t.Error("equal zeros show nothing")
			}
		})
	}
}

func TestKoncludeFindsLUBMsStudentsInBothSyntaxes(t *testing.T) {
	t.Parallel()
	for _, name := range []string{"lubm.ofn", "lubm.owx"} {
		file := filepath.Join(t.TempDir(), name)
		succeed(t, "convert", "-q", "-o", file,
			testenv.Shared(t, "corpus", "crisp", "lubm-univ-bench.rdf"), testenv.Shared(t, "corpus", "crisp", "lubm-university0-0.rdf.gz"))
		students := 0
		for membership := range realize(t, file, "", 5*time.Minute) {
			if strings.HasSuffix(membership, "#Student") {
				students++
			}
		}
		if students != 678 {
			t.Errorf("%s: Konclude finds %d students, want 678", name, students)
		}
	}
}
