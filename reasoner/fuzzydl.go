package reasoner

import (
	"bytes"
	"context"
	_ "embed" // for the Python driver
	"errors"
	"fmt"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"time"

	"fdlmin/internal/answers"
	"fdlmin/internal/base/phrase"
	"fdlmin/internal/child"
	"fdlmin/owl"
)

// A command is a program that reads a fuzzyDL file, and prints answers in fuzzyDL's wording.
type command struct {
	label, path string
	args        []string
}

func (c *command) name() string       { return c.label }
func (c *command) syntax() owl.Format { return owl.FuzzyDL }

// Command returns a reasoner that runs a program, without a shell. In its arguments, {} stands for
// a fuzzyDL file. The answers are read from its standard output, in fuzzyDL's wording.
func Command(program string, args ...string) (Reasoner, error) {
	if !slices.ContainsFunc(args, func(arg string) bool { return strings.Contains(arg, "{}") }) {
		return nil, fmt.Errorf("the arguments of %s need a {} where the file goes, as in: java -jar FuzzyDL.jar {}", program)
	}
	path, err := exec.LookPath(program)
	if err != nil {
		return nil, fmt.Errorf("the reasoner cannot be run: %w", err)
	}
	return &command{filepath.Base(program), path, slices.Clone(args)}, nil
}

//go:embed fuzzydl.py
var pythonDriver string

// FuzzyDLPython returns the Python port of fuzzyDL, with GLPK for its solver.
// If either is not installed, the error says how to get it.
func FuzzyDLPython() (Reasoner, error) {
	const (
		advice = "install it for Python 3.11 or later with: pip install fuzzy-dl-owl2 pulp"
		probe  = "import importlib.util as u, sys; sys.exit(not (u.find_spec('fuzzy_dl_owl2') and u.find_spec('pulp')))"
	)
	ctx, cancel := context.WithTimeout(context.Background(), time.Minute)
	defer cancel()
	for _, python := range []string{"python3", "python"} {
		// With -P, Python imports nothing from the current folder.
		if _, err := child.Run(ctx, 1<<20, nil, python, "-P", "-c", probe); err != nil {
			continue
		}
		if _, err := exec.LookPath("glpsol"); err != nil {
			return nil, errors.New(
				"the Python fuzzyDL needs the solver GLPK; install it with: apt install glpk-utils, or brew install glpk")
		}
		return &command{"fuzzydl-python", python, []string{"-P", "-X", "utf8", "-c", pythonDriver, "{}"}}, nil
	}
	return nil, errors.New("the Python fuzzyDL is not installed; " + advice)
}

// Solve runs the program once.
func (c *command) Solve(ctx context.Context, p *Problem) (*Solution, error) {
	text, err := fuzzyDLFile(ctx, p)
	if err != nil {
		return nil, err
	}
	w, err := newWorkspace("kb.fdl", text)
	if err != nil {
		return nil, err
	}
	defer w.remove()
	args := slices.Clone(c.args)
	for i := range args {
		args[i] = strings.ReplaceAll(args[i], "{}", w.file)
	}
	out, err := w.run(ctx, c.path, args...)
	replies, refusal := answers.ReadFuzzyDL(string(out.Stdout))
	_, exited := errors.AsType[*exec.ExitError](err)
	switch {
	case refusal != "" && len(replies) == 0 && (err == nil || exited): // the Python fuzzyDL goes on to raise an exception
		return &Solution{Inconsistent: true, refusal: refusal, output: out.Stdout}, nil
	case err != nil:
		return nil, fail(c, out, "%w", err)
	}
	s, err := readReplies(p, replies)
	if err != nil {
		return nil, fail(c, out, "%w", err)
	}
	s.output = out.Stdout
	return s, nil
}

// asksSatisfiability reports whether the file needs a (sat?). Any question about a name shows
// inconsistency too, and each query costs fuzzyDL a solution of the whole file.
func (p *Problem) asksSatisfiability() bool { return p.bounded == 0 && !p.decided }

