package jsonld

import (
	"cmp"
	"io"
	"slices"
	"strings"

	"fdlmin/owl/internal/rdf"
)

type writer struct {
	w        io.Writer // nil while out gathers a batch
	out      []byte
	err      error // the first; nothing is written after it
	terms    *rdf.Terms
	layout   *rdf.Layout
	labels   *rdf.Labels
	prefixOf map[string]string
	short    rdf.Spellings // of IRIs

	depth   int
	empty   bool         // the innermost bracket holds nothing yet
	triples []rdf.Triple // of the individual being written
}

// Write writes d as JSON-LD, compacted with its prefixes. JSON-LD 1.1 has no triple terms, so a
// reifier becomes an rdf:Statement, and any other triple term is an error.
func Write(w io.Writer, d *rdf.Dataset) error {
	d, err := withoutTripleTerms(d)
	if err != nil {
		return err
	}
	if d.Graphs != nil {
		d.Flatten() // a layout has one description of a bulk subject, whatever the graphs
	}
	x := &writer{w: w, terms: d.Terms, layout: rdf.NewLayout(d), labels: rdf.NewLabels(d), prefixOf: map[string]string{}}
	x.open("{")
	x.key("@context")
	x.open("{")
	for _, p := range usablePrefixes(d) {
		x.key(p.Name)
		x.out, x.prefixOf[p.IRI] = appendString(x.out, p.IRI), p.Name
	}
	x.close("}")
	x.short = rdf.NewSpellings(d.Terms, d.Threads, x.spell)
	x.key("@graph")
	x.open("[")
	for roots := x.layout.Roots; len(roots) > 0; {
		n := 1
		for n < len(roots) && roots[n].Graph == roots[0].Graph {
			n++
		}
		x.graph(roots[:n])
		roots = roots[n:]
	}
	if d.Bulk != nil {
		x.bulk(d.Bulk, d.Threads)
	}
	x.close("]")
	x.close("}")
	x.print("\n")
	x.flush()
	return x.err
}

func (x *writer) print(text string) { x.out = append(x.out, text...) }

func (x *writer) flush() {
	if x.err == nil {
		_, x.err = x.w.Write(x.out)
	}
	x.out = x.out[:0]
}

func (x *writer) newline() {
	const indent = "\n                "
	if len(x.out) >= 64<<10 && x.w != nil {
		x.flush()
	}
	x.print(indent[:min(1+2*x.depth, len(indent))])
	for i := len(indent) / 2; i < x.depth; i++ {
		x.print("  ")
	}
}

func (x *writer) open(bracket string) {
	x.print(bracket)
	x.depth, x.empty = x.depth+1, true
}

func (x *writer) close(bracket string) {
	x.depth--
	if !x.empty {
		x.newline()
	}
	x.print(bracket)
	x.empty = false
}

// item starts the next member of an array or object.
func (x *writer) item() {
	if !x.empty {
		x.print(",")
	}
	x.newline()
	x.empty = false
}

func (x *writer) key(name string) {
	x.item()
	x.out = append(appendString(x.out, name), ": "...)
}

// name writes an IRI or a blank node's label as a string.
func (x *writer) name(t rdf.Term) {
	var done bool
	x.out, done = x.short.Append(x.out, t)
	if !done {
		x.out = x.spell(x.out, t)
	}
}

// spell appends what name writes. It leaves out literals, whose spellings are seldom short.
func (x *writer) spell(dst []byte, t rdf.Term) []byte {
	switch x.terms.Kind(t) {
	case rdf.Literal:
		return dst
	case rdf.Blank:
		return append(appendEscaped(append(dst, `"_:`...), x.labels.Of(t)), '"')
	}
	iri := x.terms.Text(t)
	local := rdf.LocalName(iri)
	prefix, ok := x.prefixOf[iri[:len(iri)-len(local)]]
	if !ok {
		return appendString(dst, iri)
	}
	dst = append(append(append(dst, '"'), prefix...), ':')
	return append(appendEscaped(dst, local), '"')
}

// graph writes the descriptions of one graph.
func (x *writer) graph(roots []*rdf.Description) {
	name := roots[0].Graph
	if name != 0 {
		x.item()
		x.open("{")
		x.key("@id")
		x.name(name)
		x.key("@graph")
		x.open("[")
	}
	for _, root := range roots {
		id := root.Subject
		if x.layout.Unused(id) {
			id = 0
		}
		x.item()
		x.node(id, root.Triples)
	}
	if name != 0 {
		x.close("]")
		x.close("}")
	}
}

