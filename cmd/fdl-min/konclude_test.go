package main

import (
	"context"
	"encoding/xml"
	"fmt"
	"maps"
	"math/rand/v2"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"fdlmin/engine"
	"fdlmin/internal/testkit/arbitrary"
	"fdlmin/internal/testkit/owlapi"
	"fdlmin/internal/testkit/testenv"
)

// A realization is the memberships that Konclude finds, each "name class", or just inconsistent.
type realization map[string]bool

const inconsistent = "inconsistent"

// realize runs Konclude on a file in functional syntax. Its answers go through expand if there is
// a map. It returns nil if Konclude runs out of time or is ended by a signal, as it is on a few tiny files.
func realize(t *testing.T, file, names string, limit time.Duration) realization {
	t.Helper()
	ctx, cancel := context.WithTimeout(t.Context(), limit)
	defer cancel()
	answers := file + ".xml"
	// By default, Konclude misses different memberships on different runs of one file.
	const complete = "+Konclude.Calculation.Realization.OptimizedKPSetOntologyConceptRealizer.PossibleInstanceIndividualsAfterwardsMerging=false"
	out, err := exec.CommandContext(ctx, testenv.Program(t, "Konclude"), "realization", "-w", "2",
		"-i", file, "-o", answers, complete).CombinedOutput()
	// It complains of each declaration of an annotation property, and reads on.
	switch log := strings.ReplaceAll(string(out), "Couldn't match parameters for 'Declaration'", ""); {
	case ctx.Err() != nil || err != nil && strings.HasPrefix(err.Error(), "signal:"):
		return nil
	case err != nil || strings.Contains(log, "Couldn't"):
		t.Fatalf("Konclude on %s: %v\n%.2000s", file, err, log)
	case strings.Contains(log, "is inconsistent"):
		return realization{inconsistent: true}
	}
	text := contents(t, answers)
	if names != "" {
		text = succeed(t, "expand", "--map", names, answers)
	}
	type entity struct {
		IRI string `xml:"IRI,attr"`
	}
	var document struct {
		ClassAssertion []struct{ Class, NamedIndividual entity }
	}
	if err := xml.Unmarshal([]byte(text), &document); err != nil {
		t.Fatal(err)
	}
	r := realization{}
	for _, a := range document.ClassAssertion {
		if a.NamedIndividual.IRI != "" {
			r[a.NamedIndividual.IRI+" "+a.Class.IRI] = true
		}
	}
	return r
}

// differences lists what only one of two realizations has.
func (r realization) differences(after realization) (lines []string) {
	for membership := range maps.Keys(r) {
		if !after[membership] {
			lines = append(lines, "lost: "+membership)
		}
	}
	for membership := range maps.Keys(after) {
		if !r[membership] {
			lines = append(lines, "new: "+membership)
		}
	}
	slices.Sort(lines)
	return lines
}

// A reasoning is a file, and the command whose result must have the same realization.
type reasoning struct {
	name, file string
	command    []string
	known      string // a membership, since Konclude calls a file that it cannot read consistent
	check      func(t *testing.T, before realization, differences []string)
}

func unchanged(t *testing.T, _ realization, differences []string) {
	if len(differences) > 0 {
		t.Errorf("%d answers differ: %.1000s", len(differences), strings.Join(differences, "\n"))
	}
}

