//go:build unix

package main

import (
	"bytes"
	"cmp"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"

	"fdlmin/internal/base/phrase"
)

func init() {
	register("ask", (*bench).askLarge)
	register("corpus", (*bench).askCorpus)
}

// shared is where the public data is looked for.
const shared = "../shared/"

// inconsistent is the exit status of ask for such an input.
const inconsistent = 1

var (
	queryLine    = regexp.MustCompile(`(?m)^\([\w-]+\?.*$`)
	answerLine   = regexp.MustCompile(`(?m)^Is (\S+) instance of .* (\S+)$`)
	firstConcept = regexp.MustCompile(`(?m)^\(instance \S+ (\w+)`)
	runCount     = regexp.MustCompile(`(\d+) runs?\b`)
)

func fuzzyDL() (string, error) {
	if program := os.Getenv("FUZZYDL"); program != "" {
		return program, nil
	}
	return "", errors.New("set FUZZYDL to a program that takes a file and prints fuzzyDL's answers")
}

// askLarge compares ask with fuzzyDL alone, which would need hours for all names. Its time for them is
// extended from a run on one name and a run on three. Each figure is from one run.
// FUZZYDL_ALONE may name another program for those two, since another solver can be faster on a large file.
func (b *bench) askLarge() error {
	program, err := fuzzyDL()
	if err != nil {
		return err
	}
	header("File", "Instances of", "Names", "Alone, one name", "Three names", "All, extended", "`ask`", "Runs", "Times as fast")
	for _, row := range []struct{ file, concept, table string }{
		{file: "corpus/fuzzydl/lubm.fdl.gz", concept: "Student"},
		{file: "corpus/fuzzydl/lubm.fdl.gz", concept: "Chair"},
		{file: "answers/lubm-graded.fdl.gz", concept: "Student", table: "answers/lubm-graded.Student.tsv"},
		{file: "corpus/fuzzydl/wine-carlsson.fdl.gz", concept: "(and Red (some hasPrice LowPrice) (some hasAlcohol HighAlcohol))"},
	} {
		text, err := unzipped(shared + row.file)
		if err != nil {
			return err
		}
		// Six wines cost more than the range of LowPrice allows, and asked about one, fuzzyDL calls the file inconsistent.
		text = strings.Replace(queryLine.ReplaceAllString(text, ""), "LowPrice left-shoulder(0.0, 60.0,", "LowPrice left-shoulder(0, 200,", 1)
		asked, summary, err := b.onText(text+"\n(all-instances? "+row.concept+")\n", b.ask(program)...)
		if err != nil {
			return err
		}
		answers, err := os.ReadFile(b.stdout())
		names, runs := answerLine.FindAllStringSubmatch(string(answers), -1), runCount.FindSubmatch(summary)
		if err != nil || len(names) < 3 || runs == nil {
			return errors.Join(err, fmt.Errorf("ask gave %d answers on %s, and said: %s", len(names), row.file, summary))
		}
		if row.table != "" {
			if err := checkAnswers(names, shared+row.table); err != nil {
				return err
			}
		}
		var alone [2]sample
		for i, chosen := range [][]int{{0}, {0, len(names) / 2, len(names) - 1}} {
			queries := ""
			for _, k := range chosen {
				queries += fmt.Sprintf("\n(min-instance? %s %s)\n", names[k][1], row.concept)
			}
			alone[i], _, err = b.onText(text+queries, cmp.Or(os.Getenv("FUZZYDL_ALONE"), program), b.knowledgeBase())
			if err != nil {
				return err
			}
		}
		all := alone[0].seconds + float64(len(names)-1)*(alone[1].seconds-alone[0].seconds)/2
		fmt.Printf("| `%s` | `%s` | %s | %.1f s | %.1f s | %s s | %.1f s | %s | %s |\n",
			strings.TrimSuffix(filepath.Base(row.file), ".gz"), row.concept, phrase.Number(len(names)), alone[0].seconds, alone[1].seconds,
			phrase.Number(int(all)), asked.seconds, runs[1], phrase.Number(int(all/asked.seconds)))
	}
	return nil
}

// checkAnswers holds the matches of answerLine to a table of names and degrees.
func checkAnswers(answers [][]string, path string) error {
	table, err := os.ReadFile(path)
	if err != nil {
		return err
	}
	lines := "\n" + string(table)
	for _, a := range answers {
		degree, err := strconv.ParseFloat(a[2], 64)
		if err != nil || !strings.Contains(lines, fmt.Sprintf("\n%s\t%v\n", a[1], math.Abs(degree))) {
			return fmt.Errorf("%s does not have the answer %q", path, a[0])
		}
	}
	if rows := strings.Count(string(table), "\n"); rows != len(answers) {
		return fmt.Errorf("%s has %d answers, and ask gave %d", path, rows, len(answers))
	}
	return nil
}

// askCorpus finds the file of the corpus on which ask loses the most time, with the instances of one concept asked too.
func (b *bench) askCorpus() error {
	program, err := fuzzyDL()
	if err != nil {
		return err
	}
	paths, _ := filepath.Glob(shared + "corpus/fuzzydl/*")
	solved, greatestLoss, worst := 0, math.Inf(-1), ""
	for _, path := range paths {
		text, err := unzipped(path)
		if err != nil {
			return err
		}
		concept := "*top*"
		if asserted := firstConcept.FindStringSubmatch(text); asserted != nil {
			concept = asserted[1]
		}
		text += "\n(all-instances? " + concept + ")\n"
		alone, _, err := b.onText(text, "timeout", "60", program, b.knowledgeBase())
		if err != nil {
			continue
		}
		asked, summary, err := b.onText(text, b.ask(program)...)
		if bytes.Contains(summary, []byte("contradicts itself")) {
			continue
		}
		if exit := new(exec.ExitError); err != nil && (!errors.As(err, &exit) || exit.ExitCode() != inconsistent) {
			return err
		}
		solved++
		if loss := asked.seconds - alone.seconds; loss > greatestLoss {
			greatestLoss = loss
			worst = fmt.Sprintf("`%s`, with %.1f s against %.1f s", filepath.Base(path), asked.seconds, alone.seconds)
		}
	}
	if solved == 0 {
		return fmt.Errorf("%s solved none of the %d files in %scorpus/fuzzydl", program, len(paths), shared)
	}
	fmt.Printf("Of %d fuzzyDL files, each with an `all-instances?` added, the reasoner alone solves %d in a minute.\n", len(paths), solved)
	fmt.Printf("`ask` does worst on %s.\n", worst)
	return nil
}

func (b *bench) knowledgeBase() string { return b.path("kb.fdl") }

func (b *bench) ask(program string) []string {
	return []string{b.binary, "ask", b.knowledgeBase(), "--", program, "{}"}
}

// onText saves the knowledge base, and then runs a program.
func (b *bench) onText(text string, args ...string) (sample, []byte, error) {
	if err := os.WriteFile(b.knowledgeBase(), []byte(text), 0o666); err != nil {
		return sample{}, nil, err
	}
	return b.execute(args...)
}

func unzipped(path string) (string, error) {
	content, err := os.ReadFile(path)
	if err != nil || !strings.HasSuffix(path, ".gz") {
		return string(content), err
	}
	z, err := gzip.NewReader(bytes.NewReader(content))
	if err != nil {
		return "", err
	}
	content, err = io.ReadAll(z)
	return string(content), err
}
