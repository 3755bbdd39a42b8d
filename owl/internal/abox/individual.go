package abox

import "fdlmin/owl/internal/rdf"

// IndividualOf is TermOf for the name of an individual, which may be a blank node.
func (a *ABox) IndividualOf(name string) rdf.Term {
	if i, ok := a.Model.Find(name); ok {
		return a.Names[i]
	}
	return a.TermOf(name)
}
