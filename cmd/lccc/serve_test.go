package main

import (
	"bufio"
	"io"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"strings"
	"testing"
)

func TestServeRunsUntilInterrupted(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("a process cannot be sent Ctrl-C here")
	}
	must := func(err error) {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
	}
	server := exec.CommandContext(t.Context(), "lccc", "serve", "starter.lcc", "--port", "0", "--set", "study.rate=3%")
	stdout, err := server.StdoutPipe()
	must(err)
	must(server.Start())
	line, err := bufio.NewReader(stdout).ReadString('\n')
	must(err)
	address := regexp.MustCompile(`http://127\.0\.0\.1:(\d+)/`).FindStringSubmatch(line)
	if address == nil {
		t.Fatalf("it prints %q", line)
	}

	events, err := http.Get(address[0] + "events")
	must(err)
	for lines := bufio.NewScanner(events.Body); lines.Scan() && !strings.Contains(lines.Text(), `"Solving":false`); {
		continue
	}
	must(events.Body.Close())
	response, err := http.Get(address[0] + "report")
	must(err)
	report, err := io.ReadAll(response.Body)
	must(err)
	must(response.Body.Close())
	want := filepath.Join(t.TempDir(), "plan.html")
	must(exec.Command("lccc", "starter.lcc", "--set", "study.rate=3%", "-o", want).Run())
	if string(report) != read(t, want) {
		t.Error("the report differs from that of lccc solve")
	}

	second := exec.CommandContext(t.Context(), "lccc", "serve", "starter.lcc", "--port", address[1])
	if said, _ := second.CombinedOutput(); second.ProcessState.ExitCode() != exitInput || !strings.Contains(string(said), "is in use") {
		t.Errorf("a second server on the port says %q", said)
	}
	must(server.Process.Signal(os.Interrupt))
	must(server.Wait())
}
