package urdb

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
)

// Expressions are built as text. A line break in one is bare: the declaration
// that holds it adds the brackets.

// round drops the noise that adding and subtracting decimal prices leaves.
func round(x float64) float64 {
	x, _ = strconv.ParseFloat(strconv.FormatFloat(x, 'f', 10, 64), 64)
	x, _ = strconv.ParseFloat(strconv.FormatFloat(x, 'g', 14, 64), 64)
	if x == 0 {
		return 0 // never -0
	}
	return x
}

func number(x float64) string { return strconv.FormatFloat(round(x), 'f', -1, 64) }

func percent(share float64) string { return number(100*share) + "%" }

func list(values [12]float64) string {
	var items []string
	for _, x := range values {
		items = append(items, number(x))
	}
	return "[" + strings.Join(items, ", ") + "]"
}

func uniform(values [12]float64) bool { return len(groupMonths(values)) == 1 }

// sum adds the terms that are not empty, each on a line of its own.
func sum(terms ...string) string {
	var out strings.Builder
	for _, term := range terms {
		magnitude, negative := strings.CutPrefix(term, "-")
		switch {
		case term == "" || out.Len() == 0:
			out.WriteString(term)
		case negative:
			out.WriteString(" -\n" + magnitude)
		default:
			out.WriteString(" +\n" + term)
		}
	}
	return out.String()
}

// extreme writes max or min of the arguments, or the only one.
func extreme(function string, args []string) string {
	if len(args) == 1 {
		return args[0]
	}
	return function + "(" + strings.Join(args, ", ") + ")"
}

// choice is a value and when it applies.
type choice struct{ value, condition string }

// simplestFirst orders choices so that the longest condition comes last, where
// a chain has no need of it.
func simplestFirst(choices []choice) {
	slices.SortStableFunc(choices, func(a, b choice) int { return cmp.Compare(len(a.condition), len(b.condition)) })
}

// chain writes choices that cover the year with if and else.
func chain(choices []choice) string {
	var out strings.Builder
	last := len(choices) - 1
	for _, c := range choices[:last] {
		out.WriteString(c.value + " if " + c.condition + " else\n")
	}
	return out.String() + choices[last].value
}

// byMonth writes an expression that has each month's value, where "" is 0. It
// is "" if all are.
func byMonth(values [12]string) string {
	groups := groupMonths(values)
	if len(groups) == 1 {
		return values[0]
	}
	var choices []choice
	for _, g := range groups {
		choices = append(choices, choice{bracket(fit(cmp.Or(g.value, "0"))), g.months.condition()})
	}
	simplestFirst(choices)
	return chain(choices)
}

// bracket makes one term of a sum or a chain.
func bracket(expr string) string {
	if strings.Contains(expr, "\n") {
		return "(" + expr + ")"
	}
	return expr
}

// fit puts a short expression on one line.
func fit(expr string) string {
	if len(expr) > 72 {
		return expr
	}
	return strings.ReplaceAll(expr, "\n", " ")
}
