package verify

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
)

// A comparison is a variable with its image under a symmetry.
type comparison struct{ variable, image int }

// compare uses that the point is at least its image. For as long as
// all before must be equal, each variable is at least its image.
func (r *ranges) compare(inOrder []comparison) {
	for _, c := range inOrder {
		r.tighten(side{c.variable, lowerEnd, r.limits[c.image][lowerEnd]})
		r.tighten(side{c.image, upperEnd, r.limits[c.variable][upperEnd]})
		if r.empty || r.limits[c.image][lowerEnd].value.Less(r.limits[c.variable][upperEnd].value) {
			return
		}
	}
}

func (c *refuter) readSymmetries(ctx context.Context, p *ip.Problem) error {
	if len(c.proof.Symmetries) == 0 {
		return nil
	}
	place := map[int]int{}
	for k, j := range c.proof.Order {
		if _, twice := place[j]; twice || j < 0 || j >= len(p.Variables) {
			return errors.New("the order of the symmetries needs variables that exist and differ")
		}
		place[j] = k
	}
	rowsOf := make([][]int, len(p.Variables))
	for i, row := range c.rows[:len(p.Rows)] {
		for _, term := range row.terms {
			rowsOf[term.Variable] = append(rowsOf[term.Variable], i)
		}
	}
	for k, pairs := range c.proof.Symmetries {
		image, err := permutationOf(p, pairs)
		if err == nil {
			err = c.checkRows(ctx, p, pairs, image, rowsOf)
		}
		if err != nil {
			return fmt.Errorf("symmetry %d: %w", k+1, err)
		}
		var inOrder []comparison
		for j, to := range image {
			if _, compared := place[j]; compared && to != j {
				inOrder = append(inOrder, comparison{j, to})
			}
		}
		slices.SortFunc(inOrder, func(a, b comparison) int { return cmp.Compare(place[a.variable], place[b.variable]) })
		c.symmetries = append(c.symmetries, inOrder)
	}
	return nil
}

// permutationOf checks that the pairs permute variables of the same cost and domain.
func permutationOf(p *ip.Problem, pairs [][2]int32) (image map[int]int, err error) {
	image, reached := map[int]int{}, map[int]bool{}
	for _, pair := range pairs {
		from, to := int(pair[0]), int(pair[1])
		if _, twice := image[from]; twice || reached[to] || min(from, to) < 0 || max(from, to) >= len(p.Variables) {
			return nil, errors.New("it is not a permutation of the variables")
		}
		image[from], reached[to] = to, true
	}
	for _, pair := range pairs {
		if _, moves := image[int(pair[1])]; !moves {
			return nil, errors.New("it is not a permutation of the variables")
		}
		a, b := p.Variables[pair[0]], p.Variables[pair[1]]
		if x, y := domainOf(a), domainOf(b); a.Continuous != b.Continuous || !a.Cost.Equal(b.Cost) || !x.lower.Equal(y.lower) || !x.upper.Equal(y.upper) {
			return nil, fmt.Errorf("it maps %q to %q, whose cost or domain differs", a.Name, b.Name)
		}
	}
	return image, nil
}

// checkRows checks that each row that the permutation changes becomes one of those rows.
func (c *refuter) checkRows(ctx context.Context, p *ip.Problem, pairs [][2]int32, image map[int]int, rowsOf [][]int) error {
	var touched []int
	for _, pair := range pairs {
		touched = append(touched, rowsOf[pair[0]]...)
	}
	slices.Sort(touched)
	touched = slices.Compact(touched)
	stated := make(map[string]bool, len(touched))
	for _, i := range touched {
		stated[c.rows[i].spelling(nil)], c.rests[i] = true, true
	}
	for _, i := range touched {
		if ctx.Err() != nil || !stated[c.rows[i].spelling(image)] {
			return fmt.Errorf("it maps row %q to no row of the problem", p.Rows[i].Name)
		}
	}
	return nil
}

// spelling writes the image of a row that has terms, with its variables in order and its first coefficient positive.
func (in inequality) spelling(image map[int]int) string {
	terms := slices.Clone(in.terms)
	for k, term := range terms {
		if to, moves := image[term.Variable]; moves {
			terms[k].Variable = to
		}
	}
	slices.SortFunc(terms, func(a, b ip.Term) int { return cmp.Compare(a.Variable, b.Variable) })
	sign, lower, upper := exact.Int(1), in.limits[lowerEnd].value, in.limits[upperEnd].value
	if terms[0].Coefficient.Sign() < 0 {
		sign, lower, upper = sign.Neg(), upper.Neg(), lower.Neg()
	}
	text := fmt.Append(nil, lower.String(), " ", upper.String())
	for _, term := range terms {
		text = fmt.Appendf(text, " %d:%s", term.Variable, term.Coefficient.Mul(sign).String())
	}
	return string(text)
}
