package plots

import (
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"gonum.org/v1/plot/vg"
)

func TestShortenedLabelsStayApart(t *testing.T) {
	var months []string
	for _, site := range []string{"north", "south"} {
		for month := 9; month <= 12; month++ {
			months = append(months, fmt.Sprint("capacity_of_the_warehouse_", site, "_in_month_", month))
		}
	}
	for _, labels := range [][]string{
		months, {"labour_in_january", "labour_in_june", "labour_in_july", "labour"}, {"1000000000001", "1000000000002"},
		{"aaaaaaaaaaaaaaaaaaaaaaaaaaaaaa", "aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa", "…aaaaaaaaaaaaaaaaaaaaaaaaaaaaaab"},
	} {
		for _, width := range []vg.Length{5, 30, 60, 110} {
			short := shortenedApart(tickStyle(), labels, width)
			if len(slices.Compact(slices.Sorted(slices.Values(short)))) != len(labels) {
				t.Errorf("at width %v, %q read %q", width, labels, short)
			}
			if width >= 30 && slices.ContainsFunc(short, func(s string) bool { return tickStyle().Width(s) > width+1 }) {
				t.Errorf("%q are wider than %v", short, width)
			}
		}
	}
}

func svgOf(t *testing.T, p Picture) string {
	t.Helper()
	svg, err := Encode(p, SVG)
	if err != nil {
		t.Fatal(err)
	}
	return string(svg)
}

func TestAChartKeepsTheEndsThatTellLabelsApart(t *testing.T) {
	long := strings.Repeat("a very long name ", 8)
	svg := svgOf(t, Chart{
		Title: "on S_I, not MS_L", XLabel: long + "across", YLabel: long + "up", Categories: []string{long + "north", long + "south"},
		Series: []Series{{Name: long + "first", Points: []Point{{0, 1}, {1, 2}}}, {Name: long + "second", Points: []Point{{0, 2}}}},
	})
	for _, want := range []string{"across<", "up<", "north<", "south<", "first<", "second<", ">I<", "MS_L"} {
		if !strings.Contains(svg, want) {
			t.Errorf("the picture lacks %s", want)
		}
	}
}

func TestMinusInfinityIsDrawnAtTheBottom(t *testing.T) {
	height := func(y float64) float64 {
		svg := svgOf(t, Chart{Series: []Series{{Points: []Point{{0, 0}, {1, y}, {2, 1}}, GapName: "gap"}}})
		colour := fmt.Sprintf("#%02X%02X%02X", vermilion.R, vermilion.G, vermilion.B)
		firstCross := regexp.MustCompile(`d="M[\d.]+,([\d.]+)[^>]*` + colour).FindStringSubmatch(svg)
		if firstCross == nil {
			t.Fatalf("no cross in %s", svg)
		}
		h, _ := strconv.ParseFloat(firstCross[1], 64)
		return h
	}
	if low, high := height(math.Inf(-1)), height(math.Inf(1)); high-low < 150 {
		t.Errorf("−∞ is at height %v, and +∞ at %v", low, high)
	}
}
