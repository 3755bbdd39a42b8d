package rdf

import (
	"strconv"
	"strings"
)

// Labels names the blank nodes of a dataset for output. A node keeps its own label if that
// is valid in every syntax and no node of another file has taken it. The others are numbered
// as they are first asked for, so the same dataset always gets the same labels.
type Labels struct {
	terms   *Terms
	owner   map[string]Term
	given   map[Term]string
	taken   map[Serial]bool // by a node
	last    Serial
	skipped bool // Skip has been called
}

// NewLabels names the blank subjects of d.Bulk at once, so that asking for those is safe
// from many goroutines.
func NewLabels(d *Dataset) *Labels {
	l := &Labels{terms: d.Terms, owner: map[string]Term{}, given: map[Term]string{}, taken: map[Serial]bool{}}
	var subjects []Term
	if d.Bulk != nil {
		subjects = d.Bulk.Subjects
		for _, label := range d.Bulk.Labels {
			l.reserve(label.Text, label.Node)
			l.given[label.Node] = label.Text
		}
	}
	for _, s := range subjects {
		l.claim(s)
	}
	for i, t := range d.Triples {
		l.claim(t.S)
		l.claim(t.O)
		l.claim(d.GraphOf(i))
	}
	for _, s := range subjects {
		if d.Terms.Kind(s) == Blank {
			l.Of(s)
		}
	}
	return l
}

func (l *Labels) claim(t Term) {
	for l.terms.Kind(t) == TripleTerm {
		parts := l.terms.Triple(t)
		l.claim(parts.S)
		t = parts.O
	}
	if l.terms.Kind(t) != Blank {
		return
	}
	if label := l.terms.Text(t); portable(label) && l.owner[label] == 0 {
		l.reserve(label, t)
	}
}

func (l *Labels) reserve(label string, node Term) {
	l.owner[label] = node
	if n, err := strconv.Atoi(label[min(1, len(label)):]); err == nil && Serial(n).String() == label {
		l.taken[Serial(n)] = true
	}
}

// portable reports whether a label is both a Turtle label and an XML name. OWL API saves genid1,
// genid2 and so on, but Raptor gives the same to nodes without a label, and would merge the two.
func portable(label string) bool {
	for i, c := range []byte(label) {
		letter := 'a' <= c|0x20 && c|0x20 <= 'z' || c == '_'
		if !letter && (i == 0 || c != '-' && (c < '0' || c > '9')) {
			return false
		}
	}
	return label != "" && !strings.HasPrefix(label, "genid")
}

// Of returns the label of a blank node, without "_:".
func (l *Labels) Of(t Term) string {
	if label := l.terms.Text(t); label != "" && l.owner[label] == t {
		return label
	}
	label, ok := l.given[t]
	if !ok {
		label = l.Fresh()
		if l.skipped { // After may then pass this place again
			l.taken[l.last] = true
		}
		l.given[t] = label
	}
	return label
}

// Fresh returns a label that no node has.
func (l *Labels) Fresh() string {
	l.last = l.After(l.last)
	return l.last.String()
}

// A Serial stands for one of the labels b1, b2 and so on.
type Serial int

// Append appends the label.
func (s Serial) Append(dst []byte) []byte { return strconv.AppendInt(append(dst, 'b'), int64(s), 10) }

func (s Serial) String() string { return string(s.Append(nil)) }

// Skip sets aside n fresh labels, which After yields one by one from the Serial that Skip returns.
func (l *Labels) Skip(n int) (before Serial) {
	before, l.skipped = l.last, true
	for range n {
		l.last = l.After(l.last)
	}
	return before
}

// After returns the next label that no node has. It is safe to call from many goroutines.
func (l *Labels) After(s Serial) Serial {
	s++
	for l.taken[s] {
		s++
	}
	return s
}
