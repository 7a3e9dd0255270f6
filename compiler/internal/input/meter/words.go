package meter

import (
	"slices"
	"strings"
	"sync"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"lccc/compiler/internal/input/table"
)

// monthNames has a line for each language. Where two start alike, the earlier line wins.
const monthNames = `january february march april may june july august september october november december
januar februar märz april mai juni juli august september oktober november dezember
jänner feber mrz april mai juni juli august september oktober november dezember
januari februari mars april maj juni juli augusti september oktober november december
januar februar marts april mai juni juli august september oktober november desember
januari februari maart april mei juni juli augustus september oktober november december
jan feb mrt apr mei jun jul aug sep okt nov dec
janvier février mars avril mai juin juillet août septembre octobre novembre décembre
janvier fevrier maerz avril mai juin juillet aout setiembre octobre novembre decembre
enero febrero marzo abril mayo junio julio agosto septiembre octubre noviembre diciembre
gennaio febbraio marzo aprile maggio giugno luglio agosto settembre ottobre novembre dicembre
janeiro fevereiro março abril maio junho julho agosto setembro outubro novembro dezembro
tammikuuta helmikuuta maaliskuuta huhtikuuta toukokuuta kesäkuuta heinäkuuta elokuuta syyskuuta lokakuuta marraskuuta joulukuuta
styczeń luty marzec kwiecień maj czerwiec lipiec sierpień wrzesień październik listopad grudzień
stycznia lutego marca kwietnia maja czerwca lipca sierpnia września października listopada grudnia`

const weekdayNames = `monday tuesday wednesday thursday friday saturday sunday
montag dienstag mittwoch donnerstag freitag samstag sonntag
måndag tisdag onsdag torsdag fredag lördag söndag mandag tirsdag lørdag søndag
maandag dinsdag woensdag donderdag vrijdag zaterdag zondag
lundi mardi mercredi jeudi vendredi samedi dimanche
lunes martes miércoles jueves viernes sábado domingo
lunedì martedì mercoledì giovedì venerdì sabato domenica
maanantai tiistai keskiviikko torstai perjantai lauantai sunnuntai`

// dateWord is what a word, or its beginning, can mean in a date.
type dateWord struct {
	month   int32 // 0 for none
	weekday bool
}

var dateWords = sync.OnceValue(func() map[string]dateWord {
	all := make(map[string]dateWord, 1024)
	for i, name := range strings.Fields(monthNames) {
		for end := 3; end <= len(name); end++ {
			if all[name[:end]].month == 0 {
				all[name[:end]] = dateWord{month: int32(i%12 + 1)}
			}
		}
	}
	for name := range strings.FieldsSeq(weekdayNames) {
		for end := 2; end <= len(name); end++ {
			all[name[:end]] = dateWord{month: all[name[:end]].month, weekday: true}
		}
	}
	return all
})

func lookUp(word string) dateWord { return dateWords()[norm.NFC.String(strings.ToLower(word))] }

// part is the piece of a stamp that a column of numbers holds.
type part int

const (
	noPart part = iota
	yearPart
	monthPart
	dayPart
	hourPart
	minutePart
)

var partNames = [...]string{
	yearPart:  " year yr yyyy yy jahr år ar année annee año ano anno jaar vuosi rok ",
	monthPart: " month mon mo mm monat månad manad måned mois mes mês mese maand kuukausi kk miesiąc ",
	dayPart:   " day dy dd tag dag jour día dia giorno päivä pv dzień ",
	hourPart: " hour hours hr hh h he hourending hourofday hourofyear hoy stunde std timme timma timmar heure hora ora uur tunti klo godzina " +
		"hourbeginning hourstarting hourstart hourend starthour endhour period periode periodo settlementperiod ",
	minutePart: " minute minutes min mi minut minuto minuut minuutti ",
}

func partOf(header string) part {
	name := letters(withoutUnit(header))
	return part(max(0, slices.IndexFunc(partNames[:], func(list string) bool { return table.Listed(list, name) })))
}

