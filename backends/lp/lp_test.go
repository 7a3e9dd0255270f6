package lp

import (
	"io"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"

	"lccc/backends/internal/modeltest"
	"lccc/compiler/model"
)

func TestText(t *testing.T) {
	m := modeltest.New(modeltest.Int("e1", 0, model.Inf(), 1.0/3), modeltest.Var("x", -model.Inf(), 4, 0)).
		Row("heat", 1, 3, 2, -1).Plus(5).Max().Model
	const want = `\ Problem name: model
\ column _e1 = e1
Maximize
 obj: + 0.3333333333333333 _e1 + 0 x + 5 constant
Subject To
 heat: + 2 _e1 - x >= 1
 heat.upper: + 2 _e1 - x <= 3
Bounds
 0 <= _e1 <= +inf
 -inf <= x <= 4
 constant = 1
Generals
 _e1
End
`
	if diff := cmp.Diff(want, modeltest.Text(t, Format{}, m)); diff != "" {
		t.Error(diff)
	}
}

func TestOtherProgramsReachTheOptimum(t *testing.T) {
	for _, command := range []string{"glpsol --lp m.lp -w /dev/stdout", "cbc m.lp solve solution stdout"} {
		for _, c := range modeltest.Awkward() {
			t.Run(strings.Fields(command)[0]+"/"+c.Name, func(t *testing.T) {
				modeltest.Solves(t, c, "m.lp", modeltest.Text(t, Format{}, c.Model), command, 1)
			})
		}
	}
}

func TestLinesAreShort(t *testing.T) {
	for _, c := range modeltest.Awkward() {
		for line := range strings.Lines(modeltest.Text(t, Format{}, c.Model)) {
			if len(line) > 255 {
				t.Errorf("%s has a line of %d bytes", c.Name, len(line))
			}
		}
	}
}

func TestRoundTrip(t *testing.T) {
	modeltest.Property(t, func(t *rapid.T) {
		m := modeltest.Random(t, modeltest.AnyNumber())
		text := modeltest.Text(t, Format{}, m)
		got, err := Format{}.Read(strings.NewReader(text), "f")
		if err != nil {
			t.Fatalf("%v\n%s", err, text)
		}
		if diff := modeltest.DiffWritten(m, got); diff != "" {
			t.Fatalf("%s\n%s", diff, text)
		}
	})
}

func reads(t *testing.T, text string, want *model.Model) {
	t.Helper()
	got, err := Format{}.Read(strings.NewReader(text), "f")
	if err != nil {
		t.Fatalf("%v\n%s", err, text)
	}
	if diff := modeltest.Diff(want, got); diff != "" {
		t.Errorf("%s\n%s", diff, text)
	}
}

const everything = `\ a comment
MAXIMISE profit: 3x + 2.5e1y[1,2]
  - -x + 7 + 2 bin \ another
such that
 end: x+y[1,2]=<4  b: -x > -1e+30
 -5 <= x - bin <= 5
 c: 2 x + 3 + x = 6
 3 >= bin
 blank: >= -1
 none: 0 >= -2
BOUNDS
 x Free
 -INF <= y[1,2] <= -2
 4 >= bin
 late = 2
binaries
 bin
gen
 x
semi-continuous
end
`

func TestReadEverything(t *testing.T) {
	inf := model.Inf()
	want := modeltest.New(modeltest.Int("x", -inf, inf, 4), modeltest.Var("y[1,2]", -inf, -2, 25), modeltest.Int("bin", 0, 1, 2), modeltest.Var("late", 2, 2, 0)).
		Max().Plus(7).Row("end", -inf, 4, 1, 1).Row("b", -inf, inf, -1).Row("R3", -5, 5, 1, 0, -1).Row("c", 3, 3, 3).
		Row("R5", -inf, 3, 0, 0, 1).Row("blank", -1, inf).Row("none", -2, inf).Model
	reads(t, everything, want)
	reads(t, "\uFEFF"+strings.ReplaceAll(everything, "\n", "\r\n"), want)
}

func TestReadIndentedHeaderAfterRow(t *testing.T) {
	want := modeltest.New(modeltest.Var("x", 0, model.Inf(), 1)).Plus(3).Row("R1", 1, model.Inf(), 1).Model
	reads(t, "  min\n  x + 3\n  st\n  x >= 1\n  end", want)
}

