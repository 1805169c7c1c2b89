package main

import (
	"errors"
	"flag"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/internal/problems"
)

// tableFlags state how CSV files are written.
type tableFlags []tableSetting

// A tableSetting holds for the table with a name or a path, or with none for every table.
type tableSetting struct {
	flag, table string
	set         func(*ip.TableOptions) error
}

func (t *tableFlags) define(flags *flag.FlagSet) {
	define := func(name, usage string, set func(*ip.TableOptions, string) error) {
		flags.Func(name, usage+"; TABLE= before it says which file", func(text string) error {
			setting := tableSetting{flag: name}
			if at := strings.LastIndex(text, "="); at > 0 {
				setting.table, text = text[:at], text[at+1:]
			}
			setting.set = func(o *ip.TableOptions) error { return set(o, text) }
			*t = append(*t, setting)
			return setting.set(new(ip.TableOptions))
		})
	}
	define("separator", "the `CHARACTER` between the cells of CSV files, or the word tab", func(o *ip.TableOptions, text string) error {
		if text == "tab" || text == `\t` {
			text = "\t"
		}
		if utf8.RuneCountInString(text) != 1 {
			return errors.New("write one character, such as ';', or the word tab")
		}
		o.Separator, _ = utf8.DecodeRuneInString(text)
		return nil
	})
	define("decimal-mark", "the decimal `MARK` of CSV files, . or ,", func(o *ip.TableOptions, text string) error {
		if text != "." && text != "," {
			return errors.New("write . or ,")
		}
		o.DecimalMark = rune(text[0])
		return nil
	})
	define("header-line", "the number `N` of the line that heads CSV files", func(o *ip.TableOptions, text string) (err error) {
		o.HeaderLine, err = parseCount(text)
		return err
	})
	define("encoding", "the `ENCODING` of CSV files, such as windows-1250", func(o *ip.TableOptions, text string) error {
		o.Encoding = text
		return nil
	})
}

func parseCount(text string) (int, error) {
	n, err := strconv.Atoi(text)
	if err != nil || n < 1 {
		return 0, errors.New("write a whole number of at least 1")
	}
	return n, nil
}

// check refuses a setting that holds for none of the tables with these names and paths.
func (t tableFlags) check(tables []string) error {
	tables = slices.DeleteFunc(tables, func(name string) bool { return name == "" })
	for _, s := range t {
		switch {
		case len(tables) == 0:
			return usagef("--%s is for CSV files, and none is named", s.flag)
		case s.table != "" && !slices.Contains(tables, s.table):
			return usagef("--%s: %v", s.flag, problems.UnknownName("table", s.table, tables))
		}
	}
	return nil
}

// options returns what is stated of one table. What names it overrules what is said of all.
func (t tableFlags) options(names ...string) (options ip.TableOptions) {
	for _, forAll := range []bool{true, false} {
		for _, s := range t {
			if forAll == (s.table == "") && (forAll || slices.Contains(names, s.table)) {
				_ = s.set(&options) // it was tried when the flag was read
			}
		}
	}
	return options
}
