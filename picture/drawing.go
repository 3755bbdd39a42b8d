package picture

import (
	"fmt"
	"slices"

	"fdlmin/internal/base/phrase"
)

// Past these bounds nobody can follow a drawing, and Graphviz's time grows steeply.
const (
	mostBoxes  = 60
	mostArrows = 150
	// So many classes are drawn even if some of the links among them must then be left out.
	leastBoxes = 8
)

// A drawing is the part of the classes that gets boxes and arrows.
type drawing struct {
	*classGraph
	boxes  []uint32 // classes, ascending
	arrows []link
	// undrawn counts, for each class that has a box, the links that leave it and have no arrow.
	undrawn map[uint32]int
	thinned int // the links between boxes that have no arrow
}

// newDrawing takes classes by descending size for as long as all links among them fit. Of equal
// sizes it prefers one that a box links to, or a million singletons would give unrelated boxes.
func newDrawing(q *classGraph) *drawing {
	d := &drawing{classGraph: q, undrawn: map[uint32]int{}}
	var loose []link // from boxes to classes without one, the oldest first
	drawn := func(c uint32) bool { return slices.Contains(d.boxes, c) }
	for largest := uint32(0); len(d.boxes) < min(q.visible, mostBoxes); {
		for drawn(largest) {
			largest++
		}
		c := largest
		if i := slices.IndexFunc(loose, func(l link) bool { return len(q.members[l.to]) == len(q.members[largest]) }); i >= 0 {
			c = loose[i].to
		}
		links, arrows := q.links(c), d.arrows
		var still []link
		for _, l := range slices.Concat(loose, links) {
			if l.to == c || l.from == c && drawn(l.to) {
				arrows = append(arrows, l)
			} else {
				still = append(still, l)
			}
		}
		if len(arrows) > mostArrows && len(d.boxes) >= leastBoxes {
			break
		}
		d.boxes, d.arrows, d.undrawn[c], loose = append(d.boxes, c), arrows, len(links), still
	}
	slices.Sort(d.boxes)
	d.thinned = max(0, len(d.arrows)-mostArrows)
	if d.thinned > 0 {
		slices.SortStableFunc(d.arrows, strongerFirst)
		d.arrows = d.arrows[:mostArrows]
	}
	for _, l := range d.arrows {
		d.undrawn[l.from]--
	}
	return d
}

// omissions says what did not fit.
func (d *drawing) omissions() (lines []string) {
	if len(d.boxes) < d.visible {
		lines = append(lines, "the picture shows only "+d.largest(d.boxes))
	}
	if d.thinned > 0 {
		lines = append(lines, fmt.Sprintf("the picture shows only the %d strongest of the %s edges between its classes",
			len(d.arrows), phrase.Number(len(d.arrows)+d.thinned)))
	}
	return lines
}

// conditions says which options make the picture other than that of all the exact classes.
func (q *classGraph) conditions() (lines []string) {
	if q.bounded() {
		lines = append(lines, fmt.Sprintf("the classes are those up to depth %d, so an edge is the strongest that any member has",
			q.partition.Depth))
	}
	if tolerance := q.partition.Tolerance; tolerance > 0 {
		lines = append(lines, fmt.Sprintf("the degrees shown are within %s of those of the members", tolerance.Number()))
	}
	if hidden := len(q.members) - q.visible; hidden > 0 {
		lines = append(lines, "hidden: "+phrase.Count(hidden, "class")+" of one member")
	}
	return lines
}

// caption returns the lines under a drawing that stands alone.
func (d *drawing) caption() []string {
	return slices.Concat([]string{d.headline()}, d.conditions(), d.omissions())
}

// largest words how much of the whole some of the largest classes are.
func (q *classGraph) largest(classes []uint32) string {
	names := 0
	for _, c := range classes {
		names += len(q.members[c])
	}
	return fmt.Sprintf("the %s largest of %s classes, with %s of %s members",
		phrase.Number(len(classes)), phrase.Number(len(q.members)), phrase.Number(names), phrase.Number(len(q.Names)))
}
