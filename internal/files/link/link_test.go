package link_test

import (
	"bytes"
	"compress/zlib"
	"encoding/base64"
	"net/url"
	"strings"
	"testing"

	"coldend/internal/files/link"
	"coldend/internal/problem"
)

// frozen was written by packing 1, and must open for ever.
const frozen, inside = "1eJyrVkrLL8pNLFGyMtRRykvMTVWyUgopSsyuTFQ4svHIfKVaAL2RDCQ1", `{"format":1,"name":"Trakya ığ"}`

func TestRoundTrip(t *testing.T) {
	packed, err := link.Pack(map[string]any{"format": 1, "name": "Trakya ığ"})
	if err != nil || url.QueryEscape(packed) != packed {
		t.Fatalf("Pack gave %q, %v", packed, err)
	}
	for _, form := range []string{packed, frozen, frozen + ").", " " + frozen[:20] + "\r\n" + frozen[20:]} {
		if got, err := link.Unpack(form); err != nil || string(got) != inside {
			t.Errorf("Unpack(%q) = %s, %v", form, got, err)
		}
	}
}

func TestDamageIsNeverMisread(t *testing.T) {
	for i := range len(frozen) {
		for _, form := range []string{frozen[:i], frozen[:i] + frozen[i+1:], frozen[:i] + "Q" + frozen[i+1:]} {
			if got, err := link.Unpack(form); !problem.Is(err) && string(got) != inside {
				t.Errorf("Unpack(%q) = %s, %v", form, got, err)
			}
		}
	}
}

func TestRefusals(t *testing.T) {
	var bomb bytes.Buffer
	packer := zlib.NewWriter(&bomb)
	if _, err := packer.Write(make([]byte, link.MaxUnpacked+1)); err != nil || packer.Close() != nil {
		t.Fatal("could not pack the test's link:", err)
	}
	for packed, want := range map[string]string{
		"":               "damaged",
		"2" + frozen[1:]: "newer Coldend",
		"1" + base64.RawURLEncoding.EncodeToString(bomb.Bytes()) + "1": "at most 2 MB",
	} {
		if _, err := link.Unpack(packed); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("Unpack(%.20q): %v, want %q", packed, err, want)
		}
	}
	if _, err := link.Pack(strings.Repeat("x", link.MaxUnpacked)); !problem.Is(err) {
		t.Errorf("Pack wrote what Unpack would refuse: %v", err)
	}
}

func FuzzUnpack(f *testing.F) {
	f.Add(frozen)
	f.Fuzz(func(t *testing.T, packed string) {
		if got, err := link.Unpack(packed); (err != nil && !problem.Is(err)) || len(got) > link.MaxUnpacked {
			t.Fatalf("%d bytes, %v", len(got), err)
		}
	})
}
