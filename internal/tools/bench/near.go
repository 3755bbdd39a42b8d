//go:build unix

package main

import "fmt"

func init() { register("near", (*bench).nearMatches) }

// nearMatches holds similar, advise and the summary's hints to the runs that they add to.
func (b *bench) nearMatches() error {
	million, _, err := b.input(random(1_000_000, 3), annotations)
	if err != nil {
		return err
	}
	header("Input", "`similar --depth 2` against `classes`", "`advise` against `minimize`", "`minimize` against `minimize -q`")
	for _, in := range []struct{ name, file, individual string }{
		{"`ppi5k-train.tsv`", shared + "corpus/edges/ppi5k-train.tsv.gz", "4001"},
		{"`out.advogato`", shared + "samples/out.advogato.gz", "1"},
		{"A million individuals", million, "v1"},
	} {
		s, err := sideBySide(b.runs,
			b.whole(b.binary, "similar", "--depth", "2", in.individual, in.file), b.whole(b.binary, "classes", in.file),
			b.whole(b.binary, "advise", in.file), b.whole(b.binary, in.file), b.whole(b.binary, "-q", in.file))
		if err != nil {
			return err
		}
		ratio := func(i int) string {
			return fmt.Sprintf("%.2f s / %.2f s = %.2f", s[i].seconds, s[i+1].seconds, s[i].seconds/s[i+1].seconds)
		}
		fmt.Printf("| %s | %s | %s | %s |\n", in.name, ratio(0), ratio(2), ratio(3))
	}
	return nil
}
