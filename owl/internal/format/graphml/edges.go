package graphml

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"fdlmin/internal/base/phrase"
	"fdlmin/owl/internal/rdf"
	"fdlmin/owl/internal/tabular"
)

// edgeKeys are the names of the attributes that programs add to tell edges apart.
const edgeKeys = "id edgeid key name sharedname suid selected"

// findAttribute returns the attribute of edges that holds the role or the degree, or nil.
func (r *reader) findAttribute(p tabular.Part, candidates []*column) (*column, error) {
	s := r.Settings
	if name := s.Names[p]; name != "" {
		if i := slices.IndexFunc(r.edges.columns, func(c *column) bool { return strings.EqualFold(c.name, name) }); i >= 0 {
			return r.edges.columns[i], nil
		}
		if c := r.edges.byKey[name]; c != nil {
			return c, nil
		}
	}
	switch {
	case s.Columns[p] == tabular.None:
		return nil, nil
	case s.Gives(p) && !s.Shared:
		return nil, r.fault(0, "the %s must be an attribute of the edges, by name; they have %s", p, cmp.Or(describe(candidates), "none"))
	}
	headings := tabular.NewHeadings()
	var surest []*column
	var best tabular.Meaning
	for _, c := range candidates {
		m, ok := headings.Of(c.name)
		if c.name == "labelE" { // TinkerPop
			m, ok = tabular.Meaning{Part: tabular.Role}, true
		}
		switch {
		case !ok || m.Part != p || p == tabular.Role && r.all(c, isNoRole) || p == tabular.Degree && m.Tier > 1 && !r.all(c, isNumber):
		case surest == nil || m.Compare(best) < 0:
			surest, best = []*column{c}, m
		case m.Compare(best) == 0:
			surest = append(surest, c)
		}
	}
	if surest == nil && p == tabular.Degree {
		surest = r.degreesByValue(candidates)
	}
	if len(surest) > 1 {
		q := &tabular.Question{Fault: r.fault(0, "the %s could be in any of the attributes %s", p, describe(surest)),
			Last: "remove all but one"}
		for _, c := range surest[:min(len(surest), 3)] {
			q.Answers = append(q.Answers, tabular.Answer{Settings: p.String() + "=" + c.name, When: fmt.Sprintf("for %q", c.name)})
		}
		return nil, q
	}
	return cmp.Or(surest...), nil
}

// degreesByValue finds degrees under an unknown name, so that a graded file is not read as crisp.
func (r *reader) degreesByValue(candidates []*column) []*column {
	found := slices.DeleteFunc(slices.Clone(candidates), func(c *column) bool {
		if r.Settings.Scale.Given() {
			return !r.holdsWeights(c)
		}
		return !r.holdsWeights(c) || !r.all(c, isDegree) || r.all(c, func(text string) bool { return len(text) == 1 })
	})
	if len(found) == 1 {
		r.notice(0, fmt.Sprintf("the attribute %s was read as the degree", describe(found)),
			tabular.Answer{Settings: "degree=none", When: "if it is not one"})
	}
	return found
}

func (r *reader) holdsWeights(c *column) bool {
	return !tabular.IsAmong(tabular.Fold(c.name), edgeKeys) && r.all(c, isNumber)
}

// all reports whether something holds of every value of an attribute.
func (r *reader) all(c *column, holds func(string) bool) bool {
	return (c.fallback == 0 || holds(r.texts.Text(c.fallback))) &&
		!slices.ContainsFunc(c.values, func(v value) bool { return !holds(r.texts.Text(v.text)) })
}

func numberKind(text string) tabular.NumberKind {
	var buffer [32]byte
	_, kind := tabular.AppendDegree(buffer[:0], []byte(text), false)
	return kind
}

func isNumber(text string) bool { return numberKind(text) != tabular.NotNumber }
func isDegree(text string) bool { return numberKind(text) == tabular.InRange }

// isNoRole recognizes Gephi's type of an edge, and a weight that is drawn as its label.
func isNoRole(text string) bool {
	return strings.EqualFold(text, "directed") || strings.EqualFold(text, "undirected") || isNumber(text) && strings.ContainsAny(text, ".,")
}

func describe(columns []*column) string {
	var names []string
	for _, c := range columns {
		names = append(names, fmt.Sprintf("%.40q", c.name))
	}
	return fmt.Sprintf("%.300s", strings.Join(names, ", "))
}

