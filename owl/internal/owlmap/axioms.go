package owlmap

import (
	"fmt"
	"slices"
	"strings"

	"fdlmin/internal/base/limits"
	"fdlmin/owl/internal/rdf"
)

// axiom returns the axiom whose main triple is t, without the annotations that reifiers give it.
func (u *unmapper) axiom(t rdf.Triple) (Node, bool) {
	n, ok := u.strictAxiom(t)
	if !ok {
		u.lax = true
		n, ok = u.strictAxiom(t)
		u.lax = false
	}
	return n, ok
}

func (u *unmapper) strictAxiom(t rdf.Triple) (Node, bool) {
	candidates := u.byPredicate[t.P]
	switch {
	case t.P == rdf.Type && !u.isReserved(t.O):
		return u.match(candidate{Construct: u.classAssertion, layout: linked}, rdf.Triple{S: t.O, O: t.S})
	case !u.isReserved(t.P):
		operands, c := u.assertion(nil, t, u.isIndividual(t.S))
		return Node{Construct: c, Operands: operands}, c != nil
	case t.P == rdf.Type && u.byClass[t.O] == nil:
		return u.declaration(t)
	case t.P == rdf.Type:
		candidates = u.byClass[t.O]
	case t.P == rdf.InverseOf && u.terms.Kind(t.S) == rdf.Blank: // an expression
		return Node{}, false
	case candidates == nil:
		return u.definition(t)
	}
	for _, k := range candidates {
		n, ok := u.match(k, t)
		if ok && k.layout == ownNode {
			n.Operands = append(u.annotations(t.S), n.Operands...)
		}
		if ok {
			return n, true
		}
	}
	return Node{}, false
}

// assertion appends the operands of the property or annotation assertion that a triple is, and returns
// its construct, or nil. It changes nothing, so many goroutines may call it.
func (u *unmapper) assertion(dst []Node, t rdf.Triple, ofIndividual bool) ([]Node, *Construct) {
	c, as := u.objectAssertion, objectProperty
	if u.terms.Kind(t.O) == rdf.Literal {
		c, as = u.dataAssertion, dataProperty
	}
	// A value that does not suit its declared property annotates, as in OWL API.
	if known := u.sorts.Get(t.P); known&declared != 0 && known&as == 0 || known&declared == 0 && !ofIndividual {
		c, as = u.annotationAssertion, annotationProperty
	}
	subject, isSubject := u.name(t.S, c.params[1])
	object, isObject := u.name(t.O, c.params[2])
	if !isSubject || !isObject {
		return dst, nil
	}
	return append(dst, entityNode(as, t.P), subject, object), c
}

func (u *unmapper) declaration(t rdf.Triple) (Node, bool) {
	as := u.sortOfType(t.O) & entities
	switch {
	case u.terms.Kind(t.S) == rdf.Blank && t.O == rdf.NamedIndividual:
		return u.strictAxiom(rdf.Triple{S: t.S, P: rdf.Type, O: rdf.Thing})
	case u.terms.Kind(t.S) == rdf.IRI && strings.HasPrefix(u.standard(t.O), "owl:Deprecated"):
		deprecated, yes := u.terms.IRIString(rdf.OWLNS+"deprecated"), u.terms.LiteralString("true", rdf.XSDBoolean)
		return Node{Construct: u.annotationAssertion,
			Operands: []Node{entityNode(annotationProperty, deprecated), {Term: t.S}, {Term: yes}}}, true
	}
	return Node{Construct: u.declare, Operands: []Node{entityNode(as|namedIndividual, t.S)}}, as != 0 && u.terms.Kind(t.S) == rdf.IRI
}

