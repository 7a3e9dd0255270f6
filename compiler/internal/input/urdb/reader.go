package urdb

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"lccc/lang/diag"
)

const (
	maxErrors   = 10
	maxWarnings = 100
	maxFields   = 1000
	maxAmount   = 1e12 // of money
)

// reader turns JSON values into Go's, and collects what is wrong with them.
type reader struct {
	source *diag.Source
	inside *value // the JSON string that holds the record, if one does
	errors diag.List
}

// fail notes an error at v, and returns it for a hint.
func (r *reader) fail(v value, format string, args ...any) *diag.Diagnostic {
	if len(r.errors) == maxErrors {
		return &diag.Diagnostic{}
	}
	if r.inside != nil {
		v = *r.inside
	}
	length := len(v.text)
	if v.isList() || v.isObject() || length > 80 {
		length = 1
	}
	span := diag.Span{Source: r.source, Start: v.start, End: v.start + length}
	return r.errors.AddError(span, fmt.Sprintf(format, args...))
}

func (r *reader) expected(v value, what string) *diag.Diagnostic {
	return r.fail(v, "%s must be %s, not %s", v.name, what, harmless(v.text, 40))
}

// number reads a number, which may be in quotes. Nothing is 0.
func (r *reader) number(v value) float64 {
	if v.absent() {
		return 0
	}
	text := v.plain()
	x, err := strconv.ParseFloat(text, 64)
	if err != nil || strings.Trim(text, "0123456789+-.eE") != "" {
		r.expected(v, "a number").WithHint("write it with a decimal point and nothing else, as in 1250.5")
		return 0
	}
	return x
}

// amount reads a price or a charge.
func (r *reader) amount(v value) float64 {
	x := r.number(v)
	if math.Abs(x) > maxAmount {
		r.expected(v, "an amount under 1e12")
		return 0
	}
	return x
}

// whole reads a whole number from 0 to most.
func (r *reader) whole(v value, most int, what string) int {
	x := r.number(v)
	if v.absent() || x != math.Trunc(x) || x < 0 || x > float64(most) {
		r.expected(v, what)
		return 0
	}
	return int(x)
}

// flag reads true or false, also as a string or as 1 or 0. Nothing is false.
func (r *reader) flag(v value) bool {
	switch strings.ToLower(v.plain()) {
	case "true", "1", "1.0":
		return true
	case "false", "0", "0.0", "null", "":
	default:
		r.expected(v, "true or false")
	}
	return false
}

// list reads from least to most items; none if that is not what v holds.
func (r *reader) list(v value, least, most int, what string) []value {
	if !v.isList() {
		r.expected(v, "a list of "+what)
		return nil
	}
	var items []value
	count := 0
	for item := range v.parts() {
		if count < most {
			item.name = v.name + "[" + strconv.Itoa(count) + "]"
			items = append(items, item)
		}
		count++
	}
	if count < least || count > most {
		r.fail(v, "%s must be a list of %s, but its length is %d", v.name, what, count)
		return nil
	}
	return items
}

// perMonth reads a list of twelve. Nothing is twelve zero values.
func perMonth[T any](r *reader, v value, read func(value) T) (months [12]T) {
	if v.absent() {
		return months
	}
	for m, item := range r.list(v, 12, 12, "12 months") {
		months[m] = read(item)
	}
	return months
}

// fields is what an object holds, by the names that the web service uses.
type fields map[string]value

// take removes a field and returns it, so that what is left is what nothing read.
func (f fields) take(name string) value {
	v := f[name]
	delete(f, name)
	return v
}

// object reads the fields that hold something.
func (r *reader) object(v value) fields {
	found := fields{}
	for key, member := range v.members() {
		if member.absent() {
			continue
		}
		member.name = strings.TrimPrefix(v.name+"."+harmless(key, 60), ".")
		if first, twice := found[canonical(key)]; twice && first.plain() != member.plain() {
			r.fail(member, "%s is given twice, with different values", member.name).WithHint("keep one of them")
		}
		if len(found) == maxFields {
			r.fail(v, "an object with more than %d fields is no part of a URDB record", maxFields)
			break
		}
		found[canonical(key)] = member
	}
	return found
}
