package lesson

import "slices"

// Term is an entry of the glossary. Title and Meaning are messages for i18n.T.
type Term struct{ Name, Title, Meaning string }

// Topic is a group of terms. Title is a message for i18n.T.
type Topic struct {
	Title string
	Terms []Term
}

// Glossary explains the words of the trade and of the planners, in the order in which a learner meets them.
var Glossary = decode[[]Topic](must(files.ReadFile("glossary.json")))

// FindTerm returns the entry with a name, or one that has none.
func FindTerm(name string) Term {
	for _, topic := range Glossary {
		if i := slices.IndexFunc(topic.Terms, func(term Term) bool { return term.Name == name }); i >= 0 {
			return topic.Terms[i]
		}
	}
	return Term{}
}

func termNames() (names []string) {
	for _, topic := range Glossary {
		for _, term := range topic.Terms {
			names = append(names, term.Name)
		}
	}
	return names
}
