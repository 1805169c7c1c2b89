package ip_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
)

// runPeer runs another solver in dir, or skips the test if it is not installed.
func runPeer(t *testing.T, dir string, command ...string) string {
	t.Helper()
	if _, err := exec.LookPath(command[0]); err != nil {
		t.Skipf("%s is not on PATH; conda-forge has highs, scip, glpk and coin-or-cbc", command[0])
	}
	cmd := exec.CommandContext(t.Context(), command[0], command[1:]...)
	cmd.Dir = dir
	output, err := cmd.CombinedOutput()
	if err != nil {
		t.Logf("%v: %v", command, err) // HiGHS fails on a mere warning; the callers judge the result
	}
	return string(output)
}

// optimum enumerates the points of p within ±6, which holds the optimum of
// every problem here.
func optimum(p *ip.Problem) exact.Rat {
	const reach = 6
	best := exact.Inf(1)
	x := make(exact.Vector, len(p.Variables))
	var visit func(j int)
	visit = func(j int) {
		if j == len(x) {
			if p.CheckPoint(x) == nil {
				best = exact.Min(best, p.Objective(x).Mul(p.Sense.Sign()))
			}
			return
		}
		last := exact.Min(p.Variables[j].Upper, exact.Int(reach))
		for x[j] = exact.Max(p.Variables[j].Lower, exact.Int(-reach)); !last.Less(x[j]); x[j] = x[j].Add(exact.Int(1)) {
			visit(j + 1)
		}
	}
	visit(0)
	return best.Mul(p.Sense.Sign())
}

// Each row, side and bound of these problems bears on the optimum of one.
var portableProblems = []string{
	"max 1/3 x + 2/7 y - 15/7 st 1/3 x + 2/3 y <= 5/3; 1/7 x - 1/11 y <= 1/7",
	"min x - y + 4 st 2 <= x + y <= 5; 4 >= 2 x - y >= 1/3",
	"max x - y st 2 <= x + y <= 5; 4 >= 2 x - y >= 1/3",
	"min x + 2 y + 0 unused st x + y >= -3; 1 y >= -5; empty: 0 x <= 1 bounds x <= 4; y free; -inf <= unused <= -1",
	"min 3 f + l - u - b st f + l + u + b <= 9 bounds f = 2; l >= -3; -inf <= u <= -2 binary b",
	"max x + y st 1/999983 x + 1/1000003 y <= 1/200000; 1/7 x + 1/999979 y <= 1; 1/11 x + 1/13 y + 1/17 z <= 1/3",
}

// withAwkwardNames has one variable and one row for each awkward name.
func withAwkwardNames() (*ip.Problem, exact.Rat) {
	p := &ip.Problem{Name: "two words", ObjectiveName: "x"}
	var total exact.Rat
	for j, name := range awkwardNames {
		p.Variables = append(p.Variables, ip.Variable{Name: name, Cost: exact.Int(j + 1), Upper: exact.Int(9)})
		p.Rows = append(p.Rows, ip.Row{Name: name, Terms: []ip.Term{{Variable: j, Coefficient: exact.Int(2)}}, Relation: ip.AtLeast, RHS: exact.Int(3), Width: exact.Int(j % 3)})
		total = total.Add(exact.Int(2 * (j + 1)))
	}
	return p, total
}

func TestHiGHSAndSCIPReadWhatWeWrite(t *testing.T) {
	awkward, total := withAwkwardNames()
	optima := map[*ip.Problem]exact.Rat{awkward: total}
	for _, text := range portableProblems {
		p := mustParse(t, text)
		optima[p] = optimum(p)
	}
	// Its columns are continuous, integer and continuous again, and x = 5/3, y = 1, z = 1/2 is best.
	optima[mustParse(t, "max x + 2 y + z st x + y + z <= 4; 2 y <= 3 bounds x <= 5/3; z <= 0.5 continuous x z")] = exact.Frac(25, 6)
	value := regexp.MustCompile(`(?m)^ *Primal [bB]ound[ :]+(\S+)`)
	for _, file := range []string{"p.lp", "p.mps"} {
		for _, command := range [][]string{{"highs", file}, {"scip", "-c", "read " + file + " optimize quit"}} {
			t.Run(command[0]+" "+file, func(t *testing.T) {
				dir := t.TempDir()
				for p, want := range optima {
					if err := p.WriteFile(filepath.Join(dir, file)); err != nil {
						t.Fatal(err)
					}
					output := runPeer(t, dir, command...)
					match := value.FindStringSubmatch(output)
					if match == nil {
						t.Fatalf("no optimum for %.200s in\n%s", describe(p), output)
					}
					if got, err := strconv.ParseFloat(match[1], 64); err != nil || math.Abs(got-want.Float64()) > 1e-6 {
						t.Errorf("got %s, want %v for %.200s", match[1], want, describe(p))
					}
				}
			})
		}
	}
}

