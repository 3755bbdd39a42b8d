package abox

import (
	"context"
	"fmt"
	"slices"

	"fdlmin/internal/limits"
	"fdlmin/internal/model"
	"fdlmin/internal/parallel"
	"fdlmin/owl/internal/rdf"
)

// A loader holds what is needed only until the ABox is built.
type loader struct {
	*Collector
	*ABox
	Options
	terms *rdf.Terms

	verbs rdf.Map[verb]
	types rdf.Map[trait]

	readings  []reading
	readingOf rdf.Map[uint32] // 1 + an index into readings
	rank      rdf.Map[uint32] // of a literal that is a degree

	symbols []rdf.Term // the concepts, roles and data properties with assertions
	sameAs  []row
	blanks  *rdf.Labels
	name    rdf.Map[uint32] // 1 + an individual's index in Model.Names
	role    rdf.Map[uint32]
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
	a := &ABox{Model: &model.Model{Vocabulary: &model.Vocabulary{}}, terms: c.terms, prefixes: c.Prefixes()}
	l := &loader{Collector: c, ABox: a, Options: o, terms: c.terms, twins: map[twinKey]rdf.Term{}}
	l.setPrefixes()
	for _, step := range []func() error{
		func() error { l.markAll(); return l.findDegrees() },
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
	return a, nil
}

func (l *loader) notice(format string, args ...any) {
	if notice := fmt.Sprintf(format, args...); !slices.Contains(l.Notices, notice) {
		l.Notices = append(l.Notices, notice)
	}
}
