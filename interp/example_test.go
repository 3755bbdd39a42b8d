package interp_test

import (
	"context"
	"fmt"
	"log"

	"fdlmin/interp"
)

func tasting() *interp.Interpretation {
	var b interp.Builder
	b.Concept("rioja", "Wine", 0.9)
	b.Role("ann", "likes", "rioja", 0.8)
	b.Role("bob", "likes", "rioja", 0.6)
	in, err := b.Build()
	if err != nil {
		log.Fatal(err)
	}
	return in
}

func ExampleBuilder() {
	var b interp.Builder
	b.Concept("rioja", "Wine", 0.9)
	b.Role("ann", "likes", "rioja", 0.8)
	b.Data("ann", "age", 42)
	b.Same("ann", "anna")
	b.Individual("bob")
	in, err := b.Build()
	if err != nil {
		log.Fatal(err)
	}
	for a := range in.Assertions() {
		fmt.Printf("%s %s %q %v\n", a.Subject, a.Predicate, a.Object, a.Degree)
	}
	fmt.Println(in.Len(), "elements")
	fmt.Println(in.Element("anna"))
	// Output:
	// ann age "42" 1
	// ann likes "rioja" 0.8
	// rioja Wine "" 0.9
	// 3 elements
	// ann <nil>
}

func ExampleInterpretation_Parse() {
	_, err := tasting().Parse("likes some Vine")
	fmt.Println(err)
	// Output: concept, column 12: no concept is named Vine; did you mean Wine?
}

func ExampleConcept_Eval() {
	c, err := tasting().Parse("likes some Wine")
	if err != nil {
		log.Fatal(err)
	}
	for _, logic := range []interp.Logic{interp.Godel, interp.Lukasiewicz, interp.Product} {
		values, err := c.Eval(context.Background(), logic)
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println(logic, values)
	}
	// Output:
	// godel [{ann 0.8} {bob 0.6}]
	// lukasiewicz [{ann 0.7} {bob 0.5}]
	// product [{ann 0.72} {bob 0.54}]
}

func ExampleConcept_At() {
	c, err := tasting().Parse("(inverse likes min 2 Thing) >= 0.6")
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(c.At("rioja", interp.Godel))
	// Output: 1 <nil>
}
