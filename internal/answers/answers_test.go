package answers

import (
	"strings"
	"testing"

	"fdlmin/internal/mapfile"
)

func TestExpand(t *testing.T) {
	entries := []mapfile.Entry{
		{Name: "b", StandIn: "a"}, {Name: "c,d", StandIn: "a"}, {Name: "2", StandIn: "1"}, {Name: "Then", StandIn: "Time"},
		{Name: "http://e/#y&z", StandIn: "http://e/#x"}, {Name: "http://f/#w", StandIn: "http://e/#x"},
		{Name: "http://e/#q", StandIn: "http://e/#p"}, {Name: "http://f/#q", StandIn: "http://f/#p"},
	}
	const element = "  <ClassAssertion>\n<Class IRI=\"http://e/#x\"/>\n<NamedIndividual IRI=\"http://e/#NAME\"/>\n</ClassAssertion>\n"
	for answer, added := range map[string]string{
		"Is a instance of a ? >= 0.5\r\n":     "Is b instance of a ? >= 0.5\r\nIs c,d instance of a ? >= 0.5\r\n",
		"Is 1 instance of C? >= 1":            "\nIs 2 instance of C? >= 1",
		"Is e instance of a ? >= 1\n":         "",
		"Is a related to e through r ?\n":     "",
		"Time (s): 1\n":                       "",
		"\n":                                  "",
		"1\t1\n":                              "2\t1\n",
		"3\t1\n":                              "",
		"a,0.5\n":                             "b,0.5\n\"c,d\",0.5\n",
		"1 is a C\n":                          "2 is a C\n",
		":x\t0.5\n":                           ":y&z\t0.5\n<http://f/#w>\t0.5\n",
		"Is x instance of C ? >= 1\n":         "Is y&z instance of C ? >= 1\nIs http://f/#w instance of C ? >= 1\n",
		"p\t1\n":                              "", // which p is not known
		"<http://e/#p> a <http://e/#x> .\n":   "<http://e/#q> a <http://e/#x> .\n",
		"<http://e/#p> <http://e/#r> _:b .\n": "",
		"ClassAssertion(<http://e/#x> <http://e/#p>)\n": "ClassAssertion(<http://e/#x> <http://e/#q>)\n",
		strings.Replace(element, "NAME", "p", 1):        strings.Replace(element, "NAME", "q", 1),
		strings.Replace(element, "NAME", "x", 1):        strings.Replace(element, "NAME", "y&amp;z", 1) + strings.Replace(element, "e/#NAME", "f/#w", 1),
		"<ClassAssertion>\n<NamedIndividual IRI=\"a":    "",
	} {
		var out strings.Builder
		counts, err := Expand(&out, strings.NewReader(answer), entries)
		if err != nil || out.String() != answer+added || (counts.Copied > 0) != (added != "") {
			t.Errorf("%q gives %q, %+v, %v; want %q added", answer, out.String(), counts, err, added)
		}
	}
}
