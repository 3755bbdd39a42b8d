package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"math"
	"strconv"
	"time"

	"fdlmin/internal/base/phrase"
	"fdlmin/interp"
	"fdlmin/owl"
	"fdlmin/reasoner"
)

func init() {
	register(command{
		name: "ask", operands: "FILE... [-- COMMAND {}]", job: reducing,
		purpose: "a reasoner's answers, from its runs on small files",
		details: "Answers the queries of a fuzzyDL file, those of --query, or else finds every name's classes.\n" +
			"COMMAND runs without a shell: {} is a fuzzyDL file, and its answers are read from stdout.\n" +
			"With neither COMMAND nor --reasoner, an installed reasoner that fits the input is chosen.\n" +
			"Exit status: 0 answered, 1 inconsistent, 2 an error, 3 some answers are only bounds.",
		examples: []string{
			"fdl-min ask kb.fdl -- java -jar FuzzyDL.jar {}",
			"fdl-min ask hotels.owx --query 'Hotel and hasPrice some Low' --reasoner fuzzydl-python",
			"fdl-min ask univ-bench.owl university.nt --reasoner konclude",
		},
		shared:    []*flagGroup{readingFlags, jsonFlag},
		tolerated: []*flagGroup{featureFlags},
		define: func(r *run, f *flagSet) action {
			a := &asking{run: r}
			f.StringArrayVar(&a.queries, "query", nil, "ask for the degree of every name in `CONCEPT` (repeatable)")
			f.choice(&a.ready, "reasoner", []string{"konclude", "fuzzydl-python"}, "the `NAME` of an installed reasoner")
			f.DurationVar(&a.timeout, "timeout", 0, "print the bounds so far after a `TIME` such as 90s or 10m")
			return a.ask
		},
	})
}

type asking struct {
	*run
	queries []string
	ready   choice
	timeout time.Duration
}

func (a *asking) ask(operands []string) error {
	began := time.Now()
	paths, chosen, err := a.chooseReasoner(operands)
	switch {
	case err != nil:
		return err
	case owl.Data(a.data.value) == owl.FuzzifyData:
		return errors.New("ask cannot fuzzify data values, since a reasoner may tell them apart; leave --data out, or choose ignore")
	case a.set.Changed("timeout") && a.timeout <= 0:
		return errors.New("--timeout must be above 0, as in --timeout 10m")
	}
	out, err := a.begin()
	if err != nil {
		return err
	}
	doc, err := a.read(paths)
	if err != nil {
		return err
	}
	a.progress.Phase("asking", 0)
	o := reasoner.Options{Queries: a.queries, Threads: a.threads, Notify: func(notice string) { a.notify(notice) }}
	if a.timeout > 0 {
		o.Timeout = max(a.timeout-time.Since(began), 1)
	}
	o.Progress = func(s reasoner.Statistics) {
		a.progress.Status(fmt.Sprintf("%s of %s settled, %s, depth %d",
			phrase.Number(s.Settled), phrase.Count(s.Answers, "answer"), phrase.Count(s.Runs, "run"), s.Depth))
	}
	var result *reasoner.Result
	err = a.delayExit(func() (err error) {
		result, err = reasoner.Ask(a.ctx, doc, chosen, o)
		return err
	})
	if err != nil {
		return err
	}
	a.conclude(result)
	if a.json {
		return printAnswersAsJSON(out, result)
	}
	return a.printAnswers(out, doc.Interpretation(), result)
}

// chooseReasoner splits the operands at --. It returns a nil reasoner if the choice is left to Ask.
func (a *asking) chooseReasoner(operands []string) (paths []string, r reasoner.Reasoner, err error) {
	dash := a.set.ArgsLenAtDash()
	switch {
	case dash >= 0 && a.ready.value != "":
		return nil, nil, errors.New("give either --reasoner or a command after --, not both")
	case dash == len(operands):
		return nil, nil, errors.New("a command must follow --, as in: fdl-min ask kb.fdl -- java -jar FuzzyDL.jar {}")
	case dash >= 0:
		r, err = reasoner.Command(operands[dash], operands[dash+1:]...)
		return operands[:dash], r, err
	case a.ready.value == "konclude":
		r, err = reasoner.Konclude()
	case a.ready.value == "fuzzydl-python":
		r, err = reasoner.FuzzyDLPython()
	}
	return operands, r, err
}

