package fuzzyowl

import (
	"cmp"
	"fmt"
	"html"
	"math"
	"slices"
	"strconv"
	"strings"

	"fdlmin/internal/axiom"
	"fdlmin/internal/base/decimal"
	"fdlmin/internal/concrete"
	"fdlmin/owl/internal/fuzzylabel"
	"fdlmin/owl/internal/owlmap"
	"fdlmin/owl/internal/rdf"
)

// findLabels notes the entities that the document's own labels define.
func (t *translator) findLabels() {
	for _, triple := range t.out.Triples {
		if t.out.Terms.Kind(triple.O) == rdf.Literal && fuzzylabel.IsProperty(t.out.Terms.Text(triple.P)) {
			t.label, t.labelled[cmp.Or(t.abox.Index.Object(triple.S, rdf.AnnotatedSource), triple.S)] = triple.P, true
		}
	}
}

// addLabel gives an entity its one label, and declares it as some sort unless that is empty.
func (t *translator) addLabel(entity rdf.Term, sort, fuzzyType, content string) {
	if t.trial {
		return
	}
	terms := t.out.Terms
	if t.label == 0 {
		t.label = terms.IRIString(t.namespace + fuzzylabel.Property)
		if fuzzylabel.IsProperty(terms.Text(t.out.Bulk.Property)) {
			t.label = t.out.Bulk.Property
		}
	}
	if sort != "" {
		t.state(node("Declaration", owlmap.Node{Construct: owlmap.Named(sort), Term: entity}), "1")
	}
	text := terms.LiteralString(`<fuzzyOwl2 fuzzyType="`+fuzzyType+`">`+content+`</fuzzyOwl2>`, rdf.XSDString)
	t.state(node("AnnotationAssertion", owlmap.Node{Term: t.label}, owlmap.Node{Term: entity}, owlmap.Node{Term: text}), "1")
	t.labelled[entity] = true
}

// reference returns how a label names an entity.
func (t *translator) reference(entity rdf.Term) string {
	iri := t.out.Terms.Text(entity)
	if local, ok := strings.CutPrefix(iri, t.namespace); ok {
		iri = local
	}
	return html.EscapeString(iri)
}

func (t *translator) addLogic() {
	i := slices.IndexFunc(t.out.Triples, func(triple rdf.Triple) bool { return triple.P == rdf.Type && triple.O == rdf.Ontology })
	if t.Logic == "" || i >= 0 && t.labelled[t.out.Triples[i].S] {
		return
	}
	if i < 0 {
		i = len(t.out.Triples)
		t.out.Triple(t.out.Terms.NewBlank(), rdf.Type, rdf.Ontology)
	}
	t.addLabel(t.out.Triples[i].S, "", "ontology", `<FuzzyLogic logic="`+html.EscapeString(t.Logic)+`"/>`)
}

// parameters spells numbers as attributes of one letter each.
func parameters(letters string, numbers []float64) (text string) {
	for i, x := range numbers {
		text += fmt.Sprintf(` %c="%s"`, letters[i], decimal.Of(x))
	}
	return text
}

func (t *translator) addDatatypes() {
	for _, m := range slices.Backward(t.Modifiers) { // the last definition of a name holds
		kind, letters := strings.TrimSuffix(m.Shape.Kind, "modifier"), "abc"
		if m.Shape.Linear {
			letters = "c"
		}
		if name := t.abox.TermOf(m.Name); !t.labelled[name] {
			t.addLabel(name, "Datatype", "modifier", `<Modifier type="`+kind+`"`+parameters(letters, m.Shape.Parameters)+`/>`)
		}
	}
	for i, d := range t.Datatypes {
		switch name := t.abox.TermOf(d.Name); {
		case t.labelled[name] || t.Datatype(d.Name) != &t.Datatypes[i]:
		case d.Fault != nil:
			t.Losses.Add("fuzzy datatype", "that cannot be read", d.Name)
		case d.Base != "":
			t.addModified(name, d.Modifier, t.abox.TermOf(d.Base))
		default:
			t.addLabel(name, "Datatype", "datatype",
				`<Datatype type="`+d.Shapes[0].Kind+`"`+parameters("abcd", d.Shapes[0].Parameters)+`/>`)
			if !math.IsInf(d.Max-d.Min, 0) {
				least := t.bounded(rdf.XSDDecimal, ">=", concrete.Value(decimal.Of(d.Min)))
				greatest := t.bounded(rdf.XSDDecimal, "<=", concrete.Value(decimal.Of(d.Max)))
				t.state(node("DatatypeDefinition", owlmap.Node{Term: name}, node("DataIntersectionOf", least, greatest)), "1")
			}
		}
	}
}

func (t *translator) addModified(name rdf.Term, modifier string, base rdf.Term) {
	t.addLabel(name, "Datatype", "datatype", "<Datatype "+t.modified(modifier, base))
}

// modified returns the end of the element for a modified concept or datatype.
func (t *translator) modified(modifier string, base rdf.Term) string {
	if !slices.ContainsFunc(t.Modifiers, func(m concrete.Modifier) bool { return m.Name == modifier }) {
		t.fail("with a modifier that is not defined")
	}
	return `type="modified" modifier="` + t.reference(t.abox.TermOf(modifier)) + `" base="` + t.reference(base) + `"/>`
}

