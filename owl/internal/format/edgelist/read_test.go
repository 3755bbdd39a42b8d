package edgelist

import (
	"bytes"
	"compress/gzip"
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"fdlmin/internal/base/limits"
	"fdlmin/internal/testkit/testenv"
	"fdlmin/owl/internal/rdf"
	"fdlmin/owl/internal/tabular"
)

// A result is a sink that keeps each row with its line.
type result struct {
	tabular.Discard
	in      *rdf.Input
	reading *tabular.Reading
	rows    [][parts]rdf.Term
	lines   []int
}

func (t *result) Assert(triple rdf.Triple, degree rdf.Term) {
	t.rows, t.lines = append(t.rows, [parts]rdf.Term{triple.S, triple.P, triple.O, degree}), append(t.lines, t.in.Line)
}

func threads(serial bool) int {
	if serial {
		return 1
	}
	return 2
}

func readTable(r io.Reader, columns string, serial bool) (t *result, err error) {
	t = &result{in: &rdf.Input{R: r, Name: "f", Terms: rdf.NewTerms(), Threads: threads(serial)}}
	t.in.Sink = t
	t.reading, err = tabular.NewReading([]string{columns}, []string{"f"}, nil)
	if err != nil {
		return t, err
	}
	return t, Read(t.in, ',', t.reading)
}

var shorten = strings.NewReplacer(rdf.PlainNS, "", rdf.RDFNS, "rdf#", rdf.OWLNS, "owl#", rdf.XSDNS, "xsd#")

func (t *result) String() string {
	var rows []string
	terms := t.in.Terms
	for _, row := range t.rows {
		var cells []string
		for p, term := range row {
			text := shorten.Replace(terms.Text(term))
			switch kind := terms.Kind(term); {
			case kind == rdf.None:
				continue
			case kind == rdf.Blank:
				text = "blank:" + text
			case kind == rdf.Literal && part(p) != degree:
				text = fmt.Sprintf("%q/%s/%s", text, shorten.Replace(terms.Text(terms.Datatype(term))), terms.Lang(term))
			}
			cells = append(cells, text)
		}
		rows = append(rows, strings.Join(cells, " "))
	}
	return strings.Join(rows, "; ")
}

const (
	clean  = "ann likes bob 0.5; bob rdf#type Wine 1"
	body   = "ann,likes,bob,0.5\nbob,a,Wine,1\n"
	header = "subject,role,object,degree\n"
)

func with(text string, pairs ...string) string { return strings.NewReplacer(pairs...).Replace(text) }

type readCase struct{ text, columns, want, notice string }

