package abox

import (
	"cmp"
	"encoding/binary"
	"slices"

	"fdlmin/engine"
	"fdlmin/internal/concrete"
	"fdlmin/internal/model"
	"fdlmin/owl/internal/rdf"
	"fdlmin/owl/internal/tbox"
)

// openWorld implements model.Vocabulary.OpenWorld. It costs a pass over the assertions.
func (l *loader) openWorld(exactValues bool) (w model.OpenWorld) {
	l.Guard.Lock()
	defer l.Guard.Unlock()
	pinned := make([]bool, len(l.names))
	pin := func(t rdf.Term, reason string) {
		if name := l.name.Get(t); name != 0 && !pinned[name-1] {
			pinned[name-1], w.Pins = true, append(w.Pins, model.Pin{Name: name - 1, Reason: reason})
		}
	}
	p := &profiler{loader: l, exact: exactValues, sight: l.tbox.Sight(), properties: map[rdf.Term]*property{}}
	for _, t := range l.rest {
		// The model has no annotations, but a reasoner may if an axiom takes them for data.
		if l.name.Get(t.S) != 0 && l.isAnnotation(t.P) && p.property(t.P).Inspected {
			pin(t.S, "an annotation that an axiom uses")
			pin(t.O, "an annotation that an axiom uses")
		}
	}
	if l.foreign != nil {
		w.Obstacle = l.foreign.Obstacle
		l.pinForeign(pin)
	}
	w.Profile = p.profiles()
	for t, property := range p.properties {
		if property.unread {
			w.Unread = append(w.Unread, l.propertyName(t))
		}
	}
	slices.Sort(w.Unread)
	return w
}

func (l *loader) pinForeign(pin func(rdf.Term, string)) {
	m, f := l.Model, l.foreign
	for _, b := range f.Bound {
		pin(b.Term, b.Reason)
	}
	for t, degree := range f.Related {
		reason := f.Counted[t.P] // also at degree 0, which the model does not have
		// Of several degrees for one pair, fuzzyDL takes the first and the model the largest.
		if p, ok := l.placeOfAsserted(t); reason == "" && ok && !p.leftOut && l.rank.Get(degree) != l.degreeAt(p) && l.Options.DegreeProperty != NoDegrees {
			reason = "a related given twice"
		}
		if reason != "" {
			pin(t.S, reason)
			pin(t.O, reason)
		}
	}
	for v := uint32(0); !f.Alone && int(v) < m.Len(); v++ {
		for _, e := range m.Graph.EdgesOf(v) {
			if reason := f.Counted[l.roles[e.Role]]; reason != "" {
				pin(l.names[m.Primary[v]], reason)
				pin(l.names[m.Primary[e.To]], reason)
			}
		}
	}
}

// A profiler numbers the elements by what a reasoner can see of their facts. That is less than
// their labels where no axiom reads a value, and more where the labels take 1 and 1e0 for one
// value, as OWL does not.
type profiler struct {
	*loader
	exact      bool
	sight      func(rdf.Term) tbox.Sight
	properties map[rdf.Term]*property
}

type property struct {
	tbox.Sight
	inRange func(concrete.Value) bool // nil if fuzzyDL does not know the property
	unread  bool                      // some value of it has been passed over
}

func (p *profiler) property(t rdf.Term) *property {
	if p.properties[t] == nil {
		q := &property{Sight: p.sight(t)}
		if p.foreign != nil {
			if f, ok := p.foreign.Features[t]; ok {
				q.Inspected, q.Functional, q.inRange = q.Inspected || f.Inspected, true, f.InRange
			}
		}
		p.properties[t] = q
	}
	return p.properties[t]
}

// profiles returns model.OpenWorld.Profile.
func (p *profiler) profiles() []uint32 {
	if !slices.ContainsFunc(p.facts.Edges, func(f engine.Edge) bool { return p.terms.Kind(rdf.Term(f.To)) != rdf.IRI }) {
		return nil
	}
	numbers, structures := map[string]uint32{}, map[string]uint32{}
	byElement := make([]uint32, p.Model.Len())
	var seen []engine.Edge
	var key []byte
	for v := range byElement {
		facts := p.facts.EdgesOf(uint32(v))
		seen = seen[:0]
		for i, f := range facts {
			several := i > 0 && facts[i-1].Role == f.Role || i+1 < len(facts) && facts[i+1].Role == f.Role
			switch o := rdf.Term(f.To); {
			case isThing(f):
				continue
			case p.terms.Kind(o) == rdf.Blank && !p.tbox.HasFloat(o):
				text := p.tbox.Text(o).Key // the first node of a structure stands for all
				structures[text] = cmp.Or(structures[text], f.To)
				f.To = structures[text]
			case p.terms.Kind(o) == rdf.Literal && rdf.Term(f.Role) != rdf.Type && p.isUnread(rdf.Term(f.Role), o, several):
				f.Role, f.To = f.Role|1<<31, uint32(p.terms.Datatype(o)) // no predicate has that bit
			}
			seen = append(seen, f)
		}
		slices.SortFunc(seen, func(a, b engine.Edge) int {
			return cmp.Or(cmp.Compare(a.Role, b.Role), cmp.Compare(a.To, b.To), cmp.Compare(a.Degree, b.Degree))
		})
		key = key[:0]
		for _, f := range seen {
			for _, n := range [3]uint32{f.Role, f.To, f.Degree} {
				key = binary.LittleEndian.AppendUint32(key, n)
			}
		}
		number, ok := numbers[string(key)]
		if !ok {
			number = uint32(len(numbers))
			numbers[string(key)] = number
		}
		byElement[v] = number
	}
	byName := make([]uint32, len(p.names))
	for name, v := range p.Model.Element {
		byName[name] = byElement[v]
	}
	return byName
}

// isUnread reports whether any other such value of its datatype would do in place of a literal.
func (p *profiler) isUnread(predicate, literal rdf.Term, several bool) bool {
	q := p.property(predicate)
	if p.exact || q.Inspected || q.Functional && (several || q.Compared) || !q.Admits(p.terms, literal) ||
		q.inRange != nil && !q.inRange(tbox.Value(p.terms, literal)) {
		return false
	}
	q.unread = true
	return true
}
