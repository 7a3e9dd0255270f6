package xlsx

import (
	"fmt"
	"slices"
	"strings"

	"lccc/backends/report/internal/doc"
)

// A style is how a cell looks.
type style struct {
	kind     doc.Kind
	decimals int
	grouped  bool // with thousands separators

	head, bold, right, indent, wrap bool
}

// A styleSheet numbers the styles that are used, from 1: the format keeps 0 for the default.
type styleSheet struct{ used []style }

func (s *styleSheet) index(look style) int {
	i := slices.Index(s.used, look)
	if i < 0 {
		i, s.used = len(s.used), append(s.used, look)
	}
	return i + 1
}

func (s *styleSheet) xml() string {
	const firstCustomFormat = 164
	var codes []string
	var formats, cells strings.Builder
	for _, look := range s.used {
		code := look.numberFormat()
		if !slices.Contains(codes, code) {
			fmt.Fprintf(&formats, `<numFmt numFmtId="%d" formatCode="%s"/>`, firstCustomFormat+len(codes), code)
			codes = append(codes, code)
		}
		fmt.Fprintf(&cells, `<xf numFmtId="%d" fontId="%d" fillId="%d" borderId="0" xfId="0" `,
			firstCustomFormat+slices.Index(codes, code), bit(look.bold), headFill*bit(look.head))
		fmt.Fprintf(&cells, `applyNumberFormat="1" applyFont="1" applyFill="1" applyAlignment="1">%s</xf>`, look.alignment())
	}
	return fmt.Sprintf(stylesXML, len(codes), formats.String(), len(s.used)+1, cells.String())
}

// headFill comes after the two fills that Excel reserves.
const headFill = 2

const stylesXML = `<styleSheet xmlns="` + mainSchema + `"><numFmts count="%d">%s</numFmts>` +
	`<fonts count="2"><font><sz val="11"/><name val="Calibri"/></font><font><b/><sz val="11"/><name val="Calibri"/></font></fonts>` +
	`<fills count="3"><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill>` +
	`<fill><patternFill patternType="solid"><fgColor rgb="FFE3EDF5"/></patternFill></fill></fills>` +
	`<borders count="1"><border><left/><right/><top/><bottom/><diagonal/></border></borders>` +
	`<cellStyleXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs>` +
	`<cellXfs count="%d"><xf numFmtId="0" fontId="0" fillId="0" borderId="0" xfId="0"/>%s</cellXfs>` +
	`<cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles></styleSheet>`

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

func (s style) alignment() string {
	side := "left"
	if s.right {
		side = "right"
	}
	return fmt.Sprintf(`<alignment horizontal="%s" vertical="top" wrapText="%d" indent="%d"/>`, side, bit(s.wrap), bit(s.indent))
}

func bit(b bool) int {
	if b {
		return 1
	}
	return 0
}
