package main

import (
	"log"
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"coldend/build/internal/gotool"
)

// joinStyles puts the shared sheets first, so that a screen's own can override them.
func joinStyles() (joined string) {
	sheets := gotool.ReadTree("public/css")
	for _, name := range slices.Concat([]string{"base.css", "shell.css", "widgets.css", "stage.css"}, slices.Sorted(maps.Keys(sheets))) {
		joined += string(sheets[name])
		delete(sheets, name)
	}
	return joined
}

var (
	comment     = regexp.MustCompile(`(?s)/\*.*?\*/`)
	rule        = regexp.MustCompile(`[^{}]+\{[^{}]*\}`)
	colorScheme = regexp.MustCompile(`color-scheme:\s*(light|dark)\b[^;}!]*(!important)?`)
	themed      = regexp.MustCompile(`--[\w-]+:[^;}]*light-dark\([^;}]*`)
	share       = regexp.MustCompile(`^(.*?)(?: (\d+)%)?$`)
)

// forOldBrowsers rewrites what Chromium 109 lacks. Every browser gets the same sheet, so the tests see what old ones do.
func forOldBrowsers(sheet string) string {
	sheet = comment.ReplaceAllString(sheet, "")
	rootColours := strings.Join(themed.FindAllString(rule.FindString(sheet), -1), ";")
	sheet = rule.ReplaceAllStringFunc(sheet, func(text string) string {
		text = colorScheme.ReplaceAllStringFunc(text, func(declaration string) string {
			found := colorScheme.FindStringSubmatch(declaration)
			// A variable takes its colour where it is declared, so a part with a scheme of its own declares them again.
			if !strings.HasPrefix(strings.TrimSpace(text), ":root") {
				declaration += ";" + rootColours
			}
			return declaration + ";" + switches(found[1], found[2])
		})
		unmixed := replaceCalls(text, "color-mix", strongerColour)
		if unmixed != text {
			text += "\n@supports not (color: color-mix(in srgb, red, red)) {" + unmixed + "}"
		}
		return text
	})
	sheet = replaceCalls(sheet, "light-dark", func(colours []string) string {
		return "var(--if-light, " + colours[0] + ") var(--if-dark, " + colours[1] + ")"
	})
	return sheet + "@media (prefers-color-scheme: dark) { :root { " + switches("dark", "") + " } }\n"
}

// switches stand in for light-dark(). A variable that is "initial" gives way to the fallback in var(), and an empty one gives nothing.
func switches(scheme, priority string) string {
	other := map[string]string{"light": "dark", "dark": "light"}[scheme]
	return "--if-" + scheme + ": initial " + priority + "; --if-" + other + ": " + priority
}

// strongerColour returns the colour that has most of a mix.
func strongerColour(arguments []string) string {
	first, second := share.FindStringSubmatch(arguments[1]), share.FindStringSubmatch(arguments[2])
	ofFirst, err := strconv.Atoi(first[2])
	ofSecond, _ := strconv.Atoi(second[2]) // with neither, they are even
	if (err == nil && ofFirst < 50) || ofSecond > 50 {
		return second[1]
	}
	return first[1]
}

// replaceCalls replaces each call of a CSS function by what is made of its arguments.
func replaceCalls(text, name string, replace func(arguments []string) string) string {
	start := strings.LastIndex(text, name+"(")
	if start < 0 {
		return text
	}
	var arguments []string
	for from, at, depth := start+len(name)+1, start+len(name), 0; at < len(text); at++ {
		depth += map[byte]int{'(': 1, ')': -1}[text[at]]
		if depth == 0 || (depth == 1 && text[at] == ',') {
			arguments, from = append(arguments, strings.TrimSpace(text[from:at])), at+1
		}
		if depth == 0 {
			return replaceCalls(text[:start]+replace(arguments)+text[from:], name, replace)
		}
	}
	log.Fatalf("a style sheet leaves %s( open", name)
	return ""
}
