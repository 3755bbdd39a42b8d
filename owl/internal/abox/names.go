package abox

import (
	"fmt"
	"slices"
	"strings"

	"fdlmin/internal/base/order"
	"fdlmin/internal/base/parallel"
	"fdlmin/internal/base/unionfind"
	"fdlmin/internal/model"
	"fdlmin/owl/internal/rdf"
	"fdlmin/owl/internal/tbox"
)

func (l *loader) setPrefixes() {
	for _, p := range slices.Concat(l.ABox.prefixes, rdf.StandardPrefixes()) {
		if !slices.ContainsFunc(l.Model.Prefixes, func(q model.Prefix) bool { return q.Name == p.Name }) {
			l.Model.Prefixes = append(l.Model.Prefixes, model.Prefix(p))
		}
	}
}

// bare returns the name that users know an IRI by: the IRI itself, unless it was made for a
// bare name by the given function. A bare name that could be taken for another is not used.
func (a *ABox) bare(t rdf.Term, mint func(dst, name []byte) []byte) string {
	iri := a.terms.Text(t)
	name, ok := rdf.Plain(iri)
	if !ok || strings.Contains(name, ":") && a.terms.FindIRI(name) != 0 {
		return iri
	}
	var buffer [64]byte
	if string(mint(buffer[:0], []byte(name))) != iri[len(rdf.PlainNS):] {
		return iri
	}
	return name
}

func (a *ABox) nameOf(t rdf.Term) string {
	iri := a.terms.Text(t)
	if name, ok := rdf.Plain(iri); ok && len(name) == len(iri)-len(rdf.PlainNS) { // nothing is escaped
		return name
	}
	return a.bare(t, rdf.AppendPlain)
}

func (a *ABox) propertyName(t rdf.Term) string { return a.bare(t, rdf.AppendPlainProperty) }

// short spells a term for a message.
func (l *loader) short(t rdf.Term) string {
	if l.terms.Kind(t) != rdf.Blank {
		return l.Model.Short(l.propertyName(t))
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
	m.Names, l.names = make([]string, len(named)+len(blank)), make([]rdf.Term, len(named)+len(blank))
	l.sortNames(0, named, l.nameOf)
	l.sortNames(len(named), blank, l.short)
	l.joinNames()
	l.declared = make([]bool, m.Len())
	for i, t := range l.names {
		if l.traits.Get(t)&declared != 0 {
			l.declared[m.Element[i]] = true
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
		l.name.At(t) // makes its page, so that goroutines can set the values
	}
	ascending := order.Of(texts)
	parallel.For(l.Threads, len(terms), grain, func(lo, hi int) {
		for i := lo; i < hi; i++ {
			l.Model.Names[first+i], l.names[first+i] = texts[ascending[i]], terms[ascending[i]]
		}
		rdf.Warm(&l.name, l.names[first+lo:first+hi])
		for i := first + lo; i < first+hi; i++ {
			*l.name.At(l.names[i]) = uint32(i + 1)
		}
	})
}

// joinNames follows owl:sameAs. Of a degree below 1, it does not make two names one, and
// stays a role.
func (l *loader) joinNames() {
	graded := map[rdf.Triple]uint32{}
	for _, r := range l.sameAs {
		if r.degree != 0 {
			graded[r.Triple] = max(graded[r.Triple], l.rank.Get(r.degree))
		}
	}
	sets := unionfind.New(len(l.names))
	for _, r := range l.sameAs {
		if rank, ok := graded[r.Triple]; !ok || rank == l.Model.Degrees.One() {
			sets.Join(l.name.Get(r.S)-1, l.name.Get(r.O)-1)
		} else if r.degree != 0 {
			if l.traits.Get(rdf.SameAs)&links == 0 {
				l.notice("owl:sameAs to a degree below 1 does not make two names one; it is read as a role")
			}
			l.use(rdf.SameAs, links)
			l.addGraded(r.Triple, r.degree)
		}
	}
	l.sameAs = nil
	l.Model.SetElements(sets)
}

// symbolName names a concept, role or data property.
func (l *loader) symbolName(t rdf.Term) string {
	if l.traits.Get(t)&(links|describes|relates|measures) != 0 {
		return l.propertyName(t)
	}
	return l.nameOf(t)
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
		if traits&(schema|machinery|annotates|classifies|links|describes) == schema && l.terms.Kind(t) == rdf.IRI && tbox.Standard(l.terms, t) == "" {
			m.Known = append(m.Known, l.symbolName(t))
		}
	}
	if l.foreign != nil {
		for _, t := range l.foreign.Known {
			if l.traits.Get(t)&(schema|classifies|links|describes) == 0 {
				m.Known = append(m.Known, l.nameOf(t))
			}
		}
	}
	known = append(known, m.Known...)
	var chosen [2]map[string]bool
	for i, names := range [2][]string{l.Only, l.Ignore} {
		chosen[i] = map[string]bool{}
		for _, typed := range names {
			name, err := m.Resolve(typed, "concept, role or data property", slices.Values(known))
			if err != nil && !l.Lenient {
				return fmt.Errorf("%s: %w", [2]string{"--only", "--ignore"}[i], err)
			}
			chosen[i][name] = err == nil
		}
	}
	var roles []string
	var terms []rdf.Term
	for _, t := range l.symbols {
		name := l.symbolName(t)
		if len(l.Only) > 0 && !chosen[0][name] && t != rdf.Thing || chosen[1][name] {
			*l.traits.At(t) |= leftOut
			continue
		}
		if l.terms.Kind(t) == rdf.IRI && t != rdf.Thing {
			m.Known = append(m.Known, name)
		}
		if l.traits.Get(t)&links != 0 {
			roles, terms = append(roles, name), append(terms, t)
		}
	}
	for _, i := range order.Of(roles) {
		*l.role.At(terms[i]) = uint32(len(m.Roles)) + 1
		m.Roles, l.roles = append(m.Roles, roles[i]), append(l.roles, terms[i])
	}
	return nil
}
