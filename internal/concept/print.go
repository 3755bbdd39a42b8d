package concept

import (
	"slices"
	"strconv"
	"strings"
	"unicode"

	"fdlmin/internal/axiom"
)

// A part gets a name with let if it is used twice and is larger than smallPart, or would nest to the depth deepest.
// So the text is linear in the distinct subconcepts, and printing and parsing recurse little.
const (
	smallPart = 4
	deepest   = 24
)

type printer struct {
	*Pool
	scope     *scope
	variables map[axiom.ID]string
	inRange   bool // a data range is being printed
	strings.Builder
}

// String returns a text that Parse reads back as a concept with the same values, if it is evaluable.
func (p *Pool) String(root axiom.ID) string {
	e := p.Evaluator()
	parts := e.parts(root)
	uses := make(map[axiom.ID]int, len(parts))
	for _, id := range parts {
		for _, operand := range e.Arguments(id) {
			uses[operand]++
		}
	}
	w := &printer{Pool: p, scope: p.names(), variables: map[axiom.ID]string{}}
	heights, sizes := make(map[axiom.ID]int, len(parts)), make(map[axiom.ID]int, len(parts))
	for _, id := range parts[:len(parts)-1] {
		height, size := 1, 1
		for _, operand := range e.Arguments(id) {
			height, size = max(height, 1+heights[operand]), size+sizes[operand]
		}
		sizes[id] = min(size, smallPart+1)
		if height < deepest && (uses[id] == 1 || size <= smallPart) {
			heights[id] = height
			continue
		}
		name := "X" + strconv.Itoa(len(w.variables)+1)
		w.WriteString("let " + name + " = ")
		w.print(id, implication)
		w.WriteString(" in ")
		w.variables[id] = name
	}
	w.print(root, implication)
	return w.Builder.String()
}

// RangeString is String for a data range.
func (p *Pool) RangeString(root axiom.ID) string {
	w := &printer{Pool: p, scope: p.names(), inRange: true}
	w.print(root, implication)
	return w.Builder.String()
}

// A level says how tightly a place in the text binds.
type level uint8

const (
	implication level = iota
	disjunction
	conjunction
	operand // of not, delta or a restriction: bracketed for the reader's sake unless it is an atom or a negation
)

func levelOf(n *axiom.Node) level {
	switch n.Op {
	case axiom.Implies:
		return implication
	case axiom.Or:
		return disjunction
	case axiom.And, axiom.Compare, axiom.Threshold, axiom.Shift, axiom.Weighted, axiom.AtLeast, axiom.AtMost, axiom.Only, axiom.Self:
		return conjunction
	}
	return operand
}

func (w *printer) print(id axiom.ID, place level) {
	if name, ok := w.variables[id]; ok && !w.inRange {
		w.WriteString(name)
		return
	}
	if w.inRange && w.abbreviatedRange(id) {
		return
	}
	n := w.Node(id)
	if levelOf(n) < place {
		w.WriteByte('(')
		defer w.WriteByte(')')
	}
	switch n.Op {
	case axiom.Thing:
		w.WriteString("Thing")
	case axiom.Nothing:
		w.WriteString("Nothing")
	case axiom.Atom:
		w.name(w.scope.shortest(n.Name, aConcept))
	case axiom.Datatype:
		w.name(w.scope.shortest(n.Name, aDatatype))
	case axiom.Nominal:
		w.WriteByte('{')
		w.individual(n.Name)
		w.WriteByte('}')
	case axiom.Not:
		w.WriteString("not ")
		w.print(n.A, operand)
	case axiom.Delta:
		w.WriteString("delta ")
		w.print(n.A, operand)
	case axiom.And, axiom.Or, axiom.Implies:
		w.connective(n)
	case axiom.Compare, axiom.Threshold, axiom.Shift, axiom.Weighted:
		w.bracketed(n.A)
		w.WriteString(suffixOf(n))
	case axiom.Modified:
		w.name(w.scope.shortest(n.Name, aModifier))
		w.bracketed(n.A)
	case axiom.Aggregate:
		w.aggregate(n)
	case axiom.SigmaCount:
		w.sigmaCount(n)
	case axiom.AtLeast, axiom.AtMost, axiom.Only, axiom.Self:
		w.restriction(n)
	default:
		w.WriteString(n.Name)
	}
}

func (w *printer) bracketed(id axiom.ID) {
	w.WriteByte('(')
	w.print(id, implication)
	w.WriteByte(')')
}

// suffixOf returns what follows the bracketed operand of a node that has a number.
func suffixOf(n *axiom.Node) string {
	size, negative := strings.CutPrefix(string(n.Number), "-")
	switch {
	case n.Op == axiom.Compare:
		return " " + n.Relation + " " + string(n.Number)
	case n.Op == axiom.Threshold:
		return " [" + n.Relation + " " + string(n.Number) + "]"
	case n.Op == axiom.Weighted:
		return " * " + string(n.Number)
	case negative:
		return " - " + size
	}
	return " + " + size
}

