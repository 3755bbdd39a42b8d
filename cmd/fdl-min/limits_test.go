//go:build linux && !race

package main

import (
	"bytes"
	"compress/gzip"
	"fmt"
	"os/exec"
	"strings"
	"testing"
)

// TestLimitsHoldUnderACapOnMemory gives the command 700 MB, and inputs that would need far more
// memory or stack if they were read to the end.
func TestLimitsHoldUnderACapOnMemory(t *testing.T) {
	t.Parallel()
	// packed is a gigabyte of some text, as gzip members of a megabyte each.
	packed := func(head, text string) string {
		var members [2]bytes.Buffer
		for i, part := range []string{head, strings.Repeat(text, 1<<20/len(text))} {
			w := gzip.NewWriter(&members[i])
			if _, err := w.Write([]byte(part)); err != nil || w.Close() != nil {
				t.Fatal(err)
			}
		}
		return members[0].String() + strings.Repeat(members[1].String(), 1<<10)
	}
	const root = `<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns="urn:x#">`
	entities := `<!ENTITY e0 "wine">`
	for i := range 12 {
		entities += fmt.Sprintf(`<!ENTITY e%d "%s">`, i+1, strings.Repeat(fmt.Sprintf("&e%d;", i), 10))
	}
	for _, c := range []struct{ name, format, input string }{
		{"decompressed size", "ttl", packed("", "\n")},
		{"string", "ttl", packed(`<urn:a> <urn:p> "`, "wine")},
		{"cell", "csv", packed("subject,object\na,b\na,", "wine")},
		{"XML text", "rdfxml", packed(root+"<C><p>", "wine")},
		{"entities", "rdfxml", "<!DOCTYPE rdf:RDF [" + entities + "]>" + root + "<C><p>&e12;</p></C></rdf:RDF>"},
		{"depth", "ttl", "<urn:a> <urn:p> " + strings.Repeat("(", 1e7)},
		{"depth", "rdfxml", root + strings.Repeat("<C><p>", 1e6)},
		{"depth", "owlxml", `<Ontology xmlns="http://www.w3.org/2002/07/owl#"><SubClassOf>` + strings.Repeat("<ObjectComplementOf>", 1e6)},
		{"depth", "ofn", "Ontology(SubClassOf(" + strings.Repeat("ObjectComplementOf(", 1e6)},
		{"depth", "jsonld", strings.Repeat("[", 1e7)},
		{"depth", "fuzzydl", "(instance a " + strings.Repeat("(not ", 1e6)},
	} {
		cmd := exec.CommandContext(t.Context(), "sh", "-c", `ulimit -d 700000 && exec fdl-min --threads 2 --from "$0" -`, c.format)
		cmd.Stdin = strings.NewReader(c.input)
		out, _ := cmd.CombinedOutput()
		code := cmd.ProcessState.ExitCode()
		if code != exitError || !bytes.HasPrefix(out, []byte("fdl-min: stdin")) || !bytes.Contains(out, []byte("limit")) {
			t.Errorf("%s in %s: exit %d\n%.300s", c.name, c.format, code, out)
		}
	}
}
