package main

import (
	"fmt"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"fdlmin/internal/testkit/testenv"
)

var modeFlags = [][]string{
	{"--counting=false", "--inverse=false"}, {"--counting", "--inverse=false"}, {"--counting=false", "--inverse"},
	{"--counting", "--inverse"},
}

// TestExpectedCounts holds each mode to the counts of an independent program, in every syntax
// that the file has been saved in.
func TestExpectedCounts(t *testing.T) {
	for _, row := range rows(t, "corpus", "expected.tsv") {
		files := []string{testenv.Shared(t, "corpus", row[0])}
		if strings.HasPrefix(row[0], "saved-by-owlapi/") {
			files, _ = filepath.Glob(strings.TrimSuffix(files[0], "ttl") + "*")
			if len(files) != 4 {
				t.Fatalf("%s is saved in %d syntaxes, want 4", row[0], len(files))
			}
		}
		for _, file := range files {
			t.Run(filepath.Base(file)+"/"+row[1], func(t *testing.T) {
				t.Parallel()
				output := filepath.Join(t.TempDir(), "small.ttl")
				for i, mode := range modeFlags {
					s := measure(t, output, append([]string{file, "--data", row[1]}, mode...)...)
					got, want := fmt.Sprint(s.Individuals, s.Classes), row[2]+" "+row[3+i]
					if i == 1 {
						got, want = fmt.Sprint(got, " ", s.Kept), want+" "+row[7]
					}
					if got != want {
						t.Errorf("%v: individuals, classes and elements kept are %s, want %s", mode, got, want)
					}
					succeed(t, append([]string{"verify", file, output, "--data", row[1]}, mode...)...)
					if strings.HasSuffix(file, ".ttl") {
						out, err := exec.Command(testenv.Program(t, "serdi"), "-q", "-o", "ntriples", output).CombinedOutput()
						if err != nil || len(out) == 0 {
							t.Errorf("%v: serdi cannot read the result: %v", mode, err)
						}
					}
				}
			})
		}
	}
}

// TestSamples holds real tables, GraphML and Manchester syntax to their known counts,
// and verifies each result in the input's syntax and in Turtle.
func TestSamples(t *testing.T) {
	for _, c := range []struct {
		files, columns       string
		individuals, classes int
	}{
		{"mp-hp-pistoia.sssom.tsv", "", 3065, 106},
		{"mp-hp-pistoia.sssom.tsv mp-hp-mgi.sssom.tsv.gz", "default=1", 4692, 215},
		{"asoiaf-edges.csv", "scale=max", 796, 745},
		{"bitcoin-otc.csv.gz", "subject=1,object=2,role=none,degree=3,scale=-10:10", 5881, 3905},
		{"marvel.graphml.gz", "scale=max", 327, 327},
		{"likes_obs.txt knows_obs.txt", "file=likes_obs.txt,as=likes file=knows_obs.txt,as=knows", 25, 25},
		{"kgx-graph_nodes.tsv kgx-graph_edges.tsv", "", 512, 12},
		{"marvel-bimodal-edges.csv.gz", "", 19090, 2},
		{"out.advogato.gz", "", 6539, 3720},
		{"oeo-sector.omn.gz", "", 140, 74},
		{"../corpus/crisp/wine-food.omn", "", 194, 178},
	} {
		t.Run(c.files, func(t *testing.T) {
			t.Parallel()
			var args []string
			for layout := range strings.FieldsSeq(c.columns) {
				args = append(args, "--columns", layout)
			}
			for file := range strings.FieldsSeq(c.files) {
				args = append(args, testenv.Shared(t, "samples", file))
			}
			for _, name := range []string{"small", "small.ttl"} {
				output := filepath.Join(t.TempDir(), name)
				if s := measure(t, output, slices.Clone(args)...); s.Individuals != c.individuals || s.Classes != c.classes {
					t.Errorf("%d individuals in %d classes, want %d in %d", s.Individuals, s.Classes, c.individuals, c.classes)
				}
				succeed(t, slices.Concat([]string{"verify"}, args, []string{output})...)
			}
		})
	}
}

// refusals are the files of the corpus that get a message, and a flag that then reads them.
var refusals = map[string]struct{ message, remedy string }{
	"edges/sssom-basic.tsv":             {"sssom-basic.tsv:36", "--columns=default=1"},
	"graded-rdf/rdf12-synthetic.ttl.gz": {"--degree-property", "--degree-property=certainty"},
}

// TestCorpus minimizes every file in its own syntax, verifies the result, and minimizes that again.
func TestCorpus(t *testing.T) {
	for _, row := range rows(t, "corpus", "SOURCES.tsv") {
		if strings.HasPrefix(row[0], "fuzzydl/") {
			continue
		}
		t.Run(row[0], func(t *testing.T) {
			t.Parallel()
			file, dir := testenv.Shared(t, "corpus", row[0]), t.TempDir()
			once, twice := filepath.Join(dir, "once"), filepath.Join(dir, "twice")
			var flags []string
			if refusal, ok := refusals[row[0]]; ok {
				if o := invoke(t, file); o.code != exitError || !strings.Contains(o.stderr, refusal.message) {
					t.Errorf("exit %d, want a message with %q:\n%s", o.code, refusal.message, o.stderr)
				}
				flags = []string{refusal.remedy}
			}
			for _, data := range []string{"keep", "fuzzify"} {
				if data == "fuzzify" && !strings.HasPrefix(row[0], "fuzzy-owl2/") ||
					data == "fuzzify" && strings.Contains(row[0], "healthiot") {
					continue
				}
				flags := append(flags, "--data", data)
				first := measure(t, once, append(flags, file)...)
				succeed(t, append(flags, "verify", file, once)...)
				second := measure(t, twice, append(flags, once)...)
				if second.Individuals != first.Kept || second.Kept != first.Kept ||
					second.AssertionsIn != first.AssertionsOut || second.AssertionsOut != first.AssertionsOut {
					t.Errorf("--data %s: the first run gave %+v, the second %+v", data, first, second)
				}
				if a, b := contents(t, once), contents(t, twice); a != b {
					t.Errorf("--data %s: a second run changed the result", data)
				}
			}
		})
	}
}
