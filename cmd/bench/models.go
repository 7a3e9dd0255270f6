package main

import (
	"bytes"
	"encoding/csv"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strconv"
	"strings"
)

// A knownModel is a model file with its published optimum.
type knownModel struct {
	file    string
	optimum float64
}

// quickModel is the time, in seconds, below which a model gets no row of its own.
const quickModel = 0.1

func (b *bench) modelFiles() error {
	path := filepath.Join(b.models, "optima.csv")
	data, err := os.ReadFile(path)
	if err != nil {
		return err
	}
	models, err := parseOptima(data)
	if err != nil {
		return fmt.Errorf("%s: %w", path, err)
	}
	var quick []comparison
	for _, m := range models {
		switch c, err := b.raceModel(m); {
		case err != nil:
			b.fault("%s: %v", m.file, err)
		case c.own.atMost(quickModel) == met:
			quick = append(quick, c)
		default:
			b.addModel(c)
		}
	}
	if len(quick) > 0 {
		c := worst(quick)
		c.subject = fmt.Sprintf("the worst of %d that take under %s (%s)", len(quick), seconds(quickModel), c.subject)
		b.addModel(c)
	}
	return nil
}

func (b *bench) addModel(c comparison) {
	v := c.ratio().atMost(5)
	if c.own.atMost(1) == met {
		v = met
	}
	b.addRow(c, c.ratio().format(asMuch), "at most 5×, or 1 s", v)
}

// raceModel times all the solvers on one plain copy of a model file, and holds
// lccc against the fastest of the others.
func (b *bench) raceModel(m knownModel) (comparison, error) {
	text, err := readModel(filepath.Join(b.models, m.file))
	if err != nil {
		return comparison{}, err
	}
	format := "--mps"
	if !isFixed(text) {
		format, text = "--freemps", markFree(text)
	}
	mps := b.file("model.mps")
	if err := os.WriteFile(mps, text, 0o644); err != nil {
		return comparison{}, err
	}
	name := strings.TrimSuffix(strings.TrimSuffix(m.file, ".gz"), ".mps")
	jobs := []*job{b.solveJob(mps), b.glpsolJob(format, mps), b.cbcJob(mps), b.highsJob(mps)}
	jobs[0].tolerance = 1e-6
	b.race(name, jobs...)
	b.checkOptima(name, m.optimum, jobs)
	return timeAgainst(name, jobs[0], fastest(jobs[1:])), nil
}

// fastest prefers a job that finished to one that was stopped, and that to one
// that gave no time.
func fastest(jobs []*job) *job {
	best := jobs[0]
	for _, j := range jobs[1:] {
		if best.absent != "" || j.absent == "" && j.time().high < best.time().high {
			best = j
		}
	}
	return best
}

// parseOptima reads a header line, and then a file and its optimum on each line.
func parseOptima(data []byte) ([]knownModel, error) {
	reader := csv.NewReader(bytes.NewReader(data))
	reader.FieldsPerRecord = 2
	rows, err := reader.ReadAll()
	if err != nil {
		return nil, err
	}
	if len(rows) < 2 || rows[0][1] != "optimum" {
		return nil, errors.New("it must hold the line file,optimum and then a line for each model")
	}
	var models []knownModel
	for _, row := range rows[1:] {
		optimum, err := strconv.ParseFloat(strings.TrimSpace(row[1]), 64)
		if err != nil {
			return nil, fmt.Errorf("the optimum of %s, %q, is not a number", row[0], row[1])
		}
		models = append(models, knownModel{row[0], optimum})
	}
	return models, nil
}
