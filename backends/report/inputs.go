package report

import (
	"path/filepath"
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

func inputsSection(script string, inputs []plan.Input, f Format) doc.Section {
	if len(inputs) == 0 || f == Text {
		return doc.Section{}
	}
	t := doc.Table{Name: "Inputs", Columns: []doc.Column{{Name: "Input"}, {Name: "Value"}, {Name: "Source"}}}
	cell := written
	if f != XLSX {
		inputs, cell = byLine(inputs), doc.Text
	}
	for _, input := range inputs {
		t.Add(doc.Text(input.Name), cell(input.Value), doc.Text(withinFolderOf(script, input.Source)))
	}
	return doc.Section{Title: "Inputs and their sources", Tables: []doc.Table{t}}
}

// byLine joins the attributes that one declaration states in one place, which
// keeps a report's last section from being its longest.
func byLine(inputs []plan.Input) []plan.Input {
	var lines []plan.Input
	for _, input := range inputs {
		dot := strings.LastIndexByte(input.Name, '.')
		if dot < 0 {
			lines = append(lines, input)
			continue
		}
		line := plan.Input{Name: input.Name[:dot], Value: input.Name[dot+1:] + " " + input.Value, Source: input.Source}
		if last := len(lines) - 1; last >= 0 && lines[last].Name == line.Name && lines[last].Source == line.Source {
			lines[last].Value += "; " + line.Value
		} else {
			lines = append(lines, line)
		}
	}
	return lines
}
