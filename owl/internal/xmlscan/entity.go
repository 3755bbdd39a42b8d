package xmlscan

import (
	"bytes"
	"unicode/utf8"

	"fdlmin/internal/base/limits"
)

// An entity is a general entity of the DOCTYPE.
type entity struct {
	name     string
	value    []byte // with character references replaced, and other references not
	external bool

	// measure sets these before the first expansion.
	size      int64 // the bytes that a full expansion goes through
	height    int   // how deep references nest in it, from 1
	measuring bool
}

// A frame is where reading resumes after an entity that stands in content.
type frame struct {
	entity     *entity
	text       []byte
	start, pos int // around the reference
	depth      int // the elements open there
}

// A reference is what an & starts: a character, an entity, or neither if it is malformed.
type reference struct {
	length int
	char   rune
	name   []byte
}

// lexReference reads the reference that starts b. It is short if more text could complete it.
func lexReference(b []byte) (ref reference, short bool) {
	end := nameEnd(b, 1)
	if end == len(b) || end == 1 || b[end] != ';' {
		return reference{}, end == len(b)
	}
	ref.length = end + 1
	switch name := b[1:end]; string(name) {
	case "lt":
		ref.char = '<'
	case "gt":
		ref.char = '>'
	case "amp":
		ref.char = '&'
	case "quot":
		ref.char = '"'
	case "apos":
		ref.char = '\''
	default:
		if name[0] == '#' {
			ref.char = codePoint(name[1:])
		}
		if !IsChar(ref.char) {
			ref.char, ref.name = 0, name
		}
	}
	return ref, false
}

// codePoint returns the value of the digits in a character reference, or 0.
func codePoint(digits []byte) (r rune) {
	base := rune(10)
	if hasPrefix(digits, "x") {
		base, digits = 16, digits[1:]
	}
	for _, c := range digits {
		switch {
		case r > utf8.MaxRune:
			return 0
		case '0' <= c && c <= '9':
			r = r*base + rune(c-'0')
		case base == 16 && 'a' <= c|0x20 && c|0x20 <= 'f':
			r = r*base + rune(c|0x20-'a'+10)
		default:
			return 0
		}
	}
	return r
}

// bareAmpersand returns the reference that stands for a malformed one, as in a pasted URL.
func (s *Scanner) bareAmpersand() reference {
	s.notice("an & that starts no reference is read as &amp;")
	return reference{length: 1, char: '&'}
}

// lookUp returns an entity that is safe to expand. One that the file itself refers to,
// rather than another entity, is outermost, and is charged for all that it holds.
func (s *Scanner) lookUp(name []byte, offset int, outermost bool) (*entity, error) {
	e := s.entities[string(name)]
	if e == nil {
		space := standardNamespace(string(name))
		switch {
		case name[0] == '#':
			return nil, s.errorAt(offset, "&%.80s; is no character that XML allows; remove it", name)
		case s.externalDTD:
			return nil, s.errorAt(offset,
				"the entity &%.80s; is not declared in the file, and its external DTD is never opened; declare it in the DOCTYPE", name)
		case space == "":
			return nil, s.errorAt(offset, "the entity &%.80s; is not declared; declare it in the DOCTYPE, or write out what it stands for",
				name)
		}
		s.notice("the entity &%s; is not declared, and is read as the standard namespace", name)
		return &entity{name: string(name), value: []byte(space)}, nil
	}
	if e.external {
		return nil, s.errorAt(offset, "the entity &%.80s; is external, and other files are never opened; put its text in this file", name)
	}
	if !outermost {
		return e, nil
	}
	if !s.measure(e, 1) {
		return nil, s.errorAt(offset, "the entity &%.80s; holds itself, or entities nested more than %d deep; correct the DOCTYPE",
			name, limits.Depth)
	}
	s.expanded += e.size
	if e.size > limits.Token || s.expanded > limits.ExpansionFloor+limits.ExpansionRatio*(s.file.dropped+int64(offset)) {
		return nil, s.errorAt(offset,
			"entities expand past the limit at &%.80s; (%d MiB for one, and in all %d MiB plus %d times the file); check the DOCTYPE",
			name, limits.Token>>20, limits.ExpansionFloor>>20, limits.ExpansionRatio)
	}
	return e, nil
}

