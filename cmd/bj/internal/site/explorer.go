package site

import (
	"bytes"
	"errors"
	"os"
	"path/filepath"

	"example.com/burdetjohnson/internal/savefile"
	"example.com/burdetjohnson/internal/show/panel"
)

const (
	explorerName   = "explorer.js"
	explorerNotice = "/*! bj's explorer */\n"
	moduleNotice   = "/*! bj's toolkit as WebAssembly, with the Go runtime, under https://go.dev/LICENSE */\n"

	// PlaygroundName is the name of the playground's page in a site.
	PlaygroundName = "playground" + extension
)

// AddModule gives the site the module at path, with the script that runs it. All its explorers share the two.
func (s Site) AddModule(path string) error {
	module, err := os.ReadFile(path)
	if err != nil {
		return err
	}
	if err := makeFolder(filepath.Join(s.dir, assetFolder)); err != nil {
		return err
	}
	return errors.Join(s.writeScript(explorerName, explorerNotice, []byte(panel.PageScript())), s.writeScript(panel.ModuleName, moduleNotice, module))
}

func (s Site) writeScript(name, notice string, script []byte) error {
	kind := savefile.Kind{Name: "script", Recognizes: func(content []byte) bool { return bytes.HasPrefix(content, []byte(notice)) }}
	return savefile.Write(filepath.Join(s.dir, assetFolder, name), kind, append([]byte(notice), script...))
}

// CheckPlayground returns an error if a file of the user's stands where the playground would go.
func (s Site) CheckPlayground() error {
	return savefile.Check(filepath.Join(s.dir, PlaygroundName), savefile.Page(string(playgroundPage)))
}

// WritePlayground writes the playground's page, given its body, and returns the page's path.
func (s Site) WritePlayground(body []byte) (string, error) {
	path := filepath.Join(s.dir, PlaygroundName)
	p := page{kind: playgroundPage, title: "Integer programming playground", body: string(body)}
	return path, savefile.Write(path, savefile.Page(string(playgroundPage)), p.html(""))
}