func (w *printer) connective(n *axiom.Node) {
	own := levelOf(n)
	left, right := own, own+1
	if n.Op == axiom.Implies {
		left, right = right, left
	} else if n.Op == axiom.And && w.Node(n.B).Op != axiom.And {
		right = own
	}
	w.print(n.A, left)
	w.WriteString(" " + logicPrefixes[n.Logic] + connectiveWords[n.Op] + " ")
	w.print(n.B, right)
}

func (w *printer) aggregate(n *axiom.Node) {
	w.WriteString(n.Name + "(")
	if n.Name == axiom.QOWA {
		w.print(n.B, operand)
		w.WriteString(", ")
	}
	members, weights := w.Members(n.A)
	for i, member := range members {
		if i > 0 {
			w.WriteString(", ")
		}
		if n.Name == axiom.QOWA {
			w.print(member, implication)
			continue
		}
		w.WriteString(string(weights[i]) + " ")
		w.print(member, operand)
	}
	w.WriteByte(')')
}

func (w *printer) sigmaCount(n *axiom.Node) {
	w.WriteString("sigmaCount(")
	w.name(w.scope.shortest(n.Name, aProperty))
	w.WriteString(", ")
	w.print(n.A, implication)
	members, _ := w.Members(n.B)
	w.WriteString(", ")
	w.print(members[0], operand)
	for _, nominal := range members[1:] {
		w.WriteString(", ")
		w.individual(w.Node(nominal).Name)
	}
	w.WriteByte(')')
}

func (w *printer) restriction(n *axiom.Node) {
	if n.Inverse {
		w.WriteString("inverse ")
	}
	w.name(w.scope.shortest(n.Name, aProperty))
	switch some := n.Op == axiom.AtLeast && n.Count == 1; {
	case n.Op == axiom.Self:
		w.WriteString(" Self")
		return
	case some && w.Node(n.A).Op == axiom.Literal:
		w.WriteString(" value " + w.Model.ShortValue(w.Node(n.A).Value))
		return
	case some:
		w.WriteString(" some ")
	case n.Op == axiom.Only:
		w.WriteString(" only ")
	case n.Op == axiom.AtLeast:
		w.WriteString(" min " + strconv.Itoa(n.Count) + " ")
	default:
		w.WriteString(" max " + strconv.Itoa(n.Count) + " ")
	}
	w.inRange = n.Data
	if !n.Data && w.scope.data[n.Name] { // a property of both sorts, whose filler should not look like a datatype
		w.bracketed(n.A)
	} else {
		w.print(n.A, operand)
	}
	w.inRange = false
}

// abbreviatedRange prints a data range if it is any value, a set of values, or facets with or without a datatype.
func (w *printer) abbreviatedRange(id axiom.ID) bool {
	if id == axiom.Top {
		w.WriteString("Literal")
		return true
	}
	op, members := w.Node(id).Op, w.Operands(id)
	base := w.Node(members[0])
	if op == axiom.And && base.Op == axiom.Datatype {
		members = members[1:]
	}
	var values, facets []string
	for _, member := range members {
		switch n := w.Node(member); {
		case n.Op == axiom.Literal && op != axiom.And:
			values = append(values, w.Model.ShortValue(n.Value))
		case n.Op == axiom.Facet && n.Relation != "=" && op != axiom.Or:
			facets = append(facets, n.Relation+" "+w.Model.ShortValue(n.Value))
		case n.Op == axiom.Facet && member == id:
			values = append(values, w.Model.ShortValue(n.Value))
		default:
			return false
		}
	}
	if values != nil {
		w.WriteString("{" + strings.Join(values, ", ") + "}")
		return true
	}
	if base.Op == axiom.Datatype {
		w.name(w.scope.shortest(base.Name, aDatatype))
	}
	w.WriteString("[" + strings.Join(facets, ", ") + "]")
	return true
}

func (w *printer) individual(name string) {
	if found, err := w.scope.individual(w.Model.Short(name)); err == nil && found == name {
		name = w.Model.Short(name)
	}
	w.name(name)
}

// name quotes what would not read back as a name.
func (w *printer) name(name string) {
	_, err := strconv.Atoi(strings.TrimPrefix(name, "X"))
	likeVariable := err == nil && name[0] == 'X'
	if name != "" && name[0] != '\'' && wordAt(name) == name && !likeVariable && name != "Literal" &&
		!slices.Contains(keywords, name) && !strings.ContainsFunc(name, unicode.IsControl) {
		w.WriteString(name)
		return
	}
	inner := strconv.Quote(name)
	w.WriteString("'" + strings.NewReplacer(`\\`, `\\`, `\"`, `"`, `'`, `\'`).Replace(inner[1:len(inner)-1]) + "'")
}
