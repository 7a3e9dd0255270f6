package compiler_test

import (
	"errors"
	"slices"
	"testing"

	"lccc/backends/solver"
	"lccc/compiler"
	"lccc/compiler/model"
	"lccc/compiler/plan"
)

// The audit cannot see a cap or a big-M that cuts off the optimum, so these
// tests look for one. Their oracle follows the manual and shares nothing with
// the compiler. It tries every schedule of options and plant, works out each
// one's needs and purchases by hand, and leaves only the sizes and the
// operation to a small linear program of its own.
//
// Studies with stores, batteries or mass repeat one day all year. Averaging a
// plan over the days then costs nothing, so the oracle needs only 24 hours.

// A timing says in which stages a plant, or one of a part's options, stands.
type timing struct {
	option, from, to int
	inBulk           bool
}

func (t timing) never() bool             { return t.from == t.to }
func (t timing) standsIn(stage int) bool { return t.from <= stage && stage < t.to }

// timings lists when an asset may stand. Only plant may go before the horizon.
func (s *drawnStudy) timings(a drawnAsset, option int, mayGo bool) (all []timing) {
	last := s.stageCount
	for s.stages[last] > a.until {
		last--
	}
	for from, year := range s.stages[:last] {
		if year < a.earliest || year > a.latest || a.kept && from > 0 {
			continue
		}
		for to := last; to > from && (to == last || mayGo && !a.always); to-- {
			all = append(all, timing{option: option, from: from, to: to})
			if a.bulk > 0 {
				all = append(all, timing{from: from, to: to, inBulk: true})
			}
		}
	}
	if mayGo && !a.always {
		all = append(all, timing{})
	}
	return all
}

// overFutures lists the ways to give each future one of the timings, such that
// they agree on all that happens before the future is known.
func (s *drawnStudy) overFutures(timings []timing) (ways [][]timing) {
	early := func(t timing) timing {
		if t.never() || t.from >= s.known {
			return timing{}
		}
		t.to = min(t.to, s.known)
		return t
	}
	for _, first := range timings {
		for _, second := range timings {
			if first == second || s.futureCount > 1 && early(first) == early(second) {
				ways = append(ways, []timing{first, second})
			}
		}
	}
	return ways
}

// choices lists the ways open to each part and then each plant, and counts
// the schedules that they make.
func (s *drawnStudy) choices() (choices [][][]timing, schedules int) {
	for _, part := range s.parts {
		timings := []timing{{}}
		for i, o := range part.options {
			timings = append(timings, s.timings(o.drawnAsset, i, false)...)
		}
		choices = append(choices, s.overFutures(timings))
	}
	for _, p := range s.plants {
		choices = append(choices, s.overFutures(s.timings(p.drawnAsset, 0, true)))
	}
	schedules = 1
	for _, ways := range choices {
		schedules *= len(ways)
	}
	return choices, schedules
}

// allCosts returns the LCC of every feasible schedule, the least first, and
// the least LCC with each option that one of them buys.
func (s *drawnStudy) allCosts(t *testing.T) (costs []float64, with map[string]float64) {
	choices, count := s.choices()
	with = map[string]float64{}
	for number := range count {
		var schedules [2][]timing
		for _, ways := range choices {
			for future, timing := range ways[number%len(ways)] {
				schedules[future] = append(schedules[future], timing)
			}
			number /= len(ways)
		}
		cost, feasible := s.costOf(t, schedules)
		if !feasible {
			continue
		}
		costs = append(costs, cost)
		for i, part := range s.parts {
			timing := schedules[0][i]
			name := part.options[timing.option].name
			if least, ok := with[name]; !timing.never() && (!ok || cost < least) {
				with[name] = cost
			}
		}
	}
	slices.Sort(costs)
	return costs, with
}

func (s *drawnStudy) costOf(t *testing.T, schedules [2][]timing) (cost float64, feasible bool) {
	lp := &scheduleLP{drawnStudy: s, sizes: make([]linearSum, len(s.plants))}
	for i, future := range s.futures {
		if lp.addFuture(future, schedules[i]); lp.impossible {
			return 0, false
		}
	}
	solution, err := solver.Solver{}.Solve(t.Context(), &lp.model, model.Options{Threads: 1})
	if err != nil || solution.Status != model.Optimal && solution.Status != model.Infeasible {
		t.Fatalf("the oracle's own program gives %+v, %v in:\n%s", solution, err, &s.script)
	}
	return solution.Objective, solution.Status == model.Optimal
}

// drawSmall draws studies until one has few enough schedules to try them all.
func drawSmall(d dice, most int, draw func() features) *drawnStudy {
	for {
		s := drawStudy(d, draw())
		if _, schedules := s.choices(); schedules <= most {
			return s
		}
	}
}

