package urdb

import (
	"cmp"
	"maps"
	"slices"
	"strconv"
	"strings"
	"time"
	"unicode"
)

const maxParagraph = 1500 // characters of the record's own text in a comment

// readAbout reads the fields that are words rather than prices.
func (r recordReader) readAbout() {
	title := strings.Trim(r.words("utility")+": "+r.words("name"), ": ")
	r.rec.about = []string{"URDB rate: " + cmp.Or(title, "no name given")}
	r.say("Label", r.words("label"))
	r.say("Record", r.words("uri"))
	r.say("Source", r.words("source"))
	r.say("In force", between(date(r.words("startdate")), date(r.words("enddate")), ""))
	r.say("Sector", r.words("sector"))
	r.say("For a demand", between(r.words("peakkwcapacitymin"), r.words("peakkwcapacitymax"), " kW"))
	r.say("For a use", between(r.words("peakkwhusagemin"), r.words("peakkwhusagemax"), " kWh"))

	r.rec.currency = "USD"
	if country := r.words("country"); !slices.Contains([]string{"", "usa", "us", "unitedstates"}, squeeze(country)) {
		r.rec.currency = ""
		r.rec.warn("country", "the record is from %s and names no currency; its amounts are taken to be in the study's", harmless(country, 40))
	}
	if service := squeeze(r.words("servicetype")); service == "delivery" || service == "energy" {
		r.rec.warn("servicetype", "the rate is for %s only; join it to the rest of the bill with `includes`", service)
	}
	for _, field := range []string{"description", "basicinformationcomments", "energycomments", "demandcomments"} {
		text := r.words(field)
		r.say(field, text)
		if namesMoney(text) {
			r.rec.warn(field, "its text names an amount of money; check that the tariff's charges cover it")
		}
	}
	for _, field := range []string{"energyattrs", "demandattrs", "fixedattrs"} {
		r.readAttributes(field)
	}
}

func (r recordReader) words(field string) string {
	return harmless(r.take(field).plain(), maxParagraph)
}

func (r recordReader) say(heading, text string) {
	if text != "" {
		r.rec.about = append(r.rec.about, heading+": "+text)
	}
}

// readAttributes reads a list of keys and values, in which a record keeps the
// charges that the database has no field for, and the names of its periods.
func (r recordReader) readAttributes(field string) {
	v := r.take(field)
	if v.absent() {
		return
	}
	unquoted := strings.NewReplacer(`":`, ": ", `},`, "; ", `"`, "", "{", "", "}", "", "[", "", "]", "")
	r.say(field, harmless(unquoted.Replace(v.text), maxParagraph))
	onlyNames := v.isList()
	for entry := range v.parts() {
		onlyNames = onlyNames && strings.Contains(entry.text, `"TOU-`)
	}
	if !onlyNames {
		r.rec.warn(field, "its entries are free text and are not modelled; they may hold charges")
	}
}

// warnOfTheRest warns of the charges that are not modelled, and of the fields
// that nothing has read.
func (r recordReader) warnOfTheRest() {
	if x := r.amount(r.take("demandreactivepowercharge")); x != 0 {
		r.rec.warn("demandreactivepowercharge", "%s per kVAR is left out, as a study has no reactive power", number(x))
	}
	if x := r.amount(r.take("fixedchargeeaaddl")); x != 0 {
		r.rec.warn("fixedchargeeaaddl", "%s for each further meter is left out; one meter is assumed", number(x))
	}
	if x := r.amount(r.take("demandwindow")); x != 0 && x != 60 {
		r.rec.warn("demandwindow", "demand is metered over %s minutes, but is billed here on hourly means, which are lower; with a load that is as fine, give the imported tariff a peak_over", number(x))
	}
	r.warnOfUnknown(r.fields, "")
}

func (r recordReader) warnOfUnknown(left fields, prefix string) {
	for _, name := range slices.Sorted(maps.Keys(left)) {
		nothing := strings.Trim(left[name].text, space+`[],0."`) == ""
		if !describesOnly(name) && !nothing {
			r.rec.warn(prefix+harmless(name, 60), "this field is not known and is left out; it may change the bill")
		}
	}
}

func namesMoney(text string) bool {
	_, rest, found := strings.Cut(text, "$")
	for ; found; _, rest, found = strings.Cut(rest, "$") {
		if amount := strings.TrimLeft(rest, " ."); amount != "" && unicode.IsDigit(rune(amount[0])) {
			return true
		}
	}
	return strings.Contains(text, "¢") || strings.Contains(text, " cents")
}

func between(from, to, unit string) string {
	var words []string
	if from != "" {
		words = append(words, "from "+from+unit)
	}
	if to != "" {
		words = append(words, "up to "+to+unit)
	}
	return strings.Join(words, " ")
}

// date words a time that is given in seconds or milliseconds since 1970, or as text.
func date(text string) string {
	seconds, err := strconv.ParseFloat(text, 64)
	if err != nil {
		day, _, _ := strings.Cut(text, "T")
		return day
	}
	if seconds > 1e11 {
		seconds /= 1000
	}
	return time.Unix(int64(seconds), 0).UTC().Format(time.DateOnly)
}

// harmless makes a record's text fit on one line of a comment or a message:
// nothing in it can end the line, or steer a terminal or an editor.
func harmless(text string, most int) string {
	var kept []rune
	for _, r := range text {
		if !unicode.IsPrint(r) {
			r = ' '
		}
		if r == ' ' && (len(kept) == 0 || kept[len(kept)-1] == ' ') {
			continue
		}
		if len(kept) == most {
			kept = append(kept, '…')
			break
		}
		kept = append(kept, r)
	}
	return strings.TrimSpace(string(kept))
}
