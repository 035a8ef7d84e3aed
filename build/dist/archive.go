package main

import (
	"archive/tar"
	"archive/zip"
	"bytes"
	"compress/gzip"
	"errors"
	"path"
	"time"

	"coldend/build/internal/gotool"
)

// stamp is every packed file's time. It is the real one, because static hosts tell a browser
// of a new version by a file's time and size, and sw.js keeps its size.
var stamp = time.Now()

func zipOf(folder string, files []file) []byte {
	var out bytes.Buffer
	archive := zip.NewWriter(&out)
	for _, f := range files {
		header := &zip.FileHeader{Name: path.Join(folder, f.name), Method: zip.Deflate, Modified: stamp}
		header.SetMode(f.mode)
		gotool.Must(gotool.Must(archive.CreateHeader(header)).Write(f.data))
	}
	gotool.Check(archive.Close())
	return out.Bytes()
}

func tarOf(folder string, files []file) []byte {
	var out bytes.Buffer
	packer := gzip.NewWriter(&out)
	archive := tar.NewWriter(packer)
	for _, f := range files {
		gotool.Check(archive.WriteHeader(&tar.Header{Name: path.Join(folder, f.name), Mode: int64(f.mode), Size: int64(len(f.data)), ModTime: stamp}))
		gotool.Must(archive.Write(f.data))
	}
	gotool.Check(errors.Join(archive.Close(), packer.Close()))
	return out.Bytes()
}
