package tabular

import (
	"cmp"
	"strings"
	"unicode"
)

// knownHeadings lists the names that a column of each part goes by, in tiers. A surer tier wins,
// so that beside "subject" a column "source" is taken for provenance.
var knownHeadings = [Parts][]string{
	Subject: {
		"subject subj sub head node1 entity1 ent1 e1 vertex1 protein1 gene1 concept1 term1 word1 item1 id1 nodea entitya stringida",
		"source src from start origin s h u",
		"individual instance entity",
	},
	Role: {
		"role relation rel predicate pred property prop relationship relationtype relationshiptype reltype edgetype edgelabel",
		"type label interaction interactiontype linktype edge link verb attribute p r",
	},
	Object: {
		"object obj tail node2 entity2 ent2 e2 vertex2 protein2 gene2 concept2 term2 word2 item2 id2 nodeb entityb stringidb",
		"target tgt dst dest destination to end o t v",
		conceptHeadings,
	},
	Degree: {
		"degree membership membershipdegree truthdegree fuzzydegree",
		"confidence conf confidencescore weight edgeweight score combinedscore probability prob " +
			"certainty strength truth truthvalue similarity",
		"value grade mu w d",
	},
}

const conceptHeadings = "concept class"

// The tiers of the two ends of an edge, after the first. Neo4j's :START_ID and the like come before all.
const (
	fieldTier  = -1
	SourceTier = 1
	EntityTier = 2
)

var fieldParts = map[string]Part{"start_id": Subject, "type": Role, "end_id": Object}

// endings may follow a heading. An identifier is preferred to a label, which may not be unique.
var endings = []string{"id", "nodeid", "iri", "uri", "", "node", "entity", "vertex", "name", "label"}

// Fold reduces a heading to its letters and digits in lower case, without a remark in brackets
// or the type that Neo4j gives it.
func Fold(heading string) string {
	heading = cmp.Or(ParseField(heading).Name, heading)
	if i := strings.IndexAny(heading, "(["); i > 0 {
		heading = heading[:i]
	}
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, heading)
}

// IsAmong reports whether a list, with blanks between its words, has a word.
func IsAmong(word, list string) bool {
	for listed := range strings.FieldsSeq(list) {
		if listed == word {
			return true
		}
	}
	return false
}

// A Meaning is what a heading says of its column.
type Meaning struct {
	Part         Part
	Tier, Ending int // the lower, the surer
	Concepts     bool
}

// Compare puts the surer meaning first.
func (m Meaning) Compare(other Meaning) int { return cmp.Or(m.Tier-other.Tier, m.Ending-other.Ending) }

// Headings map a folded heading without its ending to what it says. They are built for each
// file, in some microseconds, so that a run on other syntaxes does not pay for them.
type Headings map[string]Meaning

// NewHeadings returns the known headings.
func NewHeadings() Headings {
	m := Headings{}
	for p, tiers := range knownHeadings {
		for tier, names := range tiers {
			for name := range strings.FieldsSeq(names) {
				m[name] = Meaning{Part: Part(p), Tier: tier, Concepts: names == conceptHeadings}
			}
		}
	}
	return m
}

// Of returns what a heading says, if it is known.
func (m Headings) Of(heading string) (Meaning, bool) {
	kind := ParseField(heading).Kind
	if p, ok := fieldParts[kind]; ok || kind == "ignore" {
		return Meaning{Part: p, Tier: fieldTier}, ok
	}
	folded := Fold(heading)
	for i, ending := range endings {
		// A single letter with an ending is too often a word: "sid", "tid", "oid".
		if stem, ok := strings.CutSuffix(folded, ending); ok && (len(stem) > 1 || ending == "") {
			if found, ok := m[stem]; ok && (found.Part != Degree || ending == "") {
				found.Ending = i
				return found, true
			}
		}
	}
	return Meaning{}, false
}

// A Field is a heading as Neo4j's importer reads it: name:kind(space){options}.
type Field struct{ Name, Kind, Space string }

const fieldKinds = "id label start_id end_id type ignore int long float double boolean byte short char string " +
	"point date localtime time localdatetime datetime duration"

// ParseField returns any other heading as a name alone. The kind is in lower case.
func ParseField(heading string) Field {
	name, rest, ok := strings.Cut(heading, ":")
	if !ok {
		return Field{Name: heading}
	}
	if before, options, _ := strings.Cut(rest, "{"); strings.IndexByte(options, '}') == len(options)-1 {
		rest = before
	}
	kind, space, hasSpace := strings.Cut(rest, "(")
	space, isClosed := strings.CutSuffix(space, ")")
	kind = strings.ToLower(kind)
	if !IsAmong(strings.TrimSuffix(kind, "[]"), fieldKinds) || hasSpace != isClosed || strings.ContainsAny(name+space, ",;|\t") {
		return Field{Name: heading}
	}
	return Field{name, kind, space}
}
