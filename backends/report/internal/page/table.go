package page

import (
	"strings"

	"lccc/backends/report/internal/doc"
	"lccc/backends/report/internal/markup"
)

// table lets a wide table scroll by itself, and keeps a short one on one sheet of paper.
func (p *writer) table(t *doc.Table) {
	const shortTable = 14
	length := "long"
	if len(t.Rows) <= shortTable {
		length = "short"
	}
	p.Printf("<div class=\"%s\">\n", length)
	if t.Caption != "" {
		p.Printf("<h3>%s</h3>\n", t.Caption)
	}
	var sortable markup.HTML
	if t.Sortable {
		sortable = ` class="sortable"`
	}
	p.Printf("<div class=\"scroll\"><table%s>\n", sortable)
	classes := make([]markup.HTML, len(t.Columns))
	for c := range classes {
		classes[c] = columnClass(t, c)
	}
	p.tableHead(t.Columns, classes)
	roles := [...]markup.HTML{doc.Group: ` class="group"`, doc.Member: ` class="member"`, doc.Total: ` class="total"`}
	for _, row := range t.Rows {
		p.Printf("<tr%s>", roles[row.Role])
		for c, cell := range row.Cells {
			p.cell(cell, classes[c], t.Sortable)
		}
		p.Printf("</tr>\n")
	}
	p.Printf("</table></div>\n")
	p.paragraph("note", t.Note)
	p.Printf("</div>\n")
}

func (p *writer) cell(cell doc.Cell, class markup.HTML, sortable bool) {
	p.Printf("<td%s", class)
	if sortable && cell.Kind != doc.Words {
		p.Printf(` data-value="%.8g"`, cell.Value)
	}
	p.Printf(">%s", cell)
	if cell.Aside != "" {
		p.Printf("<small>%s</small>", cell.Aside)
	}
	p.Printf("</td>")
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
