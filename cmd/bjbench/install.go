package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
)

var peerPackages = []string{"highs", "scip", "glpk", "coin-or-cbc"}

// findPeers returns the path of each peer's program. Those that are not on PATH
// come from a private conda-forge environment, which is made on first use.
func findPeers(ctx context.Context, progress io.Writer) (map[string]string, error) {
	cache, err := os.UserCacheDir()
	if err != nil {
		return nil, err
	}
	prefix := filepath.Join(cache, "bjbench", "peers")
	if programs, missing := lookUpPeers(prefix); missing == "" {
		return programs, nil
	}
	if err := installPeers(ctx, prefix, progress); err != nil {
		return nil, err
	}
	programs, missing := lookUpPeers(prefix)
	if missing != "" {
		return nil, fmt.Errorf("the environment %s lacks %s", prefix, missing)
	}
	return programs, nil
}

// installedMark is a file that tells a whole environment from an interrupted one.
const installedMark = "installed"

func lookUpPeers(prefix string) (programs map[string]string, missing string) {
	folders := []string{""} // PATH
	if _, err := os.Stat(filepath.Join(prefix, installedMark)); err == nil {
		folders = append(folders, filepath.Join(prefix, "bin"), filepath.Join(prefix, "Library", "bin"))
	}
	programs = map[string]string{}
	for _, p := range peers {
		for _, folder := range folders {
			if path, err := exec.LookPath(filepath.Join(folder, p.program)); err == nil {
				programs[p.program] = path
				break
			}
		}
		if programs[p.program] == "" {
			return nil, p.program
		}
	}
	return programs, ""
}

func installPeers(ctx context.Context, prefix string, progress io.Writer) error {
	for _, manager := range []string{"micromamba", "mamba", "conda"} {
		if _, err := exec.LookPath(manager); err != nil {
			continue
		}
		fmt.Fprintf(progress, "Installing the other solvers in %s with %s\n", prefix, manager)
		if err := os.RemoveAll(prefix); err != nil {
			return err
		}
		args := append([]string{"create", "-y", "-q", "-p", prefix, "--override-channels", "-c", "conda-forge"}, peerPackages...)
		cmd := exec.CommandContext(ctx, manager, args...)
		cmd.Stdout, cmd.Stderr = progress, progress
		if err := cmd.Run(); err != nil {
			return fmt.Errorf("%s could not install the other solvers: %w", manager, err)
		}
		return os.WriteFile(filepath.Join(prefix, installedMark), nil, 0o600)
	}
	return errors.New("put highs, scip, cbc and glpsol on PATH, or install micromamba so that conda-forge can supply " +
		strings.Join(peerPackages, ", ") + "; or use -skip-peers")
}
