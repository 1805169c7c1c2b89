package jupyter

import (
	"net"
	"net/http"
	"testing"
)

func TestATicketLeadsToTheTokenOnce(t *testing.T) {
	entry, err := newTicket()
	if err != nil {
		t.Fatal(err)
	}
	defer entry.close()
	const destination = "/lab?token=secret"
	entry.admitTo(destination)
	client := http.Client{CheckRedirect: func(*http.Request, []*http.Request) error { return http.ErrUseLastResponse }}
	for i, visit := range []struct{ link, want string }{{entry.link + "0", ""}, {entry.link, destination}, {entry.link, ""}} {
		response, err := client.Get(visit.link)
		if err != nil {
			t.Fatal(err)
		}
		response.Body.Close()
		if got := response.Header.Get("Location"); got != visit.want {
			t.Errorf("visit %d leads to %q, want %q", i+1, got, visit.want)
		}
	}
}

func TestSocketOwnerReadsTheClientsEnd(t *testing.T) {
	const sockets = `sl local_address rem_address st tx_queue:rx_queue tr:tm->when retrnsmt uid timeout inode
0: 0100007F:22B8 0100007F:C350 01 00000000:00000000 00:00000000 00000000 1000 0 11
1: 0100007F:C350 0100007F:22B8 01 00000000:00000000 00:00000000 00000000 1001 0 12`
	if uid, found := socketOwner(sockets, "127.0.0.1:50000", "127.0.0.1:8888"); !found || uid != 1001 {
		t.Errorf("got %d, %v; want 1001", uid, found)
	}
}

func TestASessionBelongsToOneFolderAndKeepsItsPort(t *testing.T) {
	home := t.TempDir()
	open := func(notebooks string) session {
		s, err := openSession(home, notebooks)
		if err != nil {
			t.Fatal(err)
		}
		return s
	}
	listener, err := net.Listen("tcp", loopback(0))
	if err != nil {
		t.Fatal(err)
	}
	port := listener.Addr().(*net.TCPAddr).Port
	open("course").remember(8888, port)
	if got := open("course").port(8888); got != 8888 {
		t.Errorf("the busy port %d was chosen", got)
	}
	listener.Close()
	if again, otherPort, otherFolder := open("course").port(8888), open("course").port(9000), open("thesis").port(8888); again != port || otherPort != 9000 || otherFolder != 8888 {
		t.Errorf("the ports are %d, %d and %d; want %d, 9000 and 8888", again, otherPort, otherFolder, port)
	}
	if open("course").cookieFile() == open("thesis").cookieFile() {
		t.Error("two folders share a key")
	}
}
