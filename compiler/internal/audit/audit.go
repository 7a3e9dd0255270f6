// Package audit prices a plan again, by plain arithmetic on the system, and
// checks that it keeps every constraint in every hour.
//
// It is the second opinion on package lower and on the solver, so it shares no
// formula with them: it knows nothing of steps, normal forms or present-value
// factors. Every figure that a user sees comes from here.
//
// Check works through each future in the same order:
//
//  1. The design: each asset stands only in stages that are open to it, and in
//     a size that is allowed (design.go).
//  2. Each period: what the building needs with the options of that stage
//     (building.go), that the devices meet that need within their limits
//     (devices.go), and what then passes each meter (meter.go).
//  3. The money. Every purchase (assets.go), bill (bill.go) and expense
//     (algebra.go) is entered in its site's ledger, in the year in which it is
//     paid, and is discounted from there (ledger.go).
//  4. The script's rules, in each year in which they apply (algebra.go).
//
// The other files put the result into the user's terms. They read it through a
// view, which is one site or all of them, in one future or in expectation.
package audit

import (
	"fmt"
	"math"
	"slices"

	"lccc/compiler/internal/money"
	"lccc/compiler/internal/system"
)

// Audit is a plan that has been checked and priced. With several futures its
// figures are expectations.
type Audit struct {
	System   *system.System
	Decision *system.Decision

	LCC, Investment      float64
	Energy, CO2, Primary float64  // in the first year
	Chosen               []string // sorted; what all futures install in the same year and size
	Flow                 money.Flow
	Warnings             []string
	// OnEdge says that some value stands on the edge of a band, and was priced
	// on the cheaper side although the script's comparison puts it on the other.
	OnEdge bool

	tolerance float64
	fault     error
	discounts []float64 // by year, up to the horizon
	variables map[string]*system.Variable
	futures   []*future
	turnover  float64
}

// future is the plan in one future.
type future struct {
	*system.Future
	audit  *Audit
	course system.Course
	sites  []*site
	named  map[string]*site // by the site's name
	items  map[string]*item // by the asset's ID
	own    *ledger          // of the expenses that belong to no site
}

// site is the plan for one site in one future.
type site struct {
	*system.Site
	audit   *Audit
	future  *future
	periods []*period // by stage
	items   []*item
	ledger  *ledger
}

// Check prices a plan. It fails if the plan breaks a constraint by more than
// the tolerance, which is relative.
func Check(s *system.System, d *system.Decision, tolerance float64) (*Audit, error) {
	a := &Audit{System: s, Decision: d, tolerance: tolerance, discounts: discounts(s.Terms)}
	if a.checkDecision(); a.fault != nil {
		return a, a.fault
	}
	for i, f := range s.Futures {
		a.futures = append(a.futures, a.checkFuture(f, d.Futures[i]))
	}
	a.sumUp()
	if math.IsNaN(a.LCC) || math.IsInf(a.LCC, 0) {
		a.fail("its cost is %v", a.LCC)
	}
	return a, a.fault
}

func (a *Audit) checkFuture(declared *system.Future, course system.Course) *future {
	f := &future{Future: declared, audit: a, course: course, own: a.newLedger(), named: map[string]*site{}, items: map[string]*item{}}
	for i, declared := range declared.Sites {
		s := &site{Site: declared, audit: a, future: f, ledger: a.newLedger()}
		f.sites, f.named[s.Name] = append(f.sites, s), s
		s.operate(course.Operation[i])
		s.payForEnvelope()
		s.payForPlants()
		s.payBills()
	}
	f.payExpenses()
	f.checkRules()
	return f
}

func (a *Audit) sumUp() {
	all := a.whole()
	sum := all.ledger()
	a.LCC, a.Investment, a.Flow = sum.lcc, sum.investment, sum.flow
	a.Energy, a.CO2, a.Primary = sum.years[0].Energy, sum.years[0].CO2, sum.years[0].Primary
	a.Chosen = all.chosen()
	a.turnover = 1
	for _, part := range sum.parts {
		a.turnover += math.Abs(part.Cost)
	}
	a.Warnings = all.warnings()
}

// Turnover is the size of the sums that the LCC is made of, against which a
// difference in it is judged.
func (a *Audit) Turnover() float64 { return a.turnover }

// Bought returns the IDs of all that is ever installed in any future, sorted.
func (a *Audit) Bought() []string {
	var ids []string
	for _, f := range a.futures {
		for id := range f.items {
			ids = append(ids, id)
		}
	}
	slices.Sort(ids)
	return slices.Compact(ids)
}

// Years returns the first year in which any future installs each of Bought, and
// that by which it is gone in all if that is before the horizon. Both are nil
// with one stage.
func (a *Audit) Years() (installed, retired map[string]int) {
	if len(a.System.Stages) == 1 {
		return nil, nil
	}
	installed, retired = map[string]int{}, map[string]int{}
	for _, id := range a.Bought() {
		from, to := len(a.System.Stages), 0
		for _, f := range a.futures {
			if it := f.items[id]; it != nil {
				from, to = min(from, it.From), max(to, it.To)
			}
		}
		if installed[id] = a.yearOf(from); to < len(a.System.Stages) {
			retired[id] = a.yearOf(to)
		}
	}
	return installed, retired
}

// Purchase is how an asset is first bought in some future.
type Purchase struct {
	system.Placement
	Price float64
	// One of these is the asset, as that future has it.
	Option *system.Option
	Plant  *system.Plant
}

// FirstPurchase returns an asset's, in the first of the futures in which it is largest.
func (a *Audit) FirstPurchase(id string) Purchase {
	var largest *item
	for _, f := range a.futures {
		if it := f.items[id]; it != nil && (largest == nil || a.exceeds(it.sizeAs(largest), largest.Size, 0)) {
			largest = it
		}
	}
	if largest == nil {
		return Purchase{}
	}
	return Purchase{largest.Placement, largest.price, largest.option, largest.plant}
}

// yearOf returns the first year of a stage, as the study numbers it.
func (a *Audit) yearOf(stage int) int { return a.System.Start + a.System.Begin(stage) }

// fail records the first fault that is found.
func (a *Audit) fail(format string, args ...any) {
	if a.fault == nil {
		a.fault = fmt.Errorf(format, args...)
	}
}

// failIn is like fail, and names the scenario if there is one.
func (a *Audit) failIn(f *system.Future, format string, args ...any) {
	if f.Name != "" {
		format, args = "in scenario %s, "+format, append([]any{f.Name}, args...)
	}
	a.fail(format, args...)
}

// exceeds reports whether x is above a limit by more than the tolerance allows
// among numbers of some size. A NaN exceeds every limit.
func (a *Audit) exceeds(x, limit, size float64) bool {
	return !(x-limit <= a.tolerance*max(1, size, math.Abs(x), min(math.Abs(limit), 1e15))) || math.IsInf(x, 1)
}

// differs reports whether two numbers are further apart than the tolerance.
func (a *Audit) differs(x, y float64) bool {
	return a.exceeds(x, y, 0) || a.exceeds(y, x, 0)
}
