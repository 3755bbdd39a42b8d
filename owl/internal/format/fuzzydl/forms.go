package fuzzydl

import (
	"cmp"
	"strings"

	"fdlmin/internal/axiom"
)

// A signature has a letter for each operand of a form or concept. A letter before * may repeat
// or be absent, and one before ? may be absent; only the last letter may have either.
//
//	C  a concept       R  a role or feature   F  a feature
//	i  an individual   n  a number            N  some other name
//	L  a list of concepts                     W  a list of weights
//	x  any part of an expression with variables

// formSignature returns "" for an unknown head, and "-" for a form with no operands.
func formSignature(head string) string {
	switch head {
	case "define-concept", "define-primitive-concept", "equivalent-concepts",
		"min-subs?", "max-subs?", "min-g-subs?", "max-g-subs?", "min-l-subs?", "max-l-subs?", "min-kd-subs?", "max-kd-subs?":
		return "CC"
	case "implies", "g-implies", "l-implies", "kd-implies", "z-implies":
		return "CCx*"
	case "disjoint", "disjoint-union", "crisp-concept", "show-instances":
		return "C*"
	case "domain", "range":
		return "RC"
	case "implies-role":
		return "RRx*"
	case "inverse":
		return "RR"
	case "functional", "inverse-functional", "transitive", "symmetric", "reflexive", "define-fuzzy-similarity", "define-fuzzy-equivalence":
		return "R"
	case "crisp-role", "show-abstract-fillers":
		return "R*"
	case "define-fuzzy-logic":
		return "N"
	case "define-truth-constant":
		return "Nn"
	case "define-modifier", "define-fuzzy-concept":
		return "NNx"
	case "define-fuzzy-number":
		return "Nx*"
	case "define-fuzzy-number-range":
		return "nn"
	case "constraints", "binary", "free", "show-variables", "min-var?", "max-var?", "bnp?":
		return "x*"
	case "min-instance?", "max-instance?":
		return "iC"
	case "min-related?", "max-related?":
		return "iiR"
	case "min-sat?", "max-sat?":
		return "Ci?"
	case "defuzzify-lom?", "defuzzify-som?", "defuzzify-mom?":
		return "CiF"
	case "all-instances?":
		return "C"
	case "sat?", "classify?", "show-language":
		return "-"
	case "show-concepts":
		return "i*"
	case "show-concrete-fillers":
		return "F*"
	case "show-concrete-fillers-for":
		return "iF*"
	case "show-abstract-fillers-for":
		return "iR*"
	case "show-concrete-instance-for":
		return "iFx*"
	}
	return ""
}

// operands are those of a form or concept, by sort and in order.
type operands struct {
	concepts    []axiom.ID
	roles       []axiom.Role
	individuals []string
	names       []axiom.ID // that expressions with variables may hold
}

// match reads operands by a signature. If they do not fit, it reads none and reports false.
func (r *reader) match(signature string, nodes []int) (o operands, ok bool) {
	letters := strings.TrimRight(signature, "*?-")
	least, most := len(letters), len(letters)
	switch {
	case strings.HasSuffix(signature, "*"):
		least, most = least-1, len(nodes)
	case strings.HasSuffix(signature, "?"):
		least--
	}
	if signature == "" || len(nodes) < least || len(nodes) > most {
		return o, false
	}
	for k, i := range nodes {
		if !r.fits(letters[min(k, len(letters)-1)], i) {
			return o, false
		}
	}
	for k, i := range nodes {
		r.operand(&o, letters[min(k, len(letters)-1)], i)
	}
	return o, true
}

func (r *reader) fits(letter byte, i int) bool {
	switch kind := r.nodes[i].kind; letter {
	case 'x':
		return true
	case 'n':
		return kind == number
	case 'C':
		return kind == round || r.isName(i)
	case 'W', 'L':
		return kind == round
	}
	return r.isName(i)
}

func (r *reader) operand(o *operands, letter byte, i int) {
	switch letter {
	case 'C':
		o.concepts = append(o.concepts, r.concept(i))
	case 'L':
		for _, c := range r.parts(i) {
			o.concepts = append(o.concepts, r.concept(c))
		}
	case 'R', 'F':
		o.roles = append(o.roles, axiom.Role{Name: r.role(i).iri, Data: letter == 'F'})
	case 'i':
		o.individuals = append(o.individuals, r.individual(i))
	case 'x', 'W':
		o.names = append(o.names, r.variables(i)...)
	}
}

