package lang

import "slices"

// keywords start the declarations that every vocabulary has.
var keywords = []string{"param", "use", "require"}

func (v *Vocabulary) isKind(word string) bool {
	return slices.Contains(v.Kinds, word) || v.isNameless(word)
}

// starters returns every word that can start a declaration.
func (v *Vocabulary) starters() []string { return slices.Concat(v.Kinds, v.Nameless, keywords) }

func (v *Vocabulary) isStarter(word string) bool {
	return v.isKind(word) || slices.Contains(keywords, word)
}

func (v *Vocabulary) isNameless(word string) bool { return slices.Contains(v.Nameless, word) }

func (v *Vocabulary) isSetter(word string) bool { return slices.Contains(v.Setters, word) }

// setsParams reports whether a declaration that starts with the word may have a "with".
func (v *Vocabulary) setsParams(word string) bool { return word == "use" || v.isSetter(word) }

func (v *Vocabulary) yields(word string) bool { return slices.Contains(v.Yielding, word) }

func (v *Vocabulary) isFlag(word string) bool { return slices.Contains(v.Flags, word) }

func (v *Vocabulary) isAttribute(word string) bool {
	return slices.Contains(v.Attributes, word) || v.isFlag(word)
}

func (v *Vocabulary) isPeriod(word string) bool { return slices.Contains(v.Periods, word) }

func (v *Vocabulary) isUnit(word string) bool { return v.IsUnit != nil && v.IsUnit(word) }

// isDivisor reports whether a word is a unit when it follows a slash.
func (v *Vocabulary) isDivisor(word string) bool { return v.isPeriod(word) || v.isUnit(word) }

// headLength returns the number of tokens before an item's first attribute.
func (v *Vocabulary) headLength(tokens tokenList) int {
	if v.isNameless(tokens[0].text) {
		return 1
	}
	return 2
}
