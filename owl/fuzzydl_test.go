package owl_test

import (
	"bytes"
	"errors"
	"fmt"
	"maps"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"fdlmin/internal/testkit/arbitrary"
	"fdlmin/internal/testkit/testenv"
	"fdlmin/interp"
	"fdlmin/minimize"
	"fdlmin/owl"
)

func readFuzzyDL(t testing.TB, text string) (*owl.Document, error) {
	return owl.Read(t.Context(), owl.ReadOptions{}, owl.Source{Name: "kb.fdl", Reader: strings.NewReader(text), Format: owl.FuzzyDL})
}

func mustReadFuzzyDL(t testing.TB, text string) *owl.Document {
	t.Helper()
	d, err := readFuzzyDL(t, text)
	if err != nil {
		t.Fatalf("%v in\n%s", err, text)
	}
	return d
}

func rewritten(t testing.TB, d *owl.Document, result *interp.Interpretation) string {
	t.Helper()
	var b bytes.Buffer
	if _, err := d.Write(t.Context(), &b, result, owl.WriteOptions{}); err != nil {
		t.Fatal(err)
	}
	return b.String()
}

func TestFuzzyDLErrors(t *testing.T) {
	for text, want := range map[string]string{
		"(instance a A":                    "kb.fdl:1:1: this form is never closed",
		"(instance a A))":                  "kb.fdl:1:15: this ) closes nothing",
		"\r\n\rinstance a A":               "kb.fdl:3:1: expected a form",
		"(instance a (some r {b)))":        "kb.fdl:1:23: expected } and not )",
		"(instance a (= f \"x))":           "kb.fdl:1:18: this string is never closed",
		"(instance a)":                     "kb.fdl:1:12: the form ends too soon",
		"(related a b)":                    "the form ends too soon",
		"(related a b 0.5)":                "0.5 is no name",
		"(instance 7 A)":                   "7 is no name",
		"(instance \"\" A)":                "is no name",
		"(instance a 0.5)":                 "0.5 is no concept",
		"(instance é A\n 1.5)":             "kb.fdl:2:2: the degree 1.5 is not in [0,1]",
		"(instance a A -0.1)":              "the degree -0.1 is not in [0,1]",
		"(instance a A 0,5)":               "this is no degree",
		"(instance a A B 1)":               "this is no degree",
		"(instance é A) (instance \xff A)": "UTF-8",
		strings.Repeat("(", 20_000):        "nest more than",
	} {
		_, err := readFuzzyDL(t, text)
		if _, ok := errors.AsType[*owl.Error](err); !ok || !strings.Contains(err.Error(), want) {
			t.Errorf("%.40q gives %v, want %s", text, err, want)
		}
	}
}

