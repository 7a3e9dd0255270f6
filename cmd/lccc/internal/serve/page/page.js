// The page draws the view that the server sends, and posts the values of the
// sliders. What comes from a script is only ever set as text.

const byId = id => document.getElementById(id)

let view = { Params: [], Solving: true }
let values = new Map() // the params that are changed, by name
let controls = [] // a function for each param, which shows its value
let drawnParams = ""
let connected = true

// One post is on its way at a time, so that they arrive in order. A view from
// before the last post must not move the sliders back.
let posting = false, unposted = false, postedRevision = 0

// A report loads out of sight, and then takes the place of the one before.
let wantedReport = 0, loading = null

function draw() {
  const settled = !posting && view.Revision >= postedRevision
  if (settled) values = new Map(Object.entries(view.Values ?? {}))
  drawControls()
  if (view.Report && view.Report !== wantedReport && !view.Problem) loadReport(view.Report)

  const [state, words] =
    !connected ? ["lost", "lccc has stopped"] :
    view.Solving || !settled || loading ? ["solving", "Solving…"] :
    view.Problem ? ["problem", "No result"] : ["ready", "Up to date"]
  document.body.dataset.state = state
  byId("state").textContent = words
  document.title = byId("script").textContent = view.Script ?? "lccc"
  byId("command").textContent = view.Command
  byId("reset").disabled = values.size === 0
  if (view.Problem || !loading) drawOutcome()
}

function drawOutcome() {
  const money = (amount, signDisplay) =>
    amount.toLocaleString("en", { maximumFractionDigits: 0, signDisplay }).replace("-", "−") + " " + view.Currency
  document.body.classList.toggle("failed", Boolean(view.Problem))
  byId("problem").hidden = !view.Problem
  byId("problem").textContent = view.Problem
  byId("lcc").textContent = view.Report && !view.Problem ? money(view.LCC, "auto") : "–"
  byId("change").textContent =
    view.Change == null ? "" :
    Math.abs(view.Change) < 0.5 ? "the same as with the script's values" :
    money(view.Change, "always") + " from the script's values"
}

function drawControls() {
  const params = view.Params ?? []
  if (JSON.stringify(params) !== drawnParams) {
    drawnParams = JSON.stringify(params)
    byId("own").replaceChildren()
    byId("used").replaceChildren()
    controls = params.map(addControl)
    byId("more").hidden = !params.some(p => p.Used)
  }
  byId("none").hidden = !view.Report || params.some(p => !p.Used)
  for (const show of controls) show()
}

function addControl(param) {
  const control = byId("control").content.firstElementChild.cloneNode(true)
  const [field, slider] = control.querySelectorAll("input"), undo = control.querySelector(".undo")
  const { low, high, step } = rangeOf(param)
  control.dataset.name = slider.ariaLabel = param.Name
  control.querySelector(".name").textContent = param.Name.replaceAll("_", " ")
  control.querySelector(".unit").textContent = param.Unit
  control.querySelector(".remark").textContent = param.Remark
  undo.textContent = "↺ " + param.Value
  undo.title = "Go back to the script's value"
  slider.step = step
  slider.oninput = () => change(param, slider.valueAsNumber)
  field.oninput = () => Number.isFinite(field.valueAsNumber) && change(param, field.valueAsNumber)
  undo.onclick = () => change(param, param.Value)
  byId(param.Used ? "used" : "own").append(control)

  const show = () => {
    const value = values.get(param.Name) ?? param.Value
    control.classList.toggle("changed", values.has(param.Name))
    // A number typed beyond an end of the slider moves that end, except while the slider is held.
    if (!slider.matches(":active")) {
      slider.min = Math.min(low, roundTo(value, step, Math.floor))
      slider.max = Math.max(high, roundTo(value, step, Math.ceil))
    }
    slider.value = value
    // What is half typed, such as "0." or "-", is left alone.
    const typing = document.activeElement === field && (field.valueAsNumber === value || field.value === "")
    if (!typing) field.value = value
  }
  field.onblur = show
  return show
}

// rangeOf gives a slider from 20 to 200 steps around the script's value.
function rangeOf({ Value: value, Unit: unit }) {
  const around = (reach, step) => ({ low: Math.floor(value - reach), high: Math.ceil(value + reach), step })
  if (/^(deg|°)/.test(unit)) return around(10, 0.5)
  if (unit === "" && Number.isInteger(value) && value > 2000 && value <= 2100) return around(15, 1) // likely a year
  if (value === 0) return unit === "%" ? { low: 0, high: 10, step: 0.1 } : { low: 0, high: 1, step: 0.01 }
  const step = Number("1e" + (Math.floor(Math.log10(Math.abs(value))) - 1))
  const end = roundTo(2 * value, step, Math.round)
  return { low: Math.min(0, end), high: Math.max(0, end), step }
}

const roundTo = (value, step, round) => Number((round(value / step) * step).toPrecision(12))

function change(param, value) {
  if (value === param.Value) values.delete(param.Name)
  else values.set(param.Name, value)
  post()
}

async function post() {
  unposted = true
  if (posting) return draw()
  posting = true
  draw()
  try {
    while (unposted) {
      unposted = false
      const response = await fetch("values", { method: "POST", body: JSON.stringify(Object.fromEntries(values)) })
      if (response.ok) postedRevision = await response.json()
    }
  } catch {
    // The server has gone, which the stream of events will tell.
  }
  posting = false
  draw()
}

function loadReport(revision) {
  loading?.remove()
  wantedReport = revision
  const frame = loading = document.createElement("iframe")
  frame.title = "Report"
  frame.src = "report"
  frame.onload = () => {
    const old = byId("report")
    if (frame.contentDocument?.contentType === "text/html") {
      if (old) keepPlace(old.contentDocument, frame.contentDocument)
      old?.remove()
      frame.id = "report"
    } else {
      frame.remove() // the study has got an error since
    }
    frame.onload = loading = null
    draw()
  }
  document.querySelector("main").prepend(frame)
}

// keepPlace opens what was open, and scrolls so that the section being read
// stays where it was, even if the sections above it have grown.
function keepPlace(before, after) {
  const all = (page, selector) => [...page.querySelectorAll(selector)]
  const open = new Set(all(before, "details[open] > summary").map(e => e.textContent))
  for (const summary of all(after, "details > summary")) summary.parentElement.open ||= open.has(summary.textContent)

  const top = e => e.getBoundingClientRect().top
  const heading = all(before, "h2").findLast(e => top(e) <= 0)
  const twin = heading && all(after, "h2").find(e => e.textContent === heading.textContent)
  after.defaultView.scrollTo({ top: twin ? top(twin) - top(heading) : before.defaultView.scrollY, behavior: "instant" })
}

byId("reset").onclick = () => {
  values.clear()
  post()
}
byId("copy").onclick = () => navigator.clipboard.writeText(view.Command)

const events = new EventSource("events")
events.onopen = () => postedRevision = wantedReport = 0 // it may be a new server, which counts from the start
events.onmessage = event => {
  connected = true
  view = JSON.parse(event.data)
  draw()
}
events.onerror = () => {
  connected = false
  draw()
}
