package owl

import (
	"cmp"
	"context"
	"fmt"
	"io"

	"fdlmin/internal/base/parallel"
	"fdlmin/owl/internal/decode"
	"fdlmin/owl/internal/format"
	"fdlmin/owl/internal/rdf"
)

// format returns the one to write, given that of the input.
func (o WriteOptions) format(input Format, r *Report) (Format, error) {
	if _, known := spellings[o.Degrees]; !known {
		return "", fmt.Errorf("%q is no way to write degrees; choose annotation, statement, axiom or fuzzy-owl2", o.Degrees)
	}
	asked := cmp.Or(o.Format, FormatOf(o.Name))
	if asked == "" && o.Degrees != "" && input.hasBareNames() {
		asked = Turtle
	}
	chosen := cmp.Or(asked, input)
	switch syntax := chosen.syntax(); {
	case syntax.Name == "":
		return "", fmt.Errorf("%q is no format that can be written", chosen)
	case o.Degrees != "" && syntax.BareNames:
		return "", fmt.Errorf("%s has only one way to write degrees; choose an RDF syntax, or leave out WriteOptions.Degrees", chosen)
	case syntax.Writable() && (asked != "" || syntax.Successor == ""):
		return chosen, nil
	case o.Format != "":
		return "", fmt.Errorf("%s is read but not written; choose another format, such as %s", chosen, syntax.Successor)
	default:
		r.Notices = append(r.Notices, successorNotice(syntax))
		return Format(syntax.Successor), nil
	}
}

func successorNotice(s *format.Syntax) string {
	notice := "the output is " + format.Named(s.Successor).Title
	if !s.Table {
		notice += ", which Protégé opens"
	}
	if s.Writable() {
		return notice + "; WriteOptions.Format " + s.Name + " writes " + s.Title
	}
	return s.Title + " is not written; " + notice
}

// An output says how a dataset is written.
type output struct {
	format  Format
	name    string // of the file, whose extension chooses the compression
	threads int
	tables  *tables // of the input; nil if there was none
}

// write adds to the report what the format has no room for.
func (o output) write(ctx context.Context, w io.Writer, d *rdf.Dataset, r *Report) error {
	out, err := decode.Compress(cancellable{ctx: ctx, Writer: w}, o.name)
	if err != nil {
		return public(err)
	}
	d.Threads = parallel.Threads(o.threads)
	options := format.WriteOptions{Notice: func(notice string) { r.Notices = append(r.Notices, notice) }}
	if o.tables != nil {
		options.CURIEs = &o.tables.CURIEs
	}
	err = o.format.syntax().Write(out, d, options)
	return public(cmp.Or(err, out.Close()))
}
