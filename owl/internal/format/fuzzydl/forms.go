package fuzzydl

import (
	"cmp"
	"fmt"
	"strings"

	"fdlmin/internal/concrete"
	"fdlmin/internal/model"
	"fdlmin/owl/internal/abox"
)

// A signature has a letter for each operand of a form or concept. A letter before * may repeat
// or be absent, and one before ? may be absent; only the last letter may have either.
//
//	C  a concept              R  a role or feature       F  a feature whose values are read
//	q  a queried individual   b  one that is also bound  v  the individual of a has-value
//	n  a number               N  some other name         x  any part of an expression with variables
//	W  a weight or a list of them                        L  a list of concepts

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
		return "FFx*"
	case "inverse":
		return "FF"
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
		return "qC"
	case "min-related?", "max-related?":
		return "bbR"
	case "min-sat?", "max-sat?":
		return "Cq?"
	case "defuzzify-lom?", "defuzzify-som?", "defuzzify-mom?":
		return "CbF"
	case "all-instances?":
		return "C"
	case "sat?", "classify?", "show-language":
		return "-"
	case "show-concepts":
		return "b*"
	case "show-concrete-fillers":
		return "F*"
	case "show-concrete-fillers-for":
		return "bF*"
	case "show-abstract-fillers-for":
		return "bR*"
	case "show-concrete-instance-for":
		return "bFx*"
	}
	return ""
}

