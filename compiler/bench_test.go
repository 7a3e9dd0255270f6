package compiler_test

import (
	"io"
	"testing"

	"lccc/backends/report"
	"lccc/compiler"
	"lccc/compiler/plan"
)

// These are for profiling. The figures in the docs are of whole processes.

func BenchmarkScriptToText(b *testing.B) {
	for _, name := range []string{"core/paper-4-district", "tariffs/three-peaks", "retrofit/estate", "hourly/heat-store"} {
		b.Run(name, func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				p, err := compileFile(b, "../testdata/cases/"+name+".lcc").Solve(b.Context(), compiler.SolveOptions{Gap: 1e-6})
				if err == nil {
					err = report.Plan(io.Discard, report.Text, p)
				}
				if err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}

func BenchmarkSweep(b *testing.B) {
	s := compileFile(b, paper)
	options := compiler.SweepOptions{Gap: 1e-6, Vary: []string{"tariff.dh.energy=0.2:0.6995:0.0005"}, Regret: true, Point: func(plan.Point) error { return nil }}
	b.ReportAllocs()
	for b.Loop() {
		if _, err := s.Sweep(b.Context(), options); err != nil {
			b.Fatal(err)
		}
	}
}
