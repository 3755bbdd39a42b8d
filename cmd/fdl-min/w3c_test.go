package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"fdlmin/internal/testkit/isomorphic"
	"fdlmin/internal/testkit/testenv"
)

// TestW3CSuites runs every test of the suites through convert. What is read must also come
// back the same from each syntax that can hold any dataset.
func TestW3CSuites(t *testing.T) {
	passed := map[bool]int{} // by whether the syntax is Turtle or N-Triples
	scratch := filepath.Join(t.TempDir(), "again.trig")
	for _, row := range rows(t, "w3c", "index.tsv") {
		kind, input := row[0], testenv.Shared(t, "w3c", row[1])
		base := "https://w3c.github.io/rdf-tests/rdf/" + row[1]
		o := invoke(t, "convert", "--base", base, "--to", "nq", input)
		switch negative := strings.Contains(kind, "Negative"); {
		case negative && (o.code != exitError || !strings.Contains(o.stderr, filepath.Base(input)+":")):
			t.Errorf("%s: exit %d, want an error with a position\n%s", row[1], o.code, o.stderr)
		case negative:
		case o.code != exitYes:
			t.Errorf("%s: %s", row[1], o.stderr)
		case strings.HasSuffix(kind, "C14N"):
			if want := contents(t, testenv.Shared(t, "w3c", row[2])); o.stdout != want {
				t.Errorf("%s: got\n%s\nwant\n%s", row[1], o.stdout, want)
			}
			continue
		default:
			if strings.HasSuffix(kind, "Eval") {
				if want := succeed(t, "convert", "--to", "nq", testenv.Shared(t, "w3c", row[2])); !isomorphic.NQuads(o.stdout, want) {
					t.Errorf("%s: got\n%s\nwant\n%s", row[1], o.stdout, want)
				}
			}
			if err := os.WriteFile(scratch, []byte(succeed(t, "convert", "--base", base, "--to", "trig", input)), 0o600); err != nil {
				t.Fatal(err)
			}
			if again := succeed(t, "convert", "--to", "nq", scratch); !isomorphic.NQuads(o.stdout, again) {
				t.Errorf("%s: written as\n%s", row[1], contents(t, scratch))
			}
		}
		passed[strings.HasPrefix(kind, "TestTurtle") || strings.HasPrefix(kind, "TestNTriples")]++
	}
	if passed[true] != 515 || passed[false] != 727 {
		t.Errorf("ran %d tests of Turtle and N-Triples and %d others, want 515 and 727", passed[true], passed[false])
	}
}
