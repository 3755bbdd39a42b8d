package minimize_test

import (
	"context"
	"fmt"
	"log"
	"strings"

	"fdlmin/interp"
	"fdlmin/minimize"
	"fdlmin/owl"
)

// clubPartition has the exact classes of the club.
func clubPartition() *minimize.Partition {
	p, err := minimize.NewPartition(context.Background(), club(), minimize.Options{})
	if err != nil {
		log.Fatal(err)
	}
	return p
}

func ExamplePartition() {
	ctx := context.Background()
	p, err := minimize.NewPartition(ctx, club(), minimize.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(p.Len(), p.Classes())
	fmt.Println(p.Class("rioja"))
	fmt.Println(p.StandIn("cem"))
	d, err := p.Compare(ctx, "cem", "bob")
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(d.Reason)
	// Output:
	// 3 [[ann cem] [barolo rioja] [bob]]
	// [barolo rioja] <nil>
	// ann <nil>
	// cem likes something to 0.8; bob at most to 0.6.
}

func ExampleMinimize_tolerance() {
	result, err := minimize.Minimize(context.Background(), club(), minimize.Options{Depth: new(1), Tolerance: 0.2})
	if err != nil {
		log.Fatal(err)
	}
	for a := range result.Interpretation.Assertions() {
		if a.Kind == interp.RoleAssertion {
			fmt.Println(a.Subject, a.Predicate, a.Object, a.Degree)
		}
	}
	// Output:
	// ann likes barolo 1
	// bob likes barolo 0.6
}

func ExamplePartition_Distance() {
	d, witness, err := clubPartition().Distance(context.Background(), "ann", "bob")
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(d.Lower, d.Exact())
	fmt.Println(witness.Concept, witness.Values)
	// Output:
	// 0.2 true
	// likes some Thing [0.8 0.6]
}

func ExamplePartition_Within() {
	p := clubPartition()
	fmt.Println(p.Within(context.Background(), "ann", "bob", 0.1))
	fmt.Println(p.Within(context.Background(), "ann", "bob", 0.2))
	// Output:
	// false <nil>
	// true <nil>
}

func ExamplePartition_Similar() {
	neighbours, err := clubPartition().Similar(context.Background(), "ann", 3)
	if err != nil {
		log.Fatal(err)
	}
	for _, n := range neighbours {
		fmt.Println(n.Name, n.Lower)
	}
	// Output:
	// cem 0
	// bob 0.2
	// barolo 1
}

func ExamplePartition_Contrasts() {
	contrasts, err := clubPartition().Contrasts(context.Background(), "bob", "rioja")
	if err != nil {
		log.Fatal(err)
	}
	for _, c := range contrasts {
		fmt.Println(c.Text, c.Degrees)
	}
	// Output:
	// Wine [0 1]
	// likes rioja or its like [0.6 0]
}

func ExamplePartition_Advise() {
	var b interp.Builder
	for _, name := range []string{"ann", "bob", "cem"} {
		b.Concept(name, "Member", 1)
		b.Data(name, "email", name+"@example.org")
	}
	in, err := b.Build()
	if err != nil {
		log.Fatal(err)
	}
	result, err := minimize.Minimize(context.Background(), in, minimize.Options{})
	if err != nil {
		log.Fatal(err)
	}
	advice, err := result.Partition.Advise(context.Background(), minimize.AdviceOptions{})
	if err != nil {
		log.Fatal(err)
	}
	for _, t := range advice.Useful {
		fmt.Println(t.Kept, "of", advice.Kept, "without", t.Loses)
	}
	// Output:
	// 1 of 3 without all data values
	// 1 of 3 without all that is said with email
}

func ExampleBrokenAxioms() {
	const text = `@prefix : <http://example.org/> . @prefix owl: <http://www.w3.org/2002/07/owl#> .
		:marriedTo a owl:IrreflexiveProperty . :ann :marriedTo :bob . :bob :marriedTo :ann .`
	ctx := context.Background()
	doc, err := owl.Read(ctx, owl.ReadOptions{}, owl.Source{Name: "kb.ttl", Reader: strings.NewReader(text)})
	if err != nil {
		log.Fatal(err)
	}
	result, err := minimize.Minimize(ctx, doc.Interpretation(), minimize.Options{})
	if err != nil {
		log.Fatal(err)
	}
	broken, err := minimize.BrokenAxioms(ctx, doc.Interpretation(), result.Interpretation, minimize.Options{}, "")
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(len(broken), broken[0].Name)
	// Output: 1 http://example.org/ann
}
