package jsonld

import (
	"bytes"
	"strings"
	"unsafe"

	"fdlmin/owl/internal/rdf"
)

// An array is one whose items are read one by one. It is the [rdf.Guesser] of pieces that are runs of them.
type array struct {
	context *context
	place   place
	depth   int

	// An item seems to end where a text has these around a comma.
	before, after string
}

// items reads the array at the parser's position, and calls read for each item that it does not leap over.
func (r *reader) items(c *context, at place, read func()) {
	p := r.parser
	p.depth++
	p.pos++
	a := &array{context: c, place: at, depth: p.depth}
	for first := true; p.next() != ']'; first = false {
		if !first {
			if !p.accept(',') {
				panic(refusal{p.expected("a , or ]")})
			}
			r.leap(a)
		}
		read()
	}
	p.depth--
	p.pos++
}

// leap passes the items that have been parsed ahead, if the comma just read ends the window.
func (r *reader) leap(a *array) {
	p := r.parser
	if p.ended || p.windows == 1 || r.converter.names.HasMended() {
		return
	}
	if a.before == "" {
		a.learn(p.text[max(0, p.pos-200):p.pos-1], p.text[p.pos:])
	}
	p.pieces.Offer(a)
	if p.pos < len(p.text) {
		return
	}
	r.converter.enter(0)
	if passed := p.pieces.Leap(int(p.line)); passed.Bytes > 0 {
		p.skip(passed)
		p.pos, p.line = 0, p.line+int32(passed.Lines)
		r.converter.stated = true
	}
}

// learn takes the texts around a comma between two items for typical: a closing brace with its indent, or else at the end of a line.
func (a *array) learn(before, after string) {
	a.before = "}"
	if line := strings.LastIndexByte(before, '\n'); line >= 0 && strings.TrimLeft(before[line+1:], " \t") == "}" {
		a.before = strings.Clone(before[line:])
	} else if strings.HasPrefix(after, "\n") || strings.HasPrefix(after, "\r") {
		a.after = strings.Clone(after[:1])
	}
}

// Cut returns the offset after a comma.
func (a *array) Cut(text []byte) int {
	i := bytes.LastIndex(text, []byte(a.before+","+a.after))
	if i < 0 {
		return 0
	}
	return i + len(a.before) + 1
}

// Guess reads items that are each followed by a comma. It leaves to the reader those that need its
// records of the whole file: items with undefined keys or mended IRIs, and those that state nothing.
func (a *array) Guess(d *rdf.Draft, text []byte) (valid bool) {
	var fault error
	defer catchRefusal(&fault)
	r := newReader(d.In, nil, 0)
	p, x := r.parser, r.expander
	p.text, p.ended, p.depth = unsafe.String(&text[0], len(text)), true, a.depth
	for p.peek() != 0 {
		e := p.complete(p.value)
		if a.place.outermost && e.member("@graph") != nil {
			return false // the reader would stream it, and send its statements in another order
		}
		nodes, _ := x.expand(a.context, e, a.place)
		r.convert(nodes)
		r.reuse()
		if !p.accept(',') {
			return false
		}
	}
	r.converter.enter(0)
	return p.pos == len(text) && r.converter.stated && len(x.undefined.keys) == 0 && !r.converter.names.HasMended()
}
