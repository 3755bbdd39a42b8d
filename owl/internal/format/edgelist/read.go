// Package edgelist reads and writes tables of assertions, one a row: subject, role, object
// and degree. It also reads the tables of nodes that come with them.
//
// Reading has two steps. The layout (delimiter, header, the meaning of each column) is found
// from a sample of the first rows. Then the whole file is streamed by that layout, and a row
// that does not fit it is an error.
package edgelist

import (
	"bytes"

	"fdlmin/owl/internal/rdf"
	"fdlmin/owl/internal/tabular"
)

// Short names for what every file here uses.
type part = tabular.Part

const (
	subject, role, object, degree, parts = tabular.Subject, tabular.Role, tabular.Object, tabular.Degree, tabular.Parts

	none, unset = tabular.None, tabular.Unset
	blanks      = tabular.Blanks
)

// trialSize bounds the text on which answers to a question about the layout are tried. It is
// larger than the sample, so that a suggested scale is likely to fit the whole file.
const trialSize = 8 << 20

// Read sends the rows of a table to in.Sink, which must be a tabular.Sink. The delimiter only
// breaks ties: it is told from the text.
func Read(in *rdf.Input, delimiter byte, reading *tabular.Reading) error {
	return read(in, delimiter, reading, pieceSize)
}

func read(in *rdf.Input, delimiter byte, reading *tabular.Reading, pieceSize int) error {
	settings, err := reading.Settings(in.Name)
	if err != nil {
		return err
	}
	from := source{r: in.R, name: in.Name}
	if err := fillForSample(&from); err != nil {
		return err
	}
	t := &table{in: in, preferred: delimiter, adviser: tabular.Adviser{Settings: settings}}
	t.names = reading.CURIEs.Names(in, Prefixes(from.data))
	head := from.head()
	t.adviser.Try = func(s *tabular.Settings) error { return t.try(head, s) }
	l, err := t.findLayout(from)
	if err != nil && from.fill(max(trialSize, len(from.data))) == nil {
		head = from.head()
	}
	if l == nil {
		return t.adviser.Explain(err)
	}
	if err := t.readRows(from, l, pieceSize); err != nil {
		return t.adviser.Explain(err)
	}
	if l.roleless {
		reading.NoteDefaultRole(in.Name)
	}
	reading.CURIEs.Finish(in, t.names)
	return nil
}

// A table is one file being read.
type table struct {
	in        *rdf.Input
	preferred byte
	names     *tabular.Names
	adviser   tabular.Adviser
}

// try reads the head of the file under other settings.
func (t *table) try(head source, s *tabular.Settings) error {
	trial := &table{in: tabular.Trial(t.in), preferred: t.preferred, names: t.names.Fork(), adviser: tabular.Adviser{Settings: s}}
	l, err := trial.findLayout(head)
	if l == nil {
		return err
	}
	return trial.readRows(head, l, 0)
}

// Recognize reports whether a text opens as only a table does, though Turtle's punctuation may be in it.
func Recognize(text string) bool {
	data := []byte(text)
	first, _, _ := bytes.Cut(data, []byte{'\n'})
	return konectHeader.Match(data) || dictionaryDelimiter(data) != 0 || sparqlHeader.Match(first)
}
