package usage

import (
	"fmt"
	"strings"
)

// Completion returns the script with which a shell completes commands, the flags of the command
// in hand, their choices, and files.
func (p Program) Completion(shell string) (string, error) {
	write, ok := map[string]func(*strings.Builder){"bash": p.bash, "zsh": p.zsh, "fish": p.fish}[shell]
	if !ok {
		return "", fmt.Errorf("there is no completion for %q; choose bash, zsh or fish", shell)
	}
	var b strings.Builder
	write(&b)
	return b.String(), nil
}

func (p Program) longFlags(c Command) (names []string) {
	for _, f := range p.flagsOf(c) {
		names = append(names, "--"+f.Name)
	}
	return names
}

func (p Program) bash(b *strings.Builder) {
	fmt.Fprintf(b, `_%s() {
	local word=${COMP_WORDS[COMP_CWORD]} before=${COMP_WORDS[COMP_CWORD-1]} words=
	[[ $word == = ]] && word=
	[[ $before == = ]] && before=${COMP_WORDS[COMP_CWORD-2]}
	case $before in
`, p.Name)
	for _, f := range p.Flags {
		if f.Choices != nil {
			fmt.Fprintf(b, "\t--%s) words='%s' ;;\n", f.Name, strings.Join(f.Choices, " "))
		}
	}
	b.WriteString("\tesac\n\t[[ $word == -* ]] && case ${COMP_WORDS[1]} in\n")
	for _, c := range p.Commands[1:] {
		fmt.Fprintf(b, "\t%s) words='%s' ;;\n", c.Name, strings.Join(p.longFlags(c), " "))
	}
	fmt.Fprintf(b, `	*) words='%s' ;;
	esac
	COMPREPLY=($(compgen -W "$words" -- "$word"))
	if [[ $COMP_CWORD == 1 && -z $words ]]; then
		local IFS=$'\n'
		COMPREPLY=($(IFS=' ' compgen -W '%s' -- "$word") $(compgen -f -- "$word"))
	fi
}
complete -o default -o filenames -F _%[3]s %[3]s
`, strings.Join(p.longFlags(p.Commands[0]), " "), strings.Join(p.commandNames(), " "), p.Name)
}

func (p Program) zsh(b *strings.Builder) {
	quote := strings.NewReplacer("'", `'\''`, "[", `\[`, "]", `\]`, ":", `\:`).Replace
	arguments := func(pattern string, c Command, operands string) {
		fmt.Fprintf(b, "\t%s) _arguments -S", pattern)
		for _, f := range p.flagsOf(c) {
			for _, spelling := range f.spellings() {
				action := ""
				switch {
				case f.Choices != nil:
					action = ":" + f.Argument + ":(" + strings.Join(f.Choices, " ") + ")"
				case f.Argument == "FILE":
					action = ":FILE:_files"
				case f.Argument != "":
					action = ":" + f.Argument + ": "
				}
				fmt.Fprintf(b, " \\\n\t\t'*%s[%s]%s'", spelling, quote(f.Usage), action)
			}
		}
		fmt.Fprintf(b, " \\\n\t\t%s'*:file:_files' ;;\n", operands)
	}
	fmt.Fprintf(b, "#compdef %s\n_%[1]s() {\n\tcase $words[2] in\n", p.Name)
	for _, c := range p.Commands[1:] {
		arguments(c.Name, c, "'1:command:("+c.Name+")' ")
	}
	arguments("*", p.Commands[0], `'1: :{_alternative "commands:command:(`+strings.Join(p.commandNames(), " ")+`)" "files:file:_files"}' `)
	fmt.Fprintf(b, "\tesac\n}\nif [[ $funcstack[1] == _%s ]]; then _%[1]s \"$@\"; else compdef _%[1]s %[1]s; fi\n", p.Name)
}

func (p Program) fish(b *strings.Builder) {
	quote := strings.NewReplacer(`\`, `\\`, "'", `\'`).Replace
	for i, c := range p.Commands {
		fmt.Fprintf(b, "complete -c %s -n __fish_use_subcommand -a %s -d '%s'\n", p.Name, c.Name, quote(c.Purpose))
		condition := "__fish_seen_subcommand_from " + c.Name
		if i == 0 {
			condition = "not __fish_seen_subcommand_from " + strings.Join(p.commandNames()[1:], " ")
		}
		for _, f := range p.flagsOf(c) {
			fmt.Fprintf(b, "complete -c %s -n '%s' -l %s -d '%s'", p.Name, condition, f.Name, quote(f.Usage))
			if f.Short != "" {
				b.WriteString(" -s " + f.Short)
			}
			if f.Argument == "FILE" {
				b.WriteString(" -r")
			} else if f.Argument != "" {
				fmt.Fprintf(b, " -x -a '%s'", strings.Join(f.Choices, " "))
			}
			b.WriteString("\n")
		}
	}
}
