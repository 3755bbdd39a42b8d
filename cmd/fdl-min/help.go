package main

import (
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/spf13/pflag"

	"fdlmin/cmd/fdl-min/internal/usage"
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
			if c.takes("quiet") {
				examples = append(examples, c.examples[0])
			}
		}
	}
	const noise = "[=true|false]" // that pflag shows on every switch
	flags := strings.ReplaceAll(shown.FlagUsagesWrapped(100), noise, strings.Repeat(" ", len(noise)))
	fmt.Fprintf(&b, "\nExamples:\n  %s\n\nFlags:\n%s\n%s\n", strings.Join(examples, "\n  "), flags, conventions)
	_, err := io.WriteString(r.stdout, b.String())
	return err
}

// program describes the commands and flags for the shells and the manual.
func (r *run) program() usage.Program {
	p := usage.Program{Name: "fdl-min", Version: version(), Summary: "minimize fuzzy ABoxes", About: about, Conventions: conventions}
	r.set.VisitAll(func(f *pflag.Flag) {
		flag := usage.Flag{Name: f.Name, Short: f.Shorthand}
		flag.Argument, flag.Usage = pflag.UnquoteUsage(f)
		if c, ok := f.Value.(*choice); ok {
			flag.Choices = c.allowed
		}
		p.Flags = append(p.Flags, flag)
	})
	for _, c := range r.commands {
		p.Commands = append(p.Commands, usage.Command{
			Name: c.name, Operands: c.operands, Purpose: c.purpose, Examples: c.examples, Flags: strings.Fields(c.flags),
		})
	}
	return p
}

func (r *run) completion(operands []string) error {
	if len(operands) != 1 {
		return errors.New("completion needs a shell: bash, zsh or fish")
	}
	script, err := r.program().Completion(operands[0])
	if err != nil {
		return err
	}
	return r.print(script)
}

func (r *run) manual(operands []string) error {
	if len(operands) > 0 {
		return errors.New("manual takes no operands; use -o to write it to a file")
	}
	return r.print(r.program().Manual())
}

func (r *run) print(text string) error {
	out, err := r.begin()
	if err == nil {
		_, err = io.WriteString(out, text)
	}
	return err
}
