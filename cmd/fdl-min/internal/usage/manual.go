package usage

import (
	"fmt"
	"strings"
)

// Manual returns the manual page, in the man macros of roff.
func (p Program) Manual() string {
	var b strings.Builder
	escape := strings.NewReplacer(`\`, `\e`, "-", `\-`, "'", `\(aq`, "\n.", "\n\\&.").Replace
	put := func(format string, texts ...string) {
		args := make([]any, len(texts))
		for i, text := range texts {
			args[i] = escape(text)
		}
		fmt.Fprintf(&b, format+"\n", args...)
	}
	put(`.TH %s 1 "" "%s %s" "User Commands"`, strings.ToUpper(p.Name), p.Name, p.Version)
	put(".nh\n.ad l\n.SH NAME\n%s \\- %s", p.Name, p.Summary)
	put(".SH SYNOPSIS\n.B %s\n[\\fIcommand\\fR] [\\fIflags\\fR] \\fIoperands\\fR", p.Name)
	put(".SH DESCRIPTION\n%s\n.PP\n%s", p.About, p.Conventions)
	put(".SH COMMANDS\nThe default is \\fB%s\\fR.", p.Commands[0].Name)
	for _, c := range p.Commands {
		put(".TP\n\\fB%s\\fR \\fI%s\\fR\n%s.\n.IP\nFlags: %s", c.Name, c.Operands, sentence(c.Purpose), "--"+strings.Join(c.Flags, " --"))
	}
	put(".SH FLAGS")
	for _, f := range p.Flags {
		put(".TP\n\\fB%s\\fR \\fI%s\\fR\n%s.", strings.Join(f.spellings(), ", "), f.Argument, sentence(f.Usage))
	}
	put(".SH EXAMPLES\n.nf")
	for _, c := range p.Commands {
		put("%s", strings.Join(c.Examples, "\n"))
	}
	put(".fi")
	return b.String()
}

func sentence(text string) string { return strings.ToUpper(text[:1]) + text[1:] }
