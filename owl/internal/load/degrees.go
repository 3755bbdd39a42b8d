package load

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"fdlmin/internal/base/decimal"
	"fdlmin/internal/base/parallel"
	"fdlmin/internal/base/phrase"
	"fdlmin/internal/model"
	"fdlmin/owl/internal/abox"
	"fdlmin/owl/internal/fuzzylabel"
	"fdlmin/owl/internal/rdf"
)

// A reading is a literal taken as a degree.
type reading struct {
	number decimal.Number // empty if it is none; may lie outside [0,1]
	label  bool
	slip   string // how it departs from the usual spelling
}

func (r reading) valid() bool { return r.number.IsDegree() }

func read(text string) (r reading) {
	text = strings.TrimSuffix(strings.TrimSpace(text), "@")
	if strings.HasPrefix(text, "<") {
		degrees, roots := fuzzylabel.Find(text, "Degree"), fuzzylabel.Find(text, "fuzzyOwl2")
		r.label = true
		if len(degrees) != 1 {
			return r
		}
		text = degrees[0].Get("value")
		if len(roots) == 0 || roots[0].Get("fuzzyType") == "" {
			r.slip = "has no fuzzyType"
		}
	}
	text, percent := strings.CutSuffix(text, "%")
	// "1,000" may be a thousand, and is then no degree.
	if whole, fraction, ok := strings.Cut(text, ","); ok && (percent || len(fraction) != 3 || whole == "0" || whole == "") {
		text, r.slip = whole+"."+fraction, "has a decimal comma"
	}
	number, ok := decimal.Parse(strings.TrimSpace(text))
	if ok && percent {
		number, r.slip = number.Percent(), "is a percentage"
	}
	r.number = number
	return r
}

func (l *loader) reading(value rdf.Term) reading {
	if l.terms.Kind(value) != rdf.Literal {
		return reading{}
	}
	return read(l.terms.Text(value))
}

// A candidate is a property on statements, which may hold their degrees.
type candidate struct {
	property rdf.Term
	numeric  bool     // it has a number among its values
	bad      rdf.Term // a value that is no degree; a number, if there is such
	slipped  rdf.Term
	uses     [3]int // by style
	folds    int    // of those, the ones in a fold on an assertion
	example  rdf.Term
}

// survey returns the properties on the statements about assertions, or about other triples.
func (l *loader) survey(assertions bool) (candidates []candidate) {
	var index rdf.Map[int]
	var seen rdf.Map[uint8] // by value: the last candidate that had it, if that is an early one
	see := func(style rdf.Style, property, value rdf.Term, folds int) {
		i := index.At(property)
		if *i == 0 {
			candidates = append(candidates, candidate{property: property, example: value})
			*i = len(candidates)
		}
		c := &candidates[*i-1]
		c.folds += folds
		c.uses[style]++
		if int(seen.Get(value)) == *i {
			return
		}
		if *i <= math.MaxUint8 {
			*seen.At(value) = uint8(*i)
		}
		r := l.reading(value)
		c.numeric = c.numeric || r.number != ""
		switch {
		case !r.valid() && (c.bad == 0 || r.number != "" && l.reading(c.bad).number == ""):
			c.bad = value
		case r.slip != "" && c.slipped == 0:
			c.slipped = value
		case l.terms.Kind(value) == rdf.Literal && l.terms.Datatype(value) == rdf.XSDDecimal:
			c.example = value
		}
	}
	counted := 0
	if assertions {
		counted = 1
	}
	for _, ch := range l.chunks {
		for _, f := range ch.folds {
			if f.property != 0 && l.isAssertion(ch.rows[f.row]) == assertions {
				see(f.style, f.property, f.value, counted)
			}
		}
	}
	for _, s := range l.Statements {
		if len(s.Reified) > 0 && slices.ContainsFunc(s.Reified, l.isAssertion) == assertions {
			for _, r := range s.Remarks {
				see(s.Style, r.Property, r.Value, 0)
			}
		}
	}
	return candidates
}

func (l *loader) isDegreeName(property rdf.Term) bool {
	return abox.NamesDegree(l.terms.Text(property))
}

func where(candidates []candidate, holds func(candidate) bool) []candidate {
	return slices.DeleteFunc(slices.Clone(candidates), func(c candidate) bool { return !holds(c) })
}

func (l *loader) list(candidates []candidate) string {
	var names []string
	for _, c := range candidates {
		names = append(names, l.short(c.property))
	}
	return phrase.List(names, 6)
}