var readCases = []readCase{
	{"", "", "", ""},
	{header, "", "", ""},
	{body, "", clean, ""},
	{header + body, "", clean, ""},
	{with(header+body, ",", "\t", "\n", "\r"), "", clean, ""},
	{with(header+body, ",", ";", ".", ",", "\n", ";;\r\n"), "", clean, ""},
	{with(body, ",", ";", ".", ","), "", clean, ""},
	{with(body, ",", " \t ", ".", ","), "", clean, ""},
	{with(body, ",", "   ", ".", ","), "", clean, ""},
	{with(body, ",", " , "), "", clean, ""},
	{with(body, "0.5", `"0,5"`, "ann", ` "ann" `), "", clean, ""},
	{with(body, "0.5", "50 %", "1", "100.0%"), "", clean, ""},
	{"sep=:\n" + with(header+body, ",", ":"), "", clean, ""},
	{"| s | p | o | w |\n|---|---|---|---|\n| ann | likes | bob | .5 |\n| bob | type | Wine | 1 |", "", clean, ""},
	{"Score,TAIL,Head Entity,relation_id\n0.5,bob,ann,likes\n1,Wine,bob,rdf:type", "", clean, ""},
	{"# it's, \"odd\n\n#" + header + ",,,\n" + body + "# end\n  \n", "", clean, ""},
	{"# FromNodeId\tToNodeId\n1\t2\n", "", "1 edge 2", ""},
	{"Wines, by source and target\nSource,a survey\n\n" + header + body, "", clean, "f:1: the text above"},
	{"Wines\n" + body, "", clean, "f:1: the text above"},
	{"who,does,what,how much\n" + body, "", clean, "f:1: this line was taken for a header"},
	{"s,p,o,Degree (%)\n" + with(body, "0.5", "50", "1", "100"), "", clean, "percentages"},
	{header + with(body, "0.5\n", "0.5\n\uFEFF"+header), "", clean, "f:3: the header comes again"},
	{header + "#tag,r,b,1\n" + body, "", clean, "f:2: rows that start with #"},
	{"subject,predicate,object,source,weight\nann,likes,bob,web,0.5", "", "ann likes bob 0.5", `ignoring "source"`},
	{"source,target,sureness\nann,bob,0.5", "", "ann edge bob 0.5", `"sureness" was read as the degree`},
	{"source,how,target\nann,likes,bob", "", "ann likes bob", `role="how"`},
	{"Source,Target,Type,Label,Weight\nann,bob,Undirected,,1.0", "", "ann edge bob 1.0; bob edge ann 1.0", `ignoring "Label"`},
	{"source,target,value\nann,bob,0", "", "ann edge bob 0", ""},
	{"entity,attribute,value\nann,age,42", "", "ann age 42", ""},
	{"individual,concept,degree\nbob,Wine,7E-1", "", "bob rdf#type Wine 7E-1", ""},
	{"subject_id,predicate_id,predicate_modifier,object_id\nx,r,Not,y\nx,r,,z", "", "x r z", "f:2: negated rows"},
	{"ann,bob,0.5\n", "", "ann edge bob 0.5", "subject=1, object=2, degree=3"},
	{"ann,likes,bob\n", "", "ann likes bob", "f:1: no header was found"},
	{"ann,likes,bob\n", "header=no", "ann likes bob", ""},
	{"who,does,what\nann,likes,bob\n", "header=yes", "ann likes bob", `subject="who"`},
	{"head,partOf,tail,0.5\n", "", "head partOf tail 0.5", ""},
	{"arm,partOf,body\nhead,near,tail\n", "", "arm partOf body; head near tail", "no header"},
	{"u,r,v\nv,r,x\n", "", "u r v; v r x", "no header"},
	{"s,p,o\nann,likes,bob\n", "", "ann likes bob", "f:1: this line was taken for a header"},
	{header + "x,r,y\u00A0,1", "", "x r y\u00A0 1", "no-break space"},
	{"1,2,3\n", "degree=none,header=no", "1 2~p 3", ""},
	{"1,2,1\n", "role=none", "1 edge 2 1", ""},
	{"x,y,z,w,v\n1,0.5,bob,likes,ann", "subject=V, role=w, object=3, degree=y", "ann likes bob 0.5", ""},
	{header + "x,r,y,\nx,r,z,0.5", "default=1", "x r y 1; x r z 0.5", ""},
	{"bob,Wine\n", "concept=2,header=no", "bob rdf#type Wine", ""},
	{"x,r,y,1\n" + header + body, "header=2", clean, ""},
	{"subject,role,object\nx,a,y\ny,b,x", "", "x rdf#type y; y b x", `f:2: "a" was read as rdf:type`},
	{"subject,role,object\n\"x\ny\",r,\"a \"\"b\"\", c\"", "", "x%0Ay r a%20%22b%22%2C%20c", "several lines"},
	{"subject,role,object\n<x:\\u0061>,owl:sameAs,http://x/b\n_:b,ex:r,<unk>\nurn:a,r,http://x/a b", "",
		"x:a owl#sameAs http://x/b; blank:b ex%3Ar %3Cunk%3E; urn:a r http%3A%2F%2Fx%2Fa%20b", ""},
	{"subject,role,object\nx,r,\"42\"^^xsd:integer\nx,r,\"\"\"a,\\n\"\"@EN\"\nx,r,\"42\"\nx,r,\"Al\" Y", "",
		`x r "42"/xsd#integer/; x r "a,\n"/rdf#langString/en; x r 42; x r %22Al%22%20Y`, ""},
}

