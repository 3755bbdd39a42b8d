package reasoner

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"unicode/utf8"

	"fdlmin/engine"
	"fdlmin/internal/axiom"
	"fdlmin/internal/concept"
	"fdlmin/internal/model"
	"fdlmin/owl"
)

// prepare settles what is asked, of which reasoner, and on what form of the input.
func (s *session) prepare(ctx context.Context, typed []string) (err error) {
	var from source
	s.model, from, err = chooseQueries(s.input, typed)
	if err != nil {
		return err
	}
	if s.reasoner == nil {
		if err := s.chooseReasoner(); err != nil {
			return err
		}
	}
	var texts []string
	for _, q := range s.model.TBox.Queries {
		texts = append(texts, q.Text)
	}
	var syntax owl.Format
	if p, ok := s.reasoner.(program); ok {
		syntax = p.syntax()
	}
	s.inFuzzyDL = from == fromDocument && s.isPlainFuzzyDL(ctx)
	if syntax == owl.FuzzyDL && !s.inFuzzyDL {
		if err := s.convertToFuzzyDL(ctx); err != nil {
			return err
		}
	}
	s.agenda = newAgenda(s.model, from, texts)
	switch syntax {
	case owl.Functional:
		s.inFuzzyDL = false
		return s.prepareForKonclude(ctx)
	case "":
		if len(s.model.TBox.Imports) > 0 {
			s.notify("the reasoner may open an import whose axioms read data values, so all values count, and bounds may not help")
		}
		pool := &concept.Pool{Pool: s.model.TBox.Pool, Model: s.model}
		for _, t := range s.topics {
			t.text = pool.String(t.concept)
		}
	}
	return nil
}

// chooseReasoner prefers Konclude, the faster by far, where the input is classical OWL.
func (s *session) chooseReasoner() error {
	t := s.model.TBox
	needsDegrees := gradedPart(s.model) != "" || hasFuzzyConcepts(t) || t.FuzzyDL
	candidates := []func() (Reasoner, error){Konclude, FuzzyDLPython}
	if needsDegrees {
		candidates = candidates[1:]
	}
	var missing []string
	for _, find := range candidates {
		r, err := find()
		if err == nil {
			s.reasoner = r
			s.notify("the reasoner is " + r.(program).name())
			return nil
		}
		missing = append(missing, err.Error())
	}
	if needsDegrees {
		return errors.New("the input needs a fuzzy reasoner, and " + missing[0] + "; or give the command of another fuzzyDL")
	}
	return errors.New("no reasoner is installed: " + missing[0])
}

// isPlainFuzzyDL reports whether the input is fuzzyDL alone, and is written with its names as the
// model has them, in an encoding that agrees with UTF-8 on them. Queries can then be added as text.
func (s *session) isPlainFuzzyDL(ctx context.Context) bool {
	m := s.model
	isOdd := func(r rune) bool { return r >= utf8.RuneSelf }
	if !m.TBox.UniqueNames ||
		slices.ContainsFunc(m.TBox.Queries, func(q axiom.Query) bool { return strings.ContainsFunc(q.Text, isOdd) }) ||
		slices.ContainsFunc(m.Names, func(name string) bool { return strings.ContainsFunc(name, isOdd) || strings.Contains(name, ":") }) {
		return false
	}
	var axioms bytes.Buffer
	_, err := s.write(ctx, &axioms, withoutAssertions(m), owl.FuzzyDL)
	return err == nil && utf8.Valid(axioms.Bytes()) && !bytes.ContainsAny(axioms.Bytes(), "\x00\uFEFF")
}

func withoutAssertions(m *model.Model) *model.Model {
	vocabulary := *m.Vocabulary
	vocabulary.Names, vocabulary.Named, vocabulary.Appearance, vocabulary.ReasonerPins = nil, 0, nil, nil
	vocabulary.SetTBox(m.TBox)
	return &model.Model{Vocabulary: &vocabulary, StatedStart: []uint32{0}, Graph: engine.Graph{EdgeStart: []uint32{0}}}
}

func withoutQueries(m *model.Model) *model.Model {
	result, vocabulary, tbox := *m, *m.Vocabulary, *m.TBox
	result.Vocabulary, vocabulary.TBox, tbox.Queries = &vocabulary, &tbox, nil
	return &result
}

// convertToFuzzyDL writes the whole input in fuzzyDL, and goes on with what that text says.
//
// To convert each small file by itself would be unsound. What can be carried depends on the assertions
// at hand, such as a property with two values, and the pins must be those of fuzzyDL's unique names.
func (s *session) convertToFuzzyDL(ctx context.Context) error {
	var text bytes.Buffer
	written, err := s.write(ctx, &text, s.model, owl.FuzzyDL)
	if err != nil {
		return err
	}
	// With a second source, a document is written in UTF-8, whatever the encoding of the first.
	sources := []owl.Source{
		{Name: "the input in fuzzyDL", Reader: &text, Format: owl.FuzzyDL},
		{Name: "nothing", Reader: strings.NewReader("\n"), Format: owl.FuzzyDL},
	}
	doc, err := owl.Read(ctx, owl.ReadOptions{}, sources...)
	if err != nil {
		return err
	}
	converted, losses := modelOf(doc.Interpretation()), written.Losses.Notices("fuzzyDL")
	if len(converted.TBox.Queries) != len(s.model.TBox.Queries) {
		return fmt.Errorf("fuzzyDL cannot say every query: %s", strings.Join(losses, "; "))
	}
	for _, loss := range losses {
		s.notify(loss)
	}
	if losses != nil {
		s.notify("the answers are those without what is not carried: a degree may be too low, and an inconsistency missed")
	}
	if s.input.TBox.Logic == "" && !s.input.TBox.FuzzyDL {
		s.notify("the input declares no logic, so fuzzyDL uses Łukasiewicz's; for another, " +
			"add a file with (define-fuzzy-logic zadeh) or classical")
	}
	if counting := converted.Counting; counting != "" && !s.input.TBox.FuzzyDL {
		s.notify("fuzzyDL assumes unique names and OWL does not, so with " + counting +
			" it can find an inconsistency where OWL equates two names")
	}
	s.nameIn = make([]uint32, s.input.Named)
	for i, v := range s.input.Element[:s.input.Named] {
		var ok bool
		s.nameIn[i], ok = converted.Find(unquote(written.Names[s.input.Primary[v]])) // fuzzyDL has no aliases
		if !ok {
			return fmt.Errorf("%s is lost in the conversion to fuzzyDL", s.input.Names[i])
		}
	}
	s.doc, s.model, s.inFuzzyDL = doc, converted, true // its pool may grow, as no one else has the document
	return nil
}

// checkLosses finds what OWL cannot say of the fuzzyDL files, and of the queries.
func (s *session) checkLosses(ctx context.Context) error {
	m := withoutQueries(s.model)
	if !m.TBox.FuzzyDL { // all assertions are OWL already
		m = withoutAssertions(m)
	}
	written, err := s.write(ctx, io.Discard, m, owl.Functional)
	if losses := written.Losses.Notices("OWL"); err == nil && losses != nil {
		return fmt.Errorf("konclude cannot be given the whole input, so use the Python fuzzyDL; %s", strings.Join(losses, "; "))
	}
	return err
}
