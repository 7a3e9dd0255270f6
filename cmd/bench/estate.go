package main

import (
	"fmt"
	"math/rand/v2"
	"os"
)

func (b *bench) estate([]string) error {
	b.againstCbc("Estates", "testdata/cases/retrofit/estate.lcc", "testdata/bench/estate-sun.lcc")
	t := newGrowthTable("Compiling larger estates")
	for _, sunny := range []bool{false, true} {
		var scripts []string
		for _, scale := range []int{1, 3, 10} {
			name := fmt.Sprintf("%d decisions", 80*scale)
			if sunny {
				name += ", sun"
			}
			script := b.file(name + ".lcc")
			if err := os.WriteFile(script, estateScript(scale, sunny), 0o644); err != nil {
				return err
			}
			scripts = append(scripts, script)
		}
		if err := b.addGrowth(t, scripts); err != nil {
			return err
		}
	}
	fmt.Println(t)
	return nil
}

// estateScript returns a study like estate.lcc, or estate-sun.lcc, with scale
// times its 40 glazings, 20 surfaces and 20 measures. It is the same on every run.
func estateScript(scale int, sunny bool) []byte {
	random := rand.New(rand.NewPCG(1, 2))
	between := func(low, high float64) float64 { return low + (high-low)*random.Float64() }
	script := []byte(`study  rate 5%  horizon 50  currency SEK
climate site  temperature [-2.9, -3, -0.1, 5.3, 11, 15.4, 17.7, 16.4, 12.2, 7.1, 2.7, 0]  design -18
boiler oil  cost 55000 + 60*P  efficiency 0.75  life 15  remaining 5
tariff oil  energy 0.6
`)
	gains := 0
	if sunny {
		gains = 210_000 * scale
		script = append(script, "param sunshine = [4.07, 11.26, 29.64, 43.92, 63.01, 64.56, 64.55, 52.9, 35.79, 17.76, 5.17, 2.16]\n"...)
	}
	script = fmt.Appendf(script, "building estate  ventilation %d  hot_water %d  gains %d\n", 2000*scale, 42_000*scale, gains)
	for i := range 9 {
		script = fmt.Appendf(script, "window W%d  cost %d  u %.1f  solar %.3f\n",
			i, 2100+90*i*i, 2.4-0.2*float64(i), 0.92-0.055*float64(i))
	}
	for i := range 40 * scale {
		script = fmt.Appendf(script, "glazing g%d  area %.0f  u %.1f  remaining %d  renewal 2000  life 30",
			i, between(9, 59), between(2.6, 3.5), random.IntN(15))
		if share := between(0.3, 1); sunny {
			script = fmt.Appendf(script, "  sun %.2f*sunshine", share)
		}
		script = append(script, '\n')
	}
	for i := range 20 * scale {
		script = fmt.Appendf(script, "surface s%d  area %.0f  u %.2f  remaining %d  renewal %.0f  life 40\n",
			i, between(40, 260), between(0.3, 1.2), random.IntN(26), between(5, 350))
		script = fmt.Appendf(script, "insulation i%d  cost %.0f + %.0f*t  for s%d  conductivity 0.038  thickness %s\n",
			i, between(100, 700), between(400, 1600), i, "[0.05, 0.1, 0.15, 0.2, 0.25, 0.3, 0.35, 0.4]")
		script = fmt.Appendf(script, "measure m%d  cost %.0f  saves %.0f  life 15\n", i, between(7000, 83_000), between(10, 56))
	}
	return script
}
