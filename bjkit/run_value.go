package bjkit

import (
	"context"
	"fmt"

	"example.com/burdetjohnson/bjkit/corner"
	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/gauge"
	"example.com/burdetjohnson/internal/show/runview"
	"example.com/burdetjohnson/internal/show/view"
)

// A GaugeValue is D or Δ₀ at one point, with its witness and each row's term.
type GaugeValue struct {
	result
	form       *corner.Form
	gauge      *gauge.Builtin
	x, witness exact.Vector
	value      exact.Rat
}

// D evaluates the diamond gauge at x, with all parameters 1.
func (c *Corner) D(x ...Number) *GaugeValue {
	return c.builtinValue(gauge.Diamond, x)
}

// Delta0 evaluates Δ₀ at x, with all parameters 1.
func (c *Corner) Delta0(x ...Number) *GaugeValue {
	return c.builtinValue(gauge.Delta0, x)
}

// D evaluates the diamond gauge at x, with this step's parameters.
func (s *Step) D(x ...Number) *GaugeValue { return s.builtinValue(gauge.Diamond, x) }

// Delta0 evaluates Δ₀ at x, with this step's parameters.
func (s *Step) Delta0(x ...Number) *GaugeValue { return s.builtinValue(gauge.Delta0, x) }

// D is [Step.D] at the last step.
func (r *Run) D(x ...Number) *GaugeValue { return r.Last().D(x...) }

// Delta0 is [Step.Delta0] at the last step.
func (r *Run) Delta0(x ...Number) *GaugeValue { return r.Last().Delta0(x...) }

func (s *Step) builtinValue(kind gauge.Kind, x []Number) *GaugeValue {
	return s.gaugeValue(kind, x, func() (*corner.Form, gauge.Parameters) { return s.record.Form(), s.Parameters() })
}

func (c *Corner) builtinValue(kind gauge.Kind, x []Number) *GaugeValue {
	return c.gaugeValue(kind, x, func() (*corner.Form, gauge.Parameters) { return c.form, gauge.Parameters{} })
}

func (r result) gaugeValue(kind gauge.Kind, point []Number, setting func() (*corner.Form, gauge.Parameters)) *GaugeValue {
	x, err := numbers(point)
	if err != nil {
		return failed[GaugeValue](r, err)
	}
	return compute(r, "evaluating the gauge", func(ctx context.Context, v *GaugeValue) (err error) {
		form, parameters := setting()
		v.form, v.x = form, x
		if v.gauge, err = gauge.New(form, kind, parameters); err != nil {
			return err
		}
		if v.value, err = v.gauge.Value(ctx, x); err != nil {
			return err
		}
		v.witness, err = v.gauge.Witness(ctx, x)
		return err
	})
}

// Value returns the gauge's value.
func (v *GaugeValue) Value() exact.Rat {
	v.must()
	return v.value
}

// Witness returns the z at which D has that value. For D it is the point itself.
// It is nil where Δ₀ is infinite.
func (v *GaugeValue) Witness() exact.Vector {
	v.must()
	return append(exact.Vector(nil), v.witness...)
}

// String returns the value, its witness and its terms.
func (v *GaugeValue) String() string { return text(v) }

func (v *GaugeValue) view() view.Block {
	t := view.Table{Title: fmt.Sprintf("%s = %v", runview.At("D", v.form, v.x), v.value), Header: []string{"row", "at x", "slope", "term"}, Note: runview.Coordinates(v.form)}
	if v.gauge.Kind() == gauge.Delta0 {
		if v.value.IsInf() {
			return view.Paragraph(fmt.Sprintf("%s = ∞: no integer z ≥ 0 has Gz ≡ Gx and Hz ≥ Hx.", runview.At("Δ₀", v.form, v.x)))
		}
		t.Title, t.Header[1] = fmt.Sprintf("%s = %v, with the witness z = %s", runview.At("Δ₀", v.form, v.x), v.value, runview.Vector(v.form, v.witness)), "at z"
	}
	p := v.gauge.Parameters()
	names, slopes, weights := p.SlopeNames(), p.Slopes(), gauge.Weights(v.form, v.witness)
	add := func(row string, activity exact.Rat, slope int) {
		t.Add(row, activity.String(), names[slope]+" = "+slopes[slope].String(), slopes[slope].Mul(weights[slope]).String())
	}
	for i, row := range v.form.G {
		add("G: "+v.form.GNames[i], row.Dot(v.witness), i)
	}
	for k, row := range v.form.H {
		activity, slope := row.Dot(v.witness), len(v.form.G)+k
		if activity.Sign() < 0 {
			slope += len(v.form.H)
		}
		add("H: "+v.form.HNames[k], activity, slope)
	}
	return t
}
