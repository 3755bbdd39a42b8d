package picture_test

import (
	"context"
	"fmt"
	"log"
	"strings"

	"fdlmin/interp"
	"fdlmin/picture"
)

func ExampleWrite() {
	var b interp.Builder
	b.Role("ann", "likes", "rioja", 0.8)
	b.Role("cem", "likes", "barolo", 0.8)
	b.Role("bob", "likes", "rioja", 0.3)
	in, err := b.Build()
	if err != nil {
		log.Fatal(err)
	}
	var dot strings.Builder
	if _, err := picture.Write(context.Background(), &dot, in, picture.DOT, picture.Options{}); err != nil {
		log.Fatal(err)
	}
	for line := range strings.Lines(dot.String()) {
		if strings.Contains(line, "->") {
			fmt.Println(strings.TrimSpace(line))
		}
	}
	// Output:
	// 1 -> 2 [id="c1-c2-0", penwidth=2.32, label=<likes 0.8>];
	// 3 -> 2 [id="c3-c2-1", penwidth=1.12, label=<likes 0.3>];
}

func ExampleFormatOf() {
	fmt.Printf("%q %q\n", picture.FormatOf("classes.html"), picture.FormatOf("small.ttl"))
	// Output: "html" ""
}