// conclude sets the exit status and the summary.
func (a *asking) conclude(r *reasoner.Result) {
	s := r.Statistics
	var verdict string
	switch {
	case r.Inconsistent:
		a.status, verdict = exitNo, "the knowledge base is inconsistent"
	case !r.Complete:
		a.status, verdict = exitBounds,
			fmt.Sprintf("time is up: %s of %s settled", phrase.Number(s.Settled), phrase.Count(s.Answers, "answer"))
		if !r.Consistent {
			verdict += "; consistency is not known, and the bounds assume it"
		}
	case s.Answers == 0:
		verdict = "the knowledge base is consistent"
	case s.Bounded == 0:
		verdict = phrase.Count(s.Answers, "answer") + ", from the reduced input"
	case s.Bounded == s.Answers:
		verdict = fmt.Sprintf("%s; the bounds met at depth %d", phrase.Count(s.Answers, "answer"), s.Depth)
	default:
		verdict = fmt.Sprintf("%s: %s where the bounds met, by depth %d, and %s from the reduced input",
			phrase.Count(s.Answers, "answer"), phrase.Number(s.Bounded), s.Depth, phrase.Number(s.Answers-s.Bounded))
	}
	a.summary = []string{verdict, fmt.Sprintf("%s of the reasoner; the largest file had %s, and the input has %s",
		phrase.Count(s.Runs, "run"), phrase.Count(s.Largest, "assertion"), phrase.Number(s.Assertions))}
}

func (a *asking) printAnswers(out io.Writer, in *interp.Interpretation, r *reasoner.Result) error {
	spell := func(degree float64) string { return strconv.FormatFloat(degree, 'f', -1, 64) }
	return printTo(out, func(put func(...string)) {
		if r.Lines != nil {
			for _, line := range r.Lines {
				put(phrase.Printable(line), "\n")
			}
			return
		}
		for i, answer := range r.Answers {
			if len(a.queries) > 1 && (i == 0 || answer.Query != r.Answers[i-1].Query) {
				put("# ", phrase.Printable(answer.Query), "\n")
			}
			put(phrase.Printable(in.Short(answer.Name)), "\t")
			if len(a.queries) == 0 {
				put(phrase.Printable(in.Short(answer.Query)), "\t")
			}
			put(spell(answer.Lower))
			if answer.Lower < answer.Upper {
				put("..", spell(answer.Upper))
			}
			put("\n")
		}
	})
}

func printAnswersAsJSON(out io.Writer, r *reasoner.Result) error {
	type answer struct {
		Query string          `json:"query"`
		Name  *string         `json:"name"`
		Lower json.RawMessage `json:"lower"`
		Upper json.RawMessage `json:"upper"`
	}
	number := func(bound float64) json.RawMessage {
		if math.IsInf(bound, 0) || math.IsNaN(bound) {
			return json.RawMessage("null")
		}
		return strconv.AppendFloat(nil, bound, 'f', -1, 64)
	}
	document := struct {
		Consistent *bool    `json:"consistent"`
		Runs       int      `json:"runs"`
		Answers    []answer `json:"answers"`
	}{Runs: r.Runs, Answers: make([]answer, len(r.Answers))}
	if r.Consistent || r.Inconsistent {
		document.Consistent = &r.Consistent
	}
	for i, a := range r.Answers {
		document.Answers[i] = answer{Query: a.Query, Lower: number(a.Lower), Upper: number(a.Upper)}
		if a.Name != "" {
			document.Answers[i].Name = &r.Answers[i].Name
		}
	}
	return printJSON(out, document)
}
