package fuzzylabel

import "testing"

func TestFind(t *testing.T) {
	for _, label := range []string{
		OfDegree("0.7"),
		"\n <fuzzyOWL2>\n\t<degree  Value = '0.7' ></degree></fuzzyOWL2>",
		`<x:fuzzyOwl2 xmlns:x="http://e/#"><!-- <Degree value="1"/> --><x:Degree base="<http://e/#A>" value=0.7/>`,
	} {
		if found := Find(label, "Degree"); len(found) != 1 || found[0].Get("value") != "0.7" {
			t.Errorf("%s: found %v", label, found)
		}
	}
}

func FuzzFind(f *testing.F) {
	f.Add(`<a b="c" d=e <!--`)
	f.Fuzz(func(t *testing.T, junk string) {
		if found := Find(OfDegree("0.7")+junk, "Degree"); len(found) == 0 || found[0].Get("value") != "0.7" {
			t.Errorf("found %v", found)
		}
	})
}
