package owl_test

import (
	"bytes"
	"context"
	"errors"
	"io"
	"os"
	"strings"
	"sync"
	"testing"

	"fdlmin/interp"
	"fdlmin/minimize"
	"fdlmin/owl"
)

func ExampleWrite() {
	var b interp.Builder
	b.Role("ann", "likes", "rioja", 0.8)
	b.Data("rioja", "year", 2019)
	in, err := b.Build()
	if err != nil {
		panic(err)
	}
	if _, err := owl.Write(context.Background(), os.Stdout, in, owl.WriteOptions{Format: owl.FuzzyDL}); err != nil {
		panic(err)
	}
	// Output:
	// (functional year)
	// (range year *integer* -1000000 1000000)
	// (related ann rioja likes 0.8)
	// (instance rioja (= year 2019) 1)
}

func mustRead(t *testing.T, o owl.ReadOptions, name, text string) *owl.Document {
	t.Helper()
	doc, err := owl.Read(t.Context(), o, owl.Source{Name: name, Reader: strings.NewReader(text)})
	if err != nil {
		t.Fatal(err)
	}
	return doc
}

const twins = `@prefix : <http://example.org/> . :a :r :x {| :degree 0.5 |} ; :age 1 . :b :r :y {| :degree 0.5 |} ; :age 2 .`

func TestBuiltInterpretationReadsBack(t *testing.T) {
	var b interp.Builder
	b.Role("team/ann", "0", "http://example.org/x", 0.25)
	b.Concept("MP:1", "A b", 0.5)
	b.Data("MP:1", "name", "say \"hi\"")
	b.Same("MP:1", "z")
	b.Individual("alone")
	in, err := b.Build()
	if err != nil {
		t.Fatal(err)
	}
	if _, err := in.Element("ann"); err == nil {
		t.Error("ann was taken for team/ann")
	}
	for _, format := range []owl.Format{"", owl.RDFXML, owl.Functional, owl.JSONLD, owl.CSV} {
		var text bytes.Buffer
		if _, err := owl.Write(t.Context(), &text, in, owl.WriteOptions{Format: format}); err != nil {
			t.Fatal(err)
		}
		back := mustRead(t, owl.ReadOptions{}, "result", text.String()).Interpretation()
		keepAll := minimize.Options{Keep: []string{"alone"}}
		if fault, err := minimize.Verify(t.Context(), in, back, minimize.VerifyOptions{Options: keepAll}); fault != nil || err != nil {
			t.Errorf("%q: fault %+v, error %v in\n%s", format, fault, err, &text)
		}
	}
}

// A stalledWriter says when it is first written to, and then waits.
type stalledWriter struct{ entered, released chan struct{} }

func (w stalledWriter) Write(p []byte) (int, error) {
	select {
	case w.entered <- struct{}{}:
	case <-w.released:
	}
	<-w.released
	return len(p), nil
}

func TestSlowWriterBlocksNothingElse(t *testing.T) {
	doc := mustRead(t, owl.ReadOptions{}, "twins.ttl", twins)
	in, w := doc.Interpretation(), stalledWriter{make(chan struct{}), make(chan struct{})}
	done := make(chan error)
	go func() {
		_, err := doc.Write(t.Context(), w, in, owl.WriteOptions{})
		done <- err
	}()
	<-w.entered
	if r, err := minimize.Reduce(t.Context(), in, minimize.ReduceOptions{}); err != nil || r.Interpretation.Len() != 2 {
		t.Errorf("Reduce gave %+v and %v", r, err)
	}
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := doc.Write(cancelled, io.Discard, in, owl.WriteOptions{}); !errors.Is(err, context.Canceled) {
		t.Errorf("a second Write gave %v", err)
	}
	close(w.released)
	if err := <-done; err != nil {
		t.Error(err)
	}
}

// TestSharedUse is for the race detector.
func TestSharedUse(t *testing.T) {
	doc := mustRead(t, owl.ReadOptions{Data: owl.FuzzifyData}, "twins.ttl", twins)
	in := doc.Interpretation()
	var group sync.WaitGroup
	for _, format := range []owl.Format{owl.Turtle, owl.RDFXML, owl.FuzzyDL, owl.CSV} {
		group.Go(func() {
			small, err := minimize.Minimize(t.Context(), in, minimize.Options{})
			reduced, err2 := minimize.Reduce(t.Context(), in, minimize.ReduceOptions{})
			if err := errors.Join(err, err2); err != nil {
				t.Error(err)
				return
			}
			for _, result := range []*interp.Interpretation{small.Interpretation, reduced.Interpretation} {
				if report, err := doc.Write(t.Context(), io.Discard, result, owl.WriteOptions{Format: format}); err != nil ||
					report.Assertions != 2 {
					t.Errorf("%s: %+v, %v", format, report, err)
				}
			}
			for range 20 { // enough for the index of local names
				if standIn, err := small.StandIn("b"); standIn != "http://example.org/a" {
					t.Errorf("b's stand-in is %q (%v)", standIn, err)
				}
			}
		})
	}
	group.Wait()
}

func TestTriplesThatRDF4JEncoded(t *testing.T) {
	// The base64 of <<<urn:a> <urn:r> <urn:b>>>.
	doc := mustRead(t, owl.ReadOptions{}, "graphdb.ttl", `<urn:rdf4j:triple:PDw8dXJuOmE-IDx1cm46cj4gPHVybjpiPj4-> <urn:degree> 0.3 .`)
	var text bytes.Buffer
	if _, err := doc.Write(t.Context(), &text, doc.Interpretation(), owl.WriteOptions{}); err != nil {
		t.Fatal(err)
	}
	if want := "<urn:a> <urn:r> <urn:b> {| <urn:degree> 0.3 |} ."; strings.TrimSpace(text.String()) != want {
		t.Errorf("got %s, want %s", &text, want)
	}
	_, err := owl.Read(t.Context(), owl.ReadOptions{}, owl.Source{Reader: strings.NewReader(`<urn:rdf4j:triple:AAAA> <urn:degree> 0.3 .`)})
	if _, ok := errors.AsType[*owl.Error](err); !ok {
		t.Errorf("a bad encoding gave %v", err)
	}
}
