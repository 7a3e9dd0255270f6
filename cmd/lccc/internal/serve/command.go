package serve

import (
	"regexp"
	"slices"
	"strings"
)

// settings returns those of the command line, with the page's in their place.
func (s *session) settings(v view) []string {
	set := slices.DeleteFunc(slices.Clone(s.Set), func(setting string) bool {
		name, _, _ := strings.Cut(setting, "=")
		_, replaced := v.Values[strings.TrimSpace(name)]
		return replaced
	})
	for _, p := range v.Params {
		if value, ok := v.Values[p.Name]; ok {
			set = append(set, p.Setting(value))
		}
	}
	return set
}

func commandLine(path string, set []string) string {
	line := "lccc " + quoted(path)
	for _, setting := range set {
		line += " --set " + quoted(setting)
	}
	return line
}

var plainWord = regexp.MustCompile(`^[\pL\pN_.=%/+:-]+$`)

// quoted makes a text one word for a shell. It prefers double quotes, which
// the shells of Windows know too.
func quoted(text string) string {
	switch {
	case plainWord.MatchString(text):
		return text
	case !strings.ContainsAny(text, "\"$`!") && !strings.HasSuffix(text, `\`):
		return `"` + text + `"`
	}
	return "'" + strings.ReplaceAll(text, "'", `'\''`) + "'"
}
