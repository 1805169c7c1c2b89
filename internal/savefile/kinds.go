package savefile

import (
	"bytes"
	"compress/gzip"
	"encoding/csv"
	"io"
	"regexp"
	"slices"
	"strings"

	"example.com/burdetjohnson/bjkit/ip"
)

// matches reports whether content, with either kind of line ending, matches a regular expression.
func matches(pattern string, content []byte) bool {
	return regexp.MustCompile(pattern).Match(withUnixLines(content))
}

// withUnixLines undoes what version control does to text on Windows.
func withUnixLines(content []byte) []byte {
	return bytes.ReplaceAll(content, []byte("\r\n"), []byte("\n"))
}

// Certificate is the kind of a certificate's JSON.
func Certificate() Kind {
	return Kind{"certificate", func(content []byte) bool {
		head := content[:min(len(content), 100)]
		return matches(`^\{"version":\d+,"status":"(optimal|infeasible|unbounded|limit)"`, head) &&
			bytes.HasSuffix(bytes.TrimSpace(content), []byte("}"))
	}}
}

// Model is the kind of an LP or MPS file. One is the toolkit's own if reading
// and writing it changes nothing, so that no comment or layout can be lost.
func Model() Kind {
	return Kind{"model", func(content []byte) bool {
		if zipped, err := gzip.NewReader(bytes.NewReader(content)); err == nil {
			const most = 1 << 28
			if content, err = io.ReadAll(io.LimitReader(zipped, most)); err != nil {
				return false
			}
		}
		p, _, err := ip.Read(bytes.NewReader(content), "", ip.ReadOptions{Continuous: true})
		return err == nil && slices.ContainsFunc([]func(io.Writer) error{p.WriteLP, p.WriteMPS}, func(write func(io.Writer) error) bool {
			var again bytes.Buffer
			return write(&again) == nil && bytes.Equal(again.Bytes(), withUnixLines(content))
		})
	}}
}

// Page is the kind of a web page whose head holds [Generator] of the same name.
func Page(name string) Kind {
	return Kind{name, func(content []byte) bool {
		head, _, _ := bytes.Cut(content, []byte("<title>"))
		return bytes.Contains(head, []byte(Generator(name))) && bytes.HasSuffix(bytes.TrimSpace(content), []byte("</html>"))
	}}
}

// Generator returns the element that tells a page's kind. It goes before the title.
func Generator(name string) string { return `<meta name="generator" content="bj ` + name + `">` }

// Replay is the kind of a run's film, as a web page.
func Replay() Kind {
	return Kind{"replay", func(content []byte) bool {
		opening, isPage := pageOpening(content)
		return isPage && strings.HasPrefix(opening, replayOpening) || Page("replay").Recognizes(content)
	}}
}

// Report is the kind of a solution's report, as a web page or as text.
func Report() Kind {
	return Kind{"report", func(content []byte) bool {
		opening, isPage := pageOpening(content)
		return isPage && !strings.HasPrefix(opening, replayOpening) || Page("report").Recognizes(content) ||
			matches(`(?m)^The solution\n\n(Warning: .*\n+)*Status  +\w`, content)
	}}
}

const replayOpening = `<div class="bj-replay"`

// pageOpening returns what follows the head of a page that holds one block of package view.
func pageOpening(content []byte) (opening string, isPage bool) {
	page := string(withUnixLines(content))
	_, opening, isPage = strings.Cut(page, "</style>\n"+`<div class="bj tex2jax_ignore mathjax_ignore">`+"\n")
	return opening, isPage && strings.HasPrefix(page, "<!DOCTYPE html>\n") && strings.HasSuffix(page, "</div>\n</html>\n")
}

// Table is the kind of a table as CSV or LaTeX, given the header of the one to be saved.
func Table(header []string) Kind {
	return Kind{"table", func(content []byte) bool { return isTabular(content) || isCSVTable(content, header) }}
}

// isTabular recognizes a ruled tabular environment with every number in math mode.
func isTabular(content []byte) bool {
	const row = `.* \\\\\n`
	return matches(`^(% .*\n)?\\begin\{tabular\}\{[lr]*\}\n\\hline\n`+row+`\\hline\n(`+row+`)*\\hline\n\\end\{tabular\}\n$`, content) &&
		!matches(`(?m)(^| & )-?[\d./]+( & | \\\\$)`, content)
}

// ownColumns matches the header of a table that a helper makes.
const ownColumns = `enters E,α₀|^row,left side,right side,|^variable,value(,cost,lowest cost|,ray$|$)|,status,objective,(LP )?bound|` +
	`^row,relation,right side,|^plan,objective,change,|^from,to,ends included,|` +
	`,status,iterations,bound,|^iteration,A: |^candidate x,|^generator y,|^element,residue,|^row,at x,slope,|\(x \+ y\)$`

// isCSVTable recognizes a file that is laid out as encoding/csv does it, under
// the given header or a helper's. CSV has no room for anything surer.
func isCSVTable(content []byte, header []string) bool {
	records, err := csv.NewReader(bytes.NewReader(content)).ReadAll()
	var again bytes.Buffer
	if err != nil || len(records) == 0 || csv.NewWriter(&again).WriteAll(records) != nil || !bytes.Equal(again.Bytes(), content) {
		return false
	}
	return slices.Equal(records[0], header) || matches(ownColumns, []byte(strings.Join(records[0], ",")))
}
