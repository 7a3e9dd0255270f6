// Package memory tunes the heap for a program that runs briefly.
//
// Touching memory for the first time is a large part of a short run: on a
// virtual machine each 4 kB page can cost 10 µs, against 150 µs for a huge page
// of 2 MB. Linux often gives huge pages only on request, and Go does not ask.
// All that is done here is advice, and changes no result.
package memory

import (
	"runtime"
	"sync"
	"unsafe"
)

// hugePage is the usual size of a huge page, and chunk is what Go's heap grows by.
const (
	hugePage = 2 << 20
	chunk    = 4 << 20
)

// The room that Expect reserves, and how much of it is filled before the
// collector runs.
const (
	room    = 96 << 20
	ballast = 28 << 20
)

// kept stops blocks from being put on the stack, or collected.
var kept []byte

func addressOf(block []byte) uintptr { return uintptr(unsafe.Pointer(unsafe.SliceData(block))) }

// init moves the heap that the program starts with into huge pages, and grows
// the stack at once, while there is little of it to move. This package imports
// next to nothing, so that it runs before the others begin to allocate.
func init() {
	kept = make([]byte, 1<<13)
	at := addressOf(kept)
	preferHugePages(at&^(chunk-1), chunk)
	gather(at&^(hugePage-1), hugePage)
	growStack(0)
}

//go:noinline
func growStack(i int) byte {
	var frame [40 << 10]byte
	return frame[i]
}

var expecting sync.Once

// Expect prepares for work that allocates tens of megabytes. It grows the heap
// in huge pages, and spaces out the collector's runs by a block that stays
// live. What is never touched takes no memory.
func Expect() {
	expecting.Do(func() {
		kept = make([]byte, room)
		preferHugePages(addressOf(kept)&^(chunk-1), room+chunk)
		gather(addressOf(kept)&^(hugePage-1), hugePage)
		kept = make([]byte, ballast)
		runtime.GC()
	})
}
