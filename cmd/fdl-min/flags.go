package main

import (
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"

	"github.com/spf13/pflag"

	"fdlmin/internal/base/phrase"
	"fdlmin/minimize"
	"fdlmin/owl"
)

type flags struct {
	set *pflag.FlagSet

	counting, inverse              bool
	keep, only, ignore             []string
	depth, round, threads          int
	base, columns, degreeProperty  string
	from, to, data, degrees, logic choice
	output, mapFile, statsFile     string
	noAliases, noSingletons        bool
	json, quiet, help, version     bool
}

// A choice is the value of a flag that takes one of a few words.
type choice struct {
	value   string
	allowed []string
}

// synonyms are the other names that people give to a choice.
var synonyms = map[string]string{
	"turtle": "ttl", "ntriples": "nt", "n-triples": "nt", "nquads": "nq", "n-quads": "nq", "rdf": "rdfxml", "xml": "rdfxml", "rdf/xml": "rdfxml",
	"owx": "owlxml", "functional": "ofn", "json-ld": "jsonld", "fdl": "fuzzydl", "fuzzyowl2": "fuzzy-owl2",
	"goedel": "godel", "gödel": "godel", "łukasiewicz": "lukasiewicz",
}

func (c *choice) String() string { return c.value }
func (c *choice) Type() string   { return "string" }

func (c *choice) Set(text string) error {
	if c.value = strings.ToLower(text); synonyms[c.value] != "" {
		c.value = synonyms[c.value]
	}
	if !slices.Contains(c.allowed, c.value) {
		return fmt.Errorf("choose one of %s", strings.Join(c.allowed, ", "))
	}
	return nil
}

// define makes every flag, in the order of the help. The word in backquotes names its argument.
func (f *flags) define() {
	s := pflag.NewFlagSet("fdl-min", pflag.ContinueOnError)
	f.set, s.SortFlags = s, false
	s.SetOutput(io.Discard)
	oneOf := func(c *choice, name, allowed, usage string) {
		c.allowed = strings.Fields(allowed)
		s.Var(c, name, usage+": "+strings.Join(c.allowed, ", "))
	}
	s.BoolVar(&f.counting, "counting", false, "respect number restrictions; on if the TBox has one, unless --counting=false")
	s.BoolVar(&f.inverse, "inverse", false, "respect inverse roles; on if the TBox has one, unless --inverse=false")
	s.StringArrayVar(&f.keep, "keep", nil, "keep the individual `NAME` apart from all others (repeatable)")
	s.IntVar(&f.depth, "depth", 0, "allow only concepts nested at most `K` roles deep")
	s.BoolVar(&f.noSingletons, "no-singletons", false, "hide the classes that have one name")
	oneOf(&f.logic, "logic", "godel lukasiewicz product zadeh", "the `LOGIC`, by default the file's or else godel")
	s.StringArrayVar(&f.only, "only", nil, "let only the concept, role or data property `NAME` count (repeatable)")
	s.StringArrayVar(&f.ignore, "ignore", nil, "leave out the concept, role or data property `NAME` (repeatable)")
	oneOf(&f.data, "data", "keep ignore fuzzify", "`HOW` data values count, by default as they are")
	s.StringVar(&f.degreeProperty, "degree-property", "", "the `NAME` of the property that holds degrees, or none")
	s.IntVar(&f.round, "round", 0, "round degrees to so many `DIGITS` first")
	oneOf(&f.from, "from", "ttl nt trig nq rdfxml owlxml ofn jsonld fuzzydl csv tsv", "the input's `FORMAT`, by default told by content")
	s.StringVar(&f.base, "base", "", "the base `IRI` of relative IRIs and bare names")
	s.StringVar(&f.columns, "columns", "", "the `LAYOUT` of an edge list, as in subject=1,role=none,object=2,degree=score")
	s.StringVarP(&f.output, "output", "o", "", "write to `FILE`, whose extension chooses format and compression; - is stdout")
	oneOf(&f.to, "to", "ttl nt trig nq rdfxml jsonld fuzzydl csv tsv dot svg html", "the output's `FORMAT`, by default the input's")
	oneOf(&f.degrees, "degrees", "annotation statement axiom fuzzy-owl2", "the `WAY` to write degrees in RDF, by default the input's")
	s.StringVar(&f.mapFile, "map", "", "the `FILE` with a line name<TAB>stand-in for each dropped name")
	s.BoolVar(&f.noAliases, "no-aliases", false, "no owl:sameAs from a dropped name to its stand-in")
	s.BoolVar(&f.json, "json", false, "print JSON")
	s.StringVar(&f.statsFile, "stats", "", "write counts and times to `FILE` as JSON")
	s.BoolVarP(&f.quiet, "quiet", "q", false, "print no summary, notices or progress")
	s.IntVar(&f.threads, "threads", 0, "use at most `N` threads; the output is the same for any")
	s.BoolVarP(&f.help, "help", "h", false, "show the help")
	s.BoolVar(&f.version, "version", false, "show the version")
}

