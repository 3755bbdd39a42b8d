package format

import (
	"strings"

	"fdlmin/owl/internal/rdf"
)

// A turtleShape is what a rough scan finds in a text that may be of the Turtle family.
// The scan knows strings, IRIs and comments, and checks no grammar.
type turtleShape struct {
	opensWithDirective bool
	opensWithTerm      bool // other than a prefixed name, which may as well be a cell
	directives         int
	graphs             int // blocks in braces
	triples, quads     int // statements as N-Triples and N-Quads have them
	others             int // statements that those do not allow
	lines              int // that are not blank or comments
	punctuated         int // lines that end as Turtle's do, in '.', or in ';' or ',' after a blank
}

func (s *turtleShape) isLineBased() bool {
	statements := s.triples + s.quads
	return statements > 0 && s.others+s.directives+s.graphs == 0 && s.lines <= statements+1
}

func (s *turtleShape) isPunctuated() bool {
	return s.punctuated > 0 && 4*s.punctuated >= s.lines || s.graphs > 0
}

// dialect chooses within the family. One line of four terms in a .ttl or .nt file is more
// likely a mistake than a quad, so only a majority of them overrules the name.
func (s *turtleShape) dialect(named *Syntax) string {
	switch {
	case s.graphs > 0:
		return "trig"
	case s.isLineBased() && (s.quads > max(1, s.triples) || s.quads > 0 && !named.Dialect):
		return "nq"
	case s.directives > 0 && named.Name != "trig":
		return "ttl"
	case named.Dialect:
		return named.Name
	case s.isLineBased():
		return "nt"
	}
	return "ttl"
}

// isDirective reports whether text starts with a declaration of a prefix or a base.
func isDirective(text string) bool {
	switch {
	case hasPrefixFold(text, "@prefix"), hasPrefixFold(text, "@base"), hasPrefixFold(text, "@version"):
		return true
	case hasPrefixFold(text, "base"):
		return startsWith(text[len("base"):], "<")
	case hasPrefixFold(text, "prefix "), hasPrefixFold(text, "prefix\t"):
		name, rest, _ := strings.Cut(text[len("prefix"):], ":")
		return !strings.ContainsAny(strings.TrimLeft(name, space), space) && startsWith(rest, "<")
	}
	return false
}

// isVersion reports whether text starts with the one directive that N-Triples has too.
func isVersion(text string) bool {
	return hasPrefixFold(text, "version") && (startsWith(text[len("version"):], `"1.`) || startsWith(text[len("version"):], "'1."))
}

func surveyTurtle(text string) *turtleShape {
	s := &turtleShape{
		opensWithDirective: isDirective(text),
		opensWithTerm:      strings.Contains("<[({:", text[:1]) || strings.HasPrefix(text, "_:") || isVersion(text),
	}
	terms, depth, simple := 0, 0, true // of the statement so far; depth is that of triple terms
	last, spaced := "", false          // the last token of the line, and whether a blank came before it
	for blank := false; ; {
		if text == "" || text[0] == '\n' || text[0] == '\r' {
			if last != "" {
				s.lines++
			}
			if last == "." || spaced && (last == ";" || last == ",") {
				s.punctuated++
			}
			if text == "" {
				return s
			}
			text, last = text[1:], ""
			continue
		}
		if last == "" && isVersion(text) {
			text = text[len(firstLine(text)):]
			continue
		}
		token := text[:tokenLength(text)]
		switch {
		case token == " " || token == "\t" || token[0] == '#':
			text, blank = text[len(token):], true
			continue
		case last == "" && isDirective(text):
			s.directives++
			simple = false
		case token == "{":
			s.graphs++
		case token == ".":
			s.count(terms, simple)
			terms, depth, simple = 0, 0, true
		case token == "<<(":
			depth++
		case token == ")>>":
			depth--
			if depth == 0 {
				terms++
			}
		case token == "^^":
			if depth == 0 {
				terms-- // the datatype is part of the literal
			}
		case token[0] == '@': // a language tag
		case token[0] == '<' && (rdf.HasScheme(token[1:]) || token == "<>" && terms == 0),
			token[0] == '"' && !strings.HasPrefix(token, `"""`), strings.HasPrefix(token, "_:"):
			if depth == 0 {
				terms++
			}
		default:
			simple = false
		}
		text, last, spaced, blank = text[len(token):], token, blank, false
	}
}

func (s *turtleShape) count(terms int, simple bool) {
	switch {
	case simple && terms == 3:
		s.triples++
	case simple && terms == 4:
		s.quads++
	default:
		s.others++
	}
}

// tokenLength returns the length, at least 1, of the token or comment that text starts with.
func tokenLength(text string) int {
	for _, mark := range []string{"<<(", ")>>", "<<", "{|", "^^"} {
		if strings.HasPrefix(text, mark) {
			return len(mark)
		}
	}
	switch text[0] {
	case '#':
		return len(firstLine(text))
	case '<':
		if end := strings.IndexAny(text, ">\r\n"); end >= 0 && text[end] == '>' {
			return end + 1
		}
		return len(firstLine(text))
	case '"', '\'':
		return stringLength(text)
	}
	end := 0
	for end < len(text) && !strings.Contains(space+`<>"'#,;()[]{}^`, text[end:end+1]) {
		if text[end] == '\\' {
			end++
		}
		end++
	}
	return max(1, len(strings.TrimRight(text[:min(end, len(text))], ".")))
}

func stringLength(text string) int {
	quote := text[:1]
	if long := strings.Repeat(quote, 3); strings.HasPrefix(text, long) {
		quote = long
	}
	for i := len(quote); i < len(text); i++ {
		switch {
		case text[i] == '\\':
			i++
		case strings.HasPrefix(text[i:], quote):
			return i + len(quote)
		case len(quote) == 1 && (text[i] == '\n' || text[i] == '\r'):
			return i
		}
	}
	return len(text)
}
