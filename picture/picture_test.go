package picture_test

import (
	"context"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"maps"
	"os"
	"os/exec"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"fdlmin/internal/testkit/arbitrary"
	"fdlmin/internal/testkit/testenv"
	"fdlmin/internal/testkit/workload"
	"fdlmin/interp"
	"fdlmin/minimize"
	"fdlmin/owl"
	"fdlmin/picture"
)

func read(t *testing.T, path string) *interp.Interpretation {
	return must(owl.Read(t.Context(), owl.ReadOptions{}, owl.Source{Name: path})).Interpretation()
}

func tasting(t *testing.T) *interp.Interpretation {
	return read(t, testenv.Root("testdata", "tasting.ttl"))
}

func write(t rapid.TB, in *interp.Interpretation, format picture.Format, o picture.Options) string {
	t.Helper()
	var out strings.Builder
	if _, err := picture.Write(context.Background(), &out, in, format, o); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

// shapes parses SVG as strict XML, and returns the lines of text of each box and arrow by its
// name in the graph: "1", "1->2", or "classes" for the caption.
func shapes(t *testing.T, svg string) map[string][]string {
	t.Helper()
	type shape struct {
		Title string   `xml:"title"`
		Texts []string `xml:"text"`
	}
	var doc struct {
		Graph struct {
			shape
			Shapes []shape `xml:"g"`
		} `xml:"g"`
	}
	if err := xml.Unmarshal([]byte(svg), &doc); err != nil {
		t.Fatalf("%v in\n%s", err, svg)
	}
	texts := map[string][]string{}
	for _, s := range append(doc.Graph.Shapes, doc.Graph.shape) {
		texts[s.Title] = append(texts[s.Title], s.Texts...)
	}
	return texts
}

func drawn(t *testing.T, in *interp.Interpretation, o picture.Options) map[string][]string {
	t.Helper()
	testenv.Program(t, "dot")
	return shapes(t, write(t, in, picture.SVG, o))
}

// Positions differ among versions of Graphviz, so only the text is compared.
func TestThePictureInTheDocsIsCurrent(t *testing.T) {
	got, want := shapes(t, string(must(os.ReadFile(testenv.Root("docs", "tasting.svg"))))), drawn(t, tasting(t), picture.Options{})
	if !maps.EqualFunc(got, want, slices.Equal) {
		t.Errorf("got %q, want %q; run: go run ./cmd/fdl-min testdata/tasting.ttl -o docs/tasting.svg", got, want)
	}
}

func TestBoxesAndArrows(t *testing.T) {
	var b interp.Builder
	for i, degree := range []float64{1, 0.5, 0.5, 0.123456} {
		b.Role("hub", "r", fmt.Sprint("leaf", i), degree)
	}
	b.Concept("hub", "Tall", 0.987654)
	b.Data("hub", "age", 42)
	b.Concept("http://a.example/x", "Alone", 1)
	b.Concept("http://b.example/x", "Alone", 1)
	in := must(b.Build())
	for _, c := range []struct {
		o     picture.Options
		shape string
		want  []string
	}{
		{picture.Options{}, "1", []string{"#1 · 4 members", "leaf0, leaf1, leaf2, …"}},
		{picture.Options{}, "2", []string{"#2 · 2 members", "http://a.example/x", "http://b.example/x", "Alone"}},
		{picture.Options{}, "3", []string{"#3 · 1 member", "hub", "Tall 0.987…", "age = 42"}},
		{picture.Options{}, "3->1", []string{"r"}},
		{picture.Options{Options: minimize.Options{Counting: minimize.On}}, "3->1", []string{"r 1, 0.5 ×2, 0.123…"}},
		{picture.Options{Options: minimize.Options{Keep: []string{"leaf3"}}}, "4", []string{"#4 · 1 member", "leaf3", "{leaf3}"}},
		{picture.Options{NoSingletons: true}, "3", nil},
		{picture.Options{NoSingletons: true}, "classes", []string{"7 individuals in 3 classes", "hidden: 1 class of one member"}},
	} {
		if got := drawn(t, in, c.o)[c.shape]; !slices.Equal(got, c.want) {
			t.Errorf("%+v: %s has %q, want %q", c.o, c.shape, got, c.want)
		}
	}
}

// TestArrowsAreTheQuotient holds the arrows to the definition: the largest degree between two classes.
func TestArrowsAreTheQuotient(t *testing.T) {
	arbitrary.Check(t, 300, func(t *rapid.T) {
		in, switches := arbitrary.Interpretation(arbitrary.Graph(t)), rapid.SampledFrom([]minimize.Switch{minimize.On, minimize.Off})
		o := minimize.Options{Counting: switches.Draw(t, "counting"), Inverse: switches.Draw(t, "inverse"),
			Depth: rapid.Ptr(rapid.IntRange(0, 1), true).Draw(t, "depth")}
		classOf, want := map[string]int{}, map[string]float64{}
		for c, names := range must(minimize.Classes(t.Context(), in, o)) {
			for _, name := range names {
				classOf[name] = c + 1
			}
		}
		for a := range in.Assertions() {
			if key := fmt.Sprint(classOf[a.Subject], a.Predicate, classOf[a.Object]); a.Kind == interp.RoleAssertion {
				want[key] = max(want[key], a.Degree)
			}
		}
		got := map[string]float64{}
		for line := range strings.Lines(write(t, in, picture.DOT, picture.Options{Options: o})) {
			var from, to int
			if _, err := fmt.Sscanf(line, " %d -> %d", &from, &to); err != nil {
				continue
			}
			_, label, _ := strings.Cut(line, "label=<")
			words, degree := strings.FieldsFunc(label, func(r rune) bool { return strings.ContainsRune(" ,>", r) }), 1.0
			_, _ = fmt.Sscan(words[1], &degree) // a degree of 1 need not be written
			got[fmt.Sprint(from, words[0], to)] = degree
		}
		if !maps.Equal(got, want) {
			t.Fatalf("%+v: got %v, want %v", o, got, want)
		}
	})
}

var hostileTexts = []string{
	`</script><script>alert(1)</script>`, `"><img src=x onerror=alert(1)>`, `<b>bold</b>`, `<!--<script>`, `a"b'c`, `&lt;&amp;&#65;&nbsp;`,
	`a&b`, `\N\G\n\l\\`, `end\`, `]`, `]]>`, `>];x->y[`, `{{svg}}`, `%s%d`, `-->`, `é中😀`, `__proto__`,
}

// hostile has each hostile text as an individual, a concept and a role.
func hostile() *interp.Interpretation {
	var b interp.Builder
	for _, text := range hostileTexts {
		b.Concept(text, text, 1)
		b.Role(text, text, text, 1)
	}
	return must(b.Build())
}

func TestHostileTextStaysText(t *testing.T) {
	got := drawn(t, hostile(), picture.Options{})
	for i, text := range slices.Sorted(slices.Values(hostileTexts)) {
		if box, arrow := got[fmt.Sprint(i+1)], got[fmt.Sprint(i+1, "->", i+1)]; !slices.Equal(box[1:], []string{text, text}) ||
			!slices.Equal(arrow, []string{text}) {
			t.Errorf("%s is drawn as %q and %q", text, box, arrow)
		}
	}
	if len(got) != 2*len(hostileTexts)+1 {
		t.Errorf("%d shapes, want %d", len(got), 2*len(hostileTexts)+1)
	}
}

func TestUnprintableTextIsEscaped(t *testing.T) {
	for name, want := range map[string]string{
		"a\x00\n\x1b": `a\u0000\n\u001B`, "\xff\uFFFF\u202E": "\uFFFD\\uFFFF\\u202E", " ": "\u00A0",
		"start" + strings.Repeat("o", 1e5) + "end": "start" + strings.Repeat("o", 17) + "…" + strings.Repeat("o", 18) + "end",
	} {
		var b interp.Builder
		b.Role(name, name, name, 1)
		if got := drawn(t, must(b.Build()), picture.Options{})["1"]; len(got) != 2 || got[1] != want {
			t.Errorf("%.20q is drawn as %q, want %q", name, got, want)
		}
	}
}

func TestLargeQuotientsAreBounded(t *testing.T) {
	var roles, crowd interp.Builder
	for i := range 500 {
		roles.Role("a", fmt.Sprint("r", i), "a", float64(i+1)/500)
	}
	for i := range 200_001 {
		crowd.Individual(fmt.Sprint(i))
	}
	dense := workload.Random{Parts: 1, Vertices: 100, Edges: 5000, Degrees: 1000, Roles: 1}.Graph()
	t.Setenv("PATH", t.TempDir()) // the bounds do not need Graphviz, which is slow on such graphs
	for _, c := range []struct {
		in     *interp.Interpretation
		format picture.Format
		bytes  int
		says   string
	}{
		{arbitrary.Interpretation(workload.Chain(50_000)), picture.DOT, 50_000,
			"the 60 largest of 50,000 classes, with 60 of 50,000 members"},
		{arbitrary.Interpretation(workload.Chain(50_000)), picture.HTML, 1_000_000,
			"the table lists only the 5,000 largest of 50,000 classes"},
		{arbitrary.Interpretation(dense), picture.DOT, 50_000, "largest of 100 classes"},
		{must(roles.Build()), picture.DOT, 50_000, "only the 150 strongest of the 500 edges"},
		{must(crowd.Build()), picture.HTML, 2_000_000, "only the first 200,000 members of a class"},
	} {
		var out strings.Builder
		notices, err := picture.Write(t.Context(), &out, c.in, c.format, picture.Options{})
		if err != nil || !strings.Contains(strings.Join(notices, "\n"), c.says) || !strings.Contains(out.String(), c.says) {
			t.Errorf("%q is not in both the output and the notices %q (error %v)", c.says, notices, err)
		}
		if arrows := strings.Count(out.String(), " -> "); out.Len() > c.bytes || arrows > 150 {
			t.Errorf("%s: %d bytes and %d arrows", c.says, out.Len(), arrows)
		}
	}
}

func TestEmptyInterpretation(t *testing.T) {
	if got := drawn(t, new(interp.Interpretation), picture.Options{}); len(got) != 1 ||
		!slices.Equal(got["classes"], []string{"0 individuals in 0 classes"}) {
		t.Errorf("got %q", got)
	}
	if page := write(t, new(interp.Interpretation), picture.HTML, picture.Options{}); !strings.Contains(page, `"rows":[]`) {
		t.Error("the page has no empty table")
	}
}

func TestErrors(t *testing.T) {
	t.Setenv("PATH", t.TempDir())
	in := tasting(t)
	if _, err := picture.Write(t.Context(), io.Discard, in, picture.SVG, picture.Options{}); !errors.Is(err, exec.ErrNotFound) ||
		!strings.Contains(err.Error(), "install") {
		t.Errorf("without Graphviz: %v", err)
	}
	if _, err := picture.Write(t.Context(), io.Discard, in, "png", picture.Options{}); err == nil ||
		!strings.Contains(err.Error(), "choose dot, svg or html") {
		t.Errorf("for png: %v", err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := picture.Write(ctx, io.Discard, in, picture.HTML, picture.Options{}); !errors.Is(err, context.Canceled) {
		t.Errorf("when cancelled: %v", err)
	}
}

// BenchmarkMillionClasses draws the paper's test 17, refinement and Graphviz included.
func BenchmarkMillionClasses(b *testing.B) {
	in := arbitrary.Interpretation(workload.Table()[16].Graph())
	for _, format := range []picture.Format{picture.DOT, picture.HTML} {
		b.Run(string(format), func(b *testing.B) {
			for b.Loop() {
				b.ReportMetric(float64(len(write(b, in, format, picture.Options{}))), "bytes")
			}
		})
	}
}
