package milp

import "strings"

// freeFields appends the words of a line to fields, which is empty.
func freeFields(fields []string, line string) []string {
	for k := 0; k < len(line); k++ {
		if line[k] == ' ' {
			continue
		}
		from := k
		for k < len(line) && line[k] > ' ' && line[k] < 0x80 {
			k++
		}
		if k < len(line) && line[k] != ' ' && line[k] != '\t' {
			return strings.Fields(line) // it knows all other kinds of space
		}
		if k > from {
			fields = append(fields, line[from:k])
		}
	}
	return fields
}

// fixedFields cuts a line at the columns of fixed MPS, where names may hold
// spaces. Empty fields are left out. A line that strays from the columns is
// split at its spaces instead.
func fixedFields(fields []string, line string) []string {
	end := 0
	for _, span := range [...][2]int{{1, 3}, {4, 12}, {14, 22}, {24, 36}, {39, 47}, {49, 61}} {
		from, to := min(span[0], len(line)), min(span[1], len(line))
		if strings.TrimSpace(line[end:from]) != "" {
			return strings.Fields(line)
		}
		if field := strings.TrimSpace(line[from:to]); field != "" {
			fields = append(fields, field)
		}
		end = to
	}
	if len(fields) == 0 || strings.TrimSpace(line[end:min(max(end, 72), len(line))]) != "" {
		return strings.Fields(line)
	}
	return fields // columns 73 on are a card's sequence number
}
