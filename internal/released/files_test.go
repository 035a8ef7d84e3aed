package released_test

import (
	"regexp"
	"strings"
	"testing"
)

// A preset's name is an argument in people's scripts, so it keeps its line. Only its description may be reworded.
func TestPresetsKeepTheirLines(t *testing.T) {
	listed := string(coldend(t, "presets"))
	for name, path := range files(t, "presets", ".json") {
		t.Run(name, func(t *testing.T) {
			released := decode[map[string]any](t, read(t, path))
			delete(released, "description")
			checkScenario(t, released, coldend(t, "presets", name))
			if !strings.Contains(listed, name) {
				t.Error("it is not listed")
			}
		})
	}
}

func TestScenariosAndTablesOpenWhole(t *testing.T) {
	for _, row := range table(t, "files.tsv") {
		t.Run(row[0], func(t *testing.T) {
			t.Parallel()
			args := strings.Fields(row[0])
			if saved := checkRun(t, row[1:], args...); strings.HasSuffix(args[1], ".json") {
				checkScenario(t, decode[map[string]any](t, read(t, args[1])), saved)
			}
		})
	}
}

var figure = regexp.MustCompile(`\d+([.,]\d+)*`)

// answerKey returns a lesson's steps with their answers and the figures in their text. The words that Coldend adds may change.
func answerKey(t *testing.T, path string) any {
	t.Helper()
	key := decode[struct {
		Title, Takeaway string
		Steps           []struct {
			Title string
			Text  []string
			Task  struct {
				Kind, Ask, Explain string
				Answer             any
			}
		}
	}](t, coldend(t, "lesson", path, "--json"))
	figures := func(texts ...string) string {
		return strings.Join(figure.FindAllString(strings.Join(texts, " "), -1), " ")
	}
	var steps []any
	for _, step := range key.Steps {
		steps = append(steps, map[string]any{
			"title": step.Title, "kind": step.Task.Kind, "answer": step.Task.Answer,
			"figures": figures(append(step.Text, step.Task.Ask, step.Task.Explain)...),
		})
	}
	return map[string]any{"title": key.Title, "steps": steps, "figures": figures(key.Takeaway)}
}

// Teachers start from a built-in lesson's file, so each stays a sound lesson as it was released.
func TestLessonFilesKeepTheirAnswersAndFigures(t *testing.T) {
	for _, row := range table(t, "lessons.tsv") {
		t.Run(row[0], func(t *testing.T) {
			t.Parallel()
			for _, loss := range lost("lesson", decode[any](t, []byte(row[1])), answerKey(t, "testdata/lessons/"+row[0]+".json")) {
				t.Error(loss)
			}
			if title := decode[struct{ Title string }](t, coldend(t, "lessons", row[0])).Title; title == "" {
				t.Error("the built-in lesson of this name has no title")
			}
		})
	}
}
