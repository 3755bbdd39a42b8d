// Command importer uses fdl-min as a library, from a module of its own.
package main

import (
	"context"
	"fmt"
	"log"
	"os"

	"fdlmin/minimize"
	"fdlmin/owl"
)

func main() {
	ctx := context.Background()
	doc, err := owl.Read(ctx, owl.ReadOptions{}, owl.Source{Name: os.Args[1]})
	if err != nil {
		log.Fatal(err)
	}
	result, err := minimize.Minimize(ctx, doc.Interpretation(), minimize.Options{})
	if err != nil {
		log.Fatal(err)
	}
	standIn, err := result.StandIn("bob")
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("bob is", standIn)
}
