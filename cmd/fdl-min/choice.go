package main

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/spf13/pflag"
)

// A choice is the word given to a flag that takes one of a few.
type choice struct{ value string }

// A choiceValue fills a choice. Two commands may allow different words for one.
type choiceValue struct {
	*choice
	allowed []string
}

// synonyms are the other names that people give to a choice.
var synonyms = map[string]string{
	"turtle": "ttl", "ntriples": "nt", "n-triples": "nt", "nquads": "nq", "n-quads": "nq",
	"rdf": "rdfxml", "xml": "rdfxml", "rdf/xml": "rdfxml",
	"owx": "owlxml", "functional": "ofn", "json-ld": "jsonld", "fdl": "fuzzydl", "fuzzyowl2": "fuzzy-owl2",
	"goedel": "godel", "gödel": "godel", "łukasiewicz": "lukasiewicz",
}

func (c *choiceValue) String() string { return c.value }
func (c *choiceValue) Type() string   { return "string" }

func (c *choiceValue) Set(text string) error {
	text = strings.ToLower(text)
	c.value = cmp.Or(synonyms[text], text)
	if !slices.Contains(c.allowed, c.value) {
		return fmt.Errorf("choose one of %s", strings.Join(c.allowed, ", "))
	}
	return nil
}

// A flagSet is pflag's, and has flags that take one of a few words.
type flagSet struct{ *pflag.FlagSet }

func newFlagSet() *flagSet {
	f := &flagSet{pflag.NewFlagSet("", pflag.ContinueOnError)}
	f.SortFlags = false
	f.SetOutput(io.Discard)
	return f
}

// choice defines a flag that takes one of the allowed words. The help lists them, and shells complete them.
func (f *flagSet) choice(c *choice, name string, allowed []string, usage string) {
	f.Var(&choiceValue{c, allowed}, name, usage+": "+strings.Join(allowed, ", "))
}
