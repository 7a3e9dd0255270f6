package report

import (
	"errors"
	"io"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"lccc/compiler/plan"
)

// streamed reports a sweep through a stream, and spoils each point once it is added.
func streamed(s *plan.Sweep) subject {
	return func(w io.Writer, f Format) error {
		stream := NewPointStream(w, f, s.Names, !s.Grid)
		stream.Table, stream.Staged = hasRows(s), s.Staged
		for _, point := range s.Points {
			point.Values, point.Chosen = slices.Clone(point.Values), slices.Clone(point.Chosen)
			if err := errors.Join(stream.Add(point), stream.Flush()); err != nil {
				return err
			}
			clear(point.Values)
			clear(point.Chosen)
		}
		rest := *s
		rest.Points = nil
		return stream.Close(&rest)
	}
}

func TestStreamGivesWhatSweepGives(t *testing.T) {
	withRegret := priceSweep()
	withRegret.Flips = nil
	for _, s := range []*plan.Sweep{withRegret, rowSweep(hostile), tableSweep(), gridSweep(0, 0), tradeoffSweep("price")} {
		for _, f := range formats {
			var want, got any = ofSweep(s).as(t, f), streamed(s).as(t, f)
			if f == JSON {
				want, got = decoded[any](t, want.(string)), decoded[any](t, got.(string))
			}
			if diff := cmp.Diff(want, got); diff != "" {
				t.Errorf("%v as %s:\n%s", s.Names, f, diff)
			}
		}
	}
}

type writeLog []string

func (l *writeLog) Write(b []byte) (int, error) {
	*l = append(*l, string(b))
	return len(b), nil
}

func TestStreamHoldsLittleAndWritesWholeRows(t *testing.T) {
	s := gridSweep(100, 100)
	for f, end := range map[Format]string{CSV: "\n", JSON: "\n    }"} {
		var log writeLog
		stream := NewPointStream(&log, f, s.Names, false)
		for _, point := range s.Points {
			if err := stream.Add(point); err != nil {
				t.Fatal(err)
			}
		}
		if len(log) < 4 || len(stream.collected) > 0 {
			t.Errorf("%s: %d writes, %d points held", f, len(log), len(stream.collected))
		}
		for _, chunk := range log {
			if !strings.HasSuffix(chunk, end) || len(chunk) > 2*chunkSize {
				t.Errorf("%s: a write of %d bytes ends in %q", f, len(chunk), chunk[len(chunk)-20:])
			}
		}
	}
}

func TestStreamKeepsItsFirstError(t *testing.T) {
	s := priceSweep()
	for _, f := range []Format{CSV, JSON} {
		stream := NewPointStream(fullDisk{}, f, s.Names, false)
		if err := stream.Add(s.Points[0]); err != nil {
			t.Fatal(err)
		}
		for _, err := range []error{stream.Flush(), stream.Add(s.Points[1]), stream.Close(&plan.Sweep{})} {
			if !errors.Is(err, errFull) {
				t.Errorf("%s: got %v", f, err)
			}
		}
	}
}

func BenchmarkStream(b *testing.B) {
	s := priceSweep()
	for _, f := range []Format{CSV, JSON} {
		b.Run(string(f), func(b *testing.B) {
			stream := NewPointStream(io.Discard, f, s.Names, false)
			for b.Loop() {
				if err := stream.Add(s.Points[0]); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
