package notebooks

import (
	"bytes"
	"encoding/base64"
	"encoding/json"
	"errors"
	"fmt"
	"image"
	"image/color"
	"image/draw"
	"image/png"
	"strings"
	"testing"

	"example.com/burdetjohnson/cmd/bj/internal/notebook"
)

// square returns a display of a white picture with a square in its corner.
func square(t *testing.T, side int, shade uint8, level png.CompressionLevel) string {
	t.Helper()
	picture := image.NewGray(image.Rect(0, 0, 40, 40))
	draw.Draw(picture, picture.Bounds(), image.White, image.Point{}, draw.Src)
	draw.Draw(picture, image.Rect(0, 0, side, side), image.NewUniform(color.Gray{Y: shade}), image.Point{}, draw.Src)
	var file bytes.Buffer
	if err := (&png.Encoder{CompressionLevel: level}).Encode(&file, picture); err != nil {
		t.Fatal(err)
	}
	return fmt.Sprintf(`{"data": {"image/png": %q}}`, base64.StdEncoding.EncodeToString(file.Bytes()))
}

func TestComparisonFindsStaleOutputsAndNothingElse(t *testing.T) {
	const (
		five, six = `{"name": "stdout", "text": "5"}`, `{"name": "stdout", "text": "6"}`
		table     = `{"data": {"text/html": "<td>5</td>"}}`
		progress  = `{"name": "stderr", "text": "40%"}`
		failure   = `{"evalue": "exit status 1"}`
	)
	picture := square(t, 10, 0, png.BestSpeed)
	tests := []struct {
		name, saved, fresh string
		stale              bool
	}{
		{"another number", five, six, true},
		{"never run", "", table, true},
		{"another table", table, strings.Replace(table, "5", "6", 1), true},
		{"a picture less", picture + "," + picture, picture, true},
		{"another picture", picture, square(t, 11, 0, png.BestSpeed), true},
		{"another complaint", progress + "," + failure, failure, true},
		{"progress", five, progress + "," + five, false},
		{"interleaving", five + "," + table, table + "," + five, false},
		{"rounding and compression", picture, square(t, 10, 2, png.NoCompression), false},
	}
	for _, test := range tests {
		var saved, fresh []notebook.Output
		if err := errors.Join(json.Unmarshal([]byte("["+test.saved+"]"), &saved), json.Unmarshal([]byte("["+test.fresh+"]"), &fresh)); err != nil {
			t.Fatal(err)
		}
		if err := compareOutputs(saved, fresh); (err != nil) != test.stale {
			t.Errorf("%s: got %v, want stale = %v", test.name, err, test.stale)
		}
	}
}