// fresh returns a name that nothing has.
func (t *translator) fresh(stem string) rdf.Term {
	for !t.trial {
		t.made++
		if name := t.out.Terms.IRIString(t.namespace + stem + strconv.Itoa(t.made)); !t.isTaken(name) {
			return name
		}
	}
	return rdf.Thing
}

// isTaken cannot ask whether the table has the term, since an earlier output may have made it up.
func (t *translator) isTaken(name rdf.Term) bool {
	if t.taken == nil {
		t.taken = map[string]bool{}
		for id := axiom.Top; id < t.Len(); id++ {
			t.taken[t.Node(id).Name] = true
		}
		for _, c := range t.result.Concepts {
			t.taken[c.Name] = true
		}
	}
	return t.taken[t.abox.NameOf(name)] || t.labelled[name] || t.abox.Name.Get(name) != 0 || len(t.abox.Index.About(name)) > 0
}

// needsLabel reports whether only a label can define a concept.
func needsLabel(n *axiom.Node) bool {
	return n.Op == axiom.Weighted || n.Op == axiom.Modified || n.Op == axiom.Aggregate
}

// defineByLabel puts the label for a definition on the very name that it defines, if that has none yet.
func (t *translator) defineByLabel(name, definition axiom.ID) bool {
	if t.Node(name).Op != axiom.Atom || !needsLabel(t.Node(definition)) {
		return false
	}
	class := t.class(name).Term
	if t.labelled[class] {
		return false
	}
	t.addLabel(class, "Class", "concept", t.conceptLabel(t.Node(definition)))
	return true
}

// nameOf returns the name of a class that is equivalent to a concept, since labels refer to names only.
func (t *translator) nameOf(id axiom.ID) rdf.Term {
	n := t.Node(id)
	name := t.named[id]
	switch {
	case name != 0:
	case needsLabel(n):
		content := t.conceptLabel(n)
		name = t.fresh("Concept")
		t.addLabel(name, "Class", "concept", content)
	default:
		name = t.nameOfClass(t.class(id))
	}
	if !t.trial {
		t.named[id] = name
	}
	return name
}

func (t *translator) nameOfClass(class owlmap.Node) rdf.Term {
	if class.Construct == nil && class.Term > rdf.XSDMaxExclusive {
		t.state(node("Declaration", owlmap.Node{Construct: owlmap.Named("Class"), Term: class.Term}), "1")
		return class.Term
	}
	name := t.fresh("Concept")
	t.state(node("EquivalentClasses", owlmap.Node{Term: name}, class), "1")
	return name
}

// nameOfDatatype is nameOf for a fuzzy datatype under any number of modifiers.
func (t *translator) nameOfDatatype(id axiom.ID) rdf.Term {
	switch n := t.Node(id); {
	case n.Op == axiom.Datatype:
		return t.abox.TermOf(n.Name)
	case n.Op != axiom.Modified:
		t.fail("with a modifier on a data range that is no fuzzy datatype")
		return 0
	case t.named[id] == 0:
		base := t.nameOfDatatype(n.A)
		name := t.fresh("Datatype")
		t.addModified(name, n.Name, base)
		if !t.trial {
			t.named[id] = name
		}
		return name
	}
	return t.named[id]
}

func weighted(weight decimal.Number, base string) string {
	return `<Concept type="weighted" value="` + string(weight) + `" base="` + base + `"/>`
}

func (t *translator) conceptLabel(n *axiom.Node) string {
	switch n.Op {
	case axiom.Weighted:
		return weighted(n.Number, t.reference(t.nameOf(n.A)))
	case axiom.Modified:
		return "<Concept " + t.modified(n.Name, t.nameOf(n.A))
	}
	members, weights := t.Members(n.A)
	var children, numbers, names strings.Builder
	for i, member := range members {
		name := t.reference(t.nameOf(member))
		children.WriteString(weighted(weights[i], name))
		numbers.WriteString("<Weight>" + string(weights[i]) + "</Weight>")
		names.WriteString("<Name>" + name + "</Name>")
	}
	start, end := `<Concept type="`+n.Name+`"`, "<Names>"+names.String()+"</Names></Concept>"
	switch {
	case strings.HasPrefix(n.Name, "weighted"):
		return start + ">" + children.String() + "</Concept>"
	case n.Name == axiom.QOWA:
		return start + ` quantifier="` + t.reference(t.nameOfDatatype(n.B)) + `">` + end
	}
	return start + "><Weights>" + numbers.String() + "</Weights>" + end
}

// unweighted returns a class for the least or the greatest of some, under any logic: a weighted minimum or
// maximum whose weights are all 1.
func (t *translator) unweighted(operator string, operands []owlmap.Node) owlmap.Node {
	var children strings.Builder
	for _, operand := range operands {
		children.WriteString(weighted("1", t.reference(t.nameOfClass(operand))))
	}
	name := t.fresh("Concept")
	t.addLabel(name, "Class", "concept", `<Concept type="`+operator+`">`+children.String()+"</Concept>")
	return owlmap.Node{Term: name}
}
