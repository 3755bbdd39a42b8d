package distance

import (
	"fmt"
	"strings"
	"unicode"

	"fdlmin/internal/base/fixed"
	"fdlmin/internal/base/phrase"
)

// reason says in a sentence where two elements part by the distance, and in a second where that
// comes from if it lies further on. It follows the refutation at a depth along real edges, each
// time to the strongest rival.
func (b *builder) reason(u, v uint32, depth int) string {
	elements := map[stateID]uint32{}
	x, y := b.stateOf(u, depth), b.stateOf(v, depth)
	elements[x], elements[y] = u, v
	first := ""
	for steps := 0; ; steps++ {
		m, found := b.refutation(ordered(x, y))
		if !found {
			c := b.plainest(ordered(x, y))
			return first + stepsOn(steps) + b.contrastSentence(c, elements[c.states[0]], elements[c.states[1]])
		}
		states := b.pairs[m.pair].states
		richer, poorer := states[m.side], states[1-m.side]
		challenge, rivals := b.rivals(m)
		// If the profiles are not that far apart, the poorer state's strongest arc is a rival.
		rival := rivals[0]
		for _, other := range rivals {
			if other.degree > rival.degree {
				rival = other
			}
		}
		end, rivalEnd := b.endOf(richer, elements[richer], challenge), b.endOf(poorer, elements[poorer], rival)
		if steps == 0 {
			first = b.moveSentence(elements[richer], elements[poorer], end, challenge)
		}
		x, y = challenge.to, rival.to
		elements[x], elements[y] = end, rivalEnd
	}
}

func stepsOn(steps int) string {
	switch steps {
	case 0:
		return ""
	case 1:
		return " One step on, "
	}
	return " " + phrase.Count(steps, "step") + " on, "
}

// endOf returns where the edge ends that gives a member of a state one of its arcs.
func (b *builder) endOf(from stateID, member uint32, a arc) (end uint32) {
	found := false
	b.eachEdge(member, func(r role, to uint32, degree fixed.Degree) {
		if !found && r == a.role && degree == a.degree && b.successor(from, to) == a.to {
			end, found = to, true
		}
	})
	return end
}

func (b *builder) property(name string) string { return phrase.Printable(b.pool.PropertyName(name)) }

// verb returns a role as the verb of a sentence.
func (b *builder) verb(r role) string {
	name := b.property(b.Model.Roles[r/2])
	switch {
	case r.inverse():
		return "is reached by " + name + " from"
	case !strings.ContainsFunc(name, unicode.IsLetter): // a number is no verb
		return "reaches by role " + name
	}
	return name
}

func (b *builder) moveSentence(richer, poorer, end uint32, challenge arc) string {
	verb, strong := b.verb(challenge.role), ""
	if ceiling := challenge.degree - b.distance; ceiling > 0 {
		strong = " to more than " + string(ceiling.Number())
	}
	return fmt.Sprintf("%s %s %s%s; whatever %s %s%s is at least %s from %[3]s.",
		b.Name(richer), verb, b.Name(end), toDegree(challenge.degree), b.Name(poorer), verb, strong, b.distance.Number())
}

func toDegree(d fixed.Degree) string {
	if d == fixed.One {
		return ""
	}
	return " to " + string(d.Number())
}

func (b *builder) contrastSentence(c contrast, higher, lower uint32) string {
	var claim string
	switch c.kind {
	case nominal:
		return fmt.Sprintf("%s is named by %s, so it is as far as can be from every other individual.",
			b.Name(higher), b.Pins[higher].Reason)
	case strongest:
		claim = b.verb(role(c.index)) + " something"
	case anyValue:
		claim = "has a value of " + b.property(c.name)
	case member, nonMember:
		is := map[kind]string{member: "is", nonMember: "is not"}[c.kind]
		datatype := phrase.Printable(b.pool.DatatypeName(b.Model.TBox.Datatypes[c.index].Name))
		claim = fmt.Sprintf("has a value of %s that %s %s", b.property(c.name), is, datatype)
	default:
		claim = b.labelClaim(b.labelOf(c))
	}
	if c.low == 0 {
		return fmt.Sprintf("%s %s%s; %s not at all.", b.Name(higher), claim, toDegree(c.high), b.Name(lower))
	}
	return fmt.Sprintf("%s %s to %s; %s only to %s.", b.Name(higher), claim, c.high.Number(), b.Name(lower), c.low.Number())
}

func (b *builder) labelClaim(concept uint32) string {
	switch c := b.Model.Concepts[concept]; {
	case c.Expression != "":
		return "is asserted to be " + c.Expression
	case c.Value != "":
		return fmt.Sprintf("has the value %s for %s", b.Model.ShortValue(c.Value), b.property(c.Name))
	default:
		return "is in " + phrase.Printable(b.pool.ConceptName(c.Name))
	}
}
