package cell

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"sync"
)

// A Report is what the kernel is to say when the cell has ended. Go has no hook
// for a program's end, so the cell keeps the file up to date as it goes.
type Report struct {
	Errors []string // sentences that fail the cell
	Notes  []string // sentences that are only shown
}

var report struct {
	sync.Mutex
	Report
}

// These keep a loop from filling the page, or the memory.
const mostShown, mostKept = 5, 1000

// PostError has the cell fail with a sentence when it ends, unless that is withdrawn.
func PostError(sentence string) { post(&report.Errors, sentence) }

// PostNote has the kernel show a sentence when the cell ends, unless that is withdrawn.
func PostNote(sentence string) { post(&report.Notes, sentence) }

func post(list *[]string, sentence string) {
	report.Lock()
	defer report.Unlock()
	if len(*list) < mostKept && !slices.Contains(*list, sentence) {
		*list = append(*list, sentence)
		report.write()
	}
}

// Withdraw takes back a sentence, because the cell has seen it or shown it.
func Withdraw(sentence string) {
	report.Lock()
	defer report.Unlock()
	for _, list := range []*[]string{&report.Errors, &report.Notes} {
		if i := slices.Index(*list, sentence); i >= 0 {
			*list = slices.Delete(*list, i, i+1)
			report.write()
		}
	}
}

// Fail ends the cell at once with a sentence.
func Fail(sentence string) {
	report.Lock() // for good, so that the first failure is the one reported
	if report.Errors = []string{sentence}; !report.write() {
		fmt.Fprintln(os.Stderr, sentence)
	}
	os.Exit(1)
}

// write reports whether the kernel will find the report.
func (r Report) write() bool {
	data, err := json.Marshal(Report{r.Errors[:min(len(r.Errors), mostShown)], r.Notes[:min(len(r.Notes), mostShown)]})
	return err == nil && folder() != "" && os.WriteFile(filepath.Join(folder(), ReportFile), data, 0o600) == nil
}
