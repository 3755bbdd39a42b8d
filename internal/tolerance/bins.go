package tolerance

import (
	"cmp"
	"fmt"
	"slices"

	"fdlmin/engine"
	"fdlmin/internal/base/decimal"
	"fdlmin/internal/base/fixed"
	"fdlmin/internal/concrete"
	"fdlmin/internal/model"
)

// Bins group the fuzzified data values of a model whose memberships are all close. A membership
// cannot move to a level, since a stand-in keeps its own value, which may lie at the far end of an
// interval. So these intervals are only one tolerance wide.
type Bins struct {
	model *model.Model
	width fixed.Degree
	// starts has, for each property and fuzzy datatype, where the intervals of its memberships start.
	starts map[string][][]fixed.Degree
	first  map[bin]concrete.Value // which stands for the others
}

type bin struct{ property, crisp, intervals string }

// NewBins covers the memberships of a model's values with the fewest intervals.
func NewBins(m *model.Model, tolerance fixed.Degree) *Bins {
	b := &Bins{m, tolerance, map[string][][]fixed.Degree{}, map[bin]concrete.Value{}}
	if m.Fuzzifier == nil {
		return b
	}
	for _, c := range m.Concepts {
		if c.Value == "" {
			continue
		}
		if b.starts[c.Name] == nil {
			b.starts[c.Name] = make([][]fixed.Degree, len(m.TBox.Datatypes))
		}
		for i, all := range b.starts[c.Name] {
			b.starts[c.Name][i] = append(all, b.membership(i, c.Value))
		}
	}
	for _, lists := range b.starts {
		for i, all := range lists {
			slices.Sort(all)
			lists[i] = all[:1]
			for _, membership := range all {
				if membership > lists[i][len(lists[i])-1]+tolerance {
					lists[i] = append(lists[i], membership)
				}
			}
		}
	}
	return b
}

func (b *Bins) membership(datatype int, v concrete.Value) fixed.Degree {
	return fixed.Of(decimal.Of(b.model.TBox.Datatypes[datatype].Degree(v)))
}

// standard returns the label that stands for all in the bin of a value, and whether axioms count such values.
func (b *Bins) standard(c model.Concept) (standard model.Concept, counted bool) {
	if c.Value == "" || b.starts[c.Name] == nil {
		return c, false
	}
	key := bin{property: c.Name}
	key.crisp, counted = b.model.Fuzzifier.CrispProfile(c.Name, c.Value)
	for i, starts := range b.starts[c.Name] {
		membership := b.membership(i, c.Value)
		k, _ := slices.BinarySearch(starts, membership-b.width)
		if k == len(starts) || starts[k] > membership { // only a value from another model can be in no interval
			return c, false
		}
		key.intervals += fmt.Sprint(k, " ")
	}
	b.first[key] = cmp.Or(b.first[key], c.Value)
	return model.Concept{Name: c.Name, Value: b.first[key]}, counted
}

// Relabel returns a model that is only for refining, in which the values of a bin are one label.
// Where axioms count values, an element's values in a bin are numbered by descending degree.
// If the bins' model is not fuzzified, it returns m.
func (b *Bins) Relabel(m *model.Model) *model.Model {
	if b.model.Fuzzifier == nil {
		return m
	}
	result, vocabulary := *m, *m.Vocabulary
	result.Vocabulary, result.Stated, result.StatedStart = &vocabulary, nil, make([]uint32, m.Len()+1)
	vocabulary.Concepts, vocabulary.Facts, vocabulary.Fuzzifier = nil, nil, nil
	numbers := map[model.Concept]uint32{}
	number := func(c model.Concept) uint32 {
		if _, known := numbers[c]; !known {
			numbers[c], vocabulary.Concepts = uint32(len(vocabulary.Concepts)), append(vocabulary.Concepts, c)
		}
		return numbers[c]
	}
	standards, counted := make([]uint32, len(m.Concepts)), make([]bool, len(m.Concepts))
	for i, c := range m.Concepts {
		c, counted[i] = b.standard(c)
		standards[i] = number(c)
	}
	rows := model.NewRows(m.Len())
	for v := range uint32(m.Len()) {
		rows.Count(v, len(m.Graph.LabelsOf(v)))
	}
	rows.Allocate()
	var labels []engine.Label
	for v := range uint32(m.Len()) {
		labels = append(labels[:0], m.Graph.LabelsOf(v)...)
		slices.SortFunc(labels, func(x, y engine.Label) int {
			return cmp.Or(cmp.Compare(standards[x.Concept], standards[y.Concept]), cmp.Compare(y.Degree, x.Degree))
		})
		repeat := 0
		for i, l := range labels {
			label := standards[l.Concept]
			repeat++
			if i == 0 || label != standards[labels[i-1].Concept] {
				repeat = 0
			}
			if repeat > 0 && counted[l.Concept] {
				c := vocabulary.Concepts[label]
				c.Repeat = repeat
				label = number(c)
			}
			rows.Add(v, engine.Edge{To: label, Degree: l.Degree})
		}
	}
	result.SetLabels(rows.Graph(1, model.Strongest))
	return &result
}
