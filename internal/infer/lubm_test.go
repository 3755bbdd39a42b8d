package infer_test

import (
	"bytes"
	"fmt"
	"os"
	"strconv"
	"strings"
	"testing"

	"fdlmin/internal/testkit/testenv"
	"fdlmin/interp"
	"fdlmin/owl"
)

func lubmTBox(t testing.TB) owl.Source {
	return owl.Source{Name: testenv.Shared(t, "corpus", "crisp", "lubm-univ-bench.rdf")}
}

func lubmDepartment(t testing.TB) owl.Source {
	return owl.Source{Name: testenv.Shared(t, "corpus", "crisp", "lubm-university0-0.rdf.gz")}
}

func load(t testing.TB, infer bool, sources ...owl.Source) *interp.Interpretation {
	t.Helper()
	doc, err := owl.Read(t.Context(), owl.ReadOptions{Infer: infer}, sources...)
	if err != nil {
		t.Fatal(err)
	}
	return doc.Interpretation()
}

func valuesOf(t testing.TB, in *interp.Interpretation, text string) []interp.Value {
	t.Helper()
	c, err := in.Parse(text)
	if err != nil {
		t.Fatal(err)
	}
	values, err := c.Eval(t.Context(), "")
	if err != nil {
		t.Fatal(err)
	}
	return values
}

func TestLUBM(t *testing.T) {
	for _, sources := range [][]owl.Source{{{Name: testenv.Shared(t, "corpus", "fuzzydl", "lubm.fdl.gz")}},
		{lubmTBox(t), lubmDepartment(t)}} {
		in := load(t, true, sources...)
		for name, want := range map[string]int{"Student": 678, "Person": 719, "Chair": 1} {
			if values := valuesOf(t, in, name); len(values) != want || values[want-1].Degree != 1 {
				t.Errorf("%s: %d individuals are in %s, want %d at 1", sources[0].Name, len(values), name, want)
			}
		}
	}
}

func TestGradedLUBMStaysBelowTheReasoner(t *testing.T) {
	in := load(t, true, owl.Source{Name: testenv.Shared(t, "answers", "lubm-graded.fdl.gz")})
	table, err := os.ReadFile(testenv.Shared(t, "answers", "lubm-graded.Student.tsv"))
	if err != nil {
		t.Fatal(err)
	}
	degrees := map[string]float64{}
	for _, v := range valuesOf(t, in, "Student") {
		degrees[in.Short(v.Name)] = v.Degree
	}
	names, equal := 0, 0
	for line := range strings.Lines(string(table)) {
		name, text, _ := strings.Cut(strings.TrimSpace(line), "\t")
		entailed, err := strconv.ParseFloat(text, 64)
		if err != nil || degrees[name] > entailed {
			t.Errorf("%s is a student to %v, and by the reasoner to %s", name, degrees[name], text)
		}
		names++
		if degrees[name] == entailed {
			equal++
		}
		delete(degrees, name)
	}
	t.Logf("%d of %d degrees are the reasoner's", equal, names)
	// The other 41 are graduate students, who by an axiom take some course that the data does not name.
	if len(degrees) > 0 || equal < 1074 {
		t.Errorf("%d degrees are the reasoner's, and %d students are not in its table", equal, len(degrees))
	}
}

// BenchmarkLUBM reads a million individuals, as renamed copies of LUBM's first department, and lists the students.
func BenchmarkLUBM(b *testing.B) {
	var department, all bytes.Buffer
	if _, err := owl.Convert(b.Context(), &department, owl.ReadOptions{}, owl.WriteOptions{Format: owl.Turtle},
		lubmDepartment(b)); err != nil {
		b.Fatal(err)
	}
	const copies = 760
	for i := range copies {
		all.Write(bytes.ReplaceAll(department.Bytes(), []byte("Department0."), fmt.Appendf(nil, "Department%d.", i)))
	}
	for _, infer := range []bool{false, true} {
		b.Run(fmt.Sprint("infer=", infer), func(b *testing.B) {
			for b.Loop() {
				in := load(b, infer, lubmTBox(b), owl.Source{Name: "lubm.ttl", Reader: bytes.NewReader(all.Bytes())})
				if students := len(valuesOf(b, in, "Student")); infer && students != 678*copies {
					b.Fatalf("%d students", students)
				}
				b.ReportMetric(float64(in.Len()), "individuals")
			}
		})
	}
}

// BenchmarkTransitiveChain shows that the time follows the size of the closure, and how soon one is refused.
func BenchmarkTransitiveChain(b *testing.B) {
	for _, length := range []int{500, 1000, 2000, 100_000} {
		in := read(b, owl.ReadOptions{}, "chain.fdl", "(transitive r) (inverse r s)\n"+chain(length))
		b.Run(strconv.Itoa(length), func(b *testing.B) {
			for b.Loop() {
				_, report, err := in.Infer(b.Context(), "")
				if (err != nil) != (length > 2000) {
					b.Fatalf("error %v", err)
				}
				b.ReportMetric(float64(report.Added), "added")
			}
		})
	}
}

func chain(length int) string {
	var text strings.Builder
	for i := range length {
		fmt.Fprintf(&text, "(related a%d a%d r)\n", i, i+1)
	}
	return text.String()
}
