package xlsx

import (
	"strings"

	"github.com/xuri/excelize/v2"

	"lccc/backends/report/internal/doc"
)

// A style is how a cell looks.
type style struct {
	kind     doc.Kind
	decimals int
	grouped  bool // with thousands separators

	head, bold, right, indent, wrap bool
}

// styleID adds a style to the workbook when it is first used.
func (b workbook) styleID(look style) (int, error) {
	if id, known := b.styles[look]; known {
		return id, nil
	}
	wanted := excelize.Style{
		CustomNumFmt: new(look.numberFormat()),
		Font:         &excelize.Font{Bold: look.bold, Family: "Calibri", Size: 11},
		Alignment:    &excelize.Alignment{Horizontal: "left", Vertical: "top", WrapText: look.wrap},
	}
	if look.right {
		wanted.Alignment.Horizontal = "right"
	}
	if look.indent {
		wanted.Alignment.Indent = 1
	}
	if look.head {
		wanted.Fill = excelize.Fill{Type: "pattern", Pattern: 1, Color: []string{"E3EDF5"}}
	}
	id, err := b.NewStyle(&wanted)
	b.styles[look] = id
	return id, err
}

func (s style) numberFormat() string {
	// With "@" a text stays text even after someone edits its cell.
	if s.kind == doc.Words {
		return "@"
	}
	code := "0"
	if s.grouped {
		code = "#,##0"
	}
	if s.decimals > 0 {
		code += "." + strings.Repeat("0", s.decimals)
	}
	if s.kind == doc.Percentage {
		code += "%"
	}
	return code
}
