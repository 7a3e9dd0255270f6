package diag

import (
	"strings"
	"unicode/utf8"
)

// longestWord is the length in bytes beyond which spellings are not compared.
const longestWord = 200

// Closest returns the candidate that word is most likely a misspelling of, if
// any is near enough. Case is ignored, and about one slip in three letters is
// allowed, up to three. A tie goes to the first in alphabetical order, so the
// order of the candidates does not matter.
func Closest(word string, candidates []string) (string, bool) {
	if len(word) > longestWord {
		return "", false
	}
	letters := []rune(strings.ToLower(word))
	best, least, found := "", min((len(letters)+1)/3, 3), false
	for _, candidate := range candidates {
		size := utf8.RuneCountInString(candidate)
		if size > len(letters)+least || size < len(letters)-least {
			continue
		}
		slips := distance(letters, []rune(strings.ToLower(candidate)))
		if slips > least || 2*slips >= max(size, len(letters)) {
			continue
		}
		if !found || slips < least || candidate < best {
			best, least, found = candidate, slips, true
		}
	}
	return best, found
}

// distance counts the letters to add, drop, change or swap with a neighbour
// to turn a into b: the restricted Damerau-Levenshtein distance.
func distance(a, b []rune) int {
	size := len(b) + 1
	rows := make([]int, 3*size)
	older, old, row := rows[:size], rows[size:2*size], rows[2*size:]
	for j := range row {
		row[j] = j
	}
	for i := 1; i <= len(a); i++ {
		older, old, row = old, row, older
		row[0] = i
		for j := 1; j <= len(b); j++ {
			change := old[j-1]
			if a[i-1] != b[j-1] {
				change++
			}
			row[j] = min(change, old[j]+1, row[j-1]+1)
			if i > 1 && j > 1 && a[i-1] == b[j-2] && a[i-2] == b[j-1] {
				row[j] = min(row[j], older[j-2]+1)
			}
		}
	}
	return row[len(b)]
}
