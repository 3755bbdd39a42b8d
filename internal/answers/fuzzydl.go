package answers

import (
	"regexp"
	"strconv"
	"strings"
)

// A Reply is what fuzzyDL prints for one query.
type Reply struct {
	// Line is the answer. It ends with Number, which spells Value, unless it has no number.
	Line, Number string
	Value        float64
	// Inconsistent reports that fuzzyDL found no solution for the query.
	Inconsistent bool
	// Shown is Line with what show- forms have printed around it.
	Shown []string
}

// The Python fuzzyDL writes its answers to a log, each after the time and the level.
var logPrefix = regexp.MustCompile(`^\d{4}-\d\d-\d\d \d\d:\d\d:\d\d,\d+ - [A-Z]+ -- `)

// An answer ends in >= or <= and a number, but for a few that end in =, as the lines of show- forms do too.
var (
	bound    = regexp.MustCompile(`^.* [<>]= (\S+)$`)
	equality = regexp.MustCompile(`^(?:Is KnowledgeBase satisfiable\?|Best non-fuzzy performance of .*|` +
		`\w+ of the maxima defuzzification of .*) = (\S+)$`)
)

const (
	inconsistent = "KnowledgeBase inconsistent"
	// Satisfiable is the answer to (sat?) for a consistent knowledge base.
	Satisfiable = "Is KnowledgeBase satisfiable? = 1.0"
)

// ReadFuzzyDL finds the answers in the output of either fuzzyDL, in order. If the reasoner found the
// knowledge base inconsistent before it came to any query, refusal is the line that says so.
func ReadFuzzyDL(output string) (replies []Reply, refusal string) {
	var shown []string
	for line := range strings.Lines(output) {
		line = strings.TrimSpace(line[len(logPrefix.FindString(line)):])
		r, isAnswer := readReply(line)
		switch {
		case strings.HasPrefix(line, inconsistent+": Any answer"):
			refusal = line
		case isAnswer:
			r.Shown, shown = append(shown, line), nil
			replies = append(replies, r)
		case strings.HasPrefix(line, "The language of the KB") && len(replies) > 0: // the one line that follows its answer
			last := &replies[len(replies)-1]
			last.Shown = append(last.Shown, line)
		case line != "" && !strings.HasPrefix(line, "Time (s)"):
			shown = append(shown, line)
		}
	}
	return replies, refusal
}

func readReply(line string) (r Reply, ok bool) {
	r.Line = line
	if strings.HasPrefix(line, inconsistent) {
		r.Inconsistent = true
		return r, true
	}
	if strings.HasSuffix(line, "There are no individuals in the fuzzy KB") {
		return r, true
	}
	match := bound.FindStringSubmatch(line)
	if match == nil {
		match = equality.FindStringSubmatch(line)
	}
	if match == nil {
		return r, false
	}
	value, err := strconv.ParseFloat(match[1], 64)
	r.Number, r.Value = match[1], value+0 // which turns -0 into 0
	r.Inconsistent = value == 0 && strings.HasPrefix(line, "Is KnowledgeBase satisfiable?")
	return r, err == nil
}

// isFuzzyDLRemark recognizes the lines of fuzzyDL that are about no individual's concepts, though
// their first word may be spelled like an individual.
func isFuzzyDLRemark(line string, fields []string) bool {
	if len(fields) > 2 && !strings.Contains(line, "\t") {
		switch fields[1] {
		case "=", ">=", "<=", "?", "+", "-", "*", "subsumes": // a variable, an expression or a concept
			return true
		case "is": // a value's degree in a fuzzy datatype
			return fields[len(fields)-2] == "="
		}
	}
	for _, start := range []string{"Time (s)", inconsistent, "Instances of ", "The language of the KB", "Knowledge Base parsed"} {
		if strings.HasPrefix(line, start) {
			return true
		}
	}
	return equality.MatchString(line)
}