// findAttributes chooses the role and the degree, and tells of the other attributes of edges.
func (r *reader) findAttributes() (role, degree *column, err error) {
	rest := slices.DeleteFunc(slices.Clone(r.edges.columns), func(c *column) bool { return !c.isUsed() })
	role, err = r.findAttribute(tabular.Role, rest)
	if err != nil {
		return nil, nil, err
	}
	rest = slices.DeleteFunc(rest, func(c *column) bool { return c == role })
	degree, err = r.findAttribute(tabular.Degree, rest)
	if err != nil {
		return nil, nil, err
	}
	rest = slices.DeleteFunc(rest, func(c *column) bool { return c == degree })
	var answers []tabular.Answer
	for _, c := range rest {
		if degree == nil && !r.Settings.Gives(tabular.Degree) && len(answers) < 2 && r.holdsWeights(c) {
			answers = append(answers,
				tabular.Answer{Settings: "degree=" + c.name, When: fmt.Sprintf("if the numbers in %q are weights", c.name)})
		}
	}
	if len(rest) > 0 {
		r.notice(0, "of the edges' attributes, only a role and a degree count, so "+describe(rest)+" did not", answers...)
	}
	return role, degree, nil
}

// byEdge returns each edge's value of an attribute, or 0.
func (r *reader) byEdge(c *column) ([]text, error) {
	values := make([]text, len(r.edges.list))
	if c == nil {
		return values, nil
	}
	return values, c.each(len(values), func(edge int, t text) error {
		if values[edge] != 0 {
			return r.fault(r.edges.list[edge].line, "the edge has two values of %.60q; remove one", c.name)
		}
		values[edge] = t
		return nil
	})
}

func (r *reader) readEdges() error {
	s := r.Settings
	role, degree, err := r.findAttributes()
	if err != nil {
		return err
	}
	roles, rolesErr := r.byEdge(role)
	degrees, degreesErr := r.byEdge(degree)
	unnamed, unnamedErr := r.term([]byte(cmp.Or(s.As, tabular.DefaultRole)), tabular.Role)
	if err := cmp.Or(rolesErr, degreesErr, unnamedErr); err != nil {
		return err
	}
	r.roleless = role == nil && s.As == "" && len(roles) > 0
	var roleTerms rdf.Map[rdf.Term]
	unweighted, firstUnweighted := 0, 0
	for i, e := range r.edges.list {
		r.in.Line = e.line
		row := tabular.Row{Triple: rdf.Triple{P: unnamed}, BothWays: s.Undirected.Or(e.undirected)}
		var errs [tabular.Parts]error
		row.S, errs[tabular.Subject] = r.individual(e.source)
		row.O, errs[tabular.Object] = r.individual(e.target)
		if roles[i] != 0 {
			row.P, errs[tabular.Role] = r.cached(&roleTerms, roles[i], tabular.Role)
		}
		switch {
		case degrees[i] != 0:
			errs[tabular.Degree] = r.grade(&row, []byte(r.texts.Text(degrees[i])), s.Scale.Given())
		case degree != nil && s.Default != nil:
			errs[tabular.Degree] = r.grade(&row, s.Default, false)
		case degree != nil: // networkx and Gephi take a missing weight for 1
			errs[tabular.Degree] = r.grade(&row, []byte("1"), s.Scale.Given())
			unweighted, firstUnweighted = unweighted+1, cmp.Or(firstUnweighted, e.line)
		}
		if err := cmp.Or(errs[:]...); err != nil {
			return err
		}
		*r.asserted.At(row.S) = true
		*r.asserted.At(row.O) = r.asserted.Get(row.O) || row.P != rdf.Type
		r.grader.Add(row)
	}
	if unweighted > 0 {
		r.notice(firstUnweighted, fmt.Sprintf("%s without %q got the weight 1", phrase.Count(unweighted, "edge"), degree.name),
			tabular.Answer{Settings: "default=0", When: "to leave such edges out"})
	}
	return nil
}

func (r *reader) grade(row *tabular.Row, cell []byte, scaled bool) error {
	var kind tabular.CellKind
	r.scratch, kind = tabular.AppendNumber(r.scratch[:0], cell, false, scaled)
	if kind == tabular.BadCell {
		return &tabular.Question{
			Fault: r.fault(r.in.Line, "the degree %.60q %s", cell, r.scratch), First: "write one such as 0.7",
			Answers: []tabular.Answer{{Settings: "degree=none", When: "to read every edge as crisp"}},
		}
	}
	row.Number, row.IsWeight = tabular.Intern(r.in.Terms, r.scratch, kind), kind == tabular.WeightCell
	return nil
}