// appendImplied appends what else a characteristic of a property says. In OWL 1 some of them declare it,
// and a name that is both an object and a data property is functional as both.
func (u *unmapper) appendImplied(dst []Node, n Node, t rdf.Triple) []Node {
	if t.P != rdf.Type || len(n.Operands) != 1 || n.Operands[0].Term != t.S {
		return dst
	}
	switch known := u.sorts.Get(t.S); t.O {
	case rdf.TransitiveProperty, rdf.SymmetricProperty, rdf.InverseFunctionalProperty:
		if known&declared == 0 {
			return append(dst, Node{Construct: u.declare, Operands: n.Operands})
		}
	case rdf.FunctionalProperty:
		if both := declared | objectProperty | dataProperty; known&both == both {
			return u.appendAnnotated(dst, Node{Construct: Named("FunctionalDataProperty"), Operands: []Node{entityNode(dataProperty, t.S)}},
				t)
		}
	}
	return dst
}

// definition reads OWL 1's way to define a class or datatype, which gives the triples of an expression to its name.
func (u *unmapper) definition(t rdf.Triple) (Node, bool) {
	if u.terms.Kind(t.S) != rdf.IRI {
		return Node{}, false
	}
	for _, k := range u.expressions {
		c, as := Named("EquivalentClasses"), class
		if k.result == complexRange {
			c, as = Named("DatatypeDefinition"), datatype
		}
		if k.result&(complexClass|complexRange) == 0 || k.properties[0] != t.P || !u.allows(t.S, as) {
			continue
		}
		if n, ok := u.match(k, t); ok {
			return Node{Construct: c, Operands: []Node{entityNode(as, t.S), n}}, true
		}
	}
	return Node{}, false
}

// annotations takes all that is said of a node beside the mapping's own triples.
func (u *unmapper) annotations(node rdf.Term) (all []Node) {
	if u.open.Get(node) || u.depth >= limits.Depth-2 || u.steps < 0 {
		return nil
	}
	*u.open.At(node) = true
	u.depth++
	for i, t := range u.about(node) {
		value, ok := u.name(t.O, iri|anonymous|literal)
		if !ok || u.isReserved(t.P) {
			continue
		}
		u.taken = append(u.taken, i)
		n := Node{Construct: u.annotation, Operands: []Node{entityNode(annotationProperty, t.P), value}}
		all = u.appendAnnotated(all, n, t)
	}
	*u.open.At(node) = false
	u.depth--
	return all
}

// appendAnnotated appends an axiom or annotation once for each node that stands for its triple, with that
// node's annotations, or else as it is.
func (u *unmapper) appendAnnotated(dst []Node, n Node, t rdf.Triple) []Node {
	u.steps--
	reifiers := u.reifiers[t]
	if reifiers == nil {
		return append(dst, n)
	}
	for _, node := range reifiers {
		for i, about := range u.about(node) {
			if isScaffolding(about) && (about.P != rdf.Reifies || u.terms.Kind(about.O) == rdf.TripleTerm && u.terms.Triple(about.O) == t) {
				u.taken = append(u.taken, i)
			}
		}
		dst = append(dst, Node{Construct: n.Construct, Operands: append(u.annotations(node), n.Operands...)})
	}
	return dst
}

func isScaffolding(t rdf.Triple) bool {
	switch t.P {
	case rdf.Reifies, rdf.Subject, rdf.Predicate, rdf.Object, rdf.AnnotatedSource, rdf.AnnotatedProperty, rdf.AnnotatedTarget:
		return true
	}
	return t.P == rdf.Type && (t.O == rdf.Axiom || t.O == rdf.Annotation || t.O == rdf.RDFStatement)
}

// reified yields each triple that some node stands for, in any of the three styles, with that node.
func (g *graph) reified(terms *rdf.Terms) func(yield func(rdf.Triple, rdf.Term) bool) {
	return func(yield func(rdf.Triple, rdf.Term) bool) {
		for _, about := range g.triples {
			var t rdf.Triple
			switch {
			case about.P == rdf.Reifies && terms.Kind(about.O) == rdf.TripleTerm:
				t = terms.Triple(about.O)
			case about.P == rdf.Subject:
				t = rdf.Triple{S: about.O, P: g.object(about.S, rdf.Predicate), O: g.object(about.S, rdf.Object)}
			case about.P == rdf.AnnotatedSource:
				t = rdf.Triple{S: about.O, P: g.object(about.S, rdf.AnnotatedProperty), O: g.object(about.S, rdf.AnnotatedTarget)}
			}
			if t.O != 0 && terms.Kind(t.P) == rdf.IRI && !yield(t, about.S) {
				return
			}
		}
	}
}

