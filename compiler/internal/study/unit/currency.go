package unit

import "strings"

// currencies are the codes of ISO 4217 that are, or recently were, in use.
const currencies = " AED AFN ALL AMD ANG AOA ARS AUD AWG AZN BAM BBD BDT BGN BHD BIF BMD BND BOB BRL BSD BTN BWP" +
	" BYN BZD CAD CDF CHF CLP CNY COP CRC CUP CVE CZK DJF DKK DOP DZD EGP ERN ETB EUR FJD FKP GBP GEL GHS GIP GMD" +
	" GNF GTQ GYD HKD HNL HRK HTG HUF IDR ILS INR IQD IRR ISK JMD JOD JPY KES KGS KHR KMF KPW KRW KWD KYD KZT LAK" +
	" LBP LKR LRD LSL LYD MAD MDL MGA MKD MMK MNT MOP MRU MUR MVR MWK MXN MYR MZN NAD NGN NIO NOK NPR NZD OMR PAB" +
	" PEN PGK PHP PKR PLN PYG QAR RON RSD RUB RWF SAR SBD SCR SDG SEK SGD SHP SLE SOS SRD SSP STN SVC SYP SZL THB" +
	" TJS TMT TND TOP TRY TTD TWD TZS UAH UGX USD UYU UZS VES VND VUV WST XAF XCD XCG XOF XPF YER ZAR ZMW ZWG "

// IsCurrency reports whether a word is an ISO currency code.
func IsCurrency(word string) bool {
	return len(word) == 3 && strings.Contains(currencies, " "+word+" ")
}

// HundredthOf returns the currencies that a word is a hundredth of, or nil.
func HundredthOf(word string) []string {
	switch word {
	case "öre":
		return []string{"SEK"}
	case "øre":
		return []string{"NOK", "DKK"}
	case "pence":
		return []string{"GBP", "GIP", "FKP", "SHP"}
	case "cent":
		return []string{"EUR", "USD", "CAD", "AUD", "NZD", "CHF", "ZAR", "SGD", "HKD", "TWD", "KES", "LKR", "NAD"}
	}
	return nil
}