// TestFuzzyDLReduction lists the individuals that stay of x, y and z, which are alike but for the case.
func TestFuzzyDLReduction(t *testing.T) {
	const (
		plain  = "(instance x A) (instance y A) (instance z A)\n"
		linked = "(related h x r) (related h y r) (related h z r)\n"
		ages   = "(functional f) (range f *integer* 0 9) (instance x (= f 1)) (instance y (= f 2)) (instance z (= f 2.0))\n"
	)
	for text, want := range map[string]string{
		plain: "x",
		"(INSTANCE x A 1.0) (instance 'y' A) (instance \"z\", A 1e0)":                        "x",
		"(instance x A) (instance x A 0.5) (instance y A) (instance z A 0.5)":                "x z",
		"(define-truth-constant t 0.5) (instance x A t) (instance y A .5) (instance z A .6)": "x z",
		"(instance x (and A B)) (instance y ( AND A\n# c\nB)) (instance z (or A B))":         "x z",
		"(instance x (and A B)) (define-fuzzy-logic zadeh) (instance y (and A B))":           "x y",
		plain + "(instance x y) (instance y y) (instance z y) (implies z (some y z))":        "x",

		plain + "(min-instance? y B)":                                    "y",
		plain + "(max-sat? B z)":                                         "z",
		plain + "(max-instance? y B) (min-instance? z B)":                "y z",
		plain + "(min-related? y z r)":                                   "x y z",
		plain + "(show-concepts y)":                                      "x y",
		plain + "(defuzzify-mom? B z f)":                                 "x z",
		plain + "(implies B (b-some r y))":                               "x y",
		plain + "(implies B (w-sum (0.5 (very (some r {z})))))":          "x z",
		plain + "(min-sat? (owa (0.5 0.5) (B ([>= 0.5] (b-some r y)))))": "x y",
		plain + "(min-sat? (sigma-count r B {y} F))":                     "x y",
		plain + "(min-sat? (sigma-count r B y z F))":                     "x y z",
		plain + "(constraints (2*y:A + v >= 0.5))":                       "x y",
		plain + "(z:A >= 0.5)":                                           "x z",
		plain + "(frobnicate (z))":                                       "x z",
		plain + "(implies B (one-of y w))":                               "x y",
		plain + "(instance y B v) (instance z B 0.5 * v + w)":            "x y z",
		"(instance x ([>= v] A)) (instance y ([>= v] A))":                "x y",
		"(instance x ([>=0.5] A)) (instance y ([>=0.5] A))":              "x",

		linked:                            "h x",
		linked + "(transitive r)":         "h x",
		linked + "(functional r)":         "h x y z",
		linked + "(inverse-functional r)": "h x y z",
		linked + "(functional t) (implies-role s t) (inverse r s)":                                                       "h x y z",
		linked + "(functional s) (implies-role s r)":                                                                     "h x",
		linked + "(at-most 2 r)":                                                                                         "h x y z",
		linked + "(show-abstract-fillers-for h r)":                                                                       "h x y z",
		plain + "(functional r) (related h y r 0) (related h z r 0)":                                                     "h x y z",
		"(related h x r) (related h y r 0.3) (related h y r)":                                                            "h x y",
		"(related h x r) (related h y r) (related h y r 1.0)":                                                            "h x",
		plain + "(functional r) (implies A (b-some r h))":                                                                "h x",
		plain + "(inverse-functional r) (implies A (b-some r h))":                                                        "h x y z",
		plain + "(functional s) (inverse r s) (implies A (b-some r h))":                                                  "h x y z",
		plain + "(functional r) (implies A (and (self r) (b-some r h)))":                                                 "h x y z",
		plain + "(inverse-functional s) (implies A (b-some r h))":                                                        "h x",
		plain + "(functional r) (inverse-functional g) (implies-role g r) (implies A (and (some g *top*) (b-some r h)))": "h x y z",

		ages:                               "x",
		ages + "(domain f A)":              "x",
		ages + "(all-instances? (>= f 2))": "x y",
		ages + "(implies (some f F) A)":    "x y",
		ages + "(functional g) (range g *real* 0 9) (implies A (= g (2*f)))": "x y",
		ages + "(show-concrete-fillers f)":                                   "x y",
		ages + "(instance h (= f 10))":                                       "h x",
		ages + "(instance h (= f 1.5))":                                      "h x",
		ages + "(instance x (= f 1.0)) (instance y (= f 3))":                 "x y",
		"(range f *string*) (instance x (= f \"a b\")) (instance y (= f c))": "x",
		"(range f *real* 0 9) (instance x (= f v)) (instance y (= f v))":     "x y",
	} {
		d := mustReadFuzzyDL(t, text)
		r, err := minimize.Reduce(t.Context(), d.Interpretation(), minimize.ReduceOptions{})
		if err != nil {
			t.Fatal(err)
		}
		var kept []string
		for name := range mustReadFuzzyDL(t, rewritten(t, d, r.Interpretation)).Interpretation().Names() {
			kept = append(kept, name)
		}
		if got := strings.Join(kept, " "); got != want {
			t.Errorf("%s\nkeeps %s, want %s", text, got, want)
		}
	}
}

