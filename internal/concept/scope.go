package concept

import (
	"slices"

	"fdlmin/internal/model"
)

// A scope finds the concepts, roles and data properties of a model by name.
type scope struct {
	*model.Model
	concepts   map[string]uint32 // class expressions are named by their text
	data       map[string]bool
	classes    []string
	properties []string
	resolved   map[[2]string]string
}

func (p *Pool) names() *scope {
	if p.scope != nil {
		return p.scope
	}
	m := p.Model
	s := &scope{Model: m, concepts: map[string]uint32{}, data: map[string]bool{}, resolved: map[[2]string]string{}}
	s.properties = slices.Clone(m.Roles)
	for i, c := range m.Concepts {
		switch {
		case c.Value == "":
			s.concepts[AtomName(c)], s.classes = uint32(i), append(s.classes, AtomName(c))
		case !s.data[c.Name]:
			s.data[c.Name], s.properties = true, append(s.properties, c.Name)
		}
	}
	// A name with no assertion may be of either sort.
	for _, name := range m.Known {
		_, isConcept := s.concepts[name]
		if _, isRole := slices.BinarySearch(m.Roles, name); !isConcept && !isRole && !s.data[name] {
			s.classes, s.properties = append(s.classes, name), append(s.properties, name)
		}
	}
	p.scope = s
	return s
}

// AtomName returns the Name of the atom for a concept.
func AtomName(c model.Concept) string {
	if c.Expression != "" {
		return c.Expression
	}
	return c.Name
}

// The sorts of name.
const (
	aConcept  = "concept"
	aProperty = "role or data property"
	aDatatype = "fuzzy datatype"
)

func (s *scope) resolve(typed, sort string) (string, error) {
	if name, ok := s.resolved[[2]string{typed, sort}]; ok {
		return name, nil
	}
	var known []string
	switch sort {
	case aConcept:
		known = s.classes
	case aProperty:
		known = s.properties
	default:
		for _, d := range s.Datatypes {
			known = append(known, d.Name)
		}
	}
	name, err := s.Resolve(typed, sort, slices.Values(known))
	if err == nil {
		s.resolved[[2]string{typed, sort}] = name
	}
	return name, err
}

// ConceptName returns the spelling that a concept's name has in String, without quotes.
func (p *Pool) ConceptName(name string) string { return p.names().shortest(name, aConcept) }

// PropertyName is ConceptName for a role or a data property.
func (p *Pool) PropertyName(name string) string { return p.names().shortest(name, aProperty) }

// DatatypeName is ConceptName for a fuzzy datatype.
func (p *Pool) DatatypeName(name string) string { return p.names().shortest(name, aDatatype) }

// shortest returns the shortest spelling of a name that resolves to it.
func (s *scope) shortest(name, sort string) string {
	key := [2]string{name, "spelling of a " + sort}
	if _, ok := s.resolved[key]; !ok {
		s.resolved[key] = name
		for _, typed := range []string{s.Short(name), model.Local(name)} {
			if got, err := s.resolve(typed, sort); err == nil && got == name && (name[0] != '(' && name[0] != '[' && name[0] != '{') {
				s.resolved[key] = typed
			}
		}
	}
	return s.resolved[key]
}