// Each variable sits at one of its bounds, with a cost that keeps the variables apart.
func TestPeersReadOurBounds(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	p := &ip.Problem{Name: "bounds"}
	var want exact.Rat
	for j := range 400 {
		const reach = 5
		ends := []exact.Rat{exact.Inf(-1), exact.Int(-3), exact.Int(-1), exact.Int(0), exact.Int(1), exact.Int(2), exact.Inf(1)}
		low := random.IntN(len(ends) - 1)
		high := max(1, low+random.IntN(len(ends)-low))
		v := ip.Variable{Name: fmt.Sprint("x", j), Cost: exact.Int((1 + random.IntN(99)) * (1 - 2*random.IntN(2))), Lower: ends[low], Upper: ends[high], Continuous: random.IntN(4) == 0}
		term := []ip.Term{{Variable: j, Coefficient: exact.Int(1)}}
		p.Variables = append(p.Variables, v)
		p.Rows = append(p.Rows, ip.Row{Name: fmt.Sprint("c", j), Terms: term, Relation: ip.AtMost, RHS: exact.Int(reach), Width: exact.Int(2 * reach)})
		want = want.Add(exact.Min(v.Cost.Mul(exact.Max(v.Lower, exact.Int(-reach))), v.Cost.Mul(exact.Min(v.Upper, exact.Int(reach)))))
	}
	value := regexp.MustCompile(`(?m)^ *(?:Primal [bB]ound[ :]+|Objective value:|Objective: .* =) *(\S+)`)
	for file, format := range map[string]string{"p.lp": "--lp", "p.mps": "--freemps"} {
		for _, command := range [][]string{{"highs", file}, {"scip", "-c", "read " + file + " optimize quit"}, {"cbc", file, "solve"}, {"glpsol", format, file, "-o", "/dev/stdout"}} {
			t.Run(command[0]+" "+file, func(t *testing.T) {
				dir := t.TempDir()
				if err := p.WriteFile(filepath.Join(dir, file)); err != nil {
					t.Fatal(err)
				}
				output := runPeer(t, dir, command...)
				match := value.FindStringSubmatch(output)
				if match == nil {
					t.Fatalf("no optimum in\n%.2000s", output)
				}
				if got, err := strconv.ParseFloat(match[1], 64); err != nil || math.Abs(got-want.Float64()) > 1e-3 {
					t.Errorf("got %s, want %v", match[1], want)
				}
			})
		}
	}
}

func TestWeReadWhatPeersWrite(t *testing.T) {
	// Cbc and GLPK have no OBJSENSE and lose constants, so these minimise and have none.
	problems := []string{
		"min x - y st 2 <= x + y <= 5; 4 >= 2 x - y >= 0.5",
		"min y - x st 2 <= x + y <= 5; 4 >= 2 x - y >= 0.5",
		portableProblems[3], portableProblems[4],
	}
	for _, c := range []struct {
		written string
		command []string
	}{
		{"out.lp", []string{"highs", "in.mps", "--write_model_file", "out.lp"}},
		{"out.mps", []string{"highs", "in.mps", "--write_model_file", "out.mps"}},
		{"out.lp", []string{"scip", "-c", "read in.mps write problem out.lp quit"}},
		{"out.mps", []string{"scip", "-c", "read in.mps write problem out.mps quit"}},
		{"out.lp", []string{"glpsol", "--freemps", "in.mps", "--check", "--wlp", "out.lp"}},
		{"out.mps", []string{"glpsol", "--freemps", "in.mps", "--check", "--wmps", "out.mps"}},
		{"free.mps", []string{"glpsol", "--freemps", "in.mps", "--check", "--wfreemps", "free.mps"}},
		{"out.lp", []string{"cbc", "in.mps", "-presolve", "off", "-export", "out.lp"}},
		{"out.mps", []string{"cbc", "in.mps", "-presolve", "off", "-export", "out.mps"}},
	} {
		t.Run(c.command[0]+" "+c.written, func(t *testing.T) {
			for _, text := range problems {
				dir, p := t.TempDir(), mustParse(t, text)
				p.Name, p.Variables[0].Name = "in", "01" // a name that only MPS allows
				if err := p.WriteFile(filepath.Join(dir, "in.mps")); err != nil {
					t.Fatal(err)
				}
				output := runPeer(t, dir, c.command...)
				paths, _ := filepath.Glob(filepath.Join(dir, c.written+"*")) // Cbc may add .gz
				if len(paths) != 1 {
					t.Fatalf("no file was written:\n%s", output)
				}
				back, _, err := ip.ReadFile(paths[0], ip.ReadOptions{})
				if err != nil || !optimum(back).Equal(optimum(p)) {
					content, _ := os.ReadFile(paths[0])
					t.Errorf("%s: %v; the optimum should be %v in\n%s", text, err, optimum(p), strings.ToValidUTF8(string(content), ""))
				}
			}
		})
	}
}

func TestWeReadTheSemiContinuousVariablesThatPeersWrite(t *testing.T) {
	const file = "NAME in\nROWS\n N c\n L r\nCOLUMNS\n x c 1 r 1\nRHS\n B r 9\nBOUNDS\n LO B x 2\n %s B x 3\nENDATA\n"
	for kind, want := range map[string]string{"SC": "0 2 5/2 3", "SI": "0 2 3"} {
		for _, written := range []string{"out.lp", "out.mps"} {
			if kind == "SI" && written == "out.lp" {
				continue // HiGHS does not list it as an integer there
			}
			dir := t.TempDir()
			if err := os.WriteFile(filepath.Join(dir, "in.mps"), fmt.Appendf(nil, file, kind), 0o600); err != nil {
				t.Fatal(err)
			}
			runPeer(t, dir, "highs", "in.mps", "--write_model_file", written)
			p, _, err := ip.ReadFile(filepath.Join(dir, written), ip.ReadOptions{Continuous: true})
			if err != nil || allowed(p) != want {
				content, _ := os.ReadFile(filepath.Join(dir, written))
				t.Errorf("%s: got %v, %v from\n%s", kind, p, err, content)
			}
		}
	}
}
