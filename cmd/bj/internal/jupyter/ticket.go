package jupyter

import (
	"fmt"
	"net"
	"net/http"
	"net/netip"
	"os"
	"strconv"
	"strings"
	"sync/atomic"
	"time"
)

// A ticket is the link that a browser is started with. It leads once to the link
// with the token, which must not stand on a command line, where any user can read
// it. Jupyter hands over a file instead, which Snap and WSL browsers cannot open.
type ticket struct {
	link     string
	listener net.Listener
}

// ticketLife leaves time for a slow browser to start.
const ticketLife = 3 * time.Minute

func newTicket() (*ticket, error) {
	listener, err := net.Listen("tcp", loopback(0))
	if err != nil {
		return nil, err
	}
	return &ticket{link: fmt.Sprintf("http://%s/%s", listener.Addr(), newToken()), listener: listener}, nil
}

// admitTo starts to answer. A browser that came early has been waiting.
func (t *ticket) admitTo(destination string) {
	var used atomic.Bool
	server := http.Server{ReadHeaderTimeout: ticketLife, Handler: http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		w.Header().Set("Cache-Control", "no-store")
		if "http://"+r.Host+r.URL.Path != t.link || r.Method != http.MethodGet || isAnotherUser(r.RemoteAddr, r.Host) || used.Swap(true) {
			http.Error(w, "This link works only once. Use the one that bj lab printed.", http.StatusForbidden)
			return
		}
		http.Redirect(w, r, destination, http.StatusFound)
	})}
	server.SetKeepAlivesEnabled(false)
	time.AfterFunc(ticketLife, t.close)
	go func() { _ = server.Serve(t.listener) }() // it ends when the listener is closed
}

func (t *ticket) close() {
	_ = t.listener.Close() // it may be closed already
}

// isAnotherUser reports whether Linux says that a connection comes from neither
// this user nor root, who relays those of Windows under WSL.
func isAnotherUser(client, server string) bool {
	for _, table := range []string{"/proc/net/tcp", "/proc/net/tcp6"} {
		sockets, _ := os.ReadFile(table) // other systems have only the single use to rely on
		if uid, found := socketOwner(string(sockets), client, server); found {
			return uid != 0 && uid != os.Getuid()
		}
	}
	return false
}

// socketOwner looks up the client's end of a connection in one of Linux's tables of sockets.
func socketOwner(sockets, client, server string) (uid int, found bool) {
	port := func(address string) string {
		parsed, _ := netip.ParseAddrPort(address) // port 0 matches no connection
		return fmt.Sprintf(":%04X", parsed.Port())
	}
	const local, remote, owner = 1, 2, 7
	for line := range strings.Lines(sockets) {
		fields := strings.Fields(line)
		if len(fields) > owner && strings.HasSuffix(fields[local], port(client)) && strings.HasSuffix(fields[remote], port(server)) {
			uid, err := strconv.Atoi(fields[owner])
			return uid, err == nil
		}
	}
	return 0, false
}
