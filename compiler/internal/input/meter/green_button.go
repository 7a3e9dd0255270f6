package meter

import (
	"bytes"
	"cmp"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"lccc/compiler/internal/input/table"
)

// Green Button XML (NAESB ESPI) is an Atom feed. Its IntervalBlock entries hold
// the readings, in Unix time. Links lead from a block to its MeterReading, and
// on to the ReadingType that gives the unit and the direction of the flow.

type feedEntry struct {
	Links []struct {
		Rel  string `xml:"rel,attr"`
		Href string `xml:"href,attr"`
	} `xml:"link"`
	MeterReading *struct{}         `xml:"content>MeterReading"`
	ReadingType  *readingType      `xml:"content>ReadingType"`
	LocalTime    *localTime        `xml:"content>LocalTimeParameters"`
	Readings     []intervalReading `xml:"content>IntervalBlock>IntervalReading"`
}

type readingType struct {
	Unit      int `xml:"uom"`
	Exponent  int `xml:"powerOfTenMultiplier"`
	Direction int `xml:"flowDirection"`
}

type intervalReading struct {
	line            int
	start, duration int64 // in seconds
	value           string
}

// UnmarshalXML keeps the reading's line, for messages.
func (r *intervalReading) UnmarshalXML(d *xml.Decoder, element xml.StartElement) error {
	r.line, _ = d.InputPos()
	var fields struct {
		Start    int64  `xml:"timePeriod>start"`
		Duration int64  `xml:"timePeriod>duration"`
		Value    string `xml:"value"`
	}
	err := d.DecodeElement(&fields, &element)
	r.start, r.duration, r.value = fields.Start, fields.Duration, strings.TrimSpace(fields.Value)
	return err
}

func isGreenButton(data []byte) bool {
	head := bytes.ReplaceAll(data[:min(len(data), 256<<10)], []byte{0}, nil) // UTF-16 has a zero beside each letter
	return bytes.HasPrefix(bytes.TrimLeft(head, "\ufeff\xff\xfe \t\r\n"), []byte("<")) &&
		(bytes.Contains(head, []byte("naesb.org/espi")) || bytes.Contains(head, []byte("IntervalBlock")))
}

// readGreenButton rewrites the feed as a table with one reading to a row.
func readGreenButton(name string, data []byte) (*table.Sheet, error) {
	feed, err := decodeFeed(name, data)
	if err != nil {
		return nil, err
	}
	var clock localTime
	if at := slices.IndexFunc(feed, func(e feedEntry) bool { return e.LocalTime != nil }); at >= 0 {
		clock = *feed[at].LocalTime
	}
	b := table.NewBuilder(name)
	if err := b.Append(1, table.Texts("Flow", "Series", "Unit", "Start", "End", "Value")...); err != nil {
		return nil, err
	}
	types := newTypeIndex(feed)
	for _, entry := range feed {
		if len(entry.Readings) == 0 {
			continue
		}
		series, ok := types.of(entry)
		if !ok {
			return nil, fmt.Errorf("%s:%d: no ReadingType gives the unit of these readings; download the file again, or as CSV", name, entry.Readings[0].line)
		}
		if err := appendReadings(b, name, entry.Readings, series, clock); err != nil {
			return nil, err
		}
	}
	if sheet := b.Sheet(); sheet.Rows() > 1 {
		return sheet, nil
	}
	return nil, fmt.Errorf("%s: the Green Button file has no interval readings; download the usage data, not the account's summary", name)
}

func decodeFeed(name string, data []byte) ([]feedEntry, error) {
	text, err := table.Decode(name, data)
	if err != nil {
		return nil, err
	}
	d := xml.NewDecoder(strings.NewReader(text))
	d.CharsetReader = func(_ string, decoded io.Reader) (io.Reader, error) { return decoded, nil }
	var feed struct {
		Entries []feedEntry `xml:"entry"`
	}
	if err := d.Decode(&feed); err != nil {
		line, _ := d.InputPos()
		if syntax := (*xml.SyntaxError)(nil); errors.As(err, &syntax) {
			err = errors.New(syntax.Msg)
		}
		return nil, fmt.Errorf("%s:%d: the Green Button file is damaged (%w); download it again", name, line, err)
	}
	return feed.Entries, nil
}

