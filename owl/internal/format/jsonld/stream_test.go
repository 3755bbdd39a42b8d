package jsonld

import (
	"fmt"
	"io"
	"math/rand/v2"
	"runtime"
	"slices"
	"strings"
	"testing"

	"fdlmin/internal/testkit/testenv"
	"fdlmin/owl/internal/rdf"
	"fdlmin/owl/internal/syntaxtest"
	"fdlmin/owl/internal/syntaxtest/cuts"
)

// checkStreaming holds the reading in small windows to the reading whole, and returns the errors of both.
// They may differ in a file with several faults, of which the stream finds the first and the other those of JSON first.
func checkStreaming(t testing.TB, text string) (whole, streamed error) {
	t.Helper()
	wholeIn, want := syntaxtest.NewInput(text)
	whole = Read(wholeIn)
	for _, size := range []int{1, 7, 64} {
		in, got := syntaxtest.NewInput(text + strings.Repeat(" ", len(text)+200)) // so that no window reaches the end early
		streamed = readInWindows(in, size, size)
		if (whole == nil) != (streamed == nil) {
			t.Fatalf("%s\nwhole: %v\nin windows of %d: %v", text, whole, size, streamed)
		}
		if whole != nil {
			continue
		}
		syntaxtest.Same(t, got, want)
		if !slices.Equal(got.Prefixes, want.Prefixes) || len(in.Notices) != len(wholeIn.Notices) {
			t.Errorf("%s\ngot %v %q, want %v %q", text, got.Prefixes, in.Notices, want.Prefixes, wholeIn.Notices)
		}
	}
	return whole, streamed
}

// shapes are the places where some nodes can stand in a document.
var shapes = []string{
	`[%s]`,
	`{"@graph": [%s]}`,
	`{"@context": {"@vocab": "urn:v#"}, "@graph": [%s, {"p": 1}]}`,
	`{"@graph": [%s, {"p": 1}], "@context": {"@vocab": "urn:v#"}}`,
	`{"@context": {"@vocab": "urn:v#"}, "@graph": [%s], "@id": "urn:g", "p": {"@graph": [{"q": 2}]}}`,
	`{"@context": {"@vocab": "urn:v#"}, "p": 1, "@graph": [{"@id": "urn:h", "@graph": [{"q": 2}]}, %s]}`,
	`{"@context": {"urn:T": {"@context": {"@propagate": true, "@vocab": "urn:w#"}}}, "@graph": [{"p": 1}, %s], "@type": "urn:T"}`,
	"[{\"@graph\": [%s], \"@id\": \"urn:g\"},\r\n\r{\"@graph\": []}, [{\"urn:p\": 1}], 2, null]",
}

func TestStreamingChangesNothing(t *testing.T) {
	var nodes []string
	for _, c := range accepted {
		nodes = append(nodes, document(c.members))
	}
	for _, c := range features {
		nodes = append(nodes, featureDocument(c.context, c.members))
	}
	for _, shape := range shapes {
		if whole, _ := checkStreaming(t, fmt.Sprintf(shape, strings.Join(nodes, ",\r\n"))); whole != nil {
			t.Errorf("%s: %v", shape, whole)
		}
		for _, c := range refused {
			text := fmt.Sprintf(shape, nodes[0]+",\n"+document(c.members))
			if whole, streamed := checkStreaming(t, text); fmt.Sprint(whole) != fmt.Sprint(streamed) {
				t.Errorf("%s\nwhole: %v\nstreamed: %v", text, whole, streamed)
			}
		}
	}
}

