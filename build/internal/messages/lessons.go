package messages

import (
	"io/fs"

	"coldend/internal/training/lesson"
)

func ofLessons(root fs.FS) ([]Message, error) {
	return collect(root, "internal/training/lesson/lessons", []string{".json"}, func(_ string, data []byte) ([]string, error) {
		l, err := lesson.Read("", data)
		if err != nil {
			return nil, err
		}
		return l.Messages(), nil
	})
}
