//go:build !js

package sheet

import (
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/htmlindex"
)

func encodingNamed(name string) (encoding.Encoding, error) { return htmlindex.Get(name) }
