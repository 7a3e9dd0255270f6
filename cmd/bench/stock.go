package main

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"runtime"
)

const stockGap = 0.001

func (b *bench) stock() error {
	gap := fmt.Sprint(stockGap)
	for _, sites := range []string{"20", "200"} {
		script := benchStudies + "stock-" + sites + ".lcc"
		mps, err := b.export(script)
		if err != nil {
			return err
		}
		lccc, cbc := b.solveJob(script, "--gap", gap), b.cbcJob(mps, "ratio", gap, "threads", fmt.Sprint(runtime.NumCPU()))
		cbc.tolerance = 1.01 * stockGap // Either may be that far above the optimum.
		b.raceToOptimum(sites+" sites", lccc, cbc)
		b.faster(timeAgainst(sites+" sites, to 0.1%", lccc, cbc), 20)
	}
	script, err := b.writeStock(2000)
	if err != nil {
		return err
	}
	smaller, larger := b.solveJob(benchStudies+"stock-200.lcc", "--gap", gap), b.solveJob(script, "--gap", gap)
	smaller.name = "200 sites"
	b.race("2,000 sites", smaller, larger)
	b.atMost(timeAgainst("2,000 sites, to 0.1%", larger, smaller), 15)
	b.atMost(memoryAgainst("2,000 sites", larger, smaller), 15)
	return nil
}

// writeStock writes a study like stock-200.lcc, with the same limits for each
// flat, and returns its path. It is the same on every run.
func (b *bench) writeStock(sites int) (string, error) {
	random := rand.New(rand.NewPCG(1, 2))
	sizes, walls := []int{8, 12, 16, 24, 36, 48}, []float64{0.5, 0.7, 0.9, 1.1, 1.4}
	table, flats := []byte("name,flats,wall_u,facade_due,boiler_due\n"), 0
	for site := range sites {
		size := sizes[random.IntN(len(sizes))]
		table = fmt.Appendf(table, "b%04d,%d,%v,%d,%d\n", site, size, walls[random.IntN(len(walls))], random.IntN(23), random.IntN(19))
		flats += size
	}
	block, err := filepath.Abs("testdata/cases/sites/block.lcc")
	if err != nil {
		return "", err
	}
	script := fmt.Appendf(nil, `study  rate 4%%  horizon 30  currency EUR  stages [0, 1, 2, 3, 6, 12]
use "%s" for "stock.csv"
require spending <= %d when year <= 12
require co2 <= (%d if year < 12 else %d) when year >= 6
`, block, 2000*flats, 900*flats, 450*flats)
	path := b.file("stock.lcc")
	return path, errors.Join(os.WriteFile(path, script, 0o644), os.WriteFile(b.file("stock.csv"), table, 0o644))
}
