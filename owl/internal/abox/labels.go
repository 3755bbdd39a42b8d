package abox

import (
	"fmt"
	"strconv"

	"fdlmin/engine"
	"fdlmin/internal/concrete"
	"fdlmin/internal/model"
	"fdlmin/owl/internal/rdf"
	"fdlmin/owl/internal/tbox"
)

// buildLabels gives each element a label for each of its facts. Facts that are equal by value
// or by structure give one label.
func (l *loader) buildLabels() error {
	m := l.Model
	var faults []error
	m.Datatypes, faults = l.tbox.Datatypes(l.nameOf)
	if l.foreign != nil {
		for _, d := range l.foreign.Datatypes {
			d.Name = l.nameOf(l.terms.FindIRI(d.Name))
			m.Datatypes = append(m.Datatypes, d)
		}
		faults = append(faults, l.foreign.Faults...)
	}
	var standards *standards
	if l.Data == FuzzifyData {
		if len(faults) > 0 {
			return fmt.Errorf("--data fuzzify: %w; correct the label, or use --data keep", faults[0])
		}
		standards = l.newStandards()
		m.Standard = standards.find
		if len(m.Datatypes) == 0 {
			l.notice("the input defines no fuzzy datatype, so data values count only by the data ranges that its axioms use")
		}
	}
	numbers := map[model.Concept]uint32{}
	number := func(c model.Concept) uint32 {
		n, ok := numbers[c]
		if !ok {
			n = uint32(len(m.Concepts))
			numbers[c], m.Concepts = n, append(m.Concepts, c)
		}
		return n
	}
	var recent rdf.Map[[2]uint32] // by object: the last predicate, and the concept of the two
	rows := model.NewRows(m.Len())
	for v := range uint32(m.Len()) {
		rows.Count(v, countFacts(l.facts.EdgesOf(v)))
	}
	rows.Allocate()
	for v := range uint32(m.Len()) {
		facts := l.facts.EdgesOf(v)
		if standards != nil {
			for c, degree := range standards.labels(facts, l.concept) {
				rows.Add(v, engine.Edge{To: number(c), Degree: degree})
			}
			continue
		}
		for _, f := range facts {
			if isThing(f) {
				continue
			}
			known := recent.At(rdf.Term(f.To))
			if known[0] != f.Role {
				*known = [2]uint32{f.Role, number(l.concept(f))}
			}
			rows.Add(v, engine.Edge{To: known[1], Degree: f.Degree})
		}
	}
	m.SetLabels(rows.Graph(l.Threads, model.Strongest))
	return nil
}

func (l *loader) concept(fact engine.Edge) model.Concept {
	p, o := rdf.Term(fact.Role), rdf.Term(fact.To)
	switch kind := l.terms.Kind(o); {
	case p == rdf.Type && kind == rdf.IRI:
		return model.Concept{Name: l.nameOf(o)}
	case l.isForeignConcept(p, o):
		return model.Concept{Name: l.terms.Text(o), Expression: l.terms.Text(o)}
	case p == rdf.Type:
		text := l.tbox.Text(o)
		return model.Concept{Name: text.Key, Expression: text.Short}
	case kind == rdf.Literal:
		return model.Concept{Name: l.propertyName(p), Value: tbox.Value(l.terms, o)}
	}
	// No literal has this datatype, as it is no IRI.
	return model.Concept{Name: l.propertyName(p), Value: concrete.Value(strconv.Quote(l.tbox.Text(o).Key) + "^^<structure>")}
}
