package defectmap_test

import (
	"fmt"
	"runtime"
	"testing"

	"github.com/xuri/excelize/v2"

	"coldend/engine/defects"
	"coldend/engine/glass"
	"coldend/engine/line"
	"coldend/internal/enginetest"
	"coldend/internal/files/defectmap"
	"coldend/internal/random"
)

// scan returns n defects in no order, at about 0.55 a square metre.
func scan(n int) (setup line.Setup, all []glass.Defect) {
	setup = enginetest.Preset("thesis-low", n*566, "exact", "cap")
	stream := random.New(1)
	for range n {
		all = append(all, glass.Point(stream.Below(n*566), stream.Below(3210), stream.Below(8)/7*2))
	}
	return setup, all
}

func asCSV(all []glass.Defect) []byte {
	data := []byte(head)
	for _, d := range all {
		data = fmt.Appendf(data, "%d,%d,%s\n", d.X, d.Y, thesis.Grades[d.Grade])
	}
	return data
}

func asWorkbook(all []glass.Defect) []byte {
	book := excelize.NewFile()
	defer book.Close()
	stream := enginetest.Must(book.NewStreamWriter("Sheet1"))
	enginetest.Must(0, stream.SetRow("A1", []any{"x_mm", "y_mm", "grade"}))
	for i, d := range all {
		enginetest.Must(0, stream.SetRow(fmt.Sprint("A", i+2), []any{d.X, d.Y, thesis.Grades[d.Grade]}))
	}
	enginetest.Must(0, stream.Flush())
	return enginetest.Must(book.WriteToBuffer()).Bytes()
}

// perDefect times work, and reports its time, all that it allocates and what it keeps.
func perDefect(b *testing.B, n int, work func() any) {
	var before, after runtime.MemStats
	var kept any
	runtime.GC()
	runtime.GC() // pools are emptied by the second
	runtime.ReadMemStats(&before)
	for b.Loop() {
		kept = work()
	}
	runtime.GC()
	runtime.ReadMemStats(&after)
	runtime.KeepAlive(kept)
	runtime.KeepAlive(work)
	b.ReportMetric(float64(b.Elapsed())/float64(b.N*n), "ns/defect")
	b.ReportMetric(float64(after.TotalAlloc-before.TotalAlloc)/float64(b.N*n), "allocated-B/defect")
	b.ReportMetric((float64(after.HeapAlloc)-float64(before.HeapAlloc))/float64(n), "kept-B/defect")
}

// BenchmarkScale shows that the cost of a defect stays level as a map grows.
func BenchmarkScale(b *testing.B) {
	for _, job := range []string{"load-csv", "load-xlsx", "run"} {
		for _, n := range []int{10_000, 100_000, 1_000_000} {
			b.Run(fmt.Sprint(job, "/", n), func(b *testing.B) {
				setup, all := scan(n)
				if job == "run" {
					setup.Map = defects.NewMap(all)
					perDefect(b, n, func() any { return enginetest.Must(line.Run(setup, nil, nil)) })
					return
				}
				data := map[string]func([]glass.Defect) []byte{"load-csv": asCSV, "load-xlsx": asWorkbook}[job](all)
				perDefect(b, n, func() any {
					loaded := defects.NewMap(enginetest.Must(defectmap.Read("", data, setup.Scenario, defectmap.Options{})).Defects)
					if loaded.Len() != n {
						b.Fatalf("%d of %d defects", loaded.Len(), n)
					}
					return loaded
				})
			})
		}
	}
}
