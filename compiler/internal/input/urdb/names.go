package urdb

import "strings"

// canonical returns a field's name as the web service spells it. The bulk
// download has names of its own, and the service's versions differ in case.
func canonical(key string) string {
	key = strings.ToLower(key)
	for _, other := range [...][2]string{
		{"_id", "label"},
		{"utilityname", "utility"},
		{"ratename", "name"},
		{"effectivedate", "startdate"},
		{"sourcereference", "source"},
		{"demandmin", "peakkwcapacitymin"},
		{"demandmax", "peakkwcapacitymax"},
		{"energymin", "peakkwhusagemin"},
		{"energymax", "peakkwhusagemax"},
		{"energyratestrux", "energyratestructure"},
		{"energyweekdaysched", "energyweekdayschedule"},
		{"energyweekendsched", "energyweekendschedule"},
		{"energykeyvals", "energyattrs"},
		{"flatdemandstrux", "flatdemandstructure"},
		{"flatdemandunits", "flatdemandunit"},
		{"demandratestrux", "demandratestructure"},
		{"demandrateunits", "demandrateunit"},
		{"demandweekdaysched", "demandweekdayschedule"},
		{"demandweekendsched", "demandweekendschedule"},
		{"demandreactpwrcharge", "demandreactivepowercharge"},
		{"demandkeyvals", "demandattrs"},
		{"coincidentratestrux", "coincidentratestructure"},
		{"coincidentrateunits", "coincidentrateunit"},
		{"coincidentsched", "coincidentrateschedule"},
		{"coincidentschedule", "coincidentrateschedule"},
		{"fixedkeyvals", "fixedattrs"},
	} {
		if key == other[0] {
			return other[1]
		}
	}
	return key
}

// describesOnly reports whether a field says who may take the rate, or how the
// record was kept, and so cannot change a bill.
func describesOnly(name string) bool {
	switch name {
	case "approved", "is_default", "isdefault", "revisions", "supersedes", "supercedes", "latest_update",
		"eiaid", "sourceparent", "version", "demandunits", "peakkwcapacityhistory", "demandhist",
		"peakkwhusagehistory", "energyhist", "voltageminimum", "voltagemaximum", "voltagecategory",
		"phasewiring", "energytoulabels", "demandtoulabels", "demandlabels":
		return true
	}
	return false
}
