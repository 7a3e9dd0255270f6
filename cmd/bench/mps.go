package main

import (
	"bytes"
	"compress/gzip"
	"io"
	"os"
	"regexp"
	"strings"
)

// readModel returns the text of a model file, unpacked if it is gzipped.
func readModel(path string) ([]byte, error) {
	data, err := os.ReadFile(path)
	if err != nil || !strings.HasSuffix(path, ".gz") {
		return data, err
	}
	unpacked, err := gzip.NewReader(bytes.NewReader(data))
	if err != nil {
		return nil, err
	}
	return io.ReadAll(unpacked)
}

// isFixed reports whether every line of data keeps to the columns of fixed MPS.
func isFixed(mps []byte) bool {
	for line := range bytes.Lines(mps) {
		line = bytes.TrimRight(line, "\r\n")
		if len(line) == 0 || line[0] != ' ' && line[0] != '\t' {
			continue
		}
		for _, gap := range []int{0, 3, 12, 13, 22, 23, 36, 37, 38, 47, 48} {
			if gap < len(line) && line[gap] != ' ' {
				return false
			}
		}
	}
	return true
}

// markFree ends the NAME line in FREE. Without that, cbc misreads short lines
// of free MPS and solves another model.
func markFree(mps []byte) []byte {
	return regexp.MustCompile(`(?m)^NAME\b[^\r\n]*`).ReplaceAllLiteral(mps, []byte("NAME model FREE"))
}
