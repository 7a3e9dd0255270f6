package model_test

import (
	"context"
	"fmt"
	"log"

	"lccc/backends/solver"
	"lccc/compiler/model"
)

// A model needs no script. This one picks the measures that save most within
// a budget.
func Example() {
	m := &model.Model{Maximize: true}
	var spent []model.Term
	for _, measure := range []struct {
		name        string
		cost, saves float64
	}{{"attic", 4, 7}, {"walls", 9, 12}, {"windows", 6, 8}} {
		chosen := m.AddVar(model.Variable{Label: model.Label{Name: measure.name}, Upper: 1, Integer: true, Cost: measure.saves})
		spent = append(spent, model.Term{Var: chosen, Coef: measure.cost})
	}
	m.AddRow(model.Row{Label: model.Label{Name: "budget"}, Lower: -model.Inf(), Upper: 10}, spent...)

	solution, err := solver.Solver{}.Solve(context.Background(), m, model.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(solution.Status, solution.Objective, solution.Values)
	// Output: optimal 15 [1 0 1]
}
