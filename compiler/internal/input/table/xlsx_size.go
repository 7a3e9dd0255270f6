package table

import (
	"archive/zip"
	"encoding/xml"
	"errors"
	"fmt"
	"io"

	"github.com/xuri/excelize/v2"
)

// excelize keeps every cell of a sheet in memory, the empty ones between them
// too, and searches a row and the merged ranges for each cell that it is asked
// for. So a small archive could take any amount of memory and time, and is measured first.
const (
	maxWorkbookCells  = 5_000_000
	maxWorkbookSearch = 5e9 // cells and ranges looked at
)

func errWorkbookTooBig(name string) error {
	return limitError{fmt.Errorf("%s: the workbook holds more than %d MiB or %d million cells, or has very wide rows or very many merged cells; keep only the sheet in use, or save it as CSV",
		name, maxUnpacked>>20, maxWorkbookCells/1_000_000)}
}

// extent is how much of a sheet excelize will hold.
type extent struct {
	cells, merges int
	lastRow       int
	width, widest int // of the latest row, and of any
}

func checkWorkbookSize(name string, archive *zip.Reader) error {
	var unpacked uint64
	cells, search := 0, 0.0
	for _, file := range archive.File {
		// The archive's reader holds each part to its declared size.
		if unpacked += min(file.UncompressedSize64, maxUnpacked+1); unpacked > maxUnpacked {
			return errWorkbookTooBig(name)
		}
		e, err := measure(file)
		if err != nil {
			return err
		}
		cells += e.cells + e.lastRow
		search += float64(e.cells) * float64(e.widest+e.merges)
		if cells > maxWorkbookCells || search > maxWorkbookSearch {
			return errWorkbookTooBig(name)
		}
	}
	return nil
}

// measure goes through the XML of a part. One that is no sheet has no extent,
// and may be no XML either.
func measure(file *zip.File) (e extent, err error) {
	part, err := file.Open()
	if err != nil {
		return e, err
	}
	d := xml.NewDecoder(part)
	d.CharsetReader = func(_ string, text io.Reader) (io.Reader, error) { return text, nil } // the tags are ASCII
	isSheet := false
	for err == nil {
		var token xml.Token
		token, err = d.RawToken()
		if element, ok := token.(xml.StartElement); ok {
			if isSheet = isSheet || element.Name.Local == "sheetData"; isSheet {
				err = e.add(element)
			}
		}
	}
	if errors.Is(err, io.EOF) || !isSheet {
		err = nil
	}
	return e, errors.Join(err, part.Close())
}

func (e *extent) add(element xml.StartElement) (err error) {
	reference := ""
	for _, a := range element.Attr {
		if a.Name.Local == "r" {
			reference = a.Value
		}
	}
	var column, row int
	switch element.Name.Local {
	case "row":
		if reference != "" {
			_, row, err = excelize.CellNameToCoordinates("A" + reference)
		}
		e.lastRow, e.width = max(e.lastRow+1, row), 0
	case "c":
		if reference != "" {
			column, row, err = excelize.CellNameToCoordinates(reference)
		}
		added := max(1, column-e.width)
		e.cells, e.width = e.cells+added, e.width+added
		e.widest, e.lastRow = max(e.widest, e.width), max(e.lastRow, row)
	case "mergeCell":
		e.merges++
	}
	return err
}
