package owl

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"net/url"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"fdlmin/internal/base/parallel"
	"fdlmin/owl/internal/decode"
	"fdlmin/owl/internal/format"
	"fdlmin/owl/internal/format/fuzzydl"
	"fdlmin/owl/internal/rdf"
	"fdlmin/owl/internal/tabular"
)

// A Source is one input. Its compression and encoding are told by content.
type Source struct {
	// Name is a path. It names the input in messages, hints at its format, and is the base of
	// relative IRIs unless ReadOptions.Base is set.
	Name string
	// Reader, if not nil, is read in place of the file.
	Reader io.Reader
	// Format, if empty, is told by content and by Name.
	Format Format
}

// A file is a source that is ready to be parsed.
type file struct {
	Source
	text   *decode.Text
	closer io.Closer
	tables *tables // the same for all files of a document
}

type files []*file

// tables is what the tables among some files declared, which a result is written and read back by.
type tables = tabular.Reading

// cancellable lets a context stop every parser and writer, at its next read or write.
type cancellable struct {
	ctx context.Context
	io.Reader
	io.Writer
}

func (c cancellable) Read(p []byte) (int, error) {
	if err := c.ctx.Err(); err != nil {
		return 0, err
	}
	return c.Reader.Read(p)
}

func (c cancellable) Write(p []byte) (int, error) {
	if err := c.ctx.Err(); err != nil {
		return 0, err
	}
	return c.Writer.Write(p)
}

// open finds the format of each source. If strict, a file of the Turtle family is held to the
// dialect of its extension. The caller closes the files, also after an error.
func (o ReadOptions) open(ctx context.Context, sources []Source, strict bool) (opened files, err error) {
	if len(sources) == 0 {
		return nil, errors.New("there is no input; name a file")
	}
	for _, s := range sources {
		f := &file{Source: s}
		opened = append(opened, f)
		if f.Reader == nil {
			handle, err := os.Open(s.Name)
			if err != nil {
				return opened, err
			}
			f.Reader, f.closer = handle, handle
		}
		f.Name = cmp.Or(f.Name, "input")
		f.text, err = decode.Open(cancellable{ctx: ctx, Reader: f.Reader}, f.Name, o.Encoding)
		if err != nil {
			return opened, err
		}
		if f.Format != "" {
			continue
		}
		detected, err := format.Detect(f.Name, f.text.Head())
		if err != nil {
			return opened, err
		}
		f.Format = Format(detected.Name)
		if named := format.ByExtension(f.Name); strict && detected.Dialect && named.Dialect {
			f.Format = Format(named.Name)
		}
	}
	return opened, opened.shareTables(o)
}

// shareTables gives the tables their settings, and the prefixes of the user and of one another.
func (fs files) shareTables(o ReadOptions) error {
	var names []string
	for _, f := range fs {
		if f.Format.isTable() {
			names = append(names, f.Name)
		}
	}
	shared, err := tabular.NewReading(append([]string{o.Columns}, o.MoreColumns...), names, o.Round)
	if err != nil {
		return err
	}
	for name, iri := range o.Prefixes {
		shared.CURIEs.Declare(rdf.Prefix{Name: name, IRI: iri}, tabular.ByUser)
	}
	for _, f := range fs {
		f.tables = shared
		if declared := f.Format.syntax().Prefixes; declared != nil {
			for _, p := range declared(f.text.Head()) {
				shared.CURIEs.Declare(p, tabular.ByCurieMap)
			}
		}
	}
	return nil
}

// close has no error to report, since the files were only read.
func (fs files) close() {
	for _, f := range fs {
		if f.text != nil {
			_ = f.text.Close()
		}
		if f.closer != nil {
			_ = f.closer.Close()
		}
	}
}

func (fs files) tables() *tables { return fs[0].tables }

func (fs files) any(holds func(Format) bool) bool {
	return slices.ContainsFunc(fs, func(f *file) bool { return holds(f.Format) })
}

// A receiver is a sink that is told of each file, and remembers prefixes.
type receiver interface {
	rdf.Sink
	Start(*rdf.Input)
	Prefixes() []rdf.Prefix
}

// parse sends the files to a receiver and returns their notices. Those with bare names come
// last, so that they can take the prefixes and the default namespace of the others. Files in
// fuzzyDL reach the receiver through kb, which may be nil if there is none.
func (fs files) parse(terms *rdf.Terms, to receiver, kb *fuzzydl.KB, o ReadOptions, strict bool) (notices []string, err error) {
	namespace := o.Base
	if namespace != "" && !strings.ContainsAny(namespace[len(namespace)-1:], "#/:") {
		namespace += "#"
	}
	for _, bare := range []bool{false, true} {
		for _, p := range to.Prefixes() {
			fs.tables().CURIEs.Declare(p, tabular.ByRDF)
			if namespace == "" && p.Name == "" && p.IRI != rdf.OWLNS && fs.any(Format.hasBareNames) {
				namespace = p.IRI
				notices = append(notices,
					fmt.Sprintf("bare names are read as names in <%s>; ReadOptions.Base chooses another namespace", namespace))
			}
		}
		for _, f := range fs {
			syntax := f.Format.syntax()
			if syntax.Read == nil {
				return nil, fmt.Errorf("%s: %q is no format that can be read", f.Name, f.Format)
			}
			if syntax.BareNames != bare {
				continue
			}
			in := &rdf.Input{
				R: f.text, Name: f.Name, Base: cmp.Or(o.Base, fileIRI(f.Name)), Namespace: namespace,
				Terms: terms, Sink: to, Strict: strict, Threads: parallel.Threads(o.Threads),
			}
			if f.Format == FuzzyDL {
				in.Namespace = cmp.Or(namespace, o.namespace)
			}
			terms.NextFile()
			to.Start(in)
			if err := cmp.Or(syntax.Read(in, format.ReadOptions{Tables: f.tables, Forms: kb.Read}), terms.Err()); err != nil {
				return nil, err
			}
			if !o.lenient { // a result is in UTF-8 or in the encoding of the original, and neither is news
				notices = append(notices, f.text.Notices()...)
			}
			notices = append(notices, in.Notices...)
		}
	}
	return append(notices, fs.tables().Notices()...), nil
}

func fileIRI(name string) string {
	if abs, err := filepath.Abs(name); err == nil {
		name = abs
	}
	return (&url.URL{Scheme: "file", Path: "/" + strings.TrimPrefix(filepath.ToSlash(name), "/")}).String()
}

// public gives a fault in a file the type that callers can name.
func public(err error) error {
	if fault, ok := errors.AsType[*rdf.Error](err); ok {
		return (*Error)(fault)
	}
	return err
}
