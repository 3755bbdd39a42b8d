package tabular

import (
	"errors"
	"strings"
	"unicode"

	"fdlmin/owl/internal/rdf"
)

// A Question is a fault that the user can settle with settings. Its message gives only the cause.
// An Adviser tries the answers, and adds those that work.
type Question struct {
	Fault   *rdf.Error
	Answers []Answer
	// First is advice that is no setting and comes before the answers, and Last what is said if
	// no answer works. Either may be empty.
	First, Last string
}

func (q *Question) Error() string { return q.Fault.Error() }

// An Answer is some settings, and a clause that says when they are right, such as "if it is data".
type Answer struct{ Settings, When string }

// An Adviser makes sure that a suggested flag is complete and works.
type Adviser struct {
	Settings *Settings
	// Try reads the table, or a sample of it, under other settings, and keeps nothing.
	// If it is nil, as it is within a trial, no advice is given.
	Try func(*Settings) error
}

// Explain turns a Question into an *rdf.Error with advice. Other errors pass through.
func (a Adviser) Explain(err error) error {
	q, ok := errors.AsType[*Question](err)
	if !ok {
		return err
	}
	advice := a.Advice(q.Answers...)
	switch {
	case q.First != "" && advice != "":
		advice = "; " + q.First + ", or" + strings.TrimPrefix(advice, ";")
	case q.First != "":
		advice = "; " + q.First
	case advice == "":
		advice = "; " + q.Last
	}
	fault := *q.Fault
	fault.Message += advice
	return &fault
}

// Advice returns "; give FLAG if so, or FLAG if so" for the answers that work, or "" if none does.
// Each flag holds the user's own settings too, so it may replace the user's flag or follow it.
func (a Adviser) Advice(answers ...Answer) string {
	var working []string
	for _, answer := range answers {
		if s := a.complete(answer.Settings); s != nil {
			working = append(working, option(s.String())+" "+answer.When)
		}
	}
	if working == nil {
		return ""
	}
	return "; give " + strings.Join(working, ", or ")
}

// complete adds settings to the user's, and then the first answer to each question that they
// raise, until a trial succeeds. It returns nil if none does.
func (a Adviser) complete(text string) *Settings {
	const followUps = 4 // the layout, the scale and empty cells may each raise one
	s := a.Settings
	for i := 0; i <= followUps && a.Try != nil; i++ {
		more, err := Parse(text)
		if err != nil || i > 0 && s.contradicts(more) {
			return nil
		}
		s, err = s.overlay(more)
		if err != nil {
			return nil
		}
		err = a.Try(s)
		if err == nil {
			return s
		}
		q, ok := errors.AsType[*Question](err)
		if !ok || len(q.Answers) == 0 {
			return nil
		}
		text = q.Answers[0].Settings
	}
	return nil
}

// contradicts reports whether other moves a part or the header from where s has it. An answer
// that needs such a follow-up was wrong.
func (s *Settings) contradicts(other *Settings) bool {
	for p := range Parts {
		if s.Columns[p] != Unset && other.Columns[p] != Unset && s.Columns[p] != other.Columns[p] {
			return true
		}
	}
	return s.Header != HeaderUnknown && other.Header != HeaderUnknown
}

// option spells some settings as advice, quoted so that a shell would pass them on as they are.
func option(settings string) string {
	special := func(r rune) bool {
		return !unicode.IsLetter(r) && !unicode.IsDigit(r) && !strings.ContainsRune("=,:+-_./@%", r)
	}
	if strings.ContainsFunc(settings, special) {
		settings = "'" + strings.ReplaceAll(settings, "'", `'\''`) + "'"
	}
	return "ReadOptions.Columns " + settings
}

// Trial returns an input like in, whose terms, assertions and notices go nowhere.
func Trial(in *rdf.Input) *rdf.Input {
	return &rdf.Input{Name: in.Name, Namespace: in.Namespace, Terms: rdf.NewTerms(), Sink: Discard{}}
}

// Discard is a sink of rows that keeps nothing.
type Discard struct{}

// Assert implements Sink.
func (Discard) Assert(rdf.Triple, rdf.Term) {}

// Triple implements Sink.
func (Discard) Triple(_, _, _ rdf.Term) {}

// Reifies implements Sink.
func (Discard) Reifies(rdf.Term, rdf.Triple) {}

// Graph implements Sink.
func (Discard) Graph(rdf.Term) {}

// Prefix implements Sink.
func (Discard) Prefix(_, _ string) {}
