package rdf

import (
	"bytes"
	"io"
	"sync"
	"sync/atomic"
	"unicode/utf8"
)

// Pieces lets a reader that goes through its file in order leap over the parts that other goroutines have parsed ahead.
//
// The reader takes its text from Fill, and offers a [Guesser] for the state that it is in. From then on the file is
// cut where a statement seems to end, and each piece is parsed into a [Draft] as if it began in that state. A guess
// can be wrong: the cut may lie within a string, or an earlier piece may declare a prefix. So a draft counts only
// if the reader, or the draft before, is seen to stand at its cut between two statements and in that state.
// Any other piece the reader parses itself, and so it does each that has a fault or a new notice.
// Statements, errors and positions are therefore those of reading in order, wherever the cuts fall.
//
// What stays serial is to read the bytes, to intern the terms that are new, and to call the sink.
type Pieces struct {
	// Commit receives, in order, what guessers have passed to [Draft.Add]. The input's Line is then that of the record.
	Commit func(kind uint8, terms [4]Term)

	in      *Input
	size    int
	current *piece // what Fill is handing out; nil until the first offer
	unread  []byte // of current

	// These are shared with other goroutines.
	guesser      atomic.Pointer[Guesser]
	known        atomic.Pointer[Terms] // a snapshot of in.Terms
	queue, spare chan *piece           // nil on one thread
	stop         chan struct{}
	running      sync.WaitGroup

	// These belong to the goroutine that cuts.
	rest  []byte // read, but after the last cut
	atCut bool   // rest starts at a cut
}

// A Guesser parses pieces that begin between two statements, in one state of a reader: with certain prefixes, say.
// Equal guessers must stand for equal states. The methods are called from many goroutines.
type Guesser interface {
	// Cut returns the last offset in text at which a statement seems to begin, or 0. It is never within a CRLF or a character.
	Cut(text []byte) int
	// Guess parses text with d.In for its input, counting lines from 1. It reports whether the text
	// is whole statements without a fault, after which the reader is in the same state again.
	Guess(d *Draft, text []byte) bool
}

type piece struct {
	buffer, text []byte
	err          error   // of the read that ended it, which may be io.EOF
	guesser      Guesser // nil unless it both starts and ends at a cut

	done   chan struct{} // signalled when the rest is set
	draft  *Draft
	valid  bool
	extent Extent
}

// An Extent is how far some text moves a position.
type Extent struct {
	Bytes   int
	Lines   int // line ends: LF, CR or CRLF
	Columns int // characters after the last of them
}

// NewPieces returns the pieces of in.R, of about so many bytes each. The caller must close them.
func NewPieces(in *Input, size int) *Pieces { return &Pieces{in: in, size: size} }

// Fill appends text to window up to its capacity. It stops early at a cut, so that the reader can come to stand there,
// unless the window holds a long token already: to scan that again at each cut would take quadratic time.
// The error is io.EOF at the end of the file.
func (p *Pieces) Fill(window []byte) (_ []byte, err error) {
	const long = 64 << 10
	if p.current == nil {
		return readOn(p.in.R, window)
	}
	for kept := len(window); len(window) < cap(window); {
		if len(p.unread) == 0 && p.current.err == nil {
			if len(window) > kept && kept < long {
				break
			}
			p.advance()
		}
		n := copy(window[len(window):cap(window)], p.unread)
		window, p.unread = window[:len(window)+n], p.unread[n:]
		if len(p.unread) == 0 && p.current.err != nil {
			return window, p.current.err
		}
	}
	return window, nil
}

func readOn(r io.Reader, b []byte) (_ []byte, err error) {
	for len(b) < cap(b) && err == nil {
		var n int
		n, err = r.Read(b[len(b):cap(b)])
		b = b[:len(b)+n]
	}
	return b, err
}

// Offer says how to guess the pieces that are cut from now on. The first call starts goroutines,
// so a reader makes it only once Fill has shown that the file goes on.
func (p *Pieces) Offer(g Guesser) {
	if known := p.guesser.Load(); known != nil && *known == g {
		return
	}
	p.guesser.Store(new(g))
	if p.current != nil {
		return
	}
	p.current = new(piece)
	p.known.Store(p.in.Terms.snapshot())
	if p.in.Threads > 1 {
		p.start(p.in.Threads)
	}
}

