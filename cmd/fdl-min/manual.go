package main

import (
	"errors"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strings"

	"github.com/cpuguy83/go-md2man/v2/md2man"
	"github.com/spf13/pflag"
)

func init() {
	register(command{
		name: "manual", job: installing,
		purpose:  "prints the manual page",
		examples: []string{"fdl-min manual | man -l -"},
		define:   func(r *run, _ *flagSet) action { return r.manual },
	})
}

func (r *run) manual(operands []string) error {
	if len(operands) > 0 {
		return errors.New("manual takes no operands; use -o to write it to a file")
	}
	out, err := r.begin()
	if err != nil {
		return err
	}
	page := string(md2man.Render([]byte(manualAsMarkdown())))
	_, err = io.WriteString(out, strings.Replace(page, "\n.SH", "\n.nh\n.ad l\n.SH", 1)) // no hyphens in flags, and a ragged margin
	return err
}

// manualAsMarkdown is the help of all commands as one page, with each group of flags once.
// cobra's doc package, which also renders by md2man, would make a page of each command.
func manualAsMarkdown() string {
	var b strings.Builder
	markup := regexp.MustCompile("[][\\\\`*_<>]")
	put := func(format string, texts ...string) {
		args := make([]any, len(texts))
		for i, text := range texts {
			args[i] = markup.ReplaceAllString(text, `\$0`)
		}
		fmt.Fprintf(&b, format+"\n\n", args...)
	}
	putFlag := func(f *pflag.Flag) {
		names := "--" + f.Name
		if f.Shorthand != "" {
			names = "-" + f.Shorthand + ", " + names
		}
		argument, usage := pflag.UnquoteUsage(f)
		put("**%s** %s\n: %s", names, argument, sentence(usage))
	}
	put(`%% FDL-MIN 1 "" "fdl-min %s" "User Commands"`, version())
	put("# NAME\nfdl-min - minimize fuzzy ABoxes")
	put("# SYNOPSIS\n**fdl-min** %s", "[COMMAND] [flags] OPERANDS")
	put("# DESCRIPTION\n%s\n\n%s", about, conventions)
	put("# COMMANDS\nThe default is **%s**.", defaultCommand)
	var shared []section
	for _, c := range commands {
		sections, _ := c.bind(new(run))
		put("### %s %s\n%s", c.name, c.operands, c.description())
		fmt.Fprintf(&b, "```\n%s\n```\n\n", strings.Join(c.examples, "\n"))
		var headings []string
		for _, s := range sections[1:] {
			headings = append(headings, s.heading)
			if !slices.ContainsFunc(shared, func(t section) bool { return t.heading == s.heading }) {
				shared = append(shared, s)
			}
		}
		put("It takes these SHARED FLAGS: %s.", strings.Join(headings, "; "))
		sections[0].flags.VisitAll(putFlag)
	}
	put("# SHARED FLAGS")
	for _, s := range shared {
		put("### %s", s.heading)
		s.flags.VisitAll(putFlag)
	}
	return b.String()
}
