package chart

import (
	"strings"

	"lccc/backends/report/internal/markup"
)

// Grid is a map of coloured tiles, with its first row at the bottom.
type Grid struct {
	Frame
	X, Y          Axis
	Columns, Rows []string
	Tile          func(column, row int) Tile
	// Describe returns a tile's value, in a few characters, and its tooltip.
	Describe func(column, row int) (value, tooltip string)
}

// Tile is what a place on a map holds. The zero Tile is not drawn.
type Tile struct {
	Colour Colour
	Label  string // a letter or two
	Name   string // the tooltip of a stretch of like tiles
}

// A run is a stretch of like tiles, up to but not the column and row of its end.
type run struct {
	Tile
	column, endColumn, row, endRow int
}

// Draw returns the chart. Its size is bounded, however many tiles there are.
func (g Grid) Draw() markup.HTML {
	const mostTiles = 1000
	x, y := categoryScale(g.X, g.Columns), categoryScale(g.Y, g.Rows)
	var c canvas
	c.openPlot(g.Frame, y)
	place := func(r run) box {
		return box{x.at(float64(r.column)), x.at(float64(r.endColumn)), y.at(float64(r.row)), y.at(float64(r.endRow))}
	}
	runs, thinned := g.fewRuns()
	if thinned {
		g.Note = strings.TrimSpace(g.Note + " There is more detail than can be drawn: the map shows an even sample of the points.")
	}
	if len(g.Columns)*len(g.Rows) <= mostTiles {
		g.drawTiles(&c, place)
	} else {
		for _, r := range runs {
			c.rect("fill crisp "+string(r.Colour), place(r), r.Name)
		}
	}
	if !g.roomy() {
		c.labelRegions(runs, place)
	}
	return c.closePlot(g.Frame, x)
}

// roomy says whether each tile has room for its label.
func (g Grid) roomy() bool { return len(g.Columns) <= 14 && len(g.Rows) <= 12 }

func (g Grid) drawTiles(c *canvas, place func(run) box) {
	for row := range g.Rows {
		for column := range g.Columns {
			tile := g.Tile(column, row)
			if tile == (Tile{}) {
				continue
			}
			b := place(run{tile, column, column + 1, row, row + 1})
			value, tooltip := g.Describe(column, row)
			c.rect("fill tile "+string(tile.Colour), b, tooltip)
			if !g.roomy() {
				continue
			}
			class, x, y := "on "+string(tile.Colour), (b.left+b.right)/2, (b.bottom+b.top)/2
			if value == "" || len(g.Columns) > 8 || len(g.Rows) > 6 {
				c.centred(class, x, y, ".35em", tile.Label)
				continue
			}
			c.centred(class, x, y, "-.2em", tile.Label)
			c.centred(class+" sub "+onlyWide(len(g.Columns) > 3), x, y, "1em", value)
		}
	}
}

// fewRuns samples ever more coarsely until the runs are few enough to draw.
func (g Grid) fewRuns() (runs []run, thinned bool) {
	const mostRuns = 2000
	columns, rows := len(g.Columns), len(g.Rows)
	for side := 512; ; side /= 2 {
		runs = g.runs(min(columns, side), min(rows, side))
		if len(runs) <= mostRuns {
			return runs, side < max(columns, rows)
		}
	}
}

// runs reads the map at so many columns and rows, evenly spread.
func (g Grid) runs(columns, rows int) []run {
	var runs []run
	for j := range rows {
		row, endRow := j*len(g.Rows)/rows, (j+1)*len(g.Rows)/rows
		var last Tile
		for i := range columns {
			column, endColumn := i*len(g.Columns)/columns, (i+1)*len(g.Columns)/columns
			tile := g.Tile(column, row)
			switch tile {
			case Tile{}:
			case last:
				runs[len(runs)-1].endColumn = endColumn
			default:
				runs = append(runs, run{tile, column, endColumn, row, endRow})
			}
			last = tile
		}
	}
	return runs
}

// labelRegions writes each label once, on the middle one of its wide runs.
func (c *canvas) labelRegions(runs []run, place func(run) box) {
	const wide = 4 // percent
	var labels []string
	candidates := map[string][]box{}
	for _, r := range runs {
		if b := place(r); r.Label != "" && b.right-b.left >= wide {
			if candidates[r.Label] == nil {
				labels = append(labels, r.Label)
			}
			candidates[r.Label] = append(candidates[r.Label], b)
		}
	}
	const mostLabels = 40
	for _, label := range labels[:min(len(labels), mostLabels)] {
		b := candidates[label][len(candidates[label])/2]
		c.centred("halo", (b.left+b.right)/2, (b.bottom+b.top)/2, ".35em", label)
	}
}
