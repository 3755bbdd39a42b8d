package xmlscan

import (
	"bytes"
	"unicode/utf8"
)

// doctype is what the DOCTYPE declares.
type doctype struct {
	entities    map[string]*entity // nil until a DOCTYPE is read
	externalDTD bool
	expanded    int64 // the bytes that entities have yielded
}

// readDoctype reads the whole DOCTYPE as one token.
func (s *Scanner) readDoctype() error {
	b := s.text
	i, external := unquoted(b, s.pos, "[>")
	if i == len(b) {
		return errShort
	}
	entities := map[string]*entity{}
	if b[i] == '[' {
		for i = skipSpace(b, i+1); i < len(b) && b[i] != ']'; i = skipSpace(b, i) {
			var err error
			i, err = s.readDeclaration(i, entities)
			if err != nil {
				return err
			}
		}
		i = skipSpace(b, i+1)
		if i >= len(b) {
			return errShort
		}
		if b[i] != '>' {
			return s.errorAt(i, "the DOCTYPE is not closed; end it with ]>")
		}
	}
	if external {
		s.notice("the external DTD is not opened")
	}
	s.pos, s.entities, s.externalDTD = i+1, entities, external
	return nil
}

// unquoted returns the offset of the first of the stops outside quotes, or len(b), and
// whether there are quotes before it.
func unquoted(b []byte, i int, stops string) (offset int, quotes bool) {
	for {
		n := bytes.IndexAny(b[i:], stops+`"'`)
		if n < 0 {
			return len(b), quotes
		}
		i += n
		if b[i] != '"' && b[i] != '\'' {
			return i, quotes
		}
		n = bytes.IndexByte(b[i+1:], b[i])
		if n < 0 {
			return len(b), quotes
		}
		i, quotes = i+n+2, true
	}
}

// readDeclaration reads one item of the internal subset, at s.text[i], and returns its end.
func (s *Scanner) readDeclaration(i int, entities map[string]*entity) (int, error) {
	b := s.text
	if b[i] == '%' {
		return 0, s.errorAt(i,
			"parameter entities are not expanded, and other files are never opened; write the declarations out in the DOCTYPE")
	}
	for _, ends := range [][2]string{{"<!--", "-->"}, {"<?", "?>"}} {
		if hasPrefix(b[i:], ends[0]) {
			i += len(ends[0])
			n := bytes.Index(b[i:], []byte(ends[1]))
			if n < 0 {
				return 0, errShort
			}
			return i + n + len(ends[1]), nil
		}
	}
	end, quotes := unquoted(b, i, ">")
	if end == len(b) && b[i] == '<' {
		return 0, errShort
	}
	switch declaration := b[i:end]; {
	case hasPrefix(declaration, "<!ENTITY"):
		return end + 1, s.readEntity(i, end, entities)
	case hasPrefix(declaration, "<!ATTLIST") && quotes:
		// To pass over it would drop the attributes that it adds.
		return 0, s.errorAt(i, "default values of attributes are not supported; write the attributes on their elements")
	case hasPrefix(declaration, "<!ATTLIST"), hasPrefix(declaration, "<!ELEMENT"), hasPrefix(declaration, "<!NOTATION"):
		return end + 1, nil
	}
	return 0, s.errorAt(i, `expected a declaration such as <!ENTITY name "value">; check that the DOCTYPE ends with ]>`)
}

// readEntity reads s.text[start:end], an entity declaration without its >, whose quotes are closed.
func (s *Scanner) readEntity(start, end int, entities map[string]*entity) error {
	b := s.text[:end]
	i := skipSpace(b, start+len("<!ENTITY"))
	if hasPrefix(b[i:], "%") {
		return nil // harmless until it is used
	}
	e := &entity{name: string(b[i:nameEnd(b, i)])}
	rest := bytes.TrimSpace(b[i+len(e.name):])
	e.external = hasPrefix(rest, "SYSTEM") || hasPrefix(rest, "PUBLIC")
	quoted := len(rest) >= 2 && (rest[0] == '"' || rest[0] == '\'') && bytes.IndexByte(rest[1:], rest[0]) == len(rest)-2
	if e.name == "" || e.name[0] == '#' || !e.external && !quoted {
		return s.errorAt(start, `this entity declaration is malformed; write <!ENTITY name "value">`)
	}
	for i := 1; quoted && i < len(rest)-1; i++ {
		if hasPrefix(rest[i:], "&#") {
			if ref, _ := lexReference(rest[i:]); ref.char != 0 {
				e.value, i = utf8.AppendRune(e.value, ref.char), i+ref.length-1
				continue
			}
		}
		e.value = append(e.value, rest[i])
	}
	if entities[e.name] == nil {
		entities[e.name] = e
	}
	return nil
}
