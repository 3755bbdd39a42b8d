// Package owlapi lets tests ask OWL API, the library of Protégé, what a file says.
package owlapi

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"fdlmin/internal/testkit/testenv"
)

// Resave has OWL API load the first path of each pair and save it as the second, in the syntaxes of their
// extensions. Imports are taken for empty. A second path that ends in .axioms gets what [Axioms] reads.
// Starting Java takes seconds, so a test should call it once.
func Resave(t testing.TB, paths ...string) {
	t.Helper()
	const jars = "/usr/share/java"
	testenv.File(t, filepath.Join(jars, "owlapi-apibinding.jar"))
	program := testenv.Root("internal", "testkit", "owlapi", "testdata", "Resave.java")
	args := append([]string{"-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-cp", jars + "/*", program}, paths...)
	out, err := exec.Command(testenv.Program(t, "java"), args...).CombinedOutput()
	if err != nil {
		t.Fatalf("OWL API: %v\n%.3000s", err, out)
	}
}

var nodeID = regexp.MustCompile(`_:[-\w]+`)

// Axioms returns the name, imports, annotations and axioms that Resave has listed, sorted, and with the labels
// of anonymous individuals left out.
func Axioms(t testing.TB, path string) []string {
	t.Helper()
	text, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return slices.Sorted(strings.SplitSeq(nodeID.ReplaceAllString(strings.TrimSpace(string(text)), "_:"), "\n"))
}
