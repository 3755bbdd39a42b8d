package turtle

import "fdlmin/owl/internal/rdf"

type kind uint8

const (
	tEnd         kind = iota // of the file, or of what the lexer could read of it
	tIRI                     // <...>, resolved
	tName                    // a prefixed name, expanded
	tBlank                   // _:label
	tString                  // "...", unescaped
	tFancyString             // '...', which only Turtle and TriG have
	tLongString              // """...""" or '''...'''
	tLang
	tInteger
	tDecimal
	tDouble
	tBoolean
	tA
	tPrefixName // the name that a prefix directive declares
	tAtPrefix
	tAtBase
	tAtVersion
	tPrefix
	tBase
	tVersion
	tGraph
	tDot
	tComma
	tSemicolon
	tCarets
	tTilde
	tOpenBracket
	tCloseBracket
	tOpenParen
	tCloseParen
	tOpenBrace
	tCloseBrace
	tOpenReified
	tCloseReified
	tOpenTriple
	tCloseTriple
	tOpenAnnotation
	tCloseAnnotation
)

func (k kind) isTerm() bool { return tIRI <= k && k <= tDouble && k != tLang }

// A slip is a harmless departure from the grammar. The lexer marks it on the token, and
// the parser gives the notice, so that notices keep the order of the file.
type slip uint8

const (
	undeclaredPrefix slip = iota + 1
	relativeIRI
)

type token struct {
	kind       kind
	slip       slip
	hash       uint32 // of a term
	start, end uint32 // of its value in batch.text
	from, to   uint32 // of its spelling in batch.source
	line       int
}

// A batch is a window of the file and the tokens in it. A token never spans two.
type batch struct {
	source  []byte
	skipped int // the characters of source's first line that came before it
	text    []byte
	tokens  []token
	last    bool  // the tokens end with tEnd
	err     error // why, unless the file has ended
}

func (b *batch) errorAt(file string, line, offset int, message string) error {
	return rdf.ErrorAt(file, line, b.source, offset, b.skipped, message)
}
