package reasoner_test

import (
	"context"
	"fmt"
	"log"
	"os"
	"strings"

	"fdlmin/owl"
	"fdlmin/reasoner"
)

// rules is a reasoner for the axioms that are rules. It has the library apply them, and evaluates.
type rules struct{}

func (rules) Solve(ctx context.Context, p *reasoner.Problem) (*reasoner.Solution, error) {
	closed, _, err := p.Assertions.Infer(ctx, "")
	if err != nil {
		return nil, err
	}
	s := &reasoner.Solution{}
	for _, q := range p.Questions {
		concept, err := closed.Parse(q.Concept)
		if err != nil {
			return nil, err
		}
		degree, err := concept.At(q.Name, "")
		if err != nil {
			return nil, err
		}
		s.Degrees = append(s.Degrees, degree)
	}
	return s, nil
}

// A thousand guests in a row, each of whom knows the next, are all different to reduce.
// The bounds need only a handful of them.
func ExampleAsk() {
	var text strings.Builder
	text.WriteString("(define-fuzzy-logic zadeh) (define-concept Connected (some knows Famous))\n")
	text.WriteString("(instance guest7 Famous 0.9) (instance guest500 Famous 0.4)\n")
	for i := range 1000 {
		fmt.Fprintf(&text, "(related guest%d guest%d knows)\n", i, i+1)
	}
	ctx := context.Background()
	doc, err := owl.Read(ctx, owl.ReadOptions{}, owl.Source{Name: "party.fdl", Reader: strings.NewReader(text.String())})
	if err != nil {
		log.Fatal(err)
	}
	result, err := reasoner.Ask(ctx, doc, rules{}, reasoner.Options{Queries: []string{"Connected"}})
	if err != nil {
		log.Fatal(err)
	}
	for _, a := range result.Answers {
		fmt.Println(a.Name, a.Lower)
	}
	fmt.Println("the largest file had under 50 assertions:", result.Largest < 50)
	// Output:
	// guest6 0.9
	// guest499 0.4
	// the largest file had under 50 assertions: true
}

func ExampleCommand() {
	_, err := reasoner.Command("java", "-jar", "FuzzyDL.jar")
	fmt.Println(err)
	// Output: the arguments of java need a {} where the file goes, as in: java -jar FuzzyDL.jar {}
}

func ExampleKonclude() {
	konclude, err := reasoner.Konclude()
	if err != nil {
		log.Fatal(err) // it says how to install it
	}
	doc, err := owl.Read(context.Background(), owl.ReadOptions{}, owl.Source{Name: "../testdata/school.ofn"})
	if err != nil {
		log.Fatal(err)
	}
	result, err := reasoner.Ask(context.Background(), doc, konclude, reasoner.Options{Queries: []string{"Student"}})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(len(result.Answers), "students")
}

func ExampleExpand() {
	answers := strings.NewReader("Is bottle1 instance of Ready ? >= 0.7\n")
	if _, err := reasoner.Expand(context.Background(), os.Stdout, answers, map[string]string{"bottle2": "bottle1"}); err != nil {
		log.Fatal(err)
	}
	// Output:
	// Is bottle1 instance of Ready ? >= 0.7
	// Is bottle2 instance of Ready ? >= 0.7
}
