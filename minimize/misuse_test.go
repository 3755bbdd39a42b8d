package minimize_test

import (
	"errors"
	"math"
	"strings"
	"sync"
	"testing"

	"fdlmin/interp"
	"fdlmin/minimize"
	"fdlmin/owl"
)

func TestMistakesGetAMessage(t *testing.T) {
	ctx := t.Context()
	minimized := must(minimize.Minimize(ctx, club(), minimize.Options{})).Interpretation
	with := func(in *interp.Interpretation, o minimize.Options) error {
		_, err := minimize.Minimize(ctx, in, o)
		return err
	}
	second := func(_ any, err error) error { return err }
	for _, c := range []struct {
		err  error
		want string
	}{
		{with(club(), minimize.Options{Inverse: 7}), "7 is no position of a Switch"},
		{with(club(), minimize.Options{Depth: new(-1)}), "the depth -1 is negative"},
		{with(club(), minimize.Options{Tolerance: 1.5}), "the tolerance 1.5 is no degree"},
		{with(club(), minimize.Options{Tolerance: math.NaN()}), "the tolerance NaN is no degree"},
		{with(minimized, minimize.Options{Keep: []string{"cem"}}), "cem has been dropped for ann"},
		{with(nil, minimize.Options{}), "the interpretation is nil"},
		{second(minimize.Compare(ctx, nil, "ann", "bob", minimize.Options{})), "the interpretation is nil"},
		{second(minimize.Verify(ctx, club(), nil, minimize.VerifyOptions{})), "the interpretation is nil"},
		{second(new(minimize.Result).StandIn("ann")), "the Result is empty"},
		{second(new(minimize.Partition).StandIn("ann")), "no individual is named ann"},
		{second((*minimize.Partition)(nil).Similar(ctx, "ann", 1)), "no individual is named ann"},
	} {
		if c.err == nil || !strings.Contains(c.err.Error(), c.want) {
			t.Errorf("got %v, want %q", c.err, c.want)
		}
	}
	if _, ok := errors.AsType[*interp.UnknownNameError](with(club(), minimize.Options{Keep: []string{"anne"}})); !ok {
		t.Error("an unknown name to keep is no UnknownNameError")
	}
	if advice := must(new(minimize.Partition).Advise(ctx, minimize.AdviceOptions{})); advice.Kept != 0 || len(advice.Useful) > 0 {
		t.Errorf("the zero Partition advises %+v", advice)
	}
}

// A reasoner would take owl:sameAs for an assertion, and a reduction has not shown that.
func TestMinimizingAReductionClaimsNoEquality(t *testing.T) {
	const text = "@prefix : <e:> . :a a :A . :b a :A . :p a :P ; :r :x . :q a :Q ; :r :y ."
	doc := must(owl.Read(t.Context(), owl.ReadOptions{}, owl.Source{Name: "kb.ttl", Reader: strings.NewReader(text)}))
	reduced := must(minimize.Reduce(t.Context(), doc.Interpretation(), minimize.ReduceOptions{}))
	result := must(minimize.Minimize(t.Context(), reduced.Interpretation, minimize.Options{}))
	var out strings.Builder
	must(doc.Write(t.Context(), &out, result.Interpretation, owl.WriteOptions{}))
	if strings.Contains(out.String(), ":b") || strings.Contains(out.String(), "sameAs") || must(result.StandIn("b")) != "e:a" {
		t.Errorf("got\n%s", out.String())
	}
}

func TestAPartitionIsSharedByGoroutines(t *testing.T) {
	p := must(minimize.NewPartition(t.Context(), club(), minimize.Options{Tolerance: 0.05}))
	var group sync.WaitGroup
	for range 4 {
		group.Go(func() {
			nearest, difference := must(p.Similar(t.Context(), "bob", 1)), must(p.Compare(t.Context(), "ann", "bob"))
			if nearest[0].Name != "ann" || difference.Values != [2]float64{0.8, 0.6} || len(must(p.Class("cem"))) != 2 {
				t.Errorf("got %v and %+v", nearest, difference)
			}
		})
	}
	group.Wait()
}
