package jupyter

import (
	"os/exec"
	"testing"
)

func TestATicketLeadsToTheTokenOnce(t *testing.T) {
	python, err := exec.LookPath("python3")
	if err != nil {
		t.Skip("python3 is not on PATH")
	}
	if out, err := exec.CommandContext(t.Context(), python, "-B", "testdata/ticket_test.py").CombinedOutput(); err != nil {
		t.Errorf("%v\n%s", err, out)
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
	const port = 8890
	open("course").remember(8888, port)
	if again, otherPort, otherFolder := open("course").lastPort(8888), open("course").lastPort(9000), open("thesis").lastPort(8888); again != port || otherPort != 0 || otherFolder != 0 {
		t.Errorf("the ports are %d, %d and %d; want %d, 0 and 0", again, otherPort, otherFolder, port)
	}
	if open("course").cookieFile() == open("thesis").cookieFile() {
		t.Error("two folders share a key")
	}
}
