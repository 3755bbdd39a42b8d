package load_test

import (
	"fmt"
	"strings"
	"testing"

	"fdlmin/internal/model"
	"fdlmin/owl/internal/abox"
	"fdlmin/owl/internal/load"
	"fdlmin/owl/internal/loadtest"
)

// assertions spells those of a model, each as subject, predicate, object and degree.
func assertions(m *model.Model) string {
	var lines []string
	for v := range uint32(m.Len()) {
		for _, s := range m.FactsOf(v) {
			if m.Facts[s.Concept].Concept != model.NoLabel {
				lines = append(lines, fmt.Sprint(m.Name(v), " ", m.Describe(m.Exact(s.Concept)), " ", m.Degrees.Text[s.Degree]))
			}
		}
		for _, e := range m.Graph.EdgesOf(v) {
			lines = append(lines, fmt.Sprint(m.Name(v), " ", m.Short(m.Roles[e.Role]), " ", m.Name(e.To), " ", m.Degrees.Text[e.Degree]))
		}
	}
	return strings.Join(lines, "; ")
}

const alignment = `@prefix al: <http://knowledgeweb.semanticweb.org/heterogeneity/alignment#> .
	[] a al:Alignment ; al:level "0" ; al:map [ a al:Cell ; al:entity1 :a ; al:entity2 :x ; al:relation "=" ; al:measure 0.9 ],
		[ a al:Cell ; al:entity1 :b ; al:entity2 :x ; al:relation "<" ] .`

func TestAssertions(t *testing.T) {
	one := 1
	for _, c := range []struct {
		text    string
		rows    []string
		options load.Options
		want    string
	}{
		{text: `:a a :A ; :r :b {| :degree 0.3 |} ; :d 01 ; rdfs:label "x" .`, want: "a A 1; a d value 1 1; a r b 0.3"},
		{text: `:a :r :b {| :degree 0.26 |} {| :degree 0.1 |} .`, options: load.Options{Round: &one}, want: "a r b 0.3"},
		{text: `:a :r :b {| :degree 0 |} .`, want: ""},
		{text: `:A a owl:Class ; :creator :a .`, want: ""},
		{text: `owl:sameAs a owl:AnnotationProperty . :b a :B ; owl:sameAs :a .`, want: "a B 1"},
		{text: `:p a owl:AnnotationProperty . :a :p 2 ; :r :b .`, want: "a r b 1"},
		{text: `:p a owl:AnnotationProperty . :a :p 2 ; :r :b .`, options: load.Options{Only: []string{"p"}}, want: "a p value 2 1"},
		{text: `:a :d 1 . :b :d 2 .`, options: load.Options{Data: abox.FuzzifyData}, want: "a d value 1 1; b d value 2 1"},
		{text: alignment, want: "a = x 0.9; b < x 1"},

		// A row stands by itself, whatever its predicate and whatever else grades its triple.
		{text: `:a :r :b {| :degree 0.3 |} .`, rows: []string{":a :r :b"}, want: "a r b 1"},
		{rows: []string{":a :r :b 0.3", ":a :r :b"}, want: "a r b 1"},
		{rows: []string{":a :r :b 0.3"}, options: load.Options{DegreeProperty: load.NoDegrees}, want: "a r b 1"},
		{rows: []string{":a owl:equivalentClass :b 0.2", ":c rdf:type owl:NamedIndividual"}, want: "a owl:equivalentClass b 0.2"},
		{text: `:r a owl:AnnotationProperty .`, rows: []string{":a :r :b"}, want: "a r b 1"},
		{text: `rdfs:subClassOf a <` + abox.RoleMarker + `> . :a rdfs:subClassOf :b .`, want: "a rdfs:subClassOf b 1"},
	} {
		if got := assertions(loadtest.Load(t, c.options, c.text, c.rows...).Model); got != c.want {
			t.Errorf("%s %q\n got %s\nwant %s", c.text, c.rows, got, c.want)
		}
	}
}

