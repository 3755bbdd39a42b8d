package rdf

import (
	"fmt"
	"io"
)

// A Sink receives what a reader finds, in the order of the file.
type Sink interface {
	// Triple receives a statement of the current graph.
	Triple(s, p, o Term)
	// Reifies is Triple(reifier, rdf:reifies, <<( t )>>) without interning the triple term.
	Reifies(reifier Term, t Triple)
	// Graph makes name the current graph. The default graph is 0, and current at first.
	Graph(name Term)
	// Prefix receives a prefix declaration; the name has no colon.
	Prefix(name, iri string)
}

// An Input is one file, and all that a reader of any syntax needs to read it.
type Input struct {
	R     io.Reader // UTF-8, already decompressed and without a byte-order mark
	Name  string    // for messages
	Base  string    // an absolute IRI that relative ones are resolved against
	Terms *Terms
	Sink  Sink

	// Namespace is what a bare name, as edge lists and fuzzyDL have them, is appended to.
	// Empty means PlainNS.
	Namespace string

	// Strict refuses the slips that a W3C test wants refused. Otherwise a harmless slip
	// is read as it was meant, with a notice.
	Strict bool
	// Threads bounds the goroutines that parse. 0 and 1 mean the caller's alone.
	Threads int

	// Line is the line, from 1, of the statement being sent to Sink. Readers keep it current.
	Line int

	// Notices holds what the user should be told, one line each.
	Notices []string
	noticed map[string]bool
}

// Notice records a message about the current line. Only the first with a given format
// is kept, so a slip that a file repeats is reported once.
func (in *Input) Notice(format string, args ...any) {
	if in.noticed[format] {
		return
	}
	if in.noticed == nil {
		in.noticed = map[string]bool{}
	}
	in.noticed[format] = true
	in.Say(fmt.Sprintf(format, args...))
}

// Say records a message about the current line, however many like it came before.
func (in *Input) Say(message string) {
	where := in.Name
	if in.Line > 0 {
		where = fmt.Sprintf("%s:%d", in.Name, in.Line)
	}
	in.Notices = append(in.Notices, where+": "+message)
}
