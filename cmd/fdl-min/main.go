// Command fdl-min minimizes fuzzy ABoxes. See fdl-min --help, or the README.
package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"os/signal"
	"runtime/debug"
	"strings"
	"sync"
	"syscall"
	"time"
	"unicode/utf8"

	"fdlmin/cmd/fdl-min/internal/output"
	"fdlmin/cmd/fdl-min/internal/progress"
	"fdlmin/cmd/fdl-min/internal/summary"
	"fdlmin/internal/base/phrase"
	"fdlmin/interp"
	"fdlmin/owl"
)

// The exit statuses.
const (
	exitYes         = 0
	exitNo          = 1
	exitError       = 2
	exitBounds      = 3 // some answers are only bounds
	exitInterrupted = 130
)

// A run is one invocation.
type run struct {
	ctx            context.Context // an interrupt cancels it
	stdin          io.Reader
	stdout, stderr io.Writer
	flags
	outputs  output.Set
	progress *progress.Meter
	stats    stats
	statsOut io.Writer
	summary  []string     // printed once the outputs are in place
	status   int          // the exit status, unless there is an error
	inPlace  bool         // -o gets a knowledge base, and so may replace an input
	cleaning sync.RWMutex // read-locked by work that an interrupt must wait for
}

func main() {
	time.AfterFunc(50*time.Millisecond, collectOften) // a short run is better off without
	ctx, cancel := context.WithCancel(context.Background())
	r := &run{ctx: ctx, stdin: os.Stdin, stdout: os.Stdout, stderr: os.Stderr, progress: progress.New(os.Stderr)}
	signal.Ignore(syscall.SIGPIPE) // so that a closed pipe is an error, and temporary files are removed
	r.exitOnInterrupt(cancel)
	os.Exit(r.main(os.Args[1:]))
}

func (r *run) main(args []string) int {
	err := r.dispatch(args)
	if err == nil {
		err = r.finish()
	}
	r.outputs.Abandon()
	r.progress.Stop()
	switch {
	case r.ctx.Err() != nil:
		return exitInterrupted
	case err != nil && !errors.Is(err, syscall.EPIPE):
		r.say("fdl-min: %s", describe(err))
		return exitError
	}
	return r.status
}

// finish puts the output files in place, and only then says what was done.
func (r *run) finish() error {
	if err := cmp.Or(r.ctx.Err(), r.writeStats()); err != nil {
		return err
	}
	if err := r.outputs.Commit(); err != nil {
		return err
	}
	r.tell(r.summary...)
	return nil
}

// describe words an error, with the line at fault and a caret if it has them.
func describe(err error) string {
	caret := func(line string, column int) string {
		return "\n    " + line + "\n    " + strings.Repeat(" ", column) + "^"
	}
	if e, ok := errors.AsType[*owl.Error](err); ok && e.Source != "" {
		return phrase.Printable(e.Error()) + caret(e.Source, e.Caret)
	}
	if e, ok := errors.AsType[*interp.ConceptError](err); ok {
		const shown = 100 // bytes on each side
		blank := strings.NewReplacer("\t", " ", "\r", " ", "\n", " ")
		before := phrase.Printable(strings.ToValidUTF8(blank.Replace(e.Text[max(0, e.Offset-shown):e.Offset]), ""))
		after := phrase.Printable(strings.ToValidUTF8(blank.Replace(e.Text[e.Offset:min(len(e.Text), e.Offset+shown)]), ""))
		return phrase.Printable(e.Error()) + caret(before+after, utf8.RuneCountInString(before))
	}
	if e, ok := errors.AsType[*fs.PathError](err); ok {
		return phrase.Printable(fmt.Sprintf("cannot %s %s: %v", e.Op, e.Path, e.Err))
	}
	return phrase.Printable(err.Error())
}

// say writes a line to stderr, where a failure has no one left to be reported to.
func (r *run) say(format string, args ...any) {
	r.progress.Clear()
	_, _ = fmt.Fprintln(r.stderr, summary.WithFlags(fmt.Sprintf(format, args...)))
}

// tell writes lines of the summary.
func (r *run) tell(lines ...string) {
	for _, line := range lines {
		if !r.quiet && line != "" {
			r.say("%s", phrase.Printable(line))
		}
	}
}

func (r *run) notify(notices ...string) {
	for _, notice := range notices {
		if notice != "" {
			r.tell("note: " + notice)
		}
	}
}

// release is set by the linker when archives are built.
var release string

func version() string {
	if info, ok := debug.ReadBuildInfo(); release == "" && ok && info.Main.Version != "" {
		return info.Main.Version
	}
	return release
}
