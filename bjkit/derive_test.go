package bjkit

import (
	"fmt"
	"reflect"
	"slices"
	"strings"
	"testing"

	"example.com/burdetjohnson/internal/cell"
)

// inVar returns what a notebook's var would hold.
func inVar[T any](initialise func() T) T {
	declaring = func() (cell.Declaration, bool) { return cell.Declaration{}, true }
	defer func() { declaring = declarationInCell }()
	return initialise()
}

const slip = "this may be a slip"

// A chain makes a result from a problem, by calling helpers one after another.
type chain struct {
	name string
	from func(*Problem) reflect.Value
}

func (c chain) then(method reflect.Method) chain {
	return chain{c.name + "." + method.Name, func(p *Problem) reflect.Value {
		receiver := c.from(p)
		return receiver.Method(method.Index).Call(argumentsFor(method))[0]
	}}
}

// argumentsFor returns arguments that suit most helpers. With the others both ways of calling must fail alike.
func argumentsFor(method reflect.Method) []reflect.Value {
	special := map[string][]any{
		"Iterate": {2, AsPrinted, Adjusted}, "Sweep": {VaryCost("x1", 1, 2)}, "WhatIf": {ByRow{"r2": -2}},
		"TryColumn": {"new", 1, ByRow{"r2": -1}}, "D": {1, 1}, "Delta0": {1, 1}, "Pi": {1, 1}, "CheckSubadditive": {1},
	}
	if given, ok := special[method.Name]; ok && fits(given, method.Type) {
		return mapped(given, reflect.ValueOf)
	}
	var arguments []reflect.Value
	for i := 1; i < method.Type.NumIn() && (!method.Type.IsVariadic() || i < method.Type.NumIn()-1); i++ {
		argument := reflect.New(method.Type.In(i)).Elem()
		for _, usual := range mapped([]any{1, "x1"}, reflect.ValueOf) {
			if usual.Type().AssignableTo(argument.Type()) && argument.IsZero() {
				argument.Set(usual)
			}
		}
		arguments = append(arguments, argument)
	}
	return arguments
}

func fits(arguments []any, method reflect.Type) bool {
	last := method.NumIn() - 1
	for i, argument := range arguments {
		want := method.In(min(i+1, last))
		if method.IsVariadic() && i+1 >= last {
			want = want.Elem()
		}
		if !reflect.TypeOf(argument).AssignableTo(want) {
			return false
		}
	}
	return len(arguments) == last || method.IsVariadic() && len(arguments) >= last-1
}

// outcome returns a value as text, or the panic that took its place.
func outcome(value func() reflect.Value) (text string) {
	defer func() {
		if cause := recover(); cause != nil {
			text = fmt.Sprint("panic: ", cause)
		}
	}()
	v := value()
	if v.Kind() == reflect.Pointer && !isResult(v.Type()) || v.Kind() == reflect.Struct || v.Kind() == reflect.Interface {
		return fmt.Sprint(v.IsZero()) // its text may hold addresses
	}
	return fmt.Sprint(v)
}

func isResult(t reflect.Type) bool {
	return t.Kind() == reflect.Pointer && t.Implements(reflect.TypeFor[Result]()) && t.Elem().PkgPath() == reflect.TypeFor[Problem]().PkgPath()
}

// slipped returns a problem with a warning, which sets used when it is made.
func slipped(used *bool) *Problem {
	return derive(result{}, func(p *Problem) error {
		*used, p.model = true, Parse("min 3 x1 + 4 x2 st 3 x1 + x2 >= 4; x1 + 2 x2 >= 4").model
		p.warn(slip)
		return nil
	})
}

// checkAccessor checks that a method with a plain value gives the same on a var as in a program.
func (c chain) checkAccessor(t *testing.T, method reflect.Method) {
	t.Helper()
	want := outcome(func() reflect.Value { return c.then(method).from(slipped(new(bool))) })
	receiver := inVar(func() reflect.Value { return c.from(slipped(new(bool))) })
	if got := outcome(func() reflect.Value { return receiver.Method(method.Index).Call(argumentsFor(method))[0] }); got != want {
		t.Errorf("%s.%s on a var gives %q, want %q", c.name, method.Name, got, want)
	}
}

// checkResult checks that the chain waits in a var, and then gives what a program gets. It reports whether that is an answer.
func (c chain) checkResult(t *testing.T) bool {
	t.Helper()
	want, used := outcome(func() reflect.Value { return c.from(slipped(new(bool))) }), false
	waiting := inVar(func() reflect.Value { return c.from(slipped(&used)) })
	if used {
		t.Errorf("%s does its work in a var: make its result with derive or compute", c.name)
	}
	if got := fmt.Sprint(waiting); got != want {
		t.Errorf("%s in a var gives %q, want %q", c.name, got, want)
	}
	answered := !strings.HasPrefix(want, "Error")
	if answered && strings.Count("\n"+want, "\nWarning: "+slip) != 1 {
		t.Errorf("%s gives %q, want the problem's warning once", c.name, want)
	}
	return answered
}

// This finds every type that a chain of helpers can reach, so a new one is covered without being listed.
func TestEveryHelperWaitsInAVarAndPassesOnWarnings(t *testing.T) {
	chains := []chain{{"p", func(p *Problem) reflect.Value { return reflect.ValueOf(p) }}}
	types := []reflect.Type{reflect.TypeFor[*Problem]()}
	for i := 0; i < len(chains); i++ {
		for method := range types[i].Methods() {
			switch call := chains[i].then(method); {
			case method.Type.NumOut() == 0 || strings.HasPrefix(method.Name, "Save"):
			case !isResult(method.Type.Out(0)):
				chains[i].checkAccessor(t, method)
			case call.checkResult(t) && !slices.Contains(types, method.Type.Out(0)):
				chains, types = append(chains, call), append(types, method.Type.Out(0))
			}
		}
	}
	for _, deep := range []reflect.Type{reflect.TypeFor[*Adjustment](), reflect.TypeFor[*Verification](), reflect.TypeFor[*Verdict]()} {
		if !slices.Contains(types, deep) {
			t.Errorf("no chain reached %v", deep)
		}
	}
}

func TestResultsMadeOfSeveralWaitForAllAndWarnOnce(t *testing.T) {
	made := 0
	run := func() *Run {
		return derive(result{}, func(p *Problem) error {
			made, p.model = made+1, Example("example1").model
			p.warn(slip)
			return nil
		}).Iterate(2)
	}
	for name, combine := range map[string]func() Result{
		"comparison": func() Result { return Compare(run(), run()) },
		"figures":    func() Result { return SideBySide(run().PlotBounds(), run().PlotBounds()) },
		"table":      func() Result { return NewTable("cut").Add(run().Inequality()).Add("none").Add(run().Inequality()) },
		"report":     func() Result { return Example("example1").Solve().Report(run(), run()) },
	} {
		want := combine().String()
		made = 0
		waiting := inVar(combine)
		if made != 0 {
			t.Errorf("the %s was made in its var", name)
		}
		if got := waiting.String(); got != want || waiting.String() != want || made != 2 || strings.Count(got, slip) != 1 {
			t.Errorf("the %s was made of %d runs and is %q, want 2 and %q with one warning", name, made, got, want)
		}
	}
}
