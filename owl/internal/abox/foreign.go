package abox

import (
	"cmp"
	"iter"
	"slices"

	"fdlmin/internal/concrete"
	"fdlmin/internal/model"
	"fdlmin/owl/internal/rdf"
	"fdlmin/owl/internal/tbox"
)

// Foreign is what files in fuzzyDL say beside their assertions. Their axioms have no triples,
// so their reader sums them up here.
type Foreign struct {
	model.Theory // but for Pins and Queried, which are terms below
	// DefaultLogic applies if no file declares one.
	DefaultLogic string
	// Alone reports that no file is in another syntax. Individuals and concepts then have
	// separate name spaces, and no two names denote one element.
	Alone bool

	// Nominals are pinned for every command, and Bound only for a reduction. A term that is no
	// individual is passed over.
	Nominals, Bound []Mention
	Queried         []rdf.Term
	// Counted gives, for the roles whose assertions a reduction must keep, the reason.
	Counted map[rdf.Term]string
	// Obstacle is that of model.OpenWorld.
	Obstacle string
	// Related yields the role assertions as they were stated, each with its degree.
	Related iter.Seq2[rdf.Triple, rdf.Term]

	Known     []rdf.Term          // concepts, roles and features
	Datatypes []concrete.Datatype // named by their IRIs
	Faults    []error             // of the datatypes that cannot be read
	Features  map[rdf.Term]Feature
	// Expression is the datatype of the literals that spell complex concepts, as objects of rdf:type.
	Expression rdf.Term
}

// A Mention is a name in an axiom, and the kind of that axiom.
type Mention struct {
	Term   rdf.Term
	Reason string
}

// A Feature is a data property of fuzzyDL.
type Feature struct {
	tbox.DataUse
	InRange func(concrete.Value) bool
}

// Assert adds what its syntax shows to be an assertion, with the literal of a degree in [0,1].
// Its fold has no property, and so is never taken for anything else.
func (c *Collector) Assert(t rdf.Triple, degree rdf.Term) {
	if c.run.node != 0 {
		c.endRun()
	}
	c.addGraded(t, degree)
}

// markForeign overrules what names and other files suggest about the triples of Assert.
func (l *loader) markForeign() {
	if l.foreign == nil {
		return
	}
	for _, ch := range l.chunks {
		for _, f := range ch.folds {
			if t := ch.rows[f.row]; f.property == 0 && t.P != rdf.Type {
				*l.traits.At(t.S) |= typed
				*l.traits.At(t.P) &^= annotates
				*l.verbs.At(t.P) = asserting
			}
		}
		if l.Options.DegreeProperty == NoDegrees {
			ch.folds = slices.DeleteFunc(ch.folds, func(f fold) bool { return f.property == 0 })
		}
	}
}

func (l *loader) addForeignTheory() {
	m, f := l.Model, l.foreign
	if f == nil {
		return
	}
	m.Counting, m.Inverse, m.Logic = cmp.Or(m.Counting, f.Counting), cmp.Or(m.Inverse, f.Inverse), cmp.Or(f.Logic, m.Logic, f.DefaultLogic)
	m.Caveats, m.Axioms, m.UniqueNames = append(m.Caveats, f.Caveats...), m.Axioms || f.Axioms, f.Alone
	for _, n := range f.Nominals {
		l.pin(n.Term, n.Reason)
	}
	for _, t := range f.Queried {
		if name := l.name.Get(t); name != 0 {
			m.Queried = append(m.Queried, name-1)
		}
	}
}

// isForeignConcept reports whether a fact asserts a complex concept of fuzzyDL, which RDF cannot hold.
func (a *ABox) isForeignConcept(predicate, object rdf.Term) bool {
	return a.foreign != nil && predicate == rdf.Type && a.terms.Kind(object) == rdf.Literal && a.terms.Datatype(object) == a.foreign.Expression
}
