package scenario

import (
	"cmp"
	"fmt"

	"coldend/internal/charset"
	"coldend/internal/problem"
	"coldend/internal/strictjson"
)

// Read parses and checks a scenario file. name is what errors call it.
func Read(name string, data []byte) (*Scenario, error) {
	s, err := read(data)
	return s, problem.InFile(name, err)
}

func read(data []byte) (*Scenario, error) {
	if len(data) > maxFileBytes {
		return nil, problem.At("", "the file is larger than {0} MB, the limit for a scenario. Keep defect maps in a file of their own.", maxFileBytes>>20)
	}
	data, err := charset.Unicode(data)
	if err != nil {
		return nil, err
	}
	var s Scenario
	if err := strictjson.DecodeVersioned(data, Format, &s); err != nil {
		return nil, err
	}
	for i, p := range s.Products {
		if p.Width == 0 && s.Format == 1 {
			return nil, problem.At(fmt.Sprintf("products[%d]", i), "the key {0} is missing, or 0. Give the product's width.", `"width_mm"`)
		}
		s.Products[i].Width = cmp.Or(p.Width, s.Ribbon.Width)
	}
	if _, err := s.Rules(); err != nil {
		return nil, err
	}
	return &s, nil
}
