package fixed

import (
	"slices"
	"testing"

	"fdlmin/internal/base/decimal"
)

func TestArithmeticIsDecimal(t *testing.T) {
	for _, c := range []struct{ a, b, difference, shortest decimal.Number }{
		{"0.6", "0.8", "-0.2", "0.7"},
		{"0.3", "0.3", "0", "0.3"},
		{"0.123", "0.139", "-0.016", "0.13"},
		{"0.95", "1", "-0.05", "1"},
		{"0.7092930000000001", "0.7092930000000002", "-0.0000000000000001", "0.7092930000000002"},
	} {
		a, b := Of(c.a), Of(c.b)
		if difference, shortest := (a - b).Number(), Shortest(a, b).Number(); difference != c.difference || shortest != c.shortest {
			t.Errorf("%+v: got %s and %s", c, difference, shortest)
		}
	}
}

func TestDistinctDegreesStayDistinct(t *testing.T) {
	got := Ascending([]decimal.Number{"0", "0.0000000000000000000001", "0.5", "0.99999999999999999998", "0.99999999999999999999", "1"})
	if want := []Degree{0, 1, One / 2, One - 2, One - 1, One}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}
