package main

import (
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"runtime"
	"strings"
	"time"

	"example.com/burdetjohnson/internal/atomicfile"
)

// A store holds the peers' measurements, and keeps them in a file if it has one.
type store struct {
	Machine  string             `json:"machine"`
	Versions map[string]string  `json:"versions"`
	Runs     map[string]peerRun `json:"runs"`

	path string
}

func openStore(path string) (*store, error) {
	s := &store{Machine: machine(), Versions: map[string]string{}, Runs: map[string]peerRun{}, path: path}
	data, err := os.ReadFile(path)
	switch {
	case path == "" || errors.Is(err, fs.ErrNotExist):
		return s, nil
	case err != nil:
		return nil, err
	}
	var saved store
	if err := json.Unmarshal(data, &saved); err != nil || saved.Runs == nil || saved.Versions == nil {
		return nil, fmt.Errorf("%s does not hold saved measurements: name another file", path)
	}
	if saved.Machine != s.Machine {
		return nil, fmt.Errorf("%s was measured on %s, and this is %s: name another file", path, saved.Machine, s.Machine)
	}
	saved.path = path
	return &saved, nil
}

func (s *store) save() error {
	if s.path == "" {
		return nil
	}
	data, err := json.MarshalIndent(s, "", "  ")
	if err != nil {
		return err
	}
	return atomicfile.Write(s.path, append(data, '\n'))
}

// runKey names a measurement by all that it depends on, the file's content too.
func runKey(t task, p peer, limit time.Duration) (string, error) {
	content, err := os.ReadFile(t.peerFile())
	sum := sha256.Sum256(content)
	return fmt.Sprintf("%s/%s, %x, %s, %v", t.group, t.name, sum[:6], p.name, limit), err
}

func machine() string {
	description := fmt.Sprintf("%d cores, %s/%s", runtime.NumCPU(), runtime.GOOS, runtime.GOARCH)
	info, _ := os.ReadFile("/proc/cpuinfo") // only Linux has it
	for line := range strings.Lines(string(info)) {
		if key, model, _ := strings.Cut(line, ":"); strings.TrimSpace(key) == "model name" {
			return strings.TrimSpace(model) + ", " + description
		}
	}
	return description
}
