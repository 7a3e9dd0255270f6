package report

import "lccc/compiler/plan"

// inWords returns a copy of a sweep in which each plan lists words in place of
// names, with their years: "heat pump in 2030". Two plans that differ only in
// their timing are then different plans to all that follows.
func inWords(s *plan.Sweep, names *namer) *plan.Sweep {
	outcome := func(o plan.Outcome) plan.Outcome {
		o.Chosen = names.timed(o.Chosen, o.Years, o.Retired)
		return o
	}
	worded := *s
	worded.Points = mapped(s.Points, func(p plan.Point) plan.Point {
		p.Chosen = names.timed(p.Chosen, p.Years, p.Retired)
		return p
	})
	if s.Flips != nil {
		worded.Flips = mapped(s.Flips, func(f plan.Flip) plan.Flip {
			f.From, f.To = outcome(f.From), outcome(f.To)
			return f
		})
	}
	if s.Regret != nil {
		worded.Regret = new(*s.Regret)
		worded.Regret.Chosen = names.timed(s.Regret.Chosen, nil, nil)
	}
	if t := s.Tornado; t != nil {
		worded.Tornado = &plan.Tornado{Change: t.Change, Base: outcome(t.Base), Bars: mapped(t.Bars, func(b plan.Bar) plan.Bar {
			b.Low, b.High = outcome(b.Low), outcome(b.High)
			return b
		})}
	}
	if s.Pareto != nil {
		worded.Pareto = new(*s.Pareto)
		worded.Pareto.Points = mapped(s.Pareto.Points, func(p plan.ParetoPoint) plan.ParetoPoint {
			p.Chosen = names.timed(p.Chosen, p.Years, nil)
			return p
		})
	}
	return &worded
}

// sweepNamer keeps the script's own names in the text for a study without
// labels, stages or rows' figures, since that text is read beside the sweep's CSV.
func sweepNamer(s *plan.Sweep, f Format) *namer {
	if f == Text && !s.Staged && len(s.Labels) == 0 && !hasRows(s) {
		return newNamer(nil)
	}
	return newNamer(s.Labels, s.Offered)
}
