package omn

import (
	"maps"
	"slices"
	"strings"

	"fdlmin/internal/base/phrase"
	"fdlmin/owl/internal/owlmap"
	"fdlmin/owl/internal/owltext"
	"fdlmin/owl/internal/rdf"
)

// A frame is a keyword that is followed by a subject, and by sections with axioms on it.
type frame struct {
	declares *owlmap.Construct
	as       entity
	subject  func(*reader) (tree, error)
	sections map[string]section
}

// A section consumes one member of its list, with the annotations already read, and returns its axiom.
type section func(r *reader, notes []tree, subject tree) (tree, error)

// pair is a section whose axioms have the frame's subject and then one item.
func pair(name string, item func(*reader) (tree, error)) section {
	c := owlmap.Named(name)
	return func(r *reader, notes []tree, subject tree) (tree, error) {
		t, err := item(r)
		return r.build(c, notes, subject, t), err
	}
}

// converse is like pair, with the item first.
func converse(name string, item func(*reader) (tree, error)) section {
	c := owlmap.Named(name)
	return func(r *reader, notes []tree, subject tree) (tree, error) {
		t, err := item(r)
		return r.build(c, notes, t, subject), err
	}
}

// whole is a section whose list makes one axiom.
func whole(name string, item func(*reader) (tree, error)) section {
	c := owlmap.Named(name)
	return func(r *reader, notes []tree, subject tree) (tree, error) {
		items, err := r.list(item)
		return r.build(c, notes, append([]tree{subject}, items...)...), err
	}
}

var (
	name, individual      = (*reader).name, (*reader).individual
	description, role     = (*reader).description, (*reader).role
	declaration           = owlmap.Named("Declaration")
	annotationAssertion   = owlmap.Named("AnnotationAssertion")
	objectFact, valueFact = owlmap.Named("ObjectPropertyAssertion"), owlmap.Named("DataPropertyAssertion")
)

var frames = map[string]frame{
	"Class:": {owlmap.Named("Class"), class, description, map[string]section{
		"SubClassOf:":      pair("SubClassOf", description),
		"SuperClassOf:":    converse("SubClassOf", description),
		"EquivalentTo:":    pair("EquivalentClasses", description),
		"DisjointWith:":    pair("DisjointClasses", description),
		"DisjointUnionOf:": whole("DisjointUnion", description),
		"HasKey:":          (*reader).key,
	}},
	"Datatype:": {owlmap.Named("Datatype"), datatype, name, map[string]section{
		"EquivalentTo:": pair("DatatypeDefinition", description),
	}},
	"ObjectProperty:": {owlmap.Named("ObjectProperty"), objectProperty, role, map[string]section{
		"Domain:":           pair("ObjectPropertyDomain", description),
		"Range:":            pair("ObjectPropertyRange", description),
		"Characteristics:":  characteristic("Object"),
		"SubPropertyOf:":    pair("SubObjectPropertyOf", role),
		"SuperPropertyOf:":  converse("SubObjectPropertyOf", role),
		"EquivalentTo:":     pair("EquivalentObjectProperties", role),
		"DisjointWith:":     pair("DisjointObjectProperties", role),
		"InverseOf:":        pair("InverseObjectProperties", role),
		"SubPropertyChain:": converse("SubObjectPropertyOf", (*reader).chain),
	}},
	"DataProperty:": {owlmap.Named("DataProperty"), dataProperty, name, map[string]section{
		"Domain:":          pair("DataPropertyDomain", description),
		"Range:":           pair("DataPropertyRange", description),
		"Characteristics:": characteristic("Data"),
		"SubPropertyOf:":   pair("SubDataPropertyOf", name),
		"SuperPropertyOf:": converse("SubDataPropertyOf", name),
		"EquivalentTo:":    pair("EquivalentDataProperties", name),
		"DisjointWith:":    pair("DisjointDataProperties", name),
	}},
	"AnnotationProperty:": {owlmap.Named("AnnotationProperty"), 0, name, map[string]section{
		"Domain:":        pair("AnnotationPropertyDomain", name),
		"Range:":         pair("AnnotationPropertyRange", name),
		"SubPropertyOf:": pair("SubAnnotationPropertyOf", name),
	}},
	"Individual:": {owlmap.Named("NamedIndividual"), 0, individual, map[string]section{
		"Types:":         converse("ClassAssertion", description),
		"Facts:":         (*reader).fact,
		"SameAs:":        pair("SameIndividual", individual),
		"DifferentFrom:": pair("DifferentIndividuals", individual),
	}},
}

