// Package loadtest loads small texts for tests, and spells axioms field by field, apart from any printer
// of the product.
package loadtest

import (
	"context"
	"fmt"
	"strings"
	"testing"

	"fdlmin/internal/axiom"
	"fdlmin/internal/model"
	"fdlmin/owl/internal/abox"
	"fdlmin/owl/internal/format/fuzzydl"
	"fdlmin/owl/internal/format/turtle"
	"fdlmin/owl/internal/load"
	"fdlmin/owl/internal/rdf"
)

// Load reads fuzzyDL if the text starts with a bracket, and else Turtle. In Turtle, the standard prefixes and
// swrl: are declared, and the names of the empty prefix are bare, as those of fuzzyDL are. Each row is
// "subject predicate object [degree]" in the same names, and is asserted as a table's would be.
func Load(t testing.TB, o load.Options, text string, rows ...string) *abox.ABox {
	t.Helper()
	terms := rdf.NewTerms()
	collector := load.NewCollector(terms)
	in := &rdf.Input{Name: "test", Base: "http://example.org/", Terms: terms, Sink: collector}
	collector.Start(in)
	var err error
	if strings.HasPrefix(text, "(") {
		kb := fuzzydl.New(terms, collector)
		in.R = strings.NewReader(text)
		err = kb.Read(in)
		o.Forms = kb.Finish(true)
	} else {
		var header strings.Builder
		for _, p := range append(rdf.StandardPrefixes(), rdf.Prefix{IRI: rdf.PlainNS}, rdf.Prefix{Name: "swrl", IRI: rdf.SWRLNS}) {
			fmt.Fprintf(&header, "@prefix %s: <%s> . ", p.Name, p.IRI)
		}
		in.R = strings.NewReader(header.String() + text)
		err = turtle.Read(in, turtle.Turtle)
	}
	if err != nil {
		t.Fatal(err)
	}
	expand := strings.NewReplacer("owl:", rdf.OWLNS, "rdfs:", rdf.RDFSNS, "rdf:", rdf.RDFNS, ":", rdf.PlainNS)
	for _, row := range rows {
		cells := strings.Fields(row)
		term := func(i int) rdf.Term { return terms.IRIString(expand.Replace(cells[i])) }
		var degree rdf.Term
		if len(cells) > 3 {
			degree = terms.LiteralString(cells[3], rdf.XSDDecimal)
		}
		collector.Assert(rdf.Triple{S: term(0), P: term(1), O: term(2)}, degree)
	}
	a, err := collector.Load(context.Background(), o)
	if err != nil {
		t.Fatal(err)
	}
	return a
}

var (
	ops = map[axiom.Op]string{
		axiom.Thing: "top", axiom.Nothing: "bottom", axiom.Nominal: "nominal", axiom.Not: "not", axiom.And: "and", axiom.Or: "or",
		axiom.Implies: "implies", axiom.Threshold: "threshold", axiom.Weighted: "weighted", axiom.Modified: "modified",
		axiom.AtLeast: "min", axiom.AtMost: "max", axiom.Only: "only", axiom.Self: "self", axiom.SigmaCount: "sigma",
		axiom.Datatype: "datatype", axiom.Property: "property",
	}
	logics = map[axiom.Logic]string{axiom.Godel: "g-", axiom.Lukasiewicz: "l-", axiom.KleeneDienes: "kd-", axiom.ZadehSet: "z-"}
	kinds  = map[axiom.Kind]string{
		axiom.Inclusion: "inclusion", axiom.Equivalence: "equivalence", axiom.Disjoint: "disjoint", axiom.DisjointUnion: "disjoint-union",
		axiom.CrispConcept: "crisp", axiom.CrispRole: "crisp", axiom.Domain: "domain", axiom.Range: "range",
		axiom.RoleInclusion: "subrole", axiom.RoleEquivalence: "same-roles", axiom.DisjointRoles: "disjoint-roles",
		axiom.Functional: "functional", axiom.InverseFunctional: "inverse-functional", axiom.Symmetric: "symmetric",
		axiom.Asymmetric: "asymmetric", axiom.Reflexive: "reflexive", axiom.Irreflexive: "irreflexive", axiom.Transitive: "transitive",
		axiom.Different: "different", axiom.NegativeAssertion: "negative", axiom.Key: "key", axiom.DatatypeDefinition: "definition",
		axiom.Uninterpreted: "uninterpreted", axiom.Constraint: "constraint",
	}
)

// role marks an inverse with a final - and a data property with a final $.
func role(r axiom.Role) string {
	return model.Local(r.Name) + map[bool]string{true: "-"}[r.Inverse] + map[bool]string{true: "$"}[r.Data]
}

func words(parts ...string) string {
	return strings.Join(strings.Fields(strings.Join(parts, " ")), " ")
}

// Node spells a concept in brackets, with local names.
func Node(p *axiom.Pool, id axiom.ID) string {
	switch n := p.Node(id); {
	case id == axiom.None:
		return ""
	case id == axiom.Top, id == axiom.Bottom:
		return ops[n.Op]
	case n.Op == axiom.Atom:
		return model.Local(n.Name)
	case n.Op == axiom.Literal, n.Op == axiom.Facet:
		return n.Relation + string(n.Value)
	case n.Op == axiom.Cell:
		return words(string(n.Number), Node(p, n.A), Node(p, n.B))
	case n.Op == axiom.Opaque:
		return "(" + words("opaque", Node(p, n.A)) + ")"
	default:
		count := ""
		if n.Op == axiom.AtLeast || n.Op == axiom.AtMost {
			count = fmt.Sprint(n.Count)
		}
		name := role(axiom.Role{Name: n.Name, Inverse: n.Inverse, Data: n.Data})
		return "(" + words(logics[n.Logic]+ops[n.Op], count, name, n.Relation, string(n.Number), Node(p, n.A), Node(p, n.B)) + ")"
	}
}

// Axioms spells those of a TBox, apart by semicolons. A degree below 1 comes last.
func Axioms(t *axiom.TBox) string {
	var lines []string
	for _, a := range t.Axioms {
		parts := []string{logics[a.Implication] + kinds[a.Kind]}
		for _, r := range a.Roles {
			parts = append(parts, role(r))
		}
		parts = append(parts, a.Individuals...)
		for _, c := range a.Concepts {
			parts = append(parts, Node(t.Pool, c))
		}
		if a.Degree != "1" {
			parts = append(parts, string(a.Degree))
		}
		lines = append(lines, words(parts...))
	}
	return strings.Join(lines, "; ")
}

// Pins spells each pin as "name (reason)".
func Pins(m *model.Model, pins []model.Pin) string {
	var texts []string
	for _, p := range pins {
		texts = append(texts, fmt.Sprintf("%s (%s)", m.Names[p.Name], p.Reason))
	}
	return strings.Join(texts, ", ")
}
