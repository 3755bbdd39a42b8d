package owl_test

import (
	"context"
	"errors"
	"fmt"
	"log"
	"os"
	"strings"

	"fdlmin/minimize"
	"fdlmin/owl"
)

const club = `@prefix : <http://example.org/> .
:ann :likes :rioja {| :degree 0.8 |} .
:bob :likes :rioja {| :degree 0.8 |} .
`

// A file is read, minimized and written back in its own syntax.
func Example() {
	ctx := context.Background()
	doc, err := owl.Read(ctx, owl.ReadOptions{}, owl.Source{Name: "club.ttl", Reader: strings.NewReader(club)})
	if err != nil {
		log.Fatal(err)
	}
	result, err := minimize.Minimize(ctx, doc.Interpretation(), minimize.Options{})
	if err != nil {
		log.Fatal(err)
	}
	if _, err := doc.Write(ctx, os.Stdout, result.Interpretation, owl.WriteOptions{}); err != nil {
		log.Fatal(err)
	}
	// Output:
	// @prefix : <http://example.org/> .
	// @prefix owl: <http://www.w3.org/2002/07/owl#> .
	//
	// :ann :likes :rioja {| :degree 0.8 |} .
	//
	// :bob owl:sameAs :ann .
}

func ExampleRead() {
	doc, err := owl.Read(context.Background(), owl.ReadOptions{Ignore: []string{"trusts"}}, owl.Source{Name: "../testdata/tasting.ttl"})
	if err != nil {
		log.Fatal(err)
	}
	all, leftOut := doc.Assertions()
	fmt.Println(doc.Interpretation().Len(), all, leftOut, doc.Notices())
	// Output: 11 26 3 []
}

func ExampleDocument_ResultOptions() {
	ctx := context.Background()
	doc, err := owl.Read(ctx, owl.ReadOptions{Ignore: []string{"trusts"}}, owl.Source{Name: "../testdata/tasting.ttl"})
	if err != nil {
		log.Fatal(err)
	}
	var saved strings.Builder
	if _, err := doc.Write(ctx, &saved, doc.Interpretation(), owl.WriteOptions{Format: owl.RDFXML}); err != nil {
		log.Fatal(err)
	}
	// The saved file has no role trusts, which the first options would take for a mistake.
	again, err := owl.Read(ctx, doc.ResultOptions(), owl.Source{Reader: strings.NewReader(saved.String())})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(again.Assertions())
	// Output: 23 0
}

func ExampleConvert() {
	source := owl.Source{Name: "club.ttl", Reader: strings.NewReader(club)}
	if _, err := owl.Convert(context.Background(), os.Stdout, owl.ReadOptions{}, owl.WriteOptions{Format: owl.CSV}, source); err != nil {
		log.Fatal(err)
	}
	// Output:
	// subject,role,object,degree
	// http://example.org/ann,http://example.org/likes,http://example.org/rioja,0.8
	// http://example.org/bob,http://example.org/likes,http://example.org/rioja,0.8
}

func ExampleFormatOf() {
	fmt.Println(owl.FormatOf("scores.TSV.gz"))
	// Output: tsv
}

func ExampleError() {
	_, err := owl.Read(context.Background(), owl.ReadOptions{},
		owl.Source{Name: "club.ttl", Reader: strings.NewReader(club + ":cem :likes .")})
	if fault, ok := errors.AsType[*owl.Error](err); ok {
		fmt.Println(fault.Line, fault.Column, fault.Message)
	}
	// Output: 4 13 expected an object, found "."
}
