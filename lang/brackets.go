package lang

import (
	"fmt"
)

// checkExtent refuses a declaration that is too long or too deep to parse, or
// whose brackets do not pair. That is told before any other fault, because the
// grammar would stumble only later, over something innocent.
func checkExtent(tokens tokenList) *syntaxError {
	if len(tokens) > maxTokens {
		message := fmt.Sprintf("this declaration is too long: the limit is %d numbers, words and signs", maxTokens)
		return problemAt(tokens[0], message, dataHint)
	}
	var open []token
	for _, t := range tokens {
		switch {
		case t.kind == tBad:
			return nil // it may have swallowed a bracket, and the grammar stops at it
		case t.opens() || t.is("{"):
			if open = append(open, t); len(open) > maxBrackets {
				return problemAt(t, fmt.Sprintf("brackets are nested more than %d deep", maxBrackets), splitHint)
			}
		case t.closes() || t.is("}"):
			if failure := checkPair(open, t); failure != nil {
				return failure
			}
			open = open[:len(open)-1]
		}
	}
	if len(open) > 0 {
		return neverClosed(open[len(open)-1])
	}
	return nil
}

func checkPair(open tokenList, closer token) *syntaxError {
	opener := open.at(len(open) - 1)
	switch {
	case closerOf(opener) == closer.text:
		return nil
	case !opener.opens():
		return problemAt(closer, "this "+quote(closer.text)+" closes nothing", "remove it, or add its opening bracket")
	case len(open) > 1 && closerOf(open[len(open)-2]) == closer.text:
		return neverClosed(opener)
	}
	message := fmt.Sprintf("%s cannot close %s", quote(closer.text), quote(opener.text))
	return problemAt(closer, message, "write "+quote(closerOf(opener)))
}

func neverClosed(opener token) *syntaxError {
	return problemAt(opener, "this "+quote(opener.text)+" is never closed", "add "+quote(closerOf(opener))+" where it should end")
}

func closerOf(opener token) string {
	switch opener.text {
	case "(":
		return ")"
	case "[":
		return "]"
	case "{":
		return "}"
	}
	return ""
}
