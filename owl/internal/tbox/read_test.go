package tbox_test

import (
	"fmt"
	"strings"
	"testing"

	"fdlmin/internal/concrete"
	"fdlmin/owl/internal/load"
	"fdlmin/owl/internal/loadtest"
)

func label(entity, content string) string {
	return fmt.Sprintf(`%s :fuzzyLabel "<fuzzyOwl2>%s</fuzzyOwl2>" . `, entity, content)
}

func TestAxioms(t *testing.T) {
	const some = `[ owl:onProperty :r ; owl:someValuesFrom :B ]`
	for _, c := range []struct{ turtle, want string }{
		{`:A rdfs:subClassOf :B, owl:Thing . :A rdfs:subClassOf :B .`, "inclusion A B; inclusion A top"},
		{some + ` owl:equivalentClass :A .`, "equivalence A (min 1 r B)"},
		{`:A owl:intersectionOf (:B [ owl:complementOf :C ] :D) .`, "equivalence A (and (and B (not C)) D)"},
		{`:A rdfs:subClassOf [ owl:oneOf (:a :b) ] .`, "inclusion A (or (nominal a) (nominal b))"},
		{`:A rdfs:subClassOf [ owl:onProperty [ owl:inverseOf :r ] ; owl:allValuesFrom :B ] .`, "inclusion A (only r- B)"},
		{`:A rdfs:subClassOf [ owl:onProperty :r ; owl:hasValue :a ], [ owl:onProperty :d ; owl:hasValue 01 ] .`,
			"inclusion A (min 1 r (nominal a)); inclusion A (min 1 d$ 1)"},
		{`:A rdfs:subClassOf [ owl:onProperty :r ; owl:qualifiedCardinality 2 ; owl:onClass :B ] .`,
			"inclusion A (and (min 2 r B) (max 2 r B))"},
		{`:A rdfs:subClassOf [ owl:onProperty :r ; owl:minCardinality 1 ; owl:maxCardinality 3 ] .`,
			"inclusion A (and (min 1 r top) (max 3 r top))"},
		{`:A rdfs:subClassOf [ owl:onProperty :r ; owl:hasSelf true ] .`, "inclusion A (self r)"},
		{`:d rdfs:range [ owl:onDatatype xsd:int ; owl:withRestrictions ([ xsd:minExclusive 0 ]) ] .`, "range d$ (and (datatype int) >0)"},
		{`:T a rdfs:Datatype ; owl:equivalentClass [ owl:oneOf (1 "x") ] .`, `definition (datatype T) (or 1 "x")`},
		{`:A owl:disjointWith :B ; owl:disjointUnionOf (:C :D) ; owl:hasKey (:r) .`, "disjoint A B; disjoint-union A C D; key r A"},
		{`:r rdfs:domain :A ; owl:inverseOf :s ; owl:propertyChainAxiom (:s :t) ; a owl:TransitiveProperty .`,
			"domain r A; same-roles r s-; subrole s t r; transitive r"},
		{`:d a owl:FunctionalProperty . :a :d 1 .`, "functional d$"},
		{`[] a owl:AllDifferent ; owl:members (:a :b) . [] a owl:AllDisjointClasses ; owl:members (:A :B :C) .`,
			"different a b; disjoint A B C"},
		{`[] a owl:NegativePropertyAssertion ; owl:sourceIndividual :a ; owl:assertionProperty :r ; owl:targetIndividual :b ; :degree 0.4 .`,
			"negative r a (nominal b) 0.4"},

		// Degrees.
		{`:A rdfs:subClassOf :B {| :degree 0.3 |} {| :degree 0.6 |} .`, "inclusion A B 0.6"},
		{`:A rdfs:subClassOf ` + some + ` . [] a owl:Axiom ; owl:annotatedSource :A ; owl:annotatedProperty rdfs:subClassOf ;
			owl:annotatedTarget ` + some + ` ; :fuzzyLabel "<fuzzyOwl2 fuzzyType='axiom'><Degree value='0.8'/></fuzzyOwl2>" .`,
			"inclusion A (min 1 r B) 0.8"},
		{`:A rdfs:subClassOf :B {| :degree 1.5 |} .`, "inclusion A B 0"},
		{`<< :A rdfs:subClassOf :B >> :source "rumour" .`, ""},

		// Labels.
		{`:B a owl:Class . ` + label(":very", `<Modifier type='linear' c='2'/>`) +
			label(":A", `<Concept type='modified' modifier='very' base='#B'/>`),
			"equivalence A (modified very B)"},
		{`:B a owl:Class . :C a owl:Class . ` + label(":A", `<Concept type='weightedSum'><Concept type='weighted' value='0.4' base='B'/>`+
			`<Concept type='weighted' value='0,6' base=':C'/></Concept>`), "equivalence A (weightedSum 0.4 B 0.6 C)"},
		{`:B a owl:Class . ` +
			label(":A", `<Concept type='OWA'><Weights><Weight>1</Weight></Weights><Names><Name> B </Name></Names></Concept>`),
			"equivalence A (owa 1 B)"},
		{`:a a :N . ` + label(":A", `<Concept type='nominal' value='0.8' individual='a'/>`), "equivalence A (weighted 0.8 (nominal a))"},

		// What is not understood lists its names.
		{label(":A", `<Concept type='weighted' value='0.5' base='Nowhere'/>`), "uninterpreted (opaque)"},
		{`:a a :N . :A rdfs:subClassOf [ owl:onProperty :r, :s ; owl:hasValue :a ] .`,
			"inclusion A (opaque (property r) (property s) (nominal a) (property a))"},
		{`:A rdfs:subClassOf _:x . _:x owl:complementOf _:x .`, "inclusion A (not (opaque))"},
		{`[] a swrl:Imp ; swrl:body ([ swrl:propertyPredicate :r ]) .`, "uninterpreted (opaque (property r))"},
	} {
		if got := loadtest.Axioms(loadtest.Load(t, load.Options{}, c.turtle).Model.TBox); got != c.want {
			t.Errorf("%s\n got %s\nwant %s", c.turtle, got, c.want)
		}
	}
}

