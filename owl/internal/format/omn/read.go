// Package omn reads the Manchester syntax of OWL 2, with the rules and the general class axioms that OWL API adds to it.
//
// The syntax is infix, and the same words serve for object and data properties. So each axiom is first parsed to a
// tree (expression.go), and sent to owlmap once the sort of its properties is known (settle.go). For an assertion
// that is at once, so the ABox streams.
package omn

import (
	"bytes"
	"cmp"
	"strings"

	"fdlmin/owl/internal/owlmap"
	"fdlmin/owl/internal/owltext"
	"fdlmin/owl/internal/rdf"
)

type reader struct {
	*owltext.Reader
	ontology rdf.Term
	depth    int
	known    rdf.Map[entity]
	// waiting are the axioms with a name that no frame has declared yet.
	waiting []statement
	// scratch holds the operands of the trees of the statement being read.
	scratch []tree
}

// Read sends the triples of an ontology to in.Sink.
func Read(in *rdf.Input) error { return readSized(in, owltext.Window) }

func readSized(in *rdf.Input, window int) error {
	r := &reader{Reader: owltext.NewReader(in, "(),[]{}?=>", window)}
	if err := r.header(); err != nil {
		return err
	}
	for r.Kind != owltext.EOF {
		if err := r.topLevel(); err != nil {
			return err
		}
	}
	for _, s := range r.waiting {
		if err := r.send(s, true); err != nil {
			return err
		}
	}
	r.OWL.End()
	return nil
}

// atKeyword reports whether the token starts a frame or a section. A name with a prefix and nothing after it
// looks the same, but OWL API never writes one.
func (r *reader) atKeyword() bool {
	return r.Kind == owltext.Word && r.Text[len(r.Text)-1] == ':' && 'A' <= r.Text[0] && r.Text[0] <= 'Z'
}

// accept consumes the token if it is a word.
func (r *reader) accept(word string) (bool, error) {
	if !r.IsKeyword(word) {
		return false, nil
	}
	return true, r.Next()
}

// expect consumes the token, which must be of a kind.
func (r *reader) expect(k owltext.Kind) error {
	if r.Kind != k {
		return r.Expected(string(rune(k)))
	}
	return r.Next()
}

func (r *reader) header() error {
	err := r.Next()
	for err == nil && r.IsKeyword("Prefix:") {
		err = r.prefix()
	}
	if err != nil {
		return err
	}
	line := r.Line
	named, err := r.accept("Ontology:")
	var iris [2]rdf.Term
	for i := 0; i < len(iris) && named && err == nil && (r.Kind == '<' || r.Kind == owltext.Word && !r.atKeyword()); i++ {
		iris[i], err = r.IRI()
	}
	if err == nil {
		r.In.Line, r.ontology = line, iris[0]
		r.OWL.Begin(iris[0], iris[1])
	}
	return err
}

func (r *reader) prefix() error {
	const form = "the form Prefix: name: <IRI>"
	if err := r.ExpectNext(owltext.Word, form); err != nil {
		return err
	}
	if bytes.IndexByte(r.Text, ':') != len(r.Text)-1 {
		return r.Expected(form)
	}
	name := string(r.Text[:len(r.Text)-1])
	if err := r.ExpectNext('<', form); err != nil {
		return err
	}
	r.In.Line = r.Line
	iri, _ := r.Names.Resolve(r.In.Base, r.Text)
	r.Prefix(name, string(iri))
	return r.Next()
}

// name consumes the name of an entity.
func (r *reader) name() (tree, error) {
	switch {
	case r.Kind != owltext.Word:
	case r.atKeyword() || operators[string(r.Text)]:
		return tree{}, r.Expected("a name")
	case r.Text[0] == '\'':
		return tree{}, r.Errorf("a label in quotes is how Protégé shows a name, but no name in a file; write the name or its IRI")
	case !r.OWL.HasPrefix("") && bytes.IndexByte(r.Text, ':') <= 0:
		namespace := cmp.Or(r.In.Terms.Text(r.ontology), r.In.Base)
		if !strings.HasSuffix(namespace, "#") && !strings.HasSuffix(namespace, "/") {
			namespace += "#"
		}
		r.In.Line = r.Line
		r.In.Notice("the empty prefix is not declared; names without a prefix are read in <%.200s>", namespace)
		r.Prefix("", namespace)
	}
	isSimple := r.Kind == owltext.Word && bytes.IndexByte(r.Text, ':') < 0
	t, err := r.IRI()
	return tree{term: t, isSimple: isSimple}, err
}

// individual consumes a name or a node ID.
func (r *reader) individual() (tree, error) {
	if !r.IsNodeID() {
		return r.name()
	}
	t, err := r.NodeID()
	return tree{term: t}, err
}

// value consumes a literal or an individual.
func (r *reader) value() (tree, error) {
	if r.Kind == '"' {
		t, err := r.Literal()
		return tree{term: t}, err
	}
	if r.Kind != owltext.Word {
		return r.individual()
	}
	lexical, datatype := bareLiteral(r.Text)
	if datatype == 0 {
		return r.individual()
	}
	t := r.In.Terms.Literal(lexical, datatype)
	return tree{term: t}, r.Next()
}

// bareLiteral returns the literal that a word is, or the datatype 0.
func bareLiteral(word []byte) (lexical []byte, datatype rdf.Term) {
	if string(word) == "true" || string(word) == "false" {
		return word, rdf.XSDBoolean
	}
	if word[0] > '9' {
		return nil, 0
	}
	i := 0
	skip := func(one string) bool {
		found := i < len(word) && strings.IndexByte(one, word[i]) >= 0
		if found {
			i++
		}
		return found
	}
	digits := func() bool {
		start := i
		for i < len(word) && '0' <= word[i] && word[i] <= '9' {
			i++
		}
		return i > start
	}
	skip("+-")
	valid, datatype := digits(), rdf.XSDInteger
	if skip(".") {
		valid, datatype = digits() || valid, rdf.XSDDecimal
	}
	if skip("eE") {
		skip("+-")
		valid, datatype = digits() && valid, rdf.XSDDouble
	}
	lexical = word[:i]
	if skip("fF") {
		datatype = rdf.XSDFloat
	}
	if !valid || i < len(word) {
		return nil, 0
	}
	return lexical, datatype
}

// list consumes one or more items with commas between them.
func (r *reader) list(item func(*reader) (tree, error)) (items []tree, err error) {
	err = r.each(func() error {
		t, err := item(r)
		items = append(items, t)
		return err
	})
	return items, err
}

// each calls item for each member of a list.
func (r *reader) each(item func() error) error {
	for {
		if err := item(); err != nil || r.Kind != ',' {
			return err
		}
		if err := r.Next(); err != nil {
			return err
		}
	}
}

var annotation = owlmap.Named("Annotation")

// annotations consumes "Annotations:" with its list, if that follows.
func (r *reader) annotations() (all []tree, err error) {
	for r.IsKeyword("Annotations:") {
		if err := r.descend(); err != nil {
			return nil, err
		}
		err = r.each(func() error {
			notes, p, value, err := r.annotation()
			all = r.keep(all, r.build(annotation, notes, p, value))
			return err
		})
		r.depth--
		if err != nil {
			return nil, err
		}
	}
	return all, nil
}

// annotation consumes a member of such a list.
func (r *reader) annotation() (notes []tree, property, value tree, err error) {
	notes, err = r.annotations()
	if err == nil {
		property, err = r.name()
	}
	if err == nil {
		value, err = r.value()
	}
	return notes, property, value, err
}
