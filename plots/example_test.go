package plots_test

import (
	"bytes"
	"fmt"
	"image/png"
	"log"
	"math"

	"example.com/burdetjohnson/plots"
)

func ExampleEncode() {
	chart := plots.Chart{
		Title: "Fewest coins of 3 and 5", XLabel: "amount", YLabel: "coins",
		Series: []plots.Series{{
			Name: "optimum", Style: plots.Dots, GapName: "impossible",
			Points: []plots.Point{{X: 5, Y: 1}, {X: 6, Y: 2}, {X: 7, Y: math.Inf(1)}, {X: 8, Y: 2}},
		}},
	}
	data, err := plots.Encode(chart, plots.PNG)
	if err != nil {
		log.Fatal(err)
	}
	size, err := png.DecodeConfig(bytes.NewReader(data))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(chart)
	fmt.Println(size.Width/plots.PixelRatio, "pixels wide on a page")
	// Output:
	// Chart: Fewest coins of 3 and 5
	// 581 pixels wide on a page
}

func ExampleResize() {
	chart := plots.Chart{Series: []plots.Series{{Points: []plots.Point{{X: 0, Y: 1}, {X: 1, Y: 3}}}}}
	_, err := plots.Encode(plots.Resize(chart, 8, 6), plots.PDF)
	fmt.Println(err)
	_, err = plots.Encode(plots.Resize(chart, 800, 600), plots.PDF)
	fmt.Println(err)
	// Output:
	// <nil>
	// a picture's width and height are in centimetres, from 2 to 100, and cannot be 800 by 600
}