// wordsOf splits "HourDK", "start_time" and "Tid (UTC)" into folded words.
func wordsOf(header string) []string {
	var spaced strings.Builder
	afterLower := false
	for _, r := range header {
		if afterLower && unicode.IsUpper(r) {
			spaced.WriteByte(' ')
		}
		spaced.WriteRune(r)
		afterLower = unicode.IsLower(r)
	}
	return strings.FieldsFunc(fold(spaced.String()), func(r rune) bool { return !unicode.IsLetter(r) })
}

func hasWord(header, list string) bool {
	return slices.ContainsFunc(wordsOf(header), func(word string) bool { return table.Listed(list, word) })
}

const timeWords = " time date datetime timestamp stamp ts epoch unix utc mtu datum zeit uhrzeit zeitstempel zeitpunkt " +
	"tid tidpunkt tidspunkt klockslag dato horodate horodatage fecha tijd tijdstip datumtijd aika pvm päivä czas yyyymmdd "

func namesTime(header string) bool {
	return hasWord(header, timeWords) || hasCompound(header, startWords+endWords+readWords)
}

// hasCompound reports whether a header has a word such as "Enddatum": one from a list, joined to a word for time.
func hasCompound(header, list string) bool {
	for _, word := range wordsOf(header) {
		for at := 2; at < min(len(word), 20); at++ {
			if table.Listed(timeWords, word[at:]) && table.Listed(list, word[:at]) {
				return true
			}
		}
	}
	return false
}

const (
	startWords = " from start starting begin beginning von beginn anfang anfangs från fra début debut inicio início inizio alku alkaa początek previous "
	endWords   = " end ending until stop bis ende till til slut slutt eind einde fin hasta fine fim loppu päättyy koniec "
	readWords  = " read reading ablese ablesung ablesungs avläsning avläsnings avlesning avlesnings aflæsning aflæsnings opname relevé releve lectura lettura leitura odczytu "
)

func namesStart(header string) bool { return namesEdge(header, startWords, " ab van desde dal od ") }

func namesEnd(header string) bool { return namesEdge(header, endWords, " to tot al do ") }

// namesEdge takes a short word only at either end of a header, since the "do" of "Data do consumo" means "of".
func namesEdge(header, anywhere, atEitherEnd string) bool {
	all := wordsOf(header)
	return hasWord(header, anywhere) || hasCompound(header, anywhere) ||
		len(all) > 0 && (table.Listed(atEitherEnd, all[0]) || table.Listed(atEitherEnd, all[len(all)-1]))
}

// namesReadDate knows the date on which a meter was read, which ends a period.
func namesReadDate(header string) bool {
	return hasWord(header, readWords) || hasCompound(header, readWords)
}

// namesReading knows a meter's running total.
func namesReading(header string) bool {
	return hasWord(header, " reading readings read index indice register stand cumulative accumulated counter odometer lectura lettura leitura relevé lukema odczyt ") ||
		hasStem(header, "rstand", "ställning", "stilling", "lukema", "avläsning", "avlesning", "aflæsning", "kumul", "cumul")
}

func namesDays(header string) bool {
	return hasWord(header, " days tage dagar dager dage dagen jours días dias giorni dni päivät päiviä ")
}

func namesPower(header string) bool {
	return table.Listed(" power activepower demand leistung wirkleistung effekt puissance vermogen potenza potencia ", letters(header))
}

func namesDaily(header string) bool {
	return hasWord(header, " daily ") || hasStem(header, "perday", "protag", "perdag", "parjour")
}

func namesEstimate(header string) bool {
	return hasStem(header, "estim", "ersatz", "schätz", "schat", "skatt", "stimat", "arvio")
}

// hasStem finds a part of a word, for the languages that join their words.
func hasStem(header string, stems ...string) bool {
	name := letters(header)
	return slices.ContainsFunc(stems, func(stem string) bool { return strings.Contains(name, stem) })
}
