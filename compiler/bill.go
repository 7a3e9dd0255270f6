package compiler

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"path/filepath"
	"slices"
	"strings"

	"lccc/compiler/internal/audit"
	"lccc/compiler/internal/figure"
	"lccc/compiler/internal/formula"
	"lccc/compiler/internal/series"
	"lccc/compiler/internal/study"
	"lccc/compiler/internal/study/script"
	"lccc/compiler/internal/system"
	"lccc/compiler/plan"
	"lccc/lang/diag"
)

// Script is a named text.
type Script struct {
	Name string
	Text []byte
}

// BillOptions say what to bill.
type BillOptions struct {
	// Load is written like a building's electricity: "24000", a list of twelve
	// or csv("meter.csv", "kWh"). Its paths are relative to the working folder.
	Load string
	// Rating is P in the fees, in kW. By default it is the load's highest hour.
	Rating float64
	// Set is as in Options. Each setting applies to the scripts that have its
	// name, of which there must be one.
	Set []string
	// FS and Root are as in Options, and hold for the load too.
	FS   fs.FS
	Root string
}

// Billing is a year's bills for one load, and what they were made from.
type Billing struct {
	plan.Billing
	Data        []plan.Input // how each input from a file was understood
	Diagnostics diag.List    // the warnings, with their places
	Files       []string     // that were read
}

// Bill prices a given load on each tariff of some scripts, with no optimising.
// A tariff that another includes is billed as a part of that one.
func Bill(scripts []Script, options BillOptions) (*Billing, error) {
	loaded := make([]*script.Script, len(scripts))
	for i, s := range scripts {
		loaded[i] = script.Load(s.Name, s.Text, script.Options{TariffsOnly: true, FS: options.FS, Root: options.Root})
	}
	b := &Billing{}
	for _, s := range loaded {
		load, problems := s.Expression("--load", options.Load)
		if problems.HasErrors() {
			return nil, problems
		}
		load.Scope = &script.Scope{Dir: ".", Params: s.Main.Params}
		checked, problems := check(s.ForBilling(load), settingsFor(s, loaded, options.Set))
		if checked == nil {
			return nil, problems
		}
		if err := b.add(checked, options.Rating); err != nil {
			return nil, err
		}
	}
	b.Diagnostics = b.Diagnostics.Sorted()
	b.Warnings = warningsOf(b.Diagnostics)
	return b, nil
}

// settingsFor leaves out the settings that are meant for other scripts only.
func settingsFor(s *script.Script, all []*script.Script, set []string) []string {
	return slices.DeleteFunc(slices.Clone(set), func(assignment string) bool {
		has := func(s *script.Script) bool {
			name, _, _ := strings.Cut(assignment, "=")
			_, unknown := s.Target("--set", name)
			return unknown == nil
		}
		return !has(s) && slices.ContainsFunc(all, has)
	})
}

func (b *Billing) add(s *study.Study, rating float64) error {
	name, currency := s.Script.Source.Name, s.System.Currency
	if b.Currency != "" && currency != "" && currency != b.Currency {
		return fmt.Errorf("%s is in %s, and the tariffs before it are in %s: use them in one script whose study gives the exchange rate", name, currency, b.Currency)
	}
	billed := s.OnEachTariff(cmp.Or(rating, s.System.Futures[0].Sites[0].Building.Electricity.Max()))
	site := billed.Futures[0].Sites[0]
	if len(site.Meters) == 0 {
		return errors.New(name + " declares no tariff")
	}
	bills, err := audit.Billed(billed)
	if err != nil {
		return fmt.Errorf("%s: the load cannot be billed: %w", name, err)
	}
	b.Currency, b.Files = cmp.Or(b.Currency, currency), append(b.Files, s.Script.Files.Paths()...)
	b.Diagnostics = append(b.Diagnostics, s.Warnings...)
	for _, m := range site.Meters {
		b.warnOfGuesses(m.Tariffs, site.Building.Electricity, rating)
	}
	for _, data := range dataOf(s) {
		if !slices.Contains(b.Data, data) {
			b.Data = append(b.Data, data)
		}
	}
	earlier := b.Bills
	for _, bill := range bills {
		// Two files may well both call their tariff "grid".
		for slices.ContainsFunc(earlier, func(other plan.Bill) bool { return other.Meter == bill.Meter }) {
			bill.Meter += " (" + filepath.Base(name) + ")"
		}
		b.Bills = append(b.Bills, bill)
	}
	return nil
}

// warnOfGuesses points out the fees that need more than the load tells.
func (b *Billing) warnOfGuesses(tariffs []*system.Tariff, load series.Series, rating float64) {
	for _, t := range tariffs {
		for _, fee := range t.Fees() {
			if rating == 0 && fee.Expr.Uses(formula.Rating) {
				b.Diagnostics.AddWarning(t.At(fee.Name), "P is taken to be the load's highest hour, "+figure.Rough(load.Max())+" kW").
					WithHint("give the subscribed or installed power with --rating")
			}
			if !load.IsHourly() && slices.ContainsFunc(fee.Expr.Quantities(), (*formula.Quantity).IsPeak) {
				b.Diagnostics.AddWarning(t.At(fee.Name), "the load is even over each month, so its peaks are lower than real ones, and so is this fee").
					WithHint("give the load as a file of hours")
			}
		}
	}
}
