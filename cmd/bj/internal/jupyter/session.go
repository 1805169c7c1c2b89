package jupyter

import (
	"crypto/sha256"
	"fmt"
	"os"
	"path/filepath"
	"time"

	"example.com/burdetjohnson/internal/atomicfile"
)

// A session is the private folder through which a tab outlives its server. It
// holds the server's port, its open tabs and the key that signs its login cookie; the
// token is new each time. Each folder of notebooks has its own, so that a page never
// opens another folder's tabs, or saves into one that is served on the same port later.
type session string

// sessionLife is how long an unused session is kept, which is as long as Jupyter's cookie lasts.
const sessionLife = 30 * 24 * time.Hour

func openSession(home, notebooks string) (session, error) {
	all := filepath.Join(home, "sessions")
	old, _ := os.ReadDir(all) // there are none the first time
	for _, entry := range old {
		if info, err := entry.Info(); err == nil && time.Since(info.ModTime()) > sessionLife {
			_ = os.RemoveAll(filepath.Join(all, entry.Name())) // its cookies have expired anyway
		}
	}
	if resolved, err := filepath.EvalSymlinks(notebooks); err == nil {
		notebooks = resolved
	}
	name := sha256.Sum256([]byte(notebooks))
	dir := filepath.Join(all, fmt.Sprintf("%x", name[:12]))
	return session(dir), os.MkdirAll(dir, 0o700)
}

// cookieFile returns the file in which Jupyter makes and keeps the key.
func (s session) cookieFile() string { return filepath.Join(string(s), "cookie-key") }

// workspaces returns the folder in which JupyterLab notes which tabs are open.
func (s session) workspaces() string { return filepath.Join(string(s), "workspaces") }

func (s session) portFile() string { return filepath.Join(string(s), "port") }

// lastPort returns the port that the same request got last time, or 0.
func (s session) lastPort(asked int) int {
	var askedThen, got int
	record, _ := os.ReadFile(s.portFile()) // a missing record fails to scan
	if _, err := fmt.Sscan(string(record), &askedThen, &got); err != nil || askedThen != asked {
		return 0
	}
	return got
}

func (s session) remember(asked, got int) {
	_ = atomicfile.Write(s.portFile(), fmt.Appendln(nil, asked, got)) // without it, the next server takes the port asked for
}
