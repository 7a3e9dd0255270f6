package main

import (
	"fmt"
	"strings"
)

const paperStudy = "testdata/cases/core/paper-4-district.lcc"

// Each sweep starts at its study's own price, so that a single solve checks its
// first point, and passes a price at which the plan changes.

func (b *bench) sweep() error {
	const hourlyStudy = hourlyCases + "three-sources.lcc"
	var prices []string
	for point := range 50 {
		prices = append(prices, fmt.Sprintf("%.2f", 1.3-0.02*float64(point)))
	}
	single, hourly := b.solveJob(hourlyStudy), b.sweepJob(hourlyStudy, "tariff.oil.energy="+strings.Join(prices, ","), len(prices))
	single.name = "one solve"
	b.raceToOptimum("an hourly sweep", single, hourly)
	b.atMost(timeAgainst("50 prices, hourly", hourly, single), 10)

	mps, err := b.export(paperStudy)
	if err != nil {
		return err
	}
	few, many, glpsol := b.paperSweep(1000), b.paperSweep(100_000), b.glpsolJob("--freemps", mps)
	glpsol.name, glpsol.times = "1,000 runs of glpsol", 1000
	b.raceToOptimum("monthly sweeps", few, many, glpsol)
	b.faster(timeAgainst(few.name+", monthly", few, glpsol), 5)
	// Time counts as linear, and memory as flat, within a quarter.
	b.atMost(timeAgainst(many.name+", monthly", many, few), 125)
	b.atMost(memoryAgainst(many.name+", monthly", many, few), 1.25)
	return nil
}

// paperSweep varies the price of district heat in the paper's study.
func (b *bench) paperSweep(points int) *job {
	const first, width = 0.285, 0.3
	step := width / float64(points)
	return b.sweepJob(paperStudy, fmt.Sprintf("tariff.dh.energy=%.6f:%.6f:%.6f", first, first+width-step, step), points)
}

func (b *bench) sweepJob(script, vary string, points int) *job {
	return &job{
		name: count(points) + " prices",
		args: []string{b.lccc, "sweep", script, "--vary", vary},
		read: func(output []byte) (float64, error) { return readSweep(output, points) },
	}
}
