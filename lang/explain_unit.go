package lang

import (
	"fmt"
	"strings"
	"unicode"

	"lccc/lang/diag"
)

// unitSlip finds a word near the stumble that was meant as a unit. The grammar
// took it for an attribute, and so may have gone on for two more words.
func (s stumble) unitSlip() *syntaxError {
	for i := max(s.i-3, 1); i <= s.i; i++ {
		before, word := s.line.at(i-1), s.line.at(i)
		isWord := word.isName() || word.kind == tBad && strings.ContainsAny(word.text, unitSigns)
		if !isWord || i < s.i && !s.isAttributeAt(i) {
			continue
		}
		if before.takesUnit() {
			if found := s.unknownUnit(i); found != nil {
				return found
			}
		} else if s.vocabulary.isUnit(word.word()) && before.endsValue() && (s.bare || i > 2) {
			return s.misplacedUnit(i)
		}
	}
	return nil
}

// unknownUnit judges the word at i, which follows a number or a bracket.
func (s stumble) unknownUnit(i int) *syntaxError {
	number, word, after := s.line[i-1], s.line[i], s.line.at(i+1)
	glued := number.kind == tNumber && number.touches(word)
	mayBeAttribute := s.inItem() && (s.vocabulary.isAttribute(word.text) || after.startsValue() && !after.isName())
	if mayBeAttribute && !glued || s.declarer(word.word()) != "" && !glued {
		return nil
	}
	message := quote(word.text) + " is not a unit"
	if hint := s.vocabulary.unitHint(word.word()); hint != "" {
		return problemAt(word, message, hint)
	}
	switch {
	case glued:
		return problemOver(number, word, fmt.Sprintf("an operator is missing in %s, and %s", quote(s.text(number, word)), message),
			fmt.Sprintf("to multiply, write %s*%s", shorten(number.text), shorten(word.text)))
	case word.kind == tBad || after.is("/") && word.touches(after) && s.vocabulary.isDivisor(s.line.at(i+2).word()):
		return problemAt(word, message, "")
	case len(word.text) == 3 && strings.ToUpper(word.text) == word.text && !s.inItem() && !s.followsIn():
		return problemAt(word, quote(word.text)+" is not a unit or a currency's code", "")
	case s.inItem() && s.vocabulary.Attributes != nil && !s.isMisspeltAttribute(word.text):
		return problemAt(word, quote(word.text)+" is neither a unit nor an attribute",
			fmt.Sprintf("leave it out; or, to multiply, write %s*%s", shorten(number.text), shorten(word.text)))
	}
	return nil
}

func (s stumble) isMisspeltAttribute(word string) bool {
	_, attribute := diag.Closest(word, s.vocabulary.Attributes)
	_, flag := s.closestFlag(word)
	return attribute || flag
}

func (s stumble) misplacedUnit(i int) *syntaxError {
	before, unit := s.line[i-1], s.line[i]
	message := fmt.Sprintf("the unit %s cannot follow %s", quote(unit.text), quote(before.text))
	if before.kind == tUnit {
		return problemAt(unit, message, `a unit is one word, or several joined by "/" without spaces: W/m2K`)
	}
	return problemAt(unit, message, fmt.Sprintf("a unit follows a number, a list or a bracket: (%s) %s", shorten(before.text), unit.text))
}

// checkDivisors finds units that parse as a division by a name that nothing
// declares: "kWh / month", "0.5/kWh", "SEK/kwh".
func (p *parser) checkDivisors(tokens tokenList) *syntaxError {
	for i, slash := range tokens {
		if !slash.is("/") {
			continue
		}
		before, word := tokens.at(i-1), tokens.at(i+1)
		if word.kind != tWord || !before.takesUnit() && before.kind != tUnit || tokens.at(i+2).is("(") {
			continue
		}
		if failure := p.badDivisor(before, word); failure != nil && !p.mayBeDeclared(word.word()) {
			return failure
		}
	}
	return nil
}

// mayBeDeclared gives a bare expression, whose params are unknown, the benefit
// of the doubt where a unit is one letter.
func (p *parser) mayBeDeclared(name string) bool {
	return p.declarer(name) != "" || p.bare && len(name) == 1
}

func (p *parser) badDivisor(before, word token) *syntaxError {
	name := word.word()
	switch {
	case p.vocabulary.isPeriod(name) || before.kind == tUnit && p.vocabulary.isUnit(name):
		return problemOver(before, word, "the unit in "+quote(p.src.Text[before.start:word.end()])+" has a space in it",
			"write it without spaces: "+shorten(before.text)+"/"+name)
	case p.vocabulary.isUnit(name):
		return problemAt(word, "the unit "+quote("/"+name)+" lacks its first part",
			"say what there is per "+name+", such as the currency, or leave the unit out")
	case before.kind == tUnit && len(name) > 1:
		if hint := p.vocabulary.unitHint(name); hint != "" {
			return problemAt(word, quote(word.text)+" is not a unit", hint)
		}
	}
	return nil
}

// unitHint says what to write for a word that people use as a unit, or returns "".
func (v *Vocabulary) unitHint(word string) string {
	lower := strings.ToLower(word)
	switch lower {
	case "kr", "kronor", "kroner":
		return "write the currency's code, such as SEK, NOK or DKK, or leave it out"
	case "percent", "pct":
		return `write "%"`
	case "per":
		return `write "/" without spaces: kWh/month`
	}
	if v.isPeriod(lower) && !v.isUnit(lower+"s") && usualSpelling(lower) == "" {
		return "a period follows a slash: /" + lower
	}
	for _, guess := range []string{v.recased(word), usualSpelling(lower), strings.TrimSuffix(word, "s"), lower + "s"} {
		if guess != "" && guess != word && v.isDivisor(guess) {
			return "did you mean " + quote(guess) + "?"
		}
	}
	return ""
}

func usualSpelling(lower string) string {
	switch lower {
	case "c", "ºc", "celsius", "°", "deg", "degrees":
		return "degC"
	case "f", "ºf", "fahrenheit":
		return "degF"
	case "sqm", "kvm":
		return "m2"
	case "sqft", "sf":
		return "ft2"
	case "yr", "yrs", "y":
		return "years"
	case "h", "hr", "hrs":
		return "hours"
	case "mo":
		return "month"
	case "liter", "liters":
		return "litre"
	case "inches":
		return "inch"
	case "ton", "tons":
		return "tonne"
	case "euro", "euros":
		return "EUR"
	case "dollar", "dollars":
		return "USD"
	case "ore":
		return "öre"
	}
	return ""
}

// recased returns the unit that differs from a word only in case, or "". Units
// are so short that every way to write the word can be tried.
func (v *Vocabulary) recased(word string) string {
	const longestUnit = 6
	letters := []rune(strings.ToLower(word))
	if len(letters) > longestUnit || word == "k" || word == "M" { // these mean thousands and millions
		return ""
	}
	guess := make([]rune, len(letters))
	for capitals := range 1 << len(letters) {
		for i, r := range letters {
			if guess[i] = r; capitals>>i&1 == 1 {
				guess[i] = unicode.ToUpper(r)
			}
		}
		if v.isDivisor(string(guess)) {
			return string(guess)
		}
	}
	return ""
}