func TestRead(t *testing.T) {
	for _, c := range slices.Concat(readCases, producerCases) {
		got, err := readTable(strings.NewReader(c.text), c.columns, false)
		notices := strings.Join(got.in.Notices, "\n")
		if err != nil || got.String() != c.want || !strings.Contains(notices, c.notice) || c.notice == "" && notices != "" {
			t.Errorf("%q:\ngot  %s, %v, %q\nwant %s, %q", c.text, got, err, notices, c.want, c.notice)
		}
		expectAdviceWorks(t, c.text, nil, got.in.Notices)
	}
}

var faultCases = []struct{ text, columns, want string }{
	{header + body + "x,r,y,\n", "", "f:4: the degree (column 4) is empty; " +
		"give ReadOptions.Columns default=1 if such rows are crisp, or ReadOptions.Columns default=0 "},
	{"x,r,y\n" + body, "", "f:1: the degree (column 4) is empty"},
	{"x,r,y\nx,r,z\nx,r,w,0.5", "", "f:1: the degree (column 4) is empty"},
	{"x,r,y,NA\n" + body, "", `f:1: the degree "NA" is not a number`},
	{"x,likes,y,high\n" + body, "", `f:1: the degree "high" is not a number`},
	{header + "\r\n\r\"x\r\n\",r,y,1\rx,r,y,1.5", "", "f:6: the degree 1.5 is not between 0 and 1"},
	{header + "x,r,y,0,5", "", "f:2: the row has 5 cells, but the table has 4"},
	{header + "x,,y,1", "", "f:2: the role (column 2) is empty"},
	{header + "x,r,é\xe9,1", "", "f:2: the object \"é\\xe9\" is not valid UTF-8"},
	{header + body + "x,r,\"y,1\n", "", "f:4: a cell starts with a quote that is never closed"},
	{header + "x,r,\"y,1\nx,r,\"z\",1", "", "f:2: a cell starts with a quote that is not closed where"},
	{header + "\"x\"@en,r,y,1", "", "only an object may be"},
	{header + "x,_:r,y,1", "", "is a blank node"},
	{header + `x,r,"\q"@en,1`, "", "backslash"},
	{header + `x,r,"1"^^int,1`, "", "datatype"},
	{body + header + body, "", "f:1: this row looks like data but is above the header in line 3"},
	{"ann\nbob\n", "", "f:1: the rows have one cell each"},
	{"1,2,1\n2,3,0\n", "",
		"give ReadOptions.Columns subject=1,role=none,object=2,degree=3 if column 2 holds objects, " +
			"or ReadOptions.Columns subject=1,role=2,object=3,degree=none "},
	{"ann,0.5\nbob,1\n", "", "give ReadOptions.Columns subject=1,role=none,object=none,degree=2,as=f if the rows list"},
	{"ann,likes,,0.5\n", "", "give ReadOptions.Columns subject=1,role=none,object=2,degree=4 "},
	{"v,w,x,y,z\n", "", "give ReadOptions.Columns subject=1,role=2,object=3,degree=none "},
	{"ann,bob,0.5,2020\n", "", "give ReadOptions.Columns subject=1,role=none,object=2,degree=3 "},
	{"6,2,4,1289241912\n4,3,-7,1289245277\n", "", "give ReadOptions.Columns subject=1,role=none,object=2,degree=3,scale=-7:4 if"},
	{"6,2,4,1289241912\n4,3,-7,1289245277\n", "scale=-10:10",
		"give ReadOptions.Columns scale=-10:10,subject=1,role=none,object=2,degree=3 if"},
	{"source,target,weight\nx,y,3\nx,z,\n", "", "give ReadOptions.Columns default=1,scale=max if"},
	{"source;target;weight\nx;y;1,234\n", "scale=max", "may mark thousands or a fraction"},
	{"source,target,subject\nx,y,hello\n", "",
		`give ReadOptions.Columns subject=1 for "source", or ReadOptions.Columns subject=3 for "subject"`},
	{"entity,relation,object,source\nx,r,y,web\n", "", `the subject could be in any of the columns "source", "entity"`},
	{"s,note,p,o\nx,\"big,r,y\nz,5\",r,w\n", "",
		"give ReadOptions.Columns quotes=no if quotes are part of the text, or ReadOptions.Columns quotes=yes "},
	{"x y {}\nx y {}\nx y {}\nx y z {}\n", "", "f:4: the row is not two names and a dictionary"},
	{"?s\t?p\t?o\n\"x\"\t<x:r>\t<x:b>\n", "", "only an object may be"},
	{"id:ID,age:int\n,3\n", "", "f:2: the node's identifier (column 1) is empty"},
	{"id:ID,age:int\n1,3\n", "attributes=height", `no attribute "height"; choose among "age"`},
	{",x,y,z\nx,0,1,0.5\ny,1,0,0\nz,0.2,0,0\n", "", "adjacency matrix"},
	{"x y\nx 0 3\ny 3 0\n", "", "adjacency matrix"},
	{";1;2;3\n1;0;2;0\n2;2;0;1\n3;0;1;0\n", "", "adjacency matrix"},
	{"0 1 0\n1 0 0.5\n0 0.5 0\n", "", "adjacency matrix"},
	{strings.Repeat("0,2,0,7,1\n", 5), "", "adjacency matrix"},
	{"ann,bob,likes,0.5\nbob,cy,likes,1\n", "", "ReadOptions.Columns subject=1,role=3,object=2,degree=4 if that is so"},
	{"source,target,weight,score\nx,y,1,1", "", `"weight", "score"; give ReadOptions.Columns degree=3 for "weight", or`},
	{header + body, "degree=sure", `no column is named "sure", for this line has "subject" "role"`},
	{body, "subject=1,role=2,object=9,degree=4", "column 9, but the table has 4"},
	{body, "subject=1,role=2,object=1,degree=4", "both the subject and the object"},
	{body, "sbject=1", "ReadOptions.Columns sbject=1: not understood"},
	{body, "subject=0", "numbered from 1"},
	{strings.Repeat("x,", tabular.MaxColumns+1), "delimiter=comma", "more than 65536 cells"},
}