func (e feedEntry) links(rel string) []string {
	var hrefs []string
	for _, link := range e.Links {
		if link.Rel == rel {
			hrefs = append(hrefs, link.Href)
		}
	}
	return hrefs
}

// feedSeries is one meter's readings of one kind.
type feedSeries struct {
	readingType
	number int // from 1, in the order of the feed
}

// typeIndex finds the series that a block belongs to.
type typeIndex struct {
	byLink map[string]feedSeries // by the address of a MeterReading, and of its blocks
	types  []readingType
}

func newTypeIndex(feed []feedEntry) typeIndex {
	index := typeIndex{byLink: map[string]feedSeries{}}
	byAddress := map[string]readingType{}
	for _, entry := range feed {
		if entry.ReadingType != nil {
			index.types = append(index.types, *entry.ReadingType)
			for _, self := range entry.links("self") {
				byAddress[self] = *entry.ReadingType
			}
		}
	}
	number := 0
	for _, entry := range feed {
		related := entry.links("related")
		at := slices.IndexFunc(related, func(href string) bool { _, ok := byAddress[href]; return ok })
		if entry.MeterReading == nil || at < 0 {
			continue
		}
		number++
		for _, href := range append(entry.links("self"), related...) {
			index.byLink[href] = feedSeries{byAddress[related[at]], number}
		}
	}
	return index
}

// of follows a block's links. Without them, all the feed's types must agree.
func (x typeIndex) of(block feedEntry) (feedSeries, bool) {
	for _, href := range append(block.links("up"), block.links("self")...) {
		parent, _, _ := strings.Cut(href, "/IntervalBlock")
		for _, address := range []string{href, parent} {
			if series, ok := x.byLink[address]; ok {
				return series, true
			}
		}
	}
	if len(x.types) == 0 || slices.ContainsFunc(x.types, func(t readingType) bool { return t != x.types[0] }) {
		return feedSeries{}, false
	}
	return feedSeries{x.types[0], 1}, true
}

func appendReadings(b *table.Builder, name string, readings []intervalReading, series feedSeries, clock localTime) error {
	unit := map[int]string{38: "kW", 42: "m3", 61: "kVA", 63: "kvar", 71: "kVAh", 72: "kWh", 73: "kvarh", 119: "ft3", 128: "gallon", 132: "Btu", 169: "therm"}[series.Unit]
	if unit == "" || series.Exponent < -12 || series.Exponent > 12 {
		return fmt.Errorf("%s:%d: the unit of these readings (uom %d, times 10 to the power %d) is not one that can be read; download the data as CSV",
			name, readings[0].line, series.Unit, series.Exponent)
	}
	exponent := series.Exponent
	if unit[0] == 'k' { // the feed counts in W and Wh
		exponent -= 3
	}
	flow := cmp.Or(map[int]string{0: "delivered", 1: "delivered", 4: "net", 19: "received"}[series.Direction], fmt.Sprint("flow ", series.Direction))
	cells := table.Texts(flow, fmt.Sprintf("series %02d", series.number), unit, "", "", "")
	for _, r := range readings {
		const latest = (lastYear - 1970) * 365 * day * 60
		if r.start <= 0 || r.start > latest || r.duration < 0 || r.duration > longestBill*60 {
			return fmt.Errorf("%s:%d: the reading has no timePeriod with a start in Unix seconds and a duration; download the file again", name, r.line)
		}
		cells[3].Text, cells[4].Text, cells[5] = clock.format(r.start), clock.format(r.start+r.duration), table.Content{Text: r.value}
		if value, err := strconv.ParseFloat(r.value+"e"+strconv.Itoa(exponent), 64); err == nil {
			cells[5] = table.Content{Text: strconv.FormatFloat(value, 'f', -1, 64), Typed: true}
		}
		if err := b.Append(r.line, cells...); err != nil {
			return err
		}
	}
	return nil
}
