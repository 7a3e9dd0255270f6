package main

import (
	"fmt"
	"path/filepath"
	"strings"
)

func (b *bench) scripts(folders []string) error {
	var scripts []string
	for _, folder := range folders {
		found, err := filepath.Glob(filepath.Join(folder, "*.lcc"))
		if err != nil {
			return err
		}
		if len(found) == 0 {
			return fmt.Errorf("%s holds no .lcc script", folder)
		}
		scripts = append(scripts, found...)
	}
	b.againstCbc("Scripts", scripts...)
	return nil
}

// againstCbc times lccc on scripts, and cbc on the models that it exports.
// There is no target, because most studies take only milliseconds.
func (b *bench) againstCbc(title string, scripts ...string) {
	t := newTable(title, "Study", "lccc", "cbc", "lccc / cbc")
	for _, script := range scripts {
		mps, err := b.export(script)
		if err != nil {
			b.fault("%v", err)
			continue
		}
		lccc, cbc := b.solveJob(script), b.cbcJob(mps)
		b.raceToOptimum(studyName(script), lccc, cbc)
		ratio := lccc.time().over(cbc.time())
		t.add(studyName(script), lccc.timeCell(), cbc.timeCell(), ratio.format(times))
	}
	fmt.Println(t)
}

func studyName(script string) string {
	return strings.TrimSuffix(filepath.Base(script), ".lcc")
}
