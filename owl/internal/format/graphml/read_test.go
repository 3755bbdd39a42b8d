package graphml

import (
	"fmt"
	"io"
	"regexp"
	"strings"
	"testing"
	"testing/iotest"

	"fdlmin/internal/base/limits"
	"fdlmin/owl/internal/rdf"
	"fdlmin/owl/internal/tabular"
)

// rows is a sink that spells each assertion.
type rows struct {
	tabular.Discard
	terms *rdf.Terms
	all   []string
}

var shorten = strings.NewReplacer(rdf.PlainNS, "", rdf.RDFNS+"type", "a", rdf.OWLNS+"Named", "", rdf.XSDNS, "")

func (r *rows) Assert(t rdf.Triple, degree rdf.Term) {
	object := r.terms.Text(t.O)
	if r.terms.Kind(t.O) == rdf.Literal {
		object += "/" + r.terms.Text(r.terms.Datatype(t.O))
	}
	row := fmt.Sprintln(r.terms.Text(t.S), r.terms.Text(t.P), object, r.terms.Text(degree))
	r.all = append(r.all, shorten.Replace(strings.TrimSpace(row)))
}

// read returns the assertions, and the notices or else the fault.
func read(r io.Reader, columns string) (assertions, said string, err error) {
	reading, err := tabular.NewReading([]string{columns}, []string{"f"}, nil)
	if err != nil {
		return "", err.Error(), err
	}
	sink := &rows{terms: rdf.NewTerms()}
	in := &rdf.Input{R: r, Name: "f", Terms: sink.terms, Sink: sink}
	if err := Read(in, reading); err != nil {
		return "", err.Error(), err
	}
	return strings.Join(sink.all, "; "), strings.Join(in.Notices, "\n"), nil
}

func document(keys, edgeDefault, body string) string {
	return `<graphml xmlns="` + namespace + `" xmlns:y="http://www.yworks.com/xml/graphml">` + keys +
		"\n<graph edgedefault='" + edgeDefault + "'>" + body + "</graph></graphml>"
}

func key(id, domain, name, datatype, inner string) string {
	return fmt.Sprintf("<key id=%q for=%q attr.name=%q attr.type=%q>%s</key>", id, domain, name, datatype, inner)
}

// data takes keys and values in turn.
func data(pairs ...string) (text string) {
	for i := 0; i < len(pairs); i += 2 {
		text += fmt.Sprintf("<data key=%q>%s</data>", pairs[i], pairs[i+1])
	}
	return text
}

func node(id string, pairs ...string) string {
	return fmt.Sprintf("<node id=%q>%s</node>", id, data(pairs...))
}

func edge(source, target string, pairs ...string) string {
	return fmt.Sprintf("\n<edge source=%q target=%q>%s</edge>", source, target, data(pairs...))
}

var weight = key("w", "edge", "weight", "double", "")

