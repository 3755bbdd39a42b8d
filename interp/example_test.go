package interp_test

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"log"
	"strings"

	"fdlmin/interp"
	"fdlmin/minimize"
	"fdlmin/owl"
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

// cellar reads a file, since only files have prefixes, axioms and degrees of any length.
func cellar() *interp.Interpretation {
	doc, err := owl.Read(context.Background(), owl.ReadOptions{}, owl.Source{Name: "cellar.ttl", Reader: strings.NewReader(`
		@prefix : <http://example.org/cellar#> .
		@prefix owl: <http://www.w3.org/2002/07/owl#> .
		:rioja a :Wine {| :degree 0.9 |} .
		:ann :age 42 ; :likes :rioja {| :degree 0.80000000000000000001 |} ; owl:sameAs :anna .`)})
	if err != nil {
		log.Fatal(err)
	}
	return doc.Interpretation()
}

func ExampleInterpretation_Elements() {
	in := cellar()
	for element := range in.Elements() {
		fmt.Println(element, "or", in.Short(element))
	}
	// Output:
	// http://example.org/cellar#ann or :ann
	// http://example.org/cellar#rioja or :rioja
}

func ExampleInterpretation_AssertionsOf() {
	in := cellar()
	assertions, err := in.AssertionsOf("anna")
	if err != nil {
		log.Fatal(err)
	}
	for _, a := range assertions {
		fmt.Println(in.Short(a.Subject), in.Short(a.Predicate), in.Short(a.Object), in.Decimal(a.Degree))
	}
	// Output:
	// :ann :age 42 1
	// :ann :likes :rioja 0.80000000000000000001
}

func ExampleInterpretation_Vocabulary() {
	in := cellar()
	v := in.Vocabulary()
	fmt.Println(v.Concepts, v.Roles, v.DataProperties)
	fmt.Println(v.Prefixes[""], in.HasAxioms())
	// Output:
	// [http://example.org/cellar#Wine] [http://example.org/cellar#likes] [http://example.org/cellar#age]
	// http://example.org/cellar# false
}

func ExampleInterpretation_WriteMap() {
	var b interp.Builder
	b.Concept("rioja", "Wine", 0.9)
	b.Concept("toro", "Wine", 0.9)
	in, err := b.Build()
	if err != nil {
		log.Fatal(err)
	}
	result, err := minimize.Minimize(context.Background(), in, minimize.Options{})
	if err != nil {
		log.Fatal(err)
	}
	var file bytes.Buffer
	if err := result.Interpretation.WriteMap(&file); err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%q\n", file.String())
	fmt.Println(interp.ReadMap(&file, "dropped.tsv"))
	// Output:
	// "toro\trioja\n"
	// map[toro:rioja] <nil>
}

func ExampleUnknownNameError() {
	_, err := tasting().AssertionsOf("anne")
	if unknown, ok := errors.AsType[*interp.UnknownNameError](err); ok {
		fmt.Println(unknown.Name, unknown.Candidates)
	}
	fmt.Println(err)
	// Output:
	// anne [ann]
	// no individual is named anne; did you mean ann?
}
