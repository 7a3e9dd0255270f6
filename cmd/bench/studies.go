package main

import (
	"fmt"
	"path/filepath"
	"strings"
)

const (
	stagedCases  = "testdata/cases/stages/"
	benchStudies = "testdata/bench/"
)

func scriptsIn(folder string) ([]string, error) {
	scripts, err := filepath.Glob(filepath.Join(folder, "*.lcc"))
	if err == nil && len(scripts) == 0 {
		err = fmt.Errorf("%s holds no .lcc script", folder)
	}
	return scripts, err
}

func (b *bench) stages() error {
	scripts, err := scriptsIn(stagedCases)
	if err != nil {
		return err
	}
	var monthly []comparison
	for _, script := range scripts {
		mps, err := b.export(script)
		if err != nil {
			return err
		}
		name, lccc, cbc := filepath.Base(script), b.solveJob(script), b.cbcJob(mps)
		b.raceToOptimum(name, lccc, cbc)
		if name == "hourly.lcc" {
			b.faster(timeAgainst("hourly.lcc, in 3 stages", lccc, cbc), 50)
		} else {
			monthly = append(monthly, timeAgainst(name, lccc, cbc))
		}
	}
	slowest := worst(monthly)
	slowest.subject = fmt.Sprintf("the worst of %d monthly cases (%s)", len(monthly), slowest.subject)
	b.atMost(slowest, 1)
	b.moreStages()
	return nil
}

// moreStages spreads more and more stages evenly over an hourly study's 30 years.
func (b *bench) moreStages() {
	counts := []int{1, 2, 5, 10}
	var jobs []*job
	for _, stages := range counts {
		var years []string
		for stage := range stages {
			years = append(years, fmt.Sprint(30/stages*stage))
		}
		jobs = append(jobs, b.solveJob(stagedCases+"hourly.lcc", "--set", "study.stages=["+strings.Join(years, ", ")+"]"))
	}
	jobs[0].name = "1 stage"
	b.race("more stages", jobs...)
	for i := 1; i < len(jobs); i++ {
		subject, target := fmt.Sprintf("hourly.lcc, in %d stages", counts[i]), float64(2*counts[i])
		b.atMost(timeAgainst(subject, jobs[i], jobs[0]), target)
		b.atMost(memoryAgainst(subject, jobs[i], jobs[0]), target)
	}
}

func (b *bench) mass() error {
	heavy := []string{"--set", "building.house.mass=heavy"}
	massless := b.solveJob(benchStudies + "envelopes.lcc")
	some, more := b.solveJob(benchStudies+"envelopes.lcc", heavy...), b.solveJob(benchStudies+"more-envelopes.lcc", heavy...)
	massless.name, some.name = "the same without mass", "2,000 combinations"
	b.race("mass", massless, some, more)
	b.atMost(timeAgainst(some.name, some, massless), 5)
	b.atMost(memoryWithin(some.name, some, 500), 1)
	b.atMost(timeAgainst("20,000 combinations", more, some), 10)
	b.atMost(memoryAgainst("20,000 combinations", more, some), 10)
	return nil
}
