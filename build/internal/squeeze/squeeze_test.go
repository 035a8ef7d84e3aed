package squeeze_test

import (
	"bytes"
	"compress/gzip"
	"io"
	"math/rand/v2"
	"os"
	"testing"

	"coldend/build/internal/squeeze"
	"coldend/internal/enginetest"
)

func TestWhatIsPackedUnpacksAndIsSmaller(t *testing.T) {
	noise := make([]byte, 200_000)
	enginetest.Must(rand.NewChaCha8([32]byte{}).Read(noise))
	program := enginetest.Must(os.ReadFile(enginetest.Must(os.Executable())))[:600_000]
	for _, data := range [][]byte{nil, []byte("a"), []byte("abcabcabc"), make([]byte, 96<<10), bytes.Repeat(noise[:32_767], 4), noise, program} {
		packed := squeeze.Gzip(data)
		if got, err := io.ReadAll(enginetest.Must(gzip.NewReader(bytes.NewReader(packed)))); err != nil || !bytes.Equal(got, data) {
			t.Errorf("%d bytes unpack to %d: %v", len(data), len(got), err)
		}
	}
	var standard bytes.Buffer
	packer := enginetest.Must(gzip.NewWriterLevel(&standard, gzip.BestCompression))
	enginetest.Must(packer.Write(program))
	if err := packer.Close(); err != nil || len(squeeze.Gzip(program)) >= standard.Len() {
		t.Errorf("%d bytes, against the standard library's %d: %v", len(squeeze.Gzip(program)), standard.Len(), err)
	}
}
