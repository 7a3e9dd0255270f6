package report

import (
	"errors"
	"fmt"
	"io"

	"lccc/backends/report/internal/doc"
	"lccc/compiler/plan"
)

const hoursInYear = 8760

var (
	monthNames = [...]string{"Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"}
	monthDays  = [...]int{31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31}
)

// Hours writes the plan's operation as CSV, an hour a row. A row starts with
// the hour's number, from 1, and the month, day and clock time at its start.
func Hours(w io.Writer, p *plan.Plan) error {
	if len(p.Hours) == 0 {
		return errors.New("the plan has no hourly operation to write")
	}
	c := newCSV(w)
	c.text("hour", "month", "day", "time")
	for _, column := range p.Hours {
		if len(column.Values) != hoursInYear {
			return fmt.Errorf("%s has %d hourly values, not %d", column.Name, len(column.Values), hoursInYear)
		}
		c.text(doc.Column{Name: column.Name, Unit: column.Unit}.String())
	}
	c.endRow()

	var clock [24]string
	for i := range clock {
		clock[i] = fmt.Sprintf("%02d:00", i)
	}
	hour := 0
	for month, days := range monthDays {
		for i := range days * len(clock) {
			c.exact(float64(hour + 1))
			c.exact(float64(month + 1))
			c.exact(float64(i/len(clock) + 1))
			c.text(clock[i%len(clock)])
			for _, column := range p.Hours {
				c.quantity(column.Values[hour])
			}
			c.endRow()
			hour++
		}
	}
	return c.flush()
}
