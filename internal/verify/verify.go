// Package verify checks a minimized model against its original. It takes only the graph's
// types from the engine, and nothing from the code that minimizes, so a fault there cannot hide itself.
//
// Every concept has one value at a name in both models exactly if its two elements are bisimilar
// in their disjoint union. So that union is refined, by a slow and simple method.
package verify

import (
	"context"
	"encoding/binary"
	"fmt"
	"strings"

	"fdlmin/internal/base/phrase"
	"fdlmin/internal/concept"
	"fdlmin/internal/explain"
	"fdlmin/internal/model"
)

// A Task is a pair of models, and the features that the result must preserve.
type Task struct {
	Original, Result  *model.Model
	Counting, Inverse bool
	Pins              map[uint32]model.Pin // by element of the original
	// StandIns has the names that stand for those which the result lacks.
	StandIns map[string]string
	// Unnamed allows the result to lack a name, if it has an element like it.
	Unnamed bool
}

// A Fault is why a result is refused.
type Fault struct {
	Name    string
	Concept string     // empty if no value is at fault
	Values  [2]float64 // in the original and in the result
	Depth   int
	Reason  string
}

const missing = ^uint32(0)

type check struct {
	Task
	union   *model.Model
	offset  uint32   // of the result's elements in the union
	twin    []uint32 // for each name of the original, its element of the result in the union
	arcs    [][]arc
	history *history
}

// Run returns nil if the result is equivalent to the original and as small as can be.
func (t Task) Run(ctx context.Context) (*Fault, error) {
	c := &check{Task: t, union: union(t.Original, t.Result), offset: uint32(t.Original.Len())}
	if fault := c.matchNames(); fault != nil {
		return fault, nil
	}
	c.Pins = map[uint32]model.Pin{}
	for element, pin := range t.Pins {
		if c.Pins[element] = pin; c.twin[pin.Name] == missing {
			continue
		}
		// Two nominals in one element: the one with the least name stays, and the other is found changed.
		if other, taken := c.Pins[c.twin[pin.Name]]; !taken || pin.Name < other.Name {
			c.Pins[c.twin[pin.Name]] = pin
		}
	}
	c.arcs = arcsOf(&c.union.Graph)
	var err error
	if c.history, err = refine(ctx, c.arcs, c.label, t.Counting, t.Inverse); err != nil {
		return nil, err
	}
	if name, ok := c.changedName(); ok {
		return c.explain(ctx, name)
	}
	return c.checkSize(), nil
}

func (c *check) matchNames() *Fault {
	c.twin = make([]uint32, len(c.Original.Names))
	anonymous := map[uint32]bool{}
	for _, pin := range c.Pins {
		anonymous[pin.Name] = true
	}
	for i, name := range c.Original.Names {
		j, ok := c.Result.Find(name)
		if standIn, mapped := c.StandIns[name]; !ok && mapped {
			j, ok = c.Result.Find(standIn)
		}
		// The label of an anonymous individual means nothing in another file, unless it is all that a nominal has.
		switch named := i < c.Original.Named; {
		case ok && (named || anonymous[uint32(i)]):
			c.twin[i] = c.offset + c.Result.Element[j]
		case named && !c.Unnamed:
			return &Fault{Name: name, Reason: fmt.Sprintf(
				"%s is not in the result; if it was written without aliases, verify with --map or --no-aliases.", c.Original.Short(name))}
		default:
			c.twin[i] = missing
		}
	}
	return nil
}

func (c *check) label(v uint32) string {
	key := []byte{0}
	if pin, ok := c.Pins[v]; ok {
		key = binary.AppendUvarint([]byte{1}, uint64(pin.Name))
	}
	for _, l := range c.union.Graph.LabelsOf(v) {
		key = binary.AppendUvarint(binary.AppendUvarint(key, uint64(l.Concept)), uint64(l.Degree))
	}
	return string(key)
}

