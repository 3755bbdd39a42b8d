package model

import (
	"fmt"
	"iter"
	"slices"
	"strings"
	"sync"
	"sync/atomic"

	"fdlmin/internal/base/order"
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

// An UnknownNameError reports a name that the interpretation does not have, or a local name that fits several.
type UnknownNameError struct {
	// Name is as it was given.
	Name string
	// Candidates are the full names that were perhaps meant: the nearest, or some that share the local name.
	Candidates []string

	message string
}

func (e *UnknownNameError) Error() string { return e.message }

// A localIndex finds names by their local parts. It is built once it pays, and shared by the copies
// of a vocabulary for as long as they have the same names.
type localIndex struct {
	names   []string
	lookups atomic.Int64
	once    sync.Once
	order   []uint32 // of the names, ascending by local part
}

// scansPerSort is about how many passes over the names cost as much as to sort them. A command looks up
// fewer, and so never pays for the index.
const scansPerSort = 16

// IndexNames lets lookups by local name use an index. The names must be complete.
func (v *Vocabulary) IndexNames() { v.byLocalName = &localIndex{names: v.Names} }

// withLocalName yields at least the names that have one. After the first few calls, that takes logarithmic time.
func (v *Vocabulary) withLocalName(local string) iter.Seq[string] {
	index := v.byLocalName
	if index == nil || len(index.names) != len(v.Names) || len(v.Names) > 0 && &index.names[0] != &v.Names[0] ||
		index.lookups.Add(1) <= scansPerSort {
		return slices.Values(v.Names)
	}
	index.once.Do(func() {
		locals := make([]string, len(v.Names))
		for i, name := range v.Names {
			locals[i] = Local(name)
		}
		index.order = order.Of(locals)
	})
	first, _ := slices.BinarySearchFunc(index.order, local,
		func(i uint32, local string) int { return strings.Compare(Local(v.Names[i]), local) })
	return func(yield func(string) bool) {
		for _, i := range index.order[first:] {
			if Local(v.Names[i]) != local || !yield(v.Names[i]) {
				return
			}
		}
	}
}

// Individual returns the index of a name as users type it: see Resolve.
func (v *Vocabulary) Individual(typed string) (uint32, error) {
	for _, full := range v.expansions(typed) {
		if i, ok := v.Find(full); ok {
			return i, nil
		}
	}
	full, err := v.Resolve(typed, "individual", v.withLocalName(typed))
	if err != nil { // all names are read only for the message
		full, err = v.Resolve(typed, "individual", slices.Values(v.Names))
	}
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
// name, or a local name that is unique. The error is an *UnknownNameError, which names the sort of thing.
func (v *Vocabulary) Resolve(typed, sort string, known iter.Seq[string]) (string, error) {
	expansions := v.expansions(typed)
	best := len(expansions)
	var matches []string
	for name := range known {
		if i := slices.Index(expansions[:best], name); i >= 0 {
			best = i
		} else if v.isLocalName(typed, name) && len(matches) < 10 &&
			!slices.Contains(matches, name) {
			matches = append(matches, name)
		}
	}
	switch {
	case best < len(expansions):
		return expansions[best], nil
	case len(matches) == 1:
		return matches[0], nil
	case len(matches) > 1:
		var short []string
		for _, name := range matches {
			short = append(short, v.Short(name))
		}
		return "", &UnknownNameError{typed, matches,
			fmt.Sprintf("%s is ambiguous between %s; write one of those", typed, phrase.List(short, 4))}
	}
	nearest := phrase.Nearest(Local(expansions[len(expansions)-1]), known, Local)
	if nearest == "" {
		return "", &UnknownNameError{typed, nil, fmt.Sprintf("no %s is named %s; the input has none at all", sort, typed)}
	}
	return "", &UnknownNameError{typed, []string{nearest},
		fmt.Sprintf("no %s is named %s; did you mean %s?", sort, typed, v.Short(nearest))}
}

// isLocalName reports whether a name may be given by a part of it. A Builder's names are any strings,
// and only those that are IRIs have parts: "ann" is not "team/ann".
func (v *Vocabulary) isLocalName(typed, name string) bool {
	return strings.HasSuffix(name, typed) && Local(name) == typed &&
		(!v.Built || strings.Contains(name, "://") || strings.HasPrefix(name, "urn:"))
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
