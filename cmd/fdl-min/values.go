package main

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"fdlmin/owl"

	"github.com/spf13/pflag"
)

// A choice is the word given to a flag that takes one of a few.
type choice struct{ value string }

// A choiceValue fills a choice. Two commands may allow different words for one.
type choiceValue struct {
	*choice
	allowed []string
}

// synonyms maps the other names that people give to a choice to ours.
func synonyms() map[string]string {
	words := map[string]string{"fuzzyowl2": "fuzzy-owl2", "goedel": "godel", "gödel": "godel", "łukasiewicz": "lukasiewicz"}
	for _, f := range owl.Formats() {
		for _, word := range f.Synonyms() {
			words[word] = string(f)
		}
	}
	return words
}

func (c *choiceValue) String() string { return c.value }
func (c *choiceValue) Type() string   { return "string" }

func (c *choiceValue) Set(text string) error {
	text = strings.ToLower(text)
	c.value = cmp.Or(synonyms()[text], text)
	if !slices.Contains(c.allowed, c.value) {
		return fmt.Errorf("choose one of %s", strings.Join(c.allowed, ", "))
	}
	return nil
}

// prefixes is the value of --prefix. pflag's own maps would split an IRI at its commas.
type prefixes map[string]string

func (p *prefixes) String() string { return "" }
func (p *prefixes) Type() string   { return "prefix" }

func (p *prefixes) Set(text string) error {
	name, iri, ok := strings.Cut(text, "=")
	if !ok {
		return errors.New("write NAME=IRI, as in MP=http://purl.obolibrary.org/obo/MP_")
	}
	name = strings.TrimSuffix(name, ":")
	if earlier, ok := (*p)[name]; ok && earlier != iri {
		return fmt.Errorf("%s stands for %s already, so leave one out", name, earlier)
	}
	if *p == nil {
		*p = prefixes{}
	}
	(*p)[name] = iri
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
