// Package cachedir says where the toolkit's private cache lies.
package cachedir

import (
	"fmt"
	"os"
	"path/filepath"
)

// Variable names the environment variable that moves the cache.
const Variable = "BJ_CACHE"

// KernelVariable gives a cell its kernel's folder in the cache, whose name differs for each build of the toolkit.
const KernelVariable = "BJ_KERNEL"

// Root returns the absolute path of the cache, which need not exist yet.
func Root() (string, error) {
	dir := os.Getenv(Variable)
	if dir == "" {
		root, err := os.UserCacheDir()
		if err != nil {
			return "", fmt.Errorf("there is no cache folder (%w); set %s to a folder that bj may write", err, Variable)
		}
		dir = filepath.Join(root, "burdetjohnson")
	}
	return filepath.Abs(dir)
}
