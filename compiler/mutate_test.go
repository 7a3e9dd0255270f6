package compiler_test

import (
	"context"
	"errors"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"time"

	"lccc/compiler"
	"lccc/lang/diag"
)

// oddLines are added to the cases, to mix what the cases keep apart.
var oddLines = []string{
	"require investment <= 400_000", "require investment >= 900_000", "require co2 <= 9000", "require oil.heat >= 50_000",
	"require oil.Q == 120", "require oil.P <= 0", "var n integer max 3; require oil.P >= 70*n; expense bonus cost -5000*n",
	"expense grant cost -min(20_000, 0.1*investment)", "expense tax annual 0.3*co2 + (1000 if oil.heat > 100_000 else 0)",
	"expense share annual 1% * investment", "expense step cost -30_000 if oil.P >= 50 else 0",
	"boiler old cost 100*P remaining 60 tariff oil max 30", "district free cost 0 tariff oil efficiency 1.1",
	"heatpump air cost 90_000 + 5000*min(Q, 20) + 3000*max(0, Q - 20) cop 0 if outdoor < -10 else 3 + 0.1*outdoor tariff oil",
	"measure nothing cost -10 saves 0", "measure big cost 1e5 saves 500 life 0.7",
	"boiler paid cost 500*P tariff paid; tariff paid energy -0.2 minimum 0 annual_minimum -5000 connection 10*peak",
}

// Whatever is done to a case, it gets an audited plan or a reason in its own terms.
func TestMangledCasesNeverFault(t *testing.T) {
	paths, _ := filepath.Glob("../testdata/cases/[crt]*/*.lcc")
	number := regexp.MustCompile(`\b\d+(\.\d+)?\b`)
	eachSeed(t, 250, func(t *testing.T, d dice) {
		text, err := os.ReadFile(pick(d, paths...))
		if err != nil {
			t.Fatal(err)
		}
		odds := 2 / float64(len(number.FindAll(text, -1)))
		script := number.ReplaceAllStringFunc(string(text), func(old string) string {
			if !d.chance(odds) {
				return old
			}
			return pick(d, "0", "1", "(-"+old+")", "("+old+"*1000)", "("+old+"/1000)", "("+old+"*1e6)", "("+old+"*1e-9)", "("+old+"*3)")
		})
		for range d.IntN(4) {
			if line := pick(d, oddLines...); !strings.Contains(script, line) {
				script += "\n" + line
			}
		}
		s, err := compiler.Compile("test.lcc", []byte(script), compiler.Options{})
		if err == nil {
			ctx, cancel := context.WithTimeout(t.Context(), 5*time.Second)
			defer cancel()
			_, err = s.Solve(ctx, compiler.SolveOptions{Gap: 1e-6, Alternatives: 2})
		}
		var noPlan *compiler.NoPlanError
		if problems := diag.List(nil); err != nil && !errors.As(err, &problems) && !errors.As(err, &noPlan) {
			t.Errorf("%v\nin:\n%s", err, script)
		}
	})
}
