// Package lower writes a system as a mixed-integer linear model whose optimum
// is the least expected life-cycle cost. docs/model.md states the equations.
//
// The model has two layers. The upper one is investment: which options and
// plants stand in each stage, how large they are, and what is paid for them
// (option.go, plant.go, money.go). The lower one is operation. It is written
// once for each period, which is one site's year in one stage of one future,
// and sees only whether each asset stands and how large it is (period.go,
// need.go, device.go, meter.go, bill.go). The script's own expenses and rules
// come last, since they may speak of anything (algebra.go, unknown.go).
//
// Every price and fee is a piecewise linear formula. Package pwl brings it to a
// normal form, and express.go and curve.go write that with as few binaries as
// its shape allows. Their big-Ms all follow from a cap on each plant's size,
// which caps.go derives together with the reason why it cuts off no best plan.
package lower

import (
	"fmt"

	"lccc/compiler/internal/formula"
	"lccc/compiler/internal/system"
	"lccc/compiler/model"
	"lccc/lang/diag"
)

// MaxSize limits the variables and rows of a model, taken together.
const MaxSize = 5_000_000

// Options vary the model.
type Options struct {
	// Caps bound the sizes that are otherwise open, by the plant's ID.
	Caps map[string]float64
	// Goal, if set, is minimised in place of the life-cycle cost. It is taken
	// in GoalYear, and in the future in which it is highest.
	Goal     *formula.Linear
	GoalYear int
	// Convex lets a plan throw heat away even where that could pay, which
	// spares a binary for each such hour. The model is then a relaxation.
	Convex bool
	// Search, if set, says how to write buildings with mass and many options.
	Search *Search

	roomPastEdges bool
}

// Lowered is a model, and the way from its values back to the system.
type Lowered struct {
	Model *model.Model
	// Open lists the sizes that the study's figures alone do not bound. If
	// there are any, the model lacks the rows that need their bounds, and is
	// only a relaxation from which to find them.
	Open []OpenSize
	// Switches counts the binaries that Options.Convex would spare.
	Switches int
	// RuleRows holds the rows of each rule, by its place in the script.
	RuleRows map[diag.Span][]int

	futures   []*future
	variables map[string]model.Var
	crossings []crossing
}

// lowering is a Lowered in the making.
type lowering struct {
	*Lowered
	*system.System
	options  Options
	problems diag.List
	part     int32          // the site, from 1, whose variables are being added
	spare    [][]model.Term // room that finished rows have given back
	formulas
	declared map[string]*system.Variable
}

// future is the model of one scenario.
type future struct {
	*lowering
	*system.Future
	sites    []*site
	named    map[string]*site
	assets   map[string]*asset
	ledger   ledger // of the expenses that belong to no site
	rewards  rewards
	unknowns unknowns
	circular map[string]model.Var // the investments that are a part of themselves, by site
}

// Lower builds the model of a system.
func Lower(s *system.System, options Options) (*Lowered, diag.List) {
	l := &lowering{
		Lowered: &Lowered{Model: &model.Model{Name: "lcc"}, RuleRows: map[diag.Span][]int{}, variables: map[string]model.Var{}},
		System:  s, options: options, formulas: newFormulas(), declared: map[string]*system.Variable{},
	}
	for _, v := range s.Variables {
		l.declared[v.ID] = v
	}
	for _, f := range s.Futures {
		l.futures = append(l.futures, l.newFuture(f))
	}
	if l.reserve() {
		l.write()
	}
	if err := l.Model.Validate(); err != nil && !l.problems.HasErrors() {
		l.problems.AddError(diag.Span{Source: s.Source}, "the study's numbers are too large to compute with: "+err.Error())
	}
	if l.problems.HasErrors() {
		return nil, l.problems.Sorted()
	}
	return l.Lowered, nil
}

func (l *lowering) newFuture(declared *system.Future) *future {
	f := &future{lowering: l, Future: declared, named: map[string]*site{}, assets: map[string]*asset{}, unknowns: unknowns{}, circular: map[string]model.Var{}}
	f.rewards = rewardsOf(&declared.Algebra, l.options.Goal)
	for i, s := range declared.Sites {
		f.sites = append(f.sites, f.newSite(s, i))
		f.named[s.Name] = f.sites[i]
	}
	return f
}

func (l *lowering) write() {
	l.findCaps()
	l.addVariables()
	for _, f := range l.futures {
		for _, s := range f.sites {
			l.within(s.number, s.write)
		}
		f.algebra(&f.Algebra, &f.ledger, "")
	}
	l.shareDesign()
	l.buyRequired()
	l.exclude()
	l.leaveOutSearched()
	l.minimiseGoal()
}

// reserve makes room for the model, or refuses one that would be too large.
func (l *lowering) reserve() bool {
	vars, rows := 0, 0
	for _, f := range l.futures {
		for _, s := range f.sites {
			v, r := s.extent()
			vars, rows = vars+v, rows+r
		}
	}
	if vars+rows > MaxSize {
		first := l.futures[0].sites[0]
		periods := len(l.futures) * len(l.futures[0].sites) * len(l.Stages)
		hint := fmt.Sprintf("it has %d plants in each of %d steps: offer fewer plants", len(first.Plants), len(first.time.Steps))
		if periods > 1 {
			hint += fmt.Sprintf(", or have fewer sites, stages or scenarios, which repeat those steps %d times", periods)
		}
		l.problems.AddError(diag.Span{Source: l.Source},
			fmt.Sprintf("the model would have some %d variables and rows, and the limit is %d", vars+rows, MaxSize)).WithHint(hint)
	}
	if l.problems.HasErrors() {
		return false
	}
	l.Model.Grow(vars, rows, 3*rows)
	return true
}

// Steps counts the steps that the year was merged into, at the site with most.
func (l *Lowered) Steps() int {
	most := 0
	for _, s := range l.futures[0].sites {
		most = max(most, len(s.time.Steps))
	}
	return most
}

// Variable returns the column of one of the script's own variables.
func (l *Lowered) Variable(id string) model.Var { return l.variables[id] }

// Sizes returns the columns that a plant's size can be in: one for each run of
// stages in which it can stand, in each future.
func (l *Lowered) Sizes(id string) []model.Var {
	var all []model.Var
	for _, f := range l.futures {
		for _, t := range f.assets[id].tenures {
			all = append(all, t.size)
		}
	}
	return all
}
