package external

import (
	"context"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"math"
	"os"
	"path/filepath"
	"strings"
	"time"

	"lccc/backends/internal/solution"
	"lccc/backends/internal/textfile"
	"lccc/compiler/model"
)

// CBC solves with the program cbc, on one core. When the context ends it keeps
// the best solution so far, except that on Windows only a deadline does.
type CBC struct{}

// Solve runs cbc. A failure of the program is an [*Error].
func (CBC) Solve(ctx context.Context, m *model.Model, options model.Options) (*model.Solution, error) {
	return solve(ctx, cbcProgram(), m, options)
}

func cbcProgram() program {
	return program{
		name: "cbc", debianPackage: "coinor-cbc", banner: "CBC MILP Solver", greeting: "-quit", savesOnInterrupt: true,
		arguments: cbcArguments, watch: watchCBC, answer: cbcAnswer, grace: patience, greetingLimit: patience,
	}
}

// The text solution has the status but only 8 digits; this one has all bits.
const binaryFile = "solution.bin"

func cbcArguments(gap float64, limit time.Duration, presolve bool) []string {
	args := []string{
		modelFile,
		"-ratioGap", argument(1 - 1/(1+gap)), // its gap may be relative to the bound
		"-increment", "1e-7", // by default it ignores gains below 1e-5
	}
	if !presolve {
		args = append(args, "-presolve", "off", "-preprocess", "off")
	}
	if limit > 0 {
		args = append(args, "-timeMode", "elapsed", "-seconds", argument(limit.Seconds()))
	}
	return append(args, "-solve", "-solution", solutionFile, "-saveSolution", binaryFile)
}

// watchCBC reads these lines:
//
//	Cbc0010I After 1000 nodes, 12 on tree, 2000 best solution, best possible 1000 (0.50 seconds)
//	Lower bound:                    1000.000
func watchCBC(r *run, line string) {
	switch words := strings.Fields(line); {
	case words[0] == "Cbc0010I" && len(words) > 12:
		r.noteBound(words[12])
		r.progress(words[7], words[2])
	case strings.HasPrefix(line, "Lower bound:"):
		r.noteBound(words[len(words)-1])
	}
}

func cbcAnswer(r *run) (a answer, err error) {
	text, err := r.readText(solutionFile)
	if err != nil {
		return a, err
	}
	header, _, _ := strings.Cut(text.Text, "\n")
	var feasible bool
	if a.status, feasible, a.proved = solution.CBCStatus(header); a.status == "" {
		return a, fmt.Errorf("it starts with %s", textfile.Span{Text: header})
	}
	if strings.Contains(header, "difficulties") {
		return a, errors.New("it gave up on numerical difficulties")
	}
	if !feasible {
		return a, nil
	}
	file, err := os.Open(filepath.Join(r.dir, binaryFile))
	if err != nil {
		return a, err
	}
	data, err := io.ReadAll(io.LimitReader(file, textfile.MaxSize))
	if err := errors.Join(err, file.Close()); err != nil {
		return a, err
	}
	a.objective, a.values, err = decodeCBC(data)
	return a, err
}

// decodeCBC reads two counts, of rows and of columns, and then these numbers:
// the objective, the rows' values and duals, the columns' values and duals.
func decodeCBC(data []byte) (objective float64, values []float64, err error) {
	const headerSize, numberSize = 8, 8
	if len(data) < headerSize {
		return 0, nil, errors.New("its binary file is cut short")
	}
	rows, columns := int64(binary.NativeEndian.Uint32(data)), int64(binary.NativeEndian.Uint32(data[4:]))
	if int64(len(data)) != headerSize+numberSize*(1+2*rows+2*columns) {
		return 0, nil, errors.New("its binary file has the wrong length")
	}
	number := func(i int64) float64 {
		return math.Float64frombits(binary.NativeEndian.Uint64(data[headerSize+numberSize*i:]))
	}
	for j := range columns {
		values = append(values, number(1+2*rows+j))
	}
	return number(0), values, nil
}
