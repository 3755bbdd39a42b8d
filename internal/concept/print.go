package concept

import (
	"slices"
	"strconv"
	"strings"
	"unicode"
)

// A part gets a name with let if it is used twice and is no trifle, or would nest too deep.
// So the text is linear in the distinct subconcepts, and printing and parsing recurse little.
const (
	trifle  = 4
	deepest = 24
)

type printer struct {
	*Pool
	scope     *scope
	variables map[ID]string
	strings.Builder
}

// String returns a text that Parse reads back as the same node.
func (p *Pool) String(root ID) string {
	parts := p.Parts(root)
	uses := make(map[ID]int, len(parts))
	for _, id := range parts {
		uses[p.nodes[id].A]++
		uses[p.nodes[id].B]++
	}
	w := &printer{Pool: p, scope: p.names(), variables: map[ID]string{}}
	heights := make(map[ID]int, len(parts))
	for _, id := range parts[:len(parts)-1] {
		n := &p.nodes[id]
		height := 1 + max(heights[n.A], heights[n.B])
		if height < deepest && (uses[id] == 1 || p.Size(id) <= trifle) {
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

// A level says how tightly a place in the text binds.
type level uint8

const (
	implication level = iota
	disjunction
	conjunction
	operand // of not, delta or a restriction: bracketed for the reader's sake unless it is an atom or a negation
)

func (w *printer) print(id ID, place level) {
	if name, ok := w.variables[id]; ok {
		w.WriteString(name)
		return
	}
	n, own := &w.nodes[id], operand
	switch {
	case n.Op == Implies:
		own = implication
	case n.Op == Or:
		own = disjunction
	case n.Op == And || n.Op >= Compare:
		own = conjunction
	}
	if own < place {
		w.WriteByte('(')
		defer w.WriteByte(')')
	}
	switch n.Op {
	case Thing:
		w.WriteString("Thing")
	case Nothing:
		w.WriteString("Nothing")
	case Atom:
		w.name(w.scope.shortest(n.Name, aConcept))
	case Nominal:
		w.WriteByte('{')
		name := w.Model.Names[n.Symbol]
		if i, err := w.Model.Individual(w.Model.Short(name)); err == nil && i == n.Symbol {
			name = w.Model.Short(name)
		}
		w.name(name)
		w.WriteByte('}')
	case Not, Delta:
		w.WriteString([]string{"not ", "delta "}[n.Op-Not])
		w.print(n.A, operand)
	case And, Or, Implies:
		left, right := own, own+1
		if n.Op == Implies {
			left, right = right, left
		} else if n.Op == And && w.nodes[n.B].Op != And {
			right = own
		}
		w.print(n.A, left)
		w.WriteString([]string{" and ", " or ", " implies "}[n.Op-And])
		w.print(n.B, right)
	case Compare:
		w.WriteByte('(')
		w.print(n.A, implication)
		w.WriteString(") " + n.Relation + " " + string(n.Bound))
	default:
		w.restriction(n)
	}
}

func (w *printer) restriction(n *Node) {
	if n.Inverse {
		w.WriteString("inverse ")
	}
	w.name(w.scope.shortest(n.Name, aProperty))
	switch some := n.Op == AtLeast && n.Count == 1; {
	case some && n.Value != "":
		w.WriteString(" value " + w.Model.ShortValue(n.Value))
		return
	case some:
		w.WriteString(" some ")
	case n.Op == Only:
		w.WriteString(" only ")
	default:
		w.WriteString([]string{" min ", " max "}[n.Op-AtLeast] + strconv.Itoa(n.Count) + " ")
	}
	switch {
	case n.A != None && w.scope.data[n.Name]: // a property of both sorts, which brackets make a role
		w.WriteByte('(')
		w.print(n.A, implication)
		w.WriteByte(')')
	case n.A != None:
		w.print(n.A, operand)
	case n.Value != "":
		w.WriteString("{" + w.Model.ShortValue(n.Value) + "}")
	case n.Symbol != Absent:
		w.name(w.scope.shortest(w.Model.Datatypes[n.Symbol].Name, aDatatype))
	default:
		w.WriteString("Literal")
	}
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
