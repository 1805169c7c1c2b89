package setup

import (
	"context"
	"errors"
	"os"
	"path/filepath"
)

// MathJax returns the script that typesets formulas in exported pages, fetching
// it from conda-forge unless it is in the cache. JupyterLab uses the same
// typesetter, and this build of it needs no font files.
func (c *Cache) MathJax(ctx context.Context, version string) ([]byte, error) {
	const script = "lib/mathjax/es5/tex-svg-full.js"
	dir, err := c.ensure(ctx, entry{
		name:  "mathjax-" + version,
		task:  "Fetching MathJax, to typeset formulas (first time only)",
		needs: []string{script},
		fill: func(ctx context.Context, dir string) error {
			err := c.tryInstallers(ctx, dir, condaInstallers(dir, "mathjax="+version))
			if errors.Is(err, errNoInstaller) {
				return errors.New("fetching it needs micromamba, mamba or conda")
			}
			return err
		},
	})
	if err != nil {
		return nil, err
	}
	return os.ReadFile(filepath.Join(dir, script))
}
