package quotient

import (
	"context"
	"sync"
	"sync/atomic"

	"fdlmin/engine"
	"fdlmin/internal/model"
)

// A Handle hides a partition, as model.Handle does a model, and keeps what is worked out from it.
// The type minimize.Partition is defined as Handle. A nil or zero Handle is that of an empty model.
type Handle struct {
	partition *Partition
	groups    func() *Groups
	names     func() *Groups
	exact     atomic.Pointer[Partition]
}

// Wrap returns a handle on p.
func Wrap(p *Partition) *Handle {
	h := &Handle{partition: p, groups: sync.OnceValue(p.Groups)}
	h.names = sync.OnceValue(func() *Groups {
		elements, of := h.groups(), make([]uint32, len(p.Model.Element))
		for name, element := range p.Model.Element {
			of[name] = elements.Of[element]
		}
		return newGroups(of, elements.Len())
	})
	return h
}

func (h *Handle) orEmpty() *Handle {
	if h != nil && h.partition != nil {
		return h
	}
	empty := Problem{Model: new(model.Handle).Model(), Depth: Unbounded}
	return Wrap(&Partition{empty, empty, empty.Model, new(engine.Partition)})
}

// Partition returns what h hides.
func (h *Handle) Partition() *Partition { return h.orEmpty().partition }

// Groups returns the elements of each class.
func (h *Handle) Groups() *Groups { return h.orEmpty().groups() }

// Names returns the names of each class.
func (h *Handle) Names() *Groups { return h.orEmpty().names() }

// Exact returns the partition without its tolerance. If it has one, the first call refines again.
func (h *Handle) Exact(ctx context.Context) (*Partition, error) {
	p := h.Partition()
	if p.Tolerance == 0 {
		return p, nil
	}
	if exact := h.exact.Load(); exact != nil {
		return exact, nil
	}
	problem := p.Problem
	problem.Tolerance = 0
	exact, err := problem.Refine(ctx)
	h.exact.Store(exact)
	return exact, err
}
