package distance_test

import (
	"context"
	"errors"
	"math"
	"testing"

	"fdlmin/engine"
	"fdlmin/internal/base/fixed"
	"fdlmin/internal/concept"
	"fdlmin/internal/distance"
	"fdlmin/internal/model"
	"fdlmin/internal/testkit/arbitrary"
	"fdlmin/internal/testkit/naive"
	"fdlmin/internal/testkit/workload"
)

// Package minimize tests the distances themselves. Here the limit is so low that it is reached.

func problemOf(t *testing.T, g *engine.Graph) distance.Problem {
	m := (*model.Handle)(arbitrary.Interpretation(g)).Model()
	p, err := engine.Refine(t.Context(), &m.Graph, engine.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return distance.Problem{Model: m, History: p, Depth: distance.Unbounded}
}

func TestBoundsAtTheLimitAreTrue(t *testing.T) {
	open := 0
	for n := 8; n < 40; n++ {
		g := workload.Random{Parts: 1, Vertices: n, Edges: 3 * n, Degrees: 20, Roles: 1}.Graph()
		problem, want := problemOf(t, g), naive.Distances(g, workload.One, engine.Options{})
		check := func(u, v int, b distance.Bounds) {
			if d := fixed.Degree(want[u][v]) * (fixed.One / workload.One); d < b.Lower || b.Upper < d {
				t.Fatalf("%d vertices, limit %d: the distance %v of %d and %d is outside %+v", n, problem.Limit, d, u, v, b)
			}
			if b.Lower < b.Upper {
				open++
			}
		}
		all := make([]uint32, n)
		for v := range all {
			all[v] = uint32(v)
		}
		for _, problem.Limit = range []int{1, 30, 300, 3000} {
			nearest, err := problem.New().Nearest(t.Context(), 0, all, 5)
			if err != nil || len(nearest) != 5 {
				t.Fatal(nearest, err)
			}
			for _, neighbour := range nearest {
				check(0, neighbour.Index, neighbour.Bounds)
			}
			space, pool := problem.New(), concept.NewPool(problem.Model)
			b, err := space.Between(t.Context(), 1, 2)
			check(1, 2, b)
			if err != nil || b.Lower == 0 {
				continue
			}
			w, err := space.Witness(t.Context(), 1, 2, b, distance.Wording{Evaluator: pool.Evaluator(), Name: problem.Model.Name})
			if err != nil || math.Abs(w.Values[0]-w.Values[1]) < b.Lower.Float()-1e-12 {
				t.Fatalf("%d vertices: %+v does not show %+v (error %v)", n, w, b, err)
			}
		}
	}
	if open < 100 {
		t.Errorf("the limit left only %d distances open", open)
	}
}

func TestCancelling(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := problemOf(t, workload.Chain(100)).New().Nearest(ctx, 50, []uint32{51}, 1); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}
