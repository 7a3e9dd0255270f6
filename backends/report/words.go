package report

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"lccc/backends/report/internal/doc"
)

// amount returns "1,234 SEK".
func amount(v float64, unit string) string {
	return strings.TrimSpace(doc.Whole(v).String() + " " + unit)
}

// percent returns a fraction as "3.5%", to four significant digits at most.
func percent(fraction float64) string { return doc.Significant(100*fraction, 4).String() + "%" }

// counted returns "1 point" or "1,200 points".
func counted(n int, noun string) string { return doc.Count(n).String() + " " + plural(n, noun) }

func plural(n int, noun string) string {
	if n == 1 {
		return noun
	}
	return noun + "s"
}

// bracketed returns " (a, b)" of the remarks that are not empty, or nothing.
func bracketed(remarks ...string) string {
	remarks = slices.DeleteFunc(remarks, func(s string) bool { return s == "" })
	if len(remarks) == 0 {
		return ""
	}
	return " (" + strings.Join(remarks, ", ") + ")"
}

// listed returns "a, b and c".
func listed(phrases []string) string {
	last := len(phrases) - 1
	if last < 1 {
		return strings.Join(phrases, "")
	}
	return strings.Join(phrases[:last], ", ") + " and " + phrases[last]
}

// sentence gives s a capital letter and a full stop.
func sentence(s string) string {
	if s == "" {
		return ""
	}
	return capitalised(strings.TrimSuffix(s, ".")) + "."
}

func capitalised(s string) string {
	if s == "" {
		return ""
	}
	first, size := utf8.DecodeRuneInString(s)
	return string(unicode.ToUpper(first)) + s[size:]
}

// sentences joins those that are not empty.
func sentences(all ...string) string {
	return strings.Join(slices.DeleteFunc(all, func(s string) bool { return s == "" }), " ")
}

// planName names a plan in a table or a sentence.
func planName(chosen []string) string {
	if len(chosen) == 0 {
		return "nothing chosen"
	}
	return strings.Join(chosen, ", ")
}

// briefly names the first few of a long list and counts the rest.
func briefly(names []string, most int) string {
	if len(names) <= most+1 {
		return planName(names)
	}
	return planName(names[:most]) + " and " + doc.Count(len(names)-most).String() + " more"
}

func difference(added, dropped []string) string {
	switch {
	case len(added) > 0 && len(dropped) > 0:
		return planName(added) + " instead of " + planName(dropped)
	case len(added) > 0:
		return "with " + planName(added)
	case len(dropped) > 0:
		return "without " + planName(dropped)
	}
	return ""
}

func without(names, unwanted []string) []string {
	return slices.DeleteFunc(slices.Clone(names), func(name string) bool { return slices.Contains(unwanted, name) })
}
