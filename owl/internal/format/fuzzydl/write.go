package fuzzydl

import (
	"bufio"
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
	"fdlmin/owl/internal/tbox"
)

type writer struct {
	*KB
	abox        *abox.ABox
	edition     *render.Edition
	out         *bufio.Writer
	last        byte   // that was written; a line feed at first
	newline     string // as the input has it
	names       *namer
	expressions map[rdf.Term]expression // of OWL, by their nodes
}

// A Report says what Write did.
type Report struct {
	Assertions int
	Losses     axiom.Losses
	Notices    []string // on all else
	// Name returns how an individual of the result is written.
	Name func(individual string) string
}

// Write writes the KB's files in turn, with the assertions of a result in place of their own. All else is copied byte
// for byte. What the result has from other syntaxes follows at the end: axioms, assertions and queries.
func (kb *KB) Write(out io.Writer, a *abox.ABox, result *model.Model, threads int) (Report, error) {
	w := &writer{
		KB: kb, abox: a, edition: render.Edit(a, result), out: bufio.NewWriterSize(out, 64<<10), last: '\n', newline: "\n",
		names: newNamer(kb), expressions: map[rdf.Term]expression{},
	}
	w.editFiles(result, threads)
	t, err := w.translate(result)
	if err != nil {
		return Report{}, err
	}
	for _, form := range t.forms {
		w.line(form)
	}
	assertions, unspelled := w.edition.Assertions()
	for range unspelled {
		t.losses.Add("assertion", "of a class expression from another document", "its own document can write it")
	}
	assertions -= unspelled + w.appendRemaining(t)
	for _, form := range t.queries {
		w.line(form)
	}
	report := Report{Assertions: assertions, Losses: t.losses, Notices: w.names.notices(), Name: t.individual}
	if n := w.edition.Annotations(); n > 0 {
		report.Notices = append(report.Notices, "fuzzyDL has no annotations, so the output leaves out "+phrase.Count(n, "annotation"))
	}
	return report, w.out.Flush()
}

func (w *writer) editFiles(result *model.Model, threads int) {
	kb, a := w.KB, w.abox
	kept := make([][]bool, len(kb.files))
	for i, f := range kb.files {
		if end := strings.IndexByte(f.text, '\n'); i == 0 && end > 0 && f.text[end-1] == '\r' {
			w.newline = "\r\n"
		}
		kept[i] = w.edition.Keep(threads, len(f.assertions), func(k int) (rdf.Triple, rdf.Term) {
			return f.assertions[k].Triple, f.assertions[k].degree
		})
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
	for i, f := range kb.files {
		if i > 0 {
			w.endLine()
		}
		w.edit(f, changes(f, kept[i], asked))
	}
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
			indent = ""
			if t == a.Triple {
				w.put(f.text[a.start:a.body], " ", string(degree), ")")
			} else {
				w.form(t, degree)
			}
			continue
		}
		rest := strings.TrimLeft(f.text[done:], " \t")
		if rest == "" || rest[0] == '\r' || rest[0] == '\n' {
			indent = ""
			if w.last == '\n' || w.last == '\r' {
				rest = strings.TrimPrefix(strings.TrimPrefix(rest, "\r"), "\n")
			}
		}
		done = len(f.text) - len(rest)
	}
	w.put(indent, f.text[done:])
}

// form writes an assertion that can be carried.
func (w *writer) form(t rdf.Triple, degree decimal.Number) {
	subject, kind := w.names.of(t.S), w.terms.Kind(t.O)
	switch {
	case t.P == rdf.Type && kind == rdf.Literal:
		w.put("(instance ", subject, " ", w.terms.Text(t.O))
	case t.P == rdf.Type && kind == rdf.Blank:
		w.put("(instance ", subject, " ", w.expressions[t.O].text)
	case t.P == rdf.Type:
		w.put("(instance ", subject, " ", w.names.of(t.O))
	case kind != rdf.Literal:
		w.put("(related ", subject, " ", w.names.of(t.O), " ", w.names.of(t.P))
	case w.isFuzzyValue(t.O):
		w.put("(instance ", subject, " (some ", w.names.of(t.P), " ", w.names.of(w.terms.Datatype(t.O)), ")")
	default:
		value, _ := spellValue(tbox.Value(w.terms, t.O))
		w.put("(instance ", subject, " (= ", w.names.of(t.P), " ", value, ")")
	}
	w.put(" ", string(degree), ")")
}

// obstacle returns why an assertion cannot be carried, or "".
func (w *writer) obstacle(t rdf.Triple, fs *features) string {
	const isStructure = "whose value is a list, a triple or another structure"
	switch kind := w.terms.Kind(t.O); {
	case t.P == rdf.Type && (kind == rdf.IRI || kind == rdf.Literal && w.terms.Datatype(t.O) == w.conceptType):
		return ""
	case t.P == rdf.Type && w.expressions[t.O].text != "":
		return w.expressions[t.O].obstacle
	case t.P == rdf.Type:
		return isStructure
	case kind == rdf.Literal && w.typeOf(t.O) == "":
		return "whose value is no number, boolean or plain string"
	case kind == rdf.Literal && fs.of(t.P).unfit:
		return "of a data property that has two values at one individual, values of two types, or a use as a role"
	case t.P == rdf.SameAs:
		return "of owl:sameAs"
	case kind != rdf.Literal && !w.edition.IsIndividual(t.O):
		return isStructure
	}
	return ""
}

// appendRemaining writes the assertions that are not stated yet, and counts those that cannot be.
func (w *writer) appendRemaining(tr *translation) (lost int) {
	for t, degree := range w.edition.Remaining {
		if obstacle := w.obstacle(t, tr.features); obstacle != "" {
			example := w.names.local(t.S) + " " + w.names.local(t.P) + " " + w.abox.Index.Text(t.O).Short
			tr.losses.Add("assertion", obstacle, example)
			lost++
			continue
		}
		w.endLine()
		w.form(t, degree)
		w.put(w.newline)
		w.edition.Mention(t.S)
		if t.P != rdf.Type {
			w.edition.Mention(t.O)
		}
	}
	for t := range w.edition.Unmentioned {
		w.endLine()
		w.form(rdf.Triple{S: t, P: rdf.Type, O: rdf.Thing}, "1")
		w.put(w.newline)
	}
	return lost
}
