package mistake

import (
	"cmp"
	"fmt"
	"go/ast"
	"go/token"
	"go/types"
	"regexp"
	"slices"
	"strings"
)

// A path is the nodes around a position, the innermost first.
type path []ast.Node

func (c *composed) pathTo(pos token.Pos) (p path) {
	ast.Inspect(c.main, func(node ast.Node) bool {
		inside := node != nil && node.Pos() <= pos && pos < node.End()
		if inside {
			p = append(p, node)
		}
		return inside
	})
	slices.Reverse(p)
	return p
}

// remedy says what is wrong in a reader's terms and what to write, or failing that gives the compiler's words.
func (c *composed) remedy(e complaint) string {
	p, message := c.pathTo(e.pos), plain(e.message)
	if len(p) < 2 {
		return message
	}
	if sentence := cmp.Or(c.unknownName(e, p), c.uncalled(p), c.fractionOperator(p)); sentence != "" {
		return sentence
	}
	for _, h := range compilerHabits {
		pattern := regexp.MustCompile(h.pattern)
		if match := pattern.FindStringSubmatchIndex(message); match != nil {
			return string(pattern.ExpandString(nil, h.remedy, message, match))
		}
	}
	return message
}

// compilerHabits are known by the compiler's message, whose parts the remedy may use.
var compilerHabits = []habit{
	{`^cannot use (.*) \(.* in argument to bjkit\.Show`, "Show takes the toolkit's results: for a plain value, write fmt.Println($1), or put it alone on the cell's last line"},
	{`^cannot use (.*) \(untyped int constant.* as int value .*\(overflows\)`, "$1 is too large for Go's whole numbers, which end near 9e18: write float64($1), or give a helper the digits in quotes"},
	{`^cannot use '(.*)' \(untyped rune`, `text goes in double quotes: write "$1"`},
	{`^cannot use (.*) \((untyped int constant|.* of type int)\) as exact\.Rat value`, "an exact fraction is wanted here: write exact.Int($1)"},
	{`^cannot (?:use|convert) (.*) \(.* of struct type exact\.Rat\) (?:as|to type) (?:float64|int)`, "$1 is an exact fraction: $1.Float64() is the nearest decimal number"},
	{`^cannot use (.*) \(.* of type \[\](\w+)\) as (\w+) value in argument`, "$1 is a list, where one $3 is wanted: if the function takes several, write $1... to give it all of them"},
	{`^cannot use (.*) \(untyped (int|float|string|bool) constant.*\) as (\S+) value`, "$1 has the wrong type: this takes a value of type $3"},
	{`^(.*) \(.*\) is not used$`, "only a cell's last line is shown by itself: write bjkit.Show($1) for a result, or fmt.Println($1) for a plain value"},
	{`^declared and not used: (\w+)`, "$1 is never used, which Go refuses: use it, or leave it out"},
	{`^no new variables on left side of :=`, "this name is declared already: change it with =, not :="},
	{`^initialization cycle(?::| for) (\w+)`, "var $1 cannot be made from itself, since every cell makes it anew: give the new value a name of its own"},
	{`^(not enough|too many) arguments in call to (.*); have .*; want (.*)`, "$1 arguments for $2, which takes $3"},
	{`^invalid operation: cannot call (?:non-function )?(.*?)(?: \(|:)`, "$1 is not a function: leave out the parentheses"},
	{`^(invalid operation: .* \(mismatched types (?:int and float64|float64 and int)\))`, "$1: Go does not mix them, so write float64(n) for the whole number"},
	{`^(invalid operation: .* \(mismatched types (?:.*string and .*|.* and .*string)\))`, `$1: to join text and a value, write fmt.Sprint("best: ", value)`},
	{`^invalid operation: cannot indirect`, "Go has no **: write math.Pow(x, y)"},
	{`^invalid argument: index (-\d+) .*must not be negative`, "an index cannot be negative: write xs[len(xs)$1]"},
	{`^(?:invalid operation: )?cannot index (.*) \(.*bjkit\.(?:Solution|LPSolution|Run)\)`, `$1 has no index: write $1.Value("x") for a variable's value`},
	{`^package (\S+) is not in std`, "Go has no package $1, and this notebook runs Go, not Python"},
}

