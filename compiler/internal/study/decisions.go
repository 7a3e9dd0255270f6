package study

import (
	"slices"
	"strings"

	"lccc/compiler/internal/formula"
	"lccc/compiler/internal/study/eval"
	"lccc/compiler/internal/study/unit"
	"lccc/compiler/internal/system"
)

// allDecisions returns the words that stand for options, plants and vars.
func (c *checker) allDecisions() map[string]eval.Value {
	if c.decisions != nil {
		return c.decisions
	}
	c.decisions = map[string]eval.Value{}
	c.nameOptions()
	for _, p := range c.Plants {
		c.nameAsset(p.Name, p.ID)
		for _, letter := range plantKinds[p.Kind].letters {
			c.decisions[p.Name+"."+letter] = c.sizeIn(p, letter)
		}
		if p.Converter != nil && p.Converter.Modes[0].Serves&system.Heat != 0 {
			c.decisions[p.Name+".heat"] = eval.Unknown(c.planUnknown(formula.Quantity{Kind: formula.Heat, Name: p.ID}), unit.Energy)
		}
	}
	for _, v := range c.variables {
		c.decisions[v.Name] = c.valueOf(v)
	}
	return c.decisions
}

// nameAsset adds an asset to those that a word stands for.
func (c *checker) nameAsset(word, id string) {
	for suffix, kind := range map[string]formula.Kind{"": formula.Chosen, ".installed": formula.Installed} {
		e := c.planUnknown(formula.Quantity{Kind: kind, Name: id, Whole: true})
		if others := c.decisions[word+suffix].Formula; others != nil {
			e = formula.Apply(formula.Add, others, e)
		}
		c.decisions[word+suffix] = eval.Unknown(e, unit.Dim{})
	}
}

// nameOptions lets "board@wall" stand for any thickness, and "board" or "W4"
// for the option where it is offered for one part only.
func (c *checker) nameOptions() {
	parts := map[string]*system.Part{}
	for _, option := range c.Options {
		c.nameAsset(strings.TrimPrefix(option.ID, c.Qualify("")), option.ID)
		if option.Thickness > 0 {
			c.nameAsset(option.Name+"@"+option.Part.Name, option.ID)
		}
		if first, seen := parts[option.Name]; option.Part != nil && (!seen || first == option.Part) {
			parts[option.Name] = option.Part
			c.nameAsset(option.Name, option.ID)
		} else if option.Part != nil {
			c.decisions[option.Name], c.decisions[option.Name+".installed"] = eval.Value{}, eval.Value{}
		}
	}
}

// spellings lists some of the unknowns that belong to a name. Those that say
// when an asset stands are listed only if the rest of the word asks for more
// than a part.
func (c *checker) spellings(name, rest string) string {
	var all []string
	for word, v := range c.decisions {
		belongs := word == name || strings.HasPrefix(word, name+"@") || strings.HasPrefix(word, name+".")
		if v.Type != eval.Bad && belongs && (strings.HasPrefix(rest, ".") || !strings.HasSuffix(word, ".installed")) {
			all = append(all, word)
		}
	}
	slices.Sort(all)
	return strings.Join(all[:min(len(all), 6)], " or ")
}
