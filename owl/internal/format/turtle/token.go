package turtle

import (
	"math"

	"fdlmin/owl/internal/rdf"
)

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

// A slip is a harmless departure from the grammar. The lexer marks it on the token, and
// the parser gives the notice, so that notices keep the order of the file.
type slip uint8

const (
	undeclaredPrefix slip = iota + 1
	relativeIRI
)

// A token is kept small, since handing tokens to another core is much of the cost of reading.
type token struct {
	kind kind
	slip slip
	// memo, if not 0, is where the parser keeps the term of this name. If the token has no
	// value, the term is there already.
	memo   uint8
	length uint8  // of its spelling, as far as a message shows it
	end    uint32 // of its value in batch.text, which starts where the one before ends
	from   uint32 // of its spelling in batch.source
	line   uint32 // after batch.line
}

func shown(length int) uint8 { return uint8(min(length, math.MaxUint8)) }

// isHashed reports whether a token, whose value starts at start, has a place in batch.hashes.
func (t *token) isHashed(start uint32) bool {
	return t.kind-tIRI <= tDouble-tIRI && (t.memo == 0 || t.end > start)
}

// A batch is a window of the file and the tokens in it. A token never spans two.
type batch struct {
	source  []byte
	line    int // where scanning started
	skipped int // the characters of source's first line that came before it
	text    []byte
	tokens  []token
	hashes  []uint32 // of the terms among the tokens
	last    bool     // the tokens end with tEnd
	err     error    // why, unless the file has ended
}

// blank returns an empty batch with room for a window like b's. Growing every batch from nothing
// touches five times the memory, which is much of the time on a file of a few megabytes.
func (b *batch) blank() *batch {
	room := func(n int) int { return min(n+n/4, 8*windowSize) }
	return &batch{tokens: make([]token, 0, room(len(b.tokens))), text: make([]byte, 0, room(len(b.text))), hashes: make([]uint32, 0, room(len(b.hashes)))}
}

func (b *batch) errorAt(file string, line, offset int, message string) error {
	return rdf.ErrorAt(file, line, b.source, offset, b.skipped, message)
}
