package main

import (
	"io"
	"os"
	"sync"
	"sync/atomic"
	"time"

	"github.com/vbauerster/mpb/v8"
	"github.com/vbauerster/mpb/v8/decor"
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
	began   time.Time
	screen  *mpb.Progress // nil while nothing is shown
	bar     *mpb.Bar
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
	p.name, p.total, p.began = name, total, time.Now()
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

// draw reports whether to go on.
func (p *progress) draw() bool {
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.stopped || p.name == "" {
		return !p.stopped
	}
	read := p.read.Load()
	if p.total > 0 && read >= p.total {
		p.erase()
		p.name, p.total, p.began, read = "building the graph", 0, time.Now(), 0
		p.read.Store(0)
	}
	if p.screen == nil {
		p.show(read > 0)
	}
	p.bar.SetCurrent(read)
	return true
}

// show starts a bar if the phase has a measure, and a spinner if not.
func (p *progress) show(reading bool) {
	p.screen = mpb.New(mpb.WithOutput(p.terminal), mpb.WithRefreshRate(frame))
	name := mpb.PrependDecorators(decor.Name(p.name))
	if p.total > 0 {
		p.bar = p.screen.AddBar(p.total, name, mpb.BarWidth(30), mpb.AppendDecorators(
			decor.Counters(decor.SizeB1000(0), "% .0f of % .0f, "), decor.NewAverageETA(decor.ET_STYLE_GO, p.began, nil), decor.Name(" left")))
		return
	}
	figure := decor.NewElapsed(decor.ET_STYLE_GO, p.began)
	if reading {
		figure = decor.Current(decor.SizeB1000(0), "% .0f")
	}
	p.bar = p.screen.AddSpinner(0, name, mpb.BarWidth(1), mpb.AppendDecorators(figure))
}

func (p *progress) erase() {
	if p.screen != nil {
		p.bar.Abort(true)
		p.screen.Wait()
		p.screen = nil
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
