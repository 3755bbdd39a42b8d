package model

import (
	"fmt"
	"iter"
	"slices"
	"strings"

	"fdlmin/internal/base/phrase"
	"fdlmin/internal/concrete"
)

// Find returns the index of a full name.
func (v *Vocabulary) Find(name string) (uint32, bool) {
	if i, ok := slices.BinarySearch(v.Names[:v.Named], name); ok {
		return uint32(i), true
	}
	i, ok := slices.BinarySearch(v.Names[v.Named:], name)
	return uint32(v.Named + i), ok
}

// Individual returns the index of a name as users type it: see Resolve.
func (v *Vocabulary) Individual(typed string) (uint32, error) {
	for _, full := range v.expansions(typed) {
		if i, ok := v.Find(full); ok {
			return i, nil
		}
	}
	full, err := v.Resolve(typed, "individual", slices.Values(v.Names))
	i, _ := v.Find(full)
	return i, err
}

// expansions returns the full names that a typed one may be, the most literal first.
func (v *Vocabulary) expansions(typed string) []string {
	full := []string{typed}
	if len(typed) > 2 && typed[0] == '<' && typed[len(typed)-1] == '>' {
		return append(full, typed[1:len(typed)-1])
	}
	if name, local, ok := strings.Cut(typed, ":"); ok {
		for _, p := range v.Prefixes {
			if p.Name == name {
				full = append(full, p.IRI+local)
			}
		}
	}
	return full
}

// Resolve returns the known name that a user means by a full IRI with or without <>, a prefixed
// name, or a local name that is unique. The error names the sort of thing, and gives a hint.
func (v *Vocabulary) Resolve(typed, sort string, known iter.Seq[string]) (string, error) {
	expansions := v.expansions(typed)
	best := len(expansions)
	var matches []string
	for name := range known {
		if i := slices.Index(expansions[:best], name); i >= 0 {
			best = i
		} else if strings.HasSuffix(name, typed) && Local(name) == typed && len(matches) < 10 && !slices.Contains(matches, name) {
			matches = append(matches, name)
		}
	}
	switch {
	case best < len(expansions):
		return expansions[best], nil
	case len(matches) == 1:
		return matches[0], nil
	case len(matches) > 1:
		for i, name := range matches {
			matches[i] = v.Short(name)
		}
		return "", fmt.Errorf("%s is ambiguous between %s; write one of those", typed, phrase.List(matches, 4))
	}
	nearest := phrase.Nearest(Local(expansions[len(expansions)-1]), known, Local)
	if nearest == "" {
		return "", fmt.Errorf("no %s is named %s; the input has none at all", sort, typed)
	}
	return "", fmt.Errorf("no %s is named %s; did you mean %s?", sort, typed, v.Short(nearest))
}

// Local returns what follows a name's last '#', '/' or ':', or the name if nothing does.
func Local(name string) string {
	if i := strings.LastIndexAny(name, "#/:"); i+1 < len(name) {
		return name[i+1:]
	}
	return name
}

// Short returns a name as users read it: with a prefix of the input, if one fits.
func (v *Vocabulary) Short(name string) string {
	var best *Prefix
	for i := range v.Prefixes {
		p := &v.Prefixes[i]
		if len(name) > len(p.IRI) && (best == nil || len(p.IRI) > len(best.IRI)) && strings.HasPrefix(name, p.IRI) {
			best = p
		}
	}
	if best == nil || strings.ContainsAny(name[len(best.IRI):], "#/") {
		return name
	}
	return best.Name + ":" + name[len(best.IRI):]
}

// Describe returns a concept as users read it.
func (v *Vocabulary) Describe(c Concept) string {
	switch {
	case c.Expression != "":
		return c.Expression
	case c.Value != "":
		return v.Short(c.Name) + " value " + v.ShortValue(c.Value)
	}
	return v.Short(c.Name)
}

// Expand returns the IRI that is written between < and >, or with a prefix.
func (v *Vocabulary) Expand(typed string) string {
	full := v.expansions(typed)
	return full[len(full)-1]
}

// ShortValue returns a value as users read it, with a prefix for its datatype if one fits.
func (v *Vocabulary) ShortValue(value concrete.Value) string {
	text := string(value)
	if i := strings.LastIndex(text, `"^^<`); i >= 0 && strings.HasSuffix(text, ">") {
		iri := text[i+4 : len(text)-1]
		if short := v.Short(iri); short != iri && !strings.ContainsAny(short, " (){}<>=,'\"") {
			return text[:i+3] + short
		}
	}
	return text
}
