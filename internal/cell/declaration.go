package cell

import (
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"sync"

	"github.com/janpfeifer/gonb/gonbui/protocol"
)

// A Declaration is a var of a notebook. Under plain GoNB every one is the zero Declaration.
type Declaration struct {
	Run   int      // counts the runs of cells, so it is new whenever the var's cell is run again
	Index int      // tells the vars of one cell apart
	Names []string // as %rm takes them; several for var a, b = f()
}

// BlankPrefix starts the name that the proxy gives to a var _.
const BlankPrefix = "_blank"

// String returns the text that [ParseDeclaration] reads.
func (d Declaration) String() string {
	return fmt.Sprint(d.Run, " ", d.Index, " ", strings.Join(d.Names, " "))
}

// ParseDeclaration returns the declaration in a text, if there is one.
func ParseDeclaration(text string) (d Declaration, found bool) {
	if text == "" {
		return d, false
	}
	if _, err := fmt.Sscan(text, &d.Run, &d.Index); err != nil {
		return Declaration{}, false
	}
	d.Names = strings.Fields(text)[2:]
	return d, true
}

// IsBlank reports whether the declaration is of _, which nothing can use.
func (d Declaration) IsBlank() bool {
	return len(d.Names) > 0 && strings.HasPrefix(d.Names[0], BlankPrefix)
}

// Name returns the var's name as it was typed.
func (d Declaration) Name() string {
	if d.IsBlank() {
		return "_"
	}
	return strings.Join(d.Names, ", ")
}

var thisRun = sync.OnceValue(func() int {
	text, _ := os.ReadFile(filepath.Join(folder(), RunFile)) // without it no var is this cell's
	run, _ := strconv.Atoi(string(text))
	return run
})

// InThisCell reports whether the cell that is running declares the var.
func (d Declaration) InThisCell() bool { return d.Run != 0 && d.Run == thisRun() }

// InEarlierCell reports whether some other cell is known to declare the var.
func (d Declaration) InEarlierCell() bool { return d.Run != 0 && d.Run != thisRun() }

// Declaring returns the var that is being initialised, if any.
func Declaring() (Declaration, bool) {
	if folder() != "" {
		return ParseDeclaration(os.Getenv(VarVariable))
	}
	return Declaration{}, !flag.Parsed() && varsMayWait()
}

var varsMayWait = sync.OnceValue(func() bool {
	program, _ := os.ReadFile(filepath.Join(os.Getenv(protocol.GONB_TMP_DIR_ENV), "main.go")) // without it nothing waits
	return mayWait(string(program))
})

// mayWait reports whether plain GoNB's program lets helpers put off their work. Its main must
// show that it has begun, and it must have no var _, whose result nothing would ever ask for.
func mayWait(program string) bool {
	return regexp.MustCompile(`(?m)^func main\(\) \{\s*flag\.Parse\(\)`).MatchString(program) &&
		!regexp.MustCompile(`(?m)^var \(\n(?:(?:[^)\n].*)?\n)*?\t_ = `).MatchString(program)
}
