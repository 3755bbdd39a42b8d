package owl_test

import (
	"fmt"
	"strings"
	"testing"

	"fdlmin/owl"
)

// BenchmarkRead is for what the graphs of the benchmark command lack: many axioms, and many data values.
func BenchmarkRead(b *testing.B) {
	const n = 100_000
	for name, format := range map[string]string{
		"axioms.ttl": ":C%[1]d a owl:Class ; rdfs:subClassOf :C%[2]d, [ a owl:Restriction ; " +
			"owl:onProperty :r ; owl:someValuesFrom :C%[3]d ] .\n",
		"axioms.fdl": "(implies C%[1]d C%[2]d) (implies C%[1]d (some r C%[3]d))\n",
		"values.ttl": ":i%[1]d a :C ; :name \"name %[1]d\" ; :size %[2]d ; :r :i%[3]d .\n",
	} {
		var text strings.Builder
		if strings.HasSuffix(name, ".ttl") {
			text.WriteString("@prefix : <http://example.org/> .\n")
		}
		for i := range n {
			fmt.Fprintf(&text, format, i, i/3, i*7919%n)
		}
		b.Run(name, func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				if _, err := owl.Read(b.Context(), owl.ReadOptions{},
					owl.Source{Name: name, Reader: strings.NewReader(text.String())}); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
