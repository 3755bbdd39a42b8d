package tabular

import (
	"math"
	"math/big"
	"math/rand/v2"
	"strings"
	"testing"

	"fdlmin/internal/base/decimal"
	"fdlmin/owl/internal/rdf"
)

func TestDegreesAreExact(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	pick := func(choices ...string) string { return choices[random.IntN(len(choices))] }
	for range 20_000 {
		number := pick("", "", "+", "-") + pick("0", "00", "1", "7", "10", "100", "101") +
			pick("", ".0", ".5", ".001", ".00000000000000000001", ".99999999999999999999") + pick("", "", "e0", "E-1", "e-2", "e+1", "e-30")
		unit := pick("", "%")
		want, _ := new(big.Rat).SetString(number)
		if unit == "%" {
			want.Quo(want, big.NewRat(100, 1))
		}
		text, kind := AppendDegree([]byte("0"), []byte(strings.ReplaceAll(number, ".", pick(".", ","))+unit), false)
		got, ok := new(big.Rat).SetString(string(text[1:]))
		fits := want.Sign() >= 0 && want.Cmp(big.NewRat(1, 1)) <= 0
		if fits && (!ok || got.Cmp(want) != 0) || !fits && kind != OutOfRange {
			t.Fatalf("%s%s: got %s, %d", number, unit, text[1:], kind)
		}
	}
	for _, cell := range []string{"", ".", "%", "e1", "1e", "0.5.1", "0x1", "NaN", "1/2", "0 5", "--0"} {
		if _, kind := AppendDegree(nil, []byte(cell), false); kind != NotNumber {
			t.Errorf("%q is taken for a number", cell)
		}
	}
}

// Neighbouring floats must stay apart and in order, and every degree must be near the exact quotient.
func TestScaleKeepsOrder(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for range 5000 {
		low := math.Ldexp(0.5+random.Float64(), random.IntN(80)-60)
		high := math.Nextafter(low, math.Inf(1))
		scale := Scale{Min: "0", Max: decimal.Of(high * (1 + 1000*random.Float64()))}
		a, b := scale.apply(decimal.Of(low)), scale.apply(decimal.Of(high))
		if want := low / scale.Max.Float(); decimal.Compare(a, b) >= 0 || !b.IsDegree() || math.Abs(a.Float()-want) > 1e-15*want {
			t.Fatalf("%v and %v by %s: got %s and %s", low, high, scale.Max, a, b)
		}
	}
}

type degrees struct {
	Discard
	terms *rdf.Terms
	got   []string
}

func (d *degrees) Assert(_ rdf.Triple, degree rdf.Term) { d.got = append(d.got, d.terms.Text(degree)) }

func TestGrader(t *testing.T) {
	two := 2
	for _, c := range []struct {
		weights, scale string
		round          *int
		want           string
	}{
		{"1 4 2 0", "max", nil, "0.25 1 0.5 0"},
		{"0 0", "max", nil, "0 0"},
		{"1 3 5", "1:max", nil, "0 0.5 1"},
		{"-10 10 1", "-10:10", nil, "0 1 0.55"},
		{"1 2", "3", nil, "0.333333333333333333 0.666666666666666667"},
		{"1 2", "3", &two, "0.33 0.67"},
		{"1.0000000000000002 -1e-17", "", &two, "1 0"},
		{"1.0000001", "", nil, "give ReadOptions.Round 6 if that is an error of arithmetic, or give ReadOptions.Columns scale=max "},
		{"1.01", "", &two, "the degree 1.01 is not between 0 and 1; give ReadOptions.Columns scale=max "},
		{"3 -2 7", "", nil, "give ReadOptions.Columns scale=-2:7 "},
		{"-0.3 0.2", "", nil, "give ReadOptions.Columns scale=-1:1 "},
		{"-3 -2", "max", nil, "the weight -3 is outside the scale; give ReadOptions.Columns scale=-3:0 "},
		{"3 6", "5", nil, "the weight 6 is outside the scale; give ReadOptions.Columns scale=max "},
		{"1e-30 2e-30", "-1:1", nil, "too close to be told apart"},
	} {
		var scale Scale
		if c.scale != "" {
			scale.parse(c.scale)
		}
		sink := &degrees{terms: rdf.NewTerms()}
		g := NewGrader(&rdf.Input{Terms: sink.terms, Sink: sink}, scale, c.round)
		for weight := range strings.FieldsSeq(c.weights) {
			text, kind := AppendNumber(nil, []byte(weight), false, scale.Given())
			g.Add(Row{Number: Intern(sink.terms, text, kind), IsWeight: kind == WeightCell})
		}
		none, _ := Parse("")
		err := Adviser{none, func(*Settings) error { return nil }}.Explain(g.Finish("degree=none"))
		if got := strings.Join(sink.got, " "); err == nil && got != c.want || err != nil && !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s by %q: got %s, %v; want %s", c.weights, c.scale, got, err, c.want)
		}
	}
}

func TestSettingsOfAFile(t *testing.T) {
	files := []string{"a/x.csv", "b/x.csv", "y, z.tsv"}
	for _, c := range []struct{ columns, file, want string }{
		{"file=x.csv,as=r scale=5", "b/x.csv", "file=b/x.csv,scale=5,as=r"},
		{"file=./a/x.csv,as=r", "b/x.csv", "file=b/x.csv"},
		{"file=./a/x.csv,scale=2 scale=5,as=r", "a/x.csv", "file=a/x.csv,as=r,scale=2"},
		{"role=1,object=2 file=y,_z.tsv,concept=3", "y, z.tsv", "file=y, z.tsv,concept=3"},
		{"file=x.cvs,as=r", "", "has that name; did you mean a/x.csv?"},
		{"scale=5:1", "", "must be above the least"},
		{"scale=big", "", "write the largest weight"},
		{"undirected=perhaps", "", "write yes or no"},
		{"as=r,as=s", "", "given twice"},
	} {
		columns := strings.Fields(c.columns)
		for i := range columns {
			columns[i] = strings.ReplaceAll(columns[i], "_", " ")
		}
		var s *Settings
		r, err := NewReading(columns, files, nil)
		if err == nil {
			s, err = r.Settings(c.file)
		}
		if err == nil && s.String() != c.want || err != nil && !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s for %s: got %v, %v; want %s", c.columns, c.file, s, err, c.want)
		}
	}
}