const otherwise = "name the property that holds the degrees with ReadOptions.DegreeProperty, " +
	"or read the assertions as crisp with ReadOptions.DegreeProperty none"

// chooseDegrees returns the properties that hold degrees. No graded file is read as crisp in silence.
func (l *loader) chooseDegrees() ([]candidate, error) {
	if l.DegreeProperty == NoDegrees {
		return nil, nil
	}
	all := l.survey(true)
	if l.DegreeProperty != "" {
		return l.namedDegrees(all)
	}
	plausible := where(all, func(c candidate) bool { return c.bad == 0 && !l.isDegreeName(c.property) })
	if named := where(all, func(c candidate) bool { return l.isDegreeName(c.property) }); len(named) > 0 {
		if len(plausible) > 0 {
			l.notice("degrees are read from %s and not from %s; ReadOptions.DegreeProperty chooses otherwise",
				l.list(named), l.list(plausible))
		}
		return named, nil
	}
	numeric := where(all, func(c candidate) bool { return c.numeric })
	switch {
	case len(plausible) == 1:
		l.notice("degrees are read from %s, the only property on statements whose values are all numbers in [0,1]", l.list(plausible))
		return plausible, nil
	case len(plausible) > 1:
		return nil, l.errorAt(plausible[0].property, 0, "%s could each hold the degrees; %s", l.list(plausible), otherwise)
	case len(numeric) > 0:
		c := numeric[0]
		return nil, l.errorAt(c.property, c.bad, "statements have numbers under %s, but %s %s is not a degree in [0,1]; %s",
			l.list(numeric), l.short(c.property), l.spell(c.bad), otherwise)
	}
	// Only axioms may be graded. They pass through, and the property matters just for respelling.
	others := where(l.survey(false), func(c candidate) bool { return c.bad == 0 })
	if named := where(others, func(c candidate) bool { return l.isDegreeName(c.property) }); len(named) > 0 || len(others) != 1 {
		return named, nil
	}
	return others, nil
}

func (l *loader) namedDegrees(onAssertions []candidate) ([]candidate, error) {
	var names []string
	all := append(slices.Clone(onAssertions), where(l.survey(false), func(c candidate) bool { return c.bad == 0 })...)
	for t := range l.allRows { // a property may hold labels that define, and no degree
		isNew := func() bool { return !slices.ContainsFunc(all, func(c candidate) bool { return c.property == t.P }) }
		if l.terms.Kind(t.O) == rdf.Literal && fuzzylabel.IsLabel(l.terms.Text(t.O)) && isNew() {
			all = append(all, candidate{property: t.P})
		}
	}
	for _, c := range all {
		names = append(names, l.PropertyName(c.property))
	}
	name, err := l.Model.Resolve(l.DegreeProperty, "property on statements", slices.Values(names))
	if err != nil && l.Lenient {
		return where(onAssertions, func(c candidate) bool { return l.isDegreeName(c.property) }), nil
	}
	if err != nil {
		return nil, fmt.Errorf("ReadOptions.DegreeProperty: %w", err)
	}
	return all[slices.Index(names, name):][:1], nil
}

// findDegrees leaves each degree of an assertion as a fold, and all other statements unfolded.
func (l *loader) findDegrees() error {
	l.takeStatements(l.chunks)
	chosen, err := l.chooseDegrees()
	if err != nil {
		return err
	}
	holds := &l.holdsDegree
	most, otherFolds := 0, 0
	for _, ch := range l.chunks {
		for _, f := range ch.folds {
			if f.property != 0 {
				otherFolds++
			}
		}
	}
	for _, c := range chosen {
		if c.bad != 0 {
			return l.errorAt(c.property, c.bad, "the degree %s %s is not a number in [0,1]; correct it, or %s",
				l.short(c.property), l.spell(c.bad), otherwise)
		}
		if c.slipped != 0 {
			r := l.reading(c.slipped)
			l.notice("%v", l.errorAt(c.property, c.slipped, "the degree %s %s; read as %s", l.spell(c.slipped), r.slip, r.number))
		}
		*holds.At(c.property), otherFolds = true, otherFolds-c.folds
		for style, uses := range c.uses {
			if uses > most {
				most, l.Notation = uses, abox.Notation{
					Style: rdf.Style(style), Property: c.property, Datatype: l.terms.Datatype(c.example), Label: l.reading(c.example).label,
				}
			}
		}
	}
	if p := l.Notation.Property; p != 0 && !l.isDegreeName(p) {
		l.ChosenProperty = l.PropertyName(p)
	}
	from := len(l.chunks) - 1
	if otherFolds > 0 {
		l.unfold(func(f fold, t rdf.Triple) bool {
			return f.property != 0 && (!holds.Get(f.property) || !l.isAssertion(t))
		})
	}
	l.takeStatements(l.chunks[from:])
	for i := range l.Statements {
		if err := l.grade(&l.Statements[i]); err != nil {
			return err
		}
	}
	l.rankDegrees()
	return nil
}

