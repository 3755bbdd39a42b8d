package concrete

import "testing"

func TestShapes(t *testing.T) {
	for _, c := range []struct {
		name       string
		parameters []float64
		degrees    map[Value]float64
	}{
		{"leftshoulder", []float64{10, 20, 0, 0}, map[Value]float64{"-101": 0, "0": 1, "10": 1, "17": 0.3, "20": 0, `"5"`: 0}},
		{"right-shoulder", []float64{5, 5}, map[Value]float64{"4.9": 0, "5": 1, "100": 1, "101": 0}},
		{"triangular", []float64{0, 4, 6}, map[Value]float64{"1": 0.25, "4": 1, "5": 0.5}},
		{"trapezoidal", []float64{0, 2, 4, 8}, map[Value]float64{"1": 0.5, "3": 1, "7": 0.25}},
		{"crisp", []float64{1, 2}, map[Value]float64{"0.9": 0, "1": 1, "2": 1, "2.1": 0}},
		{"linear-modifier", []float64{3}, map[Value]float64{"0": 0, "0.75": 0.25, "0.875": 0.625, "1": 1}},
	} {
		s, err := NewShape(c.name, c.parameters)
		d := Datatype{Min: -100, Max: 100, Shapes: []Shape{s}}
		for value, want := range c.degrees {
			if got := d.Degree(value); got != want || err != nil {
				t.Errorf("%s%v at %s is %v, want %v (error %v)", c.name, c.parameters, value, got, want, err)
			}
		}
	}
}
