package main

import (
	"go/ast"
	"go/parser"
	"go/token"
	"io/fs"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"fdlmin/cmd/fdl-min/internal/summary"
	"fdlmin/internal/testkit/testenv"
)

// layers lists the packages from the bottom up. Each may import those of its own layer and of the
// ones that it names, and all may import internal/base. A name that ends in / stands for all below it.
var layers = []struct{ name, packages, imports string }{
	{"base", "internal/base/", ""},
	{"engine", "engine", ""},
	{"axioms", "internal/axiom internal/concrete", ""},
	{"model", "internal/model", "engine axioms"},
	{"tests", "internal/testkit/ owl/internal/loadtest owl/internal/syntaxtest owl/internal/syntaxtest/",
		"engine axioms model interp rdf syntax abox"},
	{"tools", "internal/tools/", "engine tests"},
	{"logic", "internal/", "engine axioms model"},
	{"interp", "interp", "engine axioms model logic"},
	{"minimize", "minimize", "engine axioms model logic interp"},
	{"picture", "picture", "engine model logic interp minimize"},
	{"abox", "owl/internal/abox owl/internal/load owl/internal/render owl/internal/tbox owl/internal/fuzzyowl owl/internal/format/fuzzydl",
		"engine axioms model rdf"},
	{"syntax", "owl/internal/format owl/internal/format/", "rdf"},
	{"rdf", "owl/internal/", ""},
	{"owl", "owl", "axioms model logic interp rdf syntax abox"},
	{"reasoner", "reasoner", "engine axioms model logic interp owl"},
	// The command lives on the public API.
	{"command", "cmd/", "interp minimize picture owl reasoner"},
}

// layerOf returns the index of the first layer that has a package, or -1.
func layerOf(dir string) int {
	for i, l := range layers {
		for p := range strings.FieldsSeq(l.packages) {
			if p == dir || strings.HasSuffix(p, "/") && strings.HasPrefix(dir, p) {
				return i
			}
		}
	}
	return -1
}

// eachSource parses the module's Go files that are no tests.
func eachSource(t *testing.T, visit func(name string, f *ast.File)) {
	root, count := testenv.Root(), 0
	err := filepath.WalkDir(root, func(file string, d fs.DirEntry, err error) error {
		name, _ := filepath.Rel(root, file)
		switch {
		case err != nil:
			return err
		case d.IsDir() && name != "." && (d.Name() == "testdata" || d.Name()[0] == '.'):
			return filepath.SkipDir
		case !strings.HasSuffix(name, ".go") || strings.HasSuffix(name, "_test.go"):
			return nil
		}
		f, err := parser.ParseFile(token.NewFileSet(), file, nil, parser.SkipObjectResolution)
		if err == nil {
			count++
			visit(filepath.ToSlash(name), f)
		}
		return err
	})
	if err != nil || count == 0 {
		t.Fatalf("%d files: %v", count, err)
	}
}

func TestImportsKeepToTheLayers(t *testing.T) {
	eachSource(t, func(name string, f *ast.File) {
		own := layerOf(path.Dir(name))
		if own < 0 {
			t.Errorf("%s is in no layer", name)
			return
		}
		allowed := append(strings.Fields(layers[own].imports), layers[own].name, "base")
		for _, spec := range f.Imports {
			imported, ours := strings.CutPrefix(strings.Trim(spec.Path.Value, `"`), "fdlmin/")
			if other := layerOf(imported); ours && (other < 0 || !slices.Contains(allowed, layers[other].name)) {
				t.Errorf("%s, of the layer %s, imports %s", name, layers[own].name, imported)
			}
		}
	})
}

// The library's messages name options, and the command has a flag for each.
func TestTheLibraryNamesNoFlag(t *testing.T) {
	flag, option := regexp.MustCompile(`(^|[ (])--[a-z]{2,}`), regexp.MustCompile(`\b(\w*Options|Source)\.[A-Z]\w*`)
	manual := succeed(t, "manual")
	eachSource(t, func(name string, f *ast.File) {
		if l := layers[layerOf(path.Dir(name))].name; l == "command" || l == "tools" || l == "tests" {
			return
		}
		ast.Inspect(f, func(n ast.Node) bool {
			literal, ok := n.(*ast.BasicLit)
			if !ok || literal.Kind != token.STRING {
				return true
			}
			text, _ := strconv.Unquote(literal.Value)
			if flag.MatchString(text) && !slices.Contains([]string{"--ltr", "--rtl"}, text) && !strings.Contains(text, "zstd -d") {
				t.Errorf("%s names a flag: %s", name, text)
			}
			for _, o := range option.FindAllString(text, -1) {
				worded := strings.TrimPrefix(summary.WithFlags(o), "--")
				isMisuse := strings.HasPrefix(text, f.Name.Name+": ") // which the command never commits
				if !isMisuse && !strings.Contains(strings.ReplaceAll(manual, `\-`, "-"), "--"+worded) {
					t.Errorf("%s names %s, for which the command has no flag", name, o)
				}
			}
			return true
		})
	})
}
