//go:build unix

package main

import (
	"fmt"
	"math"
	"strconv"

	"fdlmin/internal/base/phrase"
)

type point struct{ x, y float64 }

type series struct {
	name   string
	points []point
}

// An axis maps the powers of ten from low to high onto the pixels from start to end.
type axis struct{ low, high, start, end float64 }

func (a *axis) include(value float64) {
	a.low, a.high = min(a.low, math.Floor(math.Log10(value))), max(a.high, math.Ceil(math.Log10(value)))
}

func (a axis) pixel(power float64) float64 {
	return a.start + (power-a.low)/(a.high-a.low)*(a.end-a.start)
}

func tick(power float64) string {
	if power >= 0 {
		return phrase.Number(int(math.Pow10(int(power))))
	}
	return strconv.FormatFloat(math.Pow10(int(power)), 'f', -1, 64)
}

// plot draws two series on logarithmic axes, as SVG.
func plot(xName, yName string, first, second series) (svg []byte) {
	x, y := axis{math.Inf(1), math.Inf(-1), 70, 560}, axis{math.Inf(1), math.Inf(-1), 300, 20}
	for _, s := range []series{first, second} {
		for _, p := range s.points {
			x.include(p.x)
			y.include(p.y)
		}
	}
	put := func(format string, args ...any) { svg = fmt.Appendf(svg, format+"\n", args...) }
	put(`<svg xmlns="http://www.w3.org/2000/svg" width="610" height="350" font-family="sans-serif" font-size="12">`)
	put(`<rect width="610" height="350" fill="white"/>`)
	for p := x.low; p <= x.high; p++ {
		put(`<path d="M%.0f %.0fV%.0f" stroke="#ddd"/><text x="%.0[1]f" y="316" text-anchor="middle">%[4]s</text>`,
			x.pixel(p), y.start, y.end, tick(p))
	}
	for p := y.low; p <= y.high; p++ {
		put(`<path d="M%.0f %.0fH%.0f" stroke="#ddd"/><text x="62" y="%.0[2]f" dy="4" text-anchor="end">%[4]s</text>`,
			x.start, y.pixel(p), x.end, tick(p))
	}
	put(`<text x="315" y="338" text-anchor="middle">%s</text>`, xName)
	put(`<text transform="translate(20 160) rotate(-90)" text-anchor="middle">%s</text>`, yName)
	for i, s := range []series{first, second} {
		colour, line := [...]string{"#1b5fa8", "#b5651d"}[i], ""
		for _, p := range s.points {
			at := point{x.pixel(math.Log10(p.x)), y.pixel(math.Log10(p.y))}
			line += fmt.Sprintf("%.1f,%.1f ", at.x, at.y)
			put(`<circle cx="%.1f" cy="%.1f" r="3" fill="%s"/>`, at.x, at.y, colour)
		}
		put(`<polyline points="%s" fill="none" stroke="%s" stroke-width="1.5"/><text x="82" y="%d" fill="%[2]s">%[4]s</text>`,
			line, colour, 42+18*i, s.name)
	}
	put(`</svg>`)
	return svg
}
