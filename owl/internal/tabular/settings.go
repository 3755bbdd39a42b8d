package tabular

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// A Part is what a column holds.
type Part int

// The parts of a row.
const (
	Subject Part = iota
	Role
	Object
	Degree
	Parts // how many there are
)

// PartNames are the keys of the parts' settings, and the header of a result.
var PartNames = [Parts]string{"subject", "role", "object", "degree"}

func (p Part) String() string { return PartNames[p] }

// Columns count from 0. These stand in place of one.
const (
	None  = -1 // the table has no such column
	Unset = -2 // not known yet
)

// MaxColumns bounds the cells of a row. It is four times what a spreadsheet holds.
const MaxColumns = 1 << 16

// Lines count from 1. These stand in place of the header's.
const (
	HeaderUnknown = 0
	HeaderAbsent  = -1
	HeaderPresent = -2
)

// Blanks, as a delimiter, stands for any run of spaces and tabs.
const Blanks = ' '

// The delimiters, in order of preference, and their names. A comma comes late as it also occurs in numbers.
var (
	Delimiters     = []byte{'\t', ';', ',', '|', Blanks}
	DelimiterNames = []string{"tab", "semicolon", "comma", "pipe", "blank"}
)

// A Choice is a setting of yes or no, which the file decides if the user does not.
type Choice uint8

// The choices.
const (
	AsFound Choice = iota
	Yes
	No
)

// Or returns the choice, or what was found if there is none.
func (c Choice) Or(found bool) bool { return c == Yes || c == AsFound && found }

// Settings are what the user says of one table with ReadOptions.Columns. docs/formats.md lists them.
type Settings struct {
	Columns    [Parts]int
	Names      [Parts]string // of the columns given by name
	Concepts   bool          // the object column holds concepts
	As         string        // the role of a row without one, or its concept if it has no object either
	Default    []byte        // the degree of an empty cell; nil if that is an error
	Scale      Scale
	Header     int
	Delimiter  byte     // 0 if not given
	Attributes []string // of nodes, that count as data values; nil if not given

	Undirected, Literals, Quotes Choice

	// Shared reports that the settings are those of several tables, and so may not suit this one.
	Shared bool
	// Round is the number of digits that degrees will be rounded to, or nil.
	Round *int

	file  string // what file= gave, or what it must give in advice; empty for a document's only table
	given []setting
}

type setting struct{ key, value string }

// Parse reads the value of one ReadOptions.Columns: settings apart by commas.
func Parse(text string) (*Settings, error) {
	var given []setting
	for piece := range strings.SplitSeq(text, ",") {
		key, value, isSetting := strings.Cut(piece, "=")
		key = strings.ToLower(strings.TrimSpace(key))
		switch last := len(given) - 1; {
		case key == "" && value == "":
		case !isSetting && last >= 0 && given[last].key == "file": // a comma in the file's name
			given[last].value += "," + piece
		case slices.ContainsFunc(given, func(s setting) bool { return s.key == key }):
			return nil, fmt.Errorf("ReadOptions.Columns %s: %s is given twice", piece, key)
		default:
			given = append(given, setting{key, strings.TrimSpace(value)})
		}
	}
	return build(given)
}

func build(given []setting) (*Settings, error) {
	s := &Settings{Columns: [Parts]int{Unset, Unset, Unset, Unset}}
	for _, g := range given {
		if problem := s.set(g.key, g.value); problem != "" {
			return nil, fmt.Errorf("ReadOptions.Columns %s=%s: %s", g.key, g.value, problem)
		}
		if g.key != "file" {
			s.given = append(s.given, g)
		}
	}
	switch {
	case s.Concepts && (s.gives("role") || s.gives("object")):
		return nil, fmt.Errorf("ReadOptions.Columns %s: concept stands in place of role and object; leave those out", s)
	case s.Header == HeaderAbsent && s.Names != [Parts]string{}:
		return nil, fmt.Errorf("ReadOptions.Columns %s: without a header, columns have no names; give their numbers", s)
	}
	return s, nil
}

func (s *Settings) gives(key string) bool {
	return slices.ContainsFunc(s.given, func(g setting) bool { return g.key == key })
}

// Gives reports whether the user has said where a part is.
func (s *Settings) Gives(p Part) bool { return s.Columns[p] != Unset || s.Names[p] != "" }

