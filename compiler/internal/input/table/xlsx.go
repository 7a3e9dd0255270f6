package table

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"
)

// uncalculated stands for a formula that was saved without its value.
const uncalculated = "=(formula without a value)"

// workbook is an xlsx file that is being read.
type workbook struct {
	*excelize.File
	name     string
	date1904 bool
	formats  map[int]format // by style index
	units    map[int]string // of the plain formats, by style index
}

// limitError is a refusal that needs no word about damage.
type limitError struct{ error }

func readWorkbook(name string, data []byte) (*Table, error) {
	if len(data) > MaxBytes {
		return nil, errTooBig(name)
	}
	sheets, err := readSheets(name, data)
	var limit limitError
	switch {
	case errors.As(err, &limit):
		return nil, limit.error
	case err != nil:
		return nil, fmt.Errorf("%s: the workbook is damaged (%w); download or save it again", name, err)
	case len(sheets) == 0:
		return nil, errEmpty(name)
	}
	return &Table{Name: name, Sheets: sheets}, nil
}

// readSheets returns the visible sheets that are not empty.
func readSheets(name string, data []byte) (sheets []*Sheet, err error) {
	defer func() {
		if cause := recover(); cause != nil { // excelize trusts the indices that a file gives
			err = fmt.Errorf("%v", cause)
		}
	}()
	w, err := openWorkbook(name, data)
	if err != nil {
		return nil, err
	}
	defer func() { err = errors.Join(err, w.Close()) }()
	text := 0
	for _, sheetName := range w.GetSheetList() {
		if visible, _ := w.GetSheetVisible(sheetName); !visible {
			continue
		}
		sheet, err := w.readSheet(sheetName)
		if err != nil {
			return nil, err
		}
		if text += len(sheet.text); text > MaxBytes {
			return nil, errWorkbookTooBig(name)
		}
		if sheet.Rows() > 0 {
			sheets = append(sheets, unwrap(sheet))
		}
	}
	return sheets, nil
}

func openWorkbook(name string, data []byte) (*workbook, error) {
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		return nil, err
	}
	if !slices.ContainsFunc(archive.File, func(f *zip.File) bool { return strings.HasSuffix(strings.ToLower(f.Name), "workbook.xml") }) {
		return nil, limitError{fmt.Errorf("%s: the file is an archive but no .xlsx workbook; unpack it, or save it as .xlsx or CSV", name)}
	}
	if err := checkWorkbookSize(name, archive); err != nil {
		return nil, err
	}
	// With both limits alike, nothing is unpacked to disk.
	file, err := excelize.OpenReader(bytes.NewReader(data), excelize.Options{RawCellValue: true, UnzipSizeLimit: maxUnpacked, UnzipXMLSizeLimit: maxUnpacked})
	if err != nil {
		return nil, err
	}
	if len(file.GetSheetList()) > maxSheets {
		return nil, limitError{fmt.Errorf("%s: the workbook has more than %d sheets, the limit; keep only the sheet in use", name, maxSheets)}
	}
	properties, err := file.GetWorkbookProps()
	return &workbook{File: file, name: name, date1904: properties.Date1904 != nil && *properties.Date1904, formats: map[int]format{}, units: map[int]string{}}, err
}

func (w *workbook) readSheet(name string) (*Sheet, error) {
	rows, err := w.GetRows(name)
	if err != nil {
		return nil, err
	}
	b := NewBuilder(w.name)
	b.sheet.Name, b.sheet.Date1904 = name, w.date1904
	var cells []Content
	for row, values := range rows {
		cells = cells[:0]
		for column, value := range values {
			cell, err := w.content(name, column+1, row+1, trim(value))
			if err != nil {
				return nil, err
			}
			cells = append(cells, cell)
		}
		if err := b.Append(row+1, cells...); err != nil {
			return nil, limitError{err}
		}
	}
	return b.Sheet(), nil
}

// content gives a stored value its type, and a number the form that its style says.
func (w *workbook) content(sheet string, column, row int, value string) (Content, error) {
	number, err := strconv.ParseFloat(value, 64)
	if err != nil && value != "" {
		return Content{Text: value}, nil
	}
	cell, err := excelize.CoordinatesToCellName(column, row)
	if err != nil {
		return Content{}, err
	}
	switch kind, err := w.GetCellType(sheet, cell); {
	case kind == excelize.CellTypeBool && value != "":
		return Content{Text: strconv.FormatBool(number != 0)}, err
	case err != nil || kind != excelize.CellTypeUnset && kind != excelize.CellTypeNumber:
		return Content{Text: value}, err
	case value == "":
		return w.emptyCell(sheet, cell)
	}
	style, err := w.GetCellStyle(sheet, cell)
	text := w.show(value, number, w.formatOf(style))
	if unit := w.units[style]; unit != "" {
		text += " " + unit
	}
	return Content{Text: text, Typed: true}, err
}

// emptyCell tells a formula without a saved value from a cell that is empty, or merged into another.
func (w *workbook) emptyCell(sheet, cell string) (Content, error) {
	if value, err := w.GetCellValue(sheet, cell); value != "" || err != nil {
		return Content{}, err
	}
	if formula, err := w.GetCellFormula(sheet, cell); formula == "" || err != nil {
		return Content{}, err
	}
	return Content{Text: uncalculated}, nil
}
