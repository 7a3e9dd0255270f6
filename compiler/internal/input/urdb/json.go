package urdb

import (
	"encoding/json"
	"iter"
	"strings"
)

const space = " \t\r\n"

// value is a stretch of valid JSON that knows its place. Lists and objects are
// split only when they are asked for, so a large file costs no more memory
// than its text. The zero value is a field that is not there.
type value struct {
	text  string
	start int    // in the text that was parsed
	name  string // for messages: "energyratestructure[0][1].rate"
}

func (v value) isList() bool   { return strings.HasPrefix(v.text, "[") }
func (v value) isObject() bool { return strings.HasPrefix(v.text, "{") }
func (v value) isString() bool { return strings.HasPrefix(v.text, `"`) }

// absent reports whether v is missing, or one of the ways to write nothing.
func (v value) absent() bool {
	if v.isList() || v.isObject() {
		return strings.Trim(v.text[1:len(v.text)-1], space) == ""
	}
	return v.text == "null" || v.plain() == ""
}

// plain returns a string's content, or else the JSON itself. It sees through
// the wrappers of the bulk download, such as {"$date": …} and {"$oid": …}.
func (v value) plain() string {
	if v.isObject() {
		// A date may be wrapped twice: {"$date": {"$numberLong": …}}.
		v = v.unwrapped().unwrapped()
	}
	if v.isString() {
		return strings.TrimSpace(unquote(v.text))
	}
	return v.text
}

func unquote(text string) (s string) {
	_ = json.Unmarshal([]byte(text), &s) // the text is known to be a valid string
	return s
}

func (v value) unwrapped() value {
	for key, inner := range v.members() {
		if strings.HasPrefix(key, "$") {
			return inner
		}
		break
	}
	return v
}

// parts yields a list's items, or an object's keys and values by turns.
func (v value) parts() iter.Seq[value] {
	return func(yield func(value) bool) {
		if !v.isList() && !v.isObject() {
			return
		}
		rest := v.text[1:]
		for {
			rest = strings.TrimLeft(rest, space+",:")
			if len(rest) == 1 {
				return
			}
			n := valueLength(rest)
			if !yield(value{text: rest[:n], start: v.start + len(v.text) - len(rest)}) {
				return
			}
			rest = rest[n:]
		}
	}
}

// members yields an object's keys with their values.
func (v value) members() iter.Seq2[string, value] {
	return func(yield func(string, value) bool) {
		if !v.isObject() {
			return
		}
		var key value
		for part := range v.parts() {
			if key.text == "" {
				key = part
				continue
			}
			if !yield(key.plain(), part) {
				return
			}
			key = value{}
		}
	}
}

// member returns the value of the first key that is the name, or is
// spelt otherwise and means the same.
func (v value) member(name string) value {
	for key, inner := range v.members() {
		if canonical(key) == name {
			return inner
		}
	}
	return value{}
}

// valueLength returns the length of the value that valid JSON starts with.
func valueLength(text string) int {
	depth, quoted := 0, false
	for i := 0; i < len(text); i++ {
		switch c := text[i]; {
		case quoted && c == '\\':
			i++
		case c == '"':
			quoted = !quoted
		case quoted:
		case depth == 0 && strings.IndexByte(space+",:]}", c) >= 0:
			return i
		case c == '[' || c == '{':
			depth++
		case c == ']' || c == '}':
			depth--
		}
	}
	return len(text)
}
