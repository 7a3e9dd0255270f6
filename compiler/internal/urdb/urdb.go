// Package urdb turns a record of OpenEI's Utility Rate Database into a script.
package urdb

import "fmt"

// Script returns a script that declares the record in data as one tariff,
// named after the file name. Each warning names a field that may change the
// bill and is not modelled exactly.
func Script(name string, data []byte) (text string, warnings []string, err error) {
	return "", nil, fmt.Errorf("%s: URDB records (%d bytes) cannot be read yet", name, len(data))
}
