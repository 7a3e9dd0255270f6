// Package external solves models with other people's programs: it runs CBC
// and GLPK, and reads the solution files of those and of others. Whatever they
// answer is checked against the model.
package external

import (
	"io"

	"lccc/backends/internal/solution"
	"lccc/compiler/model"
)

// Error says that an outside program is missing, or failed to give an answer
// that holds. It is no fault of the model or of the caller.
type Error struct {
	Program string
	Reason  string // goes on from the program's name: "is not installed"
}

func (e *Error) Error() string { return e.Program + " " + e.Reason }

// ReadSolution reads what HiGHS, Gurobi, SCIP, CBC or GLPK wrote for a model,
// in whichever of our formats it was given to them. The name is for messages,
// which start "name:line:".
//
// The values are checked, but have only the file's digits: 6 in the tables of
// HiGHS and GLPK, 8 from CBC. The status is the file's word. A file that has
// none, such as Gurobi's .sol, gives Feasible. Bound is infinite unless
// the file states one or says that no gap is left.
func ReadSolution(r io.Reader, name string, m *model.Model) (*model.Solution, error) {
	return solution.Read(r, name, m)
}
