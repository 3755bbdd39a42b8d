package fuzzydl

import (
	"fdlmin/internal/axiom"
	"fdlmin/internal/base/decimal"
	"fdlmin/internal/concrete"
	"fdlmin/owl/internal/load"
	"fdlmin/owl/internal/rdf"
)

// A theory is what the forms other than assertions have said so far.
type theory struct {
	load.Forms
	forms, unknowns int

	constants    map[string]decimal.Number
	modifiers    map[string]concrete.Modifier
	datatypes    map[string]concrete.Datatype
	fuzzyNumbers map[string]bool
	roleNamed    map[string]*role
	roles        []*role

	appeared  rdf.Map[bool]
	mentioned []rdf.Term // the individuals in concepts and queries
	complex   []rdf.Term // those with a complex concept, since the logic last changed
}

func newTheory() theory {
	return theory{
		Forms:     load.Forms{TBox: axiom.NewTBox(), Expressions: map[rdf.Term]axiom.ID{}, Features: map[string]bool{}},
		constants: map[string]decimal.Number{}, modifiers: map[string]concrete.Modifier{}, datatypes: map[string]concrete.Datatype{},
		fuzzyNumbers: map[string]bool{}, roleNamed: map[string]*role{},
	}
}

// A valueType is what a feature holds, as (range ...) spells it.
type valueType string

const (
	integers valueType = "*integer*"
	reals    valueType = "*real*"
	texts    valueType = "*string*"
	booleans valueType = "*boolean*"
)

// A role is a role or a feature. Only its uses tell which.
type role struct {
	term            rdf.Term
	iri             string
	related, valued bool // it has been used with an individual; with a value
	holds           valueType
}

func (r *reader) role(i int) *role {
	q := r.roleNamed[r.content(i)]
	if q == nil {
		term := r.term(i, rdf.AppendPlainProperty)
		q = &role{term: term, iri: r.terms.Text(term)}
		r.roleNamed[r.content(i)], r.roles = q, append(r.roles, q)
	}
	return q
}

// pin keeps an individual apart for a reason that no axiom shows.
func (kb *KB) pin(t rdf.Term, reason string) {
	kb.TBox.Named = append(kb.TBox.Named, axiom.Pin{Name: kb.terms.Text(t), Reason: reason})
}

// Finish returns what the files say beside their assertions, or nil if there is no file. Alone says that
// no other syntax is in the run. Individuals and concepts then have separate name spaces, and no two names
// denote one element.
func (kb *KB) Finish(alone bool) *load.Forms {
	if len(kb.files) == 0 {
		return nil
	}
	forms := kb.Forms
	kb.Forms = load.Forms{} // the writer has no use for them
	forms.TBox.UniqueNames = alone
	for _, q := range kb.roles {
		forms.Features[q.iri] = (q.holds != "" || q.valued) && !q.related
	}
	forms.Related = func(yield func(rdf.Triple, rdf.Term) bool) {
		for _, f := range kb.files {
			for _, a := range f.assertions {
				if a.P != rdf.Type && kb.terms.Kind(a.O) == rdf.IRI && !yield(a.Triple, a.degree) {
					return
				}
			}
		}
	}
	return &forms
}

// OtherForms counts the forms that are no assertions with a number for a degree.
func (kb *KB) OtherForms() int { return kb.forms }
