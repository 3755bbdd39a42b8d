package abox

import (
	"context"
	"fmt"
	"slices"

	"fdlmin/internal/axiom"
	"fdlmin/internal/base/limits"
	"fdlmin/internal/base/parallel"
	"fdlmin/internal/model"
	"fdlmin/owl/internal/rdf"
)

// A loader builds an ABox.
type loader struct {
	*Collector
	*ABox
	Options
	terms *rdf.Terms

	verbs       rdf.Map[verb]
	types       rdf.Map[trait]
	hasReifiers bool

	symbols []rdf.Term // the concepts, roles and data properties with assertions
	sameAs  []row
	blanks  *rdf.Labels
	twins   map[twinKey]rdf.Term
}

// A row is an assertion with the literal that gives its degree, or 0.
type row struct {
	rdf.Triple
	degree rdf.Term
}

// Load builds the ABox. It uses up the collector.
func (c *Collector) Load(ctx context.Context, o Options) (*ABox, error) {
	if c.run.node != 0 {
		c.endRun()
	}
	if len(c.chunks)*chunkSize > limits.Statements {
		return nil, fmt.Errorf("more than %d statements, which is the limit; split the input", limits.Statements)
	}
	o.Threads = parallel.Threads(o.Threads)
	a := &ABox{Model: &model.Model{Vocabulary: &model.Vocabulary{TBox: axiom.NewTBox()}}, terms: c.terms, prefixes: c.Prefixes()}
	a.foreign, a.ignoresData = o.Foreign, o.Data == IgnoreData
	l := &loader{Collector: c, ABox: a, Options: o, terms: c.terms, twins: map[twinKey]rdf.Term{}}
	a.Model.OpenWorld = l.openWorld
	l.setPrefixes()
	for _, step := range []func() error{
		func() error { l.markAll(); l.markForeign(); return l.findDegrees() },
		func() error { l.separate(); l.nameIndividuals(); return l.leaveOut() },
		func() error { l.buildGraph(); l.readTheory(); return l.buildLabels() },
		c.terms.Err,
	} {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		if err := step(); err != nil {
			return nil, err
		}
	}
	*c = Collector{} // the model keeps the loader, for its open world
	return a, nil
}

func (l *loader) notice(format string, args ...any) {
	if notice := fmt.Sprintf(format, args...); !slices.Contains(l.Notices, notice) {
		l.Notices = append(l.Notices, notice)
	}
}