// tolerated are the flags that cannot change a command's answer if it has no use for them, so
// that a script can give one list of flags to several commands.
var tolerated = map[string]string{"eval": featureFlags, "compare": "logic", "verify": "logic", "reduce": featureFlags + "no-aliases"}

func find(name string) *command {
	if i := slices.IndexFunc(commands, func(c *command) bool { return c.name == name }); i >= 0 {
		return commands[i]
	}
	return nil
}

func (c *command) takes(flag string) bool { return slices.Contains(strings.Fields(c.flags), flag) }

// parse returns the command and its operands. The command is nil if the help of all is asked for.
func (r *run) parse(args []string) (*command, []string, error) {
	r.define()
	if err := r.set.Parse(args); err != nil {
		return nil, nil, r.flagError(err)
	}
	operands := r.set.Args()
	if len(operands) > 0 && operands[0] == "help" && r.set.ArgsLenAtDash() != 0 {
		operands, r.help = operands[1:], true
	}
	c := commands[0]
	switch {
	case len(operands) > 0 && find(operands[0]) != nil && r.set.ArgsLenAtDash() != 0:
		c, operands = find(operands[0]), operands[1:]
	case r.help:
		return nil, nil, nil
	case len(operands) > 0 && !strings.ContainsAny(operands[0], "./\\-"):
		if _, err := os.Stat(operands[0]); err != nil {
			var names []string
			for _, c := range commands {
				names = append(names, c.name)
			}
			return nil, nil, fmt.Errorf("%s is no command and no file; did you mean %s?", operands[0], phrase.Nearest(operands[0], slices.Values(names), strings.Clone))
		}
	}
	var err error
	r.set.Visit(func(f *pflag.Flag) {
		switch {
		case !c.takes(f.Name) && !slices.Contains(strings.Fields(tolerated[c.name]), f.Name):
			err = fmt.Errorf("%s does not take --%s; see fdl-min %[1]s --help", c.name, f.Name)
		case f.Value.Type() == "int" && f.Value.String()[0] == '-':
			err = fmt.Errorf("--%s cannot be negative; give 0 or more", f.Name)
		case f.Value.Type() == "string" && f.Value.String() == "":
			err = fmt.Errorf("the value of --%s is empty; give one, or leave the flag out", f.Name)
		}
	})
	return c, operands, err
}

func (r *run) flagError(err error) error {
	if unknown, ok := errors.AsType[*pflag.NotExistError](err); ok && unknown.GetSpecifiedShortnames() == "" {
		var names []string
		r.set.VisitAll(func(f *pflag.Flag) { names = append(names, f.Name) })
		return fmt.Errorf("%w; did you mean --%s?", err, phrase.Nearest(unknown.GetSpecifiedName(), slices.Values(names), strings.Clone))
	}
	if invalid, ok := errors.AsType[*pflag.InvalidValueError](err); ok {
		advice := invalid.Unwrap().Error()
		switch value := invalid.GetValue(); {
		case invalid.GetFlag().Value.Type() == "int":
			advice = "give a whole number"
		case invalid.GetFlag().Value.Type() == "bool":
			advice = "give true or false"
		case invalid.GetFlag().Name == "to" && slices.Contains(r.from.allowed, value):
			advice = "it is read but not written, so " + advice
		}
		return fmt.Errorf("--%s cannot be %q; %s", invalid.GetFlag().Name, invalid.GetValue(), advice)
	}
	return fmt.Errorf("%w; see fdl-min --help", err)
}

// given returns the number if its flag was given, and nil otherwise.
func (f *flags) given(name string, number *int) *int {
	if f.set.Changed(name) {
		return number
	}
	return nil
}

func (f *flags) options() minimize.Options {
	position := func(name string, on bool) minimize.Switch {
		switch {
		case !f.set.Changed(name):
			return minimize.Auto
		case on:
			return minimize.On
		}
		return minimize.Off
	}
	return minimize.Options{
		Counting: position("counting", f.counting), Inverse: position("inverse", f.inverse),
		Keep: f.keep, Depth: f.given("depth", &f.depth), Threads: f.threads,
	}
}

func (f *flags) readOptions() owl.ReadOptions {
	return owl.ReadOptions{
		Base: f.base, Only: f.only, Ignore: f.ignore, Data: owl.Data(f.data.value), DegreeProperty: f.degreeProperty,
		Round: f.given("round", &f.round), Columns: f.columns, Threads: f.threads,
	}
}

func (f *flags) writeOptions() owl.WriteOptions {
	return owl.WriteOptions{Name: f.output, Format: owl.Format(f.to.value), Degrees: owl.Degrees(f.degrees.value), NoAliases: f.noAliases}
}
