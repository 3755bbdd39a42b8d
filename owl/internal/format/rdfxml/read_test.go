package rdfxml

import (
	"fmt"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"fdlmin/internal/base/limits"
	"fdlmin/internal/testkit/testenv"
	"fdlmin/owl/internal/rdf"
	"fdlmin/owl/internal/syntaxtest"
)

var (
	read  = syntaxtest.Reader(Read)
	write = syntaxtest.Writer(Write)
)

// document puts a body on the second line of a file.
func document(body string) string {
	return `<rdf:RDF xmlns:rdf="` + rdf.RDFNS + `" xmlns:owl="` + rdf.OWLNS + `" xmlns="http://e/d#">` + "\n" + body + "</rdf:RDF>"
}

func TestW3C(t *testing.T) {
	root, count := testenv.Shared(t, "w3c"), 0
	for line := range strings.Lines(syntaxtest.File(t, filepath.Join(root, "index.tsv"))) {
		row := strings.Split(strings.TrimRight(line, "\n"), "\t")
		if !strings.HasPrefix(row[0], "TestXML") {
			continue
		}
		count++
		t.Run(row[1], func(t *testing.T) {
			in, d := syntaxtest.NewInput(syntaxtest.File(t, filepath.Join(root, row[1])))
			in.Base, in.Strict = "https://w3c.github.io/rdf-tests/rdf/"+row[1], true
			err := Read(in)
			if (err == nil) != (row[0] == "TestXMLEval") {
				t.Fatalf("%s: got %v", row[0], err)
			}
			if err == nil {
				syntaxtest.Same(t, d, syntaxtest.TriG(t, syntaxtest.File(t, filepath.Join(root, row[2]))))
				again, _ := read.Read(t, write.Write(t, d))
				syntaxtest.Same(t, again, d)
			}
		})
	}
	if count != 197 {
		t.Errorf("ran %d tests", count)
	}
}

// rapper reads RDF/XML with Raptor.
func rapper(t *testing.T, text string) *rdf.Dataset {
	cmd := exec.Command(testenv.Program(t, "rapper"), "-q", "-i", "rdfxml", "-o", "ntriples", "-", syntaxtest.Base)
	cmd.Stdin = strings.NewReader(text)
	out, err := cmd.Output()
	if err != nil {
		t.Fatalf("rapper: %v\nin %.2000s", err, text)
	}
	return syntaxtest.TriG(t, string(out))
}

func TestCorpusReadsAndWritesAsRapperReads(t *testing.T) {
	paths, _ := filepath.Glob(filepath.Join(testenv.Shared(t, "corpus"), "*", "*.rdf*"))
	if len(paths) < 15 {
		t.Fatalf("found only %q", paths)
	}
	for _, path := range paths {
		t.Run(filepath.Base(path), func(t *testing.T) {
			text := syntaxtest.File(t, path)
			d, _ := read.Read(t, text)
			// Raptor takes such a label for one that it made up itself.
			syntaxtest.Same(t, d, rapper(t, strings.ReplaceAll(text, `nodeID="genid`, `nodeID="n`)))
			syntaxtest.Same(t, rapper(t, write.Write(t, d)), d)
		})
	}
}

var accepted = []struct{ body, want, notice string }{
	{`<A rdf:about="#a"><p rdf:parseType="Literal"> <x z="&quot;" a="1" xmlns:u="urn:u"><!--c--><u:y xmlns=""><w/>&gt;</u:y></x></p></A>`,
		`:a a :A ; :p ' <x xmlns="http://e/d#" a="1" z="&quot;"><!--c--><u:y xmlns:u="urn:u"><w xmlns=""></w>&gt;</u:y></x>'^^rdf:XMLLiteral .`, ""},
	{`<A about="#a"><p resource="#b"> </p><q rdf:datatype="urn:t"/><r rdf:parseType="Collection"><A/><A rdf:nodeID="n"/></r></A>`,
		`:a a :A ; :p :b ; :q ""^^<urn:t> ; :r ([ a :A ] [ a :A ]) .`, ""},
	{`<A rdf:ID="1a"/>`, `:1a a :A .`, `f:2: rdf:ID="1a" is not an XML name`},
	{`<A rdf:ID="a"/><B rdf:ID="a"/>`, `:a a :A, :B .`, `f:2: rdf:ID="a" is used twice`},
	{`<A rdf:about="#a b" rdf:bagID="b"/>`, `:a%20b a :A .`, `f:2: an IRI holds a space`},
	{`<A xml:lang="en_GB"><p>x</p><p xml:lang="">y</p></A>`, `[ a :A ; :p "x"@en-GB, "y" ] .`, `f:2: the language en_GB is read as en-GB`},
	{`<A><p rdf:datatype="xsd:double">1e0</p></A>`, `[ a :A ; :p 1e0 ] .`, `f:2: the datatype <xsd:double> is read as`},
	{`<A xmlns="x#"/>`, `[ a <http://e/x#A> ] .`, `f:2: the namespace "x#" is relative`},
	{`<A><p rdf:parseType="Triple"><B rdf:ID="b"/></p></A>`, `[ a :A ; :p <<( :b a :B )>> ] .`,
		`f:2: rdf:parseType="Triple" is read although`},
}

func TestAccepted(t *testing.T) {
	for _, c := range accepted {
		d, notices := read.Read(t, document(c.body))
		syntaxtest.Same(t, d, syntaxtest.TriG(t, c.want))
		if !strings.HasPrefix(notices, c.notice) || c.notice == "" && notices != "" {
			t.Errorf("%s: got the notices %q", c.body, notices)
		}
	}
}

