// Package scorm packs a course for a learning system that takes SCORM 1.2, and reports to that system while the course is taken.
package scorm

import (
	"archive/zip"
	"bytes"
	"compress/flate"
	"io"
	"maps"
	"slices"
	"strings"
	"time"

	"coldend/internal/problem"
	"coldend/internal/training/course"
)

const entry = "index.html"

var escape = strings.NewReplacer("&", "&amp;", "<", "&lt;", ">", "&gt;", `"`, "&quot;").Replace

// Pack returns a zip of the site's files, whose entry page opens on a checked course. title is what the learning system lists.
func Pack(c *course.Course, title string, site map[string][]byte, now time.Time) ([]byte, error) {
	head, rest, found := strings.Cut(string(site[entry]), "</title>")
	if !found {
		return nil, problem.At(entry, "the site's entry page is missing.")
	}
	files := maps.Clone(site)
	// The course stands in the page and not in its address, which learning systems rewrite.
	files[entry] = []byte(head + "</title>\n" + `<meta id="packaged" name="coldend-course" content="` + c.Packed() + `">` + rest)
	delete(files, "sw.js") // the learning system decides what is served, and to whom
	files["imsmanifest.xml"] = manifest(c.Code(), title, slices.Sorted(maps.Keys(files)))

	var out bytes.Buffer
	archive := zip.NewWriter(&out)
	for _, name := range slices.Sorted(maps.Keys(files)) {
		// Every file is deflated, as some unzippers refuse a stored one of unstated length. Those that are gzipped gain nothing by it.
		level := flate.DefaultCompression
		if strings.HasSuffix(name, ".gz") {
			level = flate.NoCompression
		}
		archive.RegisterCompressor(zip.Deflate, func(to io.Writer) (io.WriteCloser, error) { return flate.NewWriter(to, level) })
		file, err := archive.CreateHeader(&zip.FileHeader{Name: name, Method: zip.Deflate, Modified: now})
		if err == nil {
			_, err = file.Write(files[name])
		}
		if err != nil {
			return nil, err
		}
	}
	err := archive.Close()
	return out.Bytes(), err
}

// manifest gives no mastery score, with which a system would fail a learner who leaves half-way. The course applies its own pass mark.
func manifest(code, title string, files []string) []byte {
	var list strings.Builder
	for _, name := range files {
		list.WriteString(`      <file href="` + escape(name) + `"/>` + "\n")
	}
	return []byte(`<?xml version="1.0" encoding="UTF-8"?>
<manifest identifier="coldend-` + code + `" version="1"
    xmlns="http://www.imsproject.org/xsd/imscp_rootv1p1p2" xmlns:adlcp="http://www.adlnet.org/xsd/adlcp_rootv1p2">
  <metadata>
    <schema>ADL SCORM</schema>
    <schemaversion>1.2</schemaversion>
  </metadata>
  <organizations default="course">
    <organization identifier="course">
      <title>` + escape(title) + `</title>
      <item identifier="item" identifierref="page" isvisible="true">
        <title>` + escape(title) + `</title>
      </item>
    </organization>
  </organizations>
  <resources>
    <resource identifier="page" type="webcontent" adlcp:scormtype="sco" href="` + entry + `">
` + list.String() + `    </resource>
  </resources>
</manifest>
`)
}