func TestFuzzyDatatypes(t *testing.T) {
	const from0To10 = `:T owl:equivalentClass [ owl:onDatatype xsd:double ;
		owl:withRestrictions ([ xsd:minInclusive 0 ] [ xsd:maxInclusive 10 ]) ] . `
	rising := label(":T", `<Datatype type='rightshoulder' a='2' b='6'/>`)
	for _, c := range []struct {
		turtle string
		at     map[concrete.Value]float64
		fault  string
	}{
		{turtle: rising, at: map[concrete.Value]float64{"3": 0.25, "11": 1}},
		{turtle: from0To10 + rising, at: map[concrete.Value]float64{"10": 1, "11": 0}},
		{turtle: from0To10 + label(":T", `<Datatype type='linear' a='5' b='0.8'/>`), at: map[concrete.Value]float64{"2": 0.32, "9": 0.96}},
		{turtle: rising + label(":m", `<Modifier type='linear' c='3'/>`) + label(":U", `<Datatype type='modified' modifier='m' base='T'/>`),
			at: map[concrete.Value]float64{"5": 0.25}},
		{turtle: label(":T", `<Datatype type='triangular' a='2' b='1' c='3'/>`), fault: "do not ascend"},
		{turtle: label(":T", `<Datatype type='modified' modifier='m' base='T'/>`), fault: `its modifier "m" is not defined`},
	} {
		a := loadtest.Load(t, load.Options{}, c.turtle)
		d := a.Model.TBox.Datatypes[len(a.Model.TBox.Datatypes)-1]
		if said := strings.Join(a.Notices, "\n"); (d.Fault != nil) != (c.fault != "") || !strings.Contains(said, c.fault) {
			t.Errorf("%s: the fault is %v and the notices are %q, want %q", c.turtle, d.Fault, said, c.fault)
		}
		for value, want := range c.at {
			if got := d.Degree(value); got != want {
				t.Errorf("%s: the degree of %s is %v, want %v", c.turtle, value, got, want)
			}
		}
	}
}
