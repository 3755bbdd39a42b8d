package decode

import (
	"bufio"
	"bytes"
	"compress/bzip2"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"github.com/klauspost/compress/gzip"
	"github.com/klauspost/compress/zstd"

	"fdlmin/internal/base/limits"
)

const (
	// maxLayers allows for a compressed file that a web server compressed again.
	maxLayers = 3
	// maxWindow bounds the memory of the zstd decoder. It is the zstd program's own default bound.
	maxWindow = 128 << 20
)

// compressionOf returns the name of the method that data starts with, or "".
func compressionOf(data []byte) string {
	switch {
	case hasAt(data, 0, "\x1f\x8b"):
		return "gzip"
	case hasAt(data, 0, "\x28\xb5\x2f\xfd"), hasAt(data, 1, "\x2a\x4d\x18") && data[0]&0xF0 == 0x50: // a frame, or a skippable one
		return "zstd"
	case hasAt(data, 0, "BZh") && (hasAt(data, 4, "1AY&SY") || hasAt(data, 4, "\x17\x72\x45\x38\x50\x90")): // a block, or the end
		return "bzip2"
	}
	return ""
}

// decompress returns the first bytes under all layers of compression, and a reader of the rest.
func (t *Text) decompress(r io.Reader) (head []byte, rest io.Reader, err error) {
	file := &meter{r: r}
	rest = file
	for layer := 0; ; layer++ {
		head, rest, err = readHead(rest)
		if err != nil {
			return nil, nil, err
		}
		method := compressionOf(head)
		if method == "" {
			return head, rest, nil
		}
		if layer == maxLayers {
			return nil, nil, t.fault(0, fmt.Sprintf("the file is compressed more than %d times over; decompress it first", maxLayers))
		}
		packed := &meter{r: io.MultiReader(bytes.NewReader(head), rest)}
		d := &decompressor{text: t, method: method, file: file, packed: packed}
		if err := d.start(); err != nil {
			return nil, nil, d.explain(err)
		}
		rest = d
	}
}

// A meter counts the bytes read, and remembers a failure so that it is not taken for damage.
type meter struct {
	r     io.Reader
	count int64
	err   error
}

func (m *meter) Read(p []byte) (int, error) {
	n, err := m.r.Read(p)
	m.count += int64(n)
	if err != nil && !errors.Is(err, io.EOF) {
		m.err = err
	}
	return n, err
}

// A decompressor undoes one layer. Its output is bounded by the bytes of the file itself,
// so layers do not multiply the bound.
type decompressor struct {
	text         *Text
	method       string
	file, packed *meter
	r            io.Reader
	count        int64
	err          error
}

func (d *decompressor) start() (err error) {
	packed := bufio.NewReaderSize(d.packed, headSize)
	switch d.method {
	case "gzip":
		members := &gzipMembers{packed: packed}
		d.r, err = members, members.next()
	case "bzip2":
		d.r = bzip2.NewReader(packed)
	default:
		// With a concurrency of 1 the decoder starts no goroutine.
		z, err := zstd.NewReader(packed, zstd.WithDecoderConcurrency(1),
			zstd.WithDecoderMaxWindow(maxWindow), zstd.WithDecoderMaxMemory(maxWindow))
		if err != nil {
			return err
		}
		d.r, d.text.closers = z, append(d.text.closers, z.Close)
	}
	return err
}

// gzipMembers reads the members of a gzip file in turn. Like the gzip program, it ignores the
// zeros with which a tape or a download may have padded the last.
type gzipMembers struct {
	packed *bufio.Reader
	member gzip.Reader
}

func (g *gzipMembers) next() error {
	err := g.member.Reset(g.packed)
	g.member.Multistream(false)
	return err
}

func (g *gzipMembers) Read(p []byte) (int, error) {
	n, err := g.member.Read(p)
	if !errors.Is(err, io.EOF) {
		return n, err
	}
	for {
		c, err := g.packed.ReadByte()
		if err != nil {
			return n, err
		}
		if c != 0 {
			_ = g.packed.UnreadByte() // cannot fail after ReadByte
			return n, g.next()
		}
	}
}

func (d *decompressor) Read(p []byte) (int, error) {
	if d.err != nil {
		return 0, d.err
	}
	n, err := d.r.Read(p)
	d.count += int64(n)
	switch {
	case d.count > limits.ExpansionFloor+limits.ExpansionRatio*d.file.count:
		d.err = d.text.fault(0, fmt.Sprintf(
			"the %s data expands to more than %d MiB and %d times its size, which is the limit; if you trust the file, decompress it first",
			d.method, limits.ExpansionFloor>>20, limits.ExpansionRatio))
	case errors.Is(err, io.EOF):
		d.err = io.EOF
	case err != nil:
		d.err = d.explain(err)
	}
	return n, d.err
}

func (d *decompressor) explain(err error) error {
	switch {
	case d.packed.err != nil:
		return d.packed.err
	case errors.Is(err, io.ErrUnexpectedEOF), errors.Is(err, io.EOF):
		return d.text.fault(0, "the "+d.method+" data is cut short; download or copy the file again")
	case errors.Is(err, zstd.ErrWindowSizeExceeded), errors.Is(err, zstd.ErrDecoderSizeExceeded):
		return d.text.fault(0, fmt.Sprintf(
			"the zstd data needs a window of more than %d MiB, which is the limit; "+
				"decompress it first with zstd -d --long=31", maxWindow>>20))
	}
	return d.text.fault(0, fmt.Sprintf("the %s data is damaged (%v); download or copy the file again", d.method, err))
}

// Compress returns a writer that compresses into w as the extension of filename asks: gzip
// for .gz, zstd for .zst and .zstd, and not at all for most others. The same writes give the
// same bytes. Close ends the stream and leaves w open.
func Compress(w io.Writer, filename string) (io.WriteCloser, error) {
	switch extension := strings.ToLower(filepath.Ext(filename)); extension {
	case ".gz", ".gzip":
		return gzip.NewWriter(w), nil
	case ".zst", ".zstd":
		return zstd.NewWriter(w, zstd.WithEncoderConcurrency(1), zstd.WithZeroFrames(true))
	case ".bz2", ".xz", ".zip":
		return nil, fmt.Errorf("%s: %s files cannot be written; end the name in .gz or .zst to compress the output", filename, extension)
	}
	return uncompressed{w}, nil
}

type uncompressed struct{ io.Writer }

func (uncompressed) Close() error { return nil }

// TrimExtension drops the extension of a compression that Open reads, in any case.
func TrimExtension(filename string) string {
	switch extension := filepath.Ext(filename); strings.ToLower(extension) {
	case ".gz", ".gzip", ".zst", ".zstd", ".bz2":
		return strings.TrimSuffix(filename, extension)
	}
	return filename
}
