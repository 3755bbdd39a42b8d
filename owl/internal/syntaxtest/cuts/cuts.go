// Package cuts holds a reader that uses rdf.Pieces to its reading of a text in one piece.
package cuts

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"fdlmin/owl/internal/rdf"
)

// A Reader reads an input in pieces of about some size.
type Reader func(in *rdf.Input, size int) error

// Check reads a text in pieces of several sizes, on one thread and on three. It must give the same statements
// in the same order, with the same lines and numbers of terms, and the same prefixes, notices and error.
func (read Reader) Check(t testing.TB, text string) {
	t.Helper()
	want := read.trace(text, 2*len(text)+1000, 1)
	for i, size := range []int{1, 23, 60, 61, 200, 500} {
		got := read.trace(text, size, 1+i%2*2)
		if slices.Equal(got, want) {
			continue
		}
		same := 0
		for same < min(len(got), len(want))-1 && got[same] == want[same] {
			same++
		}
		t.Fatalf("%.3000s\nin pieces of %d bytes: %s\nwhole: %s", text, size, got[same], want[same])
	}
}

func (read Reader) trace(text string, size, threads int) []string {
	s := &tracer{Dataset: rdf.Dataset{Terms: rdf.NewTerms()}}
	s.in = &rdf.Input{R: strings.NewReader(text), Name: "f", Base: "http://e/d", Terms: s.Terms, Sink: s, Threads: threads}
	s.Terms.NextFile()
	if err := read(s.in, size); err != nil {
		return []string{err.Error()}
	}
	return append(s.calls, fmt.Sprint(s.Prefixes), fmt.Sprint(s.in.Notices))
}

type tracer struct {
	rdf.Dataset
	in    *rdf.Input
	graph rdf.Term
	calls []string
}

func (s *tracer) Graph(name rdf.Term) { s.graph = name }

func (s *tracer) Triple(subject, p, o rdf.Term) { s.note(subject, p, o) }

func (s *tracer) Reifies(reifier rdf.Term, t rdf.Triple) { s.note(reifier, t.S, t.P, t.O) }

func (s *tracer) note(terms ...rdf.Term) {
	call := fmt.Sprintf("line %d:", s.in.Line)
	for _, t := range append(terms, s.graph) {
		call += fmt.Sprintf(" %#x %q", uint32(t), s.Terms.Text(t))
		if s.Terms.Kind(t) == rdf.Literal {
			call += fmt.Sprintf("@%s^^%s", s.Terms.Lang(t), s.Terms.Text(s.Terms.Datatype(t)))
		}
	}
	s.calls = append(s.calls, call)
}