// form reads a top-level form that is no assertion.
func (r *reader) form(head string, parts []int) {
	r.forms++
	if (head == "range" || head == "define-concrete-feature") && r.featureRange(parts[1:]) {
		return
	}
	o, ok := r.match(formSignature(head), parts[min(1, len(parts)):])
	switch {
	case ok && (strings.HasSuffix(head, "?") || strings.HasPrefix(head, "show-")):
		r.query(head, o)
	case ok && strings.HasPrefix(head, "define-") && r.define(head, parts[1:]):
	case ok:
		r.axiom(head, parts[1:], o)
	case r.isConstraint(parts):
		r.constraint(r.variables(parts...))
	default:
		r.add(axiom.Axiom{Kind: axiom.Uninterpreted, Concepts: []axiom.ID{r.unknown(0)}})
	}
}

// add adds an axiom of the current form.
func (r *reader) add(a axiom.Axiom) {
	a.Degree, a.Text, a.Form = cmp.Or(a.Degree, "1"), r.spell(0), r.forms
	r.TBox.State(a)
}

// constraint adds the current form as one on variables, with some names in it.
func (r *reader) constraint(names []axiom.ID, concepts ...axiom.ID) {
	r.add(axiom.Axiom{Kind: axiom.Constraint, Concepts: append([]axiom.ID{r.opaque(0, aVariable, names)}, concepts...)})
}

var queryKinds = map[string]axiom.QueryKind{
	"sat?": axiom.Satisfiable, "min-instance?": axiom.Instance, "max-instance?": axiom.Instance, "all-instances?": axiom.AllInstances,
	"min-related?": axiom.Related, "max-related?": axiom.Related,
}

func (r *reader) query(head string, o operands) {
	q := axiom.Query{
		Kind: cmp.Or(queryKinds[head], axiom.OtherQuery), Concepts: o.concepts, Roles: o.roles, Individuals: o.individuals,
		Upper: strings.HasPrefix(head, "max-"), Head: head, Text: r.spell(0), Form: r.forms,
	}
	if strings.HasPrefix(head, "show-") {
		q.Kind = axiom.Show
	}
	if o.names != nil {
		q.Concepts = append(q.Concepts, r.opaque(0, aVariable, o.names))
	}
	r.TBox.Queries = append(r.TBox.Queries, q)
	r.file.queries = append(r.file.queries, query{r.forms, r.nodes[0].start, r.nodes[0].end})
}

// isConstraint recognizes an inequation, which Java allows outside (constraints ...).
func (r *reader) isConstraint(parts []int) bool {
	n := len(parts)
	return n >= 3 && r.nodes[parts[n-1]].kind == number && isComparison(r.keyword(parts[n-2])) && r.isExpression(parts[:n-2])
}

// axiomKinds gives the axioms of the forms whose operands need no more than to be listed.
var axiomKinds = map[string][]axiom.Kind{
	"define-concept": {axiom.Equivalence}, "equivalent-concepts": {axiom.Equivalence}, "define-primitive-concept": {axiom.Inclusion},
	"disjoint": {axiom.Disjoint}, "disjoint-union": {axiom.DisjointUnion}, "crisp-concept": {axiom.CrispConcept},
	"domain": {axiom.Domain}, "range": {axiom.Range}, "inverse": {axiom.RoleEquivalence}, "crisp-role": {axiom.CrispRole},
	"functional": {axiom.Functional}, "inverse-functional": {axiom.InverseFunctional},
	"transitive": {axiom.Transitive}, "symmetric": {axiom.Symmetric}, "reflexive": {axiom.Reflexive},
	"define-fuzzy-similarity":  {axiom.Reflexive, axiom.Symmetric},
	"define-fuzzy-equivalence": {axiom.Reflexive, axiom.Symmetric, axiom.Transitive},
}

// axiom reads a form that states some, and whose operands fit its signature.
func (r *reader) axiom(head string, nodes []int, o operands) {
	a := axiom.Axiom{Concepts: o.concepts, Roles: o.roles}
	switch {
	case axiomKinds[head] != nil:
		if head == "inverse" {
			a.Roles[1].Inverse = true
		}
		for _, a.Kind = range axiomKinds[head] {
			if len(nodes) > 0 {
				r.add(a)
			}
		}
		return
	case head == "implies-role":
		a.Kind = axiom.RoleInclusion
	case strings.HasSuffix(head, "implies"):
		a.Kind, a.Implication = axiom.Inclusion, connectives[head].Logic
	}
	if a.Kind != 0 && len(nodes) > 2 && head != "z-implies" { // which has only the values 0 and 1
		degree, isConstant := r.numeric(nodes[2:])
		a.Degree = degree
		if !isConstant || !degree.IsDegree() {
			a.Kind = 0
		}
	}
	if a.Kind != 0 {
		r.add(a)
		return
	}
	for _, role := range o.roles {
		o.names = append(o.names, r.TBox.Add(axiom.Node{Op: axiom.Property, Name: role.Name, Cite: aVariable}))
	}
	r.constraint(o.names, o.concepts...)
}
