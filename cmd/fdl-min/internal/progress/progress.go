// Package progress shows the phase of a long run on a terminal.
package progress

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

// A Meter shows the current phase on a terminal; the zero Meter shows nothing. The work only
// counts bytes, and a goroutine draws.
type Meter struct {
	terminal *os.File // nil if nothing is to be shown
	read     atomic.Int64
	status   atomic.Pointer[string] // read by the bar, which must not wait for mu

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

// New returns a Meter that draws on stderr if that is a terminal.
func New(stderr *os.File) *Meter {
	if !term.IsTerminal(int(stderr.Fd())) || os.Getenv("TERM") == "dumb" {
		return &Meter{}
	}
	return &Meter{terminal: stderr}
}

// Phase begins a phase. Its total is the number of bytes that Follow will count, or 0 if it has no measure.
func (p *Meter) Phase(name string, total int64) {
	if p.terminal == nil {
		return
	}
	p.mu.Lock()
	defer p.mu.Unlock()
	p.erase()
	p.name, p.total, p.began = name, total, time.Now()
	p.read.Store(0)
	p.Status("")
	if !p.ticking {
		p.ticking = true
		go func() {
			for time.Sleep(patience); p.draw(); {
				time.Sleep(frame)
			}
		}()
	}
}

// Status sets a text that follows the phase's name until the next phase. Any goroutine may call it.
func (p *Meter) Status(text string) { p.status.Store(&text) }

// draw reports whether to go on.
func (p *Meter) draw() bool {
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
func (p *Meter) show(reading bool) {
	p.screen = mpb.New(mpb.WithOutput(p.terminal), mpb.WithRefreshRate(frame))
	name := mpb.PrependDecorators(decor.Name(p.name), decor.Any(func(decor.Statistics) string {
		if status := *p.status.Load(); status != "" {
			return ": " + status
		}
		return ""
	}))
	if p.total > 0 {
		p.bar = p.screen.AddBar(p.total, name, mpb.BarWidth(30), mpb.AppendDecorators(
			decor.Counters(decor.SizeB1000(0), "% .0f of % .0f, "),
			decor.NewAverageETA(decor.ET_STYLE_GO, p.began, nil), decor.Name(" left")))
		return
	}
	figure := decor.NewElapsed(decor.ET_STYLE_GO, p.began)
	if reading {
		figure = decor.Current(decor.SizeB1000(0), "% .0f")
	}
	p.bar = p.screen.AddSpinner(0, name, mpb.BarWidth(1), mpb.AppendDecorators(figure))
}

func (p *Meter) erase() {
	if p.screen != nil {
		p.bar.Abort(true)
		p.screen.Wait()
		p.screen = nil
	}
}

// Clear makes room for a line of text.
func (p *Meter) Clear() {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.erase()
}

// Stop erases the display, and shows no more.
func (p *Meter) Stop() {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.erase()
	p.stopped = true
}

type readerFunc func([]byte) (int, error)

func (f readerFunc) Read(p []byte) (int, error) { return f(p) }

type writerFunc func([]byte) (int, error)

func (f writerFunc) Write(p []byte) (int, error) { return f(p) }

// Follow counts the bytes read from r.
func (p *Meter) Follow(r io.Reader) io.Reader {
	return readerFunc(func(b []byte) (int, error) {
		n, err := r.Read(b)
		p.read.Add(int64(n))
		return n, err
	})
}

// YieldTo ends the progress when an output that is no regular file is first written, as that may
// reach the same terminal, also through a pipe.
func (p *Meter) YieldTo(out io.Writer) io.Writer {
	if f, ok := out.(interface{ Stat() (os.FileInfo, error) }); ok {
		if info, err := f.Stat(); err == nil && info.Mode().IsRegular() {
			return out
		}
	}
	return writerFunc(func(b []byte) (int, error) {
		p.Stop()
		return out.Write(b)
	})
}
