package fuzzydl

import (
	"cmp"
	"fmt"
	"slices"

	"fdlmin/internal/axiom"
	"fdlmin/internal/concrete"
)

// define reads a form that defines something other than a concept or a role, and reports whether it is one.
func (r *reader) define(head string, operands []int) bool {
	switch head {
	case "define-fuzzy-logic":
		r.defineLogic(r.keyword(operands[0]))
	case "define-truth-constant":
		r.constants[r.content(operands[0])] = r.number(operands[1])
	case "define-modifier":
		r.defineModifier(operands)
	case "define-fuzzy-concept":
		d := r.datatype(r.keyword(operands[1]), operands[2])
		if d.Fault != nil {
			d.Fault, d.Shapes = r.errorAt(r.nodes[0].start, "%s cannot be read: %v", r.content(operands[0]), d.Fault), nil
		}
		d.Name = r.iriOf(operands[0])
		r.datatypes[r.content(operands[0])], r.TBox.Datatypes = d, append(r.TBox.Datatypes, d)
	case "define-fuzzy-number":
		r.fuzzyNumbers[r.content(operands[0])] = true
		return false // it passes through as a constraint
	default:
		return false
	}
	return true
}

func (r *reader) defineLogic(name string) {
	if name != "lukasiewicz" && name != "zadeh" && name != "classical" {
		r.notice(r.nodes[0].start, "fuzzyDL knows the logics lukasiewicz, zadeh and classical, but not %.40s", name)
	}
	if before := cmp.Or(r.TBox.Logic, "lukasiewicz"); name != before { // the same text then means something else from here on
		for _, t := range r.complex {
			r.pin(t, "an assertion before the logic")
		}
		r.complex = nil
		r.fixConnectives(before)
	}
	r.TBox.Logic = name
}

// fixConnectives gives the connectives read so far the logic that was in force, as fuzzyDL does.
func (r *reader) fixConnectives(logic string) {
	t := r.TBox
	fixed := make([]axiom.ID, t.Len())
	for id := axiom.Top; int(id) < len(fixed); id++ {
		n := *t.Node(id)
		n.A, n.B = fixed[n.A], fixed[n.B]
		switch {
		case n.Logic != axiom.Ambient || n.Op != axiom.And && n.Op != axiom.Or && n.Op != axiom.Implies || t.Node(n.B).Op == axiom.Facet:
		case logic == "lukasiewicz":
			n.Logic = axiom.Lukasiewicz
		case n.Op == axiom.Implies:
			n.Logic = axiom.KleeneDienes
		default:
			n.Logic = axiom.Godel
		}
		fixed[id] = t.Add(n)
	}
	for _, a := range t.Axioms {
		for i, c := range a.Concepts {
			a.Concepts[i] = fixed[c]
		}
	}
	for literal, c := range r.Expressions {
		r.Expressions[literal] = fixed[c]
	}
}

// featureRange reads the operands of (range FEATURE TYPE LEAST GREATEST), if they are such.
func (r *reader) featureRange(operands []int) bool {
	if len(operands) < 2 || !r.isName(operands[0]) {
		return false
	}
	holds, limits := valueType(r.keyword(operands[1])), operands[2:]
	datatype := map[valueType]string{integers: "integer", reals: "decimal", texts: "string", booleans: "boolean"}[holds]
	if _, areNumbers := r.match("nn", limits); datatype == "" || len(limits) > 0 && (!areNumbers || holds == texts || holds == booleans) {
		return false
	}
	f := r.role(operands[0])
	if f.holds != "" || f.valued { // a second range, or one after a use: what holds is in doubt, so every value counts
		r.TBox.Add(axiom.Node{Op: axiom.Property, Name: f.iri, Data: true})
	}
	f.holds = holds
	parts := []axiom.ID{r.TBox.Add(axiom.Node{Op: axiom.Datatype, Name: concrete.XSD + datatype})}
	for k, i := range limits {
		parts = append(parts,
			r.TBox.Add(axiom.Node{Op: axiom.Facet, Relation: [2]string{">=", "<="}[k], Value: concrete.Value(r.number(i))}))
	}
	dataRange := r.TBox.Join(axiom.And, axiom.Ambient, parts...)
	r.add(axiom.Axiom{Kind: axiom.Range, Roles: []axiom.Role{{Name: f.iri, Data: true}}, Concepts: []axiom.ID{dataRange}})
	return true
}

func (r *reader) numbers(bracket int) (numbers []float64, err error) {
	for _, i := range r.parts(bracket) {
		if r.nodes[i].kind != number {
			return nil, fmt.Errorf("%.40s is no number", r.spell(i))
		}
		numbers = append(numbers, r.number(i).Float())
	}
	return numbers, nil
}

// defineModifier reads NAME SHAPE(PARAMETERS).
func (r *reader) defineModifier(operands []int) {
	m := concrete.Modifier{Name: r.iriOf(operands[0])}
	numbers, err := r.numbers(operands[2])
	if err == nil {
		m.Shape, err = concrete.NewShape(r.keyword(operands[1]), numbers)
	}
	if err != nil {
		r.notice(r.nodes[0].start, "the modifier %s cannot be read: %v", r.content(operands[0]), err)
		return
	}
	r.modifiers[r.content(operands[0])], r.TBox.Modifiers = m, append(r.TBox.Modifiers, m)
}

// datatype reads SHAPE(LEAST, GREATEST, PARAMETERS) or modified(MODIFIER, BASE).
func (r *reader) datatype(shape string, bracket int) (d concrete.Datatype) {
	if parts := r.parts(bracket); shape == "modified" && len(parts) == 2 {
		modifier, isKnown := r.modifiers[r.content(parts[0])]
		base, isDefined := r.datatypes[r.content(parts[1])]
		if !isKnown || !isDefined || base.Fault != nil {
			return concrete.Datatype{Fault: fmt.Errorf("%s is not defined before it", r.spell(bracket))}
		}
		d = base
		d.Base, d.Modifier, d.Shapes = base.Name, modifier.Name, append(slices.Clip(base.Shapes), modifier.Shape)
		return d
	}
	numbers, err := r.numbers(bracket)
	if len(numbers) >= 2 {
		d.Min, d.Max, numbers = numbers[0], numbers[1], numbers[2:]
	}
	d.Fault = cmp.Or(err, d.Define(shape, numbers))
	return d
}
