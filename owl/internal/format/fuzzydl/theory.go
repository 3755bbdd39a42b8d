package fuzzydl

import (
	"cmp"
	"fmt"
	"slices"

	"fdlmin/internal/base/decimal"
	"fdlmin/internal/base/unionfind"
	"fdlmin/internal/concrete"
	"fdlmin/owl/internal/abox"
	"fdlmin/owl/internal/rdf"
	"fdlmin/owl/internal/tbox"
)

// A theory is what the forms other than assertions have said so far.
type theory struct {
	abox.Foreign
	forms, unknowns int

	constants    map[string]decimal.Number
	modifiers    map[string]concrete.Shape
	shapes       map[string]concrete.Datatype
	fuzzyNumbers map[string]bool
	roleNamed    map[string]*role
	roles        []*role
	isKnown      rdf.Map[bool]

	mentioned []rdf.Term // the individuals in concepts and queries
	complex   []rdf.Term // those with a complex concept, since the logic last changed
	// suspects are words that may be names. What they name is known only at the end.
	suspects  []suspect
	suspected map[suspect]bool
}

type suspect struct {
	word       string
	where      place
	individual bool // it may be one
}

type place uint8

const (
	inExpression place = iota
	inUnknown
)

// Reasons for a pin.
const (
	unknownForm = "an unknown form"
	aVariable   = "a variable"
)

func newTheory() theory {
	return theory{
		Foreign:   abox.Foreign{DefaultLogic: "lukasiewicz", Counted: map[rdf.Term]string{}, Features: map[rdf.Term]abox.Feature{}},
		constants: map[string]decimal.Number{}, modifiers: map[string]concrete.Shape{}, shapes: map[string]concrete.Datatype{},
		fuzzyNumbers: map[string]bool{}, roleNamed: map[string]*role{}, suspected: map[suspect]bool{},
	}
}

