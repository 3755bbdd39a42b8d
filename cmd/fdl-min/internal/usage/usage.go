// Package usage makes shell completions and a manual page from a program's commands and flags.
package usage

import "slices"

// A Program is a set of commands, of which the first is the default.
type Program struct {
	Name, Version      string
	Summary            string // a few words
	About, Conventions string // a paragraph each
	Commands           []Command
	Flags              []Flag
}

// A Command is the first operand.
type Command struct {
	Name, Operands, Purpose string
	Examples                []string
	Flags                   []string // the names of those that it takes
}

// A Flag is an option.
type Flag struct {
	Name, Short string
	Argument    string // empty if it takes none; FILE is completed as one
	Choices     []string
	Usage       string
}

func (p Program) flagsOf(c Command) []Flag {
	return slices.DeleteFunc(slices.Clone(p.Flags), func(f Flag) bool { return !slices.Contains(c.Flags, f.Name) })
}

func (p Program) commandNames() (names []string) {
	for _, c := range p.Commands {
		names = append(names, c.Name)
	}
	return names
}

func (f Flag) spellings() []string {
	if f.Short == "" {
		return []string{"--" + f.Name}
	}
	return []string{"-" + f.Short, "--" + f.Name}
}
