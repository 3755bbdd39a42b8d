package load

import (
	"strings"

	"fdlmin/internal/base/phrase"
	"fdlmin/owl/internal/rdf"
)

// alignmentNS is the namespace of the OAEI's format. Matchers write it with and without a final '#'.
const alignmentNS = "http://knowledgeweb.semanticweb.org/heterogeneity/alignment"

// alignmentName returns the local name of a term of that format, or "".
func alignmentName(terms *rdf.Terms, t rdf.Term) string {
	if name, ok := strings.CutPrefix(terms.Text(t), alignmentNS); ok && terms.Kind(t) == rdf.IRI {
		return strings.TrimPrefix(name, "#")
	}
	return ""
}

// A cell is a correspondence of an alignment.
type cell struct {
	entity1, entity2, relation rdf.Term
	measured, ambiguous        bool
}

func (c *cell) set(part *rdf.Term, t rdf.Term) {
	c.ambiguous = c.ambiguous || *part != 0 && *part != t
	*part = t
}

// readAlignments makes each Cell a statement about an edge from its first entity to its second. The role
// is the relation's own sign, such as "=", and the measure stays a remark, which is then found to be the degree.
func (l *loader) readAlignments() {
	if l.terms.FindIRI(alignmentNS+"#entity1") == 0 && l.terms.FindIRI(alignmentNS+"entity1") == 0 {
		return
	}
	cells, order := l.findCells()
	read := 0
	for _, node := range order {
		c := cells[node]
		// An entity that is a blank node is an expression, as EDOAL has them.
		if c.ambiguous || l.terms.Kind(c.entity1) != rdf.IRI || l.terms.Kind(c.entity2) != rdf.IRI || c.relation == 0 {
			delete(cells, node)
			continue
		}
		role := c.relation
		if sign := strings.TrimSpace(l.terms.Text(role)); l.terms.Kind(role) != rdf.IRI {
			role = l.terms.IRI(rdf.AppendPlainProperty([]byte(rdf.PlainNS), []byte(sign)))
		}
		edge := rdf.Triple{S: c.entity1, P: role, O: c.entity2}
		l.add(rdf.Triple{S: node, P: rdf.Reifies, O: l.terms.TripleTerm(edge)})
		read++
		if !c.measured {
			l.Assert(edge, 0)
		}
	}
	for t := range l.allRows {
		switch name := alignmentName(l.terms, t.P); {
		case name == "map" && cells[t.O] != nil, cells[t.S] != nil && (name == "entity1" || name == "entity2" || name == "relation"),
			cells[t.S] != nil && t.P == rdf.Type && alignmentName(l.terms, t.O) == "Cell":
			t.P = 0
		}
	}
	if read > 0 {
		l.notice("%s of an alignment read as edges, with the relation for a role; a result has graded edges in their place",
			phrase.Count(read, "cell"))
	}
	if left := len(order) - read; left > 0 {
		l.notice("%s of an alignment passed through, for lack of one relation between two named entities", phrase.Count(left, "cell"))
	}
}

func (l *loader) findCells() (cells map[rdf.Term]*cell, order []rdf.Term) {
	cells = map[rdf.Term]*cell{}
	for t := range l.allRows {
		name := alignmentName(l.terms, t.P)
		if name != "entity1" && name != "entity2" && name != "relation" && name != "measure" {
			continue
		}
		c := cells[t.S]
		if c == nil {
			c = new(cell)
			cells[t.S], order = c, append(order, t.S)
		}
		switch name {
		case "entity1":
			c.set(&c.entity1, t.O)
		case "entity2":
			c.set(&c.entity2, t.O)
		case "relation":
			c.set(&c.relation, t.O)
		default:
			c.measured = true
		}
	}
	return cells, order
}
