package reasoner

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"sync"
	"time"

	"fdlmin/engine"
	"fdlmin/internal/base/phrase"
	"fdlmin/internal/bounds"
	"fdlmin/internal/model"
	"fdlmin/interp"
	"fdlmin/owl"
)

// Options say what to ask, and how. With the zero Options, Ask answers the document's queries or,
// if it has none, finds the degree of every name in every concept name.
type Options struct {
	// Queries are concepts, in the language of interp.Interpretation.Parse. Each is asked at
	// every name, and the document's own queries are left aside.
	Queries []string
	// Threads bounds the runs at a time. 0 means one a processor.
	Threads int
	// Timeout, if above 0, ends the runs after so long. The result then has the bounds so far.
	Timeout time.Duration
	// Notify, if not nil, gets each thing that the user should be told, before the first run.
	Notify func(notice string)
	// Progress, if not nil, is called after each run, and not from two goroutines at once.
	Progress func(Statistics)
}

// Statistics say how much of the work is done, and what it took.
type Statistics struct {
	Runs int
	// Answers counts those that bounds can give, one for each query and name. Of those, Settled are
	// exact, and of those, Bounded needed no run on the input itself.
	Answers, Settled, Bounded int
	// Depth is how many roles deep the bounds had to look.
	Depth int
	// Assertions counts those of the input, and Largest those of the largest file that was run.
	Assertions, Largest int
}

// A Result holds the answers.
type Result struct {
	// Consistent and Inconsistent are both false if the time ran out before that was known.
	Consistent, Inconsistent bool
	// Complete reports that no answer is a mere bound.
	Complete bool
	// Answers are by query. Those to one of Options.Queries descend by degree; those to the document's
	// queries are in the reasoner's order; those on concept names are by name instead. But for the
	// document's queries, an answer of 0 is left out. An inconsistent input has no answers.
	Answers []Answer
	// Lines are what fuzzyDL would have printed for the document's queries, without its times.
	// They are nil if those were not asked.
	Lines []string
	Statistics
}

// An Answer lies between two bounds, which are equal unless the time ran out. If consistency is
// not known, they are those that a consistent input would have.
type Answer struct {
	// Query is one of Options.Queries, a form of the document, or the full name of a concept.
	Query string
	// Name is a full name, or is empty for a query that is not about one.
	Name         string
	Lower, Upper float64
}

type (
	label = engine.Label
	edge  = engine.Edge
)

func modelOf(in *interp.Interpretation) *model.Model { return (*model.Handle)(in).Model() }

func interpretationOf(m *model.Model) *interp.Interpretation {
	return (*interp.Interpretation)(model.Wrap(m))
}

// A session is one call of Ask.
type session struct {
	reasoner Reasoner
	notify   func(string)
	// input is the document's model. The reasoner gets doc and model, which are a conversion of it
	// or have a TBox of their own; nameIn gives each name of the input its index there.
	input, model *model.Model
	doc          *owl.Document
	nameIn       []uint32
	// inFuzzyDL reports that the topics have forms, and inOWL that they have classes.
	inFuzzyDL, inOWL bool
	agenda

	mu      sync.Mutex // for what follows
	outputs map[*bounds.File][]byte
	wording
}

// Ask returns the answers that a reasoner gives on a document, from its runs on small files.
// If r is nil, it chooses one of the two ready ones that is installed and fits the document.
//
// For a program of this package, the document is converted as needed. What that changes is refused,
// or is told to o.Notify. If the reasoner fails or contradicts itself, the error names a folder with
// the files that show it. A mistake in a query is an *interp.ConceptError.
func Ask(ctx context.Context, doc *owl.Document, r Reasoner, o Options) (*Result, error) {
	if doc == nil {
		return nil, errors.New("reasoner: Ask needs a document")
	}
	problem := bounds.Problem{Threads: o.Threads}
	if o.Timeout > 0 {
		problem.Deadline = time.Now().Add(o.Timeout)
	}
	if o.Progress != nil {
		problem.Progress = func(s bounds.Statistics) { o.Progress(Statistics(s)) }
	}
	s := &session{reasoner: r, notify: o.Notify, doc: doc, input: modelOf(doc.Interpretation()), outputs: map[*bounds.File][]byte{}}
	if s.notify == nil {
		s.notify = func(string) {}
	}
	if err := s.prepare(ctx, o.Queries); err != nil {
		return nil, err
	}
	problem.Model, problem.Run, problem.AllAtOnce = s.model, s.run, s.inOWL
	problem.Pinned, problem.Others, problem.Unbounded = s.pinned, len(s.others) > 0, len(s.shows) > 0
	for _, t := range s.topics {
		problem.Queries = append(problem.Queries, t.Query)
	}
	if name := s.confusedName(); name != "" {
		s.notify("fuzzyDL takes " + name + " for an individual of its own making, so its answers may be wrong; rename it in the input")
		problem.Unbounded = true
	}
	solved, err := bounds.Solve(ctx, problem)
	if fault, ok := errors.AsType[*bounds.Fault](err); ok {
		return nil, s.keepEvidence(ctx, fault)
	} else if err != nil {
		return nil, err
	}
	if solved.Obstacle != "" {
		s.notify("no bounds hold, so the whole input was asked: names are unique, and " + solved.Obstacle)
	}
	return s.result(solved), nil
}

