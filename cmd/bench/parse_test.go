package main

import (
	"strings"
	"testing"
)

func readTwoPoints(output []byte) (float64, error) {
	return readSweep(output, 2)
}

const glpsolRelaxation = `*    22: obj =   2.000000000e+06 inf =   0.000e+00 (0)
OPTIMAL LP SOLUTION FOUND
Integer optimization begins...
+    24: >>>>>   2.193272529e+06 >=   2.100000000e+06   4.3% (2; 0)
`

func TestProvedOptimaAreRead(t *testing.T) {
	for _, c := range []struct {
		read   func([]byte) (float64, error)
		output string
		want   float64
	}{
		{readLccc, `{"status": "optimal", "lcc": 12.5, "baseline": {"lcc": 20}}`, 12.5},
		{readLccc, `{"status": "optimal", "objective": 0}`, 0},
		{readGlpsol, "*     0: obj =   4.4e+02 inf =   0 (8)\n*    10: obj =  -4.6e+02 inf =   0 (0)\nOPTIMAL LP SOLUTION FOUND\n", -460},
		{readGlpsol, glpsolRelaxation + "+    24: mip =   2.193272529e+06 >=     tree is empty\nINTEGER OPTIMAL SOLUTION FOUND\n", 2193272.529},
		{readGlpsol, "Objective value =   3.500000000e+01\nINTEGER OPTIMAL SOLUTION FOUND BY MIP PREPROCESSOR\n", 35},
		{readCbc, "Optimal - objective value -464.75314\nOptimal objective -464.7531429 - 5 iterations\n", -464.7531429},
		{readCbc, "Result - Optimal solution found\n\nObjective value:                3089.00000000\n", 3089},
		{readHighs, "Model status        : Optimal\nObjective value     : -4.6475314286e+02\n", -464.75314286},
		{readHighs, "Solving report\n  Status            Optimal\n  Primal bound      3089\n  Dual bound        3088.9\n", 3089},
		{readTwoPoints, "price,status,lcc,chosen\n1,optimal,10.5,a b\n2,optimal,11,a\n", 10.5},
	} {
		if got, err := c.read([]byte(c.output)); err != nil || got != c.want {
			t.Errorf("%q gives %v, %v; want %v", c.output, got, err, c.want)
		}
	}
}

func TestUnprovedResultsAreRefused(t *testing.T) {
	for _, c := range []struct {
		read   func([]byte) (float64, error)
		output string
	}{
		{readLccc, `{"status": "stopped", "lcc": 12.5}`},
		{readLccc, `{"status": "optimal"}`},
		{readGlpsol, ""},
		{readGlpsol, glpsolRelaxation},
		{readGlpsol, glpsolRelaxation + "PROBLEM HAS NO INTEGER FEASIBLE SOLUTION\n"},
		{readCbc, "** Current model not valid\n"},
		{readCbc, "Result - Stopped on time limit\n\nObjective value:                3089.00000000\n"},
		{readHighs, "Model status        : Infeasible\nObjective value     :  0.0000000000e+00\n"},
		{readHighs, "Solving report\n  Status            Time limit reached\n  Primal bound      3089\n"},
		{readTwoPoints, "price,status,lcc\n1,optimal,10.5\n"},
		{readTwoPoints, "price,status,lcc\n1,optimal,10.5\n2,infeasible,\n"},
		{readTwoPoints, "price\n1\n2\n"},
	} {
		if got, err := c.read([]byte(c.output)); err == nil {
			t.Errorf("%q gives %v, want an error", c.output, got)
		}
	}
}

const freeModel = `* a comment
NAME
ROWS
 N cost
 G need
COLUMNS
 m 'MARKER' 'INTORG'
 x cost 3 need 2
 m 'MARKER' 'INTEND'
 y cost 2
 y need 1
RHS
 rhs need 5
BOUNDS
 UP b x 10
ENDATA
`

func TestModelFiles(t *testing.T) {
	if got, want := string(markFree([]byte(freeModel))), strings.Replace(freeModel, "NAME", "NAME model FREE", 1); got != want {
		t.Errorf("got\n%swant\n%s", got, want)
	}
	fixed := "NAME          SMALL\r\nROWS\r\n N  COST\r\nCOLUMNS\r\n    X         COST               -.4   NEED                1.\r\n"
	if isFixed([]byte(freeModel)) || !isFixed([]byte(fixed)) {
		t.Error("free and fixed MPS are not told apart")
	}
}

func TestOptimaFile(t *testing.T) {
	got, err := parseOptima([]byte("file,optimum\na.mps.gz,-1.5\n"))
	if err != nil || len(got) != 1 || got[0] != (knownModel{"a.mps.gz", -1.5}) {
		t.Errorf("got %v, %v", got, err)
	}
	for _, bad := range []string{"", "file,optimum\n", "a.mps,1\nb.mps,2\n", "file,optimum\na.mps\n", "file,optimum\na.mps,low\n"} {
		if _, err := parseOptima([]byte(bad)); err == nil {
			t.Errorf("%q is accepted", bad)
		}
	}
}

func TestChoosingGroups(t *testing.T) {
	for _, c := range []struct{ models, line, want string }{
		{"", "", "hourly stages mass stock sweep baseline"},
		{".", "", "hourly stages mass stock sweep baseline models"},
		{".", "models sweep", "models sweep"},
		{"", "models", "the group models needs -models FOLDER"},
		{"nowhere", "", "nowhere is not a folder"},
		{"", "hourly -limit 1m", "-limit is not a group; flags come before the groups"},
	} {
		chosen, err := settings{limit: 1, runs: 1, models: c.models}.choose(strings.Fields(c.line))
		var got []string
		for _, g := range chosen {
			got = append(got, g.name)
		}
		if err != nil {
			got = append(got, err.Error())
		}
		if strings.Join(got, " ") != c.want {
			t.Errorf("%q gives %q, want %q", c.line, got, c.want)
		}
	}
}