// match reads operands by a signature. If they do not fit, it reads none and reports false.
func (r *reader) match(signature string, operands []int) bool {
	letters := strings.TrimRight(signature, "*?-")
	least, most := len(letters), len(letters)
	switch {
	case strings.HasSuffix(signature, "*"):
		least, most = least-1, len(operands)
	case strings.HasSuffix(signature, "?"):
		least--
	}
	if signature == "" || len(operands) < least || len(operands) > most {
		return false
	}
	for k, i := range operands {
		if !r.fits(letters[min(k, len(letters)-1)], i) {
			return false
		}
	}
	for k, i := range operands {
		r.operand(letters[min(k, len(letters)-1)], i)
	}
	return true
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

func (r *reader) operand(letter byte, i int) {
	switch letter {
	case 'C':
		r.concept(i)
	case 'L':
		for _, c := range r.parts(i) {
			r.concept(c)
		}
	case 'R':
		r.role(i)
	case 'F':
		r.role(i).readExactly()
	case 'q':
		r.Queried = append(r.Queried, r.individual(i))
	case 'b':
		t := r.individual(i)
		r.Queried, r.Bound = append(r.Queried, t), append(r.Bound, abox.Mention{Term: t, Reason: "a query"})
	case 'v':
		r.Nominals = append(r.Nominals, abox.Mention{Term: r.individual(i), Reason: "a has-value"})
	case 'x', 'W':
		r.variables(i)
	}
}

// form reads a top-level form that is no assertion.
func (r *reader) form(head string, parts []int) {
	r.forms++
	switch {
	case (head == "range" || head == "define-concrete-feature") && r.featureRange(parts[1:]):
	case head != "" && r.match(formSignature(head), parts[1:]):
		r.declare(head, parts[1:])
	case r.isConstraint(parts):
		r.variables(parts...)
	default:
		r.unknown(0)
	}
}

// isConstraint recognizes an inequation, which Java allows outside (constraints ...).
func (r *reader) isConstraint(parts []int) bool {
	n := len(parts)
	return n >= 3 && r.nodes[parts[n-1]].kind == number && isComparison(r.keyword(parts[n-2])) && r.isExpression(parts[:n-2])
}

// declare records what a form means beyond its operands, which fit its signature.
func (r *reader) declare(head string, operands []int) {
	caveat := func() { r.Caveats = append(r.Caveats, model.Caveat{Axiom: r.spell(0), WithCounting: true}) }
	invert := func(q *role) { q.turns, r.Inverse = true, cmp.Or(r.Inverse, r.spell(0)) }
	switch head {
	case "define-fuzzy-logic":
		r.defineLogic(r.keyword(operands[0]))
		return
	case "define-truth-constant":
		r.constants[r.content(operands[0])] = r.number(operands[1])
		return
	case "define-modifier", "define-fuzzy-concept":
		if err := r.defineShape(head == "define-modifier", operands); err != nil {
			r.Faults = append(r.Faults, r.errorAt(r.nodes[0].start, "%s cannot be read: %v", r.content(operands[0]), err))
		}
		return
	case "define-fuzzy-number":
		r.fuzzyNumbers[r.content(operands[0])] = true
	case "range":
		r.role(operands[0]).readExactly()
	case "functional":
		r.role(operands[0]).functional = r.spell(0)
	case "inverse-functional":
		r.role(operands[0]).functional = r.spell(0)
		invert(r.role(operands[0]))
	case "symmetric":
		invert(r.role(operands[0]))
	case "define-fuzzy-similarity", "define-fuzzy-equivalence":
		invert(r.role(operands[0]))
		caveat()
	case "reflexive":
		r.role(operands[0]).turns = true
		caveat()
	case "transitive":
		caveat()
	case "inverse":
		p, q := r.role(operands[0]), r.role(operands[1])
		p.below, q.below = append(p.below, q), append(q.below, p)
		invert(p)
	case "implies-role":
		above := r.role(operands[1])
		above.below = append(above.below, r.role(operands[0]))
	case "show-abstract-fillers-for":
		operands = operands[1:]
		fallthrough
	case "show-abstract-fillers":
		for _, i := range operands {
			r.role(i).listed = "a request to show fillers"
		}
	}
	r.Axioms = true
}

func (r *reader) defineLogic(name string) {
	switch name {
	case "lukasiewicz", "zadeh":
	case "classical": // on degrees 0 and 1, every logic is
		name = "godel"
	default:
		r.notice(r.nodes[0].start, "fuzzyDL knows the logics lukasiewicz, zadeh and classical, but not %.40s", name)
	}
	if name != cmp.Or(r.Logic, r.DefaultLogic) { // the same text then means something else from here on
		for _, t := range r.complex {
			r.Nominals = append(r.Nominals, abox.Mention{Term: t, Reason: "an assertion before the logic"})
		}
		r.complex = nil
	}
	r.Logic = name
}

// featureRange reads the operands of (range FEATURE TYPE LEAST GREATEST), if they are such.
func (r *reader) featureRange(operands []int) bool {
	if len(operands) < 2 || !r.isName(operands[0]) {
		return false
	}
	holds, limits := valueType(r.keyword(operands[1])), operands[2:]
	numeric := holds == integers || holds == reals
	if !numeric && holds != texts && holds != booleans || len(limits) > 0 && (!numeric || !r.match("nn", limits)) {
		return false
	}
	f := r.role(operands[0])
	if f.holds != "" || f.valued { // a second range, or one after a use: what holds is in doubt
		f.readExactly()
	}
	if f.holds = holds; len(limits) > 0 {
		f.least, f.greatest = r.number(limits[0]), r.number(limits[1])
	}
	return true
}

// defineShape reads NAME SHAPE(PARAMETERS).
func (r *reader) defineShape(isModifier bool, operands []int) error {
	name, shape, parameters := r.content(operands[0]), r.keyword(operands[1]), r.parts(operands[2])
	var d concrete.Datatype
	if shape == "modified" && len(parameters) == 2 && !isModifier {
		modifier, isKnown := r.modifiers[r.content(parameters[0])]
		base, isDefined := r.shapes[r.content(parameters[1])]
		if !isKnown || !isDefined {
			return fmt.Errorf("%s is not defined before it", r.spell(operands[2]))
		}
		d = base
		d.Shapes = append(d.Shapes[:len(d.Shapes):len(d.Shapes)], modifier)
	} else {
		var numbers []float64
		for _, i := range parameters {
			if r.nodes[i].kind != number {
				return fmt.Errorf("%.40s is no number", r.spell(i))
			}
			numbers = append(numbers, r.number(i).Float())
		}
		if !isModifier && len(numbers) >= 2 {
			d.Min, d.Max, numbers = numbers[0], numbers[1], numbers[2:]
		}
		s, err := concrete.NewShape(shape, numbers)
		if err != nil {
			return err
		}
		if d.Shapes = []concrete.Shape{s}; isModifier {
			r.modifiers[name] = s
			return nil
		}
	}
	d.Name = r.terms.Text(r.name(operands[0]))
	r.shapes[name], r.Datatypes = d, append(r.Datatypes, d)
	return nil
}

// words calls visit for each name that a node may hold. The dialects cut tokens apart in
// different places, and Python calls the degree of a in A "a:A", so all pieces are tried.
func (r *reader) words(i int, visit func(string)) {
	for j := i; j < r.nodes[i].next; j++ {
		if !r.isName(j) {
			continue
		}
		text := r.content(j)
		visit(text)
		for piece := range strings.FieldsFuncSeq(text, func(c rune) bool { return strings.ContainsRune("*+=(), ", c) }) {
			visit(piece)
			visit(strings.Trim(piece, "<>-"))
			for k, colons := 0, 0; k < len(piece) && colons < 16; k++ {
				if piece[k] == ':' {
					visit(piece[:k])
					colons++
				}
			}
		}
	}
}

// variables reads parts of an expression. It may hold features, and variables that stand for
// the degree of an individual.
func (r *reader) variables(nodes ...int) {
	for _, i := range nodes {
		for j := i; j < r.nodes[i].next; j++ {
			if r.isName(j) {
				names := strings.Contains(r.content(j), ":")
				r.words(j, func(w string) { r.suspect(w, inExpression, names) })
			}
		}
	}
}

// unknown passes over a form or concept that neither dialect has. It may mean anything for
// the individuals, roles and features that it names.
func (r *reader) unknown(i int) {
	r.doubt, r.Axioms = unknownForm, true
	r.words(i, func(w string) { r.suspect(w, inUnknown, true) })
	if r.unknowns++; r.unknowns == 1 {
		r.notice(r.nodes[i].start, "the form %.80s is unknown; such forms pass through, and pin the individuals that they name", r.spell(i))
	}
}
