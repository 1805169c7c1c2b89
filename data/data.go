// Package data holds ready-made problems: the examples of the paper, two
// counterexamples to its fixes, random problems with few rows, and hard
// knapsacks. Each is an LP file whose opening comment gives its origin.
package data

import (
	"embed"
	"fmt"
	"io/fs"
	"strings"

	"example.com/burdetjohnson/bjkit/ip"
)

//go:embed instances/*.lp
var files embed.FS

const (
	folder    = "instances"
	extension = ".lp"
)

// Instance is an embedded problem.
type Instance struct {
	Name   string // as [Load] takes it, such as "example1"
	Origin string // what it is and where it comes from
	Text   string // the LP file
}

// Names returns the names of all instances, in alphabetical order.
func Names() []string {
	entries, _ := fs.ReadDir(files, folder) // the compiler has checked the folder
	names := make([]string, len(entries))
	for i, entry := range entries {
		names[i] = strings.TrimSuffix(entry.Name(), extension)
	}
	return names
}

// Find returns the named instance. The name may end in ".lp".
func Find(name string) (Instance, error) {
	name = strings.TrimSuffix(name, extension)
	content, err := files.ReadFile(folder + "/" + name + extension)
	if err != nil {
		return Instance{}, fmt.Errorf("there is no instance named %q: choose one of %s", name, strings.Join(Names(), ", "))
	}
	text := string(content)
	var origin []string
	for line := range strings.Lines(text) {
		comment, ok := strings.CutPrefix(line, `\`)
		if !ok {
			break
		}
		origin = append(origin, strings.TrimSpace(comment))
	}
	return Instance{Name: name, Origin: strings.Join(origin, " "), Text: text}, nil
}

// Load returns a new copy of the named instance's problem.
func Load(name string) (*ip.Problem, error) {
	instance, err := Find(name)
	if err != nil {
		return nil, err
	}
	problem, _, err := ip.Read(strings.NewReader(instance.Text), instance.Name+extension, ip.ReadOptions{})
	if err != nil {
		return nil, err
	}
	problem.Name = instance.Name
	return problem, nil
}
