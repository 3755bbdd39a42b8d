package interp_test

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"fdlmin/interp"
	"fdlmin/minimize"
	"fdlmin/owl"
)

func readAges(t *testing.T, o owl.ReadOptions) (*interp.Interpretation, error) {
	doc, err := owl.Read(t.Context(), o, owl.Source{Name: "ages.ttl", Reader: strings.NewReader(`
		@prefix : <urn:x:> .
		@prefix owl: <http://www.w3.org/2002/07/owl#> .
		@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
		:Young a rdfs:Datatype ;
			:fuzzyLabel "<fuzzyOwl2 fuzzyType='datatype'><Datatype type='leftshoulder' a='10' b='30'/></fuzzyOwl2>" .
		:Child owl:equivalentClass [ a owl:Restriction ; owl:onProperty :age ; owl:someValuesFrom :Young ] .
		:p :age 1 .
		:q :age 2 , 2.0 ; a owl:Thing .
		:r :age 3 , 4 ; a :Twins {| :degree 0.5 |} .`)})
	if err != nil {
		return nil, err
	}
	return doc.Interpretation(), nil
}

func TestFuzzifiedElementsReportTheirOwnValues(t *testing.T) {
	in, err := readAges(t, owl.ReadOptions{Data: owl.FuzzifyData})
	if err != nil {
		t.Fatal(err)
	}
	result, err := minimize.Minimize(t.Context(), in, minimize.Options{})
	if err != nil {
		t.Fatal(err)
	}
	for in, want := range map[*interp.Interpretation]string{
		in:                    ":p :age 1 1; :q :age 2 1; :r :Twins  0.5; :r :age 3 1; :r :age 4 1",
		result.Interpretation: ":p :age 1 1; :r :Twins  0.5; :r :age 3 1; :r :age 4 1",
	} {
		var got []string
		for a := range in.Assertions() {
			got = append(got, fmt.Sprintf("%s %s %s %v", in.Short(a.Subject), in.Short(a.Predicate), a.Object, a.Degree))
		}
		if got := strings.Join(got, "; "); got != want {
			t.Errorf("got  %s\nwant %s", got, want)
		}
	}
	if got := in.Vocabulary().Datatypes; !slices.Equal(got, []string{"urn:x:Young"}) || !in.HasAxioms() {
		t.Errorf("the datatypes are %v, and HasAxioms is %v", got, in.HasAxioms())
	}
}

func TestEveryUnknownNameHasOneErrorType(t *testing.T) {
	in, err := readAges(t, owl.ReadOptions{})
	if err != nil {
		t.Fatal(err)
	}
	concept, err := in.Parse("Thing")
	if err != nil {
		t.Fatal(err)
	}
	ctx, absent := t.Context(), []string{"absent"}
	errorOf := func(_ any, err error) error { return err }
	for call, err := range map[string]error{
		"Element":       errorOf(in.Element("absent")),
		"AssertionsOf":  errorOf(in.AssertionsOf("absent")),
		"Concept.At":    errorOf(concept.At("absent", "")),
		"Compare":       errorOf(minimize.Compare(ctx, in, "p", "absent", minimize.Options{})),
		"Minimize Keep": errorOf(minimize.Minimize(ctx, in, minimize.Options{Keep: absent})),
		"Reduce Keep":   errorOf(minimize.Reduce(ctx, in, minimize.ReduceOptions{Keep: absent})),
		"Read Only":     errorOf(readAges(t, owl.ReadOptions{Only: absent})),
		"Read Ignore":   errorOf(readAges(t, owl.ReadOptions{Ignore: absent})),
	} {
		if unknown, ok := errors.AsType[*interp.UnknownNameError](err); !ok || unknown.Name != "absent" {
			t.Errorf("%s: %T %[2]v", call, err)
		}
	}
}

func TestTheZeroInterpretationIsEmpty(t *testing.T) {
	var in interp.Interpretation
	var file strings.Builder
	_, err := in.AssertionsOf("ann")
	found := in.Len() + len(slices.Collect(in.Elements())) + len(slices.Collect(in.Assertions())) + len(in.Vocabulary().Concepts)
	if found > 0 || err == nil || in.Decimal(0.5) != "0.5" || in.WriteMap(&file) != nil || file.Len() > 0 {
		t.Errorf("it has %d things, the map %q, and for a name the error %v", found, &file, err)
	}
}

func TestANilInterpretationPanicsWithAMessage(t *testing.T) {
	defer func() {
		if message := fmt.Sprint(recover()); !strings.Contains(message, "Interpretation is nil") {
			t.Error(message)
		}
	}()
	(*interp.Interpretation)(nil).Len()
}
