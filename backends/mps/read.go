package mps

import (
	"io"
	"strings"

	"lccc/backends/internal/textfile"
	"lccc/compiler/model"
)

// Where programs read MPS differently:
//
//	case                                 how we read it
//	free or fixed                        as free, and failing that as fixed
//	RHS on the objective                 minus the constant; plus, under GLPK's own header
//	several N rows                       the first, or OBJNAME's, is the objective; others are free rows
//	an integer with no line in BOUNDS    from 0 to 1
//	negative UP with no lower bound      no lower bound
//	1e30 and more                        infinite
//	a second RHS, RANGES or BOUNDS set   an error, since we could only guess which is meant
//	text after ENDATA                    ignored, unless it is a section that adds to the model

type reader struct {
	*textfile.File
	fixed   bool
	reached int             // lines read without fault
	words   []textfile.Span // reused from line to line

	section string
	seen    map[string]bool
	set     string // the name of the section's set of values

	m        *model.Model
	rows     []row
	columns  []column
	rowNamed map[string]int
	varNamed map[string]int

	objective     int // among rows, or -1
	objectiveName textfile.Span
	integer       bool // between markers
	negated       bool // under negatedNote
	fromGLPK      bool
}

func read(from io.Reader, name string) (*model.Model, error) {
	file, err := textfile.Read(from, name)
	if err != nil {
		return nil, err
	}
	free, fixed := newReader(file, false), newReader(file, true)
	m, asFree := free.read()
	if asFree == nil {
		return m, nil
	}
	m, asFixed := fixed.read()
	// The reading that came further is the one that the file's author meant.
	if asFixed == nil || fixed.reached > free.reached {
		return m, asFixed
	}
	return nil, asFree
}

func newReader(file *textfile.File, fixed bool) *reader {
	return &reader{
		File: file, fixed: fixed, m: &model.Model{}, objective: -1,
		seen: map[string]bool{}, rowNamed: map[string]int{}, varNamed: map[string]int{},
	}
}

func (r *reader) read() (*model.Model, error) {
	for line := range r.Lines {
		if err := r.line(line); err != nil {
			return nil, err
		}
		if err := r.WithinLimit(line.At, max(len(r.rows), len(r.columns))); err != nil {
			return nil, err
		}
		r.reached++
	}
	if r.section == "" {
		return nil, r.Errorf(r.End(), "the file holds no model")
	}
	if r.section != "ENDATA" {
		return nil, r.Errorf(r.End(), "the file ends without ENDATA, so it may have been cut short")
	}
	return r.finish()
}

func (r *reader) line(line textfile.Span) error {
	if line.Text[0] == '*' {
		r.comment(line.Text)
		return nil
	}
	r.words = line.Words(r.words[:0])
	if r.words[0].At == line.At {
		if isHeader, err := r.header(r.words); isHeader {
			return err
		}
	}
	switch r.section {
	case "", "NAME":
		return r.Errorf(r.words[0].At, "expected an MPS section such as NAME or ROWS, found %s", r.words[0])
	case "OBJSENSE", "OBJNAME":
		return r.setting(r.words)
	case "ENDATA":
		return nil
	}
	if !r.fixed {
		return r.data(r.splitFree(r.words))
	}
	words, err := r.splitFixed(line)
	if err != nil || len(words) == 0 {
		return err
	}
	return r.data(words)
}

func (r *reader) comment(text string) {
	if r.section != "" {
		return
	}
	r.negated = r.negated || text == negatedNote
	r.fromGLPK = r.fromGLPK || text == "* Format:     Free MPS" || text == "* Format:     Fixed MPS"
}

