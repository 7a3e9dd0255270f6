// Package page writes a document as one HTML file that needs no network and no scripts.
package page

import (
	_ "embed" // the style sheet
	"io"
	"strings"

	"lccc/backends/report/internal/chart"
	"lccc/backends/report/internal/doc"
	"lccc/backends/report/internal/markup"
)

//go:embed page.css
var style string

// The policy makes the browser refuse any script or request, whatever the page holds.
const head = `<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:">
<link rel="icon" href="data:,">
<title>%s</title>
<style>
%s%s</style>
</head>
<body>
%s
`

type writer struct{ markup.Builder }

// Write writes the page.
func Write(w io.Writer, d *doc.Document) error {
	var p writer
	p.Printf(head, d.Heading(), markup.HTML(style), chart.Style(), chart.Definitions)
	p.opening(d)
	p.Printf("<main>\n")
	for i, section := range d.Sections {
		p.section(i+1, section)
	}
	p.Printf("</main>\n<footer>Made with lccc.</footer>\n</body>\n</html>\n")
	_, err := io.WriteString(w, string(p.HTML()))
	return err
}

func (p *writer) opening(d *doc.Document) {
	p.Printf("<header>\n<p class=\"kicker\"><b>%s</b> %s</p>\n", d.Title, d.Subject)
	if d.Caveat != "" {
		p.Printf("<p class=\"alert caveat\">%s</p>\n", d.Caveat)
	}
	p.Printf("<h1>%s</h1>\n", d.Lead)
	p.paragraph("detail", d.Detail)
	p.figures(d.Figures)
	p.warnings(d.Warnings)
	const fewSections = 3
	if len(d.Sections) > fewSections {
		p.Printf("<nav>")
		for i, section := range d.Sections {
			p.Printf("<a href=\"#section-%d\">%s</a>\n", i+1, section.Title)
		}
		p.Printf("</nav>\n")
	}
	p.Printf("</header>\n")
}

func (p *writer) figures(figures []doc.Figure) {
	if len(figures) == 0 {
		return
	}
	p.Printf("<dl class=\"figures\">\n")
	for _, f := range figures {
		p.Printf("<div><dt>%s</dt><dd>%s <small>%s</small></dd></div>\n", f.Label, f.Value, f.Unit)
	}
	p.Printf("</dl>\n")
}

func (p *writer) warnings(warnings []string) {
	if len(warnings) == 0 {
		return
	}
	p.Printf("<aside class=\"alert\"><h2>Warnings</h2><ul>\n")
	for _, warning := range warnings {
		p.Printf("<li>%s</li>\n", warning)
	}
	p.Printf("</ul></aside>\n")
}

func (p *writer) section(number int, s doc.Section) {
	p.Printf("<section id=\"section-%d\">\n<h2>%s</h2>\n", number, s.Title)
	p.paragraph("intro", s.Intro)
	for _, figure := range s.Charts {
		p.Printf("%s\n", figure)
	}
	for i := range s.Tables {
		p.table(&s.Tables[i])
	}
	p.Printf("</section>\n")
}

func (p *writer) paragraph(class, s string) {
	if s != "" {
		p.Printf("<p class=\"%s\">%s</p>\n", class, s)
	}
}

// table lets a wide table scroll by itself, and keeps a short one on one sheet of paper.
func (p *writer) table(t *doc.Table) {
	const shortTable = 24
	length := "long"
	if len(t.Rows) <= shortTable {
		length = "short"
	}
	p.Printf("<div class=\"%s\">\n", length)
	if t.Caption != "" {
		p.Printf("<h3>%s</h3>\n", t.Caption)
	}
	p.Printf("<div class=\"scroll\"><table>\n")
	classes := make([]markup.HTML, len(t.Columns))
	for c := range classes {
		classes[c] = columnClass(t, c)
	}
	p.tableHead(t.Columns, classes)
	roles := [...]markup.HTML{doc.Group: ` class="group"`, doc.Member: ` class="member"`, doc.Total: ` class="total"`}
	for _, row := range t.Rows {
		p.Printf("<tr%s>", roles[row.Role])
		for c, cell := range row.Cells {
			p.Printf("<td%s>%s</td>", classes[c], cell)
		}
		p.Printf("</tr>\n")
	}
	p.Printf("</table></div>\n")
	p.paragraph("note", t.Note)
	p.Printf("</div>\n")
}

// columnClass sets numbers flush right, keeps short words whole and lets long ones break.
func columnClass(t *doc.Table, c int) markup.HTML {
	const shortPhrase, shortWord = 20, 36
	for _, row := range t.Rows {
		text := row.Cells[c].Text
		if width := doc.Width(text); width > shortWord || width > shortPhrase && strings.Contains(text, " ") {
			return ` class="prose"`
		}
	}
	if t.Numeric(c) {
		return ` class="n"`
	}
	return ""
}

func (p *writer) tableHead(columns []doc.Column, classes []markup.HTML) {
	var all strings.Builder
	for _, column := range columns {
		all.WriteString(column.String())
	}
	if all.Len() == 0 {
		return
	}
	p.Printf("<thead><tr>")
	for c, column := range columns {
		p.Printf("<th%s><span>%s</span><small>%s</small></th>", classes[c], column.Name, column.Unit)
	}
	p.Printf("</tr></thead>\n")
}