func TestPins(t *testing.T) {
	nominal := func(name string) string {
		return `:F :fuzzyLabel "<fuzzyOwl2><Concept type='nominal' value='1' individual='` + name + `'/></fuzzyOwl2>" . `
	}
	for _, c := range []struct{ text, want string }{
		{`:A rdfs:subClassOf [ owl:onProperty :r ; owl:hasValue :a ] .`, "a (owl:hasValue)"},
		{`:c a [ owl:oneOf (:a) ] .`, "a (owl:oneOf)"},
		{`:a owl:differentFrom :b .`, "a (owl:differentFrom), b (owl:differentFrom)"},
		{`:c :a :c .`, "a (a use as a property)"},
		{`:a a owl:AnnotationProperty .`, "a (a use as a class or property)"},
		{`:c a :a .`, "a (a use as a class)"},
		{`:A owl:unionOf (:a :B) .`, "a (an axiom)"},
		{`<o> a owl:Ontology ; :maker :a ; rdfs:seeAlso :b .`, "a (an axiom)"},
		{`:c :likes (:a) .`, "a (a list)"},
		{`:c :r :c {| :source :a ; rdfs:seeAlso :b |} .`, "a (a remark on a statement)"},
		{`<< :a :r :b >> :source "rumour" .`, "a (a statement about a triple), b (a statement about a triple)"},
		{`[] a swrl:Imp ; swrl:head ([ swrl:argument1 :a ]) .`, "a (a rule)"},
		{nominal("#a") + nominal("&lt;urn:fdl-min:abox#b&gt;"), "a (a fuzzy nominal), b (a fuzzy nominal)"},
	} {
		m := loadtest.Load(t, load.Options{}, c.text+" :a a :N . :b a :N .").Model
		if got := loadtest.Pins(m, m.Pins); got != c.want {
			t.Errorf("%s\n got %s\nwant %s", c.text, got, c.want)
		}
	}
}

func TestNotices(t *testing.T) {
	const label = `"<fuzzyOwl2 fuzzyType='axiom'><Degree value='0.5'/></fuzzyOwl2>"`
	for _, c := range []struct{ text, want string }{
		{`:a :r :b ; rdfs:label "x" .`, ""},
		{`:p a owl:AnnotationProperty . :a a :A ; :p "words" .`, ""},
		{`:p a owl:AnnotationProperty . :a a :A ; :p 0.2 .`, "1 annotation of p, which tell no individuals apart"},
		{`:p a owl:AnnotationProperty . :a a :A ; :p :x {| :degree 0.3 |} .`, "1 annotation (1 with a degree) of p"},
		{`:A rdfs:subClassOf :B ; rdfs:label "x" .`,
			"no statement is an assertion; the input has 1 triple of axioms and declarations and 1 annotation"},
		{`<< :a :r :b >> :source "rumour" .`, "1 triple quoted but not asserted"},
		{`(implies A B) (sat?)`, "1 axiom and 1 query of fuzzyDL"},
		{`:a a :A ; :fuzzyLabel ` + label + ` .`, "1 label under fuzzyLabel not read"},
		{`:a a :A . :A a owl:Class ; :fuzzy ` + label + ` .`, "1 label under fuzzy not read"},
		{`:a a :A . :F :fuzzyLabel "<fuzzyOwl2><Concept type='nominal' value='1' individual='z'/></fuzzyOwl2>" .`,
			`names "z", who is no individual`},
		{`:a a :A . <o> owl:imports <p> .`, "owl:imports <http://example.org/p> is passed through"},
		{alignment, "2 cells of an alignment read as edges"},
	} {
		got := strings.Join(loadtest.Load(t, load.Options{}, c.text).Notices, "\n")
		if !strings.Contains(got, c.want) || c.want == "" && got != "" {
			t.Errorf("%s\n got %s\nwant %s", c.text, got, c.want)
		}
	}
}

