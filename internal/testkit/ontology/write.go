package ontology

import (
	"fmt"
	"strings"
)

// Namespace is that of the names in functional syntax.
const Namespace = "http://example.org/kb#"

// FileName returns a name with the extension of the knowledge base's syntax.
func (kb *KB) FileName() string { return "kb." + string(kb.syntax) }

// String returns the file, which declares no logic.
func (kb *KB) String() string {
	spell := fuzzyDLSpelling
	if kb.syntax == Functional {
		spell = functionalSpelling
	}
	var lines []string
	add := func(form string, degree float64, arguments ...any) {
		lines = append(lines, spell.format(form, degree, arguments...))
	}
	for c := range Concepts {
		add("declare-concept", 1, c)
	}
	for r := range Roles {
		add("declare-role", 1, r)
	}
	for x, age := range kb.Age {
		add("declare", 1, x)
		if age > 0 {
			add("age", 1, x, age)
		}
		for c, degrees := range kb.Concept {
			if degrees[x] > 0 {
				add("instance", degrees[x], spell.term(Term{Form: "name", Number: c}), x)
			}
		}
		for r, degrees := range kb.Role {
			for y, degree := range degrees[x] {
				if degree > 0 {
					add("related", degree, r, x, y)
				}
			}
		}
	}
	for _, a := range kb.Axioms {
		add(a.Form, a.Degree, spell.arguments(a)...)
	}
	return spell["start"] + strings.Join(lines, "") + spell["end"]
}

// A spelling has a format for each form. DEGREE stands for the degree.
type spelling map[string]string

func (s spelling) format(form string, degree float64, arguments ...any) string {
	if s[form] == "" {
		return ""
	}
	grade := ""
	if degree < 1 {
		grade = fmt.Sprintf(s["degree"], degree)
	}
	return strings.Replace(fmt.Sprintf(s[form], arguments...), "DEGREE", grade, 1) + "\n"
}

func (s spelling) role(r Role) string {
	if r.Inverse {
		return fmt.Sprintf(s["inverse-role"], r.Number)
	}
	return fmt.Sprintf(s["role"], r.Number)
}

// term gives its format the role, the number and the parts.
func (s spelling) term(t Term) string {
	arguments := []any{s.role(t.Role), t.Number}
	for _, part := range t.Parts {
		arguments = append(arguments, s.term(part))
	}
	if !strings.Contains(s[t.Form], "%") {
		return s[t.Form]
	}
	return fmt.Sprintf(s[t.Form], arguments...)
}

func (s spelling) arguments(a Axiom) (arguments []any) {
	var roles []string
	for _, r := range a.Roles {
		roles = append(roles, s.role(r))
	}
	if last := len(roles) - 1; a.Form == "chain" {
		roles = []string{strings.Join(roles[:last], " "), roles[last]}
	}
	for _, r := range roles {
		arguments = append(arguments, r)
	}
	for _, t := range a.Terms {
		arguments = append(arguments, s.term(t))
	}
	if a.Form == "instance" {
		arguments = append(arguments, a.Individual)
	}
	return arguments
}

