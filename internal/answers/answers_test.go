package answers

import (
	"fmt"
	"strings"
	"testing"
)

func TestExpandLines(t *testing.T) {
	standIns := map[string]string{
		"b": "a", "c,d": "a", "2": "1", "Then": "Time", "Worst": "Best",
		"http://e/#y&z": "http://e/#x", "http://f/#w": "http://e/#x", "http://e/#q": "http://e/#p", "http://f/#q": "http://f/#p",
	}
	const stamp = "2026-01-02 16:37:58,444 - INFO -- "
	const element = "  <ClassAssertion>\n<Class IRI=\"http://e/#x\"/>\n<NamedIndividual IRI=\"http://e/#NAME\"/>\n</ClassAssertion>\n"
	for answer, added := range map[string]string{
		"Is a instance of a ? >= 0.5\r\n":         "Is b instance of a ? >= 0.5\r\nIs c,d instance of a ? >= 0.5\r\n",
		"Is 1 instance of C? >= 1":                "\nIs 2 instance of C? >= 1",
		"Is e instance of a ? >= 1\n":             "",
		"Is a related to e through r ?\n":         "",
		stamp + "Is 1 instance of C ? >= 1\n":     stamp + "Is 2 instance of C ? >= 1\n",
		stamp + "a note\n":                        "",
		"a = 0.5\n":                               "",
		"a subsumes B ? >= 1.0\n":                 "",
		"a is Young = 0.5\n":                      "",
		"Best non-fuzzy performance of N = 2.0\n": "",
		"Time (s): 1\n":                           "",
		"\n":                                      "",
		"1\t1\n":                                  "2\t1\n",
		"3\t1\n":                                  "",
		"a,0.5\n":                                 "b,0.5\n\"c,d\",0.5\n",
		"1 is a C\n":                              "2 is a C\n",
		":x\t0.5\n":                               ":y&z\t0.5\n<http://f/#w>\t0.5\n",
		"Is x instance of C ? >= 1\n":             "Is y&z instance of C ? >= 1\nIs http://f/#w instance of C ? >= 1\n",
		"p\t1\n":                                  "", // which p is not known
		"<http://e/#p> a <http://e/#x> .\n":       "<http://e/#q> a <http://e/#x> .\n",
		"<http://e/#p> <http://e/#r> _:b .\n":     "",
		"ClassAssertion(<http://e/#x> <http://e/#p>)\n": "ClassAssertion(<http://e/#x> <http://e/#q>)\n",
		strings.Replace(element, "NAME", "p", 1):        strings.Replace(element, "NAME", "q", 1),
		strings.Replace(element, "NAME", "x", 1): strings.Replace(element, "NAME", "y&amp;z", 1) +
			strings.Replace(element, "e/#NAME", "f/#w", 1),
		"<ClassAssertion>\n<NamedIndividual IRI=\"a": "",
	} {
		var out strings.Builder
		counts, err := ExpandLines(&out, strings.NewReader(answer), standIns)
		if err != nil || out.String() != answer+added || (counts.Copied > 0) != (added != "") {
			t.Errorf("%q gives %q, %+v, %v; want %q added", answer, out.String(), counts, err, added)
		}
	}
}

func TestReadFuzzyDL(t *testing.T) {
	const output = `A licence for the solver
Is KnowledgeBase satisfiable? = 1.0
Time (s): 0.0
2026-01-02 16:37:58,444 - INFO -- Is a instance of (>= f 2) ? <= 1.0E-4
x = 0.5
A subsumes B ? >= -0.0
The language of the KB is ALC
0.0
Middle of the maxima defuzzification of feature f for instance a = 20.0
KnowledgeBase inconsistent: Answer is 1.0.
Is a instance of A ? >= None
`
	replies, refusal := ReadFuzzyDL(strings.ReplaceAll(output, "\n", "\r\n"))
	var got []string
	for _, r := range replies {
		got = append(got, fmt.Sprint(r.Value, r.Inconsistent, len(r.Shown)))
	}
	if want := "1 false 2|0.0001 false 1|0 false 3|20 false 2|0 true 1"; strings.Join(got, "|") != want || refusal != "" {
		t.Errorf("got %q and the refusal %q, want %s", got, refusal, want)
	}
	replies, refusal = ReadFuzzyDL("KnowledgeBase inconsistent: Any answer is 1.0.\n")
	if replies != nil || refusal == "" {
		t.Errorf("got %v and the refusal %q", replies, refusal)
	}
}
