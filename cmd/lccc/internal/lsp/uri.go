package lsp

import (
	"net/url"
	"path"
	"runtime"
	"strings"
)

const onWindows = runtime.GOOS == "windows"

// pathOf returns the file that a URI names, or "" if it names none.
func pathOf(uri string, windows bool) string {
	u, err := url.Parse(uri)
	if err != nil || u.Scheme != "file" || u.Path == "" {
		return ""
	}
	name, local := path.Clean(u.Path), u.Host == "" || u.Host == "localhost"
	switch {
	case !windows && local:
		return name
	case !windows:
		return ""
	case !local:
		name = "//" + u.Host + name
	case len(name) > 2 && name[2] == ':':
		name = strings.ToUpper(name[1:2]) + name[2:] // editors differ on a drive's case
	}
	return strings.ReplaceAll(name, "/", `\`)
}

// uriOf returns the URI of an absolute path.
func uriOf(name string, windows bool) string {
	u := url.URL{Scheme: "file", Path: name}
	if windows {
		name = strings.ReplaceAll(name, `\`, "/")
		if share, remote := strings.CutPrefix(name, "//"); remote {
			u.Host, name, _ = strings.Cut(share, "/")
		}
		u.Path = "/" + name
	}
	return u.String()
}