// changedName returns the name whose change shows at the least depth, and so is nearest the fault.
func (c *check) changedName() (changed uint32, found bool) {
	least := 0
	for name, twin := range c.twin {
		if twin == missing {
			continue
		}
		if round, separated := c.history.Separation(c.Original.Element[name], twin); separated && (!found || round < least) {
			changed, least, found = uint32(name), round, true
		}
	}
	return changed, found
}

func (c *check) fullName(v uint32) string {
	if v < c.offset {
		return c.Original.Name(v)
	}
	return c.Result.Name(v - c.offset)
}

func (c *check) name(v uint32) string { return phrase.Printable(c.Original.Short(c.fullName(v))) }

func (c *check) explain(ctx context.Context, name uint32) (*Fault, error) {
	u, v := c.Original.Element[name], c.twin[name]
	pool := concept.NewPool(c.union)
	x, err := explain.Problem{
		Evaluator: &concept.Evaluator{Pool: pool, Also: c.twin}, History: c.history, Counting: c.Counting, Inverse: c.Inverse, Pins: c.Pins,
		Name: func(element uint32) string {
			spelt := c.name(element)
			if element == u || element == v {
				spelt = phrase.Printable(c.Original.Short(c.Original.Names[name]))
			}
			return map[bool]string{true: "the original's ", false: "the result's "}[element < c.offset] + strings.TrimPrefix(spelt, ":")
		},
	}.Explain(ctx, u, v)
	if err != nil {
		return nil, err
	}
	return &Fault{c.Original.Names[name], pool.String(x.Concept), x.Values, pool.Depth(x.Concept), "T" + x.Reason[1:]}, nil
}

// checkSize checks that each class is in both models, and no larger in the result than it must be.
func (c *check) checkSize() *Fault {
	block := c.history.block
	inOriginal, members := make([]bool, len(c.history.blocks)), make([][]uint32, len(c.history.blocks))
	needed := make([]int, len(c.history.blocks)) // the most edges that one element has into a class by one role
	for v := range uint32(len(block)) {
		if v < c.offset {
			inOriginal[block[v]] = true
			continue
		}
		members[block[v]] = append(members[block[v]], v)
		edges := map[[2]uint64]int{}
		for _, a := range c.arcs[v] {
			if b := block[a.other]; c.Counting && (!a.inverse || c.Inverse) {
				edges[[2]uint64{a.directedRole(), uint64(b)}]++
				needed[b] = max(needed[b], edges[[2]uint64{a.directedRole(), uint64(b)}])
			}
		}
	}
	for v, b := range block {
		if len(members[b]) == 0 {
			return &Fault{Name: c.fullName(uint32(v)), Reason: fmt.Sprintf("The result has no individual like %s.", c.name(uint32(v)))}
		}
		if !inOriginal[b] {
			return &Fault{Name: c.fullName(uint32(v)), Reason: fmt.Sprintf("The original has no individual like the result's %s.", c.name(uint32(v)))}
		}
	}
	visited := make([]bool, len(members))
	for _, b := range block[c.offset:] {
		if visited[b] {
			continue
		}
		// With counting and inverses, the sizes of connected classes can only shrink in
		// proportion: by one part in their greatest common divisor, or more.
		group, parts := []uint32{b}, len(members[b])
		visited[b] = true
		for i := 0; i < len(group) && c.Counting && c.Inverse; i++ {
			for x := len(members[group[i]]); x != 0; {
				parts, x = x, parts%x
			}
			for _, a := range c.arcs[members[group[i]][0]] {
				if next := block[a.other]; !visited[next] {
					visited[next], group = true, append(group, next)
				}
			}
		}
		shrinks := parts > 1
		for _, g := range group {
			shrinks = shrinks && needed[g] <= len(members[g])/parts*(parts-1)
		}
		if shrinks {
			var names []string
			for _, v := range members[b] {
				names = append(names, c.name(v))
			}
			return &Fault{Name: c.fullName(members[b][0]), Reason: fmt.Sprintf(
				"The result is not minimal: %s are indiscernible, and fewer of them would do.", phrase.List(names, 4))}
		}
	}
	return nil
}
