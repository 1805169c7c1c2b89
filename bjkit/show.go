package bjkit

import (
	"errors"
	"fmt"
	"os"
	"reflect"
	"strings"

	"example.com/burdetjohnson/internal/show/figure"
	"example.com/burdetjohnson/internal/show/view"
	"example.com/burdetjohnson/plots"
)

// Show displays results, or any values that have a String method. In a notebook
// they are typeset. Elsewhere they are printed to standard output.
//
// At a result that failed, Show writes one sentence to standard error and
// shows no more. In a notebook that fails the cell.
func Show(items ...fmt.Stringer) {
	var told []string // a warning is shown once, with the first item that has it
	for i, item := range items {
		block, err := blockOf(item)
		if err == nil {
			warnings := without(warningsOn(item), told)
			told = append(told, warnings...)
			err = display(warned(block, item, warnings), i > 0)
		}
		if failCell(err) != nil {
			fmt.Fprintln(os.Stderr, view.Sentence(err))
			return
		}
	}
}

// blockOf returns the richest form that an item has.
func blockOf(item fmt.Stringer) (view.Block, error) {
	if isNil(item) {
		return nil, errors.New("there is nothing to show: give the variable a value where it is declared, as in var p = bjkit.Parse(…)")
	}
	if r, ok := item.(Result); ok && r.Err() != nil {
		return nil, r.Err()
	}
	switch item := item.(type) {
	case viewer:
		return item.view(), nil
	case plots.Picture:
		return figure.Block{Picture: item}, nil
	}
	return view.Preformatted(item.String()), nil
}

func isNil(item fmt.Stringer) bool {
	v := reflect.ValueOf(item)
	return !v.IsValid() || v.Kind() == reflect.Pointer && v.IsNil()
}

func display(block view.Block, followsAnother bool) error {
	if !inCell() {
		if followsAnother {
			fmt.Println()
		}
		fmt.Println(block.Text())
		return nil
	}
	outputs, err := outputsOf(block)
	for _, o := range outputs {
		o.send()
	}
	return err
}

// outputsOf gives each picture an output of its own, because code hosts strip pictures from HTML.
func outputsOf(block view.Block) ([]output, error) {
	var outputs []output
	var pending view.Doc
	flush := func() {
		if pending.Text() != "" {
			outputs = append(outputs, blockOutput(pending))
		}
		pending = nil
	}
	for _, part := range flattened(block) {
		picture, isPicture := part.(figure.Block)
		if !isPicture {
			pending = append(pending, part)
			continue
		}
		flush()
		o, err := pictureOutput(picture)
		if err != nil {
			return outputs, err
		}
		outputs = append(outputs, o)
	}
	flush()
	return outputs, nil
}

func flattened(block view.Block) view.Doc {
	doc, isDoc := block.(view.Doc)
	if !isDoc {
		return view.Doc{block}
	}
	var parts view.Doc
	for _, part := range doc {
		parts = append(parts, flattened(part)...)
	}
	return parts
}

// Text is a sentence to show among results. It is plain text, not Markdown, and each line is a paragraph.
type Text string

// Textf formats a sentence as fmt.Sprintf does. An argument that failed fails the cell.
func Textf(format string, args ...any) Text {
	for _, arg := range args {
		if r, ok := arg.(Result); ok {
			must(new(result).inherit(r))
		}
	}
	return Text(fmt.Sprintf(format, args...))
}

// Err returns nil: a sentence cannot fail.
func (Text) Err() error { return nil }

// String returns the sentence.
func (t Text) String() string { return text(t) }

func (t Text) view() view.Block {
	return view.Doc(mapped(strings.Split(string(t), "\n"), func(line string) view.Block { return view.Paragraph(line) }))
}
