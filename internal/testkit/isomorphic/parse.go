package isomorphic

import (
	"slices"
	"strings"
)

// A statement is a row of tokens: ^i for blank node i, and a number from 0 for anything else.
// The brackets of a triple term are tokens too.
type statement []int

// parse returns the distinct statements of a text and the number of its blank nodes.
func parse(text string, ground map[string]int) (statements []statement, blanks int) {
	labels := map[string]int{}
	number := func(m map[string]int, token string) int {
		if _, ok := m[token]; !ok {
			m[token] = len(m)
		}
		return m[token]
	}
	for line := range strings.Lines(text) {
		var s statement
		for line = strings.TrimSpace(line); line != "" && line[0] != '#'; {
			token := line[:tokenEnd(line)]
			line = strings.TrimLeft(line[len(token):], " ")
			if strings.HasPrefix(token, "_:") {
				s = append(s, ^number(labels, token))
			} else {
				s = append(s, number(ground, token))
			}
		}
		if s != nil {
			statements = append(statements, s)
		}
	}
	slices.SortFunc(statements, slices.Compare)
	return slices.CompactFunc(statements, slices.Equal), len(labels)
}

// tokenEnd returns the offset of the first space outside quotes.
func tokenEnd(line string) int {
	quoted := false
	for i := 0; i < len(line); i++ {
		switch c := line[i]; {
		case c == '\\':
			i++
		case c == '"':
			quoted = !quoted
		case c == ' ' && !quoted:
			return i
		}
	}
	return len(line)
}

// components splits statements by the blank nodes that they share. One with none is alone.
// Nodes are numbered by a walk, so that like lists and trees get like numbers.
func components(statements []statement, blanks int) []*component {
	uses := make([][]int, blanks)
	isObject := make([]bool, blanks)
	for i, s := range statements {
		for j, token := range s {
			if token < 0 {
				uses[^token] = append(uses[^token], i)
				isObject[^token] = isObject[^token] || j > 0 && s[0] < 0
			}
		}
	}
	var all []*component
	taken := make([]bool, len(statements))
	local := make([]int, blanks) // ^number within the component, or 0 if not met yet
	walk := func(first int) {
		c := &component{}
		for queue := []int{first}; len(queue) > 0; queue = queue[1:] {
			if taken[queue[0]] {
				continue
			}
			taken[queue[0]] = true
			s := slices.Clone(statements[queue[0]])
			for j, token := range s {
				if token >= 0 {
					continue
				}
				if local[^token] == 0 {
					local[^token] = ^len(c.colours)
					c.colours = append(c.colours, 0)
					queue = append(queue, uses[^token]...)
				}
				s[j] = local[^token]
			}
			c.statements = append(c.statements, s)
		}
		if c.statements != nil {
			slices.SortFunc(c.statements, slices.Compare)
			c.colours = c.refine(c.colours)
			all = append(all, c)
		}
	}
	for i, s := range statements {
		if s[0] < 0 && !isObject[^s[0]] {
			walk(i)
		}
	}
	for i := range statements {
		walk(i)
	}
	return all
}
