package reasoner_test

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"testing"

	"fdlmin/internal/testkit/testenv"
	"fdlmin/minimize"
	"fdlmin/owl"
	"fdlmin/reasoner"
)

// university reads copies of LUBM's department. Each lacks a random tenth of its pupils' courses, so that no two are alike.
func university(b *testing.B, departments int) *owl.Document {
	file := func(name string) owl.Source { return owl.Source{Name: testenv.Shared(b, "corpus", "crisp", name)} }
	var one, all bytes.Buffer
	if _, err := owl.Convert(b.Context(), &one, owl.ReadOptions{}, owl.WriteOptions{Format: owl.NTriples},
		file("lubm-university0-0.rdf.gz")); err != nil {
		b.Fatal(err)
	}
	r := rand.New(rand.NewPCG(1, 2))
	for i := range departments {
		for line := range bytes.Lines(bytes.ReplaceAll(one.Bytes(), []byte("Department0."), fmt.Appendf(nil, "Department%d.", i))) {
			isLeftOut := bytes.Contains(line, []byte("#takesCourse>")) && r.IntN(10) == 0
			if !isLeftOut && !bytes.Contains(line, []byte("#imports>")) {
				all.Write(line)
			}
		}
	}
	doc, err := owl.Read(b.Context(), owl.ReadOptions{}, file("lubm-univ-bench.rdf"), owl.Source{Name: "lubm.nt", Reader: &all})
	if err != nil {
		b.Fatal(err)
	}
	return doc
}

// BenchmarkPlanning holds all of Ask, with a reasoner that takes next to no time, against Reduce.
func BenchmarkPlanning(b *testing.B) {
	for _, departments := range []int{76, 760} {
		doc := university(b, departments)
		individuals := doc.Interpretation().Len()
		b.Run(fmt.Sprint("reduce/", individuals), func(b *testing.B) {
			for b.Loop() {
				if _, err := minimize.Reduce(b.Context(), doc.Interpretation(), minimize.ReduceOptions{}); err != nil {
					b.Fatal(err)
				}
			}
		})
		b.Run(fmt.Sprint("ask/", individuals), func(b *testing.B) {
			for b.Loop() {
				result, err := reasoner.Ask(b.Context(), doc, rules{}, reasoner.Options{Queries: []string{"Student"}})
				if err != nil {
					b.Fatal(err)
				}
				b.ReportMetric(float64(result.Runs), "runs")
				b.ReportMetric(float64(result.Largest), "largest")
			}
		})
	}
}
