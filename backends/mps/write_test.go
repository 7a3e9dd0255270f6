package mps

import (
	"errors"
	"fmt"
	"io"
	"math"
	"strconv"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
	"pgregory.net/rapid"

	"lccc/backends/internal/modeltest"
	"lccc/backends/internal/solution"
	"lccc/compiler/model"
)

func example() *model.Model {
	return modeltest.New(modeltest.Int("fönster_öst", 0, model.Inf(), 1.0/3), modeltest.Var("x", -model.Inf(), 4, 0)).
		Row("heat", 1, 3, 2, -1e-7/3).Plus(5).Max().Model
}

func TestFreeText(t *testing.T) {
	want := negatedNote + `
* column fonster_ost = fönster_öst
NAME model FREE
ROWS
 N obj
 G heat
COLUMNS
    MARKER    'MARKER'                 'INTORG'
 fonster_ost obj -0.3333333333333333
 fonster_ost heat 2
    MARKER    'MARKER'                 'INTEND'
 x heat -3.3333333333333334e-08
 constant obj -5
RHS
 RHS heat 1
RANGES
 RANGES heat 2
BOUNDS
 LO BOUNDS fonster_ost 0
 PL BOUNDS fonster_ost
 MI BOUNDS x
 UP BOUNDS x 4
 FX BOUNDS constant 1
ENDATA
`
	if diff := cmp.Diff(want, modeltest.Text(t, Free{}, example())); diff != "" {
		t.Error(diff)
	}
}

func TestFixedText(t *testing.T) {
	text := modeltest.Text(t, Fixed{}, example())
	for _, want := range []string{
		"* column fonste#1 = fönster_öst\n",
		"    fonste#1  obj       -.3333333333\n",
		"    x         heat      -3.333333e-8\n",
		" FX BOUNDS    constant  1\n",
	} {
		if !strings.Contains(text, want) {
			t.Errorf("no %q in\n%s", want, text)
		}
	}
}

func TestOtherProgramsReachTheOptimum(t *testing.T) {
	for command, format := range map[string]model.Writer{
		"glpsol --freemps m.mps -w /dev/stdout": Free{},
		"glpsol --mps m.mps -w /dev/stdout":     Fixed{},
		"cbc m.mps -solve -solution stdout":     Free{},
		"cbc m.mps solve solution stdout":       Fixed{},
		"lp_solve -S3 -fmps m.mps":              Free{},
		"lp_solve -S3 -mps m.mps":               Fixed{},
	} {
		for _, c := range modeltest.Awkward() {
			t.Run(fmt.Sprintf("%s/%T/%s", strings.Fields(command)[0], format, c.Name), func(t *testing.T) {
				modeltest.Solves(t, c, "m.mps", modeltest.Text(t, format, c.Model), command, solution.Sign(c.Model))
			})
		}
	}
}

func TestRoundTrip(t *testing.T) {
	modeltest.Property(t, func(t *rapid.T) {
		m := modeltest.Random(t, modeltest.AnyNumber())
		for format, tolerance := range map[model.Writer]float64{Free{}: 0, Fixed{}: 2e-5} {
			text := modeltest.Text(t, format, m)
			got, err := Free{}.Read(strings.NewReader(text), "f")
			if err != nil {
				t.Fatalf("%v\n%s", err, text)
			}
			if diff := modeltest.DiffWritten(m, got, cmpopts.EquateApprox(tolerance, 0)); diff != "" {
				t.Fatalf("%s\n%s", diff, text)
			}
			if strings.Contains(text, " -0\n") {
				t.Fatalf("-0 in\n%s", text)
			}
		}
	})
}

func TestNarrowNumbers(t *testing.T) {
	for x, want := range map[float64]string{
		0.5: "0.5", 1.0 / 3: ".33333333333", -2.0 / 3: "-.6666666667", 1e6 / 7: "142857.14286", 1.0 / 3000: ".00033333333",
		123456789012.3: "123456789012", 1234567890123: "1234567890e3", 999999999999.9: "1e12", 0.30000000000000004: ".3",
		1.23456789012e-15: "12345679e-22", 1200000.0000000002: "1200000",
	} {
		got := string(appendNarrow(nil, x))
		a, _ := strconv.ParseFloat(got, 64)
		if b, _ := strconv.ParseFloat(want, 64); a != b || len(got) > numberWidth {
			t.Errorf("%v is written %s, want %s", x, got, want)
		}
	}
}

func TestInvalidModelIsNotWritten(t *testing.T) {
	var text strings.Builder
	if err := (Free{}).Write(&text, modeltest.New(modeltest.Var("x", 0, 1, math.NaN())).Model); err == nil || text.Len() > 0 {
		t.Errorf("got %v and %q", err, text.String())
	}
}

func TestWriteErrorIsReturned(t *testing.T) {
	r, w := io.Pipe()
	if err := errors.Join(r.Close(), Free{}.Write(w, modeltest.Hourly(500))); !errors.Is(err, io.ErrClosedPipe) {
		t.Errorf("got %v", err)
	}
}

func BenchmarkWrite(b *testing.B) {
	for _, hours := range []int{8760, 87600} {
		m := modeltest.Hourly(hours)
		for _, format := range []model.Writer{Free{}, Fixed{}} {
			b.Run(fmt.Sprintf("%T/%d", format, hours), func(b *testing.B) {
				b.ReportAllocs()
				for b.Loop() {
					if err := format.Write(io.Discard, m); err != nil {
						b.Fatal(err)
					}
				}
			})
		}
	}
}