var fuzzyDLSpelling = spelling{
	"start": "(define-modifier very linear-modifier(3))\n(define-fuzzy-concept Young left-shoulder(0, 100, 10, 30))\n" +
		"(functional age)\n(range age *integer* 0 100)\n",
	"degree": " %v", "role": "r%d",

	"declare": "(instance a%d *top*)", "age": "(instance a%d (= age %d))",
	"instance": "(instance a%[2]d %[1]sDEGREE)", "related": "(related a%[2]d a%[3]d r%[1]dDEGREE)",

	"name": "C%[2]d", "*top*": "*top*", "young": "(some age Young)", "adult": "(>= age 18)", "self": "(self %[1]s)",
	"b-some": "(b-some %[1]s a%[2]d)", "some": "(some %[1]s %[3]s)", "all": "(all %[1]s %[3]s)",
	"not": "(not %[3]s)", "very": "(very %[3]s)", "[>= 0.5]": "([>= 0.5] %[3]s)", "w-sum": "(w-sum (0.25 %[3]s) (0.5 %[4]s))",
	"and": "(and %[3]s %[4]s)", "or": "(or %[3]s %[4]s)", "g-and": "(g-and %[3]s %[4]s)", "l-or": "(l-or %[3]s %[4]s)",

	"implies": "(implies %s %sDEGREE)", "g-implies": "(g-implies %s %sDEGREE)", "l-implies": "(l-implies %s %sDEGREE)",
	"kd-implies": "(kd-implies %s %sDEGREE)", "define-concept": "(define-concept %s %s)", "disjoint": "(disjoint %s %s)",
	"domain": "(domain %s %s)", "range": "(range %s %s)", "implies-role": "(implies-role %s %sDEGREE)", "inverse": "(inverse %s %s)",
	"symmetric": "(symmetric %s)", "transitive": "(transitive %s)", "reflexive": "(reflexive %s)",
	"functional": "(functional %s)", "inverse-functional": "(inverse-functional %s)",
}

var functionalSpelling = spelling{
	"start": "Prefix(:=<" + Namespace + ">)\nPrefix(owl:=<http://www.w3.org/2002/07/owl#>)\n" +
		"Prefix(xsd:=<http://www.w3.org/2001/XMLSchema#>)\nOntology(<http://example.org/kb>\nDeclaration(DataProperty(:age))\n",
	"end":    ")\n",
	"degree": `Annotation(:fuzzyLabel "<fuzzyOwl2 fuzzyType=\"axiom\"><Degree value=\"%v\"/></fuzzyOwl2>") `,
	"role":   ":r%d", "inverse-role": "ObjectInverseOf(:r%d)",

	"declare-concept": "Declaration(Class(:C%d))", "declare-role": "Declaration(ObjectProperty(:r%d))",
	"declare": "Declaration(NamedIndividual(:a%d))", "age": `DataPropertyAssertion(:age :a%d "%d"^^xsd:integer)`,
	"instance": "ClassAssertion(DEGREE%s :a%d)", "related": "ObjectPropertyAssertion(DEGREE:r%d :a%d :a%d)",

	"name": ":C%[2]d", "*top*": "owl:Thing", "self": "ObjectHasSelf(%[1]s)", "not": "ObjectComplementOf(%[3]s)",
	"adult":  `DataSomeValuesFrom(:age DatatypeRestriction(xsd:integer xsd:minInclusive "18"^^xsd:integer))`,
	"b-some": "ObjectHasValue(%[1]s :a%[2]d)", "some": "ObjectSomeValuesFrom(%[1]s %[3]s)", "all": "ObjectAllValuesFrom(%[1]s %[3]s)",
	"min": "ObjectMinCardinality(%[2]d %[1]s %[3]s)", "max": "ObjectMaxCardinality(%[2]d %[1]s %[3]s)",
	"and": "ObjectIntersectionOf(%[3]s %[4]s)", "or": "ObjectUnionOf(%[3]s %[4]s)",

	"implies": "SubClassOf(DEGREE%s %s)", "define-concept": "EquivalentClasses(%s %s)", "disjoint": "DisjointClasses(%s %s)",
	"domain": "ObjectPropertyDomain(%s %s)", "range": "ObjectPropertyRange(%s %s)", "inverse": "InverseObjectProperties(%s %s)",
	"implies-role": "SubObjectPropertyOf(DEGREE%s %s)", "chain": "SubObjectPropertyOf(DEGREEObjectPropertyChain(%s) %s)",
	"symmetric": "SymmetricObjectProperty(%s)", "transitive": "TransitiveObjectProperty(%s)", "reflexive": "ReflexiveObjectProperty(%s)",
	"functional": "FunctionalObjectProperty(%s)", "inverse-functional": "InverseFunctionalObjectProperty(%s)",
	"irreflexive": "IrreflexiveObjectProperty(%s)", "asymmetric": "AsymmetricObjectProperty(%s)",
	"disjoint-roles": "DisjointObjectProperties(%s %s)",
}
