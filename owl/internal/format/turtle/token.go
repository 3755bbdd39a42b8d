package turtle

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

func (k kind) isString() bool { return k == tString || k == tFancyString || k == tLongString }

// A slip is a harmless departure from the grammar. The lexer marks it on the token, and
// the parser gives the notice if it has a use for the token.
type slip uint8

const (
	undeclaredPrefix slip = iota + 1
	relativeIRI
)

// A token is valid until the next is read.
type token struct {
	kind      kind
	slip      slip
	from, to  int    // of its spelling in the window
	line      int    // where it starts
	value     []byte // unescaped, expanded and resolved
	namespace string // that comes before the value of a name
	memo      *memo  // if not nil, where the term of this name is kept; if it is there already, the token has no value
}
