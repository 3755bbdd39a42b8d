package tbox

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"fdlmin/internal/axiom"
	"fdlmin/internal/concrete"
	"fdlmin/owl/internal/fuzzylabel"
	"fdlmin/owl/internal/rdf"
)

// datatypeLabels reads the labels that define fuzzy datatypes and modifiers.
type datatypeLabels struct {
	*Reader
	names       references
	labels      map[rdf.Term]label // of datatypes
	modifiers   map[rdf.Term]concrete.Shape
	definitions map[string][]axiom.ID // in OWL, by the datatype's name
}

func (r *Reader) readDatatypes(labels []label, names references) {
	d := &datatypeLabels{r, names, map[rdf.Term]label{}, map[rdf.Term]concrete.Shape{}, map[string][]axiom.ID{}}
	for _, a := range r.TBox.Axioms {
		if a.Kind == axiom.DatatypeDefinition {
			name := r.TBox.Node(a.Concepts[0]).Name
			d.definitions[name] = append(d.definitions[name], a.Concepts[1])
		}
	}
	for _, l := range labels {
		switch modifiers := l.find("Modifier"); {
		case l.definesDatatype():
			d.labels[l.entity] = l
		case len(modifiers) > 0:
			d.addModifier(l, modifiers[0])
		case r.Has(rdf.Triple{S: l.entity, P: rdf.Type, O: rdf.RDFSDatatype}):
			d.add(l, concrete.Datatype{Fault: errors.New("its label is not in the format of Fuzzy OWL 2")})
		}
	}
	for _, l := range labels {
		if l.definesDatatype() {
			d.add(l, d.define(l, 0))
		}
	}
}

func (d *datatypeLabels) add(l label, datatype concrete.Datatype) {
	datatype.Name = d.Concept(l.entity)
	if datatype.Fault != nil {
		datatype.Fault = fmt.Errorf("the fuzzy datatype %s cannot be read: %w", d.short(l.entity), datatype.Fault)
		datatype.Shapes = nil
	}
	d.TBox.Datatypes = append(d.TBox.Datatypes, datatype)
}

func (d *datatypeLabels) addModifier(l label, e fuzzylabel.Element) {
	attributes := "abc"
	if strings.EqualFold(e.Get("type"), "linear") {
		attributes = "c"
	}
	shape, err := concrete.NewShape(e.Get("type")+"-modifier", parameters(e, attributes))
	if err != nil {
		d.notice("the modifier %s cannot be read: %v", d.short(l.entity), err)
		return
	}
	d.modifiers[l.entity] = shape
	d.TBox.Modifiers = append(d.TBox.Modifiers, concrete.Modifier{Name: d.Concept(l.entity), Shape: shape})
}

// parameters returns the numbers in some attributes of one letter, up to the first that has none.
func parameters(e fuzzylabel.Element, attributes string) (numbers []float64) {
	for _, name := range attributes {
		n, ok := parseNumber(e.Get(string(name)))
		if !ok {
			break
		}
		numbers = append(numbers, n.Float())
	}
	return numbers
}

func (d *datatypeLabels) define(l label, depth int) concrete.Datatype {
	const deepest = 100 // modified datatypes that are each other's base never end
	e, datatype := l.find("Datatype")[0], concrete.Datatype{Min: math.Inf(-1), Max: math.Inf(1)}
	if !strings.EqualFold(e.Get("type"), "modified") {
		d.bound(&datatype, d.Concept(l.entity), map[string]bool{})
		datatype.Fault = datatype.Define(e.Get("type"), parameters(e, "abcd"))
		return datatype
	}
	base := d.one(l, d.names.of(e.Get("base")), func(t rdf.Term) bool { return d.labels[t].text != "" })
	modifier := d.one(l, d.names.of(e.Get("modifier")), func(t rdf.Term) bool { return d.modifiers[t].Kind != "" })
	switch {
	case base == 0 || depth > deepest:
		datatype.Fault = fmt.Errorf("its base %q is not defined", e.Get("base"))
	case modifier == 0:
		datatype.Fault = fmt.Errorf("its modifier %q is not defined", e.Get("modifier"))
	default:
		datatype = d.define(d.labels[base], depth+1)
		datatype.Base, datatype.Modifier = d.Concept(base), d.Concept(modifier)
		datatype.Shapes = append(slices.Clip(datatype.Shapes), d.modifiers[modifier])
		d.bound(&datatype, d.Concept(l.entity), map[string]bool{})
	}
	return datatype
}

// bound narrows a datatype's range by the facets that the OWL definition of a name demands.
func (d *datatypeLabels) bound(datatype *concrete.Datatype, name string, seen map[string]bool) {
	if seen[name] || len(seen) > deepestText {
		return
	}
	seen[name] = true
	visited := map[axiom.ID]bool{}
	for stack := slices.Clone(d.definitions[name]); len(stack) > 0; {
		id := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		n := d.TBox.Node(id)
		switch x := n.Value.Float(); {
		case visited[id]:
		case n.Op == axiom.And:
			stack = append(stack, n.A, n.B)
		case n.Op == axiom.Datatype:
			d.bound(datatype, n.Name, seen)
		case n.Op != axiom.Facet || math.IsNaN(x):
		case n.Relation == ">=":
			datatype.Min = max(datatype.Min, x)
		case n.Relation == "<=":
			datatype.Max = min(datatype.Max, x)
		case n.Relation == ">":
			datatype.Min = max(datatype.Min, math.Nextafter(x, math.Inf(1)))
		default:
			datatype.Max = min(datatype.Max, math.Nextafter(x, math.Inf(-1)))
		}
		visited[id] = true
	}
}
