package view

import (
	"fmt"
	"strings"
	"testing"

	"example.com/burdetjohnson/bjkit/exact"
)

func TestNumbersAreShownThreeWays(t *testing.T) {
	for _, want := range [][3]string{
		{"5/2", "5/2", "2.5"},
		{"-1/3", "-1/3", "≈-0.333333"},
		{"28511/100", "285.11", "285.11"},
		{"4775/17", "≈280.882", "≈280.882"},
		{"100000000/3", "≈33333333.33", "≈33333333.33"},
		{"1/3000000", "≈0.000000333333", "≈0.000000333333"},
		{"2999999999999/3000000000000", "≈1.000000", "≈1.000000"},
		{"-inf", "-inf", "-inf"},
	} {
		x, err := exact.Parse(want[0])
		if got := [3]string{Fractions.Format(x), ShortFractions.Format(x), Decimals.Format(x)}; err != nil || got != want {
			t.Errorf("got %q, want %q (%v)", got, want, err)
		}
	}
}

func TestDecimalsLeaveNamesAndTheDefaultExportAlone(t *testing.T) {
	table := Table{Header: []string{"year", "cost", "remark"}, Numbers: Decimals, Words: map[int]bool{0: true}, Remarks: 1}
	table.Add("2024/25", "2/3", "dear")
	var plain, decimal strings.Builder
	err := table.WriteCSV(&plain)
	table.ExportDecimals = true
	if err != nil || table.WriteCSV(&decimal) != nil {
		t.Fatal("the export failed")
	}
	for got, want := range map[string]string{
		table.Text():     "2024/25  ≈0.666667  dear\n≈ marks a rounded value.",
		table.HTML():     `title="2/3">≈0.666667<`,
		plain.String():   "year,cost\n2024/25,2/3\n",
		decimal.String(): "year,cost,remark\n2024/25,0.66666666666666667,dear\n",
	} {
		if !strings.Contains(got, want) {
			t.Errorf("want %q in:\n%s", want, got)
		}
	}
}

func TestAShortenedTableKeepsWhatMatters(t *testing.T) {
	table := Table{Header: []string{"name"}, WhatMatters: "in use"}
	for i := range 500 {
		if table.Add(fmt.Sprintf("x%d.", i)); i%20 == 7 {
			table.Keep()
		}
	}
	text := table.Text()
	for i := range 500 {
		if shown := strings.Contains(text, fmt.Sprintf("x%d.", i)); shown != table.Matters[i] {
			t.Errorf("row %d: shown is %v", i, shown)
		}
	}
	if whole := Whole(Doc{table}).Text(); !strings.Contains(text, "25 of 500 rows are shown, with all in use.") || strings.Count(whole, "x") != 500 {
		t.Errorf("got:\n%s", text)
	}
}