// overlay returns s with the settings of other in place of those that they contradict.
func (s *Settings) overlay(other *Settings) (*Settings, error) {
	kept := slices.DeleteFunc(slices.Clone(s.given), func(g setting) bool {
		return other.gives(g.key) || other.Concepts && (g.key == "role" || g.key == "object") ||
			g.key == "concept" && (other.gives("role") || other.gives("object"))
	})
	merged, err := build(append(kept, other.given...))
	if err == nil {
		merged.file, merged.Shared, merged.Round = s.file, s.Shared, s.Round
	}
	return merged, err
}

// String spells the settings as Parse reads them.
func (s *Settings) String() string {
	var pieces []string
	if s.file != "" {
		pieces = append(pieces, "file="+s.file)
	}
	for _, g := range s.given {
		pieces = append(pieces, g.key+"="+g.value)
	}
	return strings.Join(pieces, ",")
}

var choices = map[string]Choice{"yes": Yes, "true": Yes, "no": No, "false": No}

func (s *Settings) set(key, value string) (problem string) {
	word := strings.ToLower(value)
	if key == "concept" {
		key, s.Concepts, s.Columns[Role] = "object", true, None
	}
	if p := slices.Index(PartNames[:], key); p >= 0 && value != "" {
		return s.setColumn(Part(p), value)
	}
	if choice := map[string]*Choice{"undirected": &s.Undirected, "literals": &s.Literals, "quotes": &s.Quotes}[key]; choice != nil {
		*choice = choices[word]
		if *choice == AsFound {
			return "write yes or no"
		}
		return ""
	}
	switch {
	case key == "file" && value != "":
		s.file = value
	case key == "as" && value != "":
		s.As = value
	case key == "attributes" && value != "":
		s.Attributes = strings.Split(value, "+")
	case key == "scale":
		return s.Scale.parse(word)
	case key == "header":
		return s.setHeader(word)
	case key == "default":
		var kind NumberKind
		s.Default, kind = AppendDegree(nil, []byte(value), false)
		if kind != InRange {
			return "a degree is a number from 0 to 1"
		}
	case key == "delimiter":
		i := slices.Index(DelimiterNames, word)
		if i < 0 {
			return "write one of " + strings.Join(DelimiterNames, ", ")
		}
		s.Delimiter = Delimiters[i]
	default:
		return "not understood; write settings such as subject=1,role=relation,object=3,degree=none,header=yes " +
			"(the others are concept, as, default, scale, undirected, attributes, literals, delimiter, quotes and file)"
	}
	return ""
}

func (s *Settings) setColumn(p Part, value string) (problem string) {
	switch number, err := strconv.Atoi(value); {
	case strings.EqualFold(value, "none") && (p == Subject || s.Concepts && p == Object):
		return "every row needs one"
	case strings.EqualFold(value, "none"):
		s.Columns[p] = None
	case err != nil:
		s.Names[p] = value
	case number < 1 || number > MaxColumns:
		return "columns are numbered from 1"
	default:
		s.Columns[p] = number - 1
	}
	return ""
}

func (s *Settings) setHeader(word string) (problem string) {
	switch line, _ := strconv.Atoi(word); {
	case choices[word] == Yes:
		s.Header = HeaderPresent
	case choices[word] == No || word == "none" || word == "0":
		s.Header = HeaderAbsent
	case line > 0:
		s.Header = line
	default:
		return "write yes, no or the number of the header's line"
	}
	return ""
}

// Counts reports whether an attribute of nodes is read as a data value, given whether it usually is.
func (s *Settings) Counts(attribute string, usually bool) bool {
	if s.Attributes == nil {
		return usually
	}
	return slices.ContainsFunc(s.Attributes, func(name string) bool { return name == "all" || strings.EqualFold(name, attribute) })
}

// UnknownAttribute returns an attribute that the user named and that is not among those of a table, or "".
func (s *Settings) UnknownAttribute(attributes []string) string {
	for _, name := range s.Attributes {
		known := slices.ContainsFunc(attributes, func(a string) bool { return strings.EqualFold(a, name) })
		if !known && name != "all" && name != "none" && !s.Shared {
			return name
		}
	}
	return ""
}