// reason runs the commands, has OWL API put all files into functional syntax, and asks Konclude.
func reason(t *testing.T, limit time.Duration, cases []reasoning) (sum stats, unsolved int) {
	testenv.Program(t, "Konclude")
	dir := t.TempDir()
	path := func(i int, suffix string) string { return filepath.Join(dir, fmt.Sprint(i, suffix)) }
	var resave []string
	for i, c := range cases {
		s := measure(t, path(i, "-after.rdf"), append(c.command, c.file, "--map", path(i, ".map"))...)
		sum.Individuals, sum.Kept = sum.Individuals+s.Individuals, sum.Kept+s.Kept
		resave = append(resave, c.file, path(i, "-before.ofn"), path(i, "-after.rdf"), path(i, "-after.ofn"))
	}
	owlapi.Resave(t, resave...)
	for i, c := range cases {
		t.Run(c.name, func(t *testing.T) {
			before, after := realize(t, path(i, "-before.ofn"), "", limit), realization(nil)
			if before != nil {
				after = realize(t, path(i, "-after.ofn"), path(i, ".map"), limit)
			}
			if after == nil {
				unsolved++
				t.Skipf("skipped: Konclude needs over %v; it solved the input: %v", limit, before != nil)
			}
			// With hasSelf, Konclude misses different memberships on different runs of one file.
			// What it finds is right, so more runs settle that, and leave a true difference standing.
			for tries := 0; tries < 10 && c.command[0] == "reduce" && !maps.Equal(before, after); tries++ {
				maps.Copy(before, realize(t, path(i, "-before.ofn"), "", limit))
				maps.Copy(after, realize(t, path(i, "-after.ofn"), path(i, ".map"), limit))
			}
			if !before[inconsistent] &&
				!slices.ContainsFunc(slices.Collect(maps.Keys(before)), func(m string) bool { return strings.HasSuffix(m, c.known) }) {
				t.Fatalf("Konclude does not find %s, so it has not read the file", c.known)
			}
			c.check(t, before, before.differences(after))
			if t.Failed() {
				t.Logf("%.4000s", contents(t, c.file))
			}
		})
	}
	return sum, unsolved
}

// saveOntology declares what the tests use, and asserts the known membership.
func saveOntology(t *testing.T, axioms string) string {
	var declarations strings.Builder
	for kind, names := range map[string]string{"Class": "C0 C1 D E Known", "ObjectProperty": "r0 r1", "DataProperty": "d"} {
		for name := range strings.FieldsSeq(names) {
			fmt.Fprintf(&declarations, "Declaration(%s(:%s))\n", kind, name)
		}
	}
	return save(t, filepath.Join(t.TempDir(), "kb.ofn"),
		"Prefix(:=<http://example.org/t#>)\nPrefix(owl:=<http://www.w3.org/2002/07/owl#>)\n"+
			"Prefix(xsd:=<http://www.w3.org/2001/XMLSchema#>)\nOntology(<http://example.org/t>\n"+
			declarations.String()+"ClassAssertion(:Known :known)\n"+axioms+"\n)\n")
}

const known = "#known http://example.org/t#Known"

