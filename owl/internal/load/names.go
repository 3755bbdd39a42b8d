package load

import (
	"fmt"
	"slices"

	"fdlmin/internal/base/order"
	"fdlmin/internal/base/parallel"
	"fdlmin/internal/base/unionfind"
	"fdlmin/internal/model"
	"fdlmin/owl/internal/abox"
	"fdlmin/owl/internal/rdf"
	"fdlmin/owl/internal/tbox"
)

func (l *loader) setPrefixes() {
	for _, p := range slices.Concat(l.ABox.Prefixes, rdf.StandardPrefixes()) {
		if !slices.ContainsFunc(l.Model.Prefixes, func(q model.Prefix) bool { return q.Name == p.Name }) {
			l.Model.Prefixes = append(l.Model.Prefixes, model.Prefix(p))
		}
	}
}

// short spells a term for a message.
func (l *loader) short(t rdf.Term) string {
	if l.terms.Kind(t) != rdf.Blank {
		return l.Model.Short(l.PropertyName(t))
	}
	if l.blanks == nil {
		return "[]"
	}
	return "_:" + l.blanks.Of(t)
}

// nameIndividuals sorts the names, and makes an element of those that owl:sameAs joins.
func (l *loader) nameIndividuals() {
	m := l.Model
	_, iris := l.terms.Range(rdf.IRI)
	named, blank := make([]rdf.Term, 0, iris), []rdf.Term(nil)
	for t, traits := range l.traits.All {
		switch {
		case traits&individual == 0:
		case l.terms.Kind(t) == rdf.Blank:
			blank = append(blank, t)
		default:
			named = append(named, t)
		}
	}
	l.blanks = rdf.NewLabels(&rdf.Dataset{Terms: l.terms, Bulk: &rdf.Bulk{Subjects: blank}})
	m.Named = len(named)
	m.Names, l.Names = make([]string, len(named)+len(blank)), make([]rdf.Term, len(named)+len(blank))
	l.sortNames(0, named, l.NameOf)
	l.sortNames(len(named), blank, l.short)
	m.IndexNames()
	l.joinNames()
	l.Declared = make([]bool, m.Len())
	for i, t := range l.Names {
		if l.traits.Get(t)&declared != 0 {
			l.Declared[m.Element[i]] = true
		}
	}
}

// sortNames gives some terms the names from first on.
func (l *loader) sortNames(first int, terms []rdf.Term, spell func(rdf.Term) string) {
	const grain = 1 << 12
	texts := make([]string, len(terms))
	parallel.For(l.Threads, len(terms), grain, func(lo, hi int) {
		for i := lo; i < hi; i++ {
			texts[i] = spell(terms[i])
		}
	})
	for _, t := range terms {
		l.Name.At(t) // makes its page, so that goroutines can set the values
	}
	ascending := order.Of(texts)
	parallel.For(l.Threads, len(terms), grain, func(lo, hi int) {
		for i := lo; i < hi; i++ {
			l.Model.Names[first+i], l.Names[first+i] = texts[ascending[i]], terms[ascending[i]]
		}
		rdf.Warm(&l.Name, l.Names[first+lo:first+hi])
		for i := first + lo; i < first+hi; i++ {
			*l.Name.At(l.Names[i]) = uint32(i + 1)
		}
	})
}

// joinNames follows owl:sameAs. Of a degree below 1, it does not make two names one, and
// stays a role.
func (l *loader) joinNames() {
	graded := map[rdf.Triple]uint32{}
	for _, r := range l.sameAs {
		if r.degree != 0 {
			graded[r.Triple] = max(graded[r.Triple], l.Rank.Get(r.degree))
		}
	}
	sets := unionfind.New(len(l.Names))
	for _, r := range l.sameAs {
		if rank, ok := graded[r.Triple]; !ok || rank == l.Model.Degrees.One() {
			sets.Join(l.Name.Get(r.S)-1, l.Name.Get(r.O)-1)
		} else if r.degree != 0 {
			if l.traits.Get(rdf.SameAs)&withEdges == 0 {
				l.notice("owl:sameAs to a degree below 1 does not make two names one; it is read as a role")
			}
			l.use(rdf.SameAs, withEdges)
			l.addGraded(r.Triple, r.degree)
		}
	}
	l.sameAs = nil
	l.Model.SetElements(sets)
}

