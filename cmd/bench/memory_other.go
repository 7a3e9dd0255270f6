//go:build !unix

package main

import "os"

// peakMemory returns 0: the system keeps no such figure for an ended process.
func peakMemory(*os.ProcessState) float64 {
	return 0
}
