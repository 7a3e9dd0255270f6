package serve

import (
	"bufio"
	"context"
	"encoding/json"
	"errors"
	"io"
	"net"
	"net/http"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"lccc/compiler"
	"lccc/compiler/plan"
)

// With no interest, the LCC is 1,000 + 10 years × (10,000 kWh × the price + the fee).
const house = `param price = 10 cent/kWh  # <img src=x onerror="window.broken=1"> for gas
param fee = 100
study  rate 0%  horizon 10  currency EUR
climate site  temperature 25  design 20
building house  ua 100  hot_water 10_000
boiler gas  cost 1000  efficiency 1  life 10
use "gas.lcc" with price = price, fee = fee
`

const gas = "param price = 0\nparam fee = 0\nparam extra = 0\ntariff gas  energy price  annual fee + extra\n"

// A site is a running server with a study of its own.
type site struct {
	*testing.T
	dir, url string
	ended    chan error
}

// start serves the house. The hook, if there is one, is called before each solve.
func start(t *testing.T, hook func(context.Context, *compiler.Study)) *site {
	s := &site{T: t, dir: t.TempDir(), ended: make(chan error, 1)}
	s.save("house.lcc", house)
	s.save("gas.lcc", gas)
	listener, err := Listen(0)
	s.must(err)
	s.url = "http://" + listener.Addr().String()
	path := filepath.Join(s.dir, "house.lcc")
	options := Options{Path: path}
	options.Compile = func(set []string) (*compiler.Study, []string, error) {
		text, err := os.ReadFile(path)
		if err != nil {
			return nil, nil, err
		}
		study, err := compiler.Compile(path, text, compiler.Options{Set: set})
		return study, compiler.Check(path, text, compiler.Options{Set: set}).Files, err
	}
	options.Solve = func(ctx context.Context, study *compiler.Study) (*plan.Plan, error) {
		if hook != nil {
			hook(ctx, study)
		}
		return study.Solve(context.WithoutCancel(ctx), compiler.SolveOptions{Hourly: true})
	}
	go func() {
		s.ended <- Serve(t.Context(), listener, options)
		close(s.ended)
	}()
	t.Cleanup(func() { s.must(<-s.ended) })
	return s
}

func (s *site) must(err error) {
	s.Helper()
	if err != nil {
		s.Fatal(err)
	}
}

// save replaces a file, as most editors do.
func (s *site) save(name, text string) {
	path := filepath.Join(s.dir, name)
	s.must(os.WriteFile(path+"~", []byte(text), 0o644))
	s.must(os.Rename(path+"~", path))
}

// request sends what the page would, with some headers changed.
func (s *site) request(method, path, body string, headers ...string) (int, string) {
	r, err := http.NewRequest(method, s.url+path, strings.NewReader(body))
	s.must(err)
	r.Header.Set("Origin", s.url)
	for i := 0; i < len(headers); i += 2 {
		r.Header.Set(headers[i], headers[i+1])
	}
	if host := r.Header.Get("Host"); host != "" {
		r.Host = host
	}
	response, err := http.DefaultClient.Do(r)
	s.must(err)
	text, err := io.ReadAll(response.Body)
	s.must(errors.Join(err, response.Body.Close()))
	return response.StatusCode, string(text)
}

// await follows the events until a view passes a test.
func (s *site) await(wanted func(view) bool) view {
	response, err := http.Get(s.url + "/events")
	s.must(err)
	defer func() { s.must(response.Body.Close()) }()
	for lines := bufio.NewScanner(response.Body); lines.Scan(); {
		if data, ok := strings.CutPrefix(lines.Text(), "data: "); ok {
			var v view
			if s.must(json.Unmarshal([]byte(data), &v)); wanted(v) {
				return v
			}
		}
	}
	s.Fatal("the events have ended")
	return view{}
}

func settled(v view) bool { return !v.Solving }

func costs(lcc float64) func(view) bool {
	return func(v view) bool { return settled(v) && v.Problem == "" && v.LCC > lcc-0.01 && v.LCC < lcc+0.01 }
}

