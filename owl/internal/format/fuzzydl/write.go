package fuzzydl

import (
	"bufio"
	"fmt"
	"io"
	"iter"
	"slices"
	"strings"

	"fdlmin/internal/axiom"
	"fdlmin/internal/base/decimal"
	"fdlmin/internal/base/phrase"
	"fdlmin/internal/model"
	"fdlmin/owl/internal/abox"
	"fdlmin/owl/internal/rdf"
	"fdlmin/owl/internal/render"
)

type writer struct {
	*KB
	edition *render.Edition
	out     *bufio.Writer
	last    byte   // that was written; a line feed at first
	newline string // as the input has it
	names   *namer
}

// Write writes the KB's files in turn, with the assertions of a result in place of their own.
// All else is copied byte for byte. The result's assertions that no form can be edited into,
// such as those from other syntaxes, follow at the end. It returns how many assertions it wrote.
func (kb *KB) Write(out io.Writer, a *abox.ABox, result *model.Model) (assertions int, notices []string, err error) {
	w := &writer{KB: kb, edition: render.Edit(a, result), out: bufio.NewWriterSize(out, 64<<10), last: '\n', newline: "\n", names: newNamer(kb)}
	kept := make([][]bool, len(kb.files))
	for i, f := range kb.files {
		if end := strings.IndexByte(f.text, '\n'); i == 0 && end > 0 && f.text[end-1] == '\r' {
			w.newline = "\r\n"
		}
		kept[i] = make([]bool, len(f.assertions))
		for k, s := range f.assertions {
			kept[i][k] = w.edition.Keep(s.Triple, s.degree)
		}
	}
	asked := map[int]bool{} // by form
	for _, q := range result.TBox.Queries {
		asked[q.Form] = true
	}
	lacksQuery := slices.ContainsFunc(a.Model.TBox.Queries, func(q axiom.Query) bool { return !asked[q.Form] })
	if a.LeftOut == 0 && !lacksQuery && len(result.Names) == len(a.Model.Names) { // or what named one may be gone
		for _, t := range kb.mentioned {
			w.edition.Mention(t)
		}
	}
	if len(kb.files) == 0 && slices.Contains([]string{"zadeh", "lukasiewicz", "classical"}, result.TBox.Logic) {
		w.line("(define-fuzzy-logic ", result.TBox.Logic, ")")
	}
	for i, f := range kb.files {
		if i > 0 {
			w.endLine()
		}
		w.edit(f, changes(f, kept[i], asked))
	}
	assertions, lost := w.edition.Assertions()
	lost += w.appendRemaining()
	for _, q := range result.TBox.Queries {
		if q.Form == 0 {
			w.line(q.Text)
		}
	}
	if n := w.edition.Triples(); n > 0 {
		notices = append(notices, fmt.Sprintf("only assertions are carried to fuzzyDL: %s of axioms, declarations and annotations not carried", phrase.Count(n, "triple")))
	}
	if lost > 0 {
		notices = append(notices, fmt.Sprintf("%s not carried: fuzzyDL has no owl:sameAs, takes no OWL class expression, and gives a feature one number, boolean or plain string",
			phrase.Count(lost, "assertion")))
	}
	if notice := w.names.notice(); notice != "" {
		notices = append(notices, notice)
	}
	return assertions - lost, notices, w.out.Flush()
}

func (w *writer) put(texts ...string) {
	for _, text := range texts {
		if text != "" {
			_, _ = w.out.WriteString(text) // Flush reports the error
			w.last = text[len(text)-1]
		}
	}
}

func (w *writer) endLine() {
	if w.last != '\n' {
		w.put(w.newline)
	}
}

func (w *writer) line(texts ...string) {
	w.endLine()
	w.put(texts...)
	w.put(w.newline)
}