// TestFuzzifiedValues asks whether the values of two individuals give one label.
func TestFuzzifiedValues(t *testing.T) {
	const low = `:Low :fuzzyLabel "<fuzzyOwl2><Datatype type='leftshoulder' a='10' b='20'/></fuzzyOwl2>" . `
	some := func(filler string) string {
		return `:A rdfs:subClassOf [ owl:onProperty :d ; owl:someValuesFrom ` + filler + ` ] . `
	}
	for _, c := range []struct {
		tbox, a, b string
		digits     *int
		alike      bool
	}{
		{tbox: some(":Low"), a: "3", b: "3.5", alike: true},
		{a: "11", b: "12"},
		{a: "11.1", b: "11.2", digits: new(1), alike: true},
		{tbox: some(":Low") + some("xsd:integer"), a: "3", b: "3.5"},
		{tbox: `:d rdfs:subPropertyOf :e . :e rdfs:range xsd:byte .`, a: "100", b: "200"},
		{tbox: some(`[ owl:onDatatype xsd:string ; owl:withRestrictions ([ xsd:pattern "x" ]) ]`), a: `"x"`, b: `"y"`},
		{tbox: some("xsd:token"), a: `"x"`, b: `" x"`},
		{tbox: `:A owl:hasKey (:d) .`, a: "1", b: "2"},
		{tbox: `:d a owl:FunctionalProperty .`, a: "1", b: "1, 2"},
		{a: "1", b: "1, 2", alike: true},
		{a: `"x"`, b: `"y"`, alike: true},
		{a: `"INF"^^xsd:double`, b: `"-INF"^^xsd:double`},
		{a: `"3/1"^^owl:rational`, b: `"300/1"^^owl:rational`},
		{a: `"x"^^:Unknown`, b: `"y"^^:Unknown`},
	} {
		text := fmt.Sprintf("%s%s :a :d %s . :b :d %s .", low, c.tbox, c.a, c.b)
		g := loadtest.Load(t, load.Options{Data: abox.FuzzifyData, Round: c.digits}, text).Model.Graph
		if alike := fmt.Sprint(g.LabelsOf(0)) == fmt.Sprint(g.LabelsOf(1)); alike != c.alike {
			t.Errorf("%s: alike is %v", text, alike)
		}
	}
}

func TestReasonerView(t *testing.T) {
	const values = `:a :d 1 . :b :d 2 . `
	const counted = `(functional r) (related a b r) `
	for _, c := range []struct {
		text, pins, obstacle string
		unread               bool
	}{
		{text: values, unread: true},
		{text: values + `:d rdfs:range xsd:decimal ; a owl:FunctionalProperty .`, unread: true},
		{text: values + `:d rdfs:range xsd:string .`},
		{text: values + `:d a owl:FunctionalProperty . :r a owl:FunctionalProperty .`},
		{text: values + `:A rdfs:subClassOf [ owl:onProperty :d ; owl:hasValue 1 ] .`},
		{text: values + `<o> owl:imports <p> .`},
		{text: `(range d *integer* 0 5) (instance a (= d 1)) (instance b (= d 2))`, unread: true},
		{text: `(range d *integer* 3 5) (instance a (= d 1)) (instance b (= d 2))`},
		{text: counted, pins: "a (a functional role), b (a functional role)"},
		{text: `(functional r) (implies-role s r) (related a b s 0)`, pins: "a (a functional role), b (a functional role)"},
		{text: `(related a b r 0.3) (related a b r 0.8)`, pins: "a (a related given twice), b (a related given twice)"},
		{text: `(min-related? a b r) (min-instance? c A)`, pins: "a (a query), b (a query)"},
		{text: `(functional r) (inverse r s) (implies A (b-some r b))`, obstacle: "a has-value on r, with (functional r)"},
	} {
		m := loadtest.Load(t, load.Options{}, c.text).Model
		w := m.ReasonerView(false)
		pins := loadtest.Pins(m, w.Pins)
		if pins != c.pins || (w.Unread != nil) != c.unread || (w.Obstacle == "") != (c.obstacle == "") ||
			!strings.Contains(w.Obstacle, c.obstacle) {
			t.Errorf("%s: pins %s, unread %q, obstacle %q", c.text, pins, w.Unread, w.Obstacle)
		}
		if w.Profile != nil && (w.Profile[0] == w.Profile[1]) != c.unread {
			t.Errorf("%s: the profiles are %v", c.text, w.Profile)
		}
	}
}
