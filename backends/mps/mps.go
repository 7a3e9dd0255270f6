// Package mps writes and reads models in free and fixed MPS.
package mps

import (
	"io"

	"lccc/compiler/model"
)

// Free is MPS with long names and exact numbers, separated by spaces.
type Free struct{}

// Fixed is MPS in fixed columns, with names of 8 characters and numbers of
// 12. Comments at the top of the file give the full names.
type Fixed struct{}

// Write writes a model as free MPS.
func (Free) Write(w io.Writer, m *model.Model) error { return write(w, m, false) }

// Write writes a model as fixed MPS.
func (Fixed) Write(w io.Writer, m *model.Model) error { return write(w, m, true) }

// Read reads free or fixed MPS.
func (Free) Read(r io.Reader, name string) (*model.Model, error) { return read(r, name) }

// Read reads fixed or free MPS.
func (Fixed) Read(r io.Reader, name string) (*model.Model, error) { return read(r, name) }

// negatedNote marks a file that minimises the negative of what its model
// maximises. The reader turns it back.
const negatedNote = "* Maximize: the costs below are negated, and so is the optimum."