// lists are the axioms that stand outside any frame. Those on properties may turn out to be on data properties.
var lists = map[string]struct {
	name string
	item func(*reader) (tree, error)
}{
	"EquivalentClasses:":    {"EquivalentClasses", description},
	"DisjointClasses:":      {"DisjointClasses", description},
	"EquivalentProperties:": {"EquivalentObjectProperties", role},
	"DisjointProperties:":   {"DisjointObjectProperties", role},
	"SameIndividual:":       {"SameIndividual", individual},
	"DifferentIndividuals:": {"DifferentIndividuals", individual},
}

// topLevel consumes a frame, or what else may stand between frames.
func (r *reader) topLevel() error {
	if !r.atKeyword() {
		return r.unexpected()
	}
	if f, ok := frames[string(r.Text)]; ok {
		return r.frame(f)
	}
	line := r.Line
	if l, ok := lists[string(r.Text)]; ok {
		return r.outsideFrames(func() ([]tree, error) { return r.list(l.item) }, l.name)
	}
	switch string(r.Text) {
	case "Prefix:":
		return r.prefix()
	case "Import:":
		return r.outsideFrames(func() ([]tree, error) {
			t, err := r.name()
			return []tree{t}, err
		}, "Import")
	case "Rule:":
		return r.outsideFrames(r.rule, "DLSafeRule")
	case "Annotations:":
		notes, err := r.annotations()
		for i := 0; i < len(notes) && err == nil; i++ {
			err = r.send(statement{notes[i], line}, true)
		}
		return err
	case "Ontology:":
		return r.Errorf("Ontology: stands once, before all frames; move it up, or put each ontology in a file of its own")
	}
	return r.unexpected()
}

// unexpected returns the error for a token that starts neither a frame nor a section of the frame before it.
func (r *reader) unexpected() error {
	if r.Kind != owltext.Word {
		return r.Expected("a comma, or a keyword such as Class: or Facts:")
	}
	keywords := slices.Concat(slices.Collect(maps.Keys(frames)), slices.Collect(maps.Keys(lists)))
	keywords = append(keywords, "Prefix:", "Ontology:", "Import:", "Rule:", "Annotations:")
	var owners []string
	for keyword, f := range frames {
		keywords = slices.AppendSeq(keywords, maps.Keys(f.sections))
		if f.sections[string(r.Text)] != nil {
			owners = append(owners, keyword)
		}
	}
	slices.Sort(keywords)
	slices.Sort(owners)
	word, _, hasColon := strings.Cut(string(r.Text), ":")
	nearest := phrase.Nearest(word+":", slices.Values(keywords), func(k string) string { return k })
	switch {
	case owners != nil:
		return r.Errorf("%s does not belong in this frame; put it under %s", r.Text, strings.Join(owners, " or "))
	case strings.EqualFold(nearest, word+":"):
		return r.Errorf("%.80s is no keyword; write %s with a space after it", r.Text, nearest)
	case hasColon && r.atKeyword():
		return r.Errorf("%.80s is no keyword of Manchester syntax; did you mean %s", r.Text, nearest)
	}
	return r.Expected("a comma, or a keyword such as Class: or Facts:")
}

