// Package child runs another program so that nothing of it outlives the call.
package child

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"os/exec"
	"sync"
	"time"
)

// Output is what a program printed.
type Output struct{ Stdout, Stderr []byte }

// Run runs a program without a shell and without input, and adds env to its environment. It ends the
// program, and all that the program has started, when ctx ends or once it has printed more than limit bytes.
// The output so far is returned with an error too.
func Run(ctx context.Context, limit int, env []string, program string, args ...string) (Output, error) {
	ctx, cancel := context.WithCancelCause(ctx)
	defer cancel(nil)
	var (
		mu             sync.Mutex
		stdout, stderr bytes.Buffer
	)
	collect := func(b *bytes.Buffer) writerFunc {
		return func(p []byte) (int, error) {
			mu.Lock()
			defer mu.Unlock()
			room := limit - stdout.Len() - stderr.Len()
			b.Write(p[:min(len(p), room)])
			if len(p) > room {
				cancel(fmt.Errorf("was stopped after printing more than %d MB", limit>>20))
			}
			return len(p), nil
		}
	}
	cmd := exec.CommandContext(ctx, program, args...)
	cmd.Env, cmd.Stdout, cmd.Stderr = append(cmd.Environ(), env...), collect(&stdout), collect(&stderr)
	cmd.WaitDelay = time.Second // for descendants that hold the pipes open
	sweep := isolate(cmd)
	if err := cmd.Start(); err != nil {
		return Output{}, fmt.Errorf("could not be started: %w", err)
	}
	err := cmd.Wait()
	sweep()
	switch {
	case ctx.Err() != nil:
		err = context.Cause(ctx)
	case errors.Is(err, exec.ErrWaitDelay):
		err = nil
	case err != nil:
		err = fmt.Errorf("failed with %w", err)
	}
	return Output{stdout.Bytes(), stderr.Bytes()}, err
}

type writerFunc func([]byte) (int, error)

func (f writerFunc) Write(p []byte) (int, error) { return f(p) }