// negates reports whether a remark is SSSOM's mark for a mapping that does not hold.
func (l *loader) negates(r abox.Remark) bool {
	return rdf.LocalName(l.terms.Text(r.Property)) == "predicate_modifier"
}

// grade finds a statement's degrees, and adds its assertions with them.
func (l *loader) grade(s *abox.Statement) error {
	holds := &l.holdsDegree
	if slices.ContainsFunc(s.Remarks, l.negates) {
		l.notice("a mapping that predicate_modifier negates is not read as an assertion; it passes through")
		return nil
	}
	for i := range s.Remarks {
		r := &s.Remarks[i]
		if len(s.Reified) == 0 && (holds.Get(r.Property) || l.DegreeProperty == "" && l.isDegreeName(r.Property)) {
			return l.errorAt(r.Property, r.Value,
				"a statement has the degree %s, but not one subject, predicate and object; complete it or remove it", l.spell(r.Value))
		}
		if !holds.Get(r.Property) || !l.reading(r.Value).valid() {
			continue
		}
		r.Degree = l.degree(r.Value)
		for _, t := range s.Reified {
			if l.isAssertion(t) {
				l.mark(t)
				l.addGraded(t, r.Value)
			}
		}
	}
	return nil
}

// rankDegrees makes the model's table of degrees, and gives each literal its rank.
func (l *loader) rankDegrees() {
	distinct := 0
	use := func(literal rdf.Term) {
		used := l.Rank.At(literal)
		if *used == 0 {
			*used = 1
			distinct++
		}
	}
	for _, ch := range l.chunks {
		for _, f := range ch.folds {
			use(f.value)
		}
	}
	for _, s := range l.Statements {
		for _, r := range s.Remarks {
			if r.Degree != "" {
				use(r.Value)
			}
		}
	}
	literals := make([]rdf.Term, 0, distinct)
	for literal, used := range l.Rank.All {
		if used != 0 {
			literals = append(literals, literal)
		}
	}
	numbers := make([]decimal.Number, len(literals))
	parallel.For(l.Threads, len(literals), 1<<12, func(lo, hi int) {
		for i := lo; i < hi; i++ {
			numbers[i] = l.degree(literals[i])
		}
	})
	degrees, ranks := model.NewDegrees(numbers)
	for i, literal := range literals {
		*l.Rank.At(literal) = ranks[i]
	}
	l.Model.Degrees, *l.Rank.At(fully) = degrees, degrees.One()
}

// degree returns that of a valid literal, rounded as the options ask.
func (l *loader) degree(literal rdf.Term) decimal.Number {
	if l.Round != nil {
		return l.reading(literal).number.Round(*l.Round)
	}
	return l.reading(literal).number
}

// hasNumber reports whether some remark on a statement is a number, as a degree would be.
func (l *loader) hasNumber(s *abox.Statement) bool {
	return slices.ContainsFunc(s.Remarks, func(r abox.Remark) bool { return l.reading(r.Value).valid() })
}

// spell returns a value for a message.
func (l *loader) spell(value rdf.Term) string {
	text := l.terms.Text(value)
	if _, ok := decimal.Parse(text); ok && len(text) < 40 {
		return text
	}
	return fmt.Sprintf("%.120q", strings.Join(strings.Fields(text), " "))
}

// errorAt returns an error at the place where a property had a value, as far as that is known.
func (l *loader) errorAt(property, value rdf.Term, format string, args ...any) error {
	e := &rdf.Error{Message: fmt.Sprintf(format, args...)}
	if o := l.origins.Get(value); o.property == property {
		e.File, e.Line = l.inputs[o.input].Name, int(o.line)
		return e
	}
	var files []string
	for _, in := range l.inputs {
		files = append(files, in.Name)
	}
	e.File = phrase.List(files, 3)
	return e
}
