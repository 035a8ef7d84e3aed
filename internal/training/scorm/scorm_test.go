package scorm_test

import (
	"archive/zip"
	"bytes"
	"encoding/xml"
	"io/fs"
	"strings"
	"testing"
	"time"

	"coldend/internal/enginetest"
	"coldend/internal/training/course"
	"coldend/internal/training/scorm"
)

func TestThePackageListsItsFilesAndOpensOnItsCourse(t *testing.T) {
	const title = `Salı & "Çarşamba" <1>`
	site := map[string][]byte{"index.html": []byte("<title>A</title><body>"), "sw.js": nil, "v-1/app.wasm.gz": []byte("program")}
	zipped := enginetest.Must(scorm.Pack(course.Staff(), title, site, time.Unix(1e9, 0)))
	archive := enginetest.Must(zip.NewReader(bytes.NewReader(zipped), int64(len(zipped))))
	var manifest struct {
		Title string `xml:"organizations>organization>item>title"`
		Files []struct {
			Href string `xml:"href,attr"`
		} `xml:"resources>resource>file"`
	}
	err := xml.Unmarshal(enginetest.Must(fs.ReadFile(archive, "imsmanifest.xml")), &manifest)
	if err != nil || manifest.Title != title || len(manifest.Files) != 2 || len(archive.File) != 3 {
		t.Fatalf("%+v, %v", manifest, err)
	}
	page, program := enginetest.Must(fs.ReadFile(archive, manifest.Files[0].Href)), enginetest.Must(fs.ReadFile(archive, manifest.Files[1].Href))
	if !bytes.Contains(page, []byte(course.Staff().Packed())) || string(program) != "program" {
		t.Errorf("%s, %s", page, program)
	}
}

func TestAPassAndItsScoreAreNeverTakenBack(t *testing.T) {
	values, refused := map[string]string{}, "cmi.core.score.max"
	api := func(function string, args ...string) string {
		switch {
		case function == "LMSGetValue":
			return values[args[0]]
		case function == "LMSSetValue" && args[0] == refused:
			return "false"
		case function == "LMSSetValue":
			values[args[0]] = args[1]
		}
		return "true"
	}
	for _, visit := range []struct {
		outcome course.Outcome
		want    string
	}{
		{course.Outcome{Score: 30, Status: course.Incomplete}, "incomplete 30"}, {course.Outcome{Score: 60, Status: course.Failed}, "failed 60"},
		{course.Outcome{Score: 80, Status: course.Passed}, "passed 80"}, {course.Outcome{Score: 83, Status: course.Incomplete}, "passed 80"},
		{course.Outcome{Score: 75, Status: course.Passed}, "passed 80"}, {course.Outcome{Score: 90, Status: course.Passed}, "passed 90"},
	} {
		err := enginetest.Must(scorm.Start(api)).Report(visit.outcome, "place", 3723*time.Second)
		got := values["cmi.core.lesson_status"] + " " + values["cmi.core.score.raw"]
		if err != nil || got != visit.want || values["cmi.core.session_time"] != "01:02:03" || values["cmi.core.exit"] != "suspend" {
			t.Errorf("%v, %v, want %s", values, err, visit.want)
		}
	}
	refused = "cmi.suspend_data"
	err := enginetest.Must(scorm.Start(api)).Report(course.Outcome{Score: 95, Status: course.Passed}, "", 0)
	if err == nil || !strings.Contains(err.Error(), "LMSSetValue") || values["cmi.core.score.raw"] != "95" {
		t.Errorf("%v, %v", values, err)
	}
}
