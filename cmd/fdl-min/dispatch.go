package main

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"os"
	"runtime"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"fdlmin/internal/base/phrase"
)

// dispatch runs the command that the arguments name.
func (r *run) dispatch(args []string) error {
	root := r.tree()
	args, err := commandFirst(root, args)
	if err != nil {
		return err
	}
	var text bytes.Buffer // help, version or completions; cobra would drop an error in writing them
	root.SetOut(&text)
	root.SetErr(io.Discard)
	root.SetArgs(args)
	if err := root.Execute(); err != nil || text.Len() == 0 {
		return err
	}
	_, err = text.WriteTo(r.stdout)
	return err
}

// tree makes cobra's commands of ours. The root has the default command's flags, for shells to complete.
func (r *run) tree() *cobra.Command {
	root := r.cobraCommand(commands[0])
	root.Use = "fdl-min"
	root.SilenceErrors, root.SilenceUsage, root.CompletionOptions.DisableDefaultCmd = true, true, true
	root.SetVersionTemplate("fdl-min {{.Version}}\n")
	root.SetHelpFunc(func(cmd *cobra.Command, _ []string) { cmd.Print(overview()) })
	root.SetFlagErrorFunc(flagError)
	for _, c := range commands {
		root.AddCommand(r.cobraCommand(c))
	}
	return root
}

func (r *run) cobraCommand(c *command) *cobra.Command {
	sections, do := c.bind(r)
	cmd := &cobra.Command{
		Use: c.name, Short: c.purpose, Version: version(), Args: cobra.ArbitraryArgs,
		ValidArgsFunction: cobra.FixedCompletions(nil, cobra.ShellCompDirectiveDefault), // files
		RunE: func(cmd *cobra.Command, operands []string) error {
			if err := r.applyFlags(cmd.Flags()); err != nil {
				return err
			}
			return do(operands)
		},
	}
	cmd.SetHelpFunc(func(cmd *cobra.Command, _ []string) { cmd.Print(c.help()) })
	for _, s := range sections {
		cmd.Flags().AddFlagSet(s.flags.FlagSet)
	}
	cmd.Flags().AddFlagSet(c.toleratedFlags())
	cmd.Flags().VisitAll(func(f *pflag.Flag) {
		if v, ok := f.Value.(*choiceValue); ok {
			// This fails only if the flag is missing or has its completions already.
			_ = cmd.RegisterFlagCompletionFunc(f.Name, cobra.FixedCompletions(v.allowed, cobra.ShellCompDirectiveNoFileComp))
		}
	})
	return cmd
}

// commandFirst puts the command's name in front, be it the default. Any command's flags may stand
// before the name, and cobra, which knows only the root's there, would take it for the value of one.
func commandFirst(root *cobra.Command, args []string) ([]string, error) {
	before, help := allFlags(root), false
	before.SetInterspersed(false) // so it stops at the first operand
	noteHelp := func(f *pflag.Flag, value string) error {
		if f.Name == "help" {
			help, _ = strconv.ParseBool(value) // the command reports a bad value
		}
		return nil
	}
	if err := before.ParseAll(args, noteHelp); err != nil {
		return nil, flagError(root, err)
	}
	var names []string
	for _, c := range commands {
		names = append(names, c.name)
	}
	word := ""
	if before.NArg() > 0 && before.ArgsLenAtDash() != 0 {
		word = before.Arg(0)
		others := slices.Concat(args[:len(args)-before.NArg()], before.Args()[1:])
		switch {
		case word == "help":
			return commandFirst(root, slices.Insert(others, 0, "--help"))
		case slices.Contains(names, word):
			return slices.Insert(others, 0, word), nil
		case word == cobra.ShellCompRequestCmd || word == cobra.ShellCompNoDescRequestCmd:
			return args, nil
		}
	}
	if err := allFlags(root).ParseAll(args, noteHelp); err == nil && help {
		return []string{"--help"}, nil
	}
	if _, err := os.Stat(word); err != nil && word != "" && !strings.ContainsAny(word, `./\-`) {
		return nil, fmt.Errorf("%s is no command and no file; did you mean %s?", word, nearest(word, names))
	}
	return append([]string{defaultCommand}, args...), nil
}

// allFlags returns the flags of all commands.
func allFlags(root *cobra.Command) *flagSet {
	all := newFlagSet()
	for _, cmd := range root.Commands() {
		all.AddFlagSet(cmd.Flags())
	}
	return all
}

func nearest(word string, names []string) string {
	return phrase.Nearest(word, slices.Values(names), strings.Clone)
}

// applyFlags checks the parsed flags of the command that is to run, and acts on the common ones.
func (r *run) applyFlags(set *pflag.FlagSet) (err error) {
	r.set = set
	set.Visit(func(f *pflag.Flag) {
		switch {
		case f.Value.Type() == "int" && f.Value.String()[0] == '-':
			err = fmt.Errorf("--%s cannot be negative; give 0 or more", f.Name)
		case f.Value.Type() == "string" && f.Value.String() == "", f.Name == "columns" && slices.Contains(r.columns, ""):
			err = fmt.Errorf("the value of --%s is empty; give one, or leave the flag out", f.Name)
		}
	})
	if err != nil {
		return err
	}
	if r.threads > 0 {
		runtime.GOMAXPROCS(min(r.threads, runtime.NumCPU()))
	}
	if r.quiet {
		r.progress.Stop()
	}
	return r.checkPicture()
}

// flagError rewords an error of pflag, and says what to do.
func flagError(cmd *cobra.Command, err error) error {
	if unknown, ok := errors.AsType[*pflag.NotExistError](err); ok && unknown.GetSpecifiedShortnames() == "" {
		name := unknown.GetSpecifiedName()
		var names []string
		allFlags(cmd.Root()).VisitAll(func(f *pflag.Flag) { names = append(names, f.Name) })
		if slices.Contains(names, name) {
			return fmt.Errorf("%s does not take --%s; see fdl-min %[1]s --help", cmd.Name(), name)
		}
		return fmt.Errorf("%w; did you mean --%s?", err, nearest(name, names))
	}
	if invalid, ok := errors.AsType[*pflag.InvalidValueError](err); ok {
		flag, value := invalid.GetFlag(), invalid.GetValue()
		advice := invalid.Unwrap().Error()
		read, written := formats()
		switch {
		case flag.Value.Type() == "int":
			advice = "give a whole number"
		case flag.Value.Type() == "float64":
			advice = "give a number, such as 0.1"
		case flag.Value.Type() == "duration":
			advice = "give a time, such as 90s or 10m"
		case flag.Value.Type() == "bool":
			advice = "give true or false"
		case flag.Name == "to" && slices.Contains(read, value) && !slices.Contains(written, value):
			advice = "it is read but not written, so " + advice
		}
		return fmt.Errorf("--%s cannot be %q; %s", flag.Name, value, advice)
	}
	return fmt.Errorf("%w; see fdl-min --help", err)
}
