package rdfxml

import (
	"io"
	"strings"
	"testing"

	"fdlmin/owl/internal/rdf"
	"fdlmin/owl/internal/syntaxtest"
)

func TestWriteIsReadable(t *testing.T) {
	got := write.Write(t, syntaxtest.TriG(t, `:A a owl:Class ; rdfs:label "a < b"@en ;
		owl:equivalentClass [ a owl:Class ; owl:unionOf (:B [ owl:complementOf :C ]) ] . :g { :a a :A }`))
	want := `<?xml version="1.0" encoding="UTF-8"?>
<rdf:RDF
    xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#"
    xmlns="http://e/d#"
    xmlns:rdfs="http://www.w3.org/2000/01/rdf-schema#"
    xmlns:owl="http://www.w3.org/2002/07/owl#"
    xmlns:xsd="http://www.w3.org/2001/XMLSchema#">

  <owl:Class rdf:about="http://e/d#A">
    <rdfs:label xml:lang="en">a &lt; b</rdfs:label>
    <owl:equivalentClass>
      <owl:Class>
        <owl:unionOf rdf:parseType="Collection">
          <rdf:Description rdf:about="http://e/d#B"/>
          <rdf:Description>
            <owl:complementOf rdf:resource="http://e/d#C"/>
          </rdf:Description>
        </owl:unionOf>
      </owl:Class>
    </owl:equivalentClass>
  </owl:Class>

  <A rdf:about="http://e/d#a"/>

</rdf:RDF>
`
	if got != want {
		t.Errorf("got\n%s", got)
	}
}

func TestWriteThenRead(t *testing.T) {
	rdf12 := []string{
		`:a :p "x"@ar--rtl, <<( _:b :q <<( :c a :C )>> )>> . _:b :p :c {| :degree 0.5 |} .`,
		`:a :p (<<( :a :p :b )>>) .`,
	}
	for _, text := range append(rdf12, syntaxtest.Awkward...) {
		d := syntaxtest.TriG(t, text)
		again, notices := read.Read(t, write.Write(t, d))
		if syntaxtest.Same(t, again, d); notices != "" {
			t.Error(notices)
		}
	}
}

func TestBulkInEveryStyle(t *testing.T) {
	for _, style := range []rdf.Style{rdf.Reifier, rdf.Reification, rdf.AxiomPattern} {
		d := syntaxtest.Graded(t, style)
		text := write.Write(t, d)
		d.Flatten()
		again, _ := read.Read(t, text)
		if syntaxtest.Same(t, again, d); style != rdf.Reifier {
			syntaxtest.Same(t, rapper(t, text), d)
		}
	}
}

func TestInexpressible(t *testing.T) {
	for text, want := range map[string]string{
		`:a <http://e/1> :b .`: "cannot express the property <http://e/1>",
		`:a rdf:li :b .`:       "cannot express the property",
		`:a :p "\u0001" .`:     "cannot hold the character U+0001",
		`:a :p "\uFFFF" .`:     "cannot hold the character U+FFFF",
	} {
		err := Write(io.Discard, syntaxtest.TriG(t, text))
		if err == nil || !strings.Contains(err.Error(), want) || !strings.Contains(err.Error(), "WriteOptions.Format ttl") {
			t.Errorf("%s: got %v", text, err)
		}
	}
}
