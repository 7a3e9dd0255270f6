package lang

import (
	"fmt"

	"lccc/lang/diag"
)

// MaxScriptBytes is the size of the largest script. Whoever reads one needs to
// read no more than one byte beyond it.
const MaxScriptBytes = 4 << 20

// These limits keep every recursive pass over a tree within a small stack, and
// the parser's memory in proportion.
const (
	maxBrackets = 100     // brackets inside one another
	maxNesting  = 1000    // else arms, signs, powers and brackets inside one another
	maxDepth    = 5000    // levels of an expression's tree: the terms of one sum
	maxTokens   = 200_000 // in one declaration

	maxScriptTokens = 1_000_000 // line ends and comments included
	maxErrors       = 1000      // after these the rest of a script is not read
)

func tooLarge(name string) diag.List {
	return refuse(name, fmt.Sprintf("the script is larger than the limit of %d MiB", MaxScriptBytes>>20))
}

func tooManyTokens(name string) diag.List {
	return refuse(name, fmt.Sprintf("the script is too long: the limit is %d numbers, words, signs and line ends", maxScriptTokens))
}

func refuse(name, message string) diag.List {
	var problems diag.List
	problems.AddError(diag.Span{Source: &diag.Source{Name: name}}, message).WithHint(dataHint)
	return problems
}

const dataHint = `keep long series in a data file, and read them with csv("file", "column")`
