package main

import (
	"encoding/json"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"fdlmin/internal/testkit/testenv"
)

// figuresOf minimizes, and returns the figures and the summary.
func figuresOf(t *testing.T, args ...string) (stats, string) {
	t.Helper()
	path := filepath.Join(t.TempDir(), "stats.json")
	o := invoke(t, append(slices.Clip(args), "--to", "nt", "--stats", path)...)
	var s stats
	if o.code != exitYes || json.Unmarshal([]byte(contents(t, path)), &s) != nil {
		t.Fatalf("%v: exit %d\n%s", args, o.code, o.stderr)
	}
	return s, o.stderr
}

// The counts are those of an independent program.
func TestDepthAndToleranceOnMeasuredData(t *testing.T) {
	flags := []string{"--tolerance 0.1", "--depth 2", "--depth 1", "--depth 1 --tolerance 0.1"}
	for file, want := range map[string][]int{"cn15k-test.tsv.gz": {6103, 5446, 1863, 964}, "ppi5k-train.tsv.gz": {4613, 4603, 2038, 560}} {
		path, result := testenv.Shared(t, "corpus", "edges", file), filepath.Join(t.TempDir(), "result.ttl")
		for i, flags := range flags {
			if testing.Short() && i < 3 {
				continue
			}
			args := append(strings.Fields(flags), path)
			if s := measure(t, result, args...); s.Kept != want[i] {
				t.Errorf("%s %s: %d elements, want %d", file, flags, s.Kept, want[i])
			}
			succeed(t, slices.Concat([]string{"verify"}, args, []string{result})...)
		}
	}
}

var hintPattern = regexp.MustCompile(`(--[^;]+) keeps ([\d,]+)`)

// checkAdvice runs the flags of each row of advise, and of each hint in the summary, which it returns.
func checkAdvice(t *testing.T, args ...string) (summary string) {
	var advice struct {
		Kept    int
		Options []option
	}
	if err := json.Unmarshal([]byte(succeed(t, append([]string{"advise", "--json"}, args...)...)), &advice); err != nil {
		t.Fatal(err)
	}
	s, summary := figuresOf(t, args...)
	if s.Kept != advice.Kept {
		t.Errorf("advise says that %d are kept, and minimize keeps %d", advice.Kept, s.Kept)
	}
	for _, hint := range hintPattern.FindAllStringSubmatch(summary, -1) {
		kept, _ := strconv.Atoi(strings.ReplaceAll(hint[2], ",", "")) // 0 fails below
		if kept*10 > s.Kept*9 {
			t.Errorf("%q saves less than a tenth of %d", hint[0], s.Kept)
		}
		advice.Options = append(advice.Options, option{Flags: strings.Fields(strings.ReplaceAll(hint[1], "'", "")), Kept: kept})
	}
	for _, o := range advice.Options {
		if got, _ := figuresOf(t, slices.Concat(args, o.Flags, []string{"-q"})...); got.Kept != o.Kept || o.Kept >= s.Kept {
			t.Errorf("%v keeps %d, not %d of %d", o.Flags, got.Kept, o.Kept, s.Kept)
		}
	}
	return summary
}

func TestAdviceIsTrue(t *testing.T) {
	for _, c := range []struct{ file, flags, says, never string }{
		{"cases/own-value.ttl", "", "", "little merges"},
		{"samples/humandisease3.owl.gz", "", "little merges", "--ignore|--data"},
		{"samples/likes_obs.txt", "", "--depth 1 --tolerance 0.1 keeps 2", "--round"},
		{"samples/Beer.rdf.gz", "", "--inverse=false keeps 144", ""},
		{"samples/Beer.rdf.gz", "--depth 1", "--depth is ignored", ""},
		{"samples/financial.owl.gz", "", "more elements than classes: .*; --counting=false keeps 147", ""},
		{"samples/marvel-bimodal-edges.csv.gz", "", "--counting --inverse gives 15,250 classes", ""},
		{"samples/out.advogato.gz", "--counting", "", ""},
		{"corpus/saved-by-owlapi/granulo-hotel.ttl", "", "--data fuzzify keeps 93", ""},
		{"corpus/fuzzydl/fuzzywine-1.0.fdl", "--inverse=false --tolerance 0.05", "", ""},
	} {
		t.Run(filepath.Base(c.file)+c.flags, func(t *testing.T) {
			if testing.Short() && strings.HasSuffix(c.file, ".gz") {
				t.Skip("slow")
			}
			summary := checkAdvice(t, append(strings.Fields(c.flags), testenv.Shared(t, c.file))...)
			if !regexp.MustCompile(c.says).MatchString(summary) || c.never != "" && regexp.MustCompile(c.never).MatchString(summary) {
				t.Errorf("want %q and not %q in\n%s", c.says, c.never, summary)
			}
		})
	}
}

// Set ADVISE_CORPUS=1 to run this, which takes a few minutes.
func TestAdviceIsTrueOfTheWholeCorpus(t *testing.T) {
	if testenv.Runs(t, "ADVISE_CORPUS", 0) == 0 {
		t.Skip("ADVISE_CORPUS is not set")
	}
	paths, _ := filepath.Glob(testenv.Shared(t, "corpus") + "/*/*") // the pattern is valid
	for _, path := range paths {
		if invoke(t, "classes", "-q", path).code != exitYes { // it needs flags
			continue
		}
		t.Run(filepath.Base(path), func(t *testing.T) {
			checkAdvice(t, path)
			result := filepath.Join(t.TempDir(), "result.ttl")
			for _, flags := range []string{"--depth 1", "--depth 1 --tolerance 0.2 --counting --inverse=false"} {
				succeed(t, append(strings.Fields(flags), path, "-o", result)...)
				succeed(t, append(strings.Fields(flags), "verify", path, result)...)
			}
		})
	}
}
