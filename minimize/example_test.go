package minimize_test

import (
	"context"
	"fmt"
	"log"

	"fdlmin/interp"
	"fdlmin/minimize"
)

// club has three members. Ann likes two wines, Cem one as much, and Bob one less.
func club() *interp.Interpretation {
	var b interp.Builder
	b.Concept("rioja", "Wine", 1)
	b.Concept("barolo", "Wine", 1)
	b.Role("ann", "likes", "rioja", 0.8)
	b.Role("ann", "likes", "barolo", 0.5)
	b.Role("bob", "likes", "rioja", 0.6)
	b.Role("cem", "likes", "barolo", 0.8)
	in, err := b.Build()
	if err != nil {
		log.Fatal(err)
	}
	return in
}

func ExampleMinimize() {
	result, err := minimize.Minimize(context.Background(), club(), minimize.Options{})
	if err != nil {
		log.Fatal(err)
	}
	for a := range result.Interpretation.Assertions() {
		if a.Kind == interp.RoleAssertion {
			fmt.Println(a.Subject, a.Predicate, a.Object, a.Degree)
		}
	}
	fmt.Println(result.StandIn("cem"))
	// Output:
	// ann likes barolo 0.8
	// bob likes barolo 0.6
	// ann <nil>
}

func ExampleClasses() {
	for _, counting := range []minimize.Switch{minimize.Off, minimize.On} {
		classes, err := minimize.Classes(context.Background(), club(), minimize.Options{Counting: counting})
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println(classes)
	}
	// Output:
	// [[ann cem] [barolo rioja] [bob]]
	// [[barolo rioja] [ann] [bob] [cem]]
}

func ExampleCompare() {
	d, err := minimize.Compare(context.Background(), club(), "ann", "bob", minimize.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(d.Concept, d.Values)
	fmt.Println(d.Reason)
	// Output:
	// likes some Thing [0.8 0.6]
	// ann likes something to 0.8; bob at most to 0.6.
}

func ExampleVerify() {
	ctx, in := context.Background(), club()
	result, err := minimize.Minimize(ctx, in, minimize.Options{})
	if err != nil {
		log.Fatal(err)
	}
	// The result was made without counting, and is checked with it.
	fault, err := minimize.Verify(ctx, in, result.Interpretation, minimize.VerifyOptions{Options: minimize.Options{Counting: minimize.On}})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(fault.Name, fault.Concept, fault.Values)
	// Output: ann likes min 2 Thing [0.5 0]
}
