package plots

import (
	"cmp"
	"encoding/binary"
	"image"
	"image/color"
	"image/draw"
	"maps"
	"slices"
)

// paletted reduces a drawing to its commonest colours, which makes its PNG a
// third of the size. Only the smoothed edges of shapes and letters change.
func paletted(src image.Image) *image.Paletted {
	rgba := image.NewRGBA(src.Bounds())
	draw.Draw(rgba, rgba.Rect, src, rgba.Rect.Min, draw.Src)

	counts := map[pixel]int{}
	eachRun(rgba.Pix, func(p pixel, from, to int) { counts[p] += to - from })
	commonest := slices.SortedFunc(maps.Keys(counts), func(a, b pixel) int {
		return cmp.Or(counts[b]-counts[a], cmp.Compare(a, b))
	})

	out := image.NewPaletted(rgba.Rect, distinctColours(commonest))
	index := make(map[pixel]uint8, len(commonest))
	for _, p := range commonest {
		index[p] = uint8(out.Palette.Index(p.colour()))
	}
	eachRun(rgba.Pix, func(p pixel, from, to int) {
		nearest := index[p]
		for i := from; i < to; i++ {
			out.Pix[i] = nearest
		}
	})
	return out
}

// A pixel is an RGBA colour with red in the low byte.
type pixel uint32

func (p pixel) colour() color.RGBA {
	return color.RGBA{R: uint8(p), G: uint8(p >> 8), B: uint8(p >> 16), A: 255}
}

// distinctColours fills a palette in the order given, skipping colours that look like one it has.
func distinctColours(pixels []pixel) color.Palette {
	const size, visibleBits = 256, 0xf8f8f8
	var palette color.Palette
	taken := map[pixel]bool{}
	for _, p := range pixels {
		if !taken[p&visibleBits] && len(palette) < size {
			taken[p&visibleBits] = true
			palette = append(palette, p.colour())
		}
	}
	return palette
}

// eachRun visits each maximal run of equal pixels in RGBA data.
func eachRun(data []byte, visit func(p pixel, from, to int)) {
	at := func(i int) pixel { return pixel(binary.LittleEndian.Uint32(data[4*i:])) }
	for from, n := 0, len(data)/4; from < n; {
		p, to := at(from), from+1
		for to < n && at(to) == p {
			to++
		}
		visit(p, from, to)
		from = to
	}
}