// crispKB draws axioms for a graph.
func crispKB(r *rand.Rand, g *engine.Graph) string {
	pick := func(options ...string) string { return options[r.IntN(len(options))] }
	name := func() string { return fmt.Sprint(":a", r.IntN(g.Len())) }
	role := func() string { return pick(":r0", ":r1", ":r0", ":r1", "ObjectInverseOf(:r0)", "ObjectInverseOf(:r1)") }
	var concept func(depth int) string
	concept = func(depth int) string {
		if depth == 0 {
			return pick(":C0", ":C1", ":D", ":E")
		}
		switch inner := concept(r.IntN(depth)); r.IntN(12) {
		case 0, 1, 2:
			return "ObjectAllValuesFrom(" + role() + " " + inner + ")"
		case 3, 4, 5:
			return "ObjectSomeValuesFrom(" + role() + " " + inner + ")"
		case 6:
			return "ObjectComplementOf(" + inner + ")"
		case 7:
			return pick("ObjectUnionOf(", "ObjectIntersectionOf(") + inner + " ObjectComplementOf(" + concept(0) + "))"
		case 8:
			return pick("ObjectMaxCardinality(1 ", "ObjectMinCardinality(2 ") + role() + " " + inner + ")"
		case 9:
			return "ObjectHasValue(" + role() + " " + name() + ")"
		case 10:
			return "ObjectHasSelf(" + pick(":r0", ":r1") + ")"
		}
		return "ObjectOneOf(" + name() + ")"
	}
	var b strings.Builder
	say := func(head string, parts ...string) { b.WriteString(head + "(" + strings.Join(parts, " ") + ")\n") }
	say("SubClassOf", pick(":C0", ":C1"), "ObjectAllValuesFrom("+role()+" :D)")
	say("SubClassOf", "ObjectSomeValuesFrom("+role()+" "+pick(":C0", ":D")+")", ":E")
	for range 1 + r.IntN(3) {
		switch r.IntN(8) {
		case 0, 1:
			say("SubClassOf", concept(0), concept(2))
		case 2, 3:
			say("SubClassOf", concept(2), concept(0))
		case 4:
			say("ClassAssertion", concept(2), name())
		case 5:
			say(pick("Functional", "InverseFunctional", "Symmetric", "Asymmetric", "Irreflexive")+"ObjectProperty", pick(":r0", ":r1"))
		case 6:
			say(pick("SubObjectPropertyOf", "InverseObjectProperties", "DisjointObjectProperties"), ":r0", ":r1")
		case 7:
			if x, y := name(), name(); x != y {
				b.WriteString(pick("NegativeObjectPropertyAssertion(:r0 ", "DifferentIndividuals(", "SameIndividual(") +
					x + " " + y + ")\n")
			}
		}
	}
	for v := range uint32(g.Len()) {
		say("Declaration", fmt.Sprintf("NamedIndividual(:a%d)", v))
		for _, l := range g.LabelsOf(v) {
			say("ClassAssertion", fmt.Sprint(":C", l.Concept), fmt.Sprint(":a", v))
		}
		for _, e := range g.EdgesOf(v) {
			say("ObjectPropertyAssertion", fmt.Sprint(":r", e.Role), fmt.Sprint(":a", v), fmt.Sprint(":a", e.To))
		}
	}
	return b.String()
}

func TestKoncludeAgreesOnRandomKBs(t *testing.T) {
	t.Parallel()
	var cases []reasoning
	consistent := 0
	for seed, runs := uint64(0), testenv.Runs(t, "KONCLUDE_RUNS", 24); len(cases) < runs; seed++ {
		r := rand.New(rand.NewPCG(seed, 3))
		file := saveOntology(t, crispKB(r, arbitrary.Redundant(r, 4)))
		if s := measure(t, file+".rdf", "reduce", file); s.Kept == s.Individuals {
			continue
		}
		cases = append(cases,
			reasoning{fmt.Sprint(seed), file, []string{"reduce"}, known, func(t *testing.T, before realization, differences []string) {
				unchanged(t, before, differences)
				if !before[inconsistent] {
					consistent++
				}
			}})
	}
	sum, unsolved := reason(t, 3*time.Second, cases)
	t.Logf("of %d, %d consistent and %d unsolved; %d of %d individuals kept", len(cases), consistent, unsolved, sum.Kept, sum.Individuals)
	if 2*consistent < len(cases) || 4*sum.Kept > 3*sum.Individuals {
		t.Error("too few are consistent, or too little is dropped, for the test to mean much")
	}
}

