// Package report writes plans, sweeps and bills for people and for other
// programs: as text, JSON, CSV, a spreadsheet or one self-contained web page.
//
// JSON and CSV are written straight from the result, with the script's own
// names. For the other formats a result is first put into words, as a document
// of sentences, tables and charts (package doc), which the packages text, page
// and xlsx lay out. Each plan_*.go and sweep_*.go file builds the sections on
// one subject, and a section with nothing to say is left out.
//
// The same input gives the same bytes, and what a user wrote stays text in
// every format.
package report

import (
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"lccc/backends/report/internal/doc"
	"lccc/backends/report/internal/page"
	"lccc/backends/report/internal/text"
	"lccc/backends/report/internal/xlsx"
	"lccc/compiler/plan"
)

// Format is a kind of file.
type Format string

// The formats.
const (
	Text Format = "text"
	JSON Format = "json"
	CSV  Format = "csv"
	XLSX Format = "xlsx"
	HTML Format = "html"
)

// FormatOf returns the format that a path's extension names, in any case.
func FormatOf(path string) (Format, bool) {
	switch strings.ToLower(filepath.Ext(path)) {
	case ".txt":
		return Text, true
	case ".json":
		return JSON, true
	case ".csv":
		return CSV, true
	case ".xlsx":
		return XLSX, true
	case ".html", ".htm":
		return HTML, true
	}
	return "", false
}

// Plan writes a plan. As CSV it is an item a row.
func Plan(w io.Writer, f Format, p *plan.Plan) error {
	switch f {
	case JSON:
		return writeJSON(w, p)
	case CSV:
		return planCSV(w, p)
	default:
		return render(w, f, newPlanReport(p, f).document())
	}
}

// Sweep writes a sweep. As CSV it is one table, the first of these that the
// sweep has: its tornado, its Pareto curve, its flips (if not nil), its points.
func Sweep(w io.Writer, f Format, s *plan.Sweep) error {
	switch f {
	case JSON:
		return writeJSON(w, sweepJSON(s))
	case CSV:
		return sweepCSV(w, s, pointColumns{names: s.Names, messages: !s.Grid, rows: hasRows(s), years: s.Staged})
	default:
		return render(w, f, sweepDocument(s, f))
	}
}

// Bills writes bills month by month and charge by charge, grouped by meter,
// and compares the meters' totals if there are several.
func Bills(w io.Writer, f Format, b *plan.Billing) error {
	switch f {
	case JSON:
		object := billsJSON(b.Currency, b.Bills)
		object.Warnings = b.Warnings
		return writeJSON(w, object)
	case CSV:
		return billsCSV(w, b.Bills)
	default:
		d := billsDocument(b.Currency, b.Bills, f)
		d.Warnings = b.Warnings
		return render(w, f, d)
	}
}

func render(w io.Writer, f Format, d *doc.Document) error {
	switch f {
	case Text:
		return text.Write(w, d)
	case XLSX:
		return xlsx.Write(w, d)
	case HTML:
		return page.Write(w, d)
	default:
		return fmt.Errorf("unknown report format %q: use text, json, csv, xlsx or html", f)
	}
}
