// Package load turns triples into an interpretation. It is the one place where assertions and their
// degrees are recognized, whatever the syntax.
//
// A [Collector] takes the triples. Its Load then tells assertions from the rest (classify.go,
// separate.go), finds their degrees (statements.go, degrees.go), has the rest read as axioms
// (axioms.go), builds the model (names.go, place.go, build.go, facts.go), and says where the
// statements went that did not count (account.go).
package load

import (
	"context"
	"fmt"
	"iter"
	"slices"

	"fdlmin/internal/axiom"
	"fdlmin/internal/base/limits"
	"fdlmin/internal/base/parallel"
	"fdlmin/internal/model"
	"fdlmin/owl/internal/abox"
	"fdlmin/owl/internal/rdf"
	"fdlmin/owl/internal/tbox"
)

// NoDegrees, as Options.DegreeProperty, reads every assertion as crisp.
const NoDegrees = "none"

// Options are those of owl.ReadOptions that bear on the interpretation.
type Options struct {
	Only, Ignore   []string
	Data           abox.Data
	DegreeProperty string
	Round          *int
	// Verbatim keeps owl:sameAs as an assertion, for a conversion.
	Verbatim bool
	// OnlyList puts what these options leave out in the model all the same, and only lists it in LeftOut.
	// Inference needs everything first.
	OnlyList bool
	// Lenient passes over the names in these options that the input does not have.
	Lenient bool
	Threads int
	// Forms is not nil if some files are in fuzzyDL.
	Forms *Forms
}

// Forms is what files in fuzzyDL say beside the assertions that they gave to the collector.
type Forms struct {
	// TBox has IRIs for names, since how a name is shown depends on all files.
	TBox *axiom.TBox
	// Expressions gives the node of each complex concept, by the literal that spells it.
	Expressions map[rdf.Term]axiom.ID
	// Features are the IRIs of the data properties.
	Features map[string]bool
	// Related yields the role assertions as they were stated, each with its degree. Relations is their number.
	Related   iter.Seq2[rdf.Triple, rdf.Term]
	Relations int
	// Appearance lists the individuals in the order of their first use.
	Appearance []rdf.Term
}

// A loader builds an ABox.
type loader struct {
	*Collector
	*abox.ABox
	Options

	traits      rdf.Map[trait]
	verbs       rdf.Map[verb]
	types       rdf.Map[trait]
	hasReifiers bool
	holdsDegree rdf.Map[bool] // by property

	symbols []rdf.Term // the concepts, roles and data properties with assertions
	sameAs  []row
	blanks  *rdf.Labels
	twins   map[twinKey]rdf.Term
	// facts has each element's concept and data assertions: edges whose role is the predicate,
	// and whose target is the object.
	facts    factGraph
	axioms   *tbox.Reader
	formNode []axiom.ID // in the model's TBox, of each node of Forms.TBox
}

// A row is an assertion with the literal that gives its degree, or 0.
type row struct {
	rdf.Triple
	degree rdf.Term
}

// Load builds the ABox. It uses up the collector.
func (c *Collector) Load(ctx context.Context, o Options) (*abox.ABox, error) {
	c.endRun()
	if len(c.chunks)*chunkSize > limits.Statements {
		return nil, fmt.Errorf("more than %d statements, which is the limit; split the input", limits.Statements)
	}
	o.Threads = parallel.Threads(o.Threads)
	a := &abox.ABox{Model: &model.Model{Vocabulary: &model.Vocabulary{}}, Terms: c.terms, Prefixes: c.Prefixes()}
	a.IgnoresData = o.Data == abox.IgnoreData && !o.OnlyList
	l := &loader{Collector: c, ABox: a, Options: o, twins: map[twinKey]rdf.Term{}}
	l.setPrefixes()
	for _, step := range []func() error{
		func() error { l.readAlignments(); l.markAll(); return l.findDegrees() },
		func() error { l.separate(); l.nameIndividuals(); l.readAxioms(); return l.leaveOut() },
		func() error { l.buildGraph(); l.placeStatements(); l.buildFacts(); return l.finishTheory() },
		func() error { l.account(); return c.terms.Err() },
	} {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		if err := step(); err != nil {
			return nil, err
		}
	}
	*c = Collector{}
	return a, nil
}

func (l *loader) notice(format string, args ...any) {
	if notice := fmt.Sprintf(format, args...); !slices.Contains(l.Notices, notice) {
		l.Notices = append(l.Notices, notice)
	}
}
