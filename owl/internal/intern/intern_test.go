package intern

import (
	"testing"

	"fdlmin/owl/internal/rdf"
)

func TestIRI(t *testing.T) {
	for _, c := range []struct {
		ref, want string
		notices   int
	}{
		{"#é", "http://e/d#é", 0},
		{" urn:a\n", "urn:a", 1},
		{"a b|c", "http://e/a%20b%7Cc", 1},
	} {
		in := &rdf.Input{Terms: rdf.NewTerms()}
		got, err := NewInterner(in).IRI("http://e/d", []byte(c.ref))
		if err != nil || in.Terms.Text(got) != c.want || len(in.Notices) != c.notices {
			t.Errorf("%q: got %q, %q, %v", c.ref, in.Terms.Text(got), in.Notices, err)
		}
	}
}

func TestMendingNeverMergesNames(t *testing.T) {
	for _, refs := range [][2]string{{"a b", "a%20b"}, {"a%20b", "a b"}, {"a b", "a b"}} {
		n := NewInterner(&rdf.Input{Terms: rdf.NewTerms()})
		_, first := n.IRI("http://e/", []byte(refs[0]))
		_, second := n.IRI("http://e/", []byte(refs[1]))
		if first != nil || (second == nil) != (refs[0] == refs[1]) {
			t.Errorf("%q: got %v, then %v", refs, first, second)
		}
	}
}

func TestIsLanguage(t *testing.T) {
	for tag, want := range map[string]bool{"en": true, "de-CH-1996": true, "": false, "en-": false,
		"en--ltr": false, "1a": false, "en GB": false, "abcdefghi": false} {
		if IsLanguage([]byte(tag)) != want {
			t.Errorf("IsLanguage(%q) is not %v", tag, want)
		}
	}
}
