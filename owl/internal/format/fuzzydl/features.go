package fuzzydl

import (
	"cmp"
	"math"
	"slices"
	"strings"
	"unicode"

	"fdlmin/internal/axiom"
	"fdlmin/internal/base/decimal"
	"fdlmin/internal/concrete"
	"fdlmin/owl/internal/rdf"
	"fdlmin/owl/internal/tbox"
)

// A feature is a data property of another syntax, on its way into fuzzyDL.
type feature struct {
	term     rdf.Term
	name     string // once it is printed
	holds    valueType
	declared bool // by a fuzzyDL file
	ranged   bool // an axiom gives its type
	// unfit reports two values at one individual, which would make the KB inconsistent, values of
	// two types, or a use as a role.
	unfit   bool
	subject rdf.Term          // the last one seen
	limits  [2]decimal.Number // the least and the greatest value that axioms allow, each empty if there is none
	digits  int               // the most before the point, in any number that it is used with
}

type features struct {
	byTerm map[rdf.Term]*feature
	order  []*feature
	users  map[string][]*feature // of each fuzzy datatype
}

func newFeatures() *features {
	return &features{byTerm: map[rdf.Term]*feature{}, users: map[string][]*feature{}}
}

func (fs *features) of(property rdf.Term) *feature {
	f := fs.byTerm[property]
	if f == nil {
		f = &feature{term: property}
		fs.byTerm[property], fs.order = f, append(fs.order, f)
	}
	return f
}

// undeclared returns those that the output must declare.
func (fs *features) undeclared() []*feature {
	return slices.DeleteFunc(slices.Clone(fs.order), func(f *feature) bool { return f.unfit || f.declared || f.holds == "" })
}

func (f *feature) isNumeric() bool { return f.holds == integers || f.holds == reals }

// admit notes a value of a type.
func (f *feature) admit(holds valueType) {
	switch {
	case f.holds == "", f.holds == integers && holds == reals && !f.declared:
		f.holds = holds
	case f.holds != holds && (f.holds != reals || holds != integers):
		f.unfit = true
	}
}

func (f *feature) makeRoomFor(number string) {
	whole, _, _ := strings.Cut(strings.TrimPrefix(number, "-"), ".")
	f.digits = max(f.digits, len(whole))
}

// bounds returns the least and the greatest number. fuzzyDL needs both, so one that no axiom gives is set wide.
func (f *feature) bounds() [2]decimal.Number {
	wide := decimal.Number("1" + strings.Repeat("0", max(6, f.digits)))
	return [2]decimal.Number{cmp.Or(f.limits[0], "-"+wide), cmp.Or(f.limits[1], wide)}
}

func (f *feature) spellRange() string {
	if !f.isNumeric() {
		return string(f.holds)
	}
	return string(f.holds) + " " + string(f.bounds()[0]) + " " + string(f.bounds()[1])
}

// spellValue returns a value in fuzzyDL and its type, which is empty if it has no spelling.
// Strings have no escapes, so one that could end early, or break a line, has none.
func spellValue(value concrete.Value) (string, valueType) {
	switch n, isNumber := value.Number(); {
	case isNumber && n.IsInteger():
		return string(n), integers
	case isNumber:
		return string(n), reals
	case value == "true" || value == "false":
		return string(value), booleans
	}
	l := value.Literal()
	if l.Datatype != concrete.XSD+"string" ||
		strings.ContainsFunc(l.Lexical, func(c rune) bool { return c == '"' || unicode.IsControl(c) }) {
		return "", ""
	}
	return `"` + l.Lexical + `"`, texts
}

// isFuzzyValue reports whether a literal has a fuzzy datatype for its own, and so stands for some value in that.
func (w *writer) isFuzzyValue(literal rdf.Term) bool {
	datatype := w.terms.Datatype(literal)
	if datatype <= rdf.XSDMaxExclusive {
		return false
	}
	d := w.abox.Model.TBox.Datatype(w.abox.NameOf(datatype))
	return d != nil && d.Fault == nil
}

func (w *writer) typeOf(literal rdf.Term) valueType {
	if w.isFuzzyValue(literal) {
		return reals
	}
	_, holds := spellValue(tbox.Value(w.terms, literal))
	return holds
}

// builtIn returns the type of a built-in datatype, or "", and its least and greatest values if it has such.
func builtIn(datatype string) (valueType, [2]decimal.Number) {
	switch limits, isInteger := concrete.IntegerBounds(datatype); {
	case isInteger:
		return integers, limits
	case concrete.IsNumeric(datatype) || datatype == rdf.OWLNS+"real" || datatype == rdf.OWLNS+"rational":
		return reals, limits
	}
	return map[string]valueType{
		concrete.XSD + "boolean": booleans, concrete.XSD + "string": texts, rdf.RDFNS + "PlainLiteral": texts,
	}[datatype], [2]decimal.Number{}
}

// narrow returns the limits of what lies within two pairs of them.
func narrow(a, b [2]decimal.Number) [2]decimal.Number {
	for i, sign := range [2]int{1, -1} {
		if a[i] == "" || b[i] != "" && sign*decimal.Compare(b[i], a[i]) > 0 {
			a[i] = b[i]
		}
	}
	return a
}

