package load

import (
	"cmp"
	"fmt"

	"fdlmin/internal/axiom"
	"fdlmin/internal/base/phrase"
	"fdlmin/internal/model"
	"fdlmin/owl/internal/abox"
	"fdlmin/owl/internal/rdf"
	"fdlmin/owl/internal/tbox"
)

// A signature is the loader as a tbox.Signature.
type signature struct{ *loader }

func (s signature) Concept(t rdf.Term) string       { return s.NameOf(t) }
func (s signature) Property(t rdf.Term) string      { return s.PropertyName(t) }
func (s signature) IsIndividual(t rdf.Term) bool    { return s.Name.Get(t) != 0 }
func (s signature) IsAnnotation(p rdf.Term) bool    { return s.isAnnotation(p) }
func (s signature) IsLabel(p rdf.Term) bool         { return s.isLabel(p) }
func (s signature) IsStatement(node rdf.Term) bool  { return s.traits.Get(node)&reifier != 0 }
func (s signature) Expand(name string) (iri string) { return s.Model.Expand(name) }

func (s signature) Individual(t rdf.Term) string {
	switch {
	case s.IsIndividual(t):
		return s.Model.Names[s.Name.Get(t)-1]
	case s.terms.Kind(t) == rdf.IRI:
		return s.NameOf(t)
	}
	return s.Index.Text(t).Key
}

func (s signature) IsData(p rdf.Term) bool {
	traits := s.traits.Get(p)
	return traits&(dataProperty|withValues) != 0 && traits&(objectProperty|withEdges) == 0
}

// indexAxioms leaves out the annotations of individuals and assertions, which can be millions.
func (l *loader) indexAxioms() {
	var triples []rdf.Triple
	for _, t := range l.Rest {
		if l.traits.Get(t.S)&schema != 0 || l.terms.Kind(t.S) == rdf.Blank || !l.isAnnotation(t.P) || l.isLabel(t.P) {
			triples = append(triples, t)
		}
	}
	for _, s := range l.Statements {
		if len(s.Reified) != 1 || l.isAssertion(s.Reified[0]) {
			continue
		}
		triples = append(triples, s.Triples...)
		if s.IsGraded() { // a degree asserts its triple
			triples = append(triples, s.Reified[0])
		}
	}
	l.Index = tbox.NewGraph(l.terms, triples, l.short)
}

// readAxioms fills the model's TBox from the triples that are no assertions, and then from fuzzyDL's forms.
func (l *loader) readAxioms() {
	l.indexAxioms()
	l.axioms = tbox.NewReader(l.Index, signature{l})
	l.gradeAxioms()
	l.axioms.Read()
	t := l.axioms.TBox
	l.Model.TBox, l.Notices = t, append(l.Notices, l.axioms.Notices...)
	if len(t.Imports) > 0 {
		var imports []string
		for _, iri := range t.Imports {
			imports = append(imports, "<"+iri+">")
		}
		l.notice("owl:imports %s is passed through and not opened; if its axioms matter, name its file too", phrase.List(imports, 3))
	}
	if l.Forms != nil {
		l.appendForms(t)
	}
	for i := range t.Datatypes {
		t.Datatypes[i].Digits = l.Round
	}
}

// gradeAxioms finds degrees on statements about axioms, and on the axioms that are nodes themselves.
// A property whose name says that it holds degrees does so here, even if assertions use another.
func (l *loader) gradeAxioms() {
	if l.DegreeProperty == NoDegrees {
		return
	}
	grade := func(t rdf.Triple, property, value rdf.Term) {
		degree := l.reading(value).number
		if !l.holdsDegree.Get(property) && !l.isDegreeName(property) || degree == "" {
			return
		}
		if !degree.IsDegree() {
			l.notice("%v", l.errorAt(property, value, "the degree %s of an axiom is not in [0,1]; nothing is inferred from that axiom",
				l.spell(value)))
			degree = "0"
		}
		l.axioms.Grade(t, degree)
	}
	for _, s := range l.Statements {
		for _, t := range s.Reified {
			for _, r := range s.Remarks {
				if !l.isAssertion(t) && !l.isAnnotation(t.P) {
					grade(t, r.Property, r.Value)
				}
			}
		}
	}
	for _, t := range l.Rest {
		if t.P == rdf.Type && isAxiomClass(t.O) {
			for _, about := range l.Index.About(t.S) {
				grade(t, about.P, about.O)
			}
		}
	}
}

