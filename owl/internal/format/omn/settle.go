package omn

import (
	"slices"
	"strings"

	"fdlmin/owl/internal/owlmap"
	"fdlmin/owl/internal/rdf"
)

// An entity is the set of things that the frames so far have shown a name to be.
type entity uint8

const (
	class entity = 1 << iota
	datatype
	objectProperty
	dataProperty
)

// A statement is an axiom, or an annotation of the ontology, with the line where it starts.
type statement struct {
	tree
	line int
}

// state sends an axiom, or keeps it for the end of the file if it must wait for a declaration.
func (r *reader) state(axiom tree, line int) error {
	err := r.send(statement{axiom, line}, false)
	r.scratch = r.scratch[:0]
	return err
}

// send gives a statement to the mapper. Unless this is the last chance, one with an unknown name waits.
func (r *reader) send(s statement, last bool) error {
	if !last && r.awaitsDeclaration(s.tree) {
		r.waiting = append(r.waiting, statement{s.clone(), s.line})
		return nil
	}
	r.In.Line = s.line
	if err := r.spell(s.tree, false); err != nil {
		return &rdf.Error{File: r.In.Name, Line: s.line, Message: err.Error()}
	}
	return nil
}

// decider returns the name whose sort tells which construct a tree is, or 0.
func decider(t tree) rdf.Term {
	switch t.construct.Name() {
	case "ObjectSomeValuesFrom", "ObjectAllValuesFrom", "EquivalentObjectProperties", "DisjointObjectProperties", "ClassAtom":
		return t.operands[slices.IndexFunc(t.operands, func(t tree) bool { return t.construct != annotation })].term
	case "ObjectMinCardinality", "ObjectMaxCardinality", "ObjectExactCardinality":
		return t.operands[1].term
	}
	return 0
}

func (r *reader) awaitsDeclaration(t tree) bool {
	if t.construct == nil {
		return false
	}
	// A name may be declared twice, so only a property that suits its filler is certain.
	if name := decider(t); name != 0 && (r.known.Get(name) == 0 || r.isOnData(t) != r.isDataRange(t.operands[len(t.operands)-1])) {
		return true
	}
	return slices.ContainsFunc(t.operands, r.awaitsDeclaration)
}

// isDataRange reports whether a tree plainly is one.
func (r *reader) isDataRange(t tree) bool {
	terms := r.In.Terms
	if t.construct == nil {
		iri := terms.Text(t.term)
		return terms.Kind(t.term) == rdf.Literal && !t.isNumber || r.known.Get(t.term)&(class|datatype) == datatype ||
			owlmap.IsDatatype(iri)
	}
	switch t.construct.Name() {
	case "ObjectIntersectionOf", "ObjectUnionOf", "ObjectComplementOf", "ObjectOneOf":
		return slices.ContainsFunc(t.operands, r.isDataRange)
	}
	return t.construct.Name() == "DatatypeRestriction"
}

// isOnData reports whether a restriction or an axiom is on a data property. A declaration decides, or else the filler.
func (r *reader) isOnData(t tree) bool {
	name, last := decider(t), t.operands[len(t.operands)-1]
	switch sorts := r.known.Get(name) & (objectProperty | dataProperty); {
	case t.construct.Name() == "ObjectHasValue":
		return r.isDataRange(last)
	case name == 0 || sorts == objectProperty || t.construct.Name() == "ClassAtom":
		return false
	case sorts == dataProperty:
		// OWL API saves a class as the filler of a data property, if it was given one.
		return r.known.Get(last.term)&(class|datatype) != class
	}
	return name == rdf.TopDataProperty || name == rdf.BottomDataProperty || r.isDataRange(last)
}

// atomName returns the construct of a rule's atom, which was parsed as a ClassAtom.
func (r *reader) atomName(t tree) string {
	predicate, arguments := t.operands[0], t.operands[1:]
	sorts := r.known.Get(predicate.term)
	switch {
	case len(arguments) == 1 && r.isDataRange(predicate):
		return "DataRangeAtom"
	case sorts == 0 && strings.HasPrefix(r.In.Terms.Text(predicate.term), builtIns):
		return "BuiltInAtom"
	case len(arguments) == 1:
		return "ClassAtom"
	case len(arguments) == 2 && sorts&dataProperty != 0 && (sorts&objectProperty == 0 || r.isDataRange(arguments[1])):
		return "DataPropertyAtom"
	case len(arguments) == 2 && (sorts&objectProperty != 0 || predicate.construct != nil):
		return "ObjectPropertyAtom"
	}
	return "BuiltInAtom" // as in OWL API, whatever no frame declares
}

// spell sends a tree to the mapper, as a data range if one is wanted.
func (r *reader) spell(t tree, wantsData bool) error {
	switch {
	case t.isNumber:
		return r.OWL.Cardinality([]byte(r.In.Terms.Text(t.term)))
	case t.construct == nil:
		r.OWL.Term(t.term)
		return nil
	}
	c, operands := t.construct, t.operands
	switch name := c.Name(); name {
	case "ObjectIntersectionOf", "ObjectUnionOf", "ObjectComplementOf", "ObjectOneOf":
		if wantsData {
			c = forData(c)
		}
	case "ClassAtom":
		c = owlmap.Named(r.atomName(t))
		wantsData = c.Name() == "DataRangeAtom"
		if terms := r.In.Terms; c.Name() == "BuiltInAtom" && operands[0].isSimple {
			operands[0].term = terms.IRIString(builtIns + rdf.LocalName(terms.Text(operands[0].term)))
		}
	case "ObjectSomeValuesFrom", "ObjectAllValuesFrom", "ObjectHasValue", "EquivalentObjectProperties", "DisjointObjectProperties",
		"ObjectMinCardinality", "ObjectMaxCardinality", "ObjectExactCardinality":
		wantsData = r.isOnData(t)
		if wantsData {
			c = forData(c)
		}
		// OWL API spells out the filler of a cardinality that has none.
		if c.Counted() && len(operands) == 3 && (operands[2].term == rdf.Thing || operands[2].term == rdf.RDFSLiteral) {
			operands = operands[:2]
		}
	default:
		wantsData = name == "DatatypeDefinition" || name == "DataPropertyRange"
	}
	if err := r.OWL.Open(c); err != nil {
		return err
	}
	for _, operand := range operands {
		if err := r.spell(operand, wantsData); err != nil {
			return err
		}
	}
	return r.OWL.Close()
}

func forData(c *owlmap.Construct) *owlmap.Construct {
	return owlmap.Named(strings.Replace(c.Name(), "Object", "Data", 1))
}
