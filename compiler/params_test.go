package compiler_test

import (
	"testing"
	"testing/fstest"

	"github.com/google/go-cmp/cmp"

	"lccc/compiler"
)

func TestParamsAreListedAsWritten(t *testing.T) {
	const text = `param price = 11 öre/kWh  # what gas costs
param share = 7%; param fee = 1_200/year  # fixed
param cold = -14 degC
param twice = 2*price
param later = price
use "grid.lcc" as grid with markup = price, base = 3
tariff gas  energy share*twice + later  annual fee
boiler gas  cost 1000  efficiency 0.9
study rate 3%  horizon 10  currency SEK
climate c  temperature 5  design -10
building b  ua 100
`
	files := fstest.MapFS{"grid.lcc": {Data: []byte("param base = 1 # a month\nparam markup = 0\ntariff t energy markup monthly base")}}
	options := compiler.Options{FS: files, Set: []string{"later=0.5"}}
	want := []compiler.Param{
		{Name: "price", Value: 11, Unit: "öre/kWh", Remark: "what gas costs"},
		{Name: "share", Value: 7, Unit: "%"},
		{Name: "fee", Value: 1200, Unit: "/year", Remark: "fixed"},
		{Name: "cold", Value: -14, Unit: "degC"},
		{Name: "later", Value: 0.5},
		{Name: "grid.base", Value: 3, Remark: "a month", Used: true},
	}
	// The second round sets each param to another value, and reads that back.
	for range 2 {
		s, err := compiler.Compile("a.lcc", []byte(text), options)
		if err != nil {
			t.Fatal(err)
		}
		if diff := cmp.Diff(want, s.Params()); diff != "" {
			t.Fatal(diff)
		}
		for i := range want {
			want[i].Value += 0.25
			options.Set = append(options.Set, want[i].Setting(want[i].Value))
		}
	}
}

func TestParamsOfSitesGoByTheSitesNames(t *testing.T) {
	const text = `study rate 3% horizon 10 currency EUR
climate c temperature 5 design -10
tariff gas energy 0.1
use "hall.lcc" as north with loss = 900
use "hall.lcc" for "rows.csv"`
	files := fstest.MapFS{
		"hall.lcc": {Data: []byte("param loss = 100\nbuilding b ua loss\nboiler gas cost 1000")},
		"rows.csv": {Data: []byte("name,loss\neast,300\nwest,400\n")},
	}
	s, err := compiler.Compile("a.lcc", []byte(text), compiler.Options{FS: files, Set: []string{"west.loss=450"}})
	if err != nil {
		t.Fatal(err)
	}
	want := []compiler.Param{{Name: "north.loss", Value: 900, Used: true}, {Name: "east.loss", Value: 300, Used: true}, {Name: "west.loss", Value: 450, Used: true}}
	if diff := cmp.Diff(want, s.Params()); diff != "" {
		t.Error(diff)
	}
}
