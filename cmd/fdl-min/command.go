package main

import (
	"cmp"
	"slices"

	"github.com/spf13/pflag"
)

// A command is declared whole in one file, whose init function registers it.
type command struct {
	name, operands string
	job            job
	purpose        string // one line, for the list of commands
	details        string // more for its own help, if there is more to say, in lines of at most 100 columns
	examples       []string
	shared         []*flagGroup // those that it takes besides commonFlags
	// tolerated flags are accepted but not shown. They cannot change the command's answer, so
	// a script can give one list of flags to several commands.
	tolerated []*flagGroup
	// define adds the command's own flags to f, and returns what it does once they are parsed.
	define func(r *run, f *flagSet) action
}

// An action does a command's work. It may set r.summary and r.status.
type action func(operands []string) error

// A job is a heading in the list of commands.
type job struct {
	heading string
	first   string // the command to start with; the others follow by name
}

var (
	minimizing = job{"Minimize an ABox, and lose no answer", "minimize"}
	comparing  = job{"Ask whether two individuals are indiscernible, and why not", "compare"}
	reducing   = job{"Shrink a knowledge base before a reasoner runs", "reduce"}
	inspecting = job{"Evaluate and convert", "eval"}
	installing = job{"Set up", "completion"}

	jobs = []job{minimizing, comparing, reducing, inspecting, installing}
)

const defaultCommand = "minimize"

// commands are in the order of the help.
var commands []*command

func register(c command) {
	rank := func(c *command) int {
		if c.name == c.job.first {
			return 2 * slices.Index(jobs, c.job)
		}
		return 2*slices.Index(jobs, c.job) + 1
	}
	commands = append(commands, &c)
	slices.SortFunc(commands, func(a, b *command) int { return cmp.Or(rank(a)-rank(b), cmp.Compare(a.name, b.name)) })
}

// A section is flags under one heading of a command's help.
type section struct {
	heading string // empty for the command's own
	flags   *flagSet
}

// bind defines the command's flags so that parsing them fills r. It returns them by section, its own first.
func (c *command) bind(r *run) ([]section, action) {
	own := newFlagSet()
	do := c.define(r, own)
	sections := []section{{"", own}}
	for _, g := range append(slices.Clip(c.shared), commonFlags) {
		f := own
		if g.heading != "" {
			f = newFlagSet()
			sections = append(sections, section{g.heading, f})
		}
		g.define(&r.flags, f)
	}
	return sections, do
}

// toleratedFlags returns hidden flags, whose values go nowhere.
func (c *command) toleratedFlags() *pflag.FlagSet {
	f := newFlagSet()
	for _, g := range c.tolerated {
		g.define(new(flags), f)
	}
	f.VisitAll(func(flag *pflag.Flag) { flag.Hidden = true })
	return f.FlagSet
}
