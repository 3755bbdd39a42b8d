package xmlscan

import (
	"bytes"

	"fdlmin/internal/base/limits"
)

// maxAttrs bounds the attributes of one tag, each of which takes far more memory than text.
const maxAttrs = limits.Depth

// A rawAttr is an attribute as the file spells it, until startTag decodes its value.
type rawAttr struct {
	name, value []byte
	offset      int
}

// endsName holds the bytes that cannot be part of a name. Whether the rest form a valid name
// is checked once, when the name enters the cache.
var endsName = func() (table [256]bool) {
	for c := range ' ' + 1 {
		table[c] = true
	}
	for _, c := range `<>/="'&;%[]` {
		table[c] = true
	}
	return table
}()

func nameEnd(b []byte, i int) int {
	for i < len(b) && !endsName[b[i]] {
		i++
	}
	return i
}

// lexTag fills s.raw and returns the tag's name and end. It changes nothing else, as it may be retried.
func (s *Scanner) lexTag() (name []byte, end int, err error) {
	b := s.text
	i := nameEnd(b, s.pos+1)
	name, s.raw = b[s.pos+1:i], s.raw[:0]
	if len(name) == 0 {
		return nil, 0, s.Errorf("this < starts no tag; write &lt; for a < in text")
	}
	for {
		i = skipSpace(b, i)
		switch {
		case i == len(b) || b[i] == '/' && i+1 == len(b):
			return nil, 0, errShort
		case b[i] == '>':
			return name, i + 1, nil
		case b[i] == '/' && b[i+1] == '>':
			return name, i + 2, nil
		case endsName[b[i]]:
			return nil, 0, s.errorAt(i, "unexpected %q in the tag <%.80s>; look for a missing > or quote", b[i], name)
		case len(s.raw) == maxAttrs:
			return nil, 0, s.errorAt(i, "a tag has more than %d attributes, which is the limit; write them as elements", maxAttrs)
		}
		attr := rawAttr{name: b[i:nameEnd(b, i)], offset: i}
		equals := skipSpace(b, i+len(attr.name))
		if equals < len(b) && b[equals] != '=' {
			return nil, 0, s.errorAt(i, `the attribute %.80s has no value; write name="value", or look for a missing > or quote`, attr.name)
		}
		i = skipSpace(b, equals+1)
		if i >= len(b) {
			return nil, 0, errShort
		}
		if b[i] != '"' && b[i] != '\'' {
			return nil, 0, s.errorAt(i, "the value of %.80s is not quoted; put it in double quotes", attr.name)
		}
		n := bytes.IndexByte(b[i+1:], b[i])
		if n < 0 {
			return nil, 0, errShort
		}
		attr.value = b[i+1 : i+1+n]
		if j := bytes.IndexByte(attr.value, '<'); j >= 0 {
			return nil, 0, s.errorAt(i+1+j, "the value of %.80s holds a <; close its quotes, or write &lt;", attr.name)
		}
		s.raw, i = append(s.raw, attr), i+n+2
	}
}

func (s *Scanner) startTag() error {
	name, end, err := s.lexTag()
	switch {
	case err != nil:
		return err
	case len(s.open) == 0 && s.rootSeen:
		return s.Errorf("a second root element follows the first; give each document as a file of its own")
	case len(s.open) == limits.Depth:
		return s.Errorf("elements nest more than %d deep, which is the limit; look for tags that are not closed", limits.Depth)
	}
	s.in.Line = s.file.lineAt(s.fileOffset(s.start))
	if len(s.open) == 1 {
		s.noteIndent()
	}
	shadowed := len(s.shadowed)
	s.values, s.Attrs, s.Declared = s.values[:0], s.Attrs[:0], s.Declared[:0]
	for i := range s.raw {
		attr := &s.raw[i]
		attr.value, err = s.decodeValue(attr.value, attr.offset)
		if err != nil {
			return err
		}
		if isDeclaration(attr.name) {
			if err := s.declare(attr); err != nil {
				return err
			}
		}
	}
	s.Name, err = s.resolve(s.elements, name, &s.unprefixed, s.start+1)
	if err != nil {
		return err
	}
	s.tags++
	for _, attr := range s.raw {
		if isDeclaration(attr.name) {
			continue
		}
		n, err := s.resolve(s.attributes, attr.name, &s.none, attr.offset)
		if err != nil {
			return err
		}
		if *n.lastTag == s.tags {
			return s.repeated(&attr)
		}
		*n.lastTag = s.tags
		s.Attrs = append(s.Attrs, Attr{n, attr.value})
	}
	s.trimCache()
	s.open = append(s.open, element{s.Name, s.in.Line, shadowed})
	s.pos, s.rootSeen, s.closeNext = end, true, s.text[end-2] == '/'
	return nil
}

func (s *Scanner) repeated(attr *rawAttr) error {
	return s.errorAt(attr.offset, "the attribute %.80s is given twice; remove one", attr.name)
}

func (s *Scanner) endTag() (Kind, error) {
	b, from := s.text, s.pos+len("</")
	var want string
	if len(s.open) > 0 {
		want = s.open[len(s.open)-1].name.Raw
	}
	to := from + len(want)
	if to >= len(b) || b[to] != '>' || string(b[from:to]) != want {
		to = nameEnd(b, from)
	}
	end := skipSpace(b, to)
	switch {
	case end == len(b):
		return EOF, errShort
	case len(s.open) == 0 || len(s.frames) > 0 && len(s.open) == s.frames[len(s.frames)-1].depth:
		return EOF, s.Errorf("</%.80s> closes nothing; remove it", b[from:to])
	case string(b[from:to]) != want:
		return EOF, s.Errorf("</%.80s> does not match <%s> of line %d; close that first", b[from:to], want, s.open[len(s.open)-1].line)
	case b[end] != '>':
		return EOF, s.errorAt(end, "the tag </%s> is not closed; add a >", want)
	}
	s.pos = end + 1
	return s.closeElement(), nil
}

func (s *Scanner) closeElement() Kind {
	last := s.open[len(s.open)-1]
	s.Name, s.open = last.name, s.open[:len(s.open)-1]
	s.restore(last.shadowed)
	return End
}
