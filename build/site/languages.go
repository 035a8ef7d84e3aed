package main

import (
	"cmp"
	"encoding/json"
	"maps"
	"os"

	"coldend/build/internal/gotool"
	"coldend/build/internal/messages"
	"coldend/build/internal/squeeze"
	"coldend/internal/i18n"
)

type languages []i18n.Catalogue

// packLanguages leaves in the assets only what the page needs of each catalogue, and returns
// them all with just the loader's messages, which must be at hand before anything is fetched.
func packLanguages(assets files) (spoken languages) {
	root := os.DirFS(".")
	catalogues, loaders := gotool.Must(messages.Catalogues(root)), gotool.Must(messages.OfLoader(root))
	delete(assets, "locales/locales.go") // it is for the command line
	for _, c := range catalogues {
		// A message that is its own translation, or has none yet, shows as it is written.
		maps.DeleteFunc(c.Messages, func(english, translated string) bool { return translated == "" || translated == i18n.English(english) })
		for _, forms := range c.Counted { // a missing form falls back on "other"
			maps.DeleteFunc(forms, func(category, form string) bool { return category != "other" && form == forms["other"] })
		}
		name := "locales/" + c.Language + ".json"
		delete(assets, name)
		if c.Language != messages.English {
			assets[name+".gz"] = squeeze.Gzip(gotool.Must(json.Marshal(c)))
		}
		short := i18n.Catalogue{Language: c.Language, Name: c.Name, Note: c.Note, Numbers: c.Numbers, Messages: map[string]string{}}
		for _, message := range loaders {
			if translated, found := c.Messages[message.Text]; found {
				short.Messages[message.Text] = translated
			}
		}
		spoken = append(spoken, short)
	}
	return spoken
}

type translation struct{ Language, Text string }

// translations is for a message that shows when no script can choose the language.
func (all languages) translations(message string) (each []translation) {
	for _, c := range all {
		if translated := c.Messages[message]; translated != "" || c.Language == messages.English {
			each = append(each, translation{c.Language, cmp.Or(translated, message)})
		}
	}
	return each
}
