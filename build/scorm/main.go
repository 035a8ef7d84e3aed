// Scorm writes dist/coldend-scorm.zip: the site in dist/site as a SCORM 1.2 package of one course.
package main

import (
	"flag"
	"fmt"
	"log"
	"os"
	"strings"
	"time"

	"coldend/build/internal/gotool"
	"coldend/internal/training/course"
	"coldend/internal/training/scorm"
)

const output = "dist/coldend-scorm.zip"

func main() {
	log.SetFlags(0)
	log.SetPrefix("scorm: ")
	link := flag.String("course", "", "pack the course of this `LINK`, in place of the one for staff")
	flag.Parse()
	c := course.Staff()
	if *link != "" {
		c = gotool.Must(course.Parse((*link)[strings.LastIndex(*link, "/")+1:]))
	}
	zipped := gotool.Must(scorm.Pack(c, c.Title, gotool.ReadTree("dist/site"), time.Now()))
	gotool.Check(os.WriteFile(output, zipped, 0o644))
	fmt.Printf("%s (%.1f MB)\n", output, float64(len(zipped))/1e6)
}
