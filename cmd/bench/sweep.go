package main

import "fmt"

const paperStudy = "testdata/cases/core/paper-4-district.lcc"

const (
	// Sweeps start at the study's own price, so that glpsol checks their
	// first point, and pass the price at which the plan changes.
	firstPrice, priceRange = 0.285, 0.3
	// Time counts as linear, and memory as flat, within this factor.
	sweepSlack = 1.25
)

func (b *bench) sweep([]string) error {
	mps, err := b.export(paperStudy)
	if err != nil {
		return err
	}
	sizes := []int{1000, 10_000, 100_000}
	var sweeps []*job
	for _, points := range sizes {
		sweeps = append(sweeps, b.sweepJob(points))
	}
	glpsol := b.glpsolJob("--freemps", mps)
	glpsol.times = sizes[0]
	b.raceToOptimum("sweeps", append(sweeps, glpsol)...)

	first := sweeps[0]
	speedUp := glpsol.time().over(first.time())
	t := newTable("A sweep against separate runs", "Points", "lccc", "glpsol", "Speed-up", "Target")
	t.add(count(sizes[0]), first.timeCell(), glpsol.timeCell(), speedUp.format(times), b.atLeast(speedUp, 5))
	fmt.Println(t)

	t = newTable("Longer sweeps", "Points", "Time", "Growth", "Target", "Memory", "Growth", "Target")
	t.add(count(sizes[0]), first.timeCell(), "", "", first.memoryCell(), "", "")
	for i := 1; i < len(sweeps); i++ {
		time, memory := sweeps[i].time().over(first.time()), sweeps[i].memory().over(first.memory())
		t.add(count(sizes[i]),
			sweeps[i].timeCell(), time.format(times), b.atMost(time, sweepSlack*float64(sizes[i]/sizes[0])),
			sweeps[i].memoryCell(), memory.format(times), b.atMost(memory, sweepSlack))
	}
	fmt.Println(t)
	return nil
}

// sweepJob varies the price of district heat in the paper's study.
func (b *bench) sweepJob(points int) *job {
	step := priceRange / float64(points)
	vary := fmt.Sprintf("tariff.dh.energy=%.6f:%.6f:%.6f", firstPrice, firstPrice+priceRange-step, step)
	return &job{
		name: "lccc with " + count(points) + " points",
		args: []string{b.lccc, "sweep", paperStudy, "--vary", vary},
		read: func(output []byte) (float64, error) { return readSweep(output, points) },
	}
}
