package chart

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"lccc/backends/report/internal/markup"
)

// Series is one layer of a stack, with a value for each of its slots.
type Series struct {
	Name   string
	Colour Colour
	Values []float64
}

// Stack is a chart of layers piled on each other, as columns or as a stepped area.
type Stack struct {
	Frame  // the layers are added to its legend
	X, Y   Axis
	Slots  []string // the name of each
	Layers []Series
	Level  *Level
	Marks  []Marks // drawn by Columns
	Net    string  // if set, Steps draws the sum of the layers as a line of this name
}

// Level is a named horizontal line.
type Level struct {
	Name  string
	Value float64
}

// Marks is a line across each slot, such as a limit. It is absent where its value is NaN.
type Marks struct {
	Key
	Values []float64
}

// Columns draws a column for each slot.
func (s Stack) Columns() markup.HTML {
	x := categoryScale(s.X, s.Slots)
	c, y := s.open()
	for slot := range s.Slots {
		var pile Pile
		for _, layer := range s.Layers {
			if from, to := pile.Add(layer.Values[slot]); from != to {
				column := box{x.at(float64(slot) + 0.15), x.at(float64(slot) + 0.85), y.at(from), y.at(to)}
				c.rect("fill "+string(layer.Colour), column, s.tooltip(slot))
			}
		}
	}
	for _, marks := range s.Marks {
		var data strings.Builder
		command := 'M'
		for slot, v := range marks.Values {
			if !drawable(v) {
				command = 'M'
				continue
			}
			fmt.Fprintf(&data, "%c%.2f %.2fH%.2f", command, x.at(float64(slot)), 100-y.at(v), x.at(float64(slot+1)))
			command = 'L'
		}
		c.path(string(marks.Stroke)+" "+string(marks.Colour), data.String())
	}
	return s.close(c, x, y)
}

// Steps draws an area in which slot i runs from edges[i] to edges[i+1].
func (s Stack) Steps(edges []float64) markup.HTML {
	var e extent
	e.add(edges...)
	x := tightScale(s.X, e)
	c, y := s.open()
	piles := make([]Pile, len(s.Slots))
	for _, layer := range s.Layers {
		var data strings.Builder
		for slot, v := range layer.Values {
			if from, to := piles[slot].Add(v); from != to {
				fmt.Fprintf(&data, "M%.2f %.1fH%.2f", x.at(edges[slot]), 100-y.at(from), x.at(edges[slot+1]))
				fmt.Fprintf(&data, "V%.1fH%.2fZ", 100-y.at(to), x.at(edges[slot]))
			}
		}
		c.path("fill crisp "+string(layer.Colour), data.String())
	}
	if s.Net != "" {
		var data strings.Builder
		command := 'M'
		for slot, pile := range piles {
			fmt.Fprintf(&data, "%c%.2f %.1fH%.2f", command, x.at(edges[slot]), 100-y.at(pile.above+pile.below), x.at(edges[slot+1]))
			command = 'L'
		}
		c.path(string(Solid)+" "+string(Ink), data.String())
	}
	for slot := range s.Slots {
		c.rect("target", box{x.at(edges[slot]), x.at(edges[slot+1]), 0, 100}, s.tooltip(slot))
	}
	return s.close(c, x, y)
}

func (s Stack) open() (*canvas, scale) {
	var e extent
	for slot := range s.Slots {
		var pile Pile
		for _, layer := range s.Layers {
			e.add(pile.Add(layer.Values[slot]))
		}
	}
	s.Legend = slices.Clone(s.Legend)
	for _, layer := range s.Layers {
		if layer.Name != "" {
			s.Legend = append(s.Legend, Key{Name: layer.Name, Colour: layer.Colour})
		}
	}
	for _, marks := range s.Marks {
		e.add(marks.Values...)
		s.Legend = append(s.Legend, marks.Key)
	}
	if s.Net != "" {
		s.Legend = append(s.Legend, Key{s.Net, Ink, Solid})
	}
	if s.Level != nil {
		e.add(s.Level.Value)
		s.Legend = append(s.Legend, Key{s.Level.Name + ", " + s.Y.reading(s.Level.Value), Ink, Dashed})
	}
	var c canvas
	y := roundScale(s.Y, e)
	c.openPlot(s.Frame, y)
	return &c, y
}

func (s Stack) close(c *canvas, x, y scale) markup.HTML {
	if s.Level != nil {
		c.Printf(`<line class="%s ink" x2="100%%" y1="%.2f%%" y2="%.2[2]f%%"/>`, Dashed, 100-y.at(s.Level.Value))
	}
	return c.closePlot(s.Frame, x)
}

func (s Stack) tooltip(slot int) string {
	const longestName = 40
	lines := []string{s.Slots[slot]}
	for _, layer := range s.Layers {
		if v := layer.Values[slot]; v != 0 {
			lines = append(lines, shortened(cmp.Or(layer.Name, s.Y.Name), longestName)+": "+s.Y.reading(v))
		}
	}
	return strings.Join(lines, "\n")
}