// uncalled finds a function that is used as if it were its value, as in Show(run.Objective) or run.Last.Pi0().
func (c *composed) uncalled(p path) string {
	for i, node := range p[:len(p)-1] {
		e, isExpression := node.(ast.Expr)
		if !isExpression {
			break
		}
		candidates := []ast.Expr{e}
		switch e := e.(type) {
		case *ast.BinaryExpr:
			candidates = []ast.Expr{e.X, e.Y}
		case *ast.SelectorExpr:
			candidates = append(candidates, e.X)
		case *ast.CallExpr:
			return ""
		}
		for _, f := range candidates {
			signature, isFunction := c.info.TypeOf(f).(*types.Signature)
			if call, ok := p[i+1].(*ast.CallExpr); !isFunction || ok && call.Fun == f || c.wantsFunction(p[i:]) {
				continue
			}
			if signature.Params().Len() == 0 || signature.Variadic() && signature.Params().Len() == 1 {
				return fmt.Sprintf("%s is a function, not its value: write %[1]s()", types.ExprString(f))
			}
		}
	}
	return ""
}

func (c *composed) wantsFunction(p path) bool {
	_, parameter := c.argument(p)
	if parameter == nil {
		return false
	}
	_, isFunction := parameter.Underlying().(*types.Signature)
	return isFunction
}

// argument returns the argument of the nearest call that a path lies in, with the type of its parameter, or nils.
func (c *composed) argument(p path) (ast.Expr, types.Type) {
	for i, node := range p[1:] {
		call, isCall := node.(*ast.CallExpr)
		if !isCall {
			continue
		}
		k := slices.IndexFunc(call.Args, func(a ast.Expr) bool { return a == p[i] })
		signature, known := c.info.TypeOf(call.Fun).(*types.Signature)
		if k < 0 || !known || signature.Params().Len() == 0 {
			break
		}
		last := signature.Params().Len() - 1
		parameter := signature.Params().At(min(k, last)).Type()
		if list, ok := parameter.(*types.Slice); ok && signature.Variadic() && k >= last {
			parameter = list.Elem()
		}
		return call.Args[k], parameter
	}
	return nil, nil
}

var fractionMethods = map[token.Token]string{
	token.ADD: "%s.Add(%s)", token.SUB: "%s.Sub(%s)", token.MUL: "%s.Mul(%s)", token.QUO: "%s.Div(%s)", token.REM: "%s.Mod(%s)",
	token.EQL: "%s.Equal(%s)", token.NEQ: "!%s.Equal(%s)",
	token.LSS: "%s.Less(%s)", token.GTR: "%s.Cmp(%s) > 0", token.LEQ: "%s.Cmp(%s) <= 0", token.GEQ: "%s.Cmp(%s) >= 0",
}

// fractionOperator gives the method that does for exact fractions what an operator does for numbers.
func (c *composed) fractionOperator(p path) string {
	for _, node := range p {
		switch e := node.(type) {
		case *ast.BinaryExpr:
			if method := fractionMethods[e.Op]; method != "" && (c.isFraction(e.X) || c.isFraction(e.Y)) && !c.isText(e.X) && !c.isText(e.Y) {
				return fmt.Sprintf("exact fractions have methods in place of %s: write "+method, e.Op, c.asFraction(e.X), c.asFraction(e.Y))
			}
		case *ast.UnaryExpr:
			if e.Op == token.SUB && c.isFraction(e.X) {
				return fmt.Sprintf("exact fractions have methods in place of -: write %s.Neg()", types.ExprString(e.X))
			}
		case *ast.AssignStmt:
			if method := fractionMethods[e.Tok-token.ADD_ASSIGN+token.ADD]; method != "" && e.Tok <= token.REM_ASSIGN && c.isFraction(e.Rhs[0]) {
				return fmt.Sprintf("exact fractions have methods in place of %s: declare var %s exact.Rat, and write %[2]s = ", e.Tok, types.ExprString(e.Lhs[0])) +
					fmt.Sprintf(method, types.ExprString(e.Lhs[0]), types.ExprString(e.Rhs[0]))
			}
		case *ast.BlockStmt:
			return ""
		}
	}
	return ""
}

func (c *composed) isFraction(e ast.Expr) bool {
	t := c.info.TypeOf(e)
	return t != nil && types.Unalias(t).String() == toolkit+"/exact.Rat"
}

func (c *composed) isText(e ast.Expr) bool {
	t, isBasic := c.info.TypeOf(e).(*types.Basic)
	return isBasic && t.Info()&types.IsString != 0
}

var decimal = regexp.MustCompile(`^(-?)0*(\d*)\.(\d+)$`)

func (c *composed) asFraction(e ast.Expr) string {
	text := types.ExprString(e)
	if c.isFraction(e) {
		return text
	}
	if m := decimal.FindStringSubmatch(text); m != nil {
		return fmt.Sprintf("exact.Frac(%s%s, 1%s)", m[1], cmp.Or(strings.TrimLeft(m[2]+m[3], "0"), "0"), strings.Repeat("0", len(m[3])))
	}
	return "exact.Int(" + text + ")"
}
