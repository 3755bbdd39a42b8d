package interp

import "slices"

// A Vocabulary lists the names that are no individuals. Each list holds full names, and ascends.
type Vocabulary struct {
	// Concepts, Roles and DataProperties are those that the input's assertions use.
	Concepts, Roles, DataProperties []string
	// Datatypes are the fuzzy ones that the input defines.
	Datatypes []string
	// Prefixes maps each prefix of the input, without its colon, to its namespace.
	Prefixes map[string]string
}

// Vocabulary returns the vocabulary, which the caller may change. A result has that of its input.
func (in *Interpretation) Vocabulary() Vocabulary {
	m := in.model()
	v := Vocabulary{Roles: slices.Clone(m.Roles), Prefixes: map[string]string{}}
	for _, c := range m.Concepts {
		switch {
		case c.Value != "":
			v.DataProperties = append(v.DataProperties, c.Name)
		case c.Expression == "":
			v.Concepts = append(v.Concepts, c.Name)
		}
	}
	for _, d := range m.TBox.Datatypes {
		v.Datatypes = append(v.Datatypes, d.Name)
	}
	for _, names := range []*[]string{&v.Concepts, &v.DataProperties, &v.Datatypes} {
		slices.Sort(*names)
		*names = slices.Compact(*names)
	}
	for _, p := range slices.Backward(m.Prefixes) { // of two with one name, the first counts
		v.Prefixes[p.Name] = p.IRI
	}
	return v
}

// Short returns a full name as users read it: with a prefix of the input, if one fits.
func (in *Interpretation) Short(name string) string { return in.model().Short(name) }

// HasAxioms reports whether the input has axioms or queries beside its assertions.
func (in *Interpretation) HasAxioms() bool { return in.model().Axioms }
