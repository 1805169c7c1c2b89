package cell

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"github.com/janpfeifer/gonb/gonbui"
	"github.com/janpfeifer/gonb/gonbui/protocol"
)

// A Report is what a cell has to say when it ends. Go has no hook for a
// program's end, so the cell keeps the report up to date as it goes.
type Report struct {
	Errors []string // sentences that fail the cell
	Notes  []string // sentences that are only shown
}

// A notice is a sentence of the report.
type notice struct {
	sentence string
	cause    error // if it tells of an error
	fails    bool
}

var board struct {
	sync.Mutex
	notices   []notice
	published Report
	display   string // under plain GoNB, the id of the report's display
}

// These keep a loop from filling the page, or the memory.
const mostShown, mostKept = 5, 1000

// PostError has the cell end with an error's sentence, and fail if so asked, unless the error is dismissed.
// The error must be comparable, and its own: another that reads the same is another notice.
func PostError(cause error, sentence string, fails bool) { post(notice{sentence, cause, fails}) }

// PostNote has the cell end with a sentence, unless that is withdrawn.
func PostNote(sentence string) { post(notice{sentence: sentence}) }

// Dismiss takes back the notice of an error, because the cell has looked at it.
func Dismiss(cause error) {
	remove(func(n notice) bool { return n.cause == cause }) //nolint:errorlint // an error that wraps it has a notice of its own
}

// Withdraw takes back a note, because the cell has shown it.
func Withdraw(sentence string) {
	remove(func(n notice) bool { return n == notice{sentence: sentence} })
}

func post(n notice) {
	board.Lock()
	defer board.Unlock()
	if len(board.notices) < mostKept && !slices.Contains(board.notices, n) {
		board.notices = append(board.notices, n)
		publish()
	}
}

func remove(matches func(notice) bool) {
	board.Lock()
	defer board.Unlock()
	if slices.ContainsFunc(board.notices, matches) {
		board.notices = slices.DeleteFunc(board.notices, matches)
		publish()
	}
}

// Fail ends the cell at once with an error's sentence.
func Fail(sentence string) {
	board.Lock() // for good, so that no later failure is reported
	if folder() == "" {
		fmt.Fprintln(os.Stderr, sentence)
	} else {
		board.notices = append(board.notices[:min(len(board.notices), mostShown-1)], notice{sentence: sentence, fails: true})
		publish()
	}
	os.Exit(1)
}

// publish puts the report where the reader will come to see it.
func publish() {
	var r Report
	for _, n := range board.notices {
		list := &r.Notes
		if n.fails {
			list = &r.Errors
		}
		if len(*list) < mostShown && !slices.Contains(*list, n.sentence) {
			*list = append(*list, n.sentence)
		}
	}
	if slices.Equal(r.Errors, board.published.Errors) && slices.Equal(r.Notes, board.published.Notes) {
		return
	}
	board.published = r
	if folder() == "" {
		show(strings.Join(slices.Concat(r.Notes, r.Errors), "\n"))
		return
	}
	data, _ := json.Marshal(r) // cannot fail on strings
	if err := os.WriteFile(filepath.Join(folder(), ReportFile), data, 0o600); err != nil {
		fmt.Fprintln(os.Stderr, strings.Join(slices.Concat(r.Notes, r.Errors), "\n"))
	}
}

// show replaces the report's display. It waits for GoNB to take it, since the cell may be about to end.
func show(text string) {
	if board.display == "" {
		board.display = "bj-report-" + gonbui.UniqueId()
	}
	data := map[protocol.MIMEType]any{protocol.MIMETextPlain: text}
	if text != "" {
		data["application/vnd.jupyter.stderr"] = text // which JupyterLab and VS Code colour as an error
	}
	gonbui.SendData(&protocol.DisplayData{Data: data, DisplayID: board.display})
	gonbui.Sync()
}
