package main

import (
	"fmt"
	"os"
)

// Growth may pass the model's by this factor. Otherwise noise would decide
// the verdict on a study whose model does not grow at all.
const growthSlack = 1.1

func newGrowthTable(title string) *table {
	return newTable(title, "Study", "Coefficients", "Time", "Growth", "Target", "Memory", "Growth", "Target")
}

// addGrowth times the compiling of scripts. From the first to each of the
// others, time and memory may grow no more than the model does.
func (b *bench) addGrowth(t *table, scripts []string) error {
	model := func(i int) string { return b.file(fmt.Sprintf("growth-%d.mps", i)) }
	var jobs []*job
	for i, script := range scripts {
		j := b.compileJob(script, model(i))
		j.name = studyName(script)
		jobs = append(jobs, j)
	}
	b.race("compiling "+jobs[0].name+" and larger", jobs...)

	firstSize := 0
	for i, j := range jobs {
		if j.absent != "" || j.stopped() {
			return fmt.Errorf("lccc did not finish compiling %s", j.name)
		}
		mps, err := os.ReadFile(model(i))
		if err != nil {
			return err
		}
		size := coefficients(mps)
		if i == 0 {
			firstSize = size
			t.add(j.name, count(size), j.timeCell(), "", "", j.memoryCell(), "", "")
			continue
		}
		allowed := growthSlack * float64(size) / float64(firstSize)
		time, memory := j.time().over(jobs[0].time()), j.memory().over(jobs[0].memory())
		t.add(j.name, count(size),
			j.timeCell(), time.format(times), b.atMost(time, allowed),
			j.memoryCell(), memory.format(times), b.atMost(memory, allowed))
	}
	return nil
}
