package owl_test

import (
	"context"
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"fdlmin/interp"
	"fdlmin/minimize"
	"fdlmin/owl"
)

// largeABox returns Turtle that is long enough for every phase to run in parallel, and the same
// assertions built without a file. Its rows are of every sort, in no order.
func largeABox(t *testing.T, aliases bool) (string, *interp.Interpretation) {
	const n, ns = 40_000, "http://example.org/"
	rng, b := rand.New(rand.NewPCG(5, 6)), new(interp.Builder)
	var lines []string
	for v := range n {
		subject := fmt.Sprint("v", v)
		b.Individual(ns + subject)
		lines = append(lines, fmt.Sprintf(":%s a owl:NamedIndividual .", subject))
		if aliases && v%100 == 0 {
			lines = append(lines, fmt.Sprintf(":%s owl:sameAs :w%d .", subject, v))
		}
		for i := range rng.IntN(4) {
			degree, predicate, object := []float64{1, 0.5, float64(1+rng.IntN(n)) / 1e5}[rng.IntN(3)],
				fmt.Sprint(":r", i), fmt.Sprint("v", rng.IntN(n))
			if i == 1 {
				predicate, object = "rdf:type", "C"
				b.Concept(ns+subject, ns+object, degree)
			} else {
				b.Role(ns+subject, ns+predicate[1:], ns+object, degree)
			}
			name := subject
			if aliases && v%100 == 0 && i != 0 {
				name = fmt.Sprint("w", v)
			}
			form := []string{":%s %s :%s {| :degree %v |} .",
				"[] a owl:Axiom ; owl:annotatedSource :%s ; owl:annotatedProperty %s ; owl:annotatedTarget :%s ; :degree %v ."}[rng.IntN(2)]
			lines = append(lines, fmt.Sprintf(form, name, predicate, object, degree))
		}
	}
	rng.Shuffle(len(lines), func(i, j int) { lines[i], lines[j] = lines[j], lines[i] })
	in, err := b.Build()
	if err != nil {
		t.Fatal(err)
	}
	return "@prefix : <" + ns + "> .\n" + strings.Join(lines, "\n"), in
}

func TestLargeFileIsReadExactlyOnAnyThreads(t *testing.T) {
	for _, aliases := range []bool{false, true} {
		text, built := largeABox(t, aliases)
		want := slices.Collect(built.Assertions())
		read := func(text string, threads int) *owl.Document {
			doc, err := owl.Read(t.Context(), owl.ReadOptions{Threads: threads}, owl.Source{Reader: strings.NewReader(text)})
			if err != nil {
				t.Fatal(err)
			}
			return doc
		}
		var results []string
		for _, threads := range []int{1, 5} {
			doc := read(text, threads)
			if !slices.Equal(slices.Collect(doc.Interpretation().Assertions()), want) {
				t.Fatalf("aliases %v, %d threads: the assertions are not those that were written", aliases, threads)
			}
			result, err := minimize.Minimize(t.Context(), doc.Interpretation(), minimize.Options{Threads: threads})
			if err != nil {
				t.Fatal(err)
			}
			var out strings.Builder
			if _, err := doc.Write(t.Context(), &out, result.Interpretation, owl.WriteOptions{}); err != nil {
				t.Fatal(err)
			}
			results = append(results, out.String())
		}
		if results[0] != results[1] {
			t.Errorf("aliases %v: the result depends on the threads", aliases)
		}
		if fault, err := minimize.Verify(t.Context(), built, read(results[0], 0).Interpretation(),
			minimize.VerifyOptions{}); fault != nil || err != nil {
			t.Errorf("aliases %v: the result reads back with the fault %+v, %v", aliases, fault, err)
		}
	}
}

func TestCancelling(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	doc, err := owl.Read(ctx, owl.ReadOptions{}, owl.Source{Reader: strings.NewReader(club)})
	if cancel(); err != nil {
		t.Fatal(err)
	}
	_, readErr := owl.Read(ctx, owl.ReadOptions{}, owl.Source{Reader: strings.NewReader(club)})
	_, writeErr := doc.Write(ctx, io.Discard, doc.Interpretation(), owl.WriteOptions{})
	if !errors.Is(readErr, context.Canceled) || !errors.Is(writeErr, context.Canceled) {
		t.Errorf("reading gives %v and writing %v", readErr, writeErr)
	}
}