func TestOnlyThePageIsAnswered(t *testing.T) {
	s := start(t, nil)
	s.await(settled)
	for _, c := range []struct {
		want               int
		method, path, body string
		headers            []string
	}{
		{200, "GET", "/", "", []string{"Origin", ""}},
		{200, "GET", "/report", "", []string{"Host", "localhost:9", "Origin", ""}},
		{200, "POST", "/values", `{"fee": 1e2}`, nil},
		{403, "GET", "/report", "", []string{"Host", "other.example", "Origin", ""}},
		{403, "GET", "/report", "", []string{"Host", "127.0.0.1.other.example", "Origin", "http://127.0.0.1.other.example"}},
		{403, "GET", "/events", "", []string{"Origin", "http://other.example"}},
		{403, "POST", "/values", "{}", []string{"Origin", "http://127.0.0.1:9"}},
		{403, "POST", "/values", "{}", []string{"Origin", "null"}},
		{403, "POST", "/values", "{}", []string{"Origin", ""}},
		{404, "GET", "/house.lcc", "", nil},
		{404, "GET", "/page/page.js", "", nil},
		{404, "GET", "/../serve.go", "", nil},
		{405, "GET", "/values", "", nil},
		{400, "POST", "/values", `{"fee": "csv(\"gas.lcc\")"}`, nil},
		{400, "POST", "/values", `{"fee": null}`, nil},
		{400, "POST", "/values", `{"fee": 1e999}`, nil},
		{400, "POST", "/values", `{"study.rate": 1}`, nil},
		{400, "POST", "/values", `null`, nil},
		{400, "POST", "/values", strings.Repeat(" ", 1<<20) + "{}", nil},
	} {
		if got, text := s.request(c.method, c.path, c.body, c.headers...); got != c.want {
			t.Errorf("%s %s %.30s %q: got %d %.60q, want %d", c.method, c.path, c.body, c.headers, got, text, c.want)
		}
	}
}

func TestASolveThatIsOutOfDateIsDropped(t *testing.T) {
	held, released := make(chan bool, 100), make(chan bool)
	s := start(t, func(ctx context.Context, study *compiler.Study) {
		switch study.Params()[0].Value {
		case 20: // this solve ends only when it is cancelled, and still gives a plan
			held <- true
			<-ctx.Done()
		case 30:
			held <- true
			<-released
		}
	})
	s.await(costs(12_000))
	s.request("POST", "/values", `{"price": 20}`)
	<-held
	s.request("POST", "/values", `{"price": 30}`)
	<-held
	if v := s.await(func(view) bool { return true }); !v.Solving || v.LCC > 12_001 {
		t.Errorf("while solving, the view is %+v", v)
	}
	close(released)
	v := s.await(costs(32_000))
	if !strings.HasSuffix(v.Command, ` --set "price=30 cent/kWh"`) {
		t.Errorf("the command is %s", v.Command)
	}
}

func TestSavingKeepsTheSlidersThatWereNotEdited(t *testing.T) {
	s := start(t, nil)
	s.await(costs(12_000))
	s.request("POST", "/values", `{"price": 20, "fee": 200}`)
	s.await(costs(23_000))
	s.save("house.lcc", strings.Replace(house, "fee = 100", "fee = 300", 1))
	if v := s.await(costs(24_000)); len(v.Values) != 1 {
		t.Errorf("the values are %v", v.Values)
	}
}

func TestUsedFilesAreWatchedThroughAnError(t *testing.T) {
	s := start(t, nil)
	s.await(costs(12_000))
	s.save("house.lcc", strings.Replace(house, "gas.lcc", "new.lcc", 1))
	s.await(func(v view) bool { return strings.Contains(v.Problem, "cannot read") })
	if code, _ := s.request("GET", "/report", ""); code != http.StatusServiceUnavailable {
		t.Errorf("the old report is still served, with status %d", code)
	}
	s.save("new.lcc", strings.Replace(gas, "extra = 0", "extra = 50", 1))
	s.await(costs(12_500))
}

func TestAPanicEndsTheServerAsAFault(t *testing.T) {
	s := start(t, func(context.Context, *compiler.Study) { panic("on purpose") })
	if err := <-s.ended; !errors.Is(err, compiler.ErrFault) || !strings.Contains(err.Error(), "on purpose") {
		t.Errorf("got %v", err)
	}
}

func TestAPortInUseIsNamed(t *testing.T) {
	first, err := Listen(0)
	if err != nil {
		t.Fatal(err)
	}
	address := first.Addr().(*net.TCPAddr)
	if _, err := Listen(uint16(address.Port)); err == nil || !strings.Contains(err.Error(), "is in use") || !address.IP.IsLoopback() {
		t.Errorf("on %v, got %v", address, err)
	}
	if err := first.Close(); err != nil {
		t.Error(err)
	}
}

func TestCommandLineIsQuoted(t *testing.T) {
	got := commandLine("my house.lcc", []string{"rate=4%", "p=1 öre/kWh", `f=csv("it's $x")`})
	if want := `lccc "my house.lcc" --set rate=4% --set "p=1 öre/kWh" --set 'f=csv("it'\''s $x")'`; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}
