package main

import (
	"slices"
	"strings"

	"github.com/spf13/pflag"

	"fdlmin/interp"
	"fdlmin/minimize"
	"fdlmin/owl"
)

// flags holds the values of the flags that several commands share.
type flags struct {
	set *pflag.FlagSet // all flags of the command that runs

	counting, inverse, infer       bool
	keep, only, ignore, columns    []string
	prefixes                       prefixes
	depth, round, threads          int
	base, encoding, degreeProperty string
	from, to, data, degrees, logic choice
	output, mapFile, statsFile     string
	noAliases, json, quiet         bool
}

// A flagGroup is flags that mean the same in every command that takes them.
// In a flag's usage, the word in backquotes names its argument.
type flagGroup struct {
	heading string // in the help; if it is empty, the flags stand among the command's own
	define  func(v *flags, f *flagSet)
}

var pictureFormats = []string{"dot", "svg", "html"}

// formats returns the names of the formats that are read, and of those that are also written.
func formats() (read, written []string) {
	for _, f := range owl.Formats() {
		read = append(read, string(f))
		if f.Writable() {
			written = append(written, string(f))
		}
	}
	return read, written
}

var featureFlags = &flagGroup{"What tells individuals apart", func(v *flags, f *flagSet) {
	f.BoolVar(&v.counting, "counting", false, "respect number restrictions; on if the TBox has one, unless --counting=false")
	f.BoolVar(&v.inverse, "inverse", false, "respect inverse roles; on if the TBox has one, unless --inverse=false")
	keepFlag.define(v, f)
}}

var inferenceFlags = &flagGroup{"Axioms", func(v *flags, f *flagSet) {
	f.BoolVar(&v.infer, "infer", false, "first raise degrees to what the rule-like axioms force")
	f.choice(&v.logic, "logic", strings.Fields("godel lukasiewicz product zadeh"), "the `LOGIC`, by default the file's or else godel")
}}

var readingFlags = &flagGroup{"Reading", func(v *flags, f *flagSet) {
	f.StringArrayVar(&v.only, "only", nil, "let only the concept, role or data property `NAME` count (repeatable)")
	f.StringArrayVar(&v.ignore, "ignore", nil, "leave out the concept, role or data property `NAME` (repeatable)")
	f.choice(&v.data, "data", strings.Fields("keep ignore fuzzify"), "`HOW` data values count")
	f.StringVar(&v.degreeProperty, "degree-property", "", "the `NAME` of the property that holds degrees, or none")
	f.IntVar(&v.round, "round", 0, "round degrees to so many `DIGITS` first")
	read, _ := formats()
	f.choice(&v.from, "from", read, "the input's `FORMAT`, by default told by content")
	f.StringVar(&v.base, "base", "", "the base `IRI` of relative IRIs and bare names")
	f.StringVar(&v.encoding, "encoding", "", "the `NAME` of the encoding of inputs that are not Unicode, such as windows-1251")
	f.StringArrayVar(&v.columns, "columns", nil,
		"the `LAYOUT` of an edge list or GraphML, as in degree=score,scale=max or file=a.tsv,as=likes (repeatable)")
	f.Var(&v.prefixes, "prefix", "expand a prefix in the cells of tables, given as `NAME=IRI` (repeatable)")
}}

var writingFlags = &flagGroup{"Writing", func(v *flags, f *flagSet) {
	_, written := formats()
	f.choice(&v.to, "to", slices.Concat(written, pictureFormats), "the output's `FORMAT`, by default the input's")
	f.choice(&v.degrees, "degrees", strings.Fields("annotation statement axiom fuzzy-owl2"),
		"the `WAY` to write degrees in RDF, by default the input's")
}}

// commonFlags are those of every command.
var commonFlags = &flagGroup{"Common flags", func(v *flags, f *flagSet) {
	f.StringVarP(&v.output, "output", "o", "", "write to `FILE`, whose extension chooses format and compression; - is stdout")
	f.BoolVarP(&v.quiet, "quiet", "q", false, "print no summary, notices or progress")
	f.IntVar(&v.threads, "threads", 0, "use at most `N` threads; the output is the same for any")
	f.BoolP("help", "h", false, "show the help")
	f.Bool("version", false, "show the version")
}}

// Groups of one flag.
var (
	keepFlag = &flagGroup{"", func(v *flags, f *flagSet) {
		f.StringArrayVar(&v.keep, "keep", nil, "keep the individual `NAME` apart from all others (repeatable)")
	}}
	depthFlag = &flagGroup{"", func(v *flags, f *flagSet) {
		f.IntVar(&v.depth, "depth", 0, "allow only concepts nested at most `K` roles deep")
	}}
	mapFlag = &flagGroup{"", func(v *flags, f *flagSet) {
		f.StringVar(&v.mapFile, "map", "", "the `FILE` with a line name<TAB>stand-in for each dropped name")
	}}
	aliasFlag = &flagGroup{"", func(v *flags, f *flagSet) {
		f.BoolVar(&v.noAliases, "no-aliases", false, "no owl:sameAs from a dropped name to its stand-in")
	}}
	jsonFlag = &flagGroup{"", func(v *flags, f *flagSet) {
		f.BoolVar(&v.json, "json", false, "print JSON")
	}}
	statsFlag = &flagGroup{"", func(v *flags, f *flagSet) {
		f.StringVar(&v.statsFile, "stats", "", "write counts and times to `FILE` as JSON")
	}}
)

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
		Round: f.given("round", &f.round), MoreColumns: f.columns, Prefixes: f.prefixes, Encoding: f.encoding,
		Infer: f.infer, Logic: interp.Logic(f.logic.value), Threads: f.threads,
	}
}

func (f *flags) writeOptions() owl.WriteOptions {
	return owl.WriteOptions{
		Name: f.output, Format: owl.Format(f.to.value), Degrees: owl.Degrees(f.degrees.value), NoAliases: f.noAliases,
	}
}
