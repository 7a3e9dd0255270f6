package serve

import (
	"context"
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/chromedp"

	"lccc/compiler"
	"lccc/testdata/testenv"
)

// A tab is the page, open in Chromium.
type tab struct {
	*site
	ctx context.Context
}

func (s *site) open() tab {
	options := append(slices.Clone(chromedp.DefaultExecAllocatorOptions[:]),
		chromedp.ExecPath(testenv.Need(s, "chromium")), chromedp.DisableGPU, chromedp.WSURLReadTimeout(3*time.Minute),
		chromedp.Flag("disable-quic", true), chromedp.Flag("disable-component-update", true))
	if os.Geteuid() == 0 {
		options = append(options, chromedp.NoSandbox)
	}
	ctx, cancel := context.WithTimeout(context.Background(), 5*time.Minute)
	s.Cleanup(cancel)
	ctx, cancel = chromedp.NewExecAllocator(ctx, options...)
	s.Cleanup(cancel)
	ctx, cancel = chromedp.NewContext(ctx)
	s.Cleanup(cancel)
	s.must(chromedp.Do(ctx, chromedp.EmulateViewport(1200, 400), chromedp.Navigate(s.url)))
	return tab{s, ctx}
}

// shorthands are for the tests' JavaScript.
const shorthands = `const $ = selector => document.querySelector(selector)
const state = document.body.dataset.state, report = $("#report")?.contentWindow
const digits = e => e.textContent.replace(/(?<=\d),(?=\d)/g, "")
const shows = lcc => state == "ready" && digits($("#lcc")) == lcc + " EUR" && digits(report.document.body).includes(lcc)
const move = (input, value) => { input.value = value; input.dispatchEvent(new Event("input")); return true }
`

func (b tab) holds(condition string) bool {
	b.Helper()
	held, err := chromedp.Run(b.ctx, chromedp.Evaluate[bool](fmt.Sprintf("(() => { %s return Boolean(%s) })()", shorthands, condition)))
	if err != nil {
		b.Fatalf("%s: %v", condition, err)
	}
	return held
}

func (b tab) want(condition string) {
	b.Helper()
	if !b.holds(condition) {
		b.Errorf("it is not so that %s", condition)
	}
}

func (b tab) until(condition string) {
	b.Helper()
	for !b.holds(condition) {
		time.Sleep(20 * time.Millisecond)
	}
}

func TestInABrowser(t *testing.T) {
	released := make(chan bool)
	b := start(t, func(ctx context.Context, study *compiler.Study) {
		if study.Params()[0].Value == 15 {
			select {
			case <-released:
			case <-ctx.Done():
			}
		}
	}).open()
	b.until(`shows(12000)`)
	b.want(`$("[data-name=price] .remark").textContent.startsWith("<img") && !$("img") && !window.broken`)
	b.want(`(report.scrollTo(0, 60), report.scrollY == 60)`)

	b.save("house.lcc", strings.Replace(house, "cost 1000", "cost 2000", 1))
	b.until(`shows(13000)`)
	b.want(`report.scrollY == 60`)

	b.save("house.lcc", house+`boiler <b>oil</b>`)
	b.until(`state == "problem"`)
	b.want(`$("#problem").textContent.includes("house.lcc:8:8: error") && $("#problem").textContent.includes("<b>oil</b>")`)
	b.want(`!$("#problem b") && !$("#report").checkVisibility({visibilityProperty: true})`)
	b.save("house.lcc", house)
	b.until(`shows(12000)`)
	b.want(`$("#problem").hidden && report.scrollY == 60`)

	b.want(`move($("[data-name=price] [type=range]"), 15)`)
	b.until(`$("#command").textContent.endsWith('--set "price=15 cent/kWh"')`)
	b.want(`state == "solving" && $("[data-name=price] [type=number]").value == "15"`)
	close(released)
	b.until(`shows(17000)`)
	b.want(`digits($("#change")).startsWith("+5000 EUR")`)

	b.want(`move($("[data-name=fee] [type=number]"), 1000)`)
	b.until(`shows(26000)`)
	b.want(`$("[data-name=fee] [type=range]").value == "1000"`)
	b.want(`($("#reset").click(), true)`)
	b.until(`shows(12000)`)
	b.want(`performance.getEntriesByType("resource").every(e => e.name.startsWith(location.origin))`)
}
