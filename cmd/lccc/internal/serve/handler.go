package serve

import (
	"embed"
	"encoding/json"
	"fmt"
	"io"
	"net"
	"net/http"
)

//go:embed page
var page embed.FS

// pagePolicy lets the page load nothing but what this server has.
const pagePolicy = "default-src 'self'; img-src data:; base-uri 'none'; form-action 'none'; frame-ancestors 'none'"

func (s *session) handler() http.Handler {
	mux := http.NewServeMux()
	mux.Handle("GET /{$}", embedded("page/page.html", "text/html"))
	mux.Handle("GET /page.css", embedded("page/page.css", "text/css"))
	mux.Handle("GET /page.js", embedded("page/page.js", "text/javascript"))
	mux.HandleFunc("GET /report", s.sendReport)
	mux.HandleFunc("GET /events", s.sendEvents)
	mux.HandleFunc("POST /values", s.takeValues)
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if !isOwn(r) {
			http.Error(w, "lccc serve answers only its own page, at the address that it has printed", http.StatusForbidden)
			return
		}
		w.Header().Set("Cache-Control", "no-store")
		w.Header().Set("Content-Security-Policy", pagePolicy)
		w.Header().Set("Cross-Origin-Resource-Policy", "same-origin")
		w.Header().Set("X-Content-Type-Options", "nosniff")
		mux.ServeHTTP(w, r)
	})
}

// isOwn refuses what a page from another site could make the browser send. Such
// a page has another Origin, or reaches loopback under a Host name of its own.
// The port is left free, so that it can be forwarded.
func isOwn(r *http.Request) bool {
	host, _, err := net.SplitHostPort(r.Host)
	if err != nil {
		host = r.Host
	}
	if host != "127.0.0.1" && host != "localhost" {
		return false
	}
	origin := r.Header.Get("Origin")
	return origin == "http://"+r.Host || origin == "" && r.Method != http.MethodPost
}

func embedded(name, contentType string) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		w.Header().Set("Content-Type", contentType+"; charset=utf-8")
		http.ServeFileFS(w, r, page, name)
	}
}

func (s *session) sendReport(w http.ResponseWriter, _ *http.Request) {
	s.mutex.Lock()
	report := s.report
	s.mutex.Unlock()
	// The report states the rest of its policy itself.
	w.Header().Set("Content-Security-Policy", "frame-ancestors 'self'")
	if report == nil {
		http.Error(w, "There is no report yet, or the study has errors.", http.StatusServiceUnavailable)
		return
	}
	w.Header().Set("Content-Type", "text/html; charset=utf-8")
	_, _ = w.Write(report) // the tab may have been closed
}

// sendEvents sends the view now, and after each change.
func (s *session) sendEvents(w http.ResponseWriter, r *http.Request) {
	w.Header().Set("Content-Type", "text/event-stream")
	for {
		v, changed := s.current()
		data, err := json.Marshal(v)
		if err != nil {
			return
		}
		if _, err := fmt.Fprintf(w, "retry: 1000\ndata: %s\n\n", data); err != nil || http.NewResponseController(w).Flush() != nil {
			return
		}
		select {
		case <-changed:
		case <-r.Context().Done():
			return
		}
	}
}

// takeValues reads an object with a number for each changed param, and answers
// with the revision that has them.
func (s *session) takeValues(w http.ResponseWriter, r *http.Request) {
	var values map[string]*float64
	body, err := io.ReadAll(http.MaxBytesReader(w, r.Body, 1<<20))
	if err != nil || json.Unmarshal(body, &values) != nil || values == nil {
		http.Error(w, "send a JSON object with a number for each param", http.StatusBadRequest)
		return
	}
	revision, err := s.setValues(values)
	if err != nil {
		http.Error(w, err.Error(), http.StatusBadRequest)
		return
	}
	w.Header().Set("Content-Type", "application/json")
	_, _ = fmt.Fprint(w, revision) // the tab may have been closed
}
