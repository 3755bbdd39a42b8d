// Package graphml reads GraphML, as networkx, igraph, Gephi, yEd, Neo4j and TinkerPop write it.
//
// A node is an individual, and its attributes are concepts and data values. An edge is a role
// assertion, whose role and degree are two of its attributes. Which two is decided once the whole
// graph is parsed, since programs declare attributes that they never use, and use some undeclared.
package graphml

import (
	"fmt"

	"fdlmin/owl/internal/rdf"
	"fdlmin/owl/internal/tabular"
	"fdlmin/owl/internal/xmlscan"
)

// Read sends the assertions of a graph to in.Sink, which must be a tabular.Sink.
func Read(in *rdf.Input, reading *tabular.Reading) error {
	settings, err := reading.Settings(in.Name)
	if err != nil {
		return err
	}
	p := &parser{Scanner: xmlscan.New(in), in: in, texts: rdf.NewTerms()}
	if err := p.document(); err != nil {
		return err
	}
	if err := p.texts.Err(); err != nil {
		return err
	}
	names := reading.CURIEs.Names(in, nil)
	r := &reader{graph: &p.graph, texts: p.texts, names: names, in: in, Adviser: tabular.Adviser{Settings: settings}}
	r.Try = func(s *tabular.Settings) error {
		trial := &reader{graph: &p.graph, texts: p.texts, names: names.Fork(), in: tabular.Trial(in)}
		trial.Settings = s
		return trial.read()
	}
	if err := r.read(); err != nil {
		return r.Explain(err)
	}
	if r.roleless {
		reading.NoteDefaultRole(in.Name)
	}
	reading.CURIEs.Finish(in, names)
	return nil
}

// A reader gives a parsed graph its meaning under some settings.
type reader struct {
	*graph
	tabular.Adviser
	texts *rdf.Terms
	names *tabular.Names
	in    *rdf.Input

	grader      *tabular.Grader
	individuals rdf.Map[rdf.Term] // by the text of an id
	asserted    rdf.Map[bool]     // by individual: some assertion has it
	roleless    bool              // every edge has tabular.DefaultRole
	scratch     []byte
}

func (r *reader) read() error {
	s := r.Settings
	if !s.Shared && (s.Gives(tabular.Subject) || s.Gives(tabular.Object)) {
		return r.fault(0, "the ends of an edge in GraphML are its source and target; leave out subject, object and concept")
	}
	if r.graphs > 1 {
		r.notice(0, fmt.Sprintf("the file has %d graphs, which were read as their union", r.graphs))
	}
	if r.nested > 0 {
		r.notice(r.nested, "nested graphs were read as one, so being in a group is no assertion")
	}
	r.grader = tabular.NewGrader(r.in, s.Scale, s.Round)
	if err := r.readEdges(); err != nil {
		return err
	}
	if err := r.readNodes(); err != nil {
		return err
	}
	return r.grader.Finish("degree=none")
}

// term returns what a cell stands for, as in an edge list. So a name is one individual in both.
func (r *reader) term(cell []byte, p tabular.Part) (rdf.Term, error) {
	var kind tabular.CellKind
	r.scratch, kind = r.names.AppendTerm(r.scratch[:0], cell, p)
	if kind == tabular.BadCell {
		return 0, r.fault(r.in.Line, "the %s %.60q %s", p, cell, r.scratch)
	}
	return tabular.Intern(r.in.Terms, r.scratch, kind), nil
}

// cached is term for a text that recurs.
func (r *reader) cached(cache *rdf.Map[rdf.Term], t text, p tabular.Part) (_ rdf.Term, err error) {
	term := cache.At(t)
	if *term == 0 {
		*term, err = r.term([]byte(r.texts.Text(t)), p)
	}
	return *term, err
}

func (r *reader) individual(id text) (rdf.Term, error) {
	return r.cached(&r.individuals, id, tabular.Subject)
}

func (r *reader) fault(line int, format string, args ...any) *rdf.Error {
	return &rdf.Error{File: r.in.Name, Line: line, Message: fmt.Sprintf(format, args...)}
}

func (r *reader) notice(line int, message string, answers ...tabular.Answer) {
	r.in.Line = line
	r.in.Say(message + r.Advice(answers...))
}

func (c *column) isUsed() bool { return c.fallback != 0 || len(c.values) > 0 }

// each calls use with every value of the column and the index of its item, and with the default
// for the items that have none.
func (c *column) each(items int, use func(item int, t text) error) error {
	var given []bool
	if c.fallback != 0 {
		given = make([]bool, items)
	}
	for _, v := range c.values {
		if given != nil {
			given[v.item] = true
		}
		if err := use(int(v.item), v.text); err != nil {
			return err
		}
	}
	for item, has := range given {
		if has {
			continue
		}
		if err := use(item, c.fallback); err != nil {
			return err
		}
	}
	return nil
}
