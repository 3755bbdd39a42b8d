package picture_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"fdlmin/internal/testkit/arbitrary"
	"fdlmin/internal/testkit/testenv"
	"fdlmin/internal/testkit/workload"
	"fdlmin/picture"
)

func (b *browser) expect(selector string, want ...string) {
	b.t.Helper()
	if got := b.texts(selector); !slices.Equal(got, want) {
		b.t.Errorf("%s: got %q, want %q", selector, got, want)
	}
}

const classNumbers = "#rows td:first-child"

func TestPageInChromium(t *testing.T) {
	testenv.Program(t, "dot")
	b := startBrowser(t)
	run := func(name string, test func(t *testing.T)) {
		t.Run(name, func(t *testing.T) { b.t = t; test(t) })
	}
	run("search and click", func(t *testing.T) {
		b.open(write(t, tasting(t), picture.HTML, picture.Options{}))
		b.expect("#summary p:first-child", "11 individuals in 7 classes")
		b.expect(classNumbers, "#1", "#2", "#3", "#4", "#5", "#6", "#7")
		b.search("CHIA")
		b.expect(classNumbers, "#1")
		b.expect("#rows mark", "chia")
		b.expect("#found", "1 of 7 classes")
		b.expect(".node:not(.dim) text:first-of-type", "#1 · 3 members")
		b.search("<http://example.org/tasting#eva>")
		b.expect(classNumbers, "#3")
		b.search("nobody")
		b.expect(classNumbers)
		b.search("member trusts")
		b.expect(classNumbers, "#3", "#5")

		b.click("#row3 td:nth-child(2)")
		b.expect("#detail li", "Member", "dee", "eva", "likes", "→ #7 riesling", "trusts", "→ #2 ann, … 0.7")
		b.expect("#detail .nearest p", "#5 fay 0.3", "#2 ann, … 0.7", "#4 bob 0.7")
		b.expect(".edge.chosen text", "trusts 0.7", "likes 1")
		b.click(`#detail a[href="#2"]`)
		b.expect("#detail h2", "Class #2")
		b.click("#c1")
		b.expect("#detail li", "Wine", "Dry 0.9", "barolo", "chianti", "rioja", "likes", "← #2 ann, … 0.8", "← #4 bob 0.6")
		b.expect(".node.chosen text:first-of-type", "#1 · 3 members")
		b.evaluate(`new Promise(done => { addEventListener("hashchange", () => done()); history.back(); })`, nil)
		b.expect("#detail h2", "Class #2")
	})
	run("plot", func(t *testing.T) {
		b.open(write(t, tasting(t), picture.HTML, picture.Options{}))
		points := b.texts("#plot title")
		for _, want := range []string{"depth 0, exact degrees: 4 classes", "depth 1, exact degrees: 6 classes",
			"depth any, tolerance 0.2: 7 classes"} {
			if !slices.Contains(points, want) {
				t.Errorf("%q is not among %q", want, points)
			}
		}
	})
	run("a tangle opens on one class", func(t *testing.T) {
		b.open(write(t, arbitrary.Interpretation(workload.Chain(100)), picture.HTML, picture.Options{}))
		b.expect("#detail h2", "Class #1")
		b.expect("#around:not([hidden]) .head", "#1 · 1 member", "#2 · 1 member")
		b.click(`#around a[href="#2"]`)
		b.expect("#around .head", "#1 · 1 member", "#2 · 1 member", "#3 · 1 member")
		b.click("#show-all")
		b.expect("#canvas:not([hidden]) .node.chosen text:first-of-type", "#2 · 1 member")
	})
	run("hostile text", func(t *testing.T) {
		title := `</title><script>alert(1)</script>{{data}}`
		b.open(write(t, hostile(), picture.HTML, picture.Options{Title: title, Summary: []string{title}}))
		b.expect("head title, h1, #summary p", title, title, title)
		if scripts, planted := b.texts("script"), b.texts("img, b, svg a"); len(scripts) != 2 || len(planted) != 0 {
			t.Errorf("%d scripts and %d planted elements", len(scripts), len(planted))
		}
		all, drawn := b.texts("#rows div"), b.texts("svg text")
		for _, text := range hostileTexts {
			if !slices.Contains(all, text) || !slices.Contains(drawn, text) {
				t.Errorf("%q is not in both the table %q and the picture %q", text, all, drawn)
			}
		}
		b.search("</script>")
		b.click("#rows td:nth-child(2)")
		b.expect("#detail mark", "</script>", "</script>", "</script>", "</script>")
	})
	run("too large to list", func(t *testing.T) {
		b.open(write(t, arbitrary.Interpretation(workload.Chain(6000)), picture.HTML, picture.Options{}))
		b.expect(".note", "the picture shows only the 60 largest of 6,000 classes, with 60 of 6,000 members",
			"the table lists only the 5,000 largest of 6,000 classes, with 5,000 of 6,000 members; fdl-min classes lists all")
		b.click("#more")
		if rows := b.texts(classNumbers); len(rows) != 400 {
			t.Errorf("%d rows, want 400", len(rows))
		}
		b.search(arbitrary.Name(4999))
		b.click("#row5000 td:nth-child(2)")
		b.expect("#detail .end", fmt.Sprintf("→ #5001 %s 0.5", arbitrary.Name(5000)), fmt.Sprintf("← #4999 %s 0.5", arbitrary.Name(4998)))
		b.expect("#detail .end a", "#4999 "+arbitrary.Name(4998))
	})
	run("without Graphviz", func(t *testing.T) {
		t.Setenv("PATH", t.TempDir())
		b.open(write(t, tasting(t), picture.HTML, picture.Options{}))
		if notes := b.texts(".note"); len(notes) != 1 || !strings.Contains(notes[0], "install") {
			t.Errorf("the notes are %q", notes)
		}
		b.click("#row6 td:nth-child(2)")
		b.expect("#around .head", "#4 · 1 member", "#6 · 1 member")
		b.expect("#detail li", "Wine", "port", "likes", "← #4 bob 0.3")
	})
	run("Soda Hall", func(t *testing.T) {
		b.open(write(t, read(t, testenv.Shared(t, "corpus", "crisp", "brick-soda-hall.ttl")), picture.HTML, picture.Options{}))
		b.search("soda_hall:vav_C700A")
		b.expect(classNumbers, "#7")
		b.click("#show-all")
		b.click("#c7")
		b.expect("#detail h3", "Concepts (1)", "Members (130)", "Nearest classes, at depth 1", "Edges to (6)", "Edges from (3)")
		b.expect("#detail mark", "soda_hall:vav_C700A")
	})
}
