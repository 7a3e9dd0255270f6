package lang

import (
	"fmt"
	"strings"
)

// warn looks in a sound declaration for what parses, but hardly as it was meant.
func (p *parser) warn(tokens tokenList) {
	p.warnOfHiddenParams(tokens)
	p.warnOfDecimalCommas(tokens)
}

// warnOfHiddenParams speaks up where "100/h" is a unit although h is a param.
func (p *parser) warnOfHiddenParams(tokens tokenList) {
	for _, t := range tokens {
		if t.kind != tUnit {
			continue
		}
		for _, word := range strings.Split(t.word(), "/")[1:] {
			if p.declarer(word) == "param" {
				message := fmt.Sprintf("%s is read as a unit here, not as a division by the param %s", quote("/"+word), quote(word))
				p.problems.AddWarning(p.span(t.start, t.end()), message).WithHint(`to divide, put spaces around "/"; or rename the param`)
			}
		}
	}
}

// commaUse is how the commas of one list or call are spaced.
type commaUse struct {
	suspect   int  // index of the first comma that has digits on both sides
	spaced    bool // some comma has a space after it
	lastTight bool
	tightRun  bool // "1,2,3" is no number, so the writer just leaves spaces out
}

// warnOfDecimalCommas speaks up at "[1,5, 2,5]": some commas part items with a
// space, while others stand singly between digits.
func (p *parser) warnOfDecimalCommas(tokens tokenList) {
	var open []commaUse
	for i, t := range tokens {
		last := len(open) - 1
		switch {
		case t.opens():
			open = append(open, commaUse{})
		case t.closes():
			if use := open[last]; use.suspect > 0 && use.spaced && !use.tightRun {
				p.warnOfDecimalComma(tokens[use.suspect-1], tokens[use.suspect+1])
			}
			open = open[:last]
		case last >= 0 && t.is(","):
			p.noteComma(&open[last], tokens, i)
		}
	}
}

func (p *parser) noteComma(use *commaUse, tokens tokenList, i int) {
	before, comma, after := tokens[i-1], tokens[i], tokens[i+1]
	tight := isBetweenDigits(before, comma, after) && !strings.ContainsAny(before.text, ".%") && !strings.Contains(after.text, ".")
	if tight && use.suspect == 0 {
		use.suspect = i
	}
	space := p.src.Text[comma.end():after.start]
	use.spaced = use.spaced || space != "" && !after.closes() && !strings.Contains(space, "\n")
	use.tightRun = use.tightRun || tight && use.lastTight
	use.lastTight = tight
}

func (p *parser) warnOfDecimalComma(whole, part token) {
	span := p.span(whole.start, part.end())
	p.problems.AddWarning(span, quote(span.Text())+" is read as two numbers, not as one with a decimal comma").
		WithHint("write " + shorten(whole.text+"."+part.text) + " for one number, or put a space after the comma")
}