// fuzzyDLFile returns a problem with its questions as queries.
func fuzzyDLFile(ctx context.Context, p *Problem) ([]byte, error) {
	if p.session == nil || !p.session.inFuzzyDL {
		return nil, errors.New("reasoner: a fuzzyDL program was not given to Ask itself, so the input has not been converted for it")
	}
	var b bytes.Buffer
	if err := p.Write(ctx, &b, owl.FuzzyDL); err != nil {
		return nil, err
	}
	b.WriteByte('\n')
	for _, form := range p.session.shows {
		b.WriteString(form + "\n")
	}
	if p.asksSatisfiability() {
		b.WriteString("(sat?)\n")
	}
	for _, q := range p.Questions {
		b.WriteString(q.Form + "\n")
	}
	return b.Bytes(), nil
}

// readReplies matches the answers with the questions, by their order.
func readReplies(p *Problem, replies []answers.Reply) (*Solution, error) {
	asked, telling := len(p.Questions), p.bounded // so many tell whether the file is consistent
	if p.asksSatisfiability() {
		asked, telling = asked+1, 1
	}
	if len(replies) != asked {
		return nil, fmt.Errorf("printed %s in fuzzyDL's wording, where the file asks for %d", phrase.Count(len(replies), "answer"), asked)
	}
	s := &Solution{Inconsistent: telling > 0 && replies[0].Inconsistent, replies: replies[asked-len(p.Questions):]}
	if s.Inconsistent {
		s.refusal = replies[0].Line
	}
	if slices.ContainsFunc(replies[:telling], func(r answers.Reply) bool { return r.Inconsistent != s.Inconsistent }) {
		refused := slices.IndexFunc(replies, func(r answers.Reply) bool { return r.Inconsistent })
		return nil, fmt.Errorf("contradicts itself: it finds the file inconsistent for some queries, and answers others; "+
			"the first of those is %.300s", p.Questions[refused].Form)
	}
	if p.asksSatisfiability() && !s.Inconsistent && !strings.HasPrefix(replies[0].Line, "Is KnowledgeBase satisfiable?") {
		return nil, fmt.Errorf("answered (sat?) with \"%.200s\"", replies[0].Line)
	}
	for i, r := range s.replies {
		s.Degrees = append(s.Degrees, r.Value)
		if q := p.Questions[i]; i < p.bounded && !s.Inconsistent && !isAnswerTo(q, r) {
			return nil, fmt.Errorf("answered %.200s with \"%.200s\"", q.Form, r.Line)
		}
	}
	return s, nil
}

func isAnswerTo(q Question, r answers.Reply) bool {
	relation := ">= "
	if q.Greatest {
		relation = "<= "
	}
	return r.Number != "" && strings.HasPrefix(r.Line, "Is "+q.Name+" ") && strings.HasSuffix(r.Line, relation+r.Number)
}

// conceptOf returns the concept of an all-instances? form, or of one that names an individual first.
func conceptOf(form string, hasName bool) string {
	rest := strings.TrimSpace(form[1 : len(form)-1])
	skipWord := func() {
		end := strings.IndexAny(rest, " \t\r\n,(")
		if quote := rest[:1]; quote == `"` || quote == "'" {
			end = 2 + strings.Index(rest[1:], quote)
		}
		rest = strings.TrimLeft(rest[end:], " \t\r\n,")
	}
	skipWord()
	if hasName {
		skipWord()
	}
	return rest
}

// spellName returns a name that was read from a fuzzyDL file as it must have been written there.
func spellName(name string) string {
	_, err := strconv.ParseFloat(name, 64)
	isNumber := err == nil && strings.ContainsAny(name, "0123456789")
	switch {
	case strings.Contains(name, `"`):
		return "'" + name + "'"
	case name == "", isNumber, name[0] == '\'', strings.ContainsAny(name, " \t()[]{},%"):
		return `"` + name + `"`
	}
	return name
}

// unquote is the inverse of spellName.
func unquote(spelling string) string {
	if n := len(spelling); n > 1 && (spelling[0] == '"' || spelling[0] == '\'') && spelling[n-1] == spelling[0] {
		return spelling[1 : n-1]
	}
	return spelling
}
