package report

import (
	"path/filepath"
	"strconv"
	"strings"

	"lccc/backends/report/internal/doc"
	"lccc/compiler/plan"
)

// scriptName is the script's path in text. A report that is handed over has
// only the file's name, since its folder means nothing to the reader.
func scriptName(script string, f Format) string {
	if f == Text {
		return script
	}
	_, name := filepath.Split(script)
	return name
}

// withinFolderOf leaves the script's folder out of a place in a file, for the same reason.
func withinFolderOf(script, source string) string {
	folder, _ := filepath.Split(script)
	return strings.TrimPrefix(source, folder)
}

// dataWithinFolderOf does so for the data file that a value names in brackets.
func dataWithinFolderOf(script, value string) string {
	folder, _ := filepath.Split(script)
	return strings.ReplaceAll(value, "("+folder, "(")
}

func inputsSection(script string, inputs []plan.Input, f Format) doc.Section {
	if len(inputs) == 0 || f == Text {
		return doc.Section{}
	}
	t := doc.Table{Name: "Inputs", Columns: []doc.Column{{Name: "Input"}, {Name: "Value"}, {Name: "Source"}}}
	cell := written
	if f != XLSX {
		inputs, cell = byDeclaration(inputs), doc.Text
	}
	for _, input := range inputs {
		t.Add(doc.Text(input.Name), cell(dataWithinFolderOf(script, input.Value)), doc.Text(withinFolderOf(script, input.Source)))
	}
	return doc.Section{Title: "Inputs and their sources", Tables: []doc.Table{t}}
}

// byDeclaration joins the attributes that one declaration states in one file,
// which keeps a report's last section from being its longest.
func byDeclaration(inputs []plan.Input) []plan.Input {
	var rows []plan.Input
	var lines []lineRange
	for _, input := range inputs {
		at, dot := linesOf(input.Source), strings.LastIndexByte(input.Name, '.')
		if dot >= 0 {
			input.Name, input.Value = input.Name[:dot], input.Name[dot+1:]+" "+input.Value
		}
		last := len(rows) - 1
		if dot < 0 || last < 0 || rows[last].Name != input.Name || lines[last].file != at.file {
			rows, lines = append(rows, input), append(lines, at)
			continue
		}
		lines[last].first, lines[last].last = min(lines[last].first, at.first), max(lines[last].last, at.last)
		rows[last].Value += "; " + input.Value
		rows[last].Source = lines[last].String()
	}
	return rows
}

// A lineRange is a part of a file. A source such as --set has the line 0.
type lineRange struct {
	file        string
	first, last int
}

func linesOf(source string) lineRange {
	colon := strings.LastIndexByte(source, ':')
	line, err := strconv.Atoi(source[colon+1:])
	if colon < 0 || err != nil {
		return lineRange{file: source}
	}
	return lineRange{source[:colon], line, line}
}

func (l lineRange) String() string {
	switch {
	case l.last == 0:
		return l.file
	case l.first == l.last:
		return l.file + ":" + strconv.Itoa(l.first)
	}
	return l.file + ":" + strconv.Itoa(l.first) + "–" + strconv.Itoa(l.last)
}
