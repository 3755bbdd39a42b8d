//go:build unix

package main

import (
	"bufio"
	"cmp"
	"fmt"
	"os"
	"strconv"
	"strings"

	"fdlmin/engine"
	"fdlmin/internal/testkit/workload"
)

// A syntax is a way to write a graph.
type syntax string

const (
	annotations syntax = "annotations.ttl"
	axioms      syntax = "axioms.ttl"
	manchester  syntax = "frames.omn"
	graphML     syntax = "graph.graphml"
	boaPlain    syntax = "plain.boa.txt"
	boaCounting syntax = "counting.boa.txt"
)

// generate is the first argument of the process that writes an input. A part's own process must stay small: see folderVariable.
const generate = "generate"

// input writes the graph of a family, such as "chain 1000", and returns the file and its size.
func (b *bench) input(family string, s syntax) (path string, size float64, err error) {
	self, err := os.Executable()
	if err != nil {
		return "", 0, err
	}
	path = b.path(string(s))
	if _, _, err := b.execute(self, generate, family, string(s), path); err != nil {
		return "", 0, err
	}
	return sized(path)
}

func sized(path string) (_ string, size float64, err error) {
	info, err := os.Stat(path)
	if err != nil {
		return "", 0, err
	}
	return path, float64(info.Size()), nil
}

func graphOf(family string) (*engine.Graph, error) {
	for _, test := range workload.Headline() {
		if test.Family == family {
			return test.Graph(), nil
		}
	}
	var r workload.Random
	_, err := fmt.Sscanf(family, "random %d %d %d %d %d %d %d",
		&r.Parts, &r.Vertices, &r.Edges, &r.Labels, &r.Degrees, &r.Concepts, &r.Roles)
	if err != nil {
		return nil, fmt.Errorf("%q is no family: %w", family, err)
	}
	return r.Graph(), nil
}

func writeInput(family string, s syntax, path string) error {
	g, err := graphOf(family)
	if err != nil {
		return err
	}
	f, err := os.Create(path)
	if err != nil {
		return err
	}
	w := bufio.NewWriterSize(f, 1<<20)
	put := func(format string, args ...any) { _, _ = fmt.Fprintf(w, format, args...) } // Flush reports the error
	switch s {
	case manchester:
		writeManchester(put, g)
	case graphML:
		writeGraphML(put, g)
	case boaPlain, boaCounting:
		writeBoA(put, g, s == boaCounting)
	default:
		writeTurtle(put, g, s == axioms)
	}
	return cmp.Or(w.Flush(), f.Sync(), f.Close())
}

type printer func(format string, args ...any)

func spell(degree uint32) string {
	return strconv.FormatFloat(float64(degree)/workload.One, 'f', -1, 64)
}

// An assertion is a label or an edge of a vertex.
type assertion struct {
	role, object string // the role of a label is rdf:type
	degree       uint32
}

const typeRole = "rdf:type"

func assertionsOf(g *engine.Graph, v uint32, prefix string) (all []assertion) {
	for _, l := range g.LabelsOf(v) {
		all = append(all, assertion{typeRole, prefix + "C" + strconv.Itoa(int(l.Concept)), l.Degree})
	}
	for _, e := range g.EdgesOf(v) {
		all = append(all, assertion{prefix + "r" + strconv.Itoa(int(e.Role)), prefix + "v" + strconv.Itoa(int(e.To)), e.Degree})
	}
	return all
}

func writeTurtle(put printer, g *engine.Graph, asAxioms bool) {
	put("@prefix : <http://example.org/bench#> .\n@prefix owl: <http://www.w3.org/2002/07/owl#> .\n")
	put("@prefix rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#> .\n")
	for v := range uint32(g.Len()) {
		all := assertionsOf(g, v, ":")
		put(":v%d a owl:NamedIndividual", v)
		for _, a := range all {
			put(" ;\n  %s %s", strings.Replace(a.role, typeRole, "a", 1), a.object)
			if a.degree != workload.One && !asAxioms {
				put(" {| :degree %s |}", spell(a.degree))
			}
		}
		put(" .\n")
		for _, a := range all {
			if a.degree != workload.One && asAxioms {
				put("[] a owl:Axiom ; owl:annotatedSource :v%d ; owl:annotatedProperty %s ; owl:annotatedTarget %s ; :degree %s .\n",
					v, a.role, a.object, spell(a.degree))
			}
		}
	}
}

// writeManchester declares the two roles and the one concept of the random graphs here.
func writeManchester(put printer, g *engine.Graph) {
	put("Prefix: : <http://example.org/bench#>\nOntology: <http://example.org/bench>\n")
	put("AnnotationProperty: degree\nObjectProperty: r0\nObjectProperty: r1\nClass: C0\n")
	for v := range uint32(g.Len()) {
		put("\nIndividual: v%d\n", v)
		for _, a := range assertionsOf(g, v, "") {
			section, fact := "Facts", a.role+" "+a.object
			if a.role == typeRole {
				section, fact = "Types", a.object
			}
			if a.degree != workload.One {
				fact = "Annotations: degree " + spell(a.degree) + "\n        " + fact
			}
			put("    %s:\n        %s\n", section, fact)
		}
	}
}

// writeGraphML leaves out the labels.
func writeGraphML(put printer, g *engine.Graph) {
	put(`<graphml xmlns="http://graphml.graphdrawing.org/xmlns">
  <key id="d0" for="edge" attr.name="role" attr.type="string"/>
  <key id="d1" for="edge" attr.name="weight" attr.type="double"/>
  <graph edgedefault="directed">` + "\n")
	for v := range g.Len() {
		put("    <node id=\"v%d\"/>\n", v)
	}
	for v := range uint32(g.Len()) {
		for _, e := range g.EdgesOf(v) {
			put("    <edge source=\"v%d\" target=\"v%d\">\n", v, e.To)
			put("      <data key=\"d0\">r%d</data>\n      <data key=\"d1\">%s</data>\n    </edge>\n", e.Role, spell(e.Degree))
		}
	}
	put("  </graph>\n</graphml>\n")
}

// writeBoA writes a vertex as a list, tagged with its labels, of a map for each role: to the
// largest degree, or with counting from a degree and a target to their number.
func writeBoA(put printer, g *engine.Graph, counting bool) {
	roles := uint32(0)
	for _, e := range g.Edges {
		roles = max(roles, e.Role+1)
	}
	combine := "Max"
	if counting {
		combine = "Add"
	}
	tags := map[string]int{}
	tag := func(key string) int {
		if _, known := tags[key]; !known {
			tags[key] = len(tags)
		}
		return tags[key]
	}
	for v := range uint32(g.Len()) {
		targets := make([][]string, roles)
		for _, e := range g.EdgesOf(v) {
			to, degree := strconv.Itoa(int(e.To)), strconv.Itoa(int(e.Degree))
			entry := "@" + to + ":" + degree
			if counting {
				entry = "List[" + strconv.Itoa(tag(degree)) + "]{@" + to + "}:1"
			}
			targets[e.Role] = append(targets[e.Role], entry)
		}
		maps := make([]string, roles)
		for role := range maps {
			maps[role] = combine + "[0]{" + strings.Join(targets[role], ",") + "}"
		}
		put("List[%d]{%s}\n", tag(fmt.Sprint(g.LabelsOf(v))), strings.Join(maps, ","))
	}
}
