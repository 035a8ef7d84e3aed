// Package link packs a JSON document into text that can stand in a URL's fragment, which
// a browser never sends to a server.
//
// Packed text is "1", the JSON as zlib in unpadded base64url, and "1" again. The digit
// numbers this packing; the document inside carries its own format number. It closes the
// text too, because mail programs drop a link's last "-" or "_".
package link

import (
	"bytes"
	"compress/zlib"
	"encoding/base64"
	"encoding/json"
	"errors"
	"io"
	"strings"

	"coldend/internal/problem"
)

const (
	// MaxUnpacked is the most JSON that a link may hold, in bytes.
	MaxUnpacked = 2_000_000
	// Longest is the length past which mail and chat programs are apt to cut a link short.
	// Offer a file for a longer one.
	Longest = 8000

	packing = "1"
)

// Pack returns a document as URL-safe text.
func Pack(document any) (string, error) {
	plain, err := json.Marshal(document)
	if err != nil {
		return "", err
	}
	if len(plain) > MaxUnpacked {
		return "", tooLarge()
	}
	var packed bytes.Buffer
	packer := zlib.NewWriter(&packed)
	_, err = packer.Write(plain)
	if err := errors.Join(err, packer.Close()); err != nil {
		return "", err
	}
	return packing + base64.RawURLEncoding.EncodeToString(packed.Bytes()) + packing, nil
}

// Unpack returns the JSON that Pack was given. It passes over the line breaks that mail
// adds, and the punctuation of a sentence that ended with the link.
func Unpack(packed string) (json []byte, err error) {
	if len(packed) > 2*MaxUnpacked {
		return nil, tooLarge()
	}
	packed = strings.TrimRight(strings.Join(strings.Fields(packed), ""), `.,;:!?)]>"'`)
	if packed != "" && packed[0] > packing[0] && packed[0] <= '9' {
		return nil, problem.At("", "the link was made by a newer Coldend. Update Coldend.")
	}
	body, opens := strings.CutPrefix(packed, packing)
	body, closes := strings.CutSuffix(body, packing)
	zipped, err := base64.RawURLEncoding.DecodeString(body)
	if !opens || !closes || err != nil {
		return nil, damaged()
	}
	rest := bytes.NewReader(zipped)
	unpacker, err := zlib.NewReader(rest)
	if err != nil {
		return nil, damaged()
	}
	json, err = io.ReadAll(io.LimitReader(unpacker, MaxUnpacked+1))
	switch {
	case len(json) > MaxUnpacked:
		return nil, tooLarge()
	case err != nil || rest.Len() > 0:
		return nil, damaged()
	}
	return json, nil
}

func damaged() error {
	return problem.At("", "the link is damaged or cut short. Copy all of it, or ask for it again.")
}

func tooLarge() error {
	return problem.At("", "a link holds at most {0} MB once unpacked, and this one holds more. Use a file.", MaxUnpacked/1_000_000)
}
