package picture

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"os/exec"
	"strings"
)

// noGraphviz is the error of a PATH without dot.
type noGraphviz struct{}

func (noGraphviz) Error() string {
	return "Graphviz's dot is not on PATH; install it (apt install graphviz, brew install graphviz or winget install graphviz)"
}

func (noGraphviz) Unwrap() error { return exec.ErrNotFound }

// layOut has Graphviz make SVG of a graph. Linking a port of it in would slow every start.
func layOut(ctx context.Context, graph []byte) ([]byte, error) {
	var stderr strings.Builder
	cmd := exec.CommandContext(ctx, "dot", "-Tsvg")
	cmd.Stdin, cmd.Stderr = bytes.NewReader(graph), &stderr
	svg, err := cmd.Output()
	switch {
	case ctx.Err() != nil:
		return nil, ctx.Err()
	case errors.Is(err, exec.ErrNotFound):
		return nil, noGraphviz{}
	case err != nil:
		return nil, fmt.Errorf("running Graphviz's dot: %w: %s", err, legible(strings.TrimSpace(stderr.String()), 300))
	case !bytes.Contains(svg, []byte("<svg")):
		return nil, errors.New("the dot on PATH wrote no SVG; check that it is the one of Graphviz")
	}
	return svg, nil
}
