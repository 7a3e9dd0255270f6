// Package diag holds diagnostics as data: a message, the place that it is
// about, other places involved and a suggested mend.
package diag

import (
	"cmp"
	"fmt"
	"slices"
)

// Source is a named text that diagnostics point into.
type Source struct {
	Name string
	Text string // UTF-8; not to be changed once a position has been asked for

	index lineIndex
}

// Span is a stretch of a source, in bytes. The zero Span is no place.
type Span struct {
	Source     *Source
	Start, End int
}

// To returns the span from the start of s to the end of last.
func (s Span) To(last Span) Span { return Span{s.Source, s.Start, last.End} }

// Text returns what the span covers.
func (s Span) Text() string {
	if s.Source == nil {
		return ""
	}
	return s.Source.Text[s.Start:s.End]
}

// Position returns the line and the column, in characters, at which the span
// starts. Both count from 1, and are 0 for no place.
func (s Span) Position() (line, column int) {
	if s.Source == nil {
		return 0, 0
	}
	return s.Source.position(s.Start)
}

// String returns "file:line:column", or "" for no place.
func (s Span) String() string {
	if s.Source == nil {
		return ""
	}
	line, column := s.Position()
	return fmt.Sprintf("%s:%d:%d", s.Source.Name, line, column)
}

// Severity tells an error, which stops the work, from a warning.
type Severity string

// The severities.
const (
	Error   Severity = "error"
	Warning Severity = "warning"
)

// Note is another place that a diagnostic involves.
type Note struct {
	Span    Span
	Message string
}

// Diagnostic is one thing that is wrong, or looks wrong.
type Diagnostic struct {
	Severity Severity
	Span     Span
	Message  string
	Notes    []Note
	Hint     string // how to mend it
}

// WithNote names another place involved, and returns d.
func (d *Diagnostic) WithNote(span Span, message string) *Diagnostic {
	d.Notes = append(d.Notes, Note{span, message})
	return d
}

// WithHint suggests the mend, and returns d.
func (d *Diagnostic) WithHint(hint string) *Diagnostic {
	d.Hint = hint
	return d
}

// List is a set of diagnostics. As an error, it prints them all.
type List []*Diagnostic

// AddError adds an error to the list and returns it, for notes and a hint.
func (l *List) AddError(span Span, message string) *Diagnostic {
	return l.add(Error, span, message)
}

// AddWarning adds a warning to the list and returns it.
func (l *List) AddWarning(span Span, message string) *Diagnostic {
	return l.add(Warning, span, message)
}

func (l *List) add(severity Severity, span Span, message string) *Diagnostic {
	d := &Diagnostic{Severity: severity, Span: span, Message: message}
	*l = append(*l, d)
	return d
}

// HasErrors reports whether the list holds more than warnings.
func (l List) HasErrors() bool {
	return slices.ContainsFunc(l, func(d *Diagnostic) bool { return d.Severity == Error })
}

// Sorted returns the diagnostics by file and place, without repeats.
func (l List) Sorted() List {
	sorted := slices.Clone(l)
	slices.SortStableFunc(sorted, compare)
	return slices.CompactFunc(sorted, func(a, b *Diagnostic) bool { return compare(a, b) == 0 })
}

func compare(a, b *Diagnostic) int {
	return cmp.Or(
		cmp.Compare(a.Span.fileName(), b.Span.fileName()),
		cmp.Compare(a.Span.Start, b.Span.Start),
		cmp.Compare(a.Message, b.Message),
	)
}

func (s Span) fileName() string {
	if s.Source == nil {
		return ""
	}
	return s.Source.Name
}
