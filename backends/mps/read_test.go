package mps

import (
	"strings"
	"testing"

	"lccc/backends/internal/modeltest"
	"lccc/compiler/model"
)

func reads(t *testing.T, text string, want *model.Model) {
	t.Helper()
	got, err := Fixed{}.Read(strings.NewReader(text), "f")
	if err != nil {
		t.Fatalf("%v\n%s", err, text)
	}
	if diff := modeltest.Diff(want, got); diff != "" {
		t.Errorf("%s\n%s", diff, text)
	}
}

const everyRow = `NAME rows
OBJSENSE
    MAX
OBJNAME
    profit
ROWS
 N note
 N profit
 G g
 L l
 E up
 E down
 E zero
COLUMNS
 x profit 2 note 9
	x	g	1D1
x l 1 $ a comment
RHS
 g 1 l 2
 RHS up 3 down 4
 profit -7
RANGES
 R g -5 l 5
 R up 2 down -2
ENDATA
notes of no interest
`

func TestReadRows(t *testing.T) {
	inf := model.Inf()
	want := modeltest.New(modeltest.Var("x", 0, inf, 2)).Max().Plus(7).
		Row("note", -inf, inf, 9).Row("g", 1, 6, 10).Row("l", -3, 2, 1).Row("up", 3, 5).Row("down", 2, 4).Row("zero", 0, 0).Model
	reads(t, everyRow, want)
	reads(t, "\uFEFF"+strings.ReplaceAll(everyRow, "\n", "\r\n"), want)
	reads(t, strings.Replace(everyRow, "OBJSENSE\n   ", "OBJSENSE", 1), want)
}

func TestReadBounds(t *testing.T) {
	inf := model.Inf()
	for bounds, want := range map[string]model.Variable{
		"UP B x 4":              modeltest.Var("x", 0, 4, 1),
		"UP x 4":                modeltest.Var("x", 0, 4, 1),
		"UP B x -4":             modeltest.Var("x", -inf, -4, 1),
		"LO B x 0\n UP B x -4":  modeltest.Var("x", 0, -4, 1),
		"UP B x -4\n LO B x -9": modeltest.Var("x", -9, -4, 1),
		"LO B x -1e30":          modeltest.Var("x", -inf, inf, 1),
		"UP B x Infinity":       modeltest.Var("x", 0, inf, 1),
		"FX B x 2.5":            modeltest.Var("x", 2.5, 2.5, 1),
		"FR x":                  modeltest.Var("x", -inf, inf, 1),
		"MI B x":                modeltest.Var("x", -inf, inf, 1),
		"UP B x 4\n PL B x":     modeltest.Var("x", 0, inf, 1),
		"BV B x":                modeltest.Int("x", 0, 1, 1),
		"BV B x 1":              modeltest.Int("x", 0, 1, 1),
		"BV x 1":                modeltest.Int("x", 0, 1, 1),
		"LI B x 2":              modeltest.Int("x", 2, inf, 1),
		"UI B x 7":              modeltest.Int("x", 0, 7, 1),
	} {
		reads(t, "ROWS\n N c\nCOLUMNS\n x c 1\nBOUNDS\n "+bounds+"\nENDATA\n", modeltest.New(want).Model)
	}
}

const spacedNames = `NAME          WITH SPACES
ROWS
 N  THE COST
 G  ROW 1
COLUMNS
    MARK 1    'MARKER'                 'INTORG'
    MY VAR    THE COST            3.   ROW 1              1.5
    OTHER     THE COST            1.                                    00000010
    MARK 2    'MARKER'                 'INTEND'
    Z         THE COST            2.   $ a comment
              ROW 1              -1.
RHS
              ROW 1               6.
BOUNDS
 LO           MY VAR              2.
ENDATA
`

func TestReadFixedWithSpaces(t *testing.T) {
	inf := model.Inf()
	want := modeltest.New(modeltest.Int("MY VAR", 2, inf, 3), modeltest.Int("OTHER", 0, 1, 1), modeltest.Var("Z", 0, inf, 2))
	reads(t, spacedNames, want.Row("ROW 1", 6, inf, 1.5, 0, -1).Model)
	modeltest.Refuses(t, Free{}, strings.Replace(spacedNames, "6.", "6?", 1), `f:13:35: expected a number, found "6?"`)
}