var refused = []struct{ body, want string }{
	{`<A><p rdf:about="#b"/></A>`, "f:2:4: <p> cannot have the attribute rdf:about; this element is a property"},
	{`<A rdf:resource="#b"/>`, "f:2:1: <A> cannot have the attribute rdf:resource; this element is a node"},
	{`<A> text</A>`, "f:2:5: text stands in <A>"},
	{`<A><p><B/><B/></p></A>`, "f:2:11: <p> holds a second node"},
	{`<A><p rdf:resource="#b">x</p></A>`, "f:2:26: <p> has both content and attributes"},
	{`<A><p rdf:parseType="collection"/></A>`, `f:2:4: rdf:parseType="collection" is unknown`},
	{`<A><l><fuzzyOwl2><Degree>0.5</Degree></fuzzyOwl2></l></A>`, "f:2:7: <fuzzyOwl2> stands in the text of <l>"},
	{`<A xmlns=""/>`, "f:2:1: <A> has no namespace"},
	{`<A degree="0.5"/>`, "f:2:1: the attribute degree has no namespace"},
	{`<A xml:lang="en GB"/>`, `f:2:1: "en GB" is not a language tag`},
}

func TestRefused(t *testing.T) {
	for _, c := range refused {
		read.Refuses(t, document(c.body), c.want)
	}
	read.Refuses(t, document(strings.Repeat("<A><p>", limits.Depth)), "f:2:29998: elements nest more than")
}

// lineSink records each triple as its line and predicate.
type lineSink struct {
	*rdf.Dataset
	in  *rdf.Input
	log []string
}

func (s *lineSink) Triple(_, p, _ rdf.Term) {
	s.log = append(s.log, fmt.Sprint(s.in.Line, " ", rdf.LocalName(s.Terms.Text(p))))
}

func TestAxiomTriplesComeTogetherWithTheirLines(t *testing.T) {
	in, d := syntaxtest.NewInput(document(`<owl:Axiom>
		<owl:annotatedSource rdf:resource="#a"/>
		<owl:annotatedTarget>
			<rdf:Description><owl:complementOf rdf:resource="#A"/></rdf:Description>
		</owl:annotatedTarget>
		<degree>0.5</degree></owl:Axiom>`))
	sink := &lineSink{Dataset: d, in: in}
	in.Sink = sink
	want := []string{"5 complementOf", "2 type", "3 annotatedSource", "4 annotatedTarget", "7 degree"}
	if err := Read(in); err != nil || !slices.Equal(sink.log, want) {
		t.Errorf("got %q, %v", sink.log, err)
	}
	if want := (rdf.Prefix{IRI: "http://e/d#"}); len(d.Prefixes) != 3 || d.Prefixes[2] != want {
		t.Errorf("got the prefixes %v", d.Prefixes)
	}
}

type discard struct{ *rdf.Dataset }

func (discard) Triple(_, _, _ rdf.Term) {}

func gradedABox(individuals, names int) string {
	var b strings.Builder
	for i := range individuals {
		fmt.Fprintf(&b, `<owl:NamedIndividual rdf:about="#i%d"><r rdf:resource="#i%d"/><l xml:lang="en">x</l></owl:NamedIndividual>
<owl:Axiom><owl:annotatedSource rdf:resource="#i%[1]d"/><owl:annotatedProperty rdf:resource="#r"/><owl:annotatedTarget rdf:resource="#i%[2]d"/>
<fuzzyLabel>&lt;fuzzyOwl2 fuzzyType="axiom"&gt;&lt;Degree value="0.4"/&gt;&lt;/fuzzyOwl2&gt;</fuzzyLabel></owl:Axiom>
`, i%names, i*7919%names)
	}
	return document(b.String())
}

func readAndDiscard(t testing.TB, text string) {
	in, d := syntaxtest.NewInput(text)
	in.Sink = discard{d}
	if err := Read(in); err != nil {
		t.Fatal(err)
	}
}

func TestNoAllocationPerTriple(t *testing.T) {
	allocations := func(text string) float64 { return testing.AllocsPerRun(1, func() { readAndDiscard(t, text) }) }
	if few, many := allocations(gradedABox(10, 10)), allocations(gradedABox(5000, 10)); many > few+5000/10 {
		t.Errorf("%v allocations for 10 individuals, and %v for 5000", few, many)
	}
}

func BenchmarkRead(b *testing.B) {
	text := gradedABox(100_000, 100_000)
	b.SetBytes(int64(len(text)))
	for b.Loop() {
		readAndDiscard(b, text)
	}
}

func FuzzRead(f *testing.F) {
	for _, c := range accepted {
		f.Add(document(c.body))
	}
	for _, c := range refused {
		f.Add(document(c.body))
	}
	f.Add(document(`<A rdf:version="1.2" xmlns:i="` + itsNS +
		`" xml:base="b/"><rdf:li rdf:ID="s" rdf:annotation="r" xml:lang="ar" i:dir="rtl">x</rdf:li><p rdf:parseType="Resource"><q i:p="1"/></p></A>`))
	f.Fuzz(func(t *testing.T, text string) {
		d := read.Fuzz(t, text)
		var b strings.Builder
		if d != nil && Write(&b, d) == nil {
			again, _ := read.Read(t, b.String())
			syntaxtest.Same(t, again, d)
		}
	})
}