// outsideFrames consumes a keyword, annotations and the operands of an axiom.
func (r *reader) outsideFrames(operands func() ([]tree, error), name string) error {
	line := r.Line
	if err := r.Next(); err != nil {
		return err
	}
	notes, err := r.annotations()
	if err != nil {
		return err
	}
	items, err := operands()
	if err != nil {
		return err
	}
	return r.state(r.build(owlmap.Named(name), notes, items...), line)
}

func (r *reader) frame(f frame) error {
	line := r.Line
	if err := r.Next(); err != nil {
		return err
	}
	notes, err := r.annotations()
	if err != nil {
		return err
	}
	subject, err := f.subject(r)
	if err != nil {
		return err
	}
	subject = subject.clone()
	// OWL API gives a frame to each built-in name that it uses, which OWL 2 forbids to declare.
	if r.In.Terms.Kind(subject.term) == rdf.IRI && !owlmap.IsBuiltIn(r.In.Terms.Text(subject.term)) {
		if f.as != 0 {
			*r.known.At(subject.term) |= f.as
		}
		err = r.state(r.build(declaration, notes, r.build(f.declares, nil, subject)), line)
	}
	for err == nil && r.atKeyword() {
		read := f.sections[string(r.Text)]
		if r.IsKeyword("Annotations:") {
			read = (*reader).entityAnnotation
		}
		if read == nil {
			break
		}
		err = r.section(read, subject)
	}
	return err
}

func (r *reader) section(read section, subject tree) error {
	if err := r.Next(); err != nil {
		return err
	}
	return r.each(func() error {
		line := r.Line
		notes, err := r.annotations()
		if err != nil {
			return err
		}
		axiom, err := read(r, notes, subject)
		if err != nil {
			return err
		}
		return r.state(axiom, line)
	})
}

func (r *reader) entityAnnotation(notes []tree, subject tree) (tree, error) {
	if subject.construct != nil {
		return tree{}, r.Errorf("an expression can have no annotation; put it before one of its axioms")
	}
	_, property, value, err := r.annotation()
	return r.build(annotationAssertion, notes, property, subject, value), err
}

// fact tells a data property by its value, so that it needs no declaration.
func (r *reader) fact(notes []tree, subject tree) (tree, error) {
	negative, err := r.accept("not")
	if err != nil {
		return tree{}, err
	}
	property, err := r.role()
	if err != nil {
		return tree{}, err
	}
	value, err := r.value()
	c, as := objectFact, objectProperty
	if r.In.Terms.Kind(value.term) == rdf.Literal {
		c, as = valueFact, dataProperty
	}
	if known := r.known.At(property.term); *known == 0 {
		*known = as
	}
	if negative {
		c = owlmap.Named("Negative" + c.Name())
	}
	return r.build(c, notes, property, subject, value), err
}

func characteristic(kind string) section {
	return func(r *reader, notes []tree, subject tree) (tree, error) {
		c := owlmap.Named(string(r.Text) + kind + "Property")
		switch {
		case c != nil && r.Kind == owltext.Word:
			return r.build(c, notes, subject), r.Next()
		case kind == "Data":
			return tree{}, r.Expected("Functional, the one characteristic of a data property")
		}
		return tree{}, r.Expected("Functional, InverseFunctional, Reflexive, Irreflexive, Symmetric, Asymmetric or Transitive")
	}
}

// key consumes the properties of a key. The W3C's grammar has no commas between them, and OWL API has.
func (r *reader) key(notes []tree, subject tree) (tree, error) {
	operands := []tree{subject}
	for len(operands) == 1 || r.Kind == '<' || r.Kind == owltext.Word && !r.atKeyword() {
		properties, err := r.list(role)
		if err != nil {
			return tree{}, err
		}
		operands = append(operands, properties...)
	}
	return r.build(owlmap.Named("HasKey"), notes, operands...), nil
}

func (r *reader) chain() (tree, error) {
	links, err := r.separated(role, "o")
	return r.make("ObjectPropertyChain", links...), err
}
