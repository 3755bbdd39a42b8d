package minimize

import (
	"cmp"
	"context"
	"slices"

	"fdlmin/internal/quotient"
	"fdlmin/interp"
)

// A Partition is the classes of indiscernible individuals of one interpretation. It is computed
// once, and then answers any number of questions. It never changes, and is safe to use from many
// goroutines. The zero Partition is that of an empty interpretation.
//
// Its methods take and return names as those of interp.Interpretation do.
type Partition quotient.Handle

func (p *Partition) handle() *quotient.Handle    { return (*quotient.Handle)(p) }
func (p *Partition) inside() *quotient.Partition { return p.handle().Partition() }

// NewPartition finds the classes of an interpretation.
func NewPartition(ctx context.Context, in *interp.Interpretation, o Options) (*Partition, error) {
	problem, err := o.problem(in)
	if err != nil {
		return nil, err
	}
	p, err := problem.Refine(ctx)
	if err != nil {
		return nil, err
	}
	return (*Partition)(quotient.Wrap(p)), nil
}

// Classes returns those of [Partition.Classes].
func Classes(ctx context.Context, in *interp.Interpretation, o Options) ([][]string, error) {
	p, err := NewPartition(ctx, in, o)
	if err != nil {
		return nil, err
	}
	return p.Classes(), nil
}

// Len returns the number of classes.
func (p *Partition) Len() int { return p.inside().History.Len() }

// Classes returns the classes of indiscernible individuals: the largest first, and then by
// their first names. Each lists its names in order, so its stand-in comes first.
func (p *Partition) Classes() [][]string {
	m, groups := p.inside().Model, p.handle().Names()
	// All lists are cut from one array. Most are of one name, and need no sorting.
	names := make([]string, 0, len(m.Names))
	large, singletons := [][]string(nil), make([][]string, 0, groups.Len())
	for group := range uint32(groups.Len()) {
		start := len(names)
		for _, name := range groups.Members(group) {
			names = append(names, m.Names[name])
		}
		if class := slices.Clip(names[start:]); len(class) > 1 {
			large = append(large, class)
		} else {
			singletons = append(singletons, class)
		}
	}
	slices.SortStableFunc(large, func(a, b []string) int { return cmp.Compare(len(b), len(a)) })
	return slices.Insert(singletons, 0, large...)
}

// Class returns in order the names that no concept tells from one, itself among them.
func (p *Partition) Class(name string) ([]string, error) {
	members, err := p.members(name)
	var class []string
	for _, member := range members {
		class = append(class, p.inside().Model.Names[member])
	}
	return class, err
}

// StandIn returns the first name of an individual's class. Two individuals are indiscernible
// exactly if they have the same one.
func (p *Partition) StandIn(name string) (string, error) {
	members, err := p.members(name)
	if err != nil {
		return "", err
	}
	return p.inside().Model.Names[members[0]], nil
}

func (p *Partition) members(typed string) ([]uint32, error) {
	name, err := p.inside().Model.Individual(typed)
	if err != nil {
		return nil, err
	}
	groups := p.handle().Names()
	return groups.Members(groups.Of[name]), nil
}

// Pinned counts the nominals, each of which is a class of its own, the commonest reason first.
func (p *Partition) Pinned() []Pinned {
	counts := map[string]int{}
	for _, pin := range p.inside().Pins {
		counts[pin.Reason]++
	}
	var pinned []Pinned
	for reason, count := range counts {
		pinned = append(pinned, Pinned{reason, count})
	}
	slices.SortFunc(pinned, func(a, b Pinned) int { return cmp.Or(cmp.Compare(b.Count, a.Count), cmp.Compare(a.Reason, b.Reason)) })
	return pinned
}
