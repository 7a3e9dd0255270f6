package solver

import (
	"bytes"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"lccc/backends/lp"
	"lccc/compiler/model"
	"lccc/testdata/testenv"
)

// glpk runs glpsol on models.
type glpk struct{ program, folder string }

var glpkSummary = regexp.MustCompile(`(?m)^s (?:bas|mip) \d+ \d+ (.*) (\S+)$`)

// solve returns glpsol's verdict. It calls a model unbounded if its relaxation
// is, and the model has a solution.
func (g glpk) solve(t *testing.T, m *model.Model) (model.Status, float64) {
	t.Helper()
	var text bytes.Buffer
	if err := (lp.Format{}).Write(&text, m); err != nil {
		t.Fatal(err)
	}
	input, output := filepath.Join(g.folder, "model.lp"), filepath.Join(g.folder, "solution")
	if err := os.WriteFile(input, text.Bytes(), 0o600); err != nil {
		t.Fatal(err)
	}
	log, err := exec.Command(g.program, "--lp", input, "--nopresol", "--nointopt", "--tmlim", "20", "-w", output).Output()
	if err != nil {
		t.Fatalf("%s: glpsol: %v\n%s", m.Name, err, log)
	}
	says := func(words string) bool { return strings.Contains(string(log), words) }
	switch {
	case says("UNBOUNDED"):
		costless := m.Clone()
		for j := range costless.Vars {
			costless.Vars[j].Cost = 0
		}
		if status, _ := g.solve(t, costless); status == model.Optimal {
			return model.Unbounded, 0
		}
		return model.Infeasible, 0
	case says("NO PRIMAL FEASIBLE"), says("NO INTEGER FEASIBLE"), says("NO FEASIBLE"):
		return model.Infeasible, 0
	}
	written, err := os.ReadFile(output)
	summary := glpkSummary.FindStringSubmatch(string(written))
	if err != nil || summary == nil || (summary[1] != "o" && summary[1] != "f f") {
		t.Fatalf("%s: glpsol gave no verdict: %v\n%s", m.Name, err, log)
	}
	objective, err := strconv.ParseFloat(summary[2], 64)
	if err != nil {
		t.Fatal(err)
	}
	return model.Optimal, objective
}

func TestAgreesWithGLPK(t *testing.T) {
	program := testenv.Need(t, "glpsol")
	for _, family := range []struct {
		name   string
		shape  shape
		models int
	}{
		{"small LP", shape{vars: 8, rows: 8, open: 0.5, careless: 0.2}, 350},
		{"LP", shape{vars: 80, rows: 120, open: 0.4, careless: 0.01}, 200},
		{"small MILP", shape{vars: 10, rows: 10, integers: 0.6, open: 0.5, careless: 0.2}, 350},
		{"MILP", shape{vars: 50, rows: 40, integers: 0.7, open: 0.3, careless: 0.03}, 200},
	} {
		t.Run(family.name, func(t *testing.T) {
			t.Parallel()
			peer := glpk{program, t.TempDir()}
			seen := map[model.Status]int{}
			for seed := range family.models * *effort {
				d := newDice(seed)
				m := d.model(family.shape)
				m.Name = fmt.Sprint("seed", seed)
				status, objective := peer.solve(t, m)
				seen[status]++
				expect(t, m.Name, solve(t, m, model.Options{}), status, objective)
				scaled := d.badlyScaled(m, 3)
				scaled.Name = m.Name + " badly scaled"
				expect(t, scaled.Name, solve(t, scaled, model.Options{}), status, objective)
			}
			if len(seen) != 3 {
				t.Errorf("the models should be optimal, infeasible and unbounded by turns: %v", seen)
			}
		})
	}
}
