// Package names gives the rows or the columns of a model the names that they
// have in a file: legal for every reader, unique, and close to their labels.
package names

import (
	"bytes"
	"slices"
	"sort"
	"strconv"
	"strings"

	"lccc/compiler/model"
)

// List holds names back to back, so that a large model costs no string each.
type List struct {
	text   []byte
	starts []uint32 // with one more for the end of the last

	// Respelt holds the position of the first member of each family whose
	// name is not its label.
	Respelt []int
}

// Len counts the names.
func (l *List) Len() int { return len(l.starts) - 1 }

// At returns a name, which the caller must not change.
func (l *List) At(i int) []byte { return l.text[l.starts[i]:l.starts[i+1]] }

func newList(count, size int) *List {
	return &List{text: make([]byte, 0, size), starts: make([]uint32, 1, count+1)}
}

func (l *List) endName() { l.starts = append(l.starts, uint32(len(l.text))) }

// Long returns the names for free MPS and LP. Where two would be the same,
// the later gets a copy number: "heat~2.12".
func Long(count int, label func(int) *model.Label) *List {
	size := 0
	for i := range count {
		size += min(len(label(i).Name), maxStem) + len(".8760")
	}
	list := newList(count, size)
	n := namer{byStem: map[string]*family{}, byLabel: map[string]*family{}}
	for i := range count {
		l := label(i)
		f, index := n.place(l)
		if f.empty() && !isLabel(f.stem, index, l) {
			list.Respelt = append(list.Respelt, i)
		}
		f.add(index)
		list.text = appendName(list.text, f.stem, index)
		list.endName()
	}
	return list
}

func appendName(text []byte, stem string, index int) []byte {
	text = append(text, stem...)
	if index == 0 {
		return text
	}
	return strconv.AppendInt(append(text, '.'), int64(index), 10)
}

func isLabel(stem string, index int, l *model.Label) bool {
	return stem == l.Name && index == l.Index || string(appendName(nil, stem, index)) == l.String()
}

// ShortWidth is the room for a name in fixed MPS.
const ShortWidth = 8

// Short returns the names for fixed MPS. A name that does not fit keeps its
// start and gains its position in base 36: "heat#1A2". No long name holds a #.
func Short(long *List) *List {
	list := newList(long.Len(), long.Len()*ShortWidth)
	for i := range long.Len() {
		name := long.At(i)
		if len(name) > ShortWidth {
			position := bytes.ToUpper(strconv.AppendInt([]byte("#"), int64(i+1), 36))
			name = slices.Concat(name[:ShortWidth-len(position)], position)
		}
		list.text = append(list.text, name...)
		list.endName()
	}
	return list
}

// Title returns a model's own name as one legal word.
func Title(name string) string {
	if name == "" {
		return "model"
	}
	return legal(name)
}

// family is the set of names that share a stem.
type family struct {
	stem   string
	rising []run        // the indices that came in order, as nearly all do
	others map[int]bool // the rest
}

// run is a stretch of indices without a gap.
type run struct{ first, last int }

func (f *family) empty() bool { return len(f.rising) == 0 }

func (f *family) above(index int) bool { return f.empty() || index > f.rising[len(f.rising)-1].last }

func (f *family) has(index int) bool {
	if f.above(index) {
		return false
	}
	k := sort.Search(len(f.rising), func(k int) bool { return f.rising[k].last >= index })
	return f.rising[k].first <= index || f.others[index]
}

func (f *family) add(index int) {
	switch {
	case !f.empty() && index == f.rising[len(f.rising)-1].last+1:
		f.rising[len(f.rising)-1].last = index
	case f.above(index):
		f.rising = append(f.rising, run{index, index})
	case f.others == nil:
		f.others = map[int]bool{index: true}
	default:
		f.others[index] = true
	}
}

// namer finds each label a stem and an index that are not yet taken.
type namer struct {
	byStem  map[string]*family
	byLabel map[string]*family // saves respelling each member of a family
	latest  map[member]int     // the last copy number of each repeated name

	last     *family // members mostly follow one another, which spares the map
	lastName string
}

type member struct {
	family *family
	index  int
}

func (n *namer) place(l *model.Label) (*family, int) {
	first, index := n.wanted(l)
	f := first
	for f.has(index) {
		if n.latest == nil {
			n.latest = map[member]int{}
		}
		n.latest[member{first, index}]++
		f = n.family(first.stem + "~" + strconv.Itoa(n.latest[member{first, index}]+1))
	}
	return f, index
}

func (n *namer) wanted(l *model.Label) (*family, int) {
	if l.Index <= 0 {
		stem, index := splitIndex(legal(l.String()))
		return n.family(stem), index
	}
	if n.last != nil && l.Name == n.lastName {
		return n.last, l.Index
	}
	f := n.byLabel[l.Name]
	if f == nil {
		f = n.family(legal(l.Name))
		n.byLabel[l.Name] = f
	}
	n.last, n.lastName = f, l.Name
	return f, l.Index
}

func (n *namer) family(stem string) *family {
	f := n.byStem[stem]
	if f == nil {
		f = &family{stem: stem}
		n.byStem[stem] = f
	}
	return f
}

// splitIndex sees that the lone name "heat.12" is also the twelfth "heat".
func splitIndex(name string) (stem string, index int) {
	dot := strings.LastIndexByte(name, '.')
	if dot < 0 || dot == len(name)-1 || !digit(name[dot+1]) || name[dot+1] == '0' {
		return name, 0
	}
	index, err := strconv.Atoi(name[dot+1:])
	if err != nil {
		return name, 0
	}
	return name[:dot], index
}
