package lu

import "lccc/backends/solver/internal/sparse"

// lists are sparse lines that can grow and shrink, all in one array. A line
// that outgrows its room moves to the end.
type lists struct {
	spans []span
	data  []sparse.Entry
}

type span struct{ start, end, limit int32 }

// reset leaves n empty lines without room.
func (l *lists) reset(n int) {
	l.spans = sparse.Zeroed(l.spans, n)
	l.data = l.data[:0]
}

// expect announces one entry of line i, before layOut.
func (l *lists) expect(i int32) { l.spans[i].limit++ }

// layOut makes room for the entries announced.
func (l *lists) layOut() {
	at := int32(0)
	for i := range l.spans {
		s := &l.spans[i]
		s.start, s.end = at, at
		at += s.limit
		s.limit = at
	}
	l.data = sparse.Resized(l.data, int(at))
}

// put adds an entry for which there is room.
func (l *lists) put(i, index int32, value float64) {
	s := &l.spans[i]
	l.data[s.end] = sparse.Entry{Index: index, Value: value}
	s.end++
}

func (l *lists) line(i int32) []sparse.Entry {
	s := l.spans[i]
	return l.data[s.start:s.end]
}

func (l *lists) count(i int32) int32 { return l.spans[i].end - l.spans[i].start }

func (l *lists) empty(i int32) { l.spans[i].end = l.spans[i].start }

func (l *lists) add(i, index int32, value float64) {
	if s := l.spans[i]; s.end == s.limit {
		l.reserve(i, 2*(s.end-s.start)+4)
	}
	l.put(i, index, value)
}

// reserve makes sure that line i has room for that many entries in all.
func (l *lists) reserve(i, room int32) {
	s := l.spans[i]
	if s.limit-s.start >= room {
		return
	}
	at := int32(len(l.data))
	l.data = sparse.Resized(l.data, int(at+room))
	copy(l.data[at:], l.data[s.start:s.end])
	l.spans[i] = span{at, at + s.end - s.start, at + room}
}

// remove takes an entry out of line i and returns its value.
func (l *lists) remove(i, index int32) float64 {
	line := l.line(i)
	for k, e := range line {
		if e.Index == index {
			line[k] = line[len(line)-1]
			l.spans[i].end--
			return e.Value
		}
	}
	return 0
}

// buckets group rows, or columns, by their count of entries.
type buckets struct {
	first, next, previous []int32
}

const none = -1

func (b *buckets) reset(items, largestCount int) {
	b.first = sparse.Resized(b.first, largestCount+1)
	b.next = sparse.Resized(b.next, items)
	b.previous = sparse.Resized(b.previous, items)
	for count := range b.first {
		b.first[count] = none
	}
}

func (b *buckets) insert(i, count int32) {
	head := b.first[count]
	b.next[i], b.previous[i], b.first[count] = head, none, i
	if head != none {
		b.previous[head] = i
	}
}

func (b *buckets) remove(i, count int32) {
	next, previous := b.next[i], b.previous[i]
	if previous == none {
		b.first[count] = next
	} else {
		b.next[previous] = next
	}
	if next != none {
		b.previous[next] = previous
	}
}
