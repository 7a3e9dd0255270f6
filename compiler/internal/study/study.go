// Package study checks a script and builds the system that it describes.
//
// Package script has gathered the declarations, and package eval works out
// their expressions. This package knows what each kind of declaration means. It
// reads every attribute as the table of kinds says, refuses what cannot be, and
// warns of what is probably not meant. It works out no costs: packages lower and
// audit do that, each by itself, from the system.
//
// The work is nested in three levels:
//
//   - Check goes through the script once as it is written, and then once for
//     each scenario, with that scenario's params (scenario.go).
//   - One such pass checks each site, and then the rules that join them. It ends
//     with what needs the stages, since those may depend on every site (sites.go).
//   - A checker builds one site, kind by kind, in the order in which the kinds
//     depend on one another (check.go). A reader reads one declaration for it.
//
// Each check reports its own faults, and keeps quiet about those that only
// follow from another. To add a kind of plant, see plant.go.
package study

import (
	"slices"

	"lccc/compiler/internal/formula"
	"lccc/compiler/internal/study/script"
	"lccc/compiler/internal/system"
	"lccc/lang/diag"
)

// Study is a checked script. It never changes.
type Study struct {
	Script   *script.Script
	Settings script.Settings
	System   *system.System
	Data     []Data
	Warnings diag.List

	factors   map[formula.Kind]bool // CO2 and Primary, if a tariff in use states them
	outermost [][]*system.Tariff    // each tariff that no other includes, with those that it includes
}

// Data says how an input from a file was understood.
type Data struct {
	Name    string // "building.house.electricity"
	Summary string
	Span    diag.Span
}

// Check returns the study that a script describes, or nil if the diagnostics
// hold an error. They hold all that are independent of one another.
func Check(s *script.Script, settings script.Settings) (*Study, diag.List) {
	written := checkPass(s, settings, newAsWritten())
	reported := len(written.main.problems)
	scenarios := written.main.readScenarios()
	passes, problems := []*pass{written}, written.diagnostics()
	if len(scenarios) > 0 && !problems.HasErrors() {
		passes, problems = checkScenarios(written, scenarios)
		problems = append(problems, written.main.problems[reported:]...)
	}
	if problems = problems.Sorted(); problems.HasErrors() {
		return nil, problems
	}
	main := written.main
	study := &Study{Script: s, Settings: settings, Warnings: problems, factors: map[formula.Kind]bool{}, outermost: main.outermostTariffs()}
	study.System = &system.System{Source: s.Source, Label: main.title, Currency: main.currency, Calendar: main.Calendar}
	for _, p := range passes {
		study.System.Futures = append(study.System.Futures, p.future)
		p.noteFactors(study.factors)
	}
	study.System.Variables, study.Data = passes[0].variables(), dataOf(written, passes)
	return study, problems
}

// StatesFactor reports whether any tariff in use states its co2, for the kind
// CO2, or its primary, for the kind Primary.
func (s *Study) StatesFactor(kind formula.Kind) bool { return s.factors[kind] }

// OnEachTariff returns the system with the building's electricity bought once
// on each tariff that no other includes, as if by plant of some rating.
func (s *Study) OnEachTariff(rating float64) *system.System {
	return s.System.WithSites(func(site *system.Site) {
		site.Meters = nil
		for _, tariffs := range s.outermost {
			site.Meters = append(site.Meters, &system.Meter{Tariffs: tariffs, Building: true, Rating: rating})
		}
	})
}

// dataOf lists the inputs from files, and then those that a scenario changes.
func dataOf(written *pass, passes []*pass) []Data {
	all := written.data()
	known := map[Data]bool{}
	for _, data := range all {
		known[data] = true
	}
	for _, p := range passes {
		for _, data := range slices.DeleteFunc(p.data(), func(data Data) bool { return known[data] }) {
			data.Name += " in scenario " + p.future.Name
			all = append(all, data)
		}
	}
	return all
}
