package main

import (
	"fmt"
	"io"
	"strings"

	"github.com/spf13/pflag"
)

const about = `fdl-min finds the individuals of a fuzzy ABox that no concept can tell apart,
and writes the smallest equivalent ABox.`

const conventions = `A FILE of - is stdin. A NAME is a full IRI, a prefixed name, or a local name
that is unique. Results go to stdout or -o; the summary and notices to stderr.
Exit status: 0 done or yes, 1 no, 2 an error.`

// printHelp prints the help of a command, or of all if it is nil.
func (r *run) printHelp(c *command) error {
	var b strings.Builder
	shown, examples := pflag.NewFlagSet("", pflag.ContinueOnError), []string(nil)
	shown.SortFlags = false
	r.set.VisitAll(func(f *pflag.Flag) {
		if c == nil || c.takes(f.Name) {
			shown.AddFlag(f)
		}
	})
	if c != nil {
		fmt.Fprintf(&b, "Usage: fdl-min %s [flags] %s\n\n%s.\n", c.name, c.operands, strings.ToUpper(c.purpose[:1])+c.purpose[1:])
		examples = c.examples
	} else {
		b.WriteString(about + "\n\nUsage:\n")
		for i, c := range commands {
			name := c.name
			if i == 0 {
				name = "[" + name + "]"
			}
			fmt.Fprintf(&b, "  fdl-min %-27s %s\n", name+" "+c.operands, c.purpose)
			examples = append(examples, c.examples[0])
		}
	}
	fmt.Fprintf(&b, "\nExamples:\n  %s\n\nFlags:\n%s\n%s\n", strings.Join(examples, "\n  "), shown.FlagUsagesWrapped(100), conventions)
	_, err := io.WriteString(r.stdout, b.String())
	return err
}
