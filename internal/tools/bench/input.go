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
	edgeList    syntax = "edges.tsv"
	boaPlain    syntax = "plain.boa.txt"
	boaCounting syntax = "counting.boa.txt"
)

// generate is the first argument of the process that writes an input. It is a process of its own
// because Linux counts a parent's peak memory as its children's.
const generate = "-generate"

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
	if _, err := fmt.Sscanf(family, "random %d %d %d %d %d %d %d", &r.Parts, &r.Vertices, &r.Edges, &r.Labels, &r.Degrees, &r.Concepts, &r.Roles); err != nil {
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
	case edgeList:
		writeEdgeList(put, g)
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
			if put(" ;\n  %s %s", strings.Replace(a.role, typeRole, "a", 1), a.object); a.degree != workload.One && !asAxioms {
				put(" {| :degree %s |}", spell(a.degree))
			}
		}
		put(" .\n")
		for _, a := range all {
			if a.degree != workload.One && asAxioms {
				put("[] a owl:Axiom ; owl:annotatedSource :v%d ; owl:annotatedProperty %s ; owl:annotatedTarget %s ; :degree %s .\n", v, a.role, a.object, spell(a.degree))
			}
		}
	}
}

func writeEdgeList(put printer, g *engine.Graph) {
	put("subject\trole\tobject\tdegree\n")
	for v := range uint32(g.Len()) {
		for _, a := range assertionsOf(g, v, "") {
			put("v%d\t%s\t%s\t%s\n", v, a.role, a.object, spell(a.degree))
		}
	}
}

// writeBoA writes a vertex as a list, tagged with its labels, of a map for each role: to the
// largest degree, or with counting from a degree and a target to their number.
func writeBoA(put printer, g *engine.Graph, counting bool) {
	roles := uint32(0)
	for _, e := range g.Edges {
		roles = max(roles, e.Role+1)
	}
	tags := map[string]int{}
	tag := func(of any) int {
		key := fmt.Sprint(of)
		if _, known := tags[key]; !known {
			tags[key] = len(tags)
		}
		return tags[key]
	}
	for v := range uint32(g.Len()) {
		targets := make([][]string, roles)
		for _, e := range g.EdgesOf(v) {
			entry := fmt.Sprintf("@%d:%d", e.To, e.Degree)
			if counting {
				entry = fmt.Sprintf("List[%d]{@%d}:1", tag(e.Degree), e.To)
			}
			targets[e.Role] = append(targets[e.Role], entry)
		}
		maps := make([]string, roles)
		for role := range maps {
			maps[role] = map[bool]string{false: "Max", true: "Add"}[counting] + "[0]{" + strings.Join(targets[role], ",") + "}"
		}
		put("List[%d]{%s}\n", tag(g.LabelsOf(v)), strings.Join(maps, ","))
	}
}
