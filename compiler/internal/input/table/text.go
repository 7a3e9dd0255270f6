package table

import (
	"bytes"
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	utf16 "golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

const byteOrderMark = "\ufeff"

// Text is Decode for a file that should hold rows. It names the formats that are mistaken for one.
func Text(name string, data []byte) (string, error) {
	if err := refuseOtherFormats(name, data); err != nil {
		return "", err
	}
	return Decode(name, data)
}

// Decode returns a text file's content as UTF-8. It reads UTF-8, UTF-16 and
// UTF-32, and takes bytes that are none of them for Windows-1252.
func Decode(name string, data []byte) (string, error) {
	if len(data) > MaxBytes {
		return "", errTooBig(name)
	}
	if wide := wideEncoding(data); wide != nil {
		var err error
		if data, err = wide.NewDecoder().Bytes(data); err != nil {
			return "", fmt.Errorf("%s: %w", name, err)
		}
	}
	text := strings.TrimLeft(toUTF8(data), byteOrderMark)
	text = strings.TrimRight(text, "\x00\x1a") // padding, and DOS's end-of-file mark
	return text, refuseBinary(name, text)
}

// wideEncoding returns the UTF-16 or UTF-32 encoding that a file starts in, or nil.
func wideEncoding(data []byte) encoding.Encoding {
	head := string(data[:min(len(data), 4)])
	switch {
	case head == "\xff\xfe\x00\x00":
		return utf32.UTF32(utf32.LittleEndian, utf32.UseBOM)
	case head == "\x00\x00\xfe\xff":
		return utf32.UTF32(utf32.BigEndian, utf32.UseBOM)
	case strings.HasPrefix(head, "\xff\xfe"), len(head) == 4 && head[0] != 0 && head[1] == 0 && head[3] == 0:
		return utf16.UTF16(utf16.LittleEndian, utf16.UseBOM)
	case strings.HasPrefix(head, "\xfe\xff"), len(head) == 4 && head[0] == 0 && head[1] != 0 && head[2] == 0:
		return utf16.UTF16(utf16.BigEndian, utf16.UseBOM)
	}
	return nil
}

// toUTF8 keeps what is UTF-8 and reads the other bytes as Windows-1252, which
// also serves a file that was pasted together from both.
func toUTF8(data []byte) string {
	if utf8.Valid(data) {
		return string(data)
	}
	var text strings.Builder
	text.Grow(len(data) + len(data)/16)
	for len(data) > 0 {
		r, size := utf8.DecodeRune(data)
		if r == utf8.RuneError && size == 1 {
			r = charmap.Windows1252.DecodeByte(data[0])
		}
		text.WriteRune(r)
		data = data[size:]
	}
	return text.String()
}

// Misreadings returns how a word would come out of Text if its file were in
// another code page than Windows-1252. A file does not name its code page,
// but a column's name that matches in one of them is proof enough.
func Misreadings(word string) []string {
	var readings []string
	for _, page := range []*charmap.Charmap{
		charmap.Windows1250, charmap.Windows1251, charmap.Windows1253, charmap.Windows1254, charmap.Windows1257,
		charmap.ISO8859_2, charmap.CodePage850, charmap.CodePage852, charmap.Macintosh,
	} {
		if data, err := page.NewEncoder().Bytes([]byte(word)); err == nil {
			readings = append(readings, toUTF8(data))
		}
	}
	// UTF-8 that a spreadsheet opened as Windows-1252 and saved again.
	if twice, err := charmap.Windows1252.NewDecoder().String(word); err == nil {
		readings = append(readings, twice)
	}
	return readings
}

func isZip(data []byte) bool { return bytes.HasPrefix(data, []byte("PK\x03\x04")) }

// refuseOtherFormats names the formats that are mistaken for data files.
func refuseOtherFormats(name string, data []byte) error {
	head := strings.ToLower(trim(string(data[:min(len(data), 64)])))
	var what string
	switch {
	case bytes.HasPrefix(data, []byte("\xd0\xcf\x11\xe0")):
		what = "an .xls workbook, or one with a password; save it as .xlsx without a password, or as CSV"
	case bytes.HasPrefix(data, []byte("\x1f\x8b")), isZip(data):
		what = "a compressed archive; unpack it first"
	case strings.HasPrefix(head, "%pdf"):
		what = "a PDF document; export the data as CSV or .xlsx"
	case strings.HasPrefix(head, "<!doctype"), strings.HasPrefix(head, "<html"), strings.HasPrefix(head, "<?xml"):
		what = "a web page or XML; download the data itself, or save it as CSV or .xlsx"
	case strings.HasPrefix(head, `{"`), strings.HasPrefix(head, "[{"), strings.HasPrefix(head, "{\n"), strings.HasPrefix(head, "{\r"):
		what = "JSON; export the data as CSV or .xlsx"
	default:
		return nil
	}
	return fmt.Errorf("%s: the file is %s", name, what)
}

func refuseBinary(name, text string) error {
	at := strings.IndexByte(text, 0)
	if at < 0 {
		return nil
	}
	return fmt.Errorf("%s:%d: the file holds binary data, not text; export it again as CSV or .xlsx",
		name, 1+strings.Count(text[:at], "\n"))
}

// trim removes spaces of every kind, visible or not, from both ends.
func trim(text string) string {
	if text == "" || isInk(text[0]) && isInk(text[len(text)-1]) {
		return text
	}
	return strings.TrimFunc(text, func(r rune) bool {
		return unicode.IsSpace(r) || r == '\ufeff' || r == '\u200b' || r == '\u200e' || r == '\u200f'
	})
}

func isInk(c byte) bool { return c > ' ' && c < utf8.RuneSelf }

func isDigit(c byte) bool { return c-'0' <= 9 }
