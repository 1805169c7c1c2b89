// Package playground is the page on which a reader types a problem and plays with it.
//
// The page is five explorers of package panel, whose source is the problem's text. The
// first reads that text, and edits it when something is dragged. The others show its picture,
// its answer, its value function and the paper's algorithm, which package play works out. Each has a
// Worker, so that a slow one holds up no other.
package playground

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"

	"example.com/burdetjohnson/bjkit/dual"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/internal/show/solveview"
	"example.com/burdetjohnson/internal/show/view"
	"example.com/burdetjohnson/internal/study"
	"example.com/burdetjohnson/internal/study/control"
	"example.com/burdetjohnson/internal/study/play"
)

// The kinds of the page's explorers.
const (
	ReadingKind   = "reading"
	PictureKind   = "picture"
	AnswerKind    = "answer"
	ValueKind     = "value"
	AlgorithmKind = "algorithm"
)

// Read returns what there is to say of a problem's text: an error, or else its size and any warnings.
// If the choices hold a drag, it also returns the text as that leaves it.
func Read(text string, choices control.Choices) (frame view.Block, edited string) {
	p, warnings, err := ip.ParseWith(text, ip.ReadOptions{})
	if err != nil {
		return fault{err}, ""
	}
	doc := view.Doc{view.Paragraph(view.Count(len(p.Variables), "variable") + " and " + view.Count(len(p.Rows), "row") + ".")}
	for _, warning := range warnings {
		doc = append(doc, view.Warning(warning.String()))
	}
	var d drag
	if request, dragged := choices["drag"]; dragged {
		if err = json.Unmarshal([]byte(request), &d); err == nil {
			edited, err = d.apply(text, p)
		}
		if err != nil {
			doc = append(doc, view.Warning(err.Error()+"."))
		}
	}
	return doc, edited
}

// A fault is an error in the text, whose line the page marks.
type fault struct{ err error }

func (f fault) Text() string { return view.Sentence(f.err) }

func (f fault) HTML() string {
	line := 0
	if located, ok := errors.AsType[*ip.ReadError](f.err); ok {
		line = located.Line
	}
	return fmt.Sprintf(`<p class="bj-fault" role="alert" data-line="%d">%s</p>`, line, view.HTML(f.Text()))
}

// Answer returns a problem's exact optimum and its prices. Since the prices take longer, it first shows the optimum alone.
func Answer(ctx context.Context, text string, show func(view.Block)) (view.Block, error) {
	s, err := play.Solve(ctx, text)
	if err != nil {
		return nil, err
	}
	v := layout(s, text)
	if s.Base.Status != dual.Optimal || len(s.Problem.Rows) == 0 {
		return v.Solution(), nil
	}
	show(v.Solution())
	prices, err := play.Prices(ctx, s)
	if err != nil {
		return view.Doc{v.Solution(), view.Paragraph(view.Sentence(err))}, nil
	}
	return view.Doc{v.Solution(), v.Prices(prices)}, nil
}

func layout(s *study.Study, text string) solveview.View {
	return solveview.View{Problem: s.Problem, Base: s.Base, Fractions: solveview.TypedInFractions(text)}
}
