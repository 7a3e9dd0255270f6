package report

import (
	"cmp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"lccc/backends/report/internal/doc"
	"lccc/compiler/plan"
)

// A namer puts the names of a script into words. A label is used as it is
// written. A name without one is joined to the noun for its kind, so that
// "boiler gas" reads "gas boiler" and "heatpump pump" reads "heat pump".
type namer struct {
	labels map[string]string
	assets map[string]plan.Item // by their names in results
	// namesakes holds the assets that would read like another at their site.
	namesakes map[string]bool
	sites     map[string]string // the words for each site that has a label of its own
	timings   map[string]timing // of all the words that timed has returned
}

func newNamer(labels map[string]string, assets ...[]plan.Item) *namer {
	n := &namer{labels: labels, assets: map[string]plan.Item{}, namesakes: map[string]bool{}}
	n.sites, n.timings = map[string]string{}, map[string]timing{}
	readers := map[[2]string]string{}
	for _, item := range slices.Concat(assets...) {
		if _, seen := n.assets[item.Name]; seen {
			continue
		}
		n.assets[item.Name] = item
		key := [2]string{item.Site, n.brief(item)}
		if other, taken := readers[key]; taken {
			n.namesakes[other], n.namesakes[item.Name] = true, true
		}
		readers[key] = item.Name
	}
	return n
}

// labelSites leaves out a label that several sites share, as the rows of a table do.
func (n *namer) labelSites(sites []*plan.Plan) {
	uses := map[string]int{}
	for _, site := range sites {
		uses[site.Label]++
	}
	for _, site := range sites {
		if uses[site.Label] == 1 {
			n.sites[site.Name] = site.Label
		}
	}
}

func natural(name string) string {
	return cmp.Or(strings.TrimSpace(strings.ReplaceAll(name, "_", " ")), name)
}

// of names an expense, a var or a scenario.
func (n *namer) of(name string) string { return cmp.Or(n.labels[name], natural(name)) }

func (n *namer) tariff(name string) string { return cmp.Or(n.labels["tariff."+name], natural(name)) }

func (n *namer) site(name string) string { return cmp.Or(n.sites[name], natural(name)) }

// qualified puts before a noun those words of a name that do not just repeat it.
func qualified(name, noun string, synonyms ...string) string {
	var initials string
	for word := range strings.FieldsSeq(noun) {
		initials += word[:1]
		synonyms = append(synonyms, word, strings.TrimSuffix(word, "s"))
	}
	if len(initials) > 1 {
		synonyms = append(synonyms, initials)
	}
	words := slices.DeleteFunc(strings.Fields(natural(name)), func(word string) bool {
		return slices.Contains(synonyms, strings.ToLower(word))
	})
	return strings.Join(append(words, noun), " ")
}

// product names what is bought, without its place: "triple windows".
func (n *namer) product(item plan.Item) string {
	declared := cmp.Or(item.Declared, item.Name)
	words := natural(declared)
	switch {
	case item.Label != "":
		words = item.Label
	case item.Action == plan.Insulate && !strings.Contains(words, " "):
		words = qualified(declared, "insulation") // one word may be no material, as in "loose"
	case item.Noun != "" && item.Action != plan.Insulate && item.Action != plan.CarryOut:
		words = qualified(declared, item.Noun, item.Kind)
	}
	if n.namesakes[item.Name] {
		words += " “" + declared + "”"
	}
	return words
}

// place names the part that an option is for: "north windows".
func place(item plan.Item) string {
	switch {
	case item.PartLabel != "":
		return item.PartLabel
	case item.Action == plan.Replace && !strings.HasSuffix(item.Part, "s"):
		return qualified(item.Part, "windows", "glazing", "glass")
	}
	return natural(item.Part)
}

func millimetres(metres float64) string { return doc.Significant(1000*metres, 4).String() + " mm" }

// brief names an item in a table, without its site: "160 mm render (walls)".
func (n *namer) brief(item plan.Item) string {
	switch {
	case item.Action == "":
		return item.Name
	case item.Action == plan.Insulate:
		return millimetres(item.Thickness) + " " + n.product(item) + " (" + place(item) + ")"
	case item.Action == plan.Replace && place(item) != "windows":
		return n.product(item) + " (" + cmp.Or(item.PartLabel, natural(item.Part)) + ")"
	}
	return n.product(item)
}

// asset names an asset by its name in results, with its site.
func (n *namer) asset(name string) string {
	item, known := n.assets[name]
	switch {
	case !known:
		return cmp.Or(n.labels[name], name)
	case item.Site != "":
		return n.brief(item) + " at " + n.site(item.Site)
	}
	return n.brief(item)
}

// action says what is done with an item: "insulate the walls with 160 mm of render".
func (n *namer) action(item plan.Item) string {
	product, part := n.product(item), the(place(item), item.PartLabel)
	switch item.Action {
	case plan.Replace:
		return "replace " + part + " with " + product
	case plan.Insulate:
		return "insulate " + part + " with " + millimetres(item.Thickness) + " of " + product
	case plan.CarryOut:
		if !takesArticle(item.Label) && !startsWithAcronym(item.Label) {
			return product // it may be an instruction, as "Seal the leaks" is
		}
		return "add " + product
	case plan.Install:
		if !takesArticle(item.Label) {
			return "install " + product
		}
		return "install " + indefinite(product)
	case plan.Keep, plan.Renew:
		return string(item.Action) + " " + the(product, item.Label)
	}
	return cmp.Or(item.Description, "choose "+item.Name)
}

func (n *namer) retirement(item plan.Item) string {
	return "retire " + the(n.product(item), item.Label)
}

// takesArticle is false for a label that is written as a proper name, or that has an article already.
func takesArticle(label string) bool {
	first, _, _ := strings.Cut(label, " ")
	initial, _ := utf8.DecodeRuneInString(label)
	return label == "" || unicode.IsLower(initial) && !slices.Contains([]string{"a", "an", "the"}, first)
}

// startsWithAcronym is true for "LED lamps", whose capitals make it no sentence.
func startsWithAcronym(label string) bool {
	first, rest, _ := strings.Cut(label, " ")
	return len(first) > 1 && first == strings.ToUpper(first) && rest != strings.ToUpper(rest)
}

// the puts an article before the words for something, if its label allows.
func the(words, label string) string {
	if !takesArticle(label) {
		return words
	}
	return "the " + words
}

// indefinite returns "a heat pump", "an oil boiler", "solar panels" or "district heating".
func indefinite(words string) string {
	switch {
	case words == "" || strings.HasSuffix(words, "s") || strings.HasSuffix(words, "ing"):
		return words
	case strings.ContainsAny(words[:1], "aeiouAEIOU"):
		return "an " + words
	}
	return "a " + words
}
