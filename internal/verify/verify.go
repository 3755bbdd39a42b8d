// Package verify checks a minimized model against its original. It takes only the graph's
// types from the engine, and nothing from the code that minimizes, so a fault there cannot hide itself.
//
// Every concept has one value at a name in both models exactly if its two elements are bisimilar
// in their disjoint union. So that union is refined, by a simple method.
package verify

import (
	"context"
	"encoding/binary"
	"strings"

	"fdlmin/engine"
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
	// Depth, if not nil, asks only for the concepts of that depth or less. With both Counting and
	// Inverse, the result's size is then judged only at depth 0, since no least model is known.
	Depth *int
	// Threads bounds the goroutines. 0 means one a processor.
	Threads int
}

// A Fault is why a result is refused.
type Fault struct {
	Name    string
	Concept string     // empty if no value is at fault
	Values  [2]float64 // in the original and in the result
	Depth   int
	Reason  string
	Missing bool // the result lacks the name
}

const missing = ^uint32(0)

type check struct {
	Task
	union    *model.Model
	offset   uint32        // of the result's elements in the union
	twin     []uint32      // for each name of the original, its element of the result in the union
	reversed *engine.Graph // of the union
	history  *history
}

// Run returns nil if the result is equivalent to the original and as small as can be.
func (t Task) Run(ctx context.Context) (*Fault, error) {
	c, fault, err := t.refined(ctx)
	if c == nil {
		return fault, err
	}
	if name, ok := c.changedName(); ok {
		return c.explain(ctx, name)
	}
	return c.checkClasses(), nil
}

// refined matches the names of the two models and refines their union. It returns one of a check, a fault and an error.
func (t Task) refined(ctx context.Context) (*check, *Fault, error) {
	c := &check{Task: t, union: union(t.Original, t.Result), offset: uint32(t.Original.Len())}
	if fault := c.matchNames(); fault != nil {
		return nil, fault, nil
	}
	c.Pins = map[uint32]model.Pin{}
	for element, pin := range t.Pins {
		c.Pins[element] = pin
		if c.twin[pin.Name] == missing {
			continue
		}
		// Two nominals in one element: the one with the least name stays, and the other is found changed.
		if other, taken := c.Pins[c.twin[pin.Name]]; !taken || pin.Name < other.Name {
			c.Pins[c.twin[pin.Name]] = pin
		}
	}
	c.reversed = reverse(&c.union.Graph)
	var err error
	c.history, err = c.refine(ctx)
	if err != nil {
		return nil, nil, err
	}
	return c, nil, nil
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
			return &Fault{Name: name, Reason: c.Original.Short(name) + " is not in the result.", Missing: true}
		default:
			c.twin[i] = missing
		}
	}
	return nil
}

// appendLabel is the signer of round 0, which tells elements apart by their pins and labels.
func (c *check) appendLabel(dst []byte, v uint32) []byte {
	if pin, ok := c.Pins[v]; ok {
		dst = binary.AppendUvarint(dst, uint64(pin.Name)+1)
	} else {
		dst = append(dst, 0)
	}
	for _, l := range c.union.Graph.LabelsOf(v) {
		dst = binary.AppendUvarint(binary.AppendUvarint(dst, uint64(l.Concept)), uint64(l.Degree))
	}
	return dst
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

// caller returns what an explanation about a name calls each element. The name's two elements are called by it.
func (c *check) caller(name uint32) func(element uint32) string {
	return func(element uint32) string {
		called := c.name(element)
		if element == c.Original.Element[name] || element == c.twin[name] {
			called = phrase.Printable(c.Original.Short(c.Original.Names[name]))
		}
		if element < c.offset {
			return "the original's " + strings.TrimPrefix(called, ":")
		}
		return "the result's " + strings.TrimPrefix(called, ":")
	}
}

func (c *check) explain(ctx context.Context, name uint32) (*Fault, error) {
	u, v := c.Original.Element[name], c.twin[name]
	pool := concept.NewPool(c.union)
	x, err := explain.Problem{
		Evaluator: &concept.Evaluator{Pool: pool, Also: c.twin}, History: c.history,
		Counting: c.Counting, Inverse: c.Inverse, Pins: c.Pins, Name: c.caller(name),
	}.Explain(ctx, u, v)
	if err != nil {
		return nil, err
	}
	return &Fault{
		Name: c.Original.Names[name], Concept: pool.String(x.Concept), Values: x.Values, Depth: pool.Depth(x.Concept),
		Reason: "T" + x.Reason[1:],
	}, nil
}
