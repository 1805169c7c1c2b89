package main

import (
	"fmt"
	"io"
	"strconv"
	"strings"
	"time"
	"unicode/utf8"
)

// printMarkdown prints a table whose first row is its header, padded so that it
// also reads well in a terminal.
func printMarkdown(w io.Writer, rows [][]string) {
	rule := make([]string, len(rows[0]))
	for _, row := range rows {
		for i, cell := range row {
			rule[i] = max(rule[i], strings.Repeat("-", utf8.RuneCountInString(cell)))
		}
	}
	for _, row := range append([][]string{rows[0], rule}, rows[1:]...) {
		for i, cell := range row {
			fmt.Fprintf(w, "| %-*s ", len(rule[i]), cell)
		}
		fmt.Fprintln(w, "|")
	}
}

// figure returns x with two digits, or as a whole number if it has more.
func figure(x float64) string {
	if x >= 9.95 {
		return strconv.FormatFloat(x, 'f', 0, 64)
	}
	return fmt.Sprintf("%#.2g", x)
}

func formatTime(d time.Duration) string {
	if d < time.Second {
		return figure(d.Seconds()*1000) + " ms"
	}
	return figure(d.Seconds()) + " s"
}

func formatRatio(ratio float64) string { return figure(ratio) + "×" }

func formatBytes(bytes int64) string {
	if bytes == 0 {
		return "? MiB"
	}
	return fmt.Sprintf("%d MiB", (bytes+1<<19)>>20)
}

// formatAnswer drops the idle zeros that floating-point solvers print.
func formatAnswer(a answer) string {
	if value, err := strconv.ParseFloat(a.Objective, 64); err == nil {
		return fmt.Sprintf("%.10g", value)
	}
	return a.String()
}
