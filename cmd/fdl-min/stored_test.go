package main

import (
	"encoding/json"
	"fmt"
	"path/filepath"
	"strings"
	"testing"
)

// The files in testdata/stored/v1 were written by version 1 (commit de5e655), from the originals
// in the folder above. Users have such files, so never write them anew.
//
// A row of index.tsv gives a result of minimize, and what version 1 counted when it read that back:
// individuals, assertions and, for RDF, triples. It names no original where the result's syntax
// made version 1 respell names, since that version could not verify those itself.
func TestStoredResultsOpenWhole(t *testing.T) {
	stored := filepath.Join("testdata", "stored")
	for _, row := range rowsOf(t, filepath.Join(stored, "v1", "index.tsv")) {
		result, original, mapFile, flags := filepath.Join(stored, "v1", row[0]), row[1], row[2], strings.Fields(row[3])
		t.Run(row[0], func(t *testing.T) {
			var s stats
			statsFile := filepath.Join(t.TempDir(), "stats.json")
			succeed(t, "classes", result, "--stats", statsFile)
			if err := json.Unmarshal([]byte(contents(t, statsFile)), &s); err != nil {
				t.Fatal(err)
			}
			triples := "-"
			if row[7] != "-" {
				triples = fmt.Sprint(strings.Count(succeed(t, "convert", result, "--to", "nt"), "\n"))
			}
			if got, want := fmt.Sprint(s.Individuals, s.AssertionsIn)+" "+triples, strings.Join(row[5:], " "); got != want {
				t.Errorf("individuals, assertions and triples: got %s, want %s", got, want)
			}
			if mapFile != "" {
				flags = append(flags, "--map", filepath.Join(stored, "v1", mapFile))
			}
			if original != "" {
				succeed(t, append(flags, "verify", filepath.Join(stored, original), result)...)
			}
		})
	}
}

func TestStoredReductionOpensAndExpands(t *testing.T) {
	t.Chdir(filepath.Join("testdata", "stored"))
	if got := succeed(t, "reduce", "v1/reduced.fdl"); got != contents(t, "v1/reduced.fdl") {
		t.Errorf("reducing it again gives\n%s", got)
	}
	if got, want := succeed(t, "expand", "--map", "v1/reduced.map", "answers.txt"), contents(t, "v1/expanded.txt"); got != want {
		t.Errorf("got\n%swant\n%s", got, want)
	}
}