func (l *loader) appendForms(t *axiom.TBox) {
	f := l.Forms
	l.formNode = t.Append(f.TBox, axiom.Renaming{
		Name: func(iri string) string {
			if term := l.terms.FindIRI(iri); term != 0 {
				return l.NameOf(term)
			}
			return iri
		},
		Role: func(r axiom.Role) axiom.Role {
			if term := l.terms.FindIRI(r.Name); term != 0 {
				r.Name, r.Data = l.PropertyName(term), r.Data || f.Features[r.Name] || signature{l}.IsData(term)
			}
			return r
		},
	})
	l.Model.Appearance = make([]uint32, len(f.Appearance))
	for i, individual := range f.Appearance {
		l.Model.Appearance[i] = l.Name.Get(individual) - 1
	}
	t.FuzzyDL, t.UniqueNames, t.Logic = true, f.TBox.UniqueNames, cmp.Or(f.TBox.Logic, t.Logic, "lukasiewicz")
}

// pin keeps a term apart, if it is an individual.
func (l *loader) pin(t rdf.Term, reason string) {
	if traits := l.traits.Get(t); traits&(individual|pinned) == individual {
		*l.traits.At(t) |= pinned
		l.Model.TBox.Named = append(l.Model.TBox.Named, axiom.Pin{Name: l.Model.Names[l.Name.Get(t)-1], Reason: reason})
	}
}

const quotation = "a statement about a triple"

func (l *loader) pinTriple(t rdf.Triple) {
	for {
		l.pin(t.S, quotation)
		l.pin(t.P, quotation)
		l.pin(t.O, quotation)
		if l.terms.Kind(t.O) != rdf.TripleTerm {
			return
		}
		t = l.terms.Triple(t.O)
	}
}

// pinPuns keeps apart the individuals that are also classes or properties. To write one as
// owl:sameAs another would say that of the class or the property too.
func (l *loader) pinPuns() {
	if l.Model.TBox.UniqueNames {
		return
	}
	for _, t := range l.Names {
		switch traits := l.traits.Get(t); {
		case traits&reifier != 0:
			l.pin(t, quotation)
		case traits&withMembers != 0:
			l.pin(t, "a use as a class")
		case traits&(withEdges|withValues) != 0 || l.verbs.Get(t) != 0:
			l.pin(t, "a use as a property")
		case traits&schema != 0:
			l.pin(t, "a use as a class or property")
		}
	}
}

// placeStatements makes each statement a note, or else pins those whom it is about.
func (l *loader) placeStatements() {
	for _, f := range l.facts.Edges {
		if t := rdf.Term(f.To); l.terms.Kind(t) == rdf.TripleTerm {
			l.pinTriple(l.terms.Triple(t))
		}
	}
	for i := range l.Statements {
		s := &l.Statements[i]
		l.placeStatement(s)
		for _, r := range s.Remarks {
			l.pin(r.Property, "a use as a property")
			// What OWL says of an axiom is an annotation, declared or not.
			if !l.isAnnotation(r.Property) && (s.Style != rdf.AxiomPattern || l.traits.Get(r.Property)&objectProperty != 0) {
				l.pin(r.Value, "a remark on a statement")
			}
		}
	}
}

func (l *loader) placeStatement(s *abox.Statement) {
	for _, t := range s.Reified {
		switch {
		case l.isAnnotation(t.P):
		case t.P == rdf.SameAs && !l.Verbatim && l.traits.Get(t.P)&withEdges == 0, t.P == rdf.Type && t.O == rdf.NamedIndividual:
			// The model has no such assertion to hang the statement on, so the triple passes through with it.
			if l.Name.Get(t.S) != 0 && (t.P == rdf.Type || l.Name.Get(t.O) != 0 && l.element(t.S) == l.element(t.O)) {
				l.Rest = append(l.Rest, t)
			}
		case len(s.Reified) == 1 && l.traits.Get(s.Node)&(referred|individual) == 0 && l.canPlace(t) && l.makeNote(s, t):
		default:
			l.pinTriple(t)
		}
	}
}