// confusedName returns a name that fuzzyDL would mistake, and that cannot be changed as it is pinned; or "".
func (s *session) confusedName() string {
	if !s.inFuzzyDL || !slices.ContainsFunc(s.model.Names, bounds.IsInvented) {
		return ""
	}
	pinned := slices.Clone(s.pinned)
	for _, pin := range slices.Concat(s.model.Pins, s.model.ReasonerView(false).Pins) {
		pinned = append(pinned, pin.Name)
	}
	for _, name := range pinned {
		if bounds.IsInvented(s.model.Names[name]) {
			return s.model.Names[name]
		}
	}
	return ""
}

// problem puts a file in the reasoner's terms.
func (s *session) problem(f *bounds.File) *Problem {
	m := withoutQueries(f.Model)
	p := &Problem{Assertions: interpretationOf(m), session: s, bounded: len(f.Questions), decided: f.Consistent}
	for _, q := range f.Questions {
		t, name := s.topics[q.Query], m.Name(q.Element)
		p.Questions = append(p.Questions, Question{Name: name, Concept: t.text, Greatest: t.Greatest, Form: t.formAt(name), topic: t})
	}
	if f.Others {
		for _, form := range s.others {
			p.Questions = append(p.Questions, Question{Form: form})
		}
	}
	return p
}

func (s *session) run(ctx context.Context, f *bounds.File) (bounds.Verdict, error) {
	p := s.problem(f)
	solution, err := s.reasoner.Solve(ctx, p)
	s.mu.Lock()
	defer s.mu.Unlock()
	if failed, ok := errors.AsType[*failure](err); ok {
		s.outputs[f] = failed.output
	}
	switch {
	case err != nil:
		return bounds.Verdict{}, err
	case solution == nil:
		return bounds.Verdict{}, errors.New("the reasoner returned neither a solution nor an error")
	case !solution.Inconsistent && len(solution.Degrees) != len(p.Questions):
		return bounds.Verdict{}, fmt.Errorf("the reasoner gave %s to %s",
			phrase.Count(len(solution.Degrees), "answer"), phrase.Count(len(p.Questions), "question"))
	}
	s.outputs[f] = solution.output
	s.learnWording(p, solution, f.Others)
	if solution.Inconsistent {
		return bounds.Verdict{Inconsistent: true}, nil
	}
	return bounds.Verdict{Degrees: solution.Degrees[:p.bounded]}, nil
}

func (s *session) write(ctx context.Context, w io.Writer, m *model.Model, format owl.Format) (written model.Written, err error) {
	_, err = s.doc.Write(model.WithWritten(ctx, &written), w, interpretationOf(m), owl.WriteOptions{Format: format})
	return written, err
}

// keepEvidence saves the files of a fault with what the reasoner printed for them, and returns an error that names them.
func (s *session) keepEvidence(ctx context.Context, fault *bounds.Fault) error {
	write, extension := fuzzyDLFile, ".fdl"
	if !s.inFuzzyDL {
		write, extension = owlFile, ".ofn"
	}
	dir, err := os.MkdirTemp("", "fdl-min-kept-")
	var paths []string
	for i := 0; err == nil && i < len(fault.Files); i++ {
		var text []byte
		f, stem := fault.Files[i], filepath.Join(dir, strconv.Itoa(i+1))
		text, err = write(ctx, s.problem(f))
		err = cmp.Or(err, os.WriteFile(stem+extension, text, 0o600), os.WriteFile(stem+".out", s.outputs[f], 0o600))
		paths = append(paths, stem+extension)
	}
	if err != nil {
		return fmt.Errorf("%w; its input could not be kept: %w", fault.Err, err)
	}
	return fmt.Errorf("%w; kept %s, with the output beside", fault.Err, phrase.List(paths, 2))
}
