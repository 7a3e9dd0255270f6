// Package chart draws charts as inline SVG.
//
// Places are percentages of the plot and text has the page's size, so that one
// drawing fits a phone, a desk and paper without scripts. Titles, legends and
// long labels are HTML, which wraps. Values show on hover, as SVG titles.
package chart

import (
	_ "embed" // the style sheet
	"fmt"
	"math"
	"slices"
	"strings"

	"lccc/backends/report/internal/doc"
	"lccc/backends/report/internal/markup"
)

//go:embed chart.css
var style string

// Style returns the CSS that a page with charts needs.
func Style() markup.HTML { return markup.HTML(style) }

// Definitions must stand once in a page with charts.
const Definitions markup.HTML = `<svg class="defs" width="0" height="0" aria-hidden="true">` +
	`<pattern id="hatch" width="6" height="6" patternUnits="userSpaceOnUse" patternTransform="rotate(45)">` +
	`<rect width="6" height="6" fill="#fff"/><rect width="1.5" height="6" fill="#8c96a0"/></pattern></svg>`

// Colour is a class of the style sheet.
type Colour string

// The colours that are not in the palette.
const (
	Grey    Colour = "grey"
	Ink     Colour = "ink"
	Hatched Colour = "hatched"
)

// PaletteSize is how many colours can be told apart, also by the colour-blind.
const PaletteSize = 8

// Palette returns a colour by its number, and Grey when there are no more.
func Palette(i int) Colour {
	if i >= PaletteSize {
		return Grey
	}
	return Colour(fmt.Sprintf("c%d", i))
}

// Shade returns colour i of n that run from light to dark. n is PaletteSize at most.
func Shade(i, n int) Colour {
	return Colour(fmt.Sprintf("s%d", i*(PaletteSize-1)/max(n-1, 1)))
}

// Key is one entry of a legend.
type Key struct {
	Name   string
	Colour Colour
	Stroke Stroke
}

// Stroke is how a line is drawn.
type Stroke string

// The strokes. A key without one stands for an area.
const (
	Solid  Stroke = "line"
	Dashed Stroke = "line dashed"
)

// Frame is what stands around any chart.
type Frame struct {
	Title  string
	Legend []Key
	Note   string
	Low    bool // the plot takes less height, as suits a few plain columns
}

// Axis is a quantity that a chart measures.
type Axis struct {
	Name  string
	Unit  string
	Years bool // it counts years, so its marks are whole numbers without separators
}

// reading returns a value for a tooltip.
func (a Axis) reading(v float64) string {
	return strings.TrimSpace(doc.Significant(v, 3).String() + " " + a.Unit)
}

type canvas struct {
	markup.Builder
	margin int // left of the plot, in characters
}

func (c *canvas) open(f Frame) {
	c.Printf("<figure><figcaption>%s</figcaption>\n<ul class=\"legend\">", f.Title)
	for _, key := range f.Legend {
		c.Printf(`<li><svg aria-hidden="true">`)
		if key.Stroke == "" {
			c.Printf(`<rect class="fill %s" y="20%%" width="100%%" height="60%%"/>`, key.Colour)
		} else {
			c.Printf(`<line class="%s %s" x2="100%%" y1="50%%" y2="50%%"/>`, key.Stroke, key.Colour)
		}
		c.Printf("</svg>%s</li>", key.Name)
	}
	c.Printf("</ul>\n")
}

func (c *canvas) close(f Frame) markup.HTML {
	if f.Note != "" {
		c.Printf(`<p class="note">%s</p>`, f.Note)
	}
	c.Printf("</figure>")
	return c.HTML()
}

// openPlot starts a plot, with room at its left for the labels of y.
func (c *canvas) openPlot(f Frame, y scale) {
	c.open(f)
	c.margin = y.widestLabel() + 2
	class := "plot"
	if f.Low {
		class += " low"
	}
	c.Printf(`<div class="axis">%s</div><div class="%s" style="margin-left:%dch">`, y.title, class, c.margin)
	c.Printf("<svg role=\"img\" aria-label=\"%s\">\n", f.Title)
	for _, t := range y.ticks {
		if !y.categories {
			c.Printf(`<line class="%s" x2="100%%" y1="%.2f%%" y2="%.2[2]f%%"/>`, t.class(), 100-t.at)
		}
		c.Printf("<text x=\"-7\" y=\"%.2f%%\" dy=\".35em\" text-anchor=\"end\">%s</text>\n", 100-t.at, t.label)
	}
}

func (c *canvas) closePlot(f Frame, x scale) markup.HTML {
	c.labelsBelow(x, 100)
	c.Printf(`</svg></div><div class="axis x">%s</div>`, x.title)
	return c.close(f)
}

// labelsBelow labels a horizontal scale. A phone gets as many labels as it has room for.
func (c *canvas) labelsBelow(x scale, y float64) {
	const phone = 40 // characters
	every := 1
	if len(x.ticks) > 1 {
		room := float64(max(phone-c.margin, 1)) * (x.ticks[1].at - x.ticks[0].at) / 100
		every = int(math.Ceil(float64(x.widestLabel()+1) / room))
	}
	zero := max(slices.IndexFunc(x.ticks, func(t tick) bool { return t.zero }), 0)
	for i, t := range x.ticks {
		c.Printf("<text class=\"%s\" x=\"%.2f%%\" y=\"%.0f%%\" dy=\"1.4em\" text-anchor=\"middle\">%s</text>\n",
			onlyWide((i-zero)%every != 0), t.at, y, t.label)
	}
}

func onlyWide(only bool) string {
	if only {
		return "wide"
	}
	return ""
}

// A box is a rectangle in percent of the plot, from its lower left corner.
type box struct{ left, right, bottom, top float64 }

func (c *canvas) rect(class string, b box, tooltip string) {
	c.Printf("<rect class=\"%s\" x=\"%.2f%%\" y=\"%.2f%%\" width=\"%.2f%%\" height=\"%.2f%%\"><title>%s</title></rect>\n",
		class, min(b.left, b.right), 100-max(b.bottom, b.top), math.Abs(b.right-b.left), math.Abs(b.top-b.bottom), tooltip)
}

// path draws data that is in percent of the plot, from its upper left corner.
// A path takes no percentages, so it is stretched to fit.
func (c *canvas) path(class, data string) {
	c.Printf("<svg viewBox=\"0 0 100 100\" preserveAspectRatio=\"none\"><path class=\"%s\" d=\"%s\"/></svg>\n", class, data)
}

func (c *canvas) centred(class string, x, y float64, shift, label string) {
	c.Printf("<text class=\"%s\" x=\"%.2f%%\" y=\"%.2f%%\" dy=\"%s\" text-anchor=\"middle\">%s</text>\n", class, x, 100-y, shift, label)
}

// shortened returns s in at most so many columns. It keeps both ends, since
// long names often start alike.
func shortened(s string, columns int) string {
	if doc.Width(s) <= columns {
		return s
	}
	runes := []rune(s)
	for keep := min(columns-1, len(runes)); ; keep-- {
		short := string(runes[:keep/2]) + "…" + string(runes[len(runes)-(keep+1)/2:])
		if doc.Width(short) <= columns {
			return short
		}
	}
}
