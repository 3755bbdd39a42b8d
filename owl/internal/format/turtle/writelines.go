package turtle

import (
	"io"
	"strconv"
	"strings"

	"fdlmin/internal/base/parallel"
	"fdlmin/owl/internal/rdf"
)

// writeLines writes canonical N-Triples or N-Quads, in the order of the dataset.
func writeLines(w io.Writer, d *rdf.Dataset, s *speller, threads int) error {
	// The nodes that carry the bulk's degrees are labelled by their place, which needs no
	// shared counter. They start with more letters d than any other label does.
	stem := 1
	claim := func(node rdf.Term) {
		label := s.labels.Of(node)
		stem = max(stem, 1+len(label)-len(strings.TrimLeft(label, "d")))
	}
	eachBlank(d, claim)
	err := parallel.Write(w, threads, len(d.Triples), 8*grain, func(dst []byte, lo, hi int) []byte {
		for i := lo; i < hi; i++ {
			t := d.Triples[i]
			dst = s.pair(s.term(dst, t.S), t.P, t.O)
			if graph := d.GraphOf(i); graph != 0 {
				dst = s.term(append(dst, ' '), graph)
			}
			dst = append(dst, " .\n"...)
		}
		return dst
	})
	bulk := d.Bulk
	if err != nil || bulk == nil {
		return err
	}
	for _, subject := range bulk.Subjects {
		if d.Terms.Kind(subject) == rdf.Blank {
			claim(subject)
		}
	}
	prefix := "_:" + strings.Repeat("d", stem)
	class, parts := bulk.Style.Scaffold()
	return bulk.Write(w, threads, func(dst []byte, batch *rdf.Batch) ([]byte, error) {
		batch.Prefetch(d.Terms)
		var subject, node []byte
		line := func(first []byte, p, o rdf.Term) { dst = append(s.pair(append(dst, first...), p, o), " .\n"...) }
		for i, statements := range batch.All() {
			subject = s.term(subject[:0], bulk.Subjects[i])
			for k, st := range statements {
				line(subject, st.P, st.O)
				if st.Degree == 0 {
					continue
				}
				node = strconv.AppendInt(append(node[:0], prefix...), int64(i), 10)
				node = strconv.AppendInt(append(node, '_'), int64(k), 10)
				if class == 0 {
					dst = append(s.term(append(append(dst, node...), ' '), rdf.Reifies), " <<( "...)
					dst = append(s.pair(append(dst, subject...), st.P, st.O), " )>> .\n"...)
				} else {
					line(node, rdf.Type, class)
					line(node, parts.S, bulk.Subjects[i])
					line(node, parts.P, st.P)
					line(node, parts.O, st.O)
				}
				line(node, bulk.Property, st.Degree)
			}
		}
		return dst, nil
	})
}

// pair appends a predicate and an object, each after a space.
func (s *speller) pair(dst []byte, p, o rdf.Term) []byte {
	return s.term(append(s.term(append(dst, ' '), p), ' '), o)
}