// makeNote reports whether the triple that a statement is about is asserted.
func (l *loader) makeNote(s *abox.Statement, t rdf.Triple) bool {
	p := l.placeOf(t)
	rank := l.rankAt(p)
	s.IsNote, s.Degree = s.IsGraded() || p.leftOut || rank > 0, l.Model.Degrees.Text[rank]
	s.Asserted = rdf.Triple{S: l.Primary(t.S), P: t.P, O: rdf.Term(p.target)}
	if !p.fact {
		s.Asserted.O = l.Primary(t.O)
	}
	return s.IsNote
}

func (l *loader) canPlace(t rdf.Triple) bool {
	return l.isAssertion(t) && l.Name.Get(t.S) != 0 &&
		(t.P == rdf.Type || l.isValue(t.O) || l.Name.Get(t.O) != 0 && l.traits.Get(t.P)&withEdges != 0)
}

// finishTheory works out what the axioms call for, now that all are read.
func (l *loader) finishTheory() error {
	m := l.Model
	l.pinPuns()
	l.pinAnnotations()
	l.pinRelated()
	m.SetTBox(m.TBox)
	for _, d := range m.TBox.Datatypes {
		switch {
		case d.Fault == nil:
		case l.Data == abox.FuzzifyData:
			return fmt.Errorf("ReadOptions.Data fuzzify: %w; correct the label, or use ReadOptions.Data keep", d.Fault)
		default:
			l.notice("%v", d.Fault)
		}
	}
	if l.Data == abox.FuzzifyData {
		l.Model = m.Fuzzified()
		if len(m.TBox.Datatypes) == 0 {
			l.notice("the input defines no fuzzy datatype, so data values count only by the data ranges that its axioms use")
		}
	}
	return nil
}

func (l *loader) pinForReasoner(t rdf.Triple, reason string) {
	for _, term := range [2]rdf.Term{t.S, t.O} {
		if name := l.Name.Get(term); name != 0 {
			l.Model.ReasonerPins = append(l.Model.ReasonerPins, model.Pin{Name: name - 1, Reason: reason})
		}
	}
}

// pinAnnotations is for annotations, which the model does not have, but which a reasoner may read
// if an axiom takes them for data.
func (l *loader) pinAnnotations() {
	var uses *axiom.DataUses
	inspected := map[rdf.Term]bool{}
	for _, t := range l.Rest {
		if l.Name.Get(t.S) == 0 || !l.isAnnotation(t.P) {
			continue
		}
		if _, ok := inspected[t.P]; !ok {
			if uses == nil {
				uses = l.Model.TBox.DataUses()
			}
			inspected[t.P] = uses.Of(l.PropertyName(t.P)).Inspected
		}
		if inspected[t.P] {
			l.pinForReasoner(t, "an annotation that an axiom uses")
		}
	}
}

// pinRelated is for the role assertions that fuzzyDL reads otherwise than the model has them. Of several
// degrees for one pair it takes the first, and it counts an assertion of degree 0 on a functional role.
func (l *loader) pinRelated() {
	f := l.Forms
	if f == nil || f.TBox.UniqueNames && f.Relations == len(l.Model.Graph.Edges) { // then each is an edge as it stands
		return
	}
	counted, _ := l.Model.TBox.CountedRoles(l.Model.Short)
	for t, degree := range f.Related {
		p := l.placeOf(t)
		rank := l.rankAt(p)
		switch {
		case p.leftOut:
		case rank == 0 && counted[l.PropertyName(t.P)] != "":
			l.pinForReasoner(t, counted[l.PropertyName(t.P)])
		case l.DegreeProperty != NoDegrees && l.degree(degree) != l.Model.Degrees.Text[rank]:
			l.pinForReasoner(t, "a related given twice")
		}
	}
}

// isLabel reports whether a property holds the labels of Fuzzy OWL 2: by its name, or because it was
// chosen to hold degrees.
func (l *loader) isLabel(property rdf.Term) bool {
	return l.holdsDegree.Get(property) || l.isDegreeName(property)
}
