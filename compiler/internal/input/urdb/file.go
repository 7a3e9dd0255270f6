package urdb

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"iter"
	"strings"

	"lccc/lang"
)

const (
	maxListed = 10 // records named in a message
	oneRecord = "save one record alone: ask the web service for getpage=LABEL with detail=full"
)

// open decodes the file, and reports whether it is text. A wrong guess at a
// code page can only spoil a letter in a comment, so it goes unsaid.
func (r *reader) open(name string, data []byte) bool {
	source, problems := lang.Decode(name, data)
	r.source = source
	switch {
	case len(data) > lang.MaxScriptBytes:
		r.fail(value{}, "the file is larger than the limit of %d MiB; a URDB record has a few kilobytes", lang.MaxScriptBytes>>20).
			WithHint(oneRecord)
	case problems.HasErrors():
		r.fail(value{}, "this is not a URDB record: the file holds binary data, not JSON").WithHint("unpack it, if it is an archive")
	}
	return len(r.errors) == 0
}

// find returns the file's one record: bare, in a list or in "items", and any
// of those may be the content of a JSON string.
func (r *reader) find() (v value, ok bool) {
	v, ok = r.parse(r.source.Text)
	if ok && v.isString() {
		r.inside = new(v)
		v, ok = r.parse(v.plain())
	}
	if !ok {
		return v, false
	}
	if refusal := v.member("error"); !refusal.absent() {
		r.fail(refusal, "the file holds the web service's refusal, not a record: %s", harmless(refusal.plain(), 200))
		return v, false
	}
	if items := v.member("items"); items.text != "" {
		v = items
	}
	if v.isList() {
		if v, ok = r.only(v, v.parts()); !ok {
			return v, false
		}
	}
	if !v.isObject() {
		r.fail(v, "a URDB record is a JSON object, not %s", harmless(v.text, 40))
		return v, false
	}
	return v, true
}

// parse checks that text is one JSON value.
func (r *reader) parse(text string) (v value, ok bool) {
	v.text = strings.Trim(text, space)
	v.start = strings.Index(text, v.text)
	if v.text == "" {
		r.fail(v, "the file is empty")
		return v, false
	}
	var syntax *json.SyntaxError
	if !errors.As(json.Unmarshal([]byte(text), new(json.RawMessage)), &syntax) {
		return v, true
	}
	if lines, ok := jsonLines(v.text); ok {
		return r.only(v, lines)
	}
	at := len(strings.ToValidUTF8(text[:max(0, syntax.Offset-1)], ""))
	r.fail(value{start: at}, "this is not valid JSON: %v", syntax).WithHint("a URDB record must be saved with format=json")
	return v, false
}

// jsonLines yields the records of an export that has one on each line.
func jsonLines(text string) (iter.Seq[value], bool) {
	for line := range strings.Lines(text) {
		if !strings.HasPrefix(line, "{") || !json.Valid([]byte(line)) {
			return nil, false
		}
	}
	return func(yield func(value) bool) {
		for line := range strings.Lines(text) {
			if !yield(value{text: strings.Trim(line, space)}) {
				return
			}
		}
	}, true
}

// only returns the one record that there must be.
func (r *reader) only(at value, records iter.Seq[value]) (v value, ok bool) {
	var first []value
	count := 0
	for record := range records {
		if count++; count <= maxListed {
			first = append(first, record)
		}
	}
	switch count {
	case 0:
		r.fail(at, "the file holds no record").WithHint(oneRecord)
	case 1:
		return first[0], true
	default:
		r.fail(at, "the file holds %d records, and a tariff is one: %s", count, titles(first, count)).WithHint(oneRecord)
	}
	return v, false
}

func titles(first []value, count int) string {
	var titles []string
	for _, record := range first {
		title := harmless(record.member("label").plain()+" "+record.member("name").plain(), 90)
		titles = append(titles, cmp.Or(title, "one with no name"))
	}
	if count > len(titles) {
		titles = append(titles, fmt.Sprintf("%d more", count-len(titles)))
	}
	return strings.Join(titles, "; ")
}
