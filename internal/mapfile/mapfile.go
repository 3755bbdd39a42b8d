// Package mapfile writes and reads the map file: a line name<TAB>stand-in for each dropped
// name, in UTF-8, with no header. A backslash, tab, line feed or carriage return in a name is
// written \\, \t, \n or \r. Users store these files, so the format may not change.
package mapfile

import (
	"bufio"
	"fmt"
	"io"
	"strings"

	"fdlmin/internal/base/limits"
	"fdlmin/internal/model"
)

var (
	escape   = strings.NewReplacer(`\`, `\\`, "\t", `\t`, "\n", `\n`, "\r", `\r`)
	unescape = strings.NewReplacer(`\\`, `\`, `\t`, "\t", `\n`, "\n", `\r`, "\r")
)

// Write lists the names of a result that stand-ins answer for. Anonymous individuals have no name to list.
func Write(w io.Writer, result *model.Model) error {
	b := bufio.NewWriter(w)
	for name, element := range result.Element[:result.Named] {
		if int(result.Primary[element]) != name && (result.Absent == nil || result.Absent[name]) {
			line := escape.Replace(result.Names[name]) + "\t" + escape.Replace(result.Name(element)) + "\n"
			_, _ = b.WriteString(line) // Flush reports the error
		}
	}
	return b.Flush()
}

// An Entry is one line.
type Entry struct{ Name, StandIn string }

// Read returns the entries in order. It allows a byte-order mark, CRLF and empty lines.
func Read(r io.Reader, filename string) ([]Entry, error) {
	var entries []Entry
	lines := bufio.NewScanner(r)
	lines.Buffer(nil, 2*limits.Token)
	for n := 1; lines.Scan(); n++ {
		line := lines.Text()
		if n == 1 {
			line = strings.TrimPrefix(line, "\uFEFF")
		}
		if line == "" {
			continue
		}
		name, standIn, _ := strings.Cut(line, "\t")
		if name == "" || standIn == "" || strings.Contains(standIn, "\t") {
			return nil, fmt.Errorf("%s:%d: expected a name, a tab and its stand-in; give the map that was written with the result",
				filename, n)
		}
		entries = append(entries, Entry{unescape.Replace(name), unescape.Replace(standIn)})
	}
	if err := lines.Err(); err != nil {
		return nil, fmt.Errorf("%s: %w", filename, err)
	}
	return entries, nil
}
