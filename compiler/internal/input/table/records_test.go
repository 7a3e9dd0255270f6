package table

import (
	"errors"
	"fmt"
	"io"
	"strings"
	"testing"
	"testing/iotest"
)

// checkRecords wants the header and then each record to start with a text.
func checkRecords(t *testing.T, text string, want ...string) {
	t.Helper()
	header, rows, err := Records("f.csv", strings.NewReader(text))
	if err != nil {
		t.Fatal(err)
	}
	got := []string{strings.Join(header, "|")}
	for r := range rows {
		if r.Err != nil {
			got = append(got, r.Err.Error())
		} else {
			got = append(got, fmt.Sprint(r.Line, ": ", strings.Join(r.Cells, "|")))
		}
	}
	if len(got) != len(want) {
		t.Fatalf("got %q, want %q", got, want)
	}
	for i := range want {
		if got[i] != want[i] && (!strings.HasPrefix(want[i], "f.csv") || !strings.HasPrefix(got[i], want[i])) {
			t.Errorf("got %q, want %q", got[i], want[i])
		}
	}
}

func TestRecords(t *testing.T) {
	checkRecords(t, "Our stock\n\n# by hand\n;name;ua;rate;\n;007;1.234;5 %;\n;;;;\n;Oak House;830,5;4,5%;\n;12 B;55 000 kr;1,5 MWh;\n;Total;9;;\n",
		"name|ua|rate", "5: 007|1234|5%", "7: Oak House|830.5|4.5%", "8: 12 B|55000|1.5 MWh")
	checkRecords(t, "name,ua\na,\"1,234\"\nb,1,5\nc\nTotal,3\nd,\n-,W/K\ne,min(1; 2)\n", "name|ua",
		`f.csv:2: "1,234" can mean`, `f.csv:3: "5" stands under no name`, "f.csv:4: the row has 1 of the header's 2 cells",
		"5: Total|3", "6: d|", "f.csv:7: the row holds units", "8: e|min(1; 2)")
	checkRecords(t, "ua\n1,5\n2\n", "ua", "2: 1.5", "3: 2")
	checkRecords(t, "Scenarios\n\nua\n1\n2\n", "ua", "4: 1", "5: 2")
	checkRecords(t, "ua\n\n1\n2\n", "ua", "3: 1", "4: 2")
	checkRecords(t, "Exported,2024\nname,ua,rate\na,1,2\nb,,\n", "name|ua|rate", "3: a|1|2", "4: b||")
	checkRecords(t, "name,ua\n", "name|ua")
}

// endless repeats a text for ever.
type endless struct {
	text string
	at   int
}

func (e *endless) Read(p []byte) (int, error) {
	n := copy(p, e.text[e.at:])
	e.at = (e.at + n) % len(e.text)
	return n, nil
}

// The rows' odd length puts every byte of them at the edge of some window.
func TestRecordsStream(t *testing.T) {
	_, rows, err := Records("f.csv", io.MultiReader(strings.NewReader("a;b\r\n"), &endless{text: "\"€\r\n€\";1,25\r\n"}))
	if err != nil {
		t.Fatal(err)
	}
	line := 2
	for r := range rows {
		if r.Err != nil || r.Line != line || r.Cells[0] != "€\r\n€" || r.Cells[1] != "1.25" {
			t.Fatalf("at line %d: %+v", line, r)
		}
		if line += 2; line > 1_100_000 {
			return
		}
	}
	t.Errorf("the rows end at line %d", line)
}

func TestRecordsThatFail(t *testing.T) {
	good := "a,b\n" + strings.Repeat("1,2\n", 300_000)
	for want, rest := range map[string]io.Reader{
		"f.csv: lost":                     iotest.ErrReader(errors.New("lost")),
		"f.csv:300002: the row is longer": &endless{text: "xxxxxxxx"},
	} {
		_, rows, err := Records("f.csv", io.MultiReader(strings.NewReader(good), rest))
		if err != nil {
			t.Fatal(err)
		}
		for r := range rows {
			err = r.Err
		}
		checkError(t, err, want)
	}
}