func TestReadWhatOthersWrite(t *testing.T) {
	const text = "NAME m FREE\nROWS\n N c\n G r\nCOLUMNS\n x c 2 r 1\n y c 1 r 3\nRHS\n B r 1 c 7\nBOUNDS\n UI B x 9\n FR B y\nENDATA\n"
	want := modeltest.New(modeltest.Int("x", 0, 9, 2), modeltest.Var("y", -model.Inf(), model.Inf(), 1)).Row("r", 1, model.Inf(), 1, 3).Model
	// GLPK leaves the constant in a comment, and CBC leaves it out.
	for command, constant := range map[string]float64{"glpsol --freemps m.mps --check --wlp out.lp": 7, "cbc m.mps -presolve off -export out.lp": 0} {
		want.Constant = constant
		t.Run(command, func(t *testing.T) {
			reads(t, modeltest.Output(t, "m.mps", text, command, "out.lp"), want)
		})
	}
}

func TestReadErrors(t *testing.T) {
	const start = "Minimize\n x\nSubject To\n"
	for text, want := range map[string]string{
		"":                                  "f:1:1: expected Minimize or Maximize",
		"max: 3x + 2y;":                     "f:1:4: expected CPLEX LP",
		"min\n x y\nend":                    `f:2:4: expected +, - or Subject To, found "y"`,
		"min\n x + [ x ^ 2 ] / 2\nend":      "f:2:6: quadratic terms are not supported",
		"min\n 1,5 x\nend":                  `f:2:2: expected a number, found "1,5"`,
		"min\n 1e999 x\nend":                `f:2:2: "1e999" is too large`,
		start:                               "f:3:11: expected End, found the end of the file",
		start + " x + \nEnd":                `f:5:1: expected a number or a variable, found "End"`,
		start + " x\nEnd":                   "f:5:1: expected <=, >= or =",
		start + " x >= y\nEnd":              `f:4:7: expected a number, found "y"`,
		start + " x >= 2 y\n -x >= 0\nEnd":  "f:4:9: expected the end of the row",
		start + " 1 <= x >= 2\nEnd":         "f:4:9: two relations must both be",
		start + " x >= inf\nEnd":            "f:4:4: nothing can reach an infinite bound",
		start + " r: x > 1\n r: x < 2\nEnd": `f:5:2: a second row named "r"`,
		start + " x * y >= 1\nEnd":          "f:4:4: quadratic terms are not supported",
		start + " b = 1 -> x >= 1\nEnd":     "f:4:8: indicator constraints are not supported",
		start + "Semi-continuous\n x\nEnd":  "f:4:1: semi-continuous variables are not supported",
		start + "SOS\n s: S1:: x:1\nEnd":    "f:4:1: special ordered sets are not supported",
		start + "Lazy Constraints\n x > 1":  "f:4:1: lazy constraints and cuts are not supported",
		start + "Bounds\n 2 x <= 1\nEnd":    `f:5:2: expected a variable, found "2"`,
		start + "Maximize\n x\nEnd":         "f:4:1: a second objective",
		start + "End\n x >= 1":              "f:5:2: expected nothing after End",
	} {
		modeltest.Refuses(t, Format{}, text, want)
	}
}

func TestLimit(t *testing.T) {
	_, err := Format{}.Read(strings.NewReader("min\n"+strings.Repeat("+x", 4_000_002)+"\nend"), "f")
	if err == nil || !strings.Contains(err.Error(), "passes the limit of 4000000") {
		t.Errorf("got %v", err)
	}
}

func TestEveryTruncationIsRefused(t *testing.T) {
	text := strings.TrimSpace(strings.Replace(everything, " end:", " a:", 1))
	for end := range len(text) {
		modeltest.Refuses(t, Format{}, text[:end], "f:")
	}
}

func FuzzRead(f *testing.F) {
	f.Add(everything)
	modeltest.Fuzz(f, Format{}, Format{})
}

func BenchmarkWrite(b *testing.B) {
	m := modeltest.Hourly(8760)
	for b.Loop() {
		if err := (Format{}).Write(io.Discard, m); err != nil {
			b.Fatal(err)
		}
	}
}
