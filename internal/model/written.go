package model

import (
	"context"

	"fdlmin/internal/axiom"
)

// Written is what a writer tells a caller in this module beyond its public report.
type Written struct {
	// Losses is what the output's syntax could not say of the axioms and assertions.
	Losses axiom.Losses
	// Names gives each of the model's names as it was written. It is filled for fuzzyDL alone, which has no IRIs.
	Names []string
}

type writtenKey struct{}

// WithWritten returns a context under which writing a model fills w.
func WithWritten(ctx context.Context, w *Written) context.Context {
	return context.WithValue(ctx, writtenKey{}, w)
}

// WrittenOf returns what WithWritten was given, or nil.
func WrittenOf(ctx context.Context) *Written {
	w, _ := ctx.Value(writtenKey{}).(*Written)
	return w
}
