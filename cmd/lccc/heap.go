package main

import (
	"os"
	"runtime"
	"runtime/debug"
	"sync"

	"lccc/compiler"
)

// hourlyBytes is about the size of the smallest file that holds a year of hours.
const hourlyBytes = 32 << 10

// prepareHeapFor prepares the heap if a study has read enough data to be hourly.
func prepareHeapFor(s *compiler.Study) {
	var total int64
	for _, path := range s.Files() {
		if info, err := os.Stat(path); err == nil {
			total += info.Size()
		}
	}
	if total < hourlyBytes {
		return
	}
	prepareHeap()
	// An hourly model's arrays hold few pointers, so collecting sooner costs
	// little time and lowers the peak of memory.
	if os.Getenv("GOGC") == "" {
		debug.SetGCPercent(30)
	}
}

// ballast stays live, and so spaces out the collector's runs while the heap is
// small. A higher GOGC would do the same, but would multiply the memory of large studies.
var ballast []byte

// prepareHeap is for work that allocates tens of megabytes. It grows the heap
// once, asks for huge pages there, and frees the room again for the work to use.
// On a virtual machine that saves a third of an hourly study's time, which
// otherwise goes to page faults. Memory that is never touched costs nothing.
var prepareHeap = sync.OnceFunc(func() {
	ballast = make([]byte, 28<<20)
	preferHugePages(make([]byte, 96<<20))
	runtime.GC()
	runtime.KeepAlive(ballast)
})