// The file gives the constant 7 in the way of the program that rewrites it.
func TestReadWhatOthersWrite(t *testing.T) {
	const text = "NAME m FREE\nROWS\n N c\n G r\nCOLUMNS\n x c 2 r 1\n y c 1 r 3\nRHS\n B r 1 c %7\nRANGES\n B r 4\n" +
		"BOUNDS\n UI B x 9\n FR B y\nENDATA\n"
	want := modeltest.New(modeltest.Int("x", 0, 9, 2), modeltest.Var("y", -model.Inf(), model.Inf(), 1)).Row("r", 1, 5, 1, 3).Plus(7).Model
	for command, sign := range map[string]string{
		"glpsol --freemps m.mps --check --wfreemps out.mps": "+",
		"glpsol --freemps m.mps --check --wmps out.mps":     "+",
		"cbc m.mps -presolve off -export out.mps":           "-",
		"lp_solve -fmps m.mps -parse_only -wfmps out.mps":   "-",
		"lp_solve -fmps m.mps -parse_only -wmps out.mps":    "-",
	} {
		t.Run(command, func(t *testing.T) {
			reads(t, modeltest.Output(t, "m.mps", strings.Replace(text, "%", sign, 1), command, "out.mps"), want)
		})
	}
}

func TestReadErrors(t *testing.T) {
	const start = "ROWS\n N c\n L r\nCOLUMNS\n x c 1 r 1\n"
	for text, want := range map[string]string{
		"":                                     "f:1:1: the file holds no model",
		"Minimize\n obj: x\n":                  `f:1:1: expected an MPS section such as NAME or ROWS, found "Minimize"`,
		"NAME m\nENDATA\n":                     "f:2:1: expected ROWS before ENDATA",
		"ROWS\n Q r\n":                         "f:2:2: expected a row type",
		"ROWS\n L r\n G r\n":                   `f:3:4: a second row named "r"`,
		"OBJSENSE\n UP\n":                      "f:2:2: expected MAX or MIN",
		"OBJNAME z\n" + start + "ENDATA":       `f:1:9: there is no N row named "z"`,
		start:                                  "f:5:11: the file ends without ENDATA",
		start + " y q 1\n":                     `f:6:4: there is no row "q"`,
		start + " y r\n":                       "f:6:2: expected a column's name",
		start + " y r 1,5\n":                   `f:6:6: expected a number, found "1,5"`,
		start + " y r nan\n":                   "f:6:6: expected a number",
		start + " y r 1e999\n":                 `f:6:6: "1e999" is too large`,
		start + " x r 2\n":                     "f:6:4: this column already has a coefficient",
		start + " y r 1\n x c 1\n":             `f:7:2: column "x" comes a second time`,
		start + "RHS\n A r 1\n B c 1\n":        `f:8:2: "B" starts a second set of RHS`,
		start + "RHS\n A r 1 r 2\n":            `f:7:8: row "r" already has a value`,
		start + "RHS\n A r -1e30\nENDATA":      `f:7:6: row "r" cannot reach`,
		start + "BOUNDS\n UP B y 1\n":          `f:7:7: there is no column "y"`,
		start + "BOUNDS\n UP B x\n":            `f:7:7: expected a number, found "x"`,
		start + "BOUNDS\n LO B x inf\n":        `f:7:7: column "x" cannot reach`,
		start + "BOUNDS\n SC B x 5\n":          "f:7:2: semi-continuous variables are not supported",
		start + " S1 S 'MARKER' 'SOSORG'\n":    "f:6:16: special ordered sets are not supported",
		start + "SOS\n":                        "f:6:1: special ordered sets are not supported",
		start + "QUADOBJ\n":                    "f:6:1: quadratic terms are not supported",
		start + "ENDATA\nNAME m\nQMATRIX\n":    "f:8:1: quadratic terms are not supported",
		start + "INDICATORS\n":                 "f:6:1: indicator constraints are not supported",
		start + "SCENARIOS\n":                  `f:6:1: unknown section "SCENARIOS"`,
		start + "ROWS\n":                       "f:6:1: a second ROWS section",
		start + "ENDATA\nNAME other\n" + start: "f:8:1: a second model follows ENDATA",
	} {
		modeltest.Refuses(t, Free{}, text, want)
	}
}

func TestEveryTruncationIsRefused(t *testing.T) {
	text := strings.TrimSpace(spacedNames)
	for end := range len(text) {
		modeltest.Refuses(t, Free{}, text[:end], "f:")
	}
}

func FuzzRead(f *testing.F) {
	f.Add(everyRow)
	f.Add(spacedNames)
	modeltest.Fuzz(f, Free{}, Fixed{})
}

func BenchmarkRead(b *testing.B) {
	text := modeltest.Text(b, Free{}, modeltest.Hourly(8760))
	for b.Loop() {
		if _, err := (Free{}).Read(strings.NewReader(text), "f"); err != nil {
			b.Fatal(err)
		}
	}
}