func TestFaults(t *testing.T) {
	for _, c := range faultCases {
		got, err := readTable(strings.NewReader(c.text), c.columns, false)
		expectAdviceWorks(t, c.text, err, nil)
		if err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%.80q:\ngot  %s, %v\nwant %s", c.text, got, err, c.want)
		}
	}
}

var suggested = regexp.MustCompile(`(?:give|or) ReadOptions.Columns ([\w=,:+.-]+) `)

// expectAdviceWorks reads a text with each flag that a fault or a notice suggests.
func expectAdviceWorks(t *testing.T, text string, err error, notices []string) {
	t.Helper()
	for _, flag := range suggested.FindAllStringSubmatch(fmt.Sprint(err, notices), -1) {
		if _, err := readTable(strings.NewReader(text), flag[1], true); err != nil && !strings.Contains(text, "ReadOptions.Columns") {
			t.Errorf("%q: the advice %s gives %v", text, flag[1], err)
		}
	}
}

type endless byte

func (e endless) Read(p []byte) (int, error) {
	for i := range p {
		p[i] = byte(e)
	}
	return len(p), nil
}

func TestEndlessRow(t *testing.T) {
	_, err := readTable(io.MultiReader(strings.NewReader(header+strings.Repeat(body, 10)+`"`), endless('x')), "", false)
	if want := fmt.Sprintf("f:22: the row is longer than %d MiB", limits.Token>>20); err == nil || !strings.HasPrefix(err.Error(), want) {
		t.Errorf("got %v", err)
	}
}

