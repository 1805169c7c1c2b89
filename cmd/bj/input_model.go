package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/internal/algebra"
	"example.com/burdetjohnson/internal/study/formulation"
	"example.com/burdetjohnson/internal/textfile"
)

// A datum is the value of one --data: a table's file, a list, or else a number.
type datum struct {
	name, path string
	list       []string
	number     exact.Rat
}

type modelData []datum

func (m *modelData) add(text string) error {
	name, value, _ := strings.Cut(text, "=")
	d, value := datum{name: strings.TrimSpace(name)}, strings.TrimSpace(value)
	number, numberErr := exact.Parse(value)
	info, _ := os.Stat(value)
	switch {
	case d.name == "" || value == "":
		return errors.New("write a name and its value, as in sites=sites.csv or fee=50")
	case slices.ContainsFunc(*m, func(old datum) bool { return old.name == d.name }):
		return fmt.Errorf("%s has a value already", d.name)
	case numberErr == nil:
		d.number = number
	case !errors.Is(numberErr, exact.ErrSyntax):
		return numberErr
	case info != nil && !info.IsDir(), !strings.Contains(value, ",") && filepath.Ext(value) != "":
		d.path = value
	default:
		for entry := range strings.SplitSeq(value, ",") {
			d.list = append(d.list, strings.TrimSpace(entry))
		}
		if slices.Contains(d.list, "") {
			return errors.New("the list has an empty entry")
		}
	}
	*m = append(*m, d)
	return nil
}

// tableNames returns the names and the paths of the tables.
func (m modelData) tableNames() (names []string) {
	for _, d := range m {
		if d.path != "" {
			names = append(names, d.name, d.path)
		}
	}
	return names
}

// formulate expands a model over sets with the data of the flags.
func (r *problemReader) formulate(ctx context.Context, con console, path, text string) (*ip.Problem, error) {
	data := algebra.Data{Tables: map[string]ip.Table{}, Lists: map[string][]string{}}
	for _, d := range r.data {
		if d.path == "" {
			continue
		}
		table, err := r.readTable(con, d.path, d.name)
		if err != nil {
			return nil, err
		}
		data.Tables[d.name] = table
	}
	progress := con.progress("expanding the model")
	source, err := r.data.supply(ctx, formulation.Recipe{Text: text, Data: data})
	progress.Close()
	if err != nil {
		return nil, inFile(path, r.data.explain(err))
	}
	for _, warning := range source.Warnings {
		warning.File = path
		r.warn(con, warning)
	}
	for _, d := range r.data {
		r.warn(con, ip.Warning{File: path, Message: source.Unused(d.name)})
	}
	r.source = source
	return source.Problem, nil
}

// supply follows a recipe that has its tables, with the numbers and the lists. One whose
// name has a meaning already, such as a "let" or a column, changes that part of the data.
func (m modelData) supply(ctx context.Context, recipe formulation.Recipe) (*formulation.Formulation, error) {
	var numbers []formulation.Change
	var replacing []datum
	for _, d := range m {
		switch {
		case d.path != "":
		case d.list == nil:
			numbers = append(numbers, formulation.Change{Name: d.name, Value: d.number})
		default:
			has, err := recipe.Data.Has(recipe.Text, d.name)
			if err != nil {
				return nil, err
			}
			if has {
				replacing = append(replacing, d)
			} else {
				recipe.Data.Lists[d.name] = d.list
			}
		}
	}
	if replacing == nil {
		return formulation.Supplied(ctx, recipe, numbers...)
	}
	// A column is replaced before a single cell of it, so the numbers that change something wait.
	first, err := formulation.Supplied(ctx, recipe, slices.DeleteFunc(slices.Clone(numbers), func(c formulation.Change) bool {
		return strings.Contains(c.Name, "[")
	})...)
	if err != nil {
		return nil, err
	}
	recipe.Data = first.Data
	for _, d := range replacing {
		parameter, err := first.Parameter(d.name)
		if err == nil {
			recipe.Data, err = parameter.WithList(recipe.Data, d.list)
		}
		if err != nil {
			return nil, err
		}
	}
	return formulation.Supplied(ctx, recipe, numbers...)
}

// explain adds to a mistake in the model what the flags may have to do with it.
func (m modelData) explain(err error) error {
	mistake, ok := errors.AsType[*ip.ReadError](err)
	if !ok {
		return err
	}
	words := strings.FieldsFunc(mistake.Message, func(r rune) bool { return strings.ContainsRune(` ",:[`, r) })
	if k := slices.IndexFunc(m, func(d datum) bool { return d.list != nil && d.name == words[0] }); k >= 0 {
		mistake.Message += fmt.Sprintf("; --data %s is read as a list, since %q is neither a plain number nor a file", m[k].name, strings.Join(m[k].list, ","))
	} else if slices.Contains(words, "data") {
		mistake.Message += "; data is given with --data NAME=VALUE"
	}
	return err
}

// inFile says which file an error is about.
func inFile(path string, err error) error {
	if located, ok := errors.AsType[*ip.ReadError](err); ok {
		located.File = path
		return err
	}
	place := ip.Warning{File: path}
	if refusal, ok := errors.AsType[*textfile.Error](err); ok {
		place.Line = refusal.Line
	}
	return fmt.Errorf("%s%w", place, err)
}