// changes yields the forms of a file that do not stay as they are, in order. A query has no triple.
func changes(f *file, kept []bool, asked map[int]bool) iter.Seq[assertion] {
	return func(yield func(assertion) bool) {
		queries := f.queries
		dropBefore := func(offset int) bool {
			for ; len(queries) > 0 && queries[0].start < offset; queries = queries[1:] {
				if q := queries[0]; !asked[q.form] && !yield(assertion{start: q.start, end: q.end}) {
					return false
				}
			}
			return true
		}
		for k, a := range f.assertions {
			if !kept[k] && (!dropBefore(a.start) || !yield(a)) {
				return
			}
		}
		dropBefore(len(f.text))
	}
}

// edit copies a file but for some forms. One that goes takes the blanks
// after it along, and its line if nothing else is on that.
func (w *writer) edit(f *file, changed iter.Seq[assertion]) {
	done := 0
	indent := "" // held back until something follows it on its line
	for a := range changed {
		before := f.text[done:a.start]
		if before != "" {
			text := strings.TrimRight(before, " \t")
			w.put(indent, text)
			indent = before[len(text):]
		}
		done = a.end
		if t, degree, ok := w.edition.Replace(a.Triple); ok {
			w.put(indent)
			if indent = ""; t == a.Triple {
				w.put(f.text[a.start:a.body], " ", string(degree), ")")
			} else {
				w.put(w.form(t, degree))
			}
			continue
		}
		rest := strings.TrimLeft(f.text[done:], " \t")
		if rest == "" || rest[0] == '\r' || rest[0] == '\n' {
			if indent = ""; w.last == '\n' || w.last == '\r' {
				rest = strings.TrimPrefix(strings.TrimPrefix(rest, "\r"), "\n")
			}
		}
		done = len(f.text) - len(rest)
	}
	w.put(indent, f.text[done:])
}

// form spells an assertion that can be carried.
func (w *writer) form(t rdf.Triple, degree decimal.Number) string {
	subject, end := w.names.of(t.S), " "+string(degree)+")"
	switch {
	case t.P == rdf.Type && w.terms.Kind(t.O) == rdf.Literal:
		return "(instance " + subject + " " + w.terms.Text(t.O) + end
	case t.P == rdf.Type:
		return "(instance " + subject + " " + w.names.of(t.O) + end
	case w.terms.Kind(t.O) == rdf.Literal:
		value, _ := spellValue(w.terms, t.O)
		return "(instance " + subject + " (= " + w.names.of(t.P) + " " + value + ")" + end
	}
	return "(related " + subject + " " + w.names.of(t.O) + " " + w.names.of(t.P) + end
}

// appendRemaining writes the assertions that are not stated yet, and counts those that cannot be.
func (w *writer) appendRemaining() (lost int) {
	features := w.surveyFeatures()
	carried := func(t rdf.Triple) bool {
		switch kind := w.terms.Kind(t.O); {
		case t.P == rdf.Type:
			return kind == rdf.IRI || kind == rdf.Literal && w.terms.Datatype(t.O) == w.conceptType
		case kind == rdf.Literal:
			return features.carries(w.terms, t)
		}
		return t.P != rdf.SameAs && w.edition.IsIndividual(t.O)
	}
	for t := range w.edition.Remaining {
		if carried(t) {
			w.names.reserve(t.S, t.P, t.O)
		}
	}
	for _, f := range features.undeclared() {
		w.line("(functional ", w.names.of(f.term), ")")
		w.line("(range ", w.names.of(f.term), " ", f.spellRange(), ")")
	}
	for t, degree := range w.edition.Remaining {
		if !carried(t) {
			lost++
			continue
		}
		w.line(w.form(t, degree))
		if w.edition.Mention(t.S); t.P != rdf.Type {
			w.edition.Mention(t.O)
		}
	}
	for t := range w.edition.Unmentioned {
		w.line(w.form(rdf.Triple{S: t, P: rdf.Type, O: rdf.Thing}, "1"))
	}
	return lost
}