// Leap is for a reader that has parsed all that Fill gave it, and stands between two statements on the given line,
// in the state that it last offered. It sends to the sink the statements of as many pieces as were guessed rightly,
// and returns their extent. Fill goes on after them.
func (p *Pieces) Leap(line int) (passed Extent) {
	for p.current != nil && len(p.unread) == 0 && p.current.err == nil {
		p.advance()
		next := p.current
		if next.guesser != *p.guesser.Load() || !p.await(next) || !p.in.hasNoticed(next.draft.In) {
			break
		}
		next.draft.commit(p.in, line+passed.Lines, p.Commit)
		p.known.Store(p.in.Terms.snapshot())
		if next.extent.Lines > 0 {
			passed.Columns = 0
		}
		passed.Bytes += next.extent.Bytes
		passed.Lines += next.extent.Lines
		passed.Columns += next.extent.Columns
		p.unread = nil
	}
	return passed
}

// Close waits until no goroutine reads the input any more.
func (p *Pieces) Close() {
	if p.stop != nil {
		close(p.stop)
		p.running.Wait()
	}
}

// advance moves on to the next piece, in the memory of an earlier one.
func (p *Pieces) advance() {
	if p.queue == nil {
		p.cut(p.current)
	} else {
		p.await(p.current)
		p.spare <- p.current
		p.current = <-p.queue
	}
	p.unread = p.current.text
}

// await reports whether a piece's guess holds, given that it starts as was guessed.
func (p *Pieces) await(pc *piece) bool {
	switch {
	case pc.guesser == nil:
		return false
	case p.queue == nil:
		p.guess(pc)
	default:
		<-pc.done
	}
	return pc.valid
}

// start starts a goroutine that cuts, and so many that guess.
func (p *Pieces) start(threads int) {
	inFlight := 3*threads + 1 // so that none waits while the reader commits
	work := make(chan *piece, inFlight+1)
	p.queue, p.spare, p.stop = make(chan *piece, inFlight+1), make(chan *piece, inFlight+1), make(chan struct{})
	for range inFlight {
		p.spare <- new(piece)
	}
	for range threads {
		p.running.Go(func() {
			for pc := range work {
				p.guess(pc)
				close(pc.done)
			}
		})
	}
	p.running.Go(func() {
		defer close(work)
		for ended := false; !ended; {
			select {
			case pc := <-p.spare:
				p.cut(pc)
				ended = pc.err != nil
				if pc.guesser != nil {
					pc.done = make(chan struct{})
					work <- pc
				}
				p.queue <- pc
			case <-p.stop:
				return
			}
		}
	})
}

// cut fills a piece with the text up to the next cut. Without one, it takes what it has read.
func (p *Pieces) cut(pc *piece) {
	size := len(p.rest) + p.size
	if cap(pc.buffer) < size {
		pc.buffer = make([]byte, size+size/8)
	}
	pc.text, pc.err = readOn(p.in.R, append(pc.buffer[:0:size], p.rest...))
	pc.guesser, p.rest = nil, p.rest[:0]
	if pc.err != nil {
		return
	}
	g, startsAtCut := *p.guesser.Load(), p.atCut
	end := g.Cut(pc.text)
	p.atCut = end > 0
	if p.atCut {
		pc.text, p.rest = pc.text[:end], append(p.rest, pc.text[end:]...)
	}
	if p.atCut && startsAtCut {
		pc.guesser = g
	}
}

func (p *Pieces) guess(pc *piece) {
	if pc.draft == nil {
		pc.draft = newDraft(p.in)
	}
	pc.draft.reset(p.size)
	pc.valid = pc.guesser.Guess(pc.draft, pc.text) && pc.draft.In.Terms.Err() == nil
	if pc.valid {
		pc.draft.lookUp(p.known.Load())
		pc.extent = Extent{len(pc.text), CountLines(pc.text), utf8.RuneCount(pc.text[bytes.LastIndexAny(pc.text, "\r\n")+1:])}
	}
}

// CountLines counts the line ends in a text: LF, CR or CRLF.
func CountLines(text []byte) int {
	lines := bytes.Count(text, []byte("\n"))
	if bytes.IndexByte(text, '\r') >= 0 {
		lines += bytes.Count(text, []byte("\r")) - bytes.Count(text, []byte("\r\n"))
	}
	return lines
}

// hasNoticed reports whether in has given every kind of notice that another input has.
func (in *Input) hasNoticed(other *Input) bool {
	for format := range other.noticed {
		if !in.noticed[format] {
			return false
		}
	}
	return true
}