// checkAgainstAllSchedules compares the plan, and the other plans that the
// options ask for, with the oracle's.
func (s *drawnStudy) checkAgainstAllSchedules(t *testing.T, options compiler.SolveOptions) {
	costs, with := s.allCosts(t)
	p, err := compile(t, s.script.String()).Solve(t.Context(), options)
	if noPlan := (*compiler.NoPlanError)(nil); len(costs) == 0 && errors.As(err, &noPlan) && noPlan.Status == plan.Infeasible {
		t.Log("no plan")
		return
	}
	if err != nil {
		t.Fatalf("%v; the least costs are %.2f in:\n%s", err, costs[:min(3, len(costs))], &s.script)
	}
	if len(costs) == 0 || !near(p.LCC, costs[0], 1e-6) {
		t.Fatalf("%v costs %.2f; the least costs are %.2f in:\n%s", p.Chosen, p.LCC, costs[:min(3, len(costs))], &s.script)
	}
	for _, other := range p.Alternatives {
		if !slices.ContainsFunc(costs, func(cost float64) bool { return near(other.LCC, cost, 1e-6) }) {
			t.Errorf("the alternative %v at %.2f is no schedule's cost, in:\n%s", other.Chosen, other.LCC, &s.script)
		}
	}
	for _, passed := range p.PassedOver {
		if least, ok := with[passed.Name]; ok && (passed.Status != plan.Optimal || !near(p.LCC+passed.Extra, least, 1e-6)) {
			t.Errorf("with %s the LCC is %.2f (%s), want %.2f, in:\n%s", passed.Name, p.LCC+passed.Extra, passed.Status, least, &s.script)
		}
	}
}

func TestThePlanIsTheLeastOfAllPlans(t *testing.T) {
	eachSeed(t, 100, func(t *testing.T, d dice) {
		drawSmall(d, 150, func() features {
			return features{
				stageCount: 1, futureCount: 1, glazings: d.IntN(3), surfaces: d.IntN(2), measures: d.IntN(3), sources: 1 + d.IntN(3),
				cooled: d.chance(0.3), panels: d.chance(0.2), negativePrices: d.chance(0.3),
			}
		}).checkAgainstAllSchedules(t, compiler.SolveOptions{Alternatives: 3, WhyNot: true})
	})
}

func TestThePlanIsTheLeastOfAllSchedules(t *testing.T) {
	eachSeed(t, 40, func(t *testing.T, d dice) {
		drawSmall(d, 250, func() features {
			return features{
				stageCount: 2 + d.IntN(2), futureCount: 1, glazings: d.IntN(2), surfaces: d.IntN(2), measures: d.IntN(2), sources: 1 + d.IntN(3),
				cooled: d.chance(0.2), panels: d.chance(0.2), negativePrices: d.chance(0.2),
			}
		}).checkAgainstAllSchedules(t, compiler.SolveOptions{Alternatives: 3, WhyNot: true})
	})
}

func TestThePlanIsTheLeastOverAllFutures(t *testing.T) {
	eachSeed(t, 20, func(t *testing.T, d dice) {
		drawSmall(d, 250, func() features {
			return features{
				stageCount: 2 + d.IntN(2), futureCount: 2, surfaces: d.IntN(2), measures: d.IntN(2), sources: 1 + d.IntN(2),
				panels: d.chance(0.2), negativePrices: d.chance(0.2),
			}
		}).checkAgainstAllSchedules(t, compiler.SolveOptions{})
	})
}

func TestThePlanIsTheLeastWithStoresAndBatteries(t *testing.T) {
	eachSeed(t, 8, func(t *testing.T, d dice) {
		drawSmall(d, 100, func() features {
			store := d.chance(0.6)
			return features{
				stageCount: pick(d, 1, 1, 2), futureCount: 1, daily: true, glazings: d.IntN(2), measures: d.IntN(2), sources: 1 + d.IntN(2),
				store: store, battery: !store || d.chance(0.3), panels: d.chance(0.5), cooled: d.chance(0.2), negativePrices: d.chance(0.3),
			}
		}).checkAgainstAllSchedules(t, compiler.SolveOptions{})
	})
}

// With mass, lccc lists every envelope if there are up to 32, and otherwise
// searches among them.
func TestThePlanIsTheLeastOfAllEnvelopes(t *testing.T) {
	for _, c := range []struct {
		name                       string
		seeds, schedules           int
		stages, glazings, measures int
	}{
		{"few", 4, 100, 1, 1, 1},
		{"few in two stages", 2, 300, 2, 1, 0},
		{"many", 4, 600, 1, 2, 2},
		{"many in two stages", 2, 2000, 2, 1, 3},
	} {
		t.Run(c.name, func(t *testing.T) {
			eachSeed(t, c.seeds, func(t *testing.T, d dice) {
				drawSmall(d, c.schedules, func() features {
					return features{
						stageCount: c.stages, futureCount: 1, daily: true, massive: true,
						glazings: c.glazings, surfaces: 1, measures: c.measures, sources: 1 + d.IntN(2),
						cooled: d.chance(0.6), store: d.chance(0.2), panels: d.chance(0.2), negativePrices: d.chance(0.15),
					}
				}).checkAgainstAllSchedules(t, compiler.SolveOptions{})
			})
		})
	}
}
