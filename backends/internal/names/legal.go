package names

import (
	"fmt"
	"strings"
	"unicode/utf8"
)

// One spelling serves free MPS and LP, so it obeys the strictest reader:
//
//	CBC, LP      at most 100 characters; no / | [ ] or letters beyond ASCII
//	CPLEX, LP    no digit or dot first; "e1" is an exponent; no keywords
//	HiGHS, LP    "inflow" is the number inf followed by "low", and so with nan
//	GLPK, MPS    $ starts a comment
//	Gurobi .sol  # starts a comment

// maxStem leaves room below 100 characters for a copy number and an index.
const maxStem = 64

// legal respells a name so that every reader takes it for a name.
func legal(name string) string {
	if strings.IndexFunc(name, func(r rune) bool { return !allowed(r) }) >= 0 {
		name = respell(name)
	}
	if misread(name) {
		name = "_" + name
	}
	return name[:min(len(name), maxStem)]
}

func allowed(r rune) bool {
	return r < utf8.RuneSelf && (letter(byte(r)) || digit(byte(r)) || strings.ContainsRune("_.@(),~", r))
}

func letter(c byte) bool { return 'a' <= c && c <= 'z' || 'A' <= c && c <= 'Z' }

func digit(c byte) bool { return '0' <= c && c <= '9' }

// unaccented holds the base letter of each rune from U+00C0 to U+017F.
const unaccented = "AAAAAAACEEEEIIIIDNOOOOOxOUUUUYTsaaaaaaaceeeeiiiidnooooo_ouuuuyty" +
	"AaAaAaCcCcCcCcDdDdEeEeEeEeEeGgGgGgGgHhHhIiIiIiIiIiIiJjKkkLlLlLlL" +
	"lLlNnNnNnnNnOoOoOoOoRrRrRrSsSsSsSsTtTtTtUuUuUuUuUuUuWwYyYZzZzZzs"

func respell(name string) string {
	var out []byte
	for _, r := range name {
		switch {
		case len(out) >= maxStem:
			return string(out)
		case allowed(r):
			out = append(out, byte(r))
		case r == '[':
			out = append(out, '(')
		case r == ']':
			out = append(out, ')')
		case r < 0xC0:
			out = append(out, '_')
		case r <= 0x17F:
			out = append(out, unaccented[r-0xC0])
		case 0x300 <= r && r <= 0x36F: // an accent written apart from its letter
		default:
			out = fmt.Appendf(out, "u%04X", r)
		}
	}
	return string(out)
}

// misread reports whether a reader would see a number or a keyword.
func misread(name string) bool {
	if name == "" || !letter(name[0]) && name[0] != '_' {
		return true
	}
	lower := strings.ToLower(name)
	if lower[0] == 'e' && (len(lower) == 1 || digit(lower[1])) {
		return true
	}
	return strings.HasPrefix(lower, "inf") || strings.HasPrefix(lower, "nan") || keyword(lower)
}

func keyword(word string) bool {
	switch strings.TrimSuffix(word, ".") {
	case "min", "minimize", "minimise", "minimum", "max", "maximize", "maximise", "maximum",
		"subject", "such", "st", "s.t", "bound", "bounds", "free", "end",
		"gen", "general", "generals", "int", "integer", "integers", "bin", "binary", "binaries",
		"semi", "semis", "sos", "sos1", "sos2", "lazy", "user", "pwlobj",
		"name", "objsense", "objname", "rows", "columns", "rhs", "ranges", "endata", "marker",
		"qsection", "qmatrix", "quadobj", "qcmatrix", "csection", "indicators", "sets":
		return true
	}
	return false
}
