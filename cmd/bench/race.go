package main

import (
	"cmp"
	"fmt"
	"math"
	"os"
	"time"
)

const (
	// Quick processes are noisy, so their rounds go on for this long.
	leastRaceTime = 2 * time.Second
	// A process that takes longer than this is run once.
	slowRun = 10 * time.Second
	// lccc itself is stopped only if it seems to hang.
	ownLimit = 10 * time.Minute
	// Two solvers that each stop within 1e-6 of the optimum differ by less.
	sameOptimum = 2e-6
)

// A job is a command to time, and what has been measured of it.
type job struct {
	name   string
	args   []string
	folder string
	isPeer bool // another solver, which the limit stops
	times  int  // runs that make one sample, if more than one

	read      func(output []byte) (float64, error) // finds the optimum; may be nil
	tolerance float64                              // of the optimum, if not sameOptimum

	samples []sample
	optimum *float64
	absent  verdict // skipped or failed
}

// race times jobs in turn, round after round, so that a change in the
// machine's load falls on them all.
func (b *bench) race(subject string, jobs ...*job) {
	fmt.Fprintf(os.Stderr, "timing %s\n", subject)
	start := time.Now()
	for round := 0; round < b.runs || time.Since(start) < leastRaceTime; round++ {
		ran := false
		for _, j := range jobs {
			if j.finished() {
				continue
			}
			ran = true
			if err := b.runOnce(j); err != nil {
				b.reject(subject, j, err)
			}
		}
		if !ran {
			return
		}
	}
}

// raceToOptimum races jobs that solve one problem, and checks that they all
// reach the optimum of the first that finishes.
func (b *bench) raceToOptimum(subject string, jobs ...*job) {
	b.race(subject, jobs...)
	for _, j := range jobs {
		if j.optimum != nil {
			b.checkOptima(subject, *j.optimum, jobs)
			return
		}
	}
}

func (b *bench) checkOptima(subject string, want float64, jobs []*job) {
	for _, j := range jobs {
		tolerance := cmp.Or(j.tolerance, sameOptimum) * max(1, math.Abs(want))
		if j.optimum != nil && !(math.Abs(*j.optimum-want) <= tolerance) {
			b.reject(subject, j, fmt.Errorf("its optimum is %.10g, not %.10g", *j.optimum, want))
		}
	}
}

// reject records a fault, and withholds the job's figures.
func (b *bench) reject(subject string, j *job, err error) {
	j.absent = failed
	b.fault("%s: %s: %v", subject, j.name, err)
}

func (b *bench) runOnce(j *job) error {
	o := order{Args: j.args, Folder: j.folder, Output: b.file("output"), Times: max(1, j.times), Limit: b.limit}
	if !j.isPeer {
		o.Limit = max(b.limit, ownLimit)
	}
	s, err := measure(b.ctx, o)
	if err != nil {
		return err
	}
	j.samples = append(j.samples, s)
	if j.read == nil || s.Stopped {
		return nil
	}
	output, err := os.ReadFile(o.Output)
	if err != nil {
		return err
	}
	optimum, err := j.read(output)
	if err != nil {
		return err
	}
	if j.optimum != nil && !j.isPeer && *j.optimum != optimum { // cbc on several threads may vary.
		return fmt.Errorf("one run gave %v and another %v", *j.optimum, optimum)
	}
	j.optimum = &optimum
	return nil
}

func (j *job) finished() bool {
	return j.absent != "" || j.stopped() || len(j.samples) > 0 && j.samples[0].Wall > slowRun
}

func (j *job) stopped() bool {
	return len(j.samples) > 0 && j.samples[len(j.samples)-1].Stopped
}

// time returns the median wall time in seconds.
func (j *job) time() figure {
	return j.median(func(s sample) float64 { return s.Wall.Seconds() })
}

// memory returns the median peak memory in bytes.
func (j *job) memory() figure {
	return j.median(func(s sample) float64 { return s.Peak })
}

func (j *job) median(of func(sample) float64) figure {
	if j.absent != "" {
		return figure{absent: j.absent}
	}
	var values []float64
	for _, s := range j.samples {
		values = append(values, of(s))
	}
	middle := median(values)
	switch {
	case middle == 0:
		return figure{absent: skipped}
	case j.stopped():
		return orMore(middle)
	}
	return exactly(middle)
}
