// Package edgelist reads and writes tables of assertions, one a row: subject, role, object
// and degree.
//
// Reading has two steps. The layout (delimiter, header, the meaning of each column) is found
// from a sample of the first rows. Then the whole file is streamed by that layout, and a row
// that does not fit it is an error.
package edgelist

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// Options say what cannot be told from a file.
type Options struct {
	// Columns is the value of --columns: settings apart by commas, each of them optional.
	//
	//	subject=COLUMN, object=COLUMN   a name in the header, or a number from 1
	//	role=COLUMN|none                without one, every row has the role "edge"
	//	concept=COLUMN                  in place of role and object: every row is an rdf:type
	//	degree=COLUMN|none              without one, every row is crisp
	//	default=DEGREE                  what an empty degree cell stands for
	//	header=yes|no|LINE              whether there is a header, or its line
	//	delimiter=tab|comma|semicolon|pipe|blank
	Columns string
}

// Validate reports a mistake in the options, as Read would, without the need for a file.
func (o Options) Validate() error {
	_, err := parseSettings(o.Columns)
	return err
}

// A part is what a column holds.
type part int

const (
	subject part = iota
	role
	object
	degree
	parts // how many there are
)

var partNames = [parts]string{"subject", "role", "object", "degree"}

func (p part) String() string { return partNames[p] }

// Columns count from 0. These stand in place of one.
const (
	none  = -1 // the table has no such column
	unset = -2 // not known yet
)

// Lines count from 1. These stand in place of the header's.
const (
	headerUnknown = 0
	headerAbsent  = -1
	headerPresent = -2
)

// settings are Options.Columns, parsed.
type settings struct {
	columns       [parts]int
	names         [parts]string // of the columns given by name
	concepts      bool          // the object column holds concepts
	defaultDegree []byte
	header        int
	delimiter     byte // 0 if not given
}

func parseSettings(text string) (*settings, error) {
	s := &settings{columns: [parts]int{unset, unset, unset, unset}}
	seen := map[string]bool{}
	for setting := range strings.SplitSeq(text, ",") {
		key, value, _ := strings.Cut(setting, "=")
		key, value = strings.ToLower(strings.TrimSpace(key)), strings.TrimSpace(value)
		if key == "" && value == "" {
			continue
		}
		problem := s.set(key, value)
		if seen[key] {
			problem = key + " is given twice"
		}
		if problem != "" {
			return nil, fmt.Errorf("--columns %s: %s", setting, problem)
		}
		seen[key] = true
	}
	if seen["concept"] && (seen["role"] || seen["object"]) {
		return nil, fmt.Errorf("--columns %s: concept stands in place of role and object; leave those out", text)
	}
	if s.header == headerAbsent && s.names != [parts]string{} {
		return nil, fmt.Errorf("--columns %s: without a header, columns have no names; give their numbers", text)
	}
	return s, nil
}

func (s *settings) set(key, value string) (problem string) {
	number, err := strconv.Atoi(value)
	isNumber, word := err == nil, strings.ToLower(value)
	if key == "concept" {
		key, s.concepts, s.columns[role] = "object", true, none
	}
	switch p := part(slices.Index(partNames[:], key)); {
	case p >= 0 && value != "":
		switch {
		case word == "none" && (p == subject || p == object):
			return "every row needs its " + key
		case word == "none":
			s.columns[p] = none
		case !isNumber:
			s.names[p] = value
		case number < 1 || number > maxColumns:
			return "columns are numbered from 1"
		default:
			s.columns[p] = number - 1
		}
	case key == "default":
		var kind numberKind
		if s.defaultDegree, kind = appendDegree(nil, []byte(value), false); kind != inRange {
			return "a degree is a number from 0 to 1"
		}
	case key == "header":
		switch {
		case word == "yes" || word == "true":
			s.header = headerPresent
		case word == "no" || word == "false" || word == "none" || word == "0":
			s.header = headerAbsent
		case isNumber && number > 0:
			s.header = number
		default:
			return "write yes, no or the number of the header's line"
		}
	case key == "delimiter":
		i := slices.Index(delimiterNames, word)
		if i < 0 {
			return "write one of " + strings.Join(delimiterNames, ", ")
		}
		s.delimiter = delimiters[i]
	default:
		return "not understood; write settings such as subject=1,role=relation,object=3,degree=none,header=yes (the others are concept, default and delimiter)"
	}
	return ""
}
