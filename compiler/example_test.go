package compiler_test

import (
	"context"
	"fmt"
	"io"
	"log"
	"os"

	"lccc/compiler"
	"lccc/compiler/model"
)

const card = "boiler oil cost 55000 + 60*P; window W4 cost 3500 u 1.5"

func Example() {
	study, err := compiler.Compile("card.lcc", []byte(card), compiler.Options{})
	if err != nil {
		log.Fatal(err)
	}
	plan, err := study.Solve(context.Background(), compiler.SolveOptions{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%.0f %s with %v\n", plan.LCC, plan.Currency, plan.Chosen)
	// Output: 2454749 SEK with [W4@windows oil]
}

func ExampleStudy_Sweep() {
	study, err := compiler.Compile("card.lcc", []byte(card), compiler.Options{})
	if err != nil {
		log.Fatal(err)
	}
	sweep, err := study.Sweep(context.Background(), compiler.SweepOptions{Vary: []string{"window.W4.cost=3000:5000:500"}, Flips: true})
	if err != nil {
		log.Fatal(err)
	}
	for _, flip := range sweep.Flips {
		fmt.Printf("at %.0f SEK/m², %v gives way to %v\n", flip.Value, flip.From.Chosen, flip.To.Chosen)
	}
	// Output: at 3624 SEK/m², [W4@windows oil] gives way to [oil]
}

// decisions is a backend of one's own: any type with this method is a
// model.Writer, as any with Solve is a model.Solver.
type decisions struct{}

func (decisions) Write(w io.Writer, m *model.Model) error {
	for _, v := range m.Vars {
		if !v.Integer {
			continue
		}
		if _, err := fmt.Fprintf(w, "%s, from %s:%d\n", v.Label, v.Origin.File, v.Origin.Line); err != nil {
			return err
		}
	}
	return nil
}

func Example_backend() {
	study, err := compiler.Compile("card.lcc", []byte(card), compiler.Options{})
	if err != nil {
		log.Fatal(err)
	}
	m, err := study.Model(context.Background())
	if err != nil {
		log.Fatal(err)
	}
	var backend model.Writer = decisions{}
	if err := backend.Write(os.Stdout, m); err != nil {
		log.Fatal(err)
	}
	// Output:
	// W4@windows, from card.lcc:1
	// oil, from card.lcc:1
}
