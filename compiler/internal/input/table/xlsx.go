package table

import (
	"archive/zip"
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"path"
	"strings"
)

// workbook is an xlsx archive, with the parts that its sheets share.
type workbook struct {
	name     string
	parts    map[string]*zip.File
	unpacked uint64 // bytes opened so far
	cells    int    // of the sheets read so far
	text     int    // bytes in those cells
	date1904 bool
	strings  []string
	formats  []format // by style index
}

type relationship struct {
	ID     string `xml:"Id,attr"`
	Type   string `xml:",attr"`
	Target string `xml:",attr"`
}

type sheetEntry struct {
	Name  string `xml:"name,attr"`
	State string `xml:"state,attr"`
	ID    string `xml:"id,attr"`
}

// limitError is a refusal that needs no word about damage.
type limitError struct{ error }

func readWorkbook(name string, data []byte) (*Table, error) {
	if len(data) > MaxBytes {
		return nil, errTooBig(name)
	}
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		return nil, errDamaged(name, err)
	}
	w := &workbook{name: name, parts: map[string]*zip.File{}}
	for _, file := range archive.File {
		w.parts[strings.ToLower(strings.ReplaceAll(file.Name, `\`, "/"))] = file
	}
	if w.parts["xl/workbook.xml"] == nil {
		return nil, fmt.Errorf("%s: the file is an archive but no .xlsx workbook; unpack it, or save it as .xlsx or CSV", name)
	}
	sheets, err := w.readSheets()
	var limit limitError
	switch {
	case errors.As(err, &limit):
		return nil, limit.error
	case err != nil:
		return nil, errDamaged(name, err)
	case len(sheets) == 0:
		return nil, errEmpty(name)
	}
	return &Table{Name: name, Sheets: sheets}, nil
}

func errDamaged(name string, cause error) error {
	return fmt.Errorf("%s: the workbook is damaged (%w); download or save it again", name, cause)
}

func (w *workbook) errTooBig() error {
	return limitError{fmt.Errorf("%s: the workbook holds more than %d MiB or %d million cells, the limit; keep only the sheet in use, or save it as CSV",
		w.name, maxUnpacked>>20, maxCells/1_000_000)}
}

func (w *workbook) readSheets() ([]*Sheet, error) {
	var book struct {
		Properties struct {
			Date1904 bool `xml:"date1904,attr"`
		} `xml:"workbookPr"`
		Sheets []sheetEntry `xml:"sheets>sheet"`
	}
	if err := w.decode("workbook.xml", &book); err != nil {
		return nil, err
	}
	if len(book.Sheets) > maxSheets {
		return nil, limitError{fmt.Errorf("%s: the workbook has more than %d sheets, the limit; keep only the sheet in use", w.name, maxSheets)}
	}
	w.date1904 = book.Properties.Date1904
	targets, err := w.readShared()
	if err != nil {
		return nil, err
	}
	var sheets []*Sheet
	for _, entry := range book.Sheets {
		if targets[entry.ID] == "" || entry.State == "hidden" || entry.State == "veryHidden" {
			continue
		}
		sheet, err := w.readSheet(entry.Name, targets[entry.ID])
		if err != nil {
			return nil, err
		}
		if sheet.Rows() > 0 {
			sheets = append(sheets, unwrap(sheet))
		}
	}
	return sheets, nil
}

// readShared reads the strings and the styles, and returns the worksheets'
// parts by their ids.
func (w *workbook) readShared() (map[string]string, error) {
	var links struct {
		All []relationship `xml:"Relationship"`
	}
	err := w.decode("_rels/workbook.xml.rels", &links)
	targets := map[string]string{}
	for i := 0; i < len(links.All) && err == nil; i++ {
		switch link := links.All[i]; path.Base(link.Type) {
		case "worksheet":
			targets[link.ID] = link.Target
		case "sharedStrings":
			err = w.readStrings(link.Target)
		case "styles":
			err = w.readStyles(link.Target)
		}
	}
	return targets, err
}

// parse runs read on a part, named from the workbook's folder or from the root.
// The archive reader holds a part to its declared size, so that size can be
// refused before anything is unpacked.
func (w *workbook) parse(target string, limit uint64, read func(io.Reader) error) error {
	name, absolute := strings.CutPrefix(target, "/")
	if !absolute {
		name = path.Join("xl", name)
	}
	file := w.parts[strings.ToLower(name)]
	if file == nil {
		return fmt.Errorf("%s is missing", name)
	}
	if w.unpacked += min(file.UncompressedSize64, limit); file.UncompressedSize64 > limit || w.unpacked > maxUnpacked {
		return w.errTooBig()
	}
	part, err := file.Open()
	if err != nil {
		return err
	}
	return errors.Join(read(part), part.Close())
}

// decode reads one of the small parts whole.
func (w *workbook) decode(target string, into any) error {
	return w.parse(target, maxUnpacked/16, func(part io.Reader) error { return xml.NewDecoder(part).Decode(into) })
}

// walk streams a large part. It calls open and done for each element, with
// the text of the values and runs met since done last returned true.
func (w *workbook) walk(target string, open func(xml.StartElement), done func(name string, text []byte) (bool, error)) error {
	return w.parse(target, maxUnpacked, func(part io.Reader) error {
		const longestToken = 4 << 20 // a cell holds 32,767 characters
		limited := &io.LimitedReader{R: part}
		d := xml.NewDecoder(limited)
		var text []byte
		var inText, phonetic bool
		for {
			limited.N = longestToken
			token, err := d.RawToken()
			if limited.N == 0 {
				return errors.New("a cell is longer than any spreadsheet writes")
			}
			switch token := token.(type) {
			case xml.StartElement:
				phonetic = phonetic || token.Name.Local == "rPh"
				inText = !phonetic && (token.Name.Local == "v" || token.Name.Local == "t")
				open(token)
			case xml.CharData:
				if inText {
					text = append(text, token...)
				}
			case xml.EndElement:
				inText, phonetic = false, phonetic && token.Name.Local != "rPh"
				var used bool
				if used, err = done(token.Name.Local, text); used {
					text = text[:0]
				}
			}
			if errors.Is(err, io.EOF) {
				return nil
			} else if err != nil {
				return err
			}
		}
	})
}

func (w *workbook) readStrings(target string) error {
	return w.walk(target, func(xml.StartElement) {}, func(name string, text []byte) (bool, error) {
		if name != "si" {
			return false, nil
		}
		if len(w.strings) == maxRows {
			return true, w.errTooBig()
		}
		w.strings = append(w.strings, cellText(text))
		return true, nil
	})
}

// cellText trims a string, and drops the escape that Excel writes for a carriage return.
func cellText(text []byte) string { return trim(strings.ReplaceAll(string(text), "_x000D_", "")) }