// checkFuzzyDL holds the writer to the reader and to Verify.
func checkFuzzyDL(t *testing.T, text string, d *owl.Document) {
	in := d.Interpretation()
	if got := rewritten(t, d, in); got != text {
		t.Fatalf("%q is written back as %q", text, got)
	}
	reduction, err := minimize.Reduce(t.Context(), in, minimize.ReduceOptions{})
	if err != nil {
		t.Fatal(err)
	}
	small := rewritten(t, d, reduction.Interpretation)
	set := func(in *interp.Interpretation) map[interp.Assertion]bool {
		all := map[interp.Assertion]bool{}
		for a := range in.Assertions() {
			a.Degree = float64(float32(a.Degree)) // a float64 may have been nudged apart from a neighbour
			all[a] = true
		}
		return all
	}
	back := mustReadFuzzyDL(t, small).Interpretation()
	if back.Len() != reduction.Interpretation.Len() || !maps.Equal(set(back), set(reduction.Interpretation)) {
		t.Fatalf("%q is reduced to %q, which is not the result", text, small)
	}
	for _, o := range []minimize.Options{{}, {Counting: minimize.On}, {Counting: minimize.On, Inverse: minimize.On}} {
		result, err := minimize.Minimize(t.Context(), in, o)
		if err != nil {
			t.Fatal(err)
		}
		small, standIns := rewritten(t, d, result.Interpretation), map[string]string{}
		for name, standIn := range result.Interpretation.Names() {
			standIns[name] = standIn
		}
		fault, err := minimize.Verify(t.Context(), in, mustReadFuzzyDL(t, small).Interpretation(),
			minimize.VerifyOptions{Options: o, StandIns: standIns})
		if fault != nil || err != nil {
			t.Fatalf("%q is minimized to %q: %+v, %v", text, small, fault, err)
		}
	}
}

func TestFuzzyDLResultsReadBack(t *testing.T) {
	for seed := range uint64(500) {
		r := rand.New(rand.NewPCG(seed, 11))
		var forms []string
		for a := range arbitrary.Interpretation(arbitrary.Redundant(r, 4)).Assertions() {
			form := "(related " + a.Subject + " " + a.Object + " " + a.Predicate
			if a.Kind == interp.ConceptAssertion {
				form = "(instance " + a.Subject + " " + a.Predicate
			}
			end := ")" + []string{"\n", "\r\n", " ", "", " # note\n", "\n\t"}[r.IntN(6)]
			forms = append(forms, form+[]string{" 0.25", " 0.50", " .75", ""}[int(4*a.Degree)-1]+end)
			if r.IntN(10) == 0 {
				forms = append(forms, form+[]string{" 0", " 0.1"}[r.IntN(2)]+end)
			}
		}
		r.Shuffle(len(forms), func(i, j int) { forms[i], forms[j] = forms[j], forms[i] })
		text := strings.Join(forms, "")
		checkFuzzyDL(t, text, mustReadFuzzyDL(t, text))
	}
}

func FuzzFuzzyDL(f *testing.F) {
	paths, _ := filepath.Glob(testenv.Root("..", "shared", "corpus", "fuzzydl", "small-*"))
	for _, path := range append(paths, testenv.Root("testdata", "cellar.fdl")) {
		text, err := os.ReadFile(path)
		if err != nil {
			f.Fatal(err)
		}
		f.Add(string(text))
	}
	f.Add("\uFEFF(related a b r 0)(related c d r)(related e f r) % x\r(instance 'a' (some r {b}) x:A)(foo [1] c)")
	f.Add("(instance caf\xe9 A)\n(instance x#y A)\n(instance z (sigma-count r A x F))")
	f.Fuzz(func(t *testing.T, text string) {
		d, err := readFuzzyDL(t, text)
		if _, ok := errors.AsType[*owl.Error](err); err != nil && !ok {
			t.Fatalf("%q gives an error with no place: %v", text, err)
		}
		// Compression is not part of the text, and so is not written back.
		if err == nil && !slices.ContainsFunc([]string{"\x1f\x8b", "\x28\xb5", "BZh", "PK"},
			func(magic string) bool { return strings.HasPrefix(text, magic) }) {
			checkFuzzyDL(t, text, d)
		}
	})
}

func BenchmarkReadFuzzyDL(b *testing.B) {
	const individuals = 1_000_000
	r := rand.New(rand.NewPCG(1, 1))
	var text strings.Builder
	for v := range individuals {
		fmt.Fprintf(&text, "(instance a%d C%d 0.%d)\n", v, r.IntN(10), 1+r.IntN(9))
		for range 2 {
			fmt.Fprintf(&text, "(related a%d a%d r%d 0.%d)\n", v, r.IntN(individuals), r.IntN(2), 1+r.IntN(9))
		}
	}
	b.SetBytes(int64(text.Len()))
	for b.Loop() {
		mustReadFuzzyDL(b, text.String())
	}
}