func (t *theory) suspect(word string, where place, individual bool) {
	if s := (suspect{word, where, individual}); word != "" && !t.suspected[s] {
		t.suspected[s], t.suspects = true, append(t.suspects, s)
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
	related, valued bool // it has been used with an individual; with a value

	functional string  // the form that makes it, or its inverse, functional
	listed     string  // why else its assertions must all stay
	hasValue   string  // its name, if a concept looks for edges to a given individual
	turns      bool    // its edges can be followed backwards, or made to be loops
	below      []*role // its subroles and its inverses

	holds           valueType
	least, greatest decimal.Number // or empty
	tbox.DataUse
}

func (r *reader) role(i int) *role {
	q := r.roleNamed[r.content(i)]
	if q == nil {
		q = &role{term: r.term(i, rdf.AppendPlainProperty)}
		r.roleNamed[r.content(i)], r.roles, r.Known = q, append(r.roles, q), append(r.Known, q.term)
	}
	return q
}

func (q *role) readExactly() { q.Inspected, q.Exact = true, true }

func (q *role) isFeature() bool { return (q.holds != "" || q.valued) && !q.related }

// inRange reports whether a feature surely allows a value.
func (q *role) inRange(v concrete.Value) bool {
	n, isNumber := v.Number()
	if !isNumber {
		return q.holds == texts && v[0] == '"'
	}
	return (q.holds == reals || q.holds == integers && n.IsInteger()) &&
		(q.least == "" || decimal.Compare(q.least, n) <= 0 && decimal.Compare(n, q.greatest) <= 0)
}

// Theory sums up the files, once all are read. Alone says that no other syntax is in the run.
// It returns nil if there is no file.
func (kb *KB) Theory(alone bool) *abox.Foreign {
	if len(kb.files) == 0 {
		return nil
	}
	kb.Alone = alone
	kb.judgeSuspects()
	for _, q := range kb.roles {
		if q.functional != "" && !q.isFeature() && kb.Counting == "" {
			kb.Counting = q.functional
		}
		if q.Counted = true; q.least != "" {
			q.Tests = append(q.Tests, tbox.Test{Relation: rdf.XSDMinInclusive, Value: concrete.Value(q.least)},
				tbox.Test{Relation: rdf.XSDMaxInclusive, Value: concrete.Value(q.greatest)})
		}
		kb.Features[q.term] = abox.Feature{DataUse: q.DataUse, InRange: q.inRange}
	}
	// Roles that bound the number of edges, then those whose edges are only listed or summed.
	bounded := kb.count(func(q *role) string {
		switch {
		case q.listed == unknownForm:
			return unknownForm
		case q.functional != "" && !q.isFeature():
			return "a functional role"
		}
		return ""
	})
	kb.Obstacle = obstacle(bounded)
	kb.count(func(q *role) string { return q.listed })
	kb.Related = func(yield func(rdf.Triple, rdf.Term) bool) {
		for _, f := range kb.files {
			for _, a := range f.assertions {
				if a.P != rdf.Type && kb.terms.Kind(a.O) == rdf.IRI && !yield(a.Triple, a.degree) {
					return
				}
			}
		}
	}
	return &kb.Foreign
}

func (kb *KB) judgeSuspects() {
	for _, s := range kb.suspects {
		reason := aVariable
		if s.where == inUnknown {
			reason = unknownForm
		}
		if t := kb.find(s.word); t != 0 && s.individual {
			kb.Nominals = append(kb.Nominals, abox.Mention{Term: t, Reason: reason})
		}
		q := kb.roleNamed[s.word]
		if t := kb.terms.FindIRI(string(kb.iri(s.word, rdf.AppendPlainProperty))); q == nil && t != 0 && !kb.Alone {
			q = &role{term: t} // it may be one in another syntax
			kb.roleNamed[s.word], kb.roles = q, append(kb.roles, q)
		}
		if q != nil {
			if q.readExactly(); s.where == inUnknown {
				q.listed, q.turns = unknownForm, true
			}
		}
	}
}

// count adds to Counted the roles that have a reason and all below them, and returns the new ones.
func (kb *KB) count(reasonOf func(*role) string) (added []*role) {
	add := func(q *role, reason string) {
		if reason != "" && kb.Counted[q.term] == "" {
			kb.Counted[q.term], added = reason, append(added, q)
		}
	}
	for _, q := range kb.roles {
		add(q, reasonOf(q))
	}
	for i := 0; i < len(added); i++ {
		for _, q := range added[i].below {
			add(q, kb.Counted[added[i].term])
		}
	}
	return added
}

// obstacle says why no individual can be dropped, or returns "".
//
// Under unique names, a dropped name needs a copy of its stand-in's element. A has-value makes
// all copies point to one individual. On a functional role that is harmless only while nothing
// can come back along it or along a role tied to it: see docs/reasoners.md.
func obstacle(bounded []*role) string {
	index := map[*role]uint32{}
	for i, q := range bounded {
		index[q] = uint32(i)
	}
	families := unionfind.New(len(bounded))
	for _, q := range bounded {
		for _, p := range q.below {
			families.Join(index[q], index[p])
		}
	}
	turns, functional := make([]bool, len(bounded)), make([]string, len(bounded))
	for _, q := range bounded {
		f := families.Find(index[q])
		turns[f], functional[f] = turns[f] || q.turns, cmp.Or(functional[f], q.functional)
	}
	i := slices.IndexFunc(bounded, func(q *role) bool { return q.hasValue != "" && turns[families.Find(index[q])] })
	if i < 0 {
		return ""
	}
	return fmt.Sprintf("a has-value on %s, with %s and a way back along that role, can limit how many individuals are alike",
		bounded[i].hasValue, cmp.Or(functional[families.Find(uint32(i))], unknownForm))
}

// Forms counts those that only fuzzyDL can hold: all but the assertions with a number for a degree.
func (kb *KB) Forms() int { return kb.forms }
