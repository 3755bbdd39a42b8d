package picture

import (
	"context"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"fdlmin/internal/base/fixed"
	"fdlmin/internal/base/phrase"
	"fdlmin/internal/quotient"
)

const (
	plotDepths = 6 // from 0; the last point is for any depth
	// Each further line takes a refinement, so a model of more elements and edges gets only the line that is at hand.
	plotModel = 2_000_000
)

// A plot has the size of the result against the depth, with a line for each tolerance.
type plot struct {
	own      quotient.Problem // whose point is marked
	elements bool             // the sizes are those of results, and not numbers of classes
	lines    []plotLine
}

type plotLine struct {
	tolerance fixed.Degree
	sizes     []int // at each depth, and then at any; shorter if that was not worked out
}

func newPlot(ctx context.Context, own *quotient.Partition) (*plot, error) {
	m := own.Model
	p := &plot{own: own.Problem, elements: own.ForResult && (!own.Counting || !own.Inverse)}
	small := m.Len()+len(m.Graph.Edges) <= plotModel
	tolerances := []fixed.Degree{own.Tolerance}
	if small && (len(m.Degrees.Text) > 2 || m.Fuzzifier != nil) {
		tolerances = append(tolerances, 0, fixed.One/20, fixed.One/10, fixed.One/5)
		slices.Sort(tolerances)
	}
	for _, tolerance := range slices.Compact(tolerances) {
		partition := *own
		if tolerance != own.Tolerance || small && own.Depth != quotient.Unbounded {
			problem := own.Problem
			problem.Tolerance, problem.Depth = tolerance, quotient.Unbounded
			full, err := problem.Refine(ctx)
			if err != nil {
				return nil, err
			}
			partition = *full
		}
		partition.ForResult = p.elements
		line := plotLine{tolerance: tolerance}
		for depth := 0; depth < plotDepths && (partition.Depth == quotient.Unbounded || depth <= partition.Depth); depth++ {
			line.sizes = append(line.sizes, partition.AtDepth(depth).Size())
		}
		if partition.Depth == quotient.Unbounded {
			line.sizes = append(line.sizes, partition.Size())
		}
		p.lines = append(p.lines, line)
	}
	return p, nil
}

// The plot's frame, in the units of its SVG.
const (
	plotLeft, plotRight = 64, 450
	plotTop, plotBottom = 14, 132
)

var plotColours = []string{"#1f2328", "#0b5c8e", "#c2410c", "#2f8f5b", "#8250df"} // one for each line that there can be

// ownDepth returns the place of the partition's own depth on a line, or one beyond the line.
func (p *plot) ownDepth() int {
	switch {
	case p.own.Depth == quotient.Unbounded:
		return plotDepths
	case p.own.Depth >= plotDepths:
		return plotDepths + 1
	}
	return p.own.Depth
}

// html returns the plot's section of the page. It has only our own words and numbers.
func (p *plot) html() string {
	all := 0
	for _, line := range p.lines {
		all = max(all, slices.Max(line.sizes))
	}
	if all == 0 {
		return ""
	}
	what, unit := "Classes", "class"
	if p.elements {
		what, unit = "Elements kept", "element"
	}
	x := func(depth int) int { return plotLeft + 16 + (plotRight-plotLeft-32)*depth/plotDepths }
	y := func(size int) float64 { return plotBottom - (plotBottom-plotTop)*float64(size)/float64(all) }
	depthName := func(depth int) string {
		if depth == plotDepths {
			return "any"
		}
		return strconv.Itoa(depth)
	}
	var b strings.Builder
	fmt.Fprintf(&b, `<section id="plot" aria-label="Plot"><div class="bar"><h2>%s against depth</h2>`+
		`<span class="hint">The ring is this page. Point at a dot for its number.</span></div><svg viewBox="0 0 620 160" role="img">`, what)
	for _, size := range slices.Compact([]int{0, all / 2, all}) {
		fmt.Fprintf(&b, `<line class="axis" x1="%d" x2="%d" y1="%.1f" y2="%.1[3]f"/>`, plotLeft, plotRight, y(size))
		fmt.Fprintf(&b, `<text x="%d" y="%.1f" text-anchor="end">%s</text>`, plotLeft-6, y(size)+4, phrase.Number(size))
	}
	fmt.Fprintf(&b, `<text x="%d" y="%d" text-anchor="end">depth</text>`, plotLeft-6, plotBottom+18)
	for depth := range plotDepths + 1 {
		fmt.Fprintf(&b, `<text x="%d" y="%d" text-anchor="middle">%s</text>`, x(depth), plotBottom+18, depthName(depth))
	}
	for i, line := range slices.Backward(p.lines) { // so that the first lies on top
		name, same := "exact degrees", ""
		if line.tolerance > 0 {
			name = "tolerance " + brief(string(line.tolerance.Number()))
		}
		if i > 0 && slices.Equal(line.sizes, p.lines[i-1].sizes) {
			same = " (same)"
		}
		fmt.Fprintf(&b, `<g class="line" color="%s"><text x="%d" y="%d">● %s</text><polyline points="`,
			plotColours[i], plotRight+14, plotTop+10+18*i, name+same)
		for depth, size := range line.sizes {
			fmt.Fprintf(&b, "%d,%.1f ", x(depth), y(size))
		}
		b.WriteString(`"/>`)
		for depth, size := range line.sizes {
			fmt.Fprintf(&b, `<circle cx="%d" cy="%.1f" r="3.5"><title>depth %s, %s: %s</title></circle>`,
				x(depth), y(size), depthName(depth), name, phrase.Count(size, unit))
			if line.tolerance == p.own.Tolerance && depth == p.ownDepth() {
				fmt.Fprintf(&b, `<circle cx="%d" cy="%.1f" r="7" class="here"/>`, x(depth), y(size))
			}
		}
		b.WriteString("</g>")
	}
	return b.String() + "</svg></section>"
}