// symbolName names a concept, role or data property.
func (l *loader) symbolName(t rdf.Term) string {
	if l.traits.Get(t)&(withEdges|withValues|objectProperty|dataProperty) != 0 {
		return l.PropertyName(t)
	}
	return l.NameOf(t)
}

// leaveOut marks what the options leave out, and numbers the roles that remain.
func (l *loader) leaveOut() error {
	m := l.Model
	var known []string
	for _, t := range l.symbols {
		if l.terms.Kind(t) == rdf.IRI {
			known = append(known, l.symbolName(t))
		}
	}
	for t, traits := range l.traits.All {
		const sorts = schema | structural | annotationProperty | withMembers | withEdges | withValues
		if traits&sorts == schema && l.terms.Kind(t) == rdf.IRI && tbox.Standard(l.terms, t) == "" {
			m.Known = append(m.Known, l.symbolName(t))
		}
	}
	known = append(known, m.Known...)
	isKnown := make(map[string]bool, len(known))
	for _, name := range known {
		isKnown[name] = true
	}
	concepts, properties := m.TBox.Signature()
	for _, name := range append(concepts, properties...) {
		if !isKnown[name] {
			isKnown[name], known, m.Known = true, append(known, name), append(m.Known, name)
		}
	}
	var chosen [2]map[string]bool
	for i, names := range [2][]string{l.Only, l.Ignore} {
		chosen[i] = map[string]bool{}
		for _, typed := range names {
			name, err := m.Resolve(typed, "concept, role or data property", slices.Values(known))
			if err != nil && !l.Lenient {
				return fmt.Errorf("%s: %w", [2]string{"ReadOptions.Only", "ReadOptions.Ignore"}[i], err)
			}
			chosen[i][name] = err == nil
		}
	}
	isLeftOut := func(name string) bool { return len(l.Only) > 0 && !chosen[0][name] || chosen[1][name] }
	m.LeftOut = slices.DeleteFunc(known, func(name string) bool { return !isLeftOut(name) || name == rdf.OWLNS+"Thing" })
	if l.Data == abox.IgnoreData {
		m.LeftOut = append(m.LeftOut, l.dataProperties()...)
	}
	slices.Sort(m.LeftOut)
	m.LeftOut = slices.Compact(m.LeftOut)
	var roles []string
	var terms []rdf.Term
	for _, t := range l.symbols {
		name := l.symbolName(t)
		if isLeftOut(name) && (t != rdf.Thing || chosen[1][name]) && !l.OnlyList {
			*l.Omitted.At(t) = true
			continue
		}
		if l.terms.Kind(t) == rdf.IRI && t != rdf.Thing {
			m.Known = append(m.Known, name)
		}
		if l.traits.Get(t)&withEdges != 0 {
			roles, terms = append(roles, name), append(terms, t)
		}
	}
	for _, i := range order.Of(roles) {
		*l.Role.At(terms[i]) = uint32(len(m.Roles)) + 1
		m.Roles, l.Roles = append(m.Roles, roles[i]), append(l.Roles, terms[i])
	}
	return nil
}

// dataProperties names those that are no roles as well, with repeats.
func (l *loader) dataProperties() (names []string) {
	for t := range l.traits.All {
		if (signature{l}).IsData(t) {
			names = append(names, l.PropertyName(t))
		}
	}
	for _, a := range l.Model.TBox.Axioms {
		for _, r := range a.Roles {
			if r.Data {
				names = append(names, r.Name)
			}
		}
	}
	return names
}