// A case without assertions is a fault.
var cases = []struct{ text, columns, want, said string }{
	{document("", "directed", node("x")+node("z")+edge("x", "y")), "", "x edge y; z a Individual", ""},
	{document(weight, "undirected", edge("x", "y", "w", " 0.5 ")+"<edge source='y' target='z' directed='true'/>"), "",
		"x edge y 0.5; y edge x 0.5; y edge z 1", `f:3: 1 edge without "weight" got the weight 1`},
	{document(weight, "directed", "<edge source='x' target='y' directed='false'/>"), "as=r", "x r y; y r x", ""},
	{document(weight, "undirected", edge("x", "y", "w", "8")+edge("y", "z")), "undirected=no,scale=max,default=0.3",
		"y edge z 0.3; x edge y 1", "the largest, 8"},
	{document(key("w", "all", "weight", "int", "<default>2</default>"), "directed", edge("x", "y")+edge("x", "z", "w", "4")), "scale=4",
		"x edge y 0.5; x edge z 1", ""},
	{document(key("n", "edge", "sureness", "float", ""), "directed", edge("x", "y", "n", "0.5")), "", "x edge y 0.5", "read as the degree"},
	{document(key("n", "edge", "calls", "int", ""), "directed", edge("x", "y", "n", "5")), "",
		"x edge y", "ReadOptions.Columns degree=calls,scale=max "},

	// networkx
	{document(key("d0", "node", "colour", "string", "<default>red</default>")+key("d1", "node", "ok", "boolean", "")+
		key("d2", "edge", "weight", "long", "")+key("d3", "edge", "weight", "double", "")+key("d4", "edge", "relation", "string", ""),
		"directed", node("x", "d0", "7", "d1", "True")+node("y")+edge("x", "y", "d2", "1", "d4", "r")+edge("y", "x", "d3", "0.5")), "",
		"x r y 1; y edge x 0.5; x colour 7/string; y colour red/string; x ok true/boolean", ""},
	// Gephi
	{document(key("label", "node", "label", "string", "")+key("edgelabel", "edge", "Edge Label", "string", "")+
		key("x", "node", "x", "float", ""),
		"directed", node("0", "label", "Ann", "x", "1.5")+edge("0", "1", "edgelabel", "r")), "", "0 r 1", `ignored: "label", "x"`},
	{document(key("label", "node", "label", "string", ""), "directed", node("0", "label", "Ann", "age", "3")), "attributes=label",
		"0 label Ann/string", ""},
	// yEd
	{document("<key id='d6' for='node' yfiles.type='nodegraphics'/><key id='d9' for='edge' yfiles.type='edgegraphics'/>", "directed",
		"<node id='g'>"+data("d6", "<y:ShapeNode><y:Fill/> <y:NodeLabel>Group</y:NodeLabel></y:ShapeNode>")+
			"<graph>"+node("g::x")+"</graph></node>"+
			edge("g::x", "y", "d9", "<y:Edge>\n<y:EdgeLabel>r<y:Model>s</y:Model></y:EdgeLabel></y:Edge>")), "",
		"g%3A%3Ax r y; g a Individual", "f:2: nested graphs"},
	// Neo4j, which may declare no keys, and TinkerPop
	{document("", "directed", "<node id='x' labels=':A:B'>"+data("labels", ":A:B", "born", "1964")+"</node>"+
		"<edge source='x' target='y' label='R'>"+data("label", "R", "score", "0.5")+"</edge>"), "",
		"x R y 0.5; x a A; x a B; x born 1964/integer", ""},
	{document("", "directed", node("x", "labelV", "A")+edge("x", "y", "labelE", "r", "type", "s")),
		"", "x r y; x a A", `so "type" did not`},

	{document(weight, "directed", edge("x", "y", "w", "3")), "", "",
		"f:3: the degree 3 is not between 0 and 1; give ReadOptions.Columns scale=max "},
	{document(weight, "directed", edge("x", "y", "w", "NaN")), "", "", `f:3: the degree "NaN" is not a number`},
	{document(weight, "directed", edge("x", "y", "w", "3", "score", "1")), "", "",
		`ReadOptions.Columns degree=weight,scale=max for "weight", or`},
	{document(weight, "directed", edge("x", "y", "w", "1", "w", "0")), "", "", "two values"},
	{document(weight, "directed", edge("x", "y", "w", "1")), "degree=2", "", `they have "weight"`},
	{document("", "directed", node("x")), "subject=1", "", "source and target"},
	{document("", "directed", node("x")), "attributes=age", "", `no attribute "age"`},
	{document("", "both", ""), "", "", "write directed or undirected"},
	{document("", "directed", "<edge source='x'/>"), "", "", "lacks its source or target"},
	{document("", "directed", "<node/>"), "", "", "no id"},
	{document("", "directed", "<hyperedge/>"), "", "", "hyperedge"},
	{document("", "directed", "<locator/>"), "", "", "never fetched"},
	{document("", "directed", "<egde/>"), "", "", `no element "egde"`},
	{document("", "directed", "<node id='x'>"), "", "", "f:2:"},
	{"<gexf/>", "", "", "not graphml"},
}

var suggested = regexp.MustCompile(`(?:give|or) ReadOptions.Columns ([\w=,:+.-]+) `)

func expectAdviceWorks(t *testing.T, text, said string) {
	t.Helper()
	for _, flag := range suggested.FindAllStringSubmatch(said, -1) {
		if _, _, err := read(strings.NewReader(text), flag[1]); err != nil && !strings.Contains(text, "ReadOptions.Columns") {
			t.Errorf("%s\nthe advice %s gives %v", text, flag[1], err)
		}
	}
}

func TestRead(t *testing.T) {
	for _, c := range cases {
		got, said, err := read(strings.NewReader(c.text), c.columns)
		if got != c.want || (err != nil) != (c.want == "") || !strings.Contains(said, c.said) || c.said == "" && said != "" {
			t.Errorf("%s\ngot  %s, %s\nwant %s, %s", c.text, got, said, c.want, c.said)
		}
		expectAdviceWorks(t, c.text, said)
	}
}

func TestLimits(t *testing.T) {
	for _, c := range []struct{ body, want string }{
		{strings.Repeat("<node id='x'><graph>", limits.Depth), "nest more than"},
		{"<node id='x'><data key='k'>" + strings.Repeat("<y:x>", limits.Depth), "nest more than"},
	} {
		if _, said, _ := read(strings.NewReader(document("", "directed", c.body)), ""); !strings.Contains(said, c.want) {
			t.Errorf("%.50s: got %s, want %s", c.body, said, c.want)
		}
	}
}

func FuzzRead(f *testing.F) {
	for _, c := range cases {
		f.Add(c.text, c.columns)
	}
	f.Fuzz(func(t *testing.T, text, columns string) {
		whole, said, _ := read(strings.NewReader(text), columns)
		pieces, saidInPieces, _ := read(iotest.OneByteReader(strings.NewReader(text)), columns)
		if whole != pieces || said != saidInPieces {
			t.Fatalf("whole: %s, %s\nin pieces: %s, %s", whole, said, pieces, saidInPieces)
		}
		expectAdviceWorks(t, text, said)
	})
}