// findReifiers fills u.reifiers, and returns the triples that are asserted by their reifiers alone.
func (u *unmapper) findReifiers() (implied []rdf.Triple) {
	for t, node := range u.reified(u.terms) {
		isStated := u.find(t.S, t.P, t.O) >= 0
		if !isStated && !u.asserts(node) {
			continue
		}
		if !isStated && u.reifiers[t] == nil {
			implied = append(implied, t)
		}
		u.reifiers[t] = append(u.reifiers[t], node)
	}
	return implied
}

// asserts reports whether a reifier asserts its triple, as one with a degree does, or an owl:Axiom.
// Any other only speaks of it, and SSSOM's predicate_modifier denies it.
func (u *unmapper) asserts(node rdf.Term) (asserts bool) {
	for _, t := range u.about(node) {
		if rdf.LocalName(u.terms.Text(t.P)) == "predicate_modifier" {
			return false
		}
		asserts = asserts || t.P == rdf.AnnotatedSource || mayBeDegree(u.terms, t.P, t.O)
	}
	return asserts
}

// axioms yields the axioms of the graph, declarations first. Each is valid until the next.
func (u *unmapper) axioms(implied []rdf.Triple) func(yield func(*Node) bool) {
	return func(yield func(*Node) bool) {
		copies := u.annotatedCopies(implied)
		var found []Node
		visit := func(i int, t rdf.Triple) bool {
			n, ok := u.axiom(t)
			if !ok {
				return true
			}
			if i >= 0 {
				u.used[i] = true
			}
			found = u.appendAnnotated(u.appendImplied(found[:0], n, t), n, t)
			u.commit()
			if len(copies) > 0 && u.reifiers[t] == nil && copies[string(n.appendKey(nil))] {
				return true
			}
			return !slices.ContainsFunc(found, func(n Node) bool { return !yield(&n) })
		}
		for _, declarations := range []bool{true, false} {
			for i, t := range u.triples {
				isDeclaration := t.P == rdf.Type && slices.Contains(declaringClasses[:], t.O)
				if isDeclaration != declarations || u.used[i] || u.sorts.Get(t.S)&reifier != 0 {
					continue
				}
				if !visit(i, t) {
					return
				}
			}
		}
		for _, t := range implied {
			if !visit(-1, t) {
				return
			}
		}
	}
}

// annotatedCopies returns the keys of the annotated axioms that the graph may state a second time, without
// annotations. OWL API saves an axiom so if it has expressions: one copy of them for the triple, and one for
// the owl:Axiom. To write both would raise a graded axiom to degree 1.
func (u *unmapper) annotatedCopies(implied []rdf.Triple) map[string]bool {
	keys := map[string]bool{}
	add := func(t rdf.Triple) {
		if n, ok := u.axiom(t); ok {
			keys[string(n.appendKey(nil))] = true
		}
		u.taken = u.taken[:0]
	}
	for _, t := range implied {
		if u.terms.Kind(t.O) == rdf.Blank {
			add(t)
		}
	}
	for t := range u.reifiers {
		if u.terms.Kind(t.S) == rdf.Blank && u.sorts.Get(t.S)&class != 0 {
			add(t)
		}
	}
	return keys
}

// appendKey appends a text that is the same for equal trees, and for no others.
func (n *Node) appendKey(dst []byte) []byte {
	dst = fmt.Appendf(dst, "(%p %d", n.Construct, n.Term)
	for i := range n.Operands {
		dst = n.Operands[i].appendKey(dst)
	}
	return append(dst, ')')
}
