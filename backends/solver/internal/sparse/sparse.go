// Package sparse holds the sparse matrix and vector that the solver's parts
// share.
package sparse

// Entry is one nonzero of a row or a column.
type Entry struct {
	Index int32
	Value float64
}

// Matrix is a list of lines, which are its rows or its columns. The zero
// value has no lines.
type Matrix struct {
	Entries []Entry
	start   []int32 // line i runs from start[i] to start[i+1]
}

// NewMatrix returns an empty matrix with room for that many lines and entries.
func NewMatrix(lines, entries int) Matrix {
	return Matrix{Entries: make([]Entry, 0, entries), start: make([]int32, 1, lines+1)}
}

// Len counts the lines.
func (a *Matrix) Len() int { return max(0, len(a.start)-1) }

// Line returns the entries of line i.
func (a *Matrix) Line(i int32) []Entry { return a.Entries[a.start[i]:a.start[i+1]] }

// Add puts an entry in the line being built.
func (a *Matrix) Add(index int32, value float64) {
	a.Entries = append(a.Entries, Entry{index, value})
}

// EndLine ends the line being built.
func (a *Matrix) EndLine() {
	if len(a.start) == 0 {
		a.start = append(a.start, 0)
	}
	a.start = append(a.start, int32(len(a.Entries)))
}

// AddLine adds a copy of the entries as a line.
func (a *Matrix) AddLine(entries []Entry) {
	a.Entries = append(a.Entries, entries...)
	a.EndLine()
}

// Clear removes all lines.
func (a *Matrix) Clear() { a.Entries, a.start = a.Entries[:0], a.start[:0] }

// Clone returns a copy that shares nothing.
func (a *Matrix) Clone() Matrix {
	return Matrix{Entries: append([]Entry(nil), a.Entries...), start: append([]int32(nil), a.start...)}
}

// Keep removes the lines for which keep is false.
func (a *Matrix) Keep(keep []bool) {
	lines, from := 0, int32(0)
	for i, kept := range keep {
		to := a.start[i+1]
		if kept {
			end := a.start[lines] + int32(copy(a.Entries[a.start[lines]:], a.Entries[from:to]))
			lines++
			a.start[lines] = end
		}
		from = to
	}
	a.start = a.start[:lines+1]
	a.Entries = a.Entries[:a.start[lines]]
}

// Transpose makes a the transpose of b, whose indices are below n. It reuses
// a's memory.
func (a *Matrix) Transpose(b *Matrix, n int) {
	start := Zeroed(a.start, n+2)
	for _, e := range b.Entries {
		start[e.Index+2]++
	}
	for j := 2; j < len(start); j++ {
		start[j] += start[j-1]
	}
	entries := Resized(a.Entries[:0], len(b.Entries))
	for i := range int32(b.Len()) {
		for _, e := range b.Line(i) {
			entries[start[e.Index+1]] = Entry{i, e.Value}
			start[e.Index+1]++
		}
	}
	a.Entries, a.start = entries, start[:n+1]
}

// Dot is the product of a line and a dense vector.
func Dot(line []Entry, x []float64) float64 {
	sum := 0.0
	for _, e := range line {
		sum += e.Value * x[e.Index]
	}
	return sum
}

// Vector is a dense vector with a list of where it may be nonzero.
type Vector struct {
	Value []float64
	Index []int32
}

// Reset makes v a zero vector of length n.
func (v *Vector) Reset(n int) {
	v.Value = Zeroed(v.Value, n)
	v.Index = Resized(v.Index, n)[:0]
}

// Clear sets v to zero, in time proportional to its nonzeros.
func (v *Vector) Clear() {
	for _, i := range v.Index {
		v.Value[i] = 0
	}
	v.Index = v.Index[:0]
}

// cancelled stands for a sum that came to zero, so that its place is not
// listed a second time.
const cancelled = 1e-100

// AddScaled adds a multiple of a line.
func (v *Vector) AddScaled(line []Entry, factor float64) {
	value, index := v.Value, v.Index
	for _, e := range line {
		old := value[e.Index]
		if old == 0 {
			index = append(index, e.Index)
		}
		sum := old + factor*e.Value
		if sum == 0 {
			sum = cancelled
		}
		value[e.Index] = sum
	}
	v.Index = index
}

// Add adds to one place.
func (v *Vector) Add(i int32, value float64) { v.AddScaled([]Entry{{i, value}}, 1) }

// Set gives a value to a place that is not yet listed.
func (v *Vector) Set(i int32, value float64) {
	v.Value[i] = value
	v.Index = append(v.Index, i)
}

// Relist lists the nonzeros after Value has been written to directly.
func (v *Vector) Relist() {
	index := v.Index[:0]
	for i, x := range v.Value {
		if x != 0 {
			index = append(index, int32(i))
		}
	}
	v.Index = index
}

// Resized returns s with length n. It keeps what s holds, and what lies
// beyond that is arbitrary.
func Resized[T any](s []T, n int) []T {
	if n <= cap(s) {
		return s[:n]
	}
	grown := make([]T, n, max(n, cap(s)+cap(s)/2))
	copy(grown, s)
	return grown
}

// Zeroed returns n zeros, in the memory of s if it has room.
func Zeroed[T any](s []T, n int) []T {
	if n > cap(s) {
		return Resized(s[:0], n)
	}
	clear(s[:n])
	return s[:n]
}
