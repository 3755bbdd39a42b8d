package edgelist

import (
	"bytes"
	"fmt"
	"slices"
	"strings"

	"fdlmin/owl/internal/tabular"
)

// A nodeLayout says how to read a row that describes one individual. KGX, Neo4j and Gephi write such
// rows in a file beside that of the edges, and Neo4j's APOC in the same file.
type nodeLayout struct {
	id         int
	space      string // Neo4j's ID space, or ""
	concepts   []int  // columns of concepts, several to a cell
	separators string // between the concepts of a cell
	attributes []attribute
	isKGX      bool
}

// An attribute is a column of data values.
type attribute struct {
	column   int
	name     []byte
	datatype string // as declared; may be empty
}

// nodeHeader returns the layout that a header of nodes implies, without its attributes, or nil.
func (g *guesser) nodeHeader(header row) *nodeLayout {
	find := func(headings ...string) int {
		return slices.IndexFunc(header.cells, func(cell string) bool { return slices.Contains(headings, cell) })
	}
	n := &nodeLayout{id: none, separators: ";"}
	for column, heading := range header.cells {
		switch f := parseField(heading); f.Kind {
		case "id":
			n.id, n.space = column, f.Space
		case "label":
			n.concepts = append(n.concepts, column)
		}
	}
	hasEnds := indexOfHeading(header, "subject") >= 0 && indexOfHeading(header, "object") >= 0
	if named, _ := g.survey(header); named[subject] && named[object] && header.at(0) != "id" && header.at(0) != "Id" ||
		indexOfHeading(header, "source") >= 0 && indexOfHeading(header, "target") >= 0 {
		hasEnds = true
	}
	switch {
	case !g.Shared && (g.Gives(subject) || g.Gives(object)):
		return nil
	case find("_id") >= 0 && find("_labels") >= 0: // APOC
		return &nodeLayout{id: find("_id"), concepts: []int{find("_labels")}, separators: ":;"}
	case hasEnds && (n.id == none || slices.ContainsFunc(header.cells, func(h string) bool { return parseField(h).Kind == "start_id" })):
		return nil
	case n.id != none: // Neo4j
		return n
	case find("~id") >= 0: // Gremlin
		return &nodeLayout{id: find("~id"), concepts: []int{find("~label")}, separators: ";"}
	case find("id") >= 0 && find("category") >= 0:
		return &nodeLayout{id: find("id"), concepts: []int{find("category")}, separators: "|", isKGX: true}
	case strings.EqualFold(header.at(0), "id") && strings.EqualFold(header.at(1), "label"): // Gephi
		return &nodeLayout{id: 0}
	}
	return nil
}

// findNodes recognizes a table of nodes, and chooses the attributes that count.
func (g *guesser) findNodes() error {
	l, n := &g.found, g.nodeHeader(g.titles)
	if n == nil {
		return nil
	}
	l.nodes = n
	// In APOC's file the columns of nodes come first, and those of edges from _start on.
	end := slices.Index(g.titles.cells, "_start")
	if end > n.id {
		g.assume(subject, end)
		g.assume(object, indexOfHeading(g.titles, "_end"))
		g.assume(role, slices.Index(g.titles.cells, "_type"))
	} else {
		end, l.columns = len(g.titles.cells), [parts]int{none, none, none, none}
	}
	// Beside KGX's categories stand names, synonyms and sources, which say how a node is documented.
	isKGX := n.isKGX && strings.Contains(g.body[0].at(n.concepts[0]), ":")
	var all, counted, ignored []string
	for column, heading := range g.titles.cells[:end] {
		f := parseField(heading)
		if column == l.columns[role] {
			continue
		}
		g.taken = append(g.taken, column)
		if column == n.id || slices.Contains(n.concepts, column) || f.Name == "" || f.Kind == "ignore" {
			continue
		}
		all = append(all, f.Name)
		switch {
		case g.Counts(f.Name, !isKGX && !tabular.IsPresentation(f.Name)):
			counted = append(counted, f.Name)
			n.attributes = append(n.attributes, attribute{column, []byte(f.Name), f.Kind})
		case len(valuesOf(g.body, column)) > 0:
			ignored = append(ignored, f.Name)
		}
	}
	if name := g.UnknownAttribute(all); name != "" {
		return g.from.fault(g.firstLine(), "the nodes have no attribute %q; choose among %.300s", name, quoteAll(all))
	}
	if ignored != nil && g.Attributes == nil {
		last := ignored[len(ignored)-1]
		g.notice(g.firstLine(), fmt.Sprintf("read as a table of nodes, ignoring %.300s", quoteAll(ignored)),
			tabular.Answer{Settings: "attributes=" + strings.Join(append(counted, last), "+"), When: fmt.Sprintf("to let %q count", last)})
	}
	return nil
}

// addNode adds the concepts and data values of a node.
func (r *rowReader) addNode(cells [][]byte) error {
	n := r.layout.nodes
	name := at(cells, n.id)
	if len(name) == 0 {
		return r.ask(fmt.Sprintf("the node's identifier (column %d) is empty", n.id+1), "fill it in, or delete the row")
	}
	if n.space != "" {
		name = r.inSpace(subject, n.space, name)
	}
	facts := 0
	add := func(property, value []byte) error {
		facts++
		return r.add(&[parts][]byte{name, property, value}, true, 0)
	}
	for _, column := range n.concepts {
		isSeparator := func(c rune) bool { return strings.ContainsRune(n.separators, c) }
		for concept := range bytes.FieldsFuncSeq(at(cells, column), isSeparator) {
			if err := add(typeCell, bytes.TrimSpace(concept)); err != nil {
				return err
			}
		}
	}
	for _, a := range n.attributes {
		value := at(cells, a.column)
		if len(value) == 0 {
			continue
		}
		if !tabular.MeansType(a.name) {
			r.scratch[object] = tabular.AppendValue(r.scratch[object][:0], value, a.datatype)
			value = r.scratch[object]
		}
		if err := add(a.name, value); err != nil {
			return err
		}
	}
	if facts == 0 {
		return r.declare(name)
	}
	return nil
}
