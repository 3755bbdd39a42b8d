package model

import "fdlmin/internal/axiom"

// Theory is what the TBox means for a refinement, worked out once.
type Theory struct {
	// Counting and Inverse quote an axiom that calls for the feature, or are empty.
	Counting, Inverse string
	// Pins are the names that axioms mention, each once. Their elements are nominals.
	Pins []Pin
	// ReasonerPins are those that only a reasoner can tell from others, by something that the model
	// does not hold, such as an annotation that an axiom reads.
	ReasonerPins []Pin
	// Queried are the names that queries mention. A result must still have them.
	Queried []uint32
	// Caveats quote the axioms that may stop holding when elements merge.
	Caveats []Caveat
	// Axioms reports whether there is a TBox or a query, so that a reasoner is likely to follow.
	Axioms bool
}

// A Pin keeps a name's element apart from all others.
type Pin struct {
	Name   uint32
	Reason string // a noun phrase: "owl:oneOf", "a rule"
}

// A Caveat is an axiom that the values of concepts do not cover.
type Caveat = axiom.Caveat

// SetTBox gives the vocabulary a TBox, and the Theory that follows from it.
func (v *Vocabulary) SetTBox(t *axiom.TBox) {
	v.TBox = t
	v.Theory = Theory{Caveats: t.Caveats(), Axioms: t.InvitesReasoning(), ReasonerPins: v.ReasonerPins}
	v.Counting, v.Inverse = t.Features()
	pinned := map[uint32]bool{}
	for _, pin := range t.Pins() {
		if name, ok := v.Find(pin.Name); ok && !pinned[name] {
			pinned[name], v.Pins = true, append(v.Pins, Pin{name, pin.Reason})
		}
	}
	for _, q := range t.Queries {
		for _, individual := range q.Individuals {
			if name, ok := v.Find(individual); ok {
				v.Queried = append(v.Queried, name)
			}
		}
	}
}