// The file spans many windows and batches, and encoding/csv wrote it.
func TestLargeFile(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	records := [][]string{tabular.PartNames[:]}
	for i := range 40_000 {
		records = append(records, []string{fmt.Sprint("v", i/3), fmt.Sprint("r", random.IntN(2)),
			fmt.Sprintf(`"w", %d`, random.IntN(1e5)), fmt.Sprint("0.", random.IntN(3))})
	}
	var file bytes.Buffer
	w := csv.NewWriter(&file)
	w.UseCRLF = true
	if err := w.WriteAll(records); err != nil {
		t.Fatal(err)
	}
	broken := errors.New("the disk failed")
	for _, serial := range []bool{true, false} {
		got, err := readTable(iotest.HalfReader(bytes.NewReader(file.Bytes())), "", serial)
		if err != nil {
			t.Fatal(err)
		}
		expectRecords(t, got, records[1:], [parts]int{0, 1, 2, 3}, 2)
		if _, err := readTable(io.MultiReader(bytes.NewReader(file.Bytes()), iotest.ErrReader(broken)),
			"", serial); !errors.Is(err, broken) {
			t.Errorf("got %v, want the reader's error", err)
		}
	}
	allocations := testing.AllocsPerRun(1, func() { readAndDiscard(t, file.Bytes(), false) })
	if allocations > 20_000 {
		t.Errorf("%v allocations for %d rows", allocations, len(records))
	}
}

func expectRecords(t *testing.T, got *result, records [][]string, columns [parts]int, firstLine int) {
	t.Helper()
	if len(got.rows) != len(records) {
		t.Fatalf("got %d rows, want %d", len(got.rows), len(records))
	}
	for i, row := range got.rows {
		for p, column := range columns {
			text := got.in.Terms.Text(row[p])
			if name, ok := rdf.Plain(text); ok {
				text = name
			} else if part(p) != degree {
				text = string(got.reading.CURIEs.Speller().AppendName(nil, text, part(p)))
			}
			if column != none && text != records[i][column] || firstLine > 0 && got.lines[i] != firstLine+i {
				t.Fatalf("line %d: the %s is %q in %q", got.lines[i], part(p), text, records[i])
			}
		}
	}
}

func TestCorpus(t *testing.T) {
	for _, c := range []struct {
		file, option string
		columns      [parts]int
		notices      int
	}{
		{"cn15k-test.tsv.gz", "", [parts]int{0, 1, 2, 3}, 0},
		{"ppi5k-train.tsv.gz", "", [parts]int{0, 1, 2, 3}, 0},
		{"string-fly.tsv", "", [parts]int{0, none, 1, 14}, 2},
		{"sssom-basic.tsv", "default=1", [parts]int{0, none, 4, none}, 2},
	} {
		data, err := os.ReadFile(testenv.Shared(t, "corpus", "edges", c.file))
		if err != nil {
			t.Fatal(err)
		}
		if z, err := gzip.NewReader(bytes.NewReader(data)); err == nil {
			data, err = io.ReadAll(z)
			if err != nil {
				t.Fatal(err)
			}
		}
		r := csv.NewReader(bytes.NewReader(data))
		r.Comma, r.Comment, r.FieldsPerRecord = '\t', '#', -1
		records, err := r.ReadAll()
		if err != nil {
			t.Fatal(err)
		}
		records = slices.DeleteFunc(records, func(r []string) bool { return r[0] == "subject_id" || r[3] == "Not" })
		got, err := readTable(bytes.NewReader(data), c.option, false)
		if err != nil || len(got.in.Notices) != c.notices {
			t.Fatalf("%s: %v, %q", c.file, err, got.in.Notices)
		}
		expectRecords(t, got, records, c.columns, 0)
	}
}

func readAndDiscard(t testing.TB, data []byte, serial bool) {
	in := &rdf.Input{R: bytes.NewReader(data), Terms: rdf.NewTerms(), Sink: tabular.Discard{}, Threads: threads(serial)}
	if err := Read(in, '\t', &tabular.Reading{}); err != nil {
		t.Fatal(err)
	}
}

func randomEdges(individuals int) []byte {
	data := make([]byte, 0, 150*individuals)
	random := rand.New(rand.NewPCG(5, 6))
	for i := range 6 * individuals {
		data = fmt.Appendf(data, "v%d\tr%d\tv%d\t0.%d\n", i/6, i%6/3, random.IntN(individuals), 1+random.IntN(9))
	}
	return data
}

func BenchmarkRead(b *testing.B) {
	data := randomEdges(3e5)
	for _, serial := range []bool{false, true} {
		b.Run(fmt.Sprint("serial=", serial), func(b *testing.B) {
			b.SetBytes(int64(len(data)))
			for b.Loop() {
				readAndDiscard(b, data, serial)
			}
		})
	}
}
