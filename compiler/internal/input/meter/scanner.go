package meter

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

// scanner is what is left of a cell.
type scanner struct{ rest string }

// digits returns how many digits come next.
func (sc *scanner) digits() int {
	n := 0
	for n < len(sc.rest) && sc.rest[n]-'0' <= 9 {
		n++
	}
	return n
}

// take reads that many digits.
func (sc *scanner) take(digits int) int32 {
	var n int32
	for i := range digits {
		n = 10*n + int32(sc.rest[i]-'0')
	}
	sc.rest = sc.rest[digits:]
	return n
}

func (sc *scanner) word() string {
	end := strings.IndexFunc(sc.rest, func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsMark(r) })
	if end < 0 {
		end = len(sc.rest)
	}
	word := sc.rest[:end]
	sc.rest = sc.rest[end:]
	return word
}

func (sc *scanner) skip(marks string) {
	for sc.rest != "" && sc.rest[0]-'0' > 9 {
		r, size := utf8.DecodeRuneInString(sc.rest)
		if !strings.ContainsRune(marks, r) && r != '\u00a0' {
			return
		}
		sc.rest = sc.rest[size:]
	}
}
