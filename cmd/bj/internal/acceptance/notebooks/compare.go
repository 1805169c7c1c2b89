package notebooks

import (
	"encoding/base64"
	"errors"
	"fmt"
	"image/color"
	"image/png"
	"maps"
	"regexp"
	"slices"
	"strings"

	"example.com/burdetjohnson/cmd/bj/internal/notebook"
)

const pngPrefix = "data:image/png;base64,"

var inlinePNG = regexp.MustCompile(pngPrefix + `([A-Za-z0-9+/=]+)`)

// compareOutputs explains how a cell's saved outputs differ from fresh ones. It
// overlooks what depends on the machine or on timing: progress on standard
// error, how printed text interleaves with displays, and the last bits of pixels.
func compareOutputs(saved, fresh []notebook.Output) error {
	before, after := transcript(saved), transcript(fresh)
	if err := compareText(inlinePNG.ReplaceAllString(before, "PNG"), inlinePNG.ReplaceAllString(after, "PNG")); err != nil {
		return err
	}
	pictures := inlinePNG.FindAllStringSubmatch(after, -1)
	for i, picture := range inlinePNG.FindAllStringSubmatch(before, -1) {
		if err := comparePictures(picture[1], pictures[i][1]); err != nil {
			return fmt.Errorf("picture %d: %w", i+1, err)
		}
	}
	return nil
}

func transcript(outputs []notebook.Output) string {
	streams := map[string]string{}
	var rest strings.Builder
	for _, out := range outputs {
		streams[out.Stream] += string(out.Text)
		for _, mediaType := range slices.Sorted(maps.Keys(out.Data)) {
			content := out.Media(mediaType)
			if mediaType == "image/png" {
				content = pngPrefix + strings.ReplaceAll(content, "\n", "")
			}
			fmt.Fprintf(&rest, "\n%s: %s", mediaType, content)
		}
		if out.ErrorValue != nil { // here standard error holds the lesson
			fmt.Fprintf(&rest, "\nfailed: %s", streams["stderr"])
		}
	}
	return streams["stdout"] + rest.String()
}

func compareText(saved, fresh string) error {
	if saved == fresh {
		return nil
	}
	at := 0
	for at < min(len(saved), len(fresh)) && saved[at] == fresh[at] {
		at++
	}
	around := func(text string) string { return text[max(0, at-40):min(len(text), at+80)] }
	return fmt.Errorf("it has %q where a run gives %q", around(saved), around(fresh))
}

func comparePictures(saved, fresh string) error {
	const (
		visibleChange = 0x4000 // a quarter of a colour's range
		allowedPixels = 8      // fewer than a changed digit alters
	)
	if saved == fresh {
		return nil
	}
	a, errA := png.Decode(base64.NewDecoder(base64.StdEncoding, strings.NewReader(saved)))
	b, errB := png.Decode(base64.NewDecoder(base64.StdEncoding, strings.NewReader(fresh)))
	if err := errors.Join(errA, errB); err != nil {
		return err
	}
	if a.Bounds() != b.Bounds() {
		return fmt.Errorf("its size was %v and is now %v", a.Bounds().Size(), b.Bounds().Size())
	}
	changed := 0
	for y := range a.Bounds().Dy() {
		for x := range a.Bounds().Dx() {
			if colourDistance(a.At(x, y), b.At(x, y)) > visibleChange {
				changed++
			}
		}
	}
	if changed > allowedPixels {
		return fmt.Errorf("%d pixels have changed", changed)
	}
	return nil
}

func colourDistance(a, b color.Color) uint32 {
	gap := func(x, y uint32) uint32 { return max(x, y) - min(x, y) }
	r1, g1, b1, a1 := a.RGBA()
	r2, g2, b2, a2 := b.RGBA()
	return max(gap(r1, r2), gap(g1, g2), gap(b1, b2), gap(a1, a2))
}
