package concept

import (
	"maps"
	"slices"
	"strings"

	"fdlmin/internal/axiom"
	"fdlmin/internal/concrete"
	"fdlmin/internal/model"
)

// A sort is a kind of name, as a message calls it.
type sort string

const (
	aConcept  sort = "concept"
	aProperty sort = "role or data property"
	aDatatype sort = "fuzzy datatype"
	aModifier sort = "modifier"
)

// A scope finds by name what a model's assertions and axioms speak of.
type scope struct {
	*model.Model
	known       map[sort][]string
	concepts    map[string]uint32 // the asserted ones, by AtomName
	roles, data map[string]bool   // a property that has no use may be in neither, and one of two uses is in both
	nominals    map[string]bool   // the individuals that only axioms name
	fuzzy       map[string]*concrete.Datatype
	definitions map[string]axiom.ID // of crisp datatypes

	resolved, spellings map[sortedName]string
}

type sortedName struct {
	name string
	sort sort
}

func (p *Pool) names() *scope {
	if p.scope == nil {
		p.scope = newScope(p.Model)
	}
	return p.scope
}

func newScope(m *model.Model) *scope {
	s := &scope{
		Model: m, known: map[sort][]string{}, concepts: map[string]uint32{}, roles: map[string]bool{}, data: map[string]bool{},
		nominals: map[string]bool{}, fuzzy: map[string]*concrete.Datatype{}, definitions: map[string]axiom.ID{},
		resolved: map[sortedName]string{}, spellings: map[sortedName]string{},
	}
	seen := map[sortedName]bool{}
	add := func(name string, as sort) {
		if !seen[sortedName{name, as}] {
			seen[sortedName{name, as}], s.known[as] = true, append(s.known[as], name)
		}
	}
	addProperty := func(r axiom.Role) {
		uses := s.roles
		if r.Data {
			uses = s.data
		}
		if !uses[r.Name] {
			uses[r.Name] = true
			add(r.Name, aProperty)
		}
	}
	for _, name := range m.Roles {
		addProperty(axiom.Role{Name: name})
	}
	for i, c := range m.Concepts {
		if c.Value != "" {
			addProperty(axiom.Role{Name: c.Name, Data: true})
			continue
		}
		s.concepts[AtomName(c)] = uint32(i)
		add(AtomName(c), aConcept)
	}
	// A name with no assertion may be of either sort.
	for _, name := range m.Known {
		if _, isConcept := s.concepts[name]; !isConcept && !s.roles[name] && !s.data[name] {
			add(name, aConcept)
			add(name, aProperty)
		}
	}
	s.addAxioms(add, addProperty)
	return s
}

func (s *scope) addAxioms(add func(string, sort), addProperty func(axiom.Role)) {
	for i, d := range s.TBox.Datatypes {
		s.fuzzy[d.Name] = &s.TBox.Datatypes[i]
		add(d.Name, aDatatype)
	}
	for _, modifier := range s.TBox.Modifiers {
		add(modifier.Name, aModifier)
	}
	for _, a := range s.TBox.Axioms {
		for _, r := range a.Roles {
			addProperty(r)
		}
		if a.Kind == axiom.DatatypeDefinition {
			name := s.TBox.Node(a.Concepts[0]).Name
			s.definitions[name] = a.Concepts[1]
			add(name, aDatatype)
		}
	}
	for id := range s.TBox.Len() {
		switch n := s.TBox.Node(id); {
		case n.Op == axiom.Atom:
			add(n.Name, aConcept)
		case n.IsRestriction() || n.Op == axiom.Self || n.Op == axiom.SigmaCount:
			addProperty(RoleOf(n))
		case n.Op == axiom.Nominal:
			if _, asserted := s.Find(n.Name); !asserted {
				s.nominals[n.Name] = true
			}
		}
	}
}

// standardPrefixes work for datatypes whether or not the input declares them.
var standardPrefixes = map[string]string{"xsd:": concrete.XSD, "rdf:": rdfNS, "rdfs:": rdfsNS, "owl:": owlNS}

// expand returns the IRI of a datatype.
func (s *scope) expand(typed string) string {
	full := s.Expand(typed)
	for prefix, iri := range standardPrefixes {
		if local, ok := strings.CutPrefix(full, prefix); ok {
			return iri + local
		}
	}
	return full
}

func (s *scope) resolve(typed string, as sort) (string, error) {
	if name, ok := s.resolved[sortedName{typed, as}]; ok {
		return name, nil
	}
	name, err := s.Resolve(typed, string(as), slices.Values(s.known[as]))
	if err != nil && as == aDatatype && builtIn(s.expand(typed)) != nil {
		name, err = s.expand(typed), nil
	}
	if err == nil {
		s.resolved[sortedName{typed, as}] = name
	}
	return name, err
}

// individual returns the full name of an individual.
func (s *scope) individual(typed string) (string, error) {
	i, err := s.Individual(typed)
	if err == nil {
		return s.Names[i], nil
	}
	if name, other := s.Resolve(typed, "individual", maps.Keys(s.nominals)); other == nil {
		return name, nil
	}
	return "", err
}

// ConceptName returns the spelling that a concept's name has in String, without quotes.
func (p *Pool) ConceptName(name string) string { return p.names().shortest(name, aConcept) }

// PropertyName is ConceptName for a role or a data property.
func (p *Pool) PropertyName(name string) string { return p.names().shortest(name, aProperty) }

// DatatypeName is ConceptName for a datatype.
func (p *Pool) DatatypeName(name string) string { return p.names().shortest(name, aDatatype) }

// shortest returns the shortest spelling of a name that resolves to it.
func (s *scope) shortest(name string, as sort) string {
	key := sortedName{name, as}
	if spelling, ok := s.spellings[key]; ok {
		return spelling
	}
	candidates := []string{s.Short(name), model.Local(name)}
	if strings.IndexAny(name, "([{") == 0 { // the text of a class expression has no shorter form
		candidates = nil
	}
	for prefix, iri := range standardPrefixes {
		if local, ok := strings.CutPrefix(name, iri); ok && as == aDatatype {
			candidates = append(candidates, prefix+local)
		}
	}
	s.spellings[key] = name
	for _, typed := range candidates {
		if got, err := s.resolve(typed, as); err == nil && got == name {
			s.spellings[key] = typed
		}
	}
	return s.spellings[key]
}

// IsExpression reports whether an atom's name is the text of an asserted class expression.
func (p *Pool) IsExpression(name string) bool {
	i, asserted := p.names().concepts[name]
	return asserted && p.Model.Concepts[i].Expression != ""
}
