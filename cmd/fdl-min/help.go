package main

import (
	"cmp"
	"fmt"
	"strings"
)

const about = `fdl-min finds the individuals of a fuzzy ABox that no concept can tell apart,
and writes the smallest equivalent ABox.`

const conventions = `A FILE of - is stdin. A NAME is a full IRI, a prefixed name, or a local name
that is unique. Results go to stdout or -o; the summary and notices to stderr.
Exit status: 0 done or yes, 1 no, 2 an error, 3 some answers are only bounds.`

// overview is the help of the whole program: the commands by job, and only the common flags.
func overview() string {
	var b strings.Builder
	fmt.Fprintf(&b, "%s\n\nUsage: fdl-min [COMMAND] [flags] OPERANDS\n", about)
	var examples []string
	for _, c := range commands {
		if c.name == c.job.first {
			fmt.Fprintf(&b, "\n%s:\n", c.job.heading)
		}
		if c.name == c.job.first && c.job != installing {
			examples = append(examples, c.examples[0])
		}
		name := c.name
		if name == defaultCommand {
			name = "[" + name + "]"
		}
		fmt.Fprintf(&b, "  %-27s %s\n", name+" "+c.operands, c.purpose)
	}
	common := section{commonFlags.heading, newFlagSet()}
	commonFlags.define(new(flags), common.flags)
	fmt.Fprintf(&b, "\nExamples:\n  %s\n%s\n%s\n", strings.Join(examples, "\n  "), common, conventions)
	b.WriteString("\nfdl-min help COMMAND shows all flags of a command.\n")
	return b.String()
}

// help is the help of one command, with all its flags.
func (c *command) help() string {
	var b strings.Builder
	fmt.Fprintf(&b, "Usage: fdl-min %s [flags] %s\n\n%s\n", c.name, c.operands, c.description())
	fmt.Fprintf(&b, "\nExamples:\n  %s\n", strings.Join(c.examples, "\n  "))
	sections, _ := c.bind(new(run))
	for _, s := range sections {
		b.WriteString(s.String())
	}
	fmt.Fprintf(&b, "\n%s\n", conventions)
	return b.String()
}

func (c *command) description() string {
	return strings.TrimSpace(sentence(c.purpose) + "\n\n" + c.details)
}

func sentence(text string) string { return strings.ToUpper(text[:1]) + text[1:] + "." }

func (s section) String() string {
	if !s.flags.HasAvailableFlags() {
		return ""
	}
	const noise = "[=true|false]" // that pflag shows on every switch
	usages := strings.ReplaceAll(s.flags.FlagUsagesWrapped(100), noise, strings.Repeat(" ", len(noise)))
	return fmt.Sprintf("\n%s:\n%s", cmp.Or(s.heading, "Flags"), usages)
}