// header starts a section, if a line that is not indented names one.
func (r *reader) header(words []textfile.Span) (isHeader bool, err error) {
	name := strings.ToUpper(words[0].Text)
	if feature := unsupported(name); feature != "" && len(words) <= 2 {
		return true, r.Errorf(words[0].At, "%s are not supported (section %s)", feature, name)
	}
	if r.section == "ENDATA" && name == "ROWS" {
		return true, r.Errorf(words[0].At, "a second model follows ENDATA")
	}
	if r.section == "ENDATA" {
		return false, nil
	}
	switch name {
	case "NAME", "OBJSENSE", "OBJNAME":
		if len(words) > 1 && r.seen["ROWS"] && name == "NAME" {
			return false, nil
		}
	case "ROWS", "COLUMNS", "RHS", "RANGES", "BOUNDS", "ENDATA":
		if len(words) > 2 {
			return false, nil
		}
	default:
		if len(words) == 1 && r.seen["ROWS"] && r.section != "OBJSENSE" {
			return true, r.Errorf(words[0].At, "unknown section %s", words[0])
		}
		return false, nil
	}
	return true, r.begin(name, words)
}

func unsupported(section string) (feature string) {
	switch section {
	case "SOS", "SETS":
		return "special ordered sets"
	case "QUADOBJ", "QMATRIX", "QSECTION", "QCMATRIX", "CSECTION":
		return "quadratic terms"
	case "INDICATORS":
		return "indicator constraints"
	case "GENCONS", "PWLOBJ":
		return "general constraints and piecewise objectives"
	case "LAZYCONS", "USERCUTS", "DELAYEDROWS", "MODELCUTS":
		return "lazy constraints and cuts"
	}
	return ""
}

func (r *reader) begin(section string, words []textfile.Span) error {
	if r.seen[section] {
		return r.Errorf(words[0].At, "a second %s section", section)
	}
	if section == "OBJNAME" && r.seen["ROWS"] {
		return r.Errorf(words[0].At, "OBJNAME must come before ROWS")
	}
	if !r.seen["ROWS"] && (section == "COLUMNS" || section == "ENDATA") {
		return r.Errorf(words[0].At, "expected ROWS before %s", section)
	}
	r.section, r.seen[section], r.set = section, true, ""
	switch {
	case len(words) == 1:
	case section == "NAME":
		r.m.Name = strings.Clone(words[1].Text)
	case section == "OBJSENSE" || section == "OBJNAME":
		return r.setting(words[1:])
	}
	return nil
}

// setting reads the value of OBJSENSE or OBJNAME.
func (r *reader) setting(words []textfile.Span) error {
	if len(words) > 1 {
		return r.Errorf(words[1].At, "%s takes one word, and %s is a second", r.section, words[1])
	}
	if r.section == "OBJNAME" {
		r.objectiveName = words[0]
		return nil
	}
	switch strings.ToUpper(words[0].Text) {
	case "MAX", "MAXIMIZE", "MAXIMISE":
		r.m.Maximize = true
	case "MIN", "MINIMIZE", "MINIMISE":
		r.m.Maximize = false
	default:
		return r.Errorf(words[0].At, "expected MAX or MIN, found %s", words[0])
	}
	return nil
}

// finish builds the model from what the sections said.
func (r *reader) finish() (*model.Model, error) {
	m := r.m
	if r.objectiveName.Text != "" && r.objective < 0 {
		return nil, r.Errorf(r.objectiveName.At, "there is no N row named %s", r.objectiveName)
	}
	for j, c := range r.columns {
		if m.Vars[j].Integer && !c.bounded {
			m.Vars[j].Upper = 1
		}
	}
	for i := range r.rows {
		if i == r.objective {
			continue
		}
		row := &r.rows[i]
		lower, upper := row.bounds()
		if !(lower < model.Inf() && upper > -model.Inf()) {
			return nil, r.Errorf(row.sideAt, "row %s cannot reach an infinite right-hand side", row.name)
		}
		label := model.Label{Name: strings.Clone(row.name.Text)}
		m.AddRow(model.Row{Label: label, Lower: lower, Upper: upper}, row.terms...)
	}
	if r.negated && !r.seen["OBJSENSE"] {
		m.Maximize, m.Constant = true, 0-m.Constant
		for j := range m.Vars {
			m.Vars[j].Cost = 0 - m.Vars[j].Cost // not -0
		}
	}
	return m, nil
}
