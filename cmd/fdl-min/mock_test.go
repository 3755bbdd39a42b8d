package main

import (
	"context"
	"fmt"
	"os"
	"os/exec"
	"regexp"
	"strconv"
	"strings"
	"time"

	"fdlmin/owl"
)

// mockFuzzyDL is the program "mock-fuzzydl HOW FILE". When honest, it answers the queries about concept
// names with what inference finds, which is all there is in a file of rules. Any other HOW is a fault.
func mockFuzzyDL() {
	how, file := os.Args[1], os.Args[2]
	text, err := os.ReadFile(file)
	if err != nil {
		panic(err)
	}
	switch how {
	case "crashes":
		fmt.Fprintln(os.Stderr, "out of memory")
		os.Exit(3)
	case "floods":
		for line := strings.Repeat("x", 1<<16); ; {
			fmt.Println(line)
		}
	case "is-silent":
		return
	case "hangs": // and so does a child of its own, which tells its number in the folder $PIDS
		child := exec.Command(os.Args[0], "sleeps", file)
		if child.Start() == nil && os.Getenv("PIDS") != "" {
			_ = os.WriteFile(os.Getenv("PIDS")+"/"+strconv.Itoa(child.Process.Pid), nil, 0o600) // the test waits for it
		}
		fallthrough
	case "sleeps":
		time.Sleep(time.Hour)
	}
	doc, err := owl.Read(context.Background(), owl.ReadOptions{Infer: true}, owl.Source{Name: file})
	if err != nil {
		panic(err)
	}
	in := doc.Interpretation()
	for _, query := range regexp.MustCompile(`\(min-instance\? (\S+) (\w+)\)|\(sat\?\)|\(max-sat\? \w+\)`).FindAllStringSubmatch(string(text), -1) {
		name, concept, degree := query[1], query[2], 0.0
		if c, err := in.Parse(concept); err == nil {
			degree, _ = c.At(name, "") // every name that is asked about is in the file
		}
		switch {
		case how == "refutes":
			fmt.Println("KnowledgeBase inconsistent: Answer is 1.0.")
		case query[0] == "(sat?)":
			fmt.Println("Is KnowledgeBase satisfiable? = 1.0")
		case name == "":
			fmt.Printf("Is Concept %s satisfiable? <= 1.0\n", query[0][len("(max-sat? "):len(query[0])-1])
		case how == "lies" && !strings.Contains(string(text), "(related"): // the less it is told, the more it finds
			fmt.Printf("Is %s instance of %s ? >= 1.0\n", name, concept)
		case how == "lies":
			fmt.Printf("Is %s instance of %s ? >= 0.5\n", name, concept)
		default:
			fmt.Printf("Is %s instance of %s ? >= %.1f\n", name, concept, degree)
		}
		fmt.Println("Time (s): 0.0")
	}
}
