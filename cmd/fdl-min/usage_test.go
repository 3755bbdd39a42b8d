//go:build unix

package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/spf13/pflag"

	"fdlmin/internal/testkit/testenv"
)

// completers have each shell load the script $1, and print what it offers after the line $2.
var completers = map[string]string{
	"bash": `source "$1"; compopt() { :; }; read -ra COMP_WORDS <<<"$2"; COMP_CWORD=$((${#COMP_WORDS[@]} - 1)); __start_fdl-min
		echo "${COMPREPLY[@]:-$(compgen -f -- "${COMP_WORDS[-1]}")}" # as complete -o default does`,
	"fish": `source $argv[2]; complete -C $argv[3] | cut -f1`,
	// zsh completes only in its line editor, so this one types a tab at a second zsh.
	"zsh": `zmodload zsh/zpty; zpty z zsh -f -i
		zpty -w z "autoload compinit; compinit -uD; source $1"
		zpty -w z "show() { print; print got \$BUFFER end; exit }; zle -N show; bindkey '^T' show; print rea''dy"
		zpty -r z out '*ready*'; zpty -wn z "$2"$'\t\C-t'; zpty -r z out '*got fdl* end*'; print ${${${out##*got}%end*}##*-min}`,
}

func TestShellsComplete(t *testing.T) {
	for shell, completer := range completers {
		t.Run(shell, func(t *testing.T) {
			t.Parallel()
			program, dir := testenv.Program(t, shell), t.TempDir()
			script := filepath.Join(dir, "script")
			succeed(t, "completion", shell, "-o", script)
			for line, want := range map[string]string{
				"fdl-min cla": "classes", "fdl-min scr": "script", "fdl-min --no-": "--no-aliases",
				"fdl-min classes --no-": "--no-singletons", "fdl-min eval --logic lu": "lukasiewicz",
			} {
				cmd := exec.CommandContext(t.Context(), program, "-c", completer, shell, script, line)
				cmd.Dir, cmd.Env = dir, append(os.Environ(), "HOME="+t.TempDir())
				out, err := cmd.CombinedOutput()
				typed := func(word string) bool { return slices.Contains(strings.Fields(line), word) }
				offered := slices.DeleteFunc(strings.Fields(string(out)), typed)
				if err != nil || !slices.Equal(offered, []string{want}) {
					t.Errorf("%s: offered %q, want %s (error %v)", line, out, want, err)
				}
			}
		})
	}
}

func TestManualHasEveryCommandAndFlag(t *testing.T) {
	cmd := exec.Command(testenv.Program(t, "man"), "--warnings", "-l", "-")
	var warnings strings.Builder
	cmd.Stdin, cmd.Stderr = strings.NewReader(succeed(t, "manual")), &warnings
	page, err := cmd.Output()
	if err != nil || warnings.Len() > 0 {
		t.Fatalf("man: %v\n%s", err, &warnings)
	}
	for _, c := range commands {
		wanted := slices.Clone(c.examples)
		new(run).cobraCommand(c).Flags().VisitAll(func(f *pflag.Flag) { wanted = append(wanted, "--"+f.Name) })
		for _, want := range wanted {
			if !strings.Contains(string(page), want) {
				t.Errorf("the page lacks %s", want)
			}
		}
	}
}