// measure finds the cost of an expansion without making it, in time linear in the DOCTYPE.
// It fails on a cycle, or nesting past the limit.
func (s *Scanner) measure(e *entity, depth int) bool {
	if e.height > 0 {
		return true
	}
	if e.measuring || depth > limits.Depth {
		return false
	}
	e.measuring, e.size = true, int64(len(e.value))
	height := 0
	for i, c := range e.value {
		if c != '&' {
			continue
		}
		ref, _ := lexReference(e.value[i:])
		if inner := s.entities[string(ref.name)]; inner != nil {
			if !s.measure(inner, depth+1) {
				return false
			}
			e.size, height = min(e.size+inner.size, limits.Token+1), max(height, inner.height)
		}
	}
	e.height = height + 1
	return e.height <= limits.Depth
}

// contentReference yields a character as Text, or starts to read an entity's value.
func (s *Scanner) contentReference() (Kind, error) {
	ref, short := lexReference(s.text[s.pos:])
	if short && len(s.frames) == 0 {
		return EOF, errShort
	}
	if ref.length == 0 {
		ref = s.bareAmpersand()
	}
	s.pos += ref.length
	if ref.name == nil {
		s.values = utf8.AppendRune(s.values[:0], ref.char)
		s.Data = s.values
		return Text, nil
	}
	e, err := s.lookUp(ref.name, s.start, len(s.frames) == 0)
	if err != nil {
		return EOF, err
	}
	s.frames = append(s.frames, frame{e, s.text, s.start, s.pos, len(s.open)})
	s.text, s.pos = e.value, 0
	return EOF, nil
}

func (s *Scanner) leaveEntity() error {
	f := s.frames[len(s.frames)-1]
	if s.start < len(s.text) || len(s.open) != f.depth {
		return s.Errorf("the entity &%.80s; starts markup that it does not end; correct it in the DOCTYPE", f.entity.name)
	}
	s.text, s.pos, s.frames = f.text, f.pos, s.frames[:len(s.frames)-1]
	return nil
}

// decodeValue replaces the references and line ends in an attribute's value.
func (s *Scanner) decodeValue(value []byte, offset int) ([]byte, error) {
	if bytes.IndexByte(value, '&') < 0 && bytes.IndexByte(value, '\n') < 0 && bytes.IndexByte(value, '\t') < 0 {
		return value, nil
	}
	start := len(s.values)
	err := s.appendValue(value, offset, len(s.frames) == 0)
	return s.values[start:], err
}

// appendValue recurses as deep as entities nest, which measure has bounded.
func (s *Scanner) appendValue(value []byte, offset int, outermost bool) error {
	for len(value) > 0 {
		n := 0
		for n < len(value) && value[n] != '&' && value[n] >= ' ' {
			n++
		}
		if len(s.values)+n > limits.Token {
			return s.TooLong()
		}
		s.values, value = append(s.values, value[:n]...), value[n:]
		if len(value) == 0 {
			break
		}
		ref := reference{length: 1, char: ' '}
		if value[0] == '&' {
			ref, _ = lexReference(value)
			if ref.length == 0 {
				ref = s.bareAmpersand()
			}
		}
		value = value[ref.length:]
		if ref.name == nil {
			s.values = utf8.AppendRune(s.values, ref.char)
			continue
		}
		e, err := s.lookUp(ref.name, offset, outermost)
		if err == nil {
			err = s.appendValue(e.value, offset, false)
		}
		if err != nil {
			return err
		}
	}
	return nil
}
