package diag

import (
	"slices"
	"strings"
	"sync"
	"unicode/utf8"
)

// markGap is the most bytes between two marks. Marks inside long lines keep a
// look-up quick even when a whole script is one line.
const markGap = 512

// A mark is an offset whose position is known.
type mark struct{ offset, line, column int }

// A lineIndex is built when the first position is asked for.
type lineIndex struct {
	once  sync.Once
	marks []mark
}

func (s *Source) position(offset int) (line, column int) {
	s.index.once.Do(func() { s.index.marks = findMarks(s.Text) })
	offset = s.clamp(offset)
	i, found := slices.BinarySearchFunc(s.index.marks, offset, func(m mark, offset int) int { return m.offset - offset })
	if !found {
		i--
	}
	m := s.index.marks[i]
	return m.line, m.column + utf8.RuneCountInString(s.Text[m.offset:offset])
}

func (s *Source) clamp(offset int) int { return min(max(offset, 0), len(s.Text)) }

func findMarks(text string) []mark {
	marks := make([]mark, 1, strings.Count(text, "\n")+1)
	marks[0] = mark{0, 1, 1}
	line, column := 1, 1
	for offset, r := range text {
		if offset-marks[len(marks)-1].offset >= markGap {
			marks = append(marks, mark{offset, line, column})
		}
		column++
		if r == '\n' {
			line, column = line+1, 1
			marks = append(marks, mark{offset + 1, line, column})
		}
	}
	return marks
}
