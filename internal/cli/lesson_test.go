package cli_test

import (
	"encoding/json"
	"strings"
	"testing"
)

func TestAPrintedLessonIsCheckedAndAnswered(t *testing.T) {
	file, _ := newDesk(t, nil).run("lessons bridges", 0)
	d := newDesk(t, map[string]string{"mine.json": "\ufeff" + strings.ReplaceAll(file, "\n", "\r\n"), "typo.json": strings.Replace(file, `"wheel_mm"`, `"wheel"`, 1)})
	if key, _ := d.run("lesson mine.json", 0); !strings.Contains(key, "Answer: Set the slider to 1,800\u00a0mm.") {
		t.Errorf("got %s", key)
	}
	var key struct{ Steps []json.RawMessage }
	if stdout, _ := d.run("lesson bridges --json", 0); json.Unmarshal([]byte(stdout), &key) != nil || len(key.Steps) != 3 {
		t.Errorf("got %s", stdout)
	}
	for command, want := range map[string]string{
		"lesson typo.json": `typo.json: steps[2].task.dial.setting: "wheel" is not known here`,
		"lesson none.json": "no such file or built-in lesson",
		"lessons gredy":    `"greedy"`,
	} {
		if stdout, stderr := d.run(command, 2); stdout != "" || !strings.Contains(stderr, want) {
			t.Errorf("%s: %s%s", command, stdout, stderr)
		}
	}
}
