package rdf

import (
	"fmt"
	"math/rand/v2"
	"testing"
)

// TestTermsAgreeWithAMap fills a table far past the size where terms share their stems, with
// texts that differ only in length, kind, stem or ending.
func TestTermsAgreeWithAMap(t *testing.T) {
	type key struct {
		way  int
		text string
	}
	ts, rng := NewTerms(), rand.New(rand.NewPCG(1, 2))
	ways := []struct {
		kind   Kind
		intern func([]byte) Term
	}{
		{IRI, ts.IRI}, {IRI, ts.IRI}, {Blank, ts.Blank},
		{Literal, func(b []byte) Term { return ts.Literal(b, XSDString) }},
		{Literal, func(b []byte) Term { return ts.Literal(b, XSDDecimal) }},
		{Literal, func(b []byte) Term { return ts.LangLiteral(b, []byte("en")) }},
	}
	terms, keys := map[key]Term{}, map[Term]key{}
	for range 3 * blockSize {
		way := rng.IntN(len(ways))
		k := key{max(way, 1), fmt.Sprint([]string{"", "a", "b", "urn:a", "urn:a\x00"}[rng.IntN(5)], rng.IntN(1<<(1+rng.IntN(24))))}
		got := ways[way].intern([]byte(k.text))
		if terms[k] == 0 && keys[got] == (key{}) {
			terms[k], keys[got] = got, k
		}
		if terms[k] != got || ts.Text(got) != k.text || ts.Kind(got) != ways[way].kind {
			t.Fatalf("%v is interned as %d, which is %v and reads %q; it was %d", k, got, keys[got], ts.Text(got), terms[k])
		}
	}
}

func TestEqualHashesAreNotEqualTerms(t *testing.T) {
	ts := NewTerms()
	for i := range largeTable {
		ts.IRIString(fmt.Sprint("urn:filler", i))
	}
	seen := map[Term]bool{}
	for _, text := range []string{"urn:a0001", "urn:a0002", "urn:b0001", "urn:b0002", "urn:a00001", "0001", "001", "002", ""} {
		term := ts.HashedIRI([]byte(text), 7)
		if seen[term] || ts.HashedIRI([]byte(text), 7) != term {
			t.Errorf("%q has no term of its own", text)
		}
		seen[term] = true
	}
}

func TestShelvesGrowPastABlock(t *testing.T) {
	ts := NewTerms()
	for i := range blockSize + 10 {
		ts.LiteralString(fmt.Sprint(i), XSDInteger)
	}
	first, next := ts.Range(Literal)
	for term := first; term < next; term++ {
		if ts.Text(term) != fmt.Sprint(term-first) || next-first != blockSize+10 {
			t.Fatalf("literal %d of %d reads %s", term-first, next-first, ts.Text(term))
		}
	}
}
