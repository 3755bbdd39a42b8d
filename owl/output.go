package owl

import (
	"cmp"
	"context"
	"fmt"
	"io"

	"fdlmin/internal/base/parallel"
	"fdlmin/owl/internal/decode"
	"fdlmin/owl/internal/format/edgelist"
	"fdlmin/owl/internal/format/jsonld"
	"fdlmin/owl/internal/format/rdfxml"
	"fdlmin/owl/internal/format/turtle"
	"fdlmin/owl/internal/rdf"
	"fdlmin/owl/internal/syntax"
)

// format returns the one to write, given that of the input.
func (o WriteOptions) format(input Format, r *Report) (Format, error) {
	if _, known := spellings[o.Degrees]; !known {
		return "", fmt.Errorf("%q is no way to write degrees; choose annotation, statement, axiom or fuzzy-owl2", o.Degrees)
	}
	format := cmp.Or(o.Format, FormatOf(o.Name))
	if format == "" && o.Degrees != "" && input.hasBareNames() {
		format = Turtle
	}
	switch format = cmp.Or(format, input); {
	case o.Degrees != "" && format.hasBareNames():
		return "", fmt.Errorf("%s has only one way to write degrees; choose an RDF syntax, or leave out --degrees", format)
	case format != OWLXML && format != Functional:
		return format, nil
	case o.Format != "":
		return "", fmt.Errorf("%s is read but not written; Protégé opens rdfxml and ttl, and can save them as %[1]s", format)
	}
	r.Notices = append(r.Notices, "OWL/XML and functional syntax are not written; the output is RDF/XML, which Protégé opens")
	return RDFXML, nil
}

func write(ctx context.Context, w io.Writer, d *rdf.Dataset, format Format, name string, threads int) error {
	out, err := decode.Compress(cancellable{ctx: ctx, Writer: w}, name)
	if err != nil {
		return public(err)
	}
	switch format {
	case Turtle, TriG, NTriples, NQuads:
		err = turtle.Write(out, d, dialects[format], parallel.Threads(threads))
	case RDFXML:
		err = rdfxml.Write(out, d)
	case JSONLD:
		err = jsonld.Write(out, d)
	case CSV, TSV:
		err = edgelist.Write(out, d, syntax.Format(format))
	default:
		err = fmt.Errorf("%q is no format that can be written", format)
	}
	return public(cmp.Or(err, out.Close()))
}
