package main

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"fdlmin/internal/testkit/owlapi"
	"fdlmin/internal/testkit/testenv"
)

// terminology returns the lines of a file in functional syntax that are no part of the ABox.
func terminology(t *testing.T, path string) []string {
	lines := slices.DeleteFunc(strings.Split(contents(t, path), "\n"), func(line string) bool {
		return slices.ContainsFunc([]string{
			"#", "Prefix(", "Declaration(NamedIndividual(", "SameIndividual(", "ClassAssertion(",
			"ObjectPropertyAssertion(", "DataPropertyAssertion(",
		}, func(start string) bool { return strings.HasPrefix(line, start) }) || !strings.Contains(line, "(")
	})
	slices.Sort(lines)
	return lines
}

// TestOWLAPILoadsResults has OWL API load each result and save it again. What it saves must
// have every axiom that it finds in the input, and pass verify, which shows that it saw the degrees.
func TestOWLAPILoadsResults(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	at := func(name string) string { return filepath.Join(dir, name) }
	names := []string{"granulo-hotel", "sit-sigma-count", "trains-v5"}
	input := func(name string) string { return testenv.Shared(t, "corpus", "saved-by-owlapi", name+".ttl") }
	var pairs []string
	for _, name := range names {
		pairs = append(pairs, input(name), at(name+".ofn"))
		for _, result := range []string{name + ".ttl", name + ".rdf"} {
			succeed(t, input(name), "-o", at(result))
			pairs = append(pairs, at(result), at(result+".ofn"))
		}
	}
	const edges = "subject,role,object,degree\nann,rdf:type,Cook,0.25\nann,likes,rioja,0.8\nbob,7,ann,1\n"
	if err := os.WriteFile(at("edges.csv"), []byte(edges), 0o600); err != nil {
		t.Fatal(err)
	}
	succeed(t, "convert", at("edges.csv"), "-o", at("edges.owl"))
	succeed(t, "convert", "--degrees", "fuzzy-owl2", testenv.Root("testdata", "tasting.ttl"), "-o", at("tasting.ttl"))
	owlapi.Resave(t, append(pairs, at("edges.owl"), at("edges.owx"), at("tasting.ttl"), at("tasting.ofn"))...)

	for _, name := range names {
		want := terminology(t, at(name+".ofn"))
		for _, saved := range []string{at(name + ".ttl.ofn"), at(name + ".rdf.ofn")} {
			if got := terminology(t, saved); len(want) < 20 || !slices.Equal(got, want) {
				t.Errorf("%s has the axioms\n%s\nwant\n%s", saved, strings.Join(got, "\n"), strings.Join(want, "\n"))
			}
			succeed(t, "verify", input(name), saved)
		}
	}
	if got := succeed(t, "convert", at("edges.owx"), "--to", "csv"); got != edges {
		t.Errorf("the edge list came back as\n%s", got)
	}
	asRows := func(path string) string { return succeed(t, "convert", "--to", "tsv", path) }
	if got, want := asRows(at("tasting.ofn")), asRows(testenv.Root("testdata", "tasting.ttl")); got != want {
		t.Errorf("the example came back as\n%s\nwant\n%s", got, want)
	}
}
