package report

import (
	"context"
	"flag"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/chromedp"

	"lccc/testdata/testenv"
)

var keep = flag.String("keep", "", "a folder in which to keep the pages, to look at")

func browser(t *testing.T) context.Context {
	options := append(slices.Clone(chromedp.DefaultExecAllocatorOptions[:]),
		chromedp.ExecPath(testenv.Need(t, "chromium")), chromedp.DisableGPU,
		chromedp.Flag("disable-quic", true), chromedp.Flag("disable-component-update", true))
	if os.Geteuid() == 0 {
		options = append(options, chromedp.NoSandbox)
	}
	ctx, cancel := context.WithTimeout(context.Background(), 2*time.Minute)
	t.Cleanup(cancel)
	ctx, cancel = chromedp.NewExecAllocator(ctx, options...)
	t.Cleanup(cancel)
	ctx, cancel = chromedp.NewContext(ctx)
	t.Cleanup(cancel)
	return ctx
}

// inspection returns what is wrong with the page as it is laid out.
const inspection = `(() => {
	const faults = [], width = document.documentElement.clientWidth
	const all = (selector, root = document) => [...root.querySelectorAll(selector)]
	if (document.documentElement.scrollWidth > width) faults.push("the page scrolls sideways")
	if (window.broken || all("[src], i, u").length || document.scripts.length > all(".sortable").length) faults.push("text became markup")
	for (const entry of performance.getEntriesByType("resource")) faults.push("a request for " + entry.name)
	for (const link of all("a")) if (!document.querySelector(link.getAttribute("href"))) faults.push("a dead link")
	for (const figure of all("figure")) {
		const title = figure.querySelector("figcaption").textContent
		if (!title || !figure.querySelector("svg title")) faults.push("no title or tooltip: " + title)
		const labels = all("text", figure).map(e => [e.textContent, e.getBoundingClientRect()]).filter(([, box]) => box.width)
		labels.forEach(([text, a], i) => {
			if (a.left < 0 || a.right > width) faults.push(title + ": " + text + " is cut off")
			for (const [other, b] of labels.slice(0, i)) {
				const across = Math.min(a.right, b.right) - Math.max(a.left, b.left)
				const down = Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top)
				if (across > 1 && down > 4) faults.push(title + ": " + text + " runs into " + other)
			}
		})
	}
	return faults
})()`

func TestPagesInABrowser(t *testing.T) {
	ctx := browser(t)
	pages := map[string]string{}
	for name, s := range subjects() {
		page := s.as(t, HTML)
		if *keep != "" {
			if err := os.WriteFile(filepath.Join(*keep, name+".html"), []byte(page), 0o644); err != nil {
				t.Fatal(err)
			}
		}
		// Without its policy, so that the policy cannot hide a fault.
		pages["/"+name] = strings.Replace(page, "Content-Security-Policy", "", 1)
	}
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if _, err := w.Write([]byte(pages[r.URL.Path])); err != nil || pages[r.URL.Path] == "" {
			t.Errorf("a request for %s: %v", r.URL, err)
		}
	}))
	defer server.Close()

	for path := range pages {
		if err := chromedp.Do(ctx, chromedp.Navigate(server.URL+path)); err != nil {
			t.Fatal(err)
		}
		for _, width := range []int64{375, 680, 1200} {
			if err := chromedp.Do(ctx, chromedp.EmulateViewport(width, 800)); err != nil {
				t.Fatal(err)
			}
			for _, fault := range must(chromedp.Run(ctx, chromedp.Evaluate[[]string](inspection))) {
				t.Errorf("%s at %d px: %s", path, width, fault)
			}
		}
		heading := must(chromedp.Run(ctx, chromedp.Evaluate[string](`document.title`)))
		if strings.HasSuffix(path, "hostile") && !strings.Contains(heading, `</title></svg><script>window.broken=1</script><img src="x.png">&amp;"'`) {
			t.Errorf("%s has the title %q", path, heading)
		}
	}
}

// The page keeps its policy here, so the test fails if that forbids the script.
func TestTablesSortInABrowser(t *testing.T) {
	ctx := browser(t)
	page := ofPlan(stockPlan(11, "")).as(t, HTML)
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) {
		if _, err := w.Write([]byte(page)); err != nil {
			t.Error(err)
		}
	}))
	defer server.Close()
	if err := chromedp.Do(ctx, chromedp.Navigate(server.URL)); err != nil {
		t.Fatal(err)
	}
	const clicks = `[2, 2, 0, 0].map(column => {
		document.querySelectorAll(".sortable button")[column].click()
		const names = [...document.querySelectorAll(".sortable td:first-child")].map(cell => cell.textContent)
		return [names[0], names[1], names.at(-1)].join()
	})`
	want := []string{"block 11,block 10,Total", "block 1,block 2,Total", "block 1,block 2,Total", "block 11,block 10,Total"}
	if got := must(chromedp.Run(ctx, chromedp.Evaluate[[]string](clicks))); !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}
