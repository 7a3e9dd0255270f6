package main

import (
	"bytes"
	"encoding/csv"
	"encoding/json"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// Each reader finds the proved optimum in a program's standard output. The
// peers exit with 0 whether or not they found one.

func readLccc(output []byte) (float64, error) {
	var result struct {
		Status         string
		LCC, Objective *float64
	}
	if err := json.Unmarshal(output, &result); err != nil {
		return 0, err
	}
	switch {
	case result.Status != "optimal":
		return 0, fmt.Errorf("its status is %q", result.Status)
	case result.LCC != nil:
		return *result.LCC, nil
	case result.Objective != nil:
		return *result.Objective, nil
	}
	return 0, errors.New("it gives no optimum")
}

func readGlpsol(output []byte) (float64, error) {
	// A MIP's log reports the optimum of its relaxation first.
	ending := lastMatch(`(?m)^(.*(?:SOLUTION|LIMIT EXCEEDED|Integer optimization begins).*)$`, output)
	if !strings.Contains(ending, "OPTIMAL") {
		return 0, unproved(output)
	}
	return lastNumber(`(?:obj|mip|Objective value) = +(\S+)`, output)
}

func readCbc(output []byte) (float64, error) {
	switch lastMatch(`Result - (\w+)`, output) {
	case "Optimal":
		return lastNumber(`Objective value: +(\S+)`, output)
	case "": // An LP has no such line.
		return lastNumber(`Optimal objective (\S+)`, output)
	}
	return 0, unproved(output)
}

func readHighs(output []byte) (float64, error) {
	// The reports on an LP and on a MIP word the same facts differently.
	if lastMatch(`(?m)^(?:Model +status +:|  Status) +(\w+)`, output) != "Optimal" {
		return 0, unproved(output)
	}
	return lastNumber(`(?:Objective value +:|Primal bound) +(\S+)`, output)
}

// readSweep checks that a sweep solved all its points, and returns the first one's LCC.
func readSweep(output []byte, points int) (float64, error) {
	rows, err := csv.NewReader(bytes.NewReader(output)).ReadAll()
	if err != nil {
		return 0, err
	}
	if len(rows) != 1+points {
		return 0, fmt.Errorf("it gives %d lines for %d points", len(rows), points)
	}
	status, lcc := slices.Index(rows[0], "status"), slices.Index(rows[0], "lcc")
	if status < 0 || lcc < 0 {
		return 0, fmt.Errorf("its columns %q lack status or lcc", rows[0])
	}
	for _, row := range rows[1:] {
		if row[status] != "optimal" {
			return 0, fmt.Errorf("the point %s is %s", row[0], row[status])
		}
	}
	return strconv.ParseFloat(rows[1][lcc], 64)
}

// lastMatch returns the pattern's group in its last match, or "".
func lastMatch(pattern string, output []byte) string {
	matches := regexp.MustCompile(pattern).FindAllSubmatch(output, -1)
	if matches == nil {
		return ""
	}
	return string(matches[len(matches)-1][1])
}

func lastNumber(pattern string, output []byte) (float64, error) {
	number, err := strconv.ParseFloat(lastMatch(pattern, output), 64)
	if err != nil {
		return 0, unproved(output)
	}
	return number, nil
}

func unproved(output []byte) error {
	return fmt.Errorf("it reports no proved optimum, and ends with %q", lastLine(output))
}
