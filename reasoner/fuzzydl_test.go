package reasoner

import (
	"strings"
	"testing"

	"fdlmin/internal/answers"
)

func TestARefusalAmongAnswersNamesItsQuery(t *testing.T) {
	p := &Problem{Questions: []Question{{Form: "(min-instance? a Cheap)"}, {Form: "(min-instance? b Cheap)"}}, bounded: 2}
	replies, _ := answers.ReadFuzzyDL("Is a instance of Cheap ? >= 0.5\nKnowledgeBase inconsistent: Answer is 1.0.\n")
	if _, err := readReplies(p, replies); err == nil || !strings.HasSuffix(err.Error(), p.Questions[1].Form) {
		t.Errorf("got %v, want a contradiction at the second query", err)
	}
}
