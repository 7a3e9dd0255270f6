// Package text lays a document out as plain text that fits a memo or a terminal.
//
// Sentences are wrapped to a fixed width. A table that is too wide has its
// words wrapped, and then goes on in a second block. Charts are left out.
package text

import (
	"bytes"
	"io"
	"strings"

	"github.com/rivo/uniseg"

	"lccc/backends/report/internal/doc"
)

// lineWidth is the most columns that a line takes.
const lineWidth = 100

type printer struct{ bytes.Buffer }

// Write writes the document.
func Write(w io.Writer, d *doc.Document) error {
	var p printer
	p.Grow(8 << 10)
	if d.Subject != "" || d.Name != "" {
		p.heading(d.Heading(), "=")
	}
	p.paragraph(d.Caveat)
	if len(d.List) == 0 {
		p.paragraph(strings.TrimSpace(d.Lead + " " + d.Detail))
	} else {
		p.paragraph(d.Lead)
		p.list(d.List)
		p.paragraph(d.Detail)
	}
	p.figures(d.Figures)
	for _, s := range d.Sections {
		p.section(s)
	}
	p.remarks("Notes", d.Notes)
	p.remarks("Warnings", d.Warnings)
	_, err := w.Write(p.Bytes())
	return err
}

func (p *printer) remarks(title string, remarks []string) {
	if len(remarks) > 0 {
		p.heading(title, "-")
		p.list(remarks)
	}
}

func (p *printer) list(items []string) {
	for _, item := range items {
		p.lines(item, "- ", "  ")
	}
}

func (p *printer) section(s doc.Section) {
	p.heading(s.Title, "-")
	p.lines(s.Intro, "", "")
	for i := range s.Tables {
		table := &s.Tables[i]
		if i > 0 || s.Intro != "" {
			p.blankLine()
		}
		p.lines(table.Caption, "", "")
		p.table(table)
		p.paragraph(table.Note)
	}
}

func (p *printer) figures(figures []doc.Figure) {
	if len(figures) == 0 {
		return
	}
	table := doc.Table{Columns: make([]doc.Column, 3)}
	for _, f := range figures {
		table.Add(doc.Text(f.Label), f.Value, doc.Text(f.Unit))
	}
	p.blankLine()
	p.table(&table)
}

func (p *printer) heading(title, underline string) {
	p.blankLine()
	p.lines(title, "", "")
	p.WriteString(strings.Repeat(underline, min(doc.Width(doc.Printable(title)), lineWidth)))
	p.endLine()
}

func (p *printer) paragraph(s string) {
	if s != "" {
		p.blankLine()
		p.lines(s, "", "")
	}
}

// lines writes s wrapped, with one prefix on its first line and another on the rest.
func (p *printer) lines(s, prefix, nextPrefix string) {
	for rest := doc.Printable(s); rest != ""; prefix = nextPrefix {
		var line string
		line, rest = cutLine(rest, lineWidth-len(prefix))
		p.WriteString(prefix)
		p.WriteString(line)
		p.endLine()
	}
}

func (p *printer) blankLine() {
	if p.Len() > 0 {
		p.WriteByte('\n')
	}
}

func (p *printer) endLine() {
	p.Truncate(len(bytes.TrimRight(p.Bytes(), " ")))
	p.WriteByte('\n')
}

func (p *printer) repeat(b byte, n int) {
	for range n {
		p.WriteByte(b)
	}
}

// cutLine takes from s as many words as fit in width, or a piece of the first
// word if it is too long by itself.
func cutLine(s string, width int) (line, rest string) {
	used, lastSpace := 0, 0
	for characters := uniseg.NewGraphemes(s); characters.Next(); {
		i, _ := characters.Positions()
		if s[i] == ' ' && i > 0 && s[i-1] != ' ' {
			lastSpace = i
		}
		used += characters.Width()
		if used <= width || i == 0 {
			continue
		}
		if lastSpace > 0 {
			i = lastSpace
		}
		return s[:i], strings.TrimLeft(s[i:], " ")
	}
	return s, ""
}
