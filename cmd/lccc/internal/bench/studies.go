package main

import (
	"fmt"
	"path/filepath"
	"strings"
)

const paperStudy = "testdata/cases/core/paper-4-district.lcc"

func (b *bench) paper([]string) error {
	mps, err := b.export(paperStudy)
	if err != nil {
		return err
	}
	// The text gives a rounded LCC, so the optimum is checked on the JSON.
	text := &job{name: "lccc", args: []string{b.lccc, paperStudy}}
	json, glpsol := b.solveJob(paperStudy), b.glpsolJob("--freemps", mps)
	b.raceToOptimum(studyName(paperStudy), text, json, glpsol)

	t := newTable("The paper's study", "Plan as", "lccc", "glpsol", "lccc / glpsol", "Target")
	add := func(format string, lccc *job) {
		ratio := lccc.time().over(glpsol.time())
		t.add(format, lccc.timeCell(), glpsol.timeCell(), ratio.format(times), b.atMost(ratio, 2))
	}
	add("text", text)
	add("JSON", json)
	fmt.Println(t)
	return nil
}

func (b *bench) tariffs(folders []string) error {
	var scripts []string
	for _, folder := range append([]string{"testdata/cases/tariffs"}, folders...) {
		found, err := filepath.Glob(filepath.Join(folder, "*.lcc"))
		if err != nil {
			return err
		}
		if len(found) == 0 {
			return fmt.Errorf("%s holds no .lcc script", folder)
		}
		scripts = append(scripts, found...)
	}
	b.againstCbc("Tariffs", scripts...)
	return nil
}

// againstCbc times lccc on scripts, and cbc on the models that it exports.
func (b *bench) againstCbc(title string, scripts ...string) {
	t := newTable(title, "Study", "lccc", "cbc", "lccc / cbc", "Target")
	for _, script := range scripts {
		mps, err := b.export(script)
		if err != nil {
			b.fault("%v", err)
			continue
		}
		lccc, cbc := b.solveJob(script), b.cbcJob(mps)
		b.raceToOptimum(studyName(script), lccc, cbc)
		ratio := lccc.time().over(cbc.time())
		t.add(studyName(script), lccc.timeCell(), cbc.timeCell(), ratio.format(times), b.atMost(ratio, 1))
	}
	fmt.Println(t)
}

func studyName(script string) string {
	return strings.TrimSuffix(filepath.Base(script), ".lcc")
}