// TestKoncludeRefutesTheQuotient shows that these tests can fail: minimize does, where reduce does not.
func TestKoncludeRefutesTheQuotient(t *testing.T) {
	t.Parallel()
	var cases []reasoning
	for _, c := range []struct{ name, flag, axioms, difference string }{
		{"leaves", "--inverse=false",
			`ObjectPropertyAssertion(:r0 :p :x) ObjectPropertyAssertion(:r0 :q :y) ClassAssertion(ObjectAllValuesFrom(:r0 :D) :p)`,
			"new: http://example.org/t#y http://example.org/t#D"},
		{"4-cycle", "--inverse", `EquivalentClasses(:D ObjectAllValuesFrom(:r0 ObjectComplementOf(:D))) EquivalentClasses(ObjectComplementOf(:D) ObjectAllValuesFrom(:r0 :D))
			ObjectPropertyAssertion(:r0 :a :b) ObjectPropertyAssertion(:r0 :b :c) ObjectPropertyAssertion(:r0 :c :e) ObjectPropertyAssertion(:r0 :e :a)`,
			"new: " + inconsistent},
	} {
		file := saveOntology(t, c.axioms)
		cases = append(cases, reasoning{c.name + "/reduce", file, []string{"reduce"}, known, unchanged},
			reasoning{c.name + "/minimize", file, []string{"minimize", c.flag}, known,
				func(t *testing.T, _ realization, differences []string) {
					if !slices.Contains(differences, c.difference) {
						t.Errorf("the quotient changes %v, want %s among them", differences, c.difference)
					}
				}})
	}
	// No axiom reads these values, yet each file would turn consistent if y were dropped for x.
	for name, axioms := range map[string]string{
		"equated": `FunctionalObjectProperty(:r0) FunctionalDataProperty(:d) ObjectPropertyAssertion(:r0 :a :x) ObjectPropertyAssertion(:r0 :a :y)
			DataPropertyAssertion(:d :x "1"^^xsd:integer) DataPropertyAssertion(:d :y "2"^^xsd:integer)`,
		"out of range": `DataPropertyRange(:d xsd:integer) DataPropertyAssertion(:d :x "1"^^xsd:decimal) DataPropertyAssertion(:d :y "1.5"^^xsd:decimal)`,
	} {
		cases = append(cases, reasoning{name, saveOntology(t, axioms), []string{"reduce"}, known,
			func(t *testing.T, before realization, differences []string) {
				unchanged(t, before, differences)
				if !before[inconsistent] {
					t.Error("the input is consistent")
				}
			}})
	}
	if _, unsolved := reason(t, time.Minute, cases); unsolved > 0 {
		t.Errorf("Konclude left %d unsolved", unsolved)
	}
}

// TestKoncludeAgreesOnCorpus takes the files that lose individuals.
func TestKoncludeAgreesOnCorpus(t *testing.T) {
	t.Parallel()
	var cases []reasoning
	for _, c := range []struct{ known, files string }{
		{"#Building", "crisp/brick-soda-hall.ttl"},
		{"#Person", "crisp/lubm-university0-0.rdf.gz crisp/lubm-univ-bench.rdf"},
		{"#Compound", "crisp/suramin.rdf.gz"},
		{"#WhiteWine", "crisp/wine.rdf.gz"},
		{"#Wine", "fuzzy-owl2/fuzzywine-1.0.owx"},
		{"#Rank", "fuzzy-owl2/granulo-hotel.owx.gz"},
		{"#UnitMeasurement", "fuzzy-owl2/healthiot.ttl"},
		{"#Book", "fuzzy-owl2/sit-sigma-count.owx"},
		{"#Car", "fuzzy-owl2/trains-v5.rdf"},
		{"#Body", "fuzzy-owl2/wine-carlsson.owx.gz"},
	} {
		args := []string{"convert", "--to", "nt"}
		for file := range strings.FieldsSeq(c.files) {
			args = append(args, testenv.Shared(t, "corpus", file))
		}
		// OWL API would fetch imports.
		lines := slices.DeleteFunc(strings.SplitAfter(succeed(t, args...), "\n"),
			func(line string) bool { return strings.Contains(line, "owl#imports>") })
		file := save(t, filepath.Join(t.TempDir(), "kb.ttl"), strings.Join(lines, ""))
		cases = append(cases, reasoning{filepath.Base(args[3]), file, []string{"reduce"}, c.known,
			func(t *testing.T, before realization, differences []string) {
				unchanged(t, before, differences)
				if before[inconsistent] {
					t.Error("the input is inconsistent, so nothing was compared")
				}
			}})
	}
	sum, unsolved := reason(t, time.Minute, cases)
	t.Logf("%d of %d individuals kept", sum.Kept, sum.Individuals)
	if unsolved > 0 {
		t.Errorf("Konclude left %d unsolved", unsolved)
	}
}
