// Package reasoner gets a reasoner's answers on a large knowledge base from its runs on small ones.
//
// [Ask] has the reasoner answer on a part of the input, which gives lower bounds, and on a quotient of
// it, which gives upper bounds. Where the two meet, that is the answer on the whole input, whatever
// the axioms say. What stays open is asked of the input itself. docs/reasoners.md has the argument.
//
// [Command], [FuzzyDLPython] and [Konclude] run programs. A reasoner in Go implements [Reasoner].
// [Expand] serves those who run a reasoner themselves, on a result of minimize.Reduce.
package reasoner

import (
	"context"
	"io"

	"fdlmin/internal/answers"
	"fdlmin/interp"
	"fdlmin/owl"
)

// A Reasoner decides what a knowledge base entails, in an open world.
type Reasoner interface {
	// Solve is called from several goroutines at once, and must return soon after ctx ends.
	Solve(ctx context.Context, p *Problem) (*Solution, error)
}

// A Problem is some assertions, which are to be read with the axioms of the input, and questions on them.
// If there is no question, only consistency is asked.
type Problem struct {
	// Assertions are lower bounds. Their individuals need not be those of the input.
	Assertions *interp.Interpretation
	Questions  []Question

	session *session
	bounded int  // so many questions come first and have a Name
	decided bool // consistency is not in question
}

// A Question asks for the least degree that an individual has in a concept, over all models.
type Question struct {
	// Name is a full name. Concept can be given to the Parse method of the problem's assertions.
	Name, Concept string
	// Greatest asks for the greatest degree in place of the least.
	Greatest bool
	// Form is the question in fuzzyDL, if it comes from such a file. For a query of another kind, such as
	// a subsumption, it is all there is.
	Form string

	topic *topic
}

// Write writes the problem's assertions with the axioms of the input, and without queries.
func (p *Problem) Write(ctx context.Context, w io.Writer, format owl.Format) error {
	_, err := p.session.write(ctx, w, modelOf(p.Assertions), format)
	return err
}

// A Solution says that a problem is inconsistent, or else has a degree for each of its questions.
type Solution struct {
	Inconsistent bool
	Degrees      []float64

	replies []answers.Reply // in fuzzyDL's words, for each question; or nil
	refusal string          // fuzzyDL's line for an inconsistent knowledge base
	output  []byte          // all that the program printed
}

// A program is a reasoner of this package. It reads one syntax, so the input may have to be converted.
type program interface {
	Reasoner
	// name is what messages call it.
	name() string
	syntax() owl.Format
}

// A failure is the error of a program, with what it printed.
type failure struct {
	error
	output []byte
}

func (f *failure) Unwrap() error { return f.error }
