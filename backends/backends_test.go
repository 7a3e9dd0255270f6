package backends

import (
	"bytes"
	"compress/gzip"
	"errors"
	"io"
	"strings"
	"testing"

	"lccc/backends/internal/modeltest"
)

func TestFormatOf(t *testing.T) {
	for path, want := range map[string]string{
		"a.mps": "mps", "dir/A.MPS.GZ": "mps", "a.b.lp": "lp", "a.lp.gz": "lp", "a.gz": "", "a.lcc": "", "mps": "", "a.lp/b": "",
	} {
		if got, ok := FormatOf(path); got != want || ok != (want != "") {
			t.Errorf("%s gives %q, %v", path, got, ok)
		}
	}
}

func TestEveryNameIsFound(t *testing.T) {
	for _, name := range Solvers() {
		if s, ok := Solver(name); !ok || s == nil {
			t.Errorf("no solver %s", name)
		}
	}
	_, isSolver := Solver("lp")
	if _, isFormat := Writer("cbc"); isSolver || isFormat {
		t.Error("found what does not exist")
	}
}

func packed(t *testing.T, text string) []byte {
	var data bytes.Buffer
	w := gzip.NewWriter(&data)
	_, err := io.WriteString(w, text)
	if err := errors.Join(err, w.Close()); err != nil {
		t.Fatal(err)
	}
	return data.Bytes()
}

func TestEveryFormatIsReadBack(t *testing.T) {
	m := modeltest.New(modeltest.Int("x", 1, 5, 2)).Row("r", 3, 3, 1).Max().Model
	for _, format := range Formats() {
		w, _ := Writer(format)
		text, path := modeltest.Text(t, w, m), "m."+strings.TrimPrefix(format, "fixed-")+".gz"
		for _, data := range [][]byte{[]byte(text), packed(t, text)} {
			got, err := ReadModel(bytes.NewReader(data), path)
			if err != nil {
				t.Fatal(err)
			}
			if diff := modeltest.Diff(m, got); diff != "" {
				t.Errorf("%s: %s", format, diff)
			}
		}
	}
}

func TestReadModelErrors(t *testing.T) {
	whole := packed(t, "min\n x\nend\n")
	for _, c := range []struct {
		path string
		data []byte
		want string
	}{
		{"m.txt", nil, "m.txt:1: the extension is not that of a model format"},
		{"m.mps", nil, "m.mps:1:1: the file holds no model"},
		{"m.lp.gz", whole[:4], "m.lp.gz:1: cannot unpack the file"},
		{"m.lp.gz", whole[:len(whole)-3], "m.lp.gz:4: cannot read on: unexpected EOF"},
	} {
		if _, err := ReadModel(bytes.NewReader(c.data), c.path); err == nil || !strings.HasPrefix(err.Error(), c.want) {
			t.Errorf("got %v, want %s", err, c.want)
		}
	}
}