func (x *writer) bulk(bulk *rdf.Bulk, threads int) {
	x.flush()
	// What depends on the subjects before is settled here, in order: which is the first item, and the labels of blank nodes.
	first, rehearsal := -1, *x
	rehearsal.w = nil
	var statements []rdf.Statement
	for i, s := range bulk.Subjects {
		if !x.empty && !x.layout.HoldsBlank(s) {
			continue
		}
		statements, rehearsal.out = bulk.Describe(statements[:0], i), rehearsal.out[:0]
		rehearsal.individual(bulk, s, statements)
		if x.empty && len(rehearsal.out) > 0 {
			first, x.empty = i, false
		}
	}
	if x.err != nil {
		return
	}
	x.err = bulk.Write(x.w, threads, func(dst []byte, batch *rdf.Batch) ([]byte, error) {
		part := *x
		part.w, part.out, part.triples = nil, dst, nil
		x.short.Prefetch(batch)
		for i, statements := range batch.All() {
			part.empty = i == first
			part.individual(bulk, bulk.Subjects[i], statements)
		}
		return part.out, part.err
	})
}

// individual writes a subject of the bulk, and then a node for each degree of its statements.
func (x *writer) individual(bulk *rdf.Bulk, s rdf.Term, statements []rdf.Statement) {
	x.triples = append(x.triples[:0], x.layout.Of(s)...)
	for _, st := range statements {
		x.triples = append(x.triples, rdf.Triple{P: st.P, O: st.O})
	}
	if len(x.triples) == 0 {
		return
	}
	if len(x.triples) > len(statements) {
		// The two sources may share a predicate, and a key may come only once.
		slices.SortStableFunc(x.triples, func(a, b rdf.Triple) int { return cmp.Compare(a.P, b.P) })
	}
	x.item()
	x.node(s, x.triples)
	class, parts := bulk.Style.Scaffold()
	if class == 0 {
		class, parts = rdf.Reification.Scaffold()
	}
	for _, st := range statements {
		if st.Degree != 0 {
			x.item()
			x.node(0, []rdf.Triple{
				{P: rdf.Type, O: class}, {P: parts.S, O: s}, {P: parts.P, O: st.P}, {P: parts.O, O: st.O}, {P: bulk.Property, O: st.Degree},
			})
		}
	}
}

// node writes a node object, with an @id unless that is 0. The triples of a predicate must be
// together. It recurses as deep as the layout nests blank nodes.
func (x *writer) node(id rdf.Term, triples []rdf.Triple) {
	x.open("{")
	if id != 0 {
		x.key("@id")
		x.name(id)
	}
	for len(triples) > 0 {
		p, n, named := triples[0].P, 0, true
		for ; n < len(triples) && triples[n].P == p; n++ {
			named = named && x.terms.Kind(triples[n].O) == rdf.IRI
		}
		isType := p == rdf.Type && named
		if isType {
			x.item()
			x.print(`"@type": `)
		} else {
			x.item()
			x.name(p)
			x.print(": ")
		}
		if n > 1 {
			x.open("[")
		}
		for _, t := range triples[:n] {
			if n > 1 {
				x.item()
			}
			if isType {
				x.name(t.O)
			} else {
				x.value(p, t.O)
			}
		}
		if n > 1 {
			x.close("]")
		}
		triples = triples[n:]
	}
	x.close("}")
}

func (x *writer) value(p, o rdf.Term) {
	switch kind := x.terms.Kind(o); {
	case kind == rdf.Literal:
		x.literal(o)
	case kind == rdf.TripleTerm:
		x.err = cmp.Or(x.err, tripleTermError(x.terms, p))
	case kind == rdf.IRI || !x.layout.Nested(o):
		x.print(`{"@id": `)
		x.name(o)
		x.print("}")
	default:
		members := x.layout.List(o)
		if members == nil {
			x.node(0, x.layout.Of(o))
			return
		}
		x.open(`{"@list": [`)
		for _, m := range members {
			x.item()
			x.value(p, m)
		}
		x.close("]}")
	}
}

func (x *writer) literal(t rdf.Term) {
	lexical, datatype := x.terms.Text(t), x.terms.Datatype(t)
	switch {
	case datatype == rdf.XSDString:
		x.out = appendString(x.out, lexical)
		return
	case datatype == rdf.XSDBoolean && (lexical == "true" || lexical == "false"),
		datatype == rdf.XSDInteger && isNativeInteger(lexical):
		x.print(lexical)
		return
	}
	x.out = appendString(append(x.out, `{"@value": `...), lexical)
	if lang, direction, directed := strings.Cut(x.terms.Lang(t), "--"); lang == "" {
		x.print(`, "@type": `)
		x.name(datatype)
	} else {
		x.out = appendString(append(x.out, `, "@language": `...), lang)
		if directed {
			x.out = appendString(append(x.out, `, "@direction": `...), direction)
		}
	}
	x.print("}")
}

// isNativeInteger reports whether every reader gives a JSON number back with this lexical form.
func isNativeInteger(lexical string) bool {
	const exactDigits = 15 // of a float64
	digits := strings.TrimPrefix(lexical, "-")
	return lexical == "0" || digits != "" && digits[0] != '0' && len(digits) <= exactDigits && strings.TrimLeft(digits, "0123456789") == ""
}
