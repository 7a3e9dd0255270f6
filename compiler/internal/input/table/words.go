package table

import (
	"strings"
	"unicode"
)

// The lists of words, in the form that Listed reads.
const (
	currencySigns = " € $ £ ¥ ¢ kr kr. zł kč "
	currencyWords = " eur usd gbp sek nok dkk chf pln czk huf ron bgn isk cad aud nzd jpy cny euro öre øre ore cent cents ct c p pence snt "
	unitWords     = " w kw mw gw wh kwh mwh gwh kwp kj mj gj btu kbtu mmbtu therm therms thm kvarh varh kvah kvar kva j " +
		"watt watts kilowatts kilowatthours kilowatt-hours twh tj dth dekatherm dekatherms gcal mcal kcal ccf hcf mcf ft3 ft³ m^3 cbm cubicmeters cubicmetres cubicfeet kcf nm3 nm³ sm3 sm³ smc litre litres liter liters ltr gal gallon gallons " +
		"°c °f ºc ºf ℃ ℉ degc degf celsius fahrenheit c f k ° deg % " +
		"mm cm m m2 m² m^2 m3 m³ m2k m²k mk ft ft2 inch l g kg t tonne gco2 gco2e gco2eq kgco2 kgco2e tco2 pa hpa s h hours day month year years "
	missingWords = " - -- --- – — . .. ... ? * na n/a n.a. n/e n.v. nd n/d nan -nan null none nil missing #n/a #na saknas unavailable unknown "
	totalWords   = " total totals totalt totaal totale totalen subtotal sum summa summe suma somme som gesamt gesamtsumme insgesamt " +
		"yhteensä razem celkem average avg mean medel medelvärde mittelwert durchschnitt moyenne gemiddelde " +
		"min max minimum maximum grand annual year "
)

// Listed reports whether a word is in a list that has a space on both sides
// of each of its words.
func Listed(list, word string) bool {
	return word != "" && len(word) < 30 && !strings.Contains(word, " ") && strings.Contains(list, " "+word+" ")
}

// IsCurrency reports whether a text is a currency's sign or code.
func IsCurrency(text string) bool {
	text = strings.ToLower(text)
	return Listed(currencySigns, text) || len(text) == 3 && Listed(currencyWords, text)
}

// IsUnit reports whether a text is a unit that data files use: "kWh", "€/MWh", "deg C".
func IsUnit(text string) bool {
	if len(text) > 40 {
		return false
	}
	text = strings.ToLower(strings.ReplaceAll(text, " ", ""))
	text = strings.TrimPrefix(strings.TrimPrefix(text, "degrees"), "degree")
	for part := range strings.SplitSeq(text, "/") {
		if !Listed(unitWords, part) && !Listed(currencyWords, part) && !Listed(currencySigns, part) {
			return false
		}
	}
	return true
}

// IsMissing reports whether a cell says that it has no value: it is empty, or
// holds a mark such as n/a or a spreadsheet's error.
func IsMissing(cell string) bool {
	if cell == "" || cell[0] == '#' && strings.ContainsAny(cell[len(cell)-1:], "!?") {
		return true
	}
	return Listed(missingWords, strings.ToLower(cell))
}

// IsTotal reports whether a cell labels a row that sums up others.
func IsTotal(cell string) bool {
	end := strings.IndexFunc(cell, func(r rune) bool { return !unicode.IsLetter(r) })
	if end >= 0 {
		cell = cell[:end]
	}
	return cell != "" && Listed(totalWords, strings.ToLower(cell))
}
