package messages

import (
	"cmp"
	"fmt"
	"io/fs"
	"path"
	"regexp"
	"slices"
	"strings"

	"coldend/internal/charset"
	"coldend/internal/i18n"
	"coldend/internal/strictjson"
)

const (
	// Folder holds a catalogue for each language.
	Folder = "public/assets/locales"
	// English is the language of the sources.
	English = "en"
)

var languageTag = regexp.MustCompile(`^[a-z]{2,3}(-[A-Za-z0-9]{2,8})*$`)

// Catalogues returns every language, English first. It refuses a file that the page could
// not use, but not one that lacks messages.
func Catalogues(root fs.FS) (all []*i18n.Catalogue, err error) {
	files, err := fs.Glob(root, Folder+"/*.json")
	if err != nil {
		return nil, err
	}
	for _, file := range files {
		c, err := read(root, file)
		if err != nil {
			return nil, fmt.Errorf("%s: %w", file, err)
		}
		if c.Language == English {
			all = slices.Insert(all, 0, c)
		} else {
			all = append(all, c)
		}
	}
	return all, nil
}

func read(root fs.FS, file string) (*i18n.Catalogue, error) {
	data, err := fs.ReadFile(root, file)
	if err == nil {
		data, err = charset.Unicode(data)
	}
	var c i18n.Catalogue
	if err := cmp.Or(err, strictjson.Decode(data, &c)); err != nil {
		return nil, err
	}
	switch n := c.Numbers; {
	case !languageTag.MatchString(c.Language) || c.Language+".json" != path.Base(file):
		return nil, fmt.Errorf(`language: %q must be a tag such as "de" or "pt-BR", and the file's name too`, c.Language)
	case strings.TrimSpace(c.Name) == "":
		return nil, fmt.Errorf("name: give the language's own name for itself")
	case n.Decimal == "" || n.Group == "" || n.Decimal == n.Group || Placeholders(n.Percent) != "{0}":
		return nil, fmt.Errorf(`numbers: give two different marks for decimal and group, and a percent such as "{0}%%"`)
	}
	return &c, nil
}
