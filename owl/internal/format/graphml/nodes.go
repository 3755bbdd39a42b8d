package graphml

import (
	"fmt"
	"slices"
	"strings"

	"fdlmin/owl/internal/rdf"
	"fdlmin/owl/internal/tabular"
)

// readNodes asserts the attributes that count, and declares the nodes of which nothing is asserted.
func (r *reader) readNodes() error {
	var all, counted []string
	var ignored []*column
	for _, c := range r.nodes.columns {
		all = append(all, c.name)
		switch {
		case !c.isUsed():
		case r.Settings.Counts(c.name, !tabular.IsPresentation(c.name)):
			counted = append(counted, c.name)
			if err := r.readAttribute(c); err != nil {
				return err
			}
		default:
			ignored = append(ignored, c)
		}
	}
	if name := r.Settings.UnknownAttribute(all); name != "" {
		return r.fault(0, "the nodes have no attribute %q; choose among %.300q, or none", name, all)
	}
	if ignored != nil && r.Settings.Attributes == nil {
		first := ignored[0].name
		r.notice(0, "attributes that say how to draw a node were ignored: "+describe(ignored),
			tabular.Answer{Settings: "attributes=" + strings.Join(append(counted, first), "+"),
				When: fmt.Sprintf("to let %q count", first)})
	}
	for _, n := range r.nodes.list {
		r.in.Line = n.line
		individual, err := r.individual(n.source)
		if err != nil {
			return err
		}
		if !r.asserted.Get(individual) {
			r.grader.Add(tabular.Row{Triple: rdf.Triple{S: individual, P: rdf.Type, O: rdf.NamedIndividual}})
		}
	}
	return nil
}

func (r *reader) readAttribute(c *column) error {
	property, err := r.term([]byte(c.name), tabular.Role)
	if err != nil {
		return err
	}
	// Neo4j lists a node's classes as :Person:Actor, and TinkerPop gives its one class.
	isList := c.name == "labels" && r.all(c, func(text string) bool { return text[0] == ':' })
	if isList || c.name == "labelV" {
		property = rdf.Type
	}
	var literal []byte
	return c.each(len(r.nodes.list), func(node int, t text) error {
		r.in.Line = r.nodes.list[node].line
		individual, err := r.individual(r.nodes.list[node].source)
		if err != nil {
			return err
		}
		cells := []string{r.texts.Text(t)}
		switch {
		case isList:
			cells = slices.DeleteFunc(strings.Split(cells[0], ":"), func(cell string) bool { return cell == "" })
		case property != rdf.Type:
			literal = tabular.AppendValue(literal[:0], []byte(cells[0]), c.datatype)
			cells[0] = string(literal)
		}
		for _, cell := range cells {
			object, err := r.term([]byte(cell), tabular.Object)
			if err != nil {
				return err
			}
			*r.asserted.At(individual) = true
			r.grader.Add(tabular.Row{Triple: rdf.Triple{S: individual, P: property, O: object}})
		}
		return nil
	})
}
