package reasoner

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"fdlmin/internal/answers"
	"fdlmin/internal/axiom"
	"fdlmin/internal/bounds"
)

// wording is how the reasoner has put its answers. A name that it never saw gets the same words.
type wording struct {
	// middle is, by topic, what stands between the name and the degree.
	middle  map[*topic]string
	numbers map[float64]string
	refusal string
	// replies are to the queries that cannot be bounded, and nil until those have been asked.
	replies []answers.Reply
}

func (w *wording) learnWording(p *Problem, s *Solution, withOthers bool) {
	if w.middle == nil {
		w.middle, w.numbers = map[*topic]string{}, map[float64]string{}
	}
	w.refusal = cmp.Or(s.refusal, w.refusal)
	if s.replies == nil {
		for i := p.bounded; !s.Inconsistent && i < len(p.Questions); i++ {
			line := p.Questions[i].Form + " = " + w.number(s.Degrees[i])
			w.replies = append(w.replies, answers.Reply{Line: line, Value: s.Degrees[i]})
		}
		return
	}
	for i, r := range s.replies[:p.bounded] {
		if q := p.Questions[i]; !r.Inconsistent {
			w.middle[q.topic], w.numbers[r.Value] = r.Line[len("Is "+q.Name):len(r.Line)-len(r.Number)], r.Number
		}
	}
	if withOthers {
		w.replies = s.replies[p.bounded:]
	}
}

func (w *wording) number(degree float64) string {
	if text, ok := w.numbers[degree]; ok {
		return text
	}
	text := strconv.FormatFloat(degree, 'f', -1, 64)
	if degree == math.Trunc(degree) {
		text += ".0"
	}
	return text
}

// line words an answer. An open one ends in two numbers, so that no script takes it for exact.
func (w *wording) line(t *topic, name string, lower, upper float64) string {
	middle, ok := w.middle[t]
	if !ok {
		relation := map[bool]string{false: ">=", true: "<="}[t.Greatest]
		if t.tail == "" {
			name, middle = t.head, " ? "+relation+" "
		} else {
			middle = " instance of" + strings.TrimSuffix(t.tail, ")") + " ? " + relation + " "
		}
	}
	if lower == upper {
		return "Is " + name + middle + w.number(lower)
	}
	return fmt.Sprintf("Is %s%s between %s and %s", name, strings.TrimRight(middle, "<>= "), w.number(lower), w.number(upper))
}

func (s *session) result(solved *bounds.Result) *Result {
	r := &Result{Consistent: solved.Consistent, Inconsistent: solved.Inconsistent, Statistics: Statistics(solved.Statistics)}
	r.Complete = r.Inconsistent || r.Consistent && r.Settled == r.Statistics.Answers && len(s.replies) == len(s.others)
	switch {
	case s.source == fromDocument:
		s.answerDocument(r, solved)
	case !r.Inconsistent:
		s.answerConcepts(r, solved)
	}
	return r
}

func (s *session) answerConcepts(r *Result, solved *bounds.Result) {
	add := func(q request, name int) {
		asked := uint32(name)
		if s.nameIn != nil {
			asked = s.nameIn[name]
		}
		if lower, upper := solved.Bounds(q.index, asked); upper > 0 {
			r.Answers = append(r.Answers, Answer{q.text, s.input.Names[name], lower, upper})
		}
	}
	if s.source == fromConceptNames {
		for name := range s.input.Named {
			for _, q := range s.requests {
				add(q, name)
			}
		}
		return
	}
	for _, q := range s.requests {
		first := len(r.Answers)
		for name := range s.input.Named {
			add(q, name)
		}
		slices.SortStableFunc(r.Answers[first:],
			func(a, b Answer) int { return cmp.Or(cmp.Compare(b.Lower, a.Lower), cmp.Compare(b.Upper, a.Upper)) })
	}
}

func (s *session) answerDocument(r *Result, solved *bounds.Result) {
	r.Lines = []string{}
	if r.Inconsistent {
		s.refuse(r)
		return
	}
	full := slices.Clone(s.model.Names)
	for name, asked := range slices.Backward(s.nameIn) {
		full[asked] = s.input.Names[name]
	}
	add := func(q request, name uint32) {
		lower, upper := solved.Bounds(q.index, name)
		r.Answers = append(r.Answers, Answer{q.text, full[name], lower, upper})
		r.Lines = append(r.Lines, s.line(s.topics[q.index], s.model.Names[name], lower, upper))
	}
	names := order(s.model)
	for _, q := range s.requests {
		switch {
		case q.kind == axiom.AllInstances:
			for _, name := range names {
				add(q, name)
			}
		case q.kind == axiom.Instance:
			add(q, q.name)
		case q.kind == axiom.Satisfiable && r.Consistent:
			r.Answers, r.Lines = append(r.Answers, Answer{q.text, "", 1, 1}), append(r.Lines, answers.Satisfiable)
		case q.kind == axiom.OtherQuery && s.replies != nil:
			reply := s.replies[q.index]
			if reply.Inconsistent { // there is no solution for this query alone, and fuzzyDL's line gives it 1
				reply.Value = 1
			}
			r.Answers, r.Lines = append(r.Answers, Answer{q.text, "", reply.Value, reply.Value}), append(r.Lines, s.linesOf(reply)...)
		default:
			open := Answer{q.text, "", 0, 1}
			if q.kind == axiom.OtherQuery && !q.isDegree {
				open.Lower, open.Upper = math.Inf(-1), math.Inf(1)
			}
			r.Answers, r.Lines = append(r.Answers, open), append(r.Lines, q.text+" has no answer yet")
		}
	}
}

func (s *session) linesOf(reply answers.Reply) []string {
	if len(s.shows) > 0 && reply.Shown != nil {
		return reply.Shown
	}
	return []string{reply.Line}
}

// refuse gives the lines for an inconsistent input. fuzzyDL prints one for each query, or one for
// all if it finds out before the first. Some queries do not look at the assertions, and keep their answers.
func (s *session) refuse(r *Result) {
	refusal := cmp.Or(s.refusal, "KnowledgeBase inconsistent: Answer is 1.0.")
	if strings.Contains(refusal, "Any answer") {
		r.Lines = append(r.Lines, refusal)
		return
	}
	for _, q := range s.requests {
		if q.kind == axiom.OtherQuery && s.replies != nil {
			r.Lines = append(r.Lines, s.linesOf(s.replies[q.index])...)
		} else {
			r.Lines = append(r.Lines, refusal)
		}
	}
}