func TestFaultsAroundAStreamedGraph(t *testing.T) {
	graph := `"@graph": [` + repeat(50, `{"é%d": %d}`) + `]`
	for _, text := range []string{
		`{"@context": {}, "@id": 1, ` + graph + `}`,
		`{"@context": {}, ` + graph + `, "@id": 1}`,
		`{"@context": {}, ` + graph + `, "@context": {}}`,
		`{"@context": {}, ` + graph + `, "@value": 1}`,
		`{"@context": {}, ` + graph + `, "@graph": []}`,
		`{"@context": {}, ` + graph + `}`,
		`{"@context": {}, ` + graph + `} x`,
		`{` + graph + `, "@context": 1}`,
		`[{}, ]`,
	} {
		if whole, streamed := checkStreaming(t, text); whole == nil || whole.Error() != streamed.Error() {
			t.Errorf("%s\nwhole: %v\nstreamed: %v", text, whole, streamed)
		}
	}
}

var inPieces = cuts.Reader(func(in *rdf.Input, size int) error { return readInWindows(in, 16, size) })

// parts are items on which a wrong guess could stumble. Each $ becomes a digit, so that terms both recur and are new.
var parts = []string{
	"{\n  \"@id\": \"a$\",\n  \"urn:p\": {\"@value\": \"é$\", \"@type\": \"urn:T$\"}\n}",
	"{\r\n  \"urn:p\": [{\"@id\": \"_:n$\"\n},{\"urn:q\": $\n},{\"urn:q\": \"},\"\n},{\"urn:q\": {\"@list\": [$]}\n}]\n}",
	`{"@context": {"e$": "urn:e$/", "urn:T": {"@context": {"@language": "en"}}}, "@type": "urn:T", "urn:p": "x"}`,
	`{"@id": "urn:g$", "@graph": [{"urn:p": 1}, {"urn:p": $}]}`,
	`{"p$": 1}`,
	`{"@id": "urn:a b", "urn:p": 1}`,
	`$`,
}

func TestAnyCutReadsTheSame(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for i := range testenv.Runs(t, "CUT_RUNS", 60) {
		items := make([]string, 60)
		for k := range items {
			items[k] = strings.ReplaceAll(parts[rng.IntN(1+rng.IntN(1+i%len(parts)))], "$", fmt.Sprint(rng.IntN(10)))
		}
		if i%3 == 0 {
			items[rng.IntN(len(items))] = []string{`{"@id": 1}`, `{"é": ?}`, `{"urn:p": [1}`, ``}[i%4]
		}
		text := fmt.Sprintf(shapes[i%4], strings.Join(items, []string{",\n", ", ", ",\r\n"}[rng.IntN(3)]))
		inPieces.Check(t, text)
	}
}

// A gauge is a sink of the union that notes the memory in use near the end.
type gauge struct {
	rdf.Dataset
	left  int
	inUse uint64
}

func (*gauge) ReadsUnion() {}

func (g *gauge) Triple(_, _, _ rdf.Term) {
	g.left--
	if g.left == 0 {
		var stats runtime.MemStats
		runtime.GC()
		runtime.ReadMemStats(&stats)
		g.inUse = stats.HeapAlloc
	}
}

func TestUsualShapesAreNotHeld(t *testing.T) {
	const copies, nodes = 100, 2000
	part := strings.Repeat(`{"@id": "urn:a", "urn:p": {"@id": "urn:b"}},`+strings.Repeat(" ", 100), nodes)
	for _, shape := range [][2]string{{`[`, `{}]`}, {`{"@context": {}, "@graph": [`, `{}], "@id": "urn:g"}`}} {
		parts := []io.Reader{strings.NewReader(shape[0])}
		for range copies {
			parts = append(parts, strings.NewReader(part))
		}
		g := &gauge{left: copies * nodes}
		in := &rdf.Input{R: io.MultiReader(append(parts, strings.NewReader(shape[1]))...), Terms: rdf.NewTerms(), Sink: g}
		if err := Read(in); err != nil || g.left != 0 || g.inUse > uint64(copies*len(part)/2) {
			t.Errorf("%s: error %v, %d statements missing, %d bytes in use", shape[0], err, g.left, g.inUse)
		}
	}
}
