package cli

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"strings"
	"text/tabwriter"

	"github.com/spf13/cobra"

	"coldend/internal/problem"
	"coldend/internal/training/lesson"
)

func lessonVerb() *cobra.Command {
	var asJSON bool
	cmd := &cobra.Command{
		Use: "lesson FILE", Short: "Check a lesson file, do its tasks, and print it with the answers",
		Example: "  coldend lessons greedy > mine.json\n  coldend lesson mine.json",
		Args:    oneArgument("a lesson file or a built-in lesson's name"),
		RunE:    func(cmd *cobra.Command, args []string) error { return checkLesson(cmd, args[0], asJSON) },
	}
	cmd.Flags().BoolVar(&asJSON, "json", false, "print one JSON document")
	return cmd
}

func lessonsVerb() *cobra.Command {
	return &cobra.Command{
		Use: "lessons [NAME]", Short: "List the built-in lessons, or print one as a file to edit",
		Example: "  coldend lessons greedy > mine.json",
		Args:    cobra.MaximumNArgs(1), RunE: printLessons,
	}
}

func printLessons(cmd *cobra.Command, args []string) error {
	if len(args) == 1 {
		builtin, err := lesson.Find(args[0])
		if err == nil {
			_, err = cmd.OutOrStdout().Write(builtin.File)
		}
		return err
	}
	table := tabwriter.NewWriter(cmd.OutOrStdout(), 0, 0, 2, ' ', 0)
	for _, builtin := range lesson.Builtins() {
		fmt.Fprintf(table, "%s\t%s\n", builtin.Name, builtin.Lesson().Title)
	}
	return table.Flush()
}

// readLesson prefers a file to a built-in lesson of the same name.
func readLesson(cmd *cobra.Command, argument string) (*lesson.Lesson, error) {
	info, err := os.Stat(argument)
	if builtin, unknown := lesson.Find(argument); unknown == nil && (info == nil || info.IsDir()) {
		return builtin.Lesson(), nil
	}
	if errors.Is(err, fs.ErrNotExist) && argument != "-" {
		return nil, problem.InFile(argument, problem.At("", "there is no such file or built-in lesson. \"coldend lessons\" lists those."))
	}
	data, err := readInput(cmd, argument)
	if err != nil {
		return nil, err
	}
	return lesson.Read(argument, data)
}

// answerKey is a lesson as a learner reads it, with an answer to each task.
type answerKey struct {
	Title    string    `json:"title"`
	Steps    []keyStep `json:"steps"`
	Takeaway string    `json:"takeaway,omitempty"`
}

type keyStep struct {
	Title string   `json:"title"`
	Text  []string `json:"text"`
	Task  *keyTask `json:"task,omitempty"`
}

type keyTask struct {
	Kind    string `json:"kind"`
	Ask     string `json:"ask"`
	Explain string `json:"explain,omitempty"`
	*lesson.Solution
	// Cases holds a drill's other questions.
	Cases []*keyTask `json:"cases,omitempty"`
}

func checkLesson(cmd *cobra.Command, argument string, asJSON bool) error {
	l, err := readLesson(cmd, argument)
	if err != nil {
		return err
	}
	worked, err := l.Verify(nil)
	if err != nil {
		return problem.InFile(argument, err)
	}
	key := answerKey{Title: l.Title, Takeaway: worked[len(worked)-1].Say(l.Takeaway)}
	for _, p := range worked {
		if p.Round > 0 {
			task := key.Steps[len(key.Steps)-1].Task
			task.Cases = append(task.Cases, taskKey(p))
			continue
		}
		step := keyStep{Title: p.Title}
		for _, paragraph := range p.Text {
			step.Text = append(step.Text, p.Say(paragraph))
		}
		if p.Task != nil {
			step.Task = taskKey(p)
		}
		key.Steps = append(key.Steps, step)
	}
	if asJSON {
		return writeJSON(cmd, key)
	}
	_, err = fmt.Fprint(cmd.OutOrStdout(), key)
	return err
}

func taskKey(p lesson.Worked) *keyTask {
	ask, explain := p.Say(p.Case.Text)+" "+p.Say(p.Task.Ask), p.Say(p.Task.Explain)
	if len(p.Task.Options) > 0 {
		explain = p.Say(p.Task.Options[p.Answer.Picked[0]].Explain) + " " + explain
	}
	return &keyTask{Kind: p.Task.Kind, Ask: strings.TrimSpace(ask), Explain: strings.TrimSpace(explain), Solution: p.Solution}
}

func (key answerKey) String() string {
	lines := []string{key.Title}
	for i, step := range key.Steps {
		lines = append(lines, "", fmt.Sprintf("%d. %s", i+1, step.Title))
		for _, paragraph := range step.Text {
			lines = append(lines, "   "+paragraph)
		}
		if step.Task == nil {
			continue
		}
		for _, task := range append([]*keyTask{step.Task}, step.Task.Cases...) {
			lines = append(lines, "   Task: "+task.Ask, strings.TrimRight("   Answer: "+task.Words+" "+task.Explain, " "))
		}
	}
	if key.Takeaway != "" {
		lines = append(lines, "", key.Takeaway)
	}
	return strings.Join(append(lines, "", "The lesson is sound, and every task can be done.", ""), "\n")
}
