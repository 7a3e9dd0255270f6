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

func (b *bench) models(folders []string) error {
	t := newTable("Model files", "Model", "lccc", "glpsol", "cbc", "lccc / faster", "Target")
	for _, folder := range folders {
		path := filepath.Join(folder, "optima.csv")
		data, err := os.ReadFile(path)
		if err != nil {
			return err
		}
		models, err := parseOptima(data)
		if err != nil {
			return fmt.Errorf("%s: %w", path, err)
		}
		for _, m := range models {
			if err := b.addModel(t, folder, m); err != nil {
				b.fault("%s: %v", m.file, err)
			}
		}
	}
	fmt.Println(t)
	return nil
}

// addModel times the three solvers on one plain copy of a model file.
func (b *bench) addModel(t *table, folder string, m knownModel) error {
	text, err := readModel(filepath.Join(folder, m.file))
	if err != nil {
		return err
	}
	format := "--mps"
	if !isFixed(text) {
		format, text = "--freemps", markFree(text)
	}
	mps := b.file("model.mps")
	if err := os.WriteFile(mps, text, 0o644); err != nil {
		return err
	}
	name := strings.TrimSuffix(strings.TrimSuffix(m.file, ".gz"), ".mps")
	lccc, glpsol, cbc := b.solveJob(mps), b.glpsolJob(format, mps), b.cbcJob(mps)
	lccc.tolerance = 1e-6
	b.race(name, lccc, glpsol, cbc)
	b.checkOptima(name, m.optimum, []*job{lccc, glpsol, cbc})

	ratio := lccc.time().over(lesser(glpsol.time(), cbc.time()))
	v := ratio.atMost(10)
	if lccc.time().atMost(1) == met {
		v = met
	}
	t.add(name, lccc.timeCell(), glpsol.timeCell(), cbc.timeCell(), ratio.format(times), b.tally("≤ 10× or ≤ 1 s", v))
	return nil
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
