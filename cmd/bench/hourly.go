package main

import (
	"os"
	"path/filepath"
)

const hourlyCases = "testdata/cases/hourly/"

// mathProgStudies have both a script and a MathProg model.
var mathProgStudies = []string{"three-sources", "heat-store"}

func (b *bench) hourly() error {
	for _, study := range mathProgStudies {
		mps := b.file(study + ".mps")
		lccc := b.solveJob(hourlyCases + study + ".lcc")
		glpsol, cbc, highs := b.glpsolJob("--freemps", mps), b.cbcJob(mps), b.highsJob(mps)
		if glpsol.absent == skipped { // Nothing else translates MathProg.
			cbc.absent, highs.absent = skipped, skipped
		} else if err := b.translate(study, mps); err != nil {
			return err
		}
		b.raceToOptimum(study, lccc, glpsol, cbc, highs)
		b.faster(timeAgainst(study+".lcc", lccc, glpsol), 20)
		b.faster(timeAgainst(study+".lcc", lccc, cbc), 20)
		b.faster(timeAgainst(study+".lcc", lccc, highs), 10)
		b.atMost(memoryWithin(study+".lcc", lccc, 200), 1)
	}
	return nil
}

// translate writes the MathProg model of a study to a file that every peer reads.
func (b *bench) translate(study, mps string) error {
	// The models read year.csv from the working folder.
	source := filepath.Join("..", "..", "bench", study+".mod")
	if err := b.prepare(hourlyCases, "glpsol", "--math", source, "--check", "--wfreemps", mps); err != nil {
		return err
	}
	model, err := os.ReadFile(mps)
	if err != nil {
		return err
	}
	return os.WriteFile(mps, markFree(model), 0o644)
}
