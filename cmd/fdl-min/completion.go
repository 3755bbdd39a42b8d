package main

import (
	"errors"
	"fmt"
	"io"
)

func init() {
	register(command{
		name: "completion", operands: "SHELL", job: installing,
		purpose:  "prints the completion script for bash, zsh or fish",
		examples: []string{"source <(fdl-min completion bash)"},
		define:   func(r *run, _ *flagSet) action { return r.completion },
	})
}

// plainBash replaces the function that cobra's script calls where the package bash-completion is
// absent, since cobra's own still needs a part of that package.
const plainBash = `
__fdl-min_init_completion() {
    COMPREPLY=() words=("${COMP_WORDS[@]}") cword=$COMP_CWORD cur=${COMP_WORDS[COMP_CWORD]} prev=${COMP_WORDS[COMP_CWORD-1]}
}
`

func (r *run) completion(operands []string) error {
	if len(operands) != 1 {
		return errors.New("completion needs a shell: bash, zsh or fish")
	}
	out, err := r.begin()
	if err != nil {
		return err
	}
	root := new(run).tree()
	switch operands[0] {
	case "bash":
		if err := root.GenBashCompletionV2(out, true); err != nil {
			return err
		}
		_, err := io.WriteString(out, plainBash)
		return err
	case "zsh":
		return root.GenZshCompletion(out)
	case "fish":
		return root.GenFishCompletion(out, true)
	}
	return fmt.Errorf("there is no completion for %q; choose bash, zsh or fish", operands[0])
}
