package outline

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"lccc/compiler"
	"lccc/lang/diag"
	"lccc/stdlib"
)

// site is declared before each script in the tables, in which ‸ is the cursor.
const site = `param pris = 2 # öre
glazing öst area 1 u 3; glazing väst area 1 u 3; surface wall area 1 u 1
window W4 cost 1 u 1; window W5 for väst cost 1 u 1
insulation board for wall
heatpump hp cost 1; storage tank; var grant
tariff el; tariff hp
use "std/tariffs/flat" as platt
use "lib/own file.lcc"
`

var noBuffers = Files{Buffer: func(string) *diag.Source { return nil }}

func folder(t testing.TB) string {
	dir := t.TempDir()
	if err := os.Mkdir(filepath.Join(dir, "lib"), 0o755); err != nil {
		t.Fatal(err)
	}
	for name, text := range map[string]string{
		"lib/own file.lcc": "# Mine.\r\n\r\n# The fuse, in A.\r\nparam fuse = 16\r\nuse \"deep.lcc\" as nät\r\nsurface roof\r\n",
		"lib/hall.lcc":     "building hall ua 1\nglazing south area 1 u 3; window triple; heatpump pump; tariff heat\n",
		"lib/deep.lcc":     "tariff deep energy 1\n",
		"lib/ring.lcc":     strings.Repeat("use \"ring.lcc\"; use \"../main.lcc\"\n", 50) + "tariff ring\n",
		"lib/record.json":  `{"name": "Plain", "energyratestructure": [[{"rate": 0.1}]], "energyweekdayschedule": ` + schedule() + `, "energyweekendschedule": ` + schedule() + `}`,
	} {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(text), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	return dir
}

func schedule() string {
	day := "[0" + strings.Repeat(",0", 23) + "]"
	return "[" + day + strings.Repeat(","+day, 11) + "]"
}

func cursorIn(dir, script string) (*diag.Source, int) {
	before, after, _ := strings.Cut(script, "‸")
	return &diag.Source{Name: filepath.Join(dir, "main.lcc"), Text: before + after}, len(before)
}

func offered(dir, script string) (names []string, typed string) {
	source, offset := cursorIn(dir, script)
	entries, span := Complete(source, offset, noBuffers)
	for _, e := range entries {
		names = append(names, e.Name)
	}
	return names, span.Text()
}

func TestComplete(t *testing.T) {
	const months = "jan feb mar apr may jun jul aug sep oct nov dec"
	dir := folder(t)
	// A list that ends in … holds other names too, but none of those after the "…".
	for _, c := range []struct{ script, typed, want string }{
		{"‸", "", "study boiler tariff param use require … cost pris"},
		{"boiler a cost 1; hea‸", "hea", "heatpump …"},
		{"boiler a cost (1 +\nbuilding b ua 1\nwin‸", "win", "window …"},
		{"boiler ‸", "", ""},
		{"param p‸", "p", ""},
		{"study ‸", "", "rate horizon currency exchange year zone … cost"},
		{"measure m ‸", "", "cost saves life grant label … u"},
		{"measure m cost 5 SEK s‸", "s", "saves life … cost"},
		{"measure m ‸ cost pris life 3", "", "saves … cost life"},
		{"measure m sa‸ves pris life 3", "sa", "cost saves … life"},
		{"measure m {\n  cost 1 # why\n  ‸\n  life 3\n}", "", "saves … cost life"},
		{"measure m {\n  cost 1\n  ‸\nboiler b { cost 1 }", "", "saves life … cost"},
		{"measure m cost 1; measure n life 2 ‸", "", "cost saves … life"},
		{"var v binary ‸", "", "integer min max label"},
		{"boiler b cost 5 + 60*‸", "", "pris P Q year min max abs interpolate"},
		{"boiler b cost 5 +\n  ‸\nboiler c", "", "pris P Q year min max abs interpolate"},
		{"storage s upkeep max(1, ‸", "", "pris S year cost min max abs interpolate"},
		{"insulation i cost 5*p‸", "p", "pris t year min max abs interpolate"},
		{"heatpump h cop 3 + 0.1*out‸", "out", "outdoor csv … P peak"},
		{"tariff t monthly ‸", "", "P E peak peak_last top outdoor weekday … Q investment"},
		{"tariff t monthly (1 if weekday ‸", "", "if else and or in"},
		{"tariff t energy 1 if ‸", "", "not month weekend pris … jan"},
		{"tariff t energy 1 if month in ‸", "", months},
		{"tariff t energy 1 if month in nov..m‸", "m", months},
		{"tariff t energy 1 if date in [jan 1, dec 24..‸", "", months},
		{"tariff t monthly peak(day in [mon, ‸", "", "mon tue wed thu fri sat sun"},
		{"tariff t monthly max(E(month in jan), ‸", "", "peak … jan"},
		{"tariff t energy 1 if month in [jan] else ‸", "", "pris … jan"},
		{"tariff t energy 1 if time in ‸", "", ""},
		{"pv p facing south‸", "south", "south southeast … P"},
		{"boiler b tariff ‸", "", "el hp platt nät"},
		{"boiler b {\n  tariff nä‸\n", "nä", "el hp platt nät"},
		{"boiler b tariff el if ‸", "", "pris not"},
		{"tariff t includes [el, ‸", "", "el hp platt nät"},
		{"use \"lib/ring.lcc\"; boiler b tariff ‸", "", "el hp platt nät ring"},
		{"use \"lib/record.json\" as us; boiler b tariff ‸", "", "el hp platt nät us"},
		{"window w for [öst, vä‸", "vä", "öst väst"},
		{"insulation i for ‸", "", "wall roof"},
		{"require ‸", "", "investment co2 hp hp.Q tank.S grant W4@öst W5 board@wall … W4 W5@öst el P fuse"},
		{"require 2*hp.‸", "hp.", "hp.P hp.Q hp.heat hp.installed hp.bought hp.sold hp.peak hp.peak_sold"},
		{"require W4@v‸ == 1", "W4@v", "W4@öst W4@öst.installed W4@väst W4@väst.installed"},
		{"expense e cost -gr‸", "gr", "grant investment …"},
		{"expense e life ‸", "", "pris min max abs interpolate"},
		{"param p = ‸", "", "pris P Q S t peak outdoor hp.Q el …"},
		{`use "lib/deep.lcc" ‸`, "", "as for with"},
		{`use "lib/hall.lcc" for ‸`, "", ""},
		{`use "lib/hall.lcc" for "rows.csv" ‸`, "", "with"},
		{`use "lib/hall.lcc" as a; require ‸`, "", "a.co2 a.pump.installed a.triple@south a.heat.bought a.el.peak spending … pump a"},
		{`use "lib/hall.lcc" as a; require a.pump.‸`, "a.pump.", "a.pump.P a.pump.Q a.pump.heat a.pump.installed"},
		{`use "lib/hall.lcc" for "rows.csv"; require row1.‸`, "row1.", "row1.spending row1.pump.Q … hp"},
		{"require co2 <= 5 ‸", "", "if else and or in when"},
		{"require co2 <= 5 when ‸", "", "year pris hp.installed not …"},
		{"require co2 <= 5 when year > 3 ‸", "", "if else and or in"},
		{"scenario s probability 1 ‸", "", "label with"},
		{"scenario s with ‸", "", "pris"},
		{"scenario s {\n with pris = 1 + ‸\n}", "", "pris year …"},
		{`building b gains csv("f", max(1, 2), ‸`, "", "zone stamps only pris …"},
		{`building b gains csv("f", max(1, ‸`, "", "pris … zone"},
		{"measure m electricity -30% * ‸", "", "today … year cost"},
		{"measure m grant ‸", "", "cost year … P today"},
		{"building b mass ‸", "", "light medium heavy … year"},
		{"boiler b serves ‸", "", "pris heating hot_water"},
		{"study stages ‸", "", "due …"},
		{"tariff t annual ‸", "", "grant year peak … hp"},
		{`use "lib/deep.lcc" as ‸`, "", ""},
		{`use "lib/deep.lcc" as d ‸`, "", "with"},
		{`use "lib/own file.lcc" with ‸`, "", "fuse"},
		{`use "missing.lcc" with ‸`, "", ""},
		{"use \"std/tariffs/time-of-use\" with fee = max(1, 2),\n  ‸, low_price = 1", "", "high_hours high_price"},
		{`use "std/tariffs/time-of-use" with fee = max(1, ‸`, "", "pris … high_price"},
		{`use "std/ta‸`, "std/ta", `std/tariffs/flat" …`},
		{`use "std/tariffs/time-‸other" as x`, "std/tariffs/time-other", "std/tariffs/time-of-use …"},
		{`use "‸"`, "", "std/reference …"},
		{`use ‸`, "", `"std/reference" …`},
		{`use "std/reference"‸`, "", ""},
		{`climate c weather "li‸`, "li", ""},
		{"boiler b # co‸", "co", ""},
		{"boiler b cost 0.‸", "0.", ""},
		{"tariff t energy 5 SEK/‸", "", ""},
	} {
		got, typed := offered(dir, site+c.script)
		wanted, unwanted, partial := strings.Cut(c.want, "…")
		isOffered := func(name string) bool { return slices.Contains(got, name) }
		ok := slices.Equal(got, strings.Fields(wanted))
		if partial {
			ok = len(slices.DeleteFunc(strings.Fields(wanted), isOffered)) == 0 && !slices.ContainsFunc(strings.Fields(unwanted), isOffered)
		}
		if !ok || typed != c.typed {
			t.Errorf("%s\n got %v for %q\nwant [%s] for %q", c.script, got, typed, c.want, c.typed)
		}
	}
}

func TestReferenceBuildingStandsIn(t *testing.T) {
	for script, want := range map[string]string{
		"window w for ‸":             "windows",
		"boiler b tariff ‸":          "oil",
		"building b; window w for ‸": "",
		"tariff t includes ‸":        "",
	} {
		if got, _ := offered(t.TempDir(), script); strings.Join(got, " ") != want {
			t.Errorf("%s: got %v, want [%s]", script, got, want)
		}
	}
}

func TestRootHidesOtherFiles(t *testing.T) {
	dir := folder(t)
	source, offset := cursorIn(dir, `use "lib/‸deep.lcc"`)
	for root, readable := range map[string]bool{dir: true, filepath.Join(dir, "lib"): true, t.TempDir(): false} {
		if _, _, ok := Load(source, Files{Buffer: noBuffers.Buffer, Root: root}).Describe(offset); ok != readable {
			t.Errorf("with the root %s, described is %v", root, ok)
		}
	}
}

func TestDescribe(t *testing.T) {
	dir := folder(t)
	for _, c := range []struct{ script, word, says, definition string }{
		{"bo‸iler b", "boiler", "burns fuel|Required: `cost`", ""},
		{"building b ‸indoor 21", "indoor", "indoor temperature|Unit: °C|Default: 20|from -30 to 45", ""},
		{"battery b duration‸ 2", "duration", "Unit: hours|Required.", ""},
		{"boiler b { ‸tariff el }", "tariff", "Default: the one of its own name", ""},
		{"‸require hp <= 1", "require", "linear", ""},
		{"boiler b cost 60*‸P", "P", "energy bought|Unit: kW", ""},
		{"tariff t annual 60*P‸+1", "P", "sum of the ratings", ""},
		{"tariff t monthly to‸p(3", "top", "top(N)|Unit: kW", ""},
		{"tariff t energy 1 if month in nov..‸mar else 2", "mar", "March", ""},
		{"boiler b cost pr‸is*(", "pris", "param pris = 2|öre", "main.lcc:1:7"},
		{"boiler b tariff ‸pris", "pris", "param pris", "main.lcc:1:7"},
		{"param ‸ny = 1", "ny", "param ny = 1", "main.lcc:9:7"},
		{"boiler b tariff h‸p", "hp", "tariff hp", "main.lcc:6:19"},
		{"require h‸p <= 1", "hp", "heatpump hp", "main.lcc:5:10"},
		{"require h‸p.Q <= 1", "hp", "heatpump hp", "main.lcc:5:10"},
		{"require hp.‸Q <= 1", "Q", "hp.Q|heat rating|Unit: kW", "main.lcc:5:10"},
		{"require W‸4@väst == 1", "W4", "window W4", "main.lcc:3:8"},
		{"require W‸4 == 1", "W4", "window W4", "main.lcc:3:8"},
		{"require W4@vä‸st == 1", "väst", "glazing väst", "main.lcc:2:33"},
		{"require board@wall:0.‸1 == 1", "wall", "surface wall", "main.lcc:2:58"},
		{"window w for o\u0308‸st", "o\u0308st", "glazing öst", "main.lcc:2:9"},
		{"insulation i for ro‸of", "roof", "surface roof", "own file.lcc:6:9"},
		{"boiler b tariff ‸nät", "nät", "tariff deep energy 1", "own file.lcc:5:19"},
		{"boiler b tariff ‸platt", "platt", "tariff flat", "main.lcc:7:27"},
		{`use "lib/deep.lcc" as ‸djup`, "djup", "tariff deep", "deep.lcc:1:8"},
		{`use "lib\own‸ file.lcc"`, `"lib\own file.lcc"`, "Mine.|`param fuse = 16` The fuse, in A.", "own file.lcc:1:1"},
		{`use "lib/own file.lcc" with ‸fuse = 20`, "fuse", "param fuse = 16|The fuse, in A.", "own file.lcc:4:7"},
		{`use "lib/own file.lcc" with fuse = ‸pris`, "pris", "param pris", "main.lcc:1:7"},
		{`use "std/tariffs/time‸-of-use.lcc"`, `"std/tariffs/time-of-use.lcc"`, "A high price|`param fee = 0`", "time-of-use:1:1"},
		{"require hp.‸bought <= 1", "bought", "hp.bought|Unit: kWh", "main.lcc:6:19"},
		{"require h‸p.bought <= 1", "hp", "tariff hp", "main.lcc:6:19"},
		{"require board@wall:0.1.‸installed == 1", "installed", "in place", "main.lcc:4:12"},
		{"require co2 <= 1 ‸when year > 3", "when", "some years", ""},
		{"require co2 <= 1 when ‸year > 3", "year", "whole years gone", ""},
		{"param year = 1; require co2 <= ‸year", "year", "param year", "main.lcc:9:7"},
		{"measure m upkeep 2% * ‸cost", "cost", "first purchase", ""},
		{`param zone = 1; pv p yield csv("f", ‸zone = zone)`, "zone", "time zone", ""},
		{`param zone = 1; pv p yield csv("f", zone = ‸zone)`, "zone", "param zone", "main.lcc:9:7"},
		{"scenario s ‸with pris = 1", "with", "Sets params", ""},
		{"scenario s with ‸pris = 1", "pris", "param pris", "main.lcc:1:7"},
		{`use "lib/hall.lcc" ‸for "rows.csv"`, "for", "each row", ""},
		{`use "lib/hall.lcc" as a; require ‸a.co2 < 1`, "a", `use "lib/hall.lcc" as a`, "main.lcc:9:23"},
		{`use "lib/hall.lcc" as a; require a.‸co2 < 1`, "co2", "emissions", ""},
		{`use "lib/hall.lcc" as a; require a.‸triple@south.installed < 1`, "triple", "window triple", "hall.lcc:2:34"},
		{`use "lib/hall.lcc" as a; require a.triple@‸south.installed < 1`, "south", "glazing south", "hall.lcc:2:9"},
		{`use "lib/hall.lcc" for "rows.csv"; require r.pump.‸Q < 1`, "Q", "r.pump.Q", "hall.lcc:2:51"},
		{`use "lib/hall.lcc" as a; require ‸pump < 1`, "", "", ""},
		{`use "lib/own file.lcc" with ‸pris = 20`, "", "", ""},
		{"boiler b cost ‸fuse", "", "", ""},
		{"boiler b cost ‸peak", "", "", ""},
		{"require tank.‸Q <= 1", "", "", ""},
		{"boiler b # ‸pris", "", "", ""},
		{`use "‸lib"`, "", "", ""},
	} {
		source, offset := cursorIn(dir, site+c.script)
		e, at, ok := Load(source, noBuffers).Describe(offset)
		definition := ""
		if e.Definition.Source != nil {
			definition = filepath.Base(e.Definition.String())
		}
		if ok != (c.word != "") || at.Text() != c.word || definition != c.definition {
			t.Errorf("%s: got %q declared at %q, want %q at %q", c.script, at.Text(), definition, c.word, c.definition)
		}
		for phrase := range strings.SplitSeq(c.says, "|") {
			if text := e.Code + "\n" + e.Text; !strings.Contains(text, phrase) {
				t.Errorf("%s: %q is not in:\n%s", c.script, phrase, text)
			}
		}
	}
}

// A word must be offered in an attribute exactly if the compiler knows it there.
func TestWordsAgreeWithCompiler(t *testing.T) {
	const around = "study rate 5% horizon 9 currency SEK\nclimate c temperature 0 design -9\nbuilding b ua 9 tariff el\ntariff el energy 1\nsurface wall area 1 u 1\n"
	for _, k := range compiler.Kinds() {
		for _, a := range k.Attributes {
			words := wordsOf(k.Name, a)
			needsMore := slices.Contains([]string{"facing", "tilt", "g", "known"}, a.Name) // a weather file, or scenarios
			if a.Form == "flag" || a.Form == "names" || words == nil || needsMore {
				continue
			}
			head := k.Name
			if k.Name != "study" {
				head += " x"
			}
			for _, w := range allWords() {
				if len(named(hourlyWords(), w.Name)) > 0 && w.Name != "outdoor" {
					continue // known everywhere, though of use only where values vary
				}
				value := w.Name + map[string]string{"min": "(1, 2)", "max": "(1, 2)", "abs": "(1)", "interpolate": "(1, [1, 2], [1, 2])", "top": "(1)", "peak_last": "(1)"}[w.Name]
				script := fmt.Sprintf("%s %s %s\n%s", head, a.Name, value, around)
				problems := compiler.Check("x.lcc", []byte(script), compiler.Options{}).Diagnostics
				refused := slices.ContainsFunc(problems, func(d *diag.Diagnostic) bool {
					return slices.ContainsFunc([]string{"no meaning here", "unknown name", "by itself", "cannot stand in"}, func(phrase string) bool {
						return strings.Contains(d.Message, phrase)
					})
				})
				if isOffered := len(named(words, w.Name)) > 0; isOffered == refused {
					t.Errorf("%s %s %s: offered is %v, and the compiler says:\n%v", k.Name, a.Name, value, isOffered, problems)
				}
			}
		}
	}
}

// Every name in a sound script has a meaning, so each must have a description.
func TestEveryWordInTheLibraryIsDescribed(t *testing.T) {
	for _, path := range stdlib.Paths() {
		text, _ := stdlib.Read(path)
		s := Load(&diag.Source{Name: filepath.Join(t.TempDir(), "copy.lcc"), Text: text}, noBuffers)
		for _, st := range s.main.statements {
			for i, token := range st.tokens {
				isWord := slices.Contains([]string{"name", "kind", "attribute", "keyword"}, string(token.Class))
				if _, _, ok := s.Describe(token.Span.Start); !ok && isWord && st.attributeAt(i) != "currency" {
					t.Errorf("%s: %s at %s is not described", path, token.Span.Text(), token.Span)
				}
			}
		}
	}
}

func FuzzEveryOffset(f *testing.F) {
	f.Add("use “std/tariffs/flat” as 𝛼 with a = [1, (2,\nrequire a@b:0.1.c + .x <= q.\n")
	f.Add("tariff t {\n energy 1 if date in [jan 1..dec 2] else 2 öre/kWh # c\n}; study { param use \"")
	f.Add("use\"\";use x as;{ a b }; 1 2; window w for; require w@")
	dir := f.TempDir()
	f.Fuzz(func(t *testing.T, text string) {
		text = strings.ToValidUTF8(text[:min(len(text), 200)], "")
		if strings.Contains(strings.ReplaceAll(strings.ReplaceAll(text, `\`, "/"), "std/tariffs/", ""), "/") {
			text = strings.NewReplacer("/", "*", `\`, "*").Replace(text) // to read no file outside dir
		}
		source := &diag.Source{Name: filepath.Join(dir, "main.lcc"), Text: text}
		s := Load(source, noBuffers)
		for offset := range text + " " {
			if _, typed := Complete(source, offset, noBuffers); typed.Start > offset || typed.End < offset || strings.Contains(typed.Text(), "\n") {
				t.Errorf("completing at %d replaces %d to %d", offset, typed.Start, typed.End)
			}
			if _, at, ok := s.Describe(offset); ok && (at.Start > offset || at.Start >= at.End) {
				t.Errorf("the word at %d is from %d to %d", offset, at.Start, at.End)
			}
		}
	})
}

func BenchmarkComplete(b *testing.B) {
	source, offset := cursorIn(folder(b), strings.Repeat(site, 12)+"require ‸")
	for b.Loop() {
		Complete(source, offset, noBuffers)
	}
}