// describeRange returns the type and the limits of the values in a data range, as far as it has such,
// and whether it holds all values of that type between them.
func (p *printer) describeRange(id axiom.ID, depth int) (holds valueType, limits [2]decimal.Number, isExact bool) {
	switch n := p.Node(id); {
	case n.Op == axiom.Thing:
		return "", limits, true
	case n.Op == axiom.Datatype && p.Datatype(n.Name) != nil:
		return reals, limits, false
	case n.Op == axiom.Datatype && p.ranges[n.Name] != axiom.None && depth < deepestDefinition:
		return p.describeRange(p.ranges[n.Name], depth+1)
	case n.Op == axiom.Datatype:
		holds, limits = builtIn(n.Name)
		return holds, limits, holds != ""
	case n.Op == axiom.Literal:
		_, holds = spellValue(n.Value)
	case n.Op == axiom.Facet:
		number, isNumber := n.Value.Number()
		if isNumber && n.Relation != "=" {
			limits[strings.IndexByte("><", n.Relation[0])], holds = number, reals
		}
		return holds, limits, isNumber && len(n.Relation) == 2
	case n.Op == axiom.And && p.Size(id) <= axiom.LargestWritten:
		isExact = true
		for _, operand := range p.Operands(id) {
			h, l, exact := p.describeRange(operand, depth)
			if holds == "" || h == integers {
				holds = h
			}
			limits, isExact = narrow(limits, l), isExact && exact
		}
	case n.Op == axiom.Or || n.Op == axiom.Not || n.Op == axiom.Modified:
		holds, _, _ = p.describeRange(n.A, depth)
		if holds == integers { // the other parts may have other numbers
			holds = reals
		}
	}
	return holds, limits, isExact
}

// surveyFeatures finds the type of each data property: from its range, the remaining assertions, and last the
// restrictions among the parts of some concepts.
func (w *writer) surveyFeatures(p *printer, axioms []axiom.Axiom, parts []axiom.ID) {
	fs := p.features
	for _, q := range w.roles {
		if q.holds != "" || q.related {
			*fs.of(q.term) = feature{term: q.term, holds: q.holds, declared: q.holds != "", unfit: q.related}
		}
	}
	for _, a := range axioms {
		if a.Kind == axiom.Range && a.Roles[0].Data && a.Degree == "1" {
			fs.of(w.abox.PropertyOf(a.Roles[0].Name)).restrict(p, a.Concepts[0])
		}
	}
	w.surveyValues(fs)
	for _, id := range parts {
		if n := p.Node(id); n.IsRestriction() && n.Data {
			fs.of(w.abox.PropertyOf(n.Name)).use(p, n.A)
		}
	}
	for _, a := range axioms {
		for _, r := range a.Roles {
			if f := w.abox.PropertyOf(r.Name); r.Data && !isUniversal(r.Name) && !fs.of(f).ranged {
				// any type will do for one that never has a value
				fs.of(f).holds = cmp.Or(fs.of(f).holds, reals)
			}
		}
	}
}

func (f *feature) restrict(p *printer, dataRange axiom.ID) {
	holds, limits, _ := p.describeRange(dataRange, 0)
	if holds != "" && !f.declared && (f.holds == "" || holds == integers && f.holds == reals) {
		f.holds = holds
	}
	for i, limit := range limits {
		// The limits of xsd:int and its like are of no use, and numbers so large upset fuzzyDL's solver.
		if math.Abs(limit.Float()) >= math.MaxInt32 && p.Node(dataRange).Op == axiom.Datatype {
			limits[i] = ""
		}
		f.makeRoomFor(string(limits[i]))
	}
	f.limits, f.ranged = narrow(f.limits, limits), f.ranged || dataRange != axiom.Top
	f.use(p, dataRange)
}

// use notes a data range that a feature's value is tested for.
func (f *feature) use(p *printer, dataRange axiom.ID) {
	holds, _, _ := p.describeRange(dataRange, 0)
	if holds == integers && p.Node(dataRange).Op == axiom.Literal {
		holds = reals
	}
	// That the values at hand are whole numbers does not show that all must be.
	if f.holds == "" || f.holds == integers && holds == reals && !f.ranged && !f.declared {
		f.holds = holds
	}
	for _, id := range p.Parts(dataRange) {
		n := p.Node(id)
		if number, ok := n.Value.Number(); ok {
			f.makeRoomFor(string(number))
		}
		for d := p.Datatype(n.Name); n.Op == axiom.Datatype && d != nil && d.Fault == nil; d = p.Datatype(d.Base) {
			p.features.users[d.Name] = append(p.features.users[d.Name], f)
			for _, x := range d.Shapes[0].Parameters {
				f.makeRoomFor(string(decimal.Of(x)))
			}
		}
	}
}

func (w *writer) surveyValues(fs *features) {
	var related rdf.Map[bool]
	for t := range w.edition.Remaining {
		if t.P == rdf.Type {
			continue
		}
		if w.terms.Kind(t.O) != rdf.Literal {
			*related.At(t.P) = true
			continue
		}
		holds := w.typeOf(t.O)
		if holds == "" {
			continue
		}
		f := fs.of(t.P)
		f.admit(holds)
		if w.isFuzzyValue(t.O) {
			continue
		}
		if number, ok := tbox.Value(w.terms, t.O).Number(); ok {
			f.makeRoomFor(string(number))
		}
		f.unfit, f.subject = f.unfit || f.subject == t.S, t.S
	}
	for property, isRole := range related.All {
		if isRole {
			fs.of(property).unfit = true
		}
	}
}
