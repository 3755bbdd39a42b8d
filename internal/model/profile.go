package model

import (
	"cmp"
	"encoding/binary"
	"slices"

	"fdlmin/internal/axiom"
	"fdlmin/internal/concrete"
)

// A profiler numbers the elements by what a reasoner can see of their facts. That is less than
// their labels where no axiom reads a value, and more where the labels take 1 and 1e0 for one
// value, as OWL does not.
type profiler struct {
	*Model
	// exact and loose give each fact a number, which it shares with the facts that a reasoner cannot
	// tell from it. The loose one holds if the element has no other value of the property.
	exact, loose []uint32
	property     []*property // by fact; nil unless it has a value
}

type property struct {
	axiom.DataUse
	name   string
	values int  // of the element at hand
	unread bool // some value of it has been passed over
}

// profiles returns the Profile and Unread of an OpenWorld.
func (m *Model) profiles(exactValues bool) (byName []uint32, unread []string) {
	if !slices.ContainsFunc(m.Facts, func(f Fact) bool { return f.Literal.Datatype != "" || f.Expression != axiom.None }) {
		return nil, nil
	}
	p := &profiler{Model: m}
	properties := p.numberFacts(exactValues)
	numbers, byElement := map[string]uint32{}, make([]uint32, m.Len())
	var kinds []uint32
	var seen []uint64
	var key []byte
	for v := range byElement {
		kinds, seen, key = p.kinds(kinds[:0], uint32(v)), seen[:0], key[:0]
		for i, s := range m.FactsOf(uint32(v)) {
			if kinds[i] != 0 {
				seen = append(seen, uint64(kinds[i])<<32|uint64(s.Degree))
			}
		}
		slices.Sort(seen)
		for _, s := range seen {
			key = binary.LittleEndian.AppendUint64(key, s)
		}
		number, ok := numbers[string(key)]
		if !ok {
			number = uint32(len(numbers))
			numbers[string(key)] = number
		}
		byElement[v] = number
	}
	byName = make([]uint32, len(m.Names))
	for name, v := range m.Element {
		byName[name] = byElement[v]
	}
	for _, q := range properties {
		if q.unread {
			unread = append(unread, q.name)
		}
	}
	slices.Sort(unread)
	return byName, unread
}

// numberFacts lets the first fact of each kind stand for the others.
func (p *profiler) numberFacts(exactValues bool) map[string]*property {
	n := len(p.Facts)
	p.exact, p.loose, p.property = make([]uint32, n), make([]uint32, n), make([]*property, n)
	uses, properties := p.TBox.DataUses(), map[string]*property{}
	first := map[[2]string]uint32{}
	share := func(name, datatype string, own uint32) uint32 {
		kind := [2]string{name, datatype}
		first[kind] = cmp.Or(first[kind], own)
		return first[kind]
	}
	for i, f := range p.Facts {
		if f.Concept == NoLabel {
			continue
		}
		p.exact[i] = uint32(i) + 1
		if f.Expression != axiom.None && !p.hasFloat(f.Expression) {
			p.exact[i] = share(p.Concepts[f.Concept].Name, "", p.exact[i])
		}
		p.loose[i] = p.exact[i]
		if f.Literal.Datatype == "" {
			continue
		}
		name := p.Concepts[f.Concept].Name
		if properties[name] == nil {
			properties[name] = &property{DataUse: uses.Of(name), name: name}
		}
		q := properties[name]
		p.property[i] = q
		if !exactValues && !q.Inspected && (!q.Counted || !q.Compared) && p.TBox.Admits(&q.DataUse, f.Literal) {
			datatype := f.Literal.Datatype
			if datatype[0] == '@' { // no axiom reads the language either
				datatype = "@"
			}
			p.loose[i] = share(name, datatype, uint32(n+i)+1)
		}
	}
	return properties
}

// hasFloat reports whether an expression holds a floating-point literal. Its label then does
// not tell it from one with the same number as a decimal, which to OWL is another value.
func (p *profiler) hasFloat(expression axiom.ID) bool {
	return slices.ContainsFunc(p.TBox.Parts(expression), func(id axiom.ID) bool {
		n := p.TBox.Node(id)
		return n.Op == axiom.Opaque && !p.TBox.UniqueNames ||
			n.Value != "" && (n.Name == concrete.XSD+"double" || n.Name == concrete.XSD+"float")
	})
}

// FactKinds returns a function that appends a number for each of an element's facts, in the order of FactsOf.
// Facts that no reasoner can tell apart have one number, and owl:Thing has 0. It is not safe for two goroutines.
func (m *Model) FactKinds(exactValues bool) func(kinds []uint32, element uint32) []uint32 {
	p := &profiler{Model: m}
	p.numberFacts(exactValues)
	return p.kinds
}

func (p *profiler) kinds(kinds []uint32, v uint32) []uint32 {
	stated := p.FactsOf(v)
	for _, s := range stated {
		if q := p.property[s.Concept]; q != nil {
			q.values++
		}
	}
	for _, s := range stated {
		number, q := p.exact[s.Concept], p.property[s.Concept]
		// Two values of a functional property are inconsistent unless they are equal.
		if q != nil && p.loose[s.Concept] != number && (!q.Counted || q.values == 1) {
			number, q.unread = p.loose[s.Concept], true
		}
		kinds = append(kinds, number)
	}
	for _, s := range stated {
		if q := p.property[s.Concept]; q != nil {
			q.values = 0
		}
	}
	return kinds
}
