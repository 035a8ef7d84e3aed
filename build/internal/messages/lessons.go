package messages

import "io/fs"

func ofLessons(fs.FS) ([]Message, error) { return nil, nil }
