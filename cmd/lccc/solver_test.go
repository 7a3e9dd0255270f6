package main

import (
	"fmt"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/spf13/pflag"

	"lccc/compiler"
)

func TestALargeStockHasAWiderGapUnlessOneIsGiven(t *testing.T) {
	files := fstest.MapFS{"hall.lcc": {Data: []byte("building b ua 100\nboiler gas cost 1000")}}
	for _, c := range []struct {
		sites int
		args  string
		want  float64
	}{{10, "", 1e-6}, {11, "", 1e-3}, {11, "--gap 1e-6", 1e-6}, {11, "--gap 0", 0}} {
		text := "study rate 3% horizon 10 currency EUR\nclimate c temperature 5 design -10\ntariff gas energy 0.1\n"
		for i := range c.sites {
			text += fmt.Sprintf("use \"hall.lcc\" as hall%d\n", i)
		}
		s, err := compiler.Compile("stock.lcc", []byte(text), compiler.Options{FS: files})
		if err != nil {
			t.Fatal(err)
		}
		var f solverFlags
		flags := pflag.NewFlagSet("solve", pflag.ContinueOnError)
		f.declare(flags)
		if err := flags.Parse(strings.Fields(c.args)); err != nil {
			t.Fatal(err)
		}
		if got := f.gapFor(s); got != c.want {
			t.Errorf("%d sites with %q: the gap is %v, want %v", c.sites, c.args, got, c.want)
		}
	}
}
