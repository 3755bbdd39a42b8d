package explain

import (
	"fmt"
	"strings"
	"unicode"

	"fdlmin/internal/axiom"
	"fdlmin/internal/base/phrase"
	"fdlmin/internal/concept"
	"fdlmin/internal/model"
)

// reason says in a sentence where two elements part, and in a second where that comes from if
// it lies further on. The concept is what build made for them, without its outer threshold.
func (e *explainer) reason(u, v uint32, root axiom.ID) string {
	round, _ := e.History.Separation(u, v)
	if round == 0 {
		return e.labelSentence(u, v, root)
	}
	s, n := e.choose(u, v, round), e.pool.Node(root)
	first := e.edgeSentence(s, n.A, n.Count)
	if round == 1 && e.isShown(n.A) {
		return first
	}
	for steps := 1; len(s.rivals) > 0; steps++ {
		u, v = s.witness, s.rivals[len(s.rivals)-1]
		then := func() string {
			if steps == 1 {
				return first + " One step on, "
			}
			return first + " " + phrase.Count(steps, "step") + " on, "
		}
		round, _ = e.History.Separation(u, v)
		if round == 0 {
			return then() + e.labelSentence(u, v, e.pool.Node(e.atom(u, v)).A)
		}
		s = e.choose(u, v, round)
		if s.matched+len(s.rivals) < s.count {
			return then() + e.edgeSentence(s, axiom.Top, s.matched+len(s.rivals)+1)
		}
	}
	return first
}

// isShown reports whether a filler is small enough for a sentence to spell it out.
func (e *explainer) isShown(filler axiom.ID) bool { return e.size(filler) <= 4 }

// size counts the constructors in a small concept. A data restriction is one, whatever its range.
func (e *explainer) size(id axiom.ID) int {
	if id == axiom.None || e.pool.Size(id) > readable {
		return e.pool.Size(id)
	}
	n := e.pool.Node(id)
	if n.Data {
		return 1
	}
	return 1 + e.size(n.A) + e.size(n.B)
}

func (e *explainer) kind(name string) string {
	return Article(phrase.Printable(e.pool.ConceptName(name)))
}

func (e *explainer) property(name string) string { return phrase.Printable(e.pool.PropertyName(name)) }

// denialOf returns how a sentence denies a role, which it uses as a verb: "isPartOf", "hasPart", "feeds".
func denialOf(role string) string {
	for _, verb := range []string{"is", "has"} {
		if rest, ok := strings.CutPrefix(model.Local(role), verb); ok && rest != "" && !unicode.IsLower(rune(rest[0])) {
			return verb + " not"
		}
	}
	return "does not"
}

// Article puts "a" or "an" before a noun.
func Article(noun string) string {
	// "an Undergraduate", but "a University" and "a User".
	lower := strings.ToLower(noun)
	if strings.IndexAny(lower, "aeio") == 0 || strings.HasPrefix(lower, "un") && !strings.HasPrefix(lower, "uni") {
		return "an " + noun
	}
	return "a " + noun
}

// labelSentence is given the concept that was found for the two, or None.
func (e *explainer) labelSentence(u, v uint32, found axiom.ID) string {
	d, ok := e.differ(u, v)
	if !ok {
		if _, pinned := e.Pins[u]; !pinned {
			u = v
		}
		return fmt.Sprintf("%s is named by %s, so it differs from every other individual.", e.Name(u), e.Pins[u].Reason)
	}
	c := e.model.Concepts[d.concept]
	values := [2]float64{e.model.Degrees.Value[d.degrees[0]], e.model.Degrees.Value[d.degrees[1]]}
	claim, denial := "", "is not"
	switch n := e.pool.Node(found); {
	case c.Expression != "":
		claim = "is asserted to be " + c.Expression
	case c.Value != "" && n.Op == axiom.AtLeast && e.pool.Node(n.A).Op == axiom.Datatype:
		values = [2]float64(e.Evaluator.At(found, concept.Godel, u, v))
		datatype := phrase.Printable(e.pool.DatatypeName(e.pool.Node(n.A).Name))
		claim, denial = fmt.Sprintf("has a value of %s that is %s", e.property(c.Name), datatype), "has not"
	case c.Repeat > 0:
		claim, denial = fmt.Sprintf("has %d values of %s like %s", c.Repeat+1, e.property(c.Name), e.model.ShortValue(c.Value)), "has fewer"
	case c.Value != "":
		claim, denial = fmt.Sprintf("has the value %s for %s", e.model.ShortValue(c.Value), e.property(c.Name)), "has not"
	default:
		claim = "is " + e.kind(c.Name)
	}
	if values[0] < values[1] {
		u, v, values[0], values[1] = v, u, values[1], values[0]
	}
	return e.Name(u) + " " + claim + e.contrast(v, values, "only", denial)
}

// contrast ends a sentence about the element that has the larger of two values.
func (e *explainer) contrast(other uint32, values [2]float64, limit, denial string) string {
	spell := e.model.Degrees.Spell
	switch {
	case values[1] > 0:
		return fmt.Sprintf(" to %s; %s %s to %s.", spell(values[0]), e.Name(other), limit, spell(values[1]))
	case values[0] < 1:
		return fmt.Sprintf(" to %s; %s %s.", spell(values[0]), e.Name(other), denial)
	}
	return fmt.Sprintf("; %s %s.", e.Name(other), denial)
}

func (e *explainer) edgeSentence(s step, filler axiom.ID, count int) string {
	role := e.property(e.model.Roles[s.role])
	one, many := "something like "+e.Name(s.witness), "individuals like "+e.Name(s.witness)
	switch n := e.pool.Node(filler); {
	case filler == axiom.Top:
		one, many = "something", "individuals"
	case n.Op == axiom.Nominal:
		one = e.Name(s.witness)
	case n.Op == axiom.Atom && !e.pool.IsExpression(n.Name):
		one, many = e.kind(n.Name), "of the kind "+phrase.Printable(e.pool.ConceptName(n.Name))
	case e.isShown(filler) && e.pool.Depth(filler) == 0:
		one, many = "something that is ["+e.pool.String(filler)+"]", "individuals that are ["+e.pool.String(filler)+"]"
	}
	if count > 1 {
		one = fmt.Sprintf("at least %d %s", count, many)
	}
	claim, denial := e.Name(s.richer)+" "+role+" "+one, denialOf(role)
	if s.inverse {
		claim, denial = e.Name(s.richer)+" is reached by "+role+" from "+one, "is not"
	}
	id := e.pool.Add(axiom.Node{Op: axiom.AtLeast, Count: count, Inverse: s.inverse, Name: e.model.Roles[s.role], A: filler})
	return claim + e.contrast(s.poorer, [2]float64(e.Evaluator.At(id, concept.Godel, s.richer, s.poorer)), "at most", denial)
}
