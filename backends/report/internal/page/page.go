// Package page writes a document as one HTML file that needs no network.
//
// One style sheet fits the page to a desk, a phone and paper. A page with a
// sortable table holds a small script, and can be read without it.
package page

import (
	"crypto/sha256"
	_ "embed" // the style sheet and the script
	"encoding/base64"
	"io"
	"slices"
	"strings"

	"lccc/backends/report/internal/chart"
	"lccc/backends/report/internal/doc"
	"lccc/backends/report/internal/markup"
)

//go:embed page.css
var style string

//go:embed sort.js
var sortScript string

// The policy makes the browser refuse any request, and any script but ours,
// whatever the page holds.
const head = `<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:%s">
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
	var policy, script markup.HTML
	if slices.ContainsFunc(d.Sections, hasSortableTable) {
		// A browser hashes the script with its line ends made Unix ones.
		code := strings.ReplaceAll(sortScript, "\r\n", "\n")
		hash := sha256.Sum256([]byte(code))
		policy = markup.HTML("; script-src 'sha256-" + base64.StdEncoding.EncodeToString(hash[:]) + "'")
		script = markup.HTML("<script>" + code + "</script>\n")
	}
	p.Printf(head, policy, d.Heading(), markup.HTML(style), chart.Style(), chart.Definitions)
	p.opening(d)
	p.Printf("<main>\n")
	for i, section := range d.Sections {
		p.section(i+1, section)
	}
	p.Printf("</main>\n<footer>Made with lccc.</footer>\n%s</body>\n</html>\n", script)
	_, err := io.WriteString(w, string(p.HTML()))
	return err
}

func hasSortableTable(s doc.Section) bool {
	return slices.ContainsFunc(s.Tables, func(t doc.Table) bool { return t.Sortable })
}

func (p *writer) opening(d *doc.Document) {
	p.Printf("<header>\n<p class=\"kicker\"><b>%s</b> %s</p>\n", d.Title, d.Subject)
	if d.Name != "" {
		p.Printf("<h1 class=\"name\">%s</h1>\n", d.Name)
	}
	p.paragraph("alert caveat", d.Caveat)
	if d.Name != "" {
		p.paragraph("lead", d.Lead)
	} else {
		p.Printf("<h1>%s</h1>\n", d.Lead)
	}
	p.list(d.List)
	p.paragraph("detail", d.Detail)
	p.figures(d.Figures)
	p.remarks("alert", "Warnings", d.Warnings)
	p.remarks("alert advice", "Notes", d.Notes)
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

func (p *writer) remarks(class, title string, remarks []string) {
	if len(remarks) > 0 {
		p.Printf("<aside class=\"%s\"><h2>%s</h2>", class, title)
		p.list(remarks)
		p.Printf("</aside>\n")
	}
}

func (p *writer) list(items []string) {
	if len(items) == 0 {
		return
	}
	p.Printf("<ul>\n")
	for _, item := range items {
		p.Printf("<li>%s</li>\n", item)
	}
	p.Printf("</ul>\n")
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
