package axiom

import (
	"fmt"
	"slices"

	"fdlmin/internal/base/phrase"
)

// A Loss is one kind of thing that a syntax cannot say, and whose absence can change a reasoner's answers.
type Loss struct {
	// Noun is what is counted, such as "axiom", and Kind what sets those apart, such as "with a number restriction".
	Noun, Kind string
	Count      int
	Example    string // the first
}

// Losses are those of one translation, in the order of their first examples.
type Losses []Loss

// Add counts one more of a kind.
func (l *Losses) Add(noun, kind, example string) {
	i := slices.IndexFunc(*l, func(loss Loss) bool { return loss.Noun == noun && loss.Kind == kind })
	if i < 0 {
		i, *l = len(*l), append(*l, Loss{Noun: noun, Kind: kind, Example: example})
	}
	(*l)[i].Count++
}

// Notices words each loss in one line.
func (l Losses) Notices(target string) (notices []string) {
	for _, loss := range l {
		lead := ", such as"
		if loss.Count == 1 {
			lead = ":"
		}
		notices = append(notices, fmt.Sprintf("not carried to %s: %s %s%s %.160s",
			target, phrase.Count(loss.Count, loss.Noun), loss.Kind, lead, phrase.Printable(loss.Example)))
	}
	return notices
}

// LargestWritten bounds the size of a concept that is translated. Concepts share their parts, so
// written out one can be exponentially larger than its file.
const LargestWritten = 1_000_000

// Obstacle words a constructor as the Kind of a loss.
func (n *Node) Obstacle() string {
	switch n.Op {
	case Nominal:
		return "with a nominal that is no value of a role"
	case AtLeast, AtMost:
		return "with a number restriction"
	case And, Or, Implies:
		return "with a connective of another logic"
	case Delta, Compare, Threshold, Shift:
		return "with a threshold or a shift"
	case SigmaCount:
		return "with a sigma-count"
	case Datatype, Literal, Facet:
		return "with a data range in the place of a concept"
	}
	return "with a variable, or a part that is not understood"
}
