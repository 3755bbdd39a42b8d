package abox

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"fdlmin/internal/base/decimal"
	"fdlmin/internal/base/parallel"
	"fdlmin/internal/base/phrase"
	"fdlmin/internal/model"
	"fdlmin/owl/internal/fuzzylabel"
	"fdlmin/owl/internal/rdf"
)

// A way is how degrees are written.
type way struct {
	style    rdf.Style
	property rdf.Term
	datatype rdf.Term
	label    bool // the literal is a Fuzzy OWL 2 label
}

// A reading is a literal taken as a degree.
type reading struct {
	number decimal.Number // empty if it is none; may lie outside [0,1]
	label  bool
	slip   string // how it departs from the usual spelling
}

func (r reading) valid() bool { return r.number.IsDegree() }

func read(text string) (r reading) {
	if text = strings.TrimSuffix(strings.TrimSpace(text), "@"); strings.HasPrefix(text, "<") {
		degrees, roots := fuzzylabel.Find(text, "Degree"), fuzzylabel.Find(text, "fuzzyOwl2")
		if r.label = true; len(degrees) != 1 {
			return r
		}
		if text = degrees[0].Get("value"); len(roots) == 0 || roots[0].Get("fuzzyType") == "" {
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
		if c.uses[style]++; int(seen.Get(value)) == *i {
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
	for _, s := range l.statements {
		if len(s.reified) > 0 && slices.ContainsFunc(s.reified, l.isAssertion) == assertions {
			for _, r := range s.remarks {
				see(s.style, r.property, r.value, 0)
			}
		}
	}
	return candidates
}

func (a *ABox) isDegreeName(property rdf.Term) bool {
	iri := a.terms.Text(property)
	return fuzzylabel.IsProperty(iri) || strings.EqualFold(rdf.LocalName(iri), "degree")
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

const otherwise = "name the property that holds the degrees with --degree-property, or read the assertions as crisp with --degree-property none"

// chooseDegrees returns the properties that hold degrees. No graded file is read as crisp in silence.
func (l *loader) chooseDegrees() ([]candidate, error) {
	if l.Options.DegreeProperty == NoDegrees {
		return nil, nil
	}
	all := l.survey(true)
	if l.Options.DegreeProperty != "" {
		return l.namedDegrees(all)
	}
	plausible := where(all, func(c candidate) bool { return c.bad == 0 && !l.isDegreeName(c.property) })
	if named := where(all, func(c candidate) bool { return l.isDegreeName(c.property) }); len(named) > 0 {
		if len(plausible) > 0 {
			l.notice("degrees are read from %s and not from %s; --degree-property chooses otherwise", l.list(named), l.list(plausible))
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
	for _, c := range all {
		names = append(names, l.propertyName(c.property))
	}
	name, err := l.Model.Resolve(l.Options.DegreeProperty, "property on statements", slices.Values(names))
	if err != nil && l.Lenient {
		return where(onAssertions, func(c candidate) bool { return l.isDegreeName(c.property) }), nil
	}
	if err != nil {
		return nil, fmt.Errorf("--degree-property: %w", err)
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
	var holds rdf.Map[bool]
	most, otherFolds := 0, 0
	for _, ch := range l.chunks {
		otherFolds += len(ch.folds)
	}
	for _, c := range chosen {
		if c.bad != 0 {
			return l.errorAt(c.property, c.bad, "the degree %s %s is not a number in [0,1]; correct it, or %s", l.short(c.property), l.spell(c.bad), otherwise)
		}
		if c.slipped != 0 {
			r := l.reading(c.slipped)
			l.notice("%v", l.errorAt(c.property, c.slipped, "the degree %s %s; read as %s", l.spell(c.slipped), r.slip, r.number))
		}
		*holds.At(c.property), otherFolds = true, otherFolds-c.folds
		for style, uses := range c.uses {
			if uses > most {
				most, l.way = uses, way{rdf.Style(style), c.property, l.terms.Datatype(c.example), l.reading(c.example).label}
			}
		}
	}
	from := len(l.chunks) - 1
	if otherFolds > 0 {
		l.unfold(func(f fold, t rdf.Triple) bool {
			return f.property != 0 && (!holds.Get(f.property) || !l.isAssertion(t))
		})
	}
	l.takeStatements(l.chunks[from:])
	for i := range l.statements {
		if err := l.grade(&l.statements[i], &holds); err != nil {
			return err
		}
	}
	l.rankDegrees()
	return nil
}

// negates reports whether a remark is SSSOM's mark for a mapping that does not hold.
func (l *loader) negates(r remark) bool {
	return rdf.LocalName(l.terms.Text(r.property)) == "predicate_modifier"
}

// grade finds a statement's degrees, and adds its assertions with them.
func (l *loader) grade(s *statement, holds *rdf.Map[bool]) error {
	if slices.ContainsFunc(s.remarks, l.negates) {
		l.notice("a mapping that predicate_modifier negates is not read as an assertion; it passes through")
		return nil
	}
	for i := range s.remarks {
		r := &s.remarks[i]
		if len(s.reified) == 0 && (holds.Get(r.property) || l.Options.DegreeProperty == "" && l.isDegreeName(r.property)) {
			return l.errorAt(r.property, r.value, "a statement has the degree %s, but not one subject, predicate and object; complete it or remove it", l.spell(r.value))
		}
		if r.isDegree = holds.Get(r.property) && l.reading(r.value).valid(); !r.isDegree {
			continue
		}
		for _, t := range s.reified {
			if l.isAssertion(t) {
				l.mark(t)
				l.addGraded(t, r.value)
			}
		}
	}
	return nil
}

// rankDegrees makes the model's table of degrees, and gives each literal its rank.
func (l *loader) rankDegrees() {
	use := func(literal rdf.Term) { *l.rank.At(literal) = 1 }
	for _, ch := range l.chunks {
		for _, f := range ch.folds {
			use(f.value)
		}
	}
	remarks := func(visit func(*remark)) {
		for _, s := range l.statements {
			for i := range s.remarks {
				if s.remarks[i].isDegree {
					visit(&s.remarks[i])
				}
			}
		}
	}
	remarks(func(r *remark) { use(r.value) })
	var literals []rdf.Term
	for literal, used := range l.rank.All {
		if used != 0 {
			literals = append(literals, literal)
		}
	}
	numbers := make([]decimal.Number, len(literals))
	parallel.For(l.Threads, len(literals), 1<<12, func(lo, hi int) {
		for i := lo; i < hi; i++ {
			if numbers[i] = l.reading(literals[i]).number; l.Round != nil {
				numbers[i] = numbers[i].Round(*l.Round)
			}
		}
	})
	degrees, ranks := model.NewDegrees(numbers)
	for i, literal := range literals {
		*l.rank.At(literal) = ranks[i]
	}
	remarks(func(r *remark) { r.rank = l.rank.Get(r.value) })
	l.Model.Degrees = degrees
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
