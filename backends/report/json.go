package report

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"math"
	"reflect"

	"lccc/compiler/plan"
)

const jsonIndent = "  "

func writeJSON(w io.Writer, value any) error {
	var out bytes.Buffer
	if err := appendJSON(&out, value, ""); err != nil {
		return err
	}
	_, err := out.WriteTo(w)
	return err
}

// appendJSON appends a value and a line end. Lines after the first start with prefix.
func appendJSON(out *bytes.Buffer, value any, prefix string) error {
	source := reflect.ValueOf(value)
	tidied := reflect.New(source.Type())
	copyTidily(tidied.Elem(), source)

	encoder := json.NewEncoder(out)
	encoder.SetEscapeHTML(false)
	encoder.SetIndent(prefix, jsonIndent)
	if err := encoder.Encode(tidied.Interface()); err != nil {
		return fmt.Errorf("cannot write the result as JSON: %w", err)
	}
	return nil
}

// copyTidily fills the zero value to with a deep copy of from, in which no zero
// has a sign, no list is nil, and an optional number is absent unless finite.
// A required number that is not finite is left for the encoder to refuse: no
// number that stood in for it would be true.
func copyTidily(to, from reflect.Value) {
	switch from.Kind() {
	case reflect.Float64:
		if from.Float() != 0 {
			to.Set(from)
		}
	case reflect.Pointer:
		if from.IsNil() || from.Elem().CanFloat() && !finite(from.Elem().Float()) {
			return
		}
		to.Set(reflect.New(from.Type().Elem()))
		copyTidily(to.Elem(), from.Elem())
	case reflect.Slice:
		to.Set(reflect.MakeSlice(from.Type(), from.Len(), from.Len()))
		for i := range from.Len() {
			copyTidily(to.Index(i), from.Index(i))
		}
	case reflect.Struct:
		for i := range from.NumField() {
			if from.Type().Field(i).Tag != `json:"-"` {
				copyTidily(to.Field(i), from.Field(i))
			}
		}
	default:
		to.Set(from)
	}
}

func finite(v float64) bool { return !math.IsNaN(v) && !math.IsInf(v, 0) }

// sweepObject shows "flips": [] where flips were looked for and none found.
type sweepObject struct {
	plan.Sweep
	Flips *[]plan.Flip `json:"flips,omitempty"`
}

func sweepJSON(s *plan.Sweep) sweepObject {
	object := sweepObject{Sweep: *s}
	if s.Flips != nil {
		object.Flips = &s.Flips
	}
	return object
}

type billsObject struct {
	Currency string       `json:"currency"`
	Total    *float64     `json:"total,omitempty"` // only where there is one meter
	Totals   []meterTotal `json:"totals"`
	Bills    []plan.Bill  `json:"bills"`
	Warnings []string     `json:"warnings,omitempty"`
}

type meterTotal struct {
	Meter string  `json:"meter"`
	Total float64 `json:"total"`
}

func billsJSON(currency string, bills []plan.Bill) billsObject {
	object := billsObject{Currency: currency, Bills: bills}
	for _, m := range metersOf(bills) {
		object.Totals = append(object.Totals, meterTotal{m.name, m.total})
	}
	if len(object.Totals) == 1 {
		object.Total = &object.Totals[0].Total
	}
	return object
}
