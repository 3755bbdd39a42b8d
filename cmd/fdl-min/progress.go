package main

import (
	"io"
	"os"
	"sync"
	"sync/atomic"
	"time"

	"github.com/schollz/progressbar/v3"
	"golang.org/x/term"
)

// progress shows the phase of a long run on a terminal, and nothing elsewhere. The work only
// counts bytes, and a goroutine draws.
type progress struct {
	terminal *os.File // nil if nothing is to be shown
	read     atomic.Int64

	mu      sync.Mutex
	name    string // of the phase; empty while there is none to show
	total   int64  // bytes, or 0 if the phase has no measure
	bar     *progressbar.ProgressBar
	ticking bool
	stopped bool
}

const (
	patience = 500 * time.Millisecond // a run shorter than this shows nothing
	frame    = 100 * time.Millisecond
)

func newProgress(stderr *os.File) *progress {
	if !term.IsTerminal(int(stderr.Fd())) || os.Getenv("TERM") == "dumb" {
		return &progress{}
	}
	return &progress{terminal: stderr}
}

func (p *progress) phase(name string, total int64) {
	if p.terminal == nil {
		return
	}
	p.mu.Lock()
	defer p.mu.Unlock()
	p.erase()
	p.name, p.total = name, total
	p.read.Store(0)
	if !p.ticking {
		p.ticking = true
		go func() {
			for time.Sleep(patience); p.draw(); {
				time.Sleep(frame)
			}
		}()
	}
}

// draw reports whether to go on. A bar that cannot be drawn is no reason to fail a run.
func (p *progress) draw() bool {
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.stopped || p.name == "" {
		return !p.stopped
	}
	read := p.read.Load()
	if p.total > 0 && read >= p.total {
		p.erase()
		p.name, p.total, read = "building the graph", 0, 0
		p.read.Store(0)
	}
	if p.bar == nil {
		options := []progressbar.Option{
			progressbar.OptionSetWriter(p.terminal), progressbar.OptionSetDescription(p.name), progressbar.OptionSetWidth(20),
			progressbar.OptionSetSpinnerChangeInterval(0), progressbar.OptionSpinnerType(14),
		}
		if read > 0 {
			options = append(options, progressbar.OptionShowBytes(true), progressbar.OptionShowCount())
		}
		total := p.total
		if total == 0 {
			total = -1
		}
		p.bar = progressbar.NewOptions64(total, options...)
	}
	_ = p.bar.Set64(read)
	return true
}

func (p *progress) erase() {
	if p.bar != nil {
		_ = p.bar.Clear()
		p.bar = nil
	}
}

// clear makes room for a line of text.
func (p *progress) clear() {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.erase()
}

func (p *progress) stop() {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.erase()
	p.stopped = true
}

type readerFunc func([]byte) (int, error)

func (f readerFunc) Read(p []byte) (int, error) { return f(p) }

type writerFunc func([]byte) (int, error)

func (f writerFunc) Write(p []byte) (int, error) { return f(p) }

// follow counts the bytes read from r.
func (p *progress) follow(r io.Reader) io.Reader {
	return readerFunc(func(b []byte) (int, error) {
		n, err := r.Read(b)
		p.read.Add(int64(n))
		return n, err
	})
}

// yieldTo ends the progress when stdout is first written, as that may reach the same terminal,
// also through a pipe.
func (p *progress) yieldTo(stdout io.Writer) io.Writer {
	if f, ok := stdout.(*os.File); ok {
		if info, err := f.Stat(); err == nil && info.Mode().IsRegular() {
			return stdout
		}
	}
	return writerFunc(func(b []byte) (int, error) {
		p.stop()
		return stdout.Write(b)
	})
}
