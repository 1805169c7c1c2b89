package main

import (
	"errors"
	"fmt"
	"os"
	"regexp"
	"slices"
	"strings"
	"sync/atomic"
	"time"

	"example.com/burdetjohnson/internal/cell"
	"example.com/burdetjohnson/internal/cell/mistake"
	"example.com/burdetjohnson/internal/cell/source"
)

const (
	// patience is how long a cell may go on after its interrupt. A solve needs time to write down its proof.
	patience = 20 * time.Second
	// stragglers is how long the cells of a Run All may take to arrive, after a first one that fails at once.
	stragglers = 100 * time.Millisecond
)

// prepare finds GoNB's folder, and sets how cells are built.
func (k *kernel) prepare(w *workspace) error {
	// Linking is most of a cell's time. The flag spares it the debug tables.
	const commands = "%noautoget\n%goflags -ldflags=-s\n!printf %s \"$GONB_TMP_DIR\" >\"$" + cell.FolderVariable + "/module\""
	k.awaitSubscription()
	k.ask(k.key.answer(message{}, "execute_request", fields{"code": commands, "silent": true, "store_history": false}), func(message) {})
	if w.module = w.read("module"); w.module == "" {
		return errors.New("GoNB does not say where its folder is")
	}
	return w.requireToolkit()
}

// An execution is the work on one cell.
type execution struct {
	*kernel
	*workspace
	request     message
	options     options
	interrupted atomic.Bool
	kill        *time.Timer // of a cell that ignores its interrupt; guarded by the kernel's lock
}

type options struct {
	Code         string `json:"code"`
	Silent       bool   `json:"silent"`
	StoreHistory bool   `json:"store_history"`
	AllowStdin   bool   `json:"allow_stdin"`
	StopOnError  *bool  `json:"stop_on_error"` // true unless it is given
}

func (k *kernel) execute(w *workspace, request queued) {
	e := &execution{kernel: k, workspace: w, request: request.message, options: content[options](request.message)}
	k.publish(e.request, "status", fields{"execution_state": "busy"})
	reply := fields{"status": "aborted"}
	if e.begin(request.number) {
		reply = e.perform()
		e.end(reply["status"] == "error")
	}
	send(k.jupyter.shell, k.key.answer(e.request, "execute_reply", reply))
	k.publish(e.request, "status", fields{"execution_state": "idle"})
}

// begin makes this the cell that an interrupt ends, and reports false if it is not to run.
func (e *execution) begin(number int) bool {
	e.mu.Lock()
	defer e.mu.Unlock()
	if number <= e.abortUpTo {
		return false
	}
	e.remove(cell.InterruptedFile)
	e.interrupt = e.stop
	return true
}

// end drops the cells that wait, if this one was interrupted or has failed.
func (e *execution) end(failed bool) {
	aborts := e.interrupted.Load() || failed && !e.options.Silent && (e.options.StopOnError == nil || *e.options.StopOnError)
	if aborts {
		time.Sleep(stragglers)
	}
	e.mu.Lock()
	defer e.mu.Unlock()
	if e.interrupt = nil; aborts {
		e.abortUpTo = e.received
	}
	if e.kill != nil {
		e.kill.Stop()
	}
}

// stop signals the cell's process itself, since GoNB would kill it too soon. Before there is one, GoNB ends any shell command.
func (e *execution) stop() {
	e.interrupted.Store(true)
	_ = os.WriteFile(e.path(cell.InterruptedFile), nil, 0o600) // without it, the next interrupt finds the process
	process, running := e.process()
	if !running {
		send(e.gonb.control, e.key.answer(message{}, "interrupt_request", fields{}))
		return
	}
	_ = process.Signal(os.Interrupt) // it may just have ended
	if e.kill == nil {
		e.kill = time.AfterFunc(patience, func() { _ = process.Kill() })
	}
}

// perform runs the cell, and returns the content of the reply.
func (e *execution) perform() fields {
	if e.options.StoreHistory {
		e.count++
	}
	if !e.options.Silent {
		e.publish(e.request, "execute_input", fields{"code": e.options.Code, "execution_count": e.count})
	}
	failure := e.runCell(source.Read(e.count, e.options.Code))
	if failure == "" {
		return fields{"status": "ok", "execution_count": e.count, "user_expressions": fields{}, "payload": []fields{}}
	}
	e.publish(e.request, "error", fields{"ename": "ERROR", "evalue": failure, "traceback": []string{failure}})
	return fields{"status": "error", "execution_count": e.count, "ename": "ERROR", "evalue": failure, "traceback": []string{failure}}
}

const interruptedSentence = "Error: the cell was interrupted."

// runCell returns the cell's error, or "". Its commands go to GoNB apart from its Go, which may take several attempts.
func (e *execution) runCell(c *source.Cell) string {
	if c.Commands != "" {
		if failure := e.tell(c.Commands, e.passOn); failure != "" {
			return failure
		}
		e.notebook.Forget(c)
	}
	switch {
	case e.interrupted.Load():
		return interruptedSentence
	case !c.HasCode():
		return ""
	}
	program, err := c.Parse()
	if syntax, ok := errors.AsType[*source.SyntaxError](err); ok {
		return mistake.Syntax(syntax)
	}
	e.runs++
	result, err := e.build(program)
	if err != nil {
		return fmt.Sprintf("Error: the kernel cannot write its files: %v.", err)
	}
	build := mistake.Build{Dir: e.module, Notebook: &e.notebook, Program: program}
	e.notebook.Record(program, result.compiled())
	if !result.compiled() {
		return build.Compile(result.failure)
	}
	report := e.report()
	if notes := slices.Concat(e.notebook.Caution(program), report.Notes); len(notes) > 0 {
		e.publish(e.request, "stream", fields{"name": "stderr", "text": strings.Join(notes, "\n") + "\n"})
	}
	return e.explain(result, report.Errors, build)
}

// tell has GoNB run some text as if it were the cell, and returns its error or "".
func (e *execution) tell(code string, output func(message)) string {
	request := e.key.with(e.request, fields{"code": code, "silent": true, "store_history": false, "allow_stdin": e.options.AllowStdin})
	reply := e.ask(request, func(m message) {
		if m.kind != "status" && m.kind != "error" {
			output(m)
		}
	})
	failure, _ := content[fields](reply)["evalue"].(string)
	return failure
}

// An outcome is how an attempt at a cell ended.
type outcome struct {
	failure string // in GoNB's words: what the go command printed, or the status of the process
	crash   string // what Go printed from a panic on
}

var (
	exitStatus    = regexp.MustCompile(`^(\^C\n)?(exit status \d+|signal: .*)\n?$`)
	crashStart    = regexp.MustCompile(`(?m)^(panic: |fatal error: |runtime: goroutine stack)`)
	missingModule = regexp.MustCompile(`no required module provides|missing go\.sum entry|updates to go\.mod needed`)
)

func (o outcome) compiled() bool { return o.failure == "" || exitStatus.MatchString(o.failure) }

// build runs a program with as many hooks as will compile. So the hooks break no cell,
// and the compiler's last words are about what the reader typed.
func (e *execution) build(program *source.Program) (outcome, error) {
	hooks, fetch := e.notebook.Hooks(program, e.runs), "%noautoget\n"
	for {
		if err := e.ready(hooks); err != nil {
			return outcome{}, err
		}
		switch o := e.attempt(fetch + program.Text(hooks)); {
		case o.compiled(), strings.Contains(o.failure, "(overflows)"): // a number too large to show is no fault of its hook
			return o, nil
		case missingModule.MatchString(o.failure) && fetch != "%autoget\n":
			fetch = "%autoget\n"
		case hooks.Show && strings.Contains(o.failure, "(no value) used as value"):
			hooks.Show = false
		case hooks.Run != 0 && strings.Contains(o.failure, "_bjEnd"): // as for var x float64 = max(1, 2)
			hooks.Run = 0
		case hooks != source.Hooks{} && mayBeHooks.MatchString(o.failure):
			hooks = source.Hooks{}
		default:
			return o, nil
		}
	}
}

// mayBeHooks matches the errors that hooks can cause or garble.
var mayBeHooks = regexp.MustCompile(`_bj|used as value|multiple-value`)

// attempt runs Go, and keeps from the page what [execution.explain] will put better.
func (e *execution) attempt(code string) (o outcome) {
	defer e.remove(cell.ProcessFile)
	o.failure = e.tell(code, func(m message) {
		if m.kind != "stream" {
			e.passOn(m)
			return
		}
		stream := content[struct{ Name, Text string }](m)
		switch at := crashStart.FindStringIndex(stream.Text); {
		case stream.Name != "stderr":
			e.passOn(m)
		case exitStatus.MatchString(stream.Text):
			if strings.HasPrefix(stream.Text, "^C") { // GoNB had a signal of its own
				e.interrupted.Store(true)
			}
		case o.crash != "":
			o.crash += stream.Text
		case at != nil:
			o.crash = stream.Text[at[0]:]
			e.printError(stream.Text[:at[0]])
		default:
			e.passOn(m)
		}
	})
	if o.failure != "exit status 2" { // it only looked like a crash
		e.printError(o.crash)
		o.crash = ""
	}
	return o
}

func (e *execution) printError(text string) {
	if text != "" {
		e.publish(e.request, "stream", fields{"name": "stderr", "text": text})
	}
}

// explain returns the error of a cell that ran, or "", given the errors that it reported itself.
func (e *execution) explain(o outcome, reported []string, build mistake.Build) string {
	var last string
	switch {
	case o.failure == "":
		return strings.Join(reported, "\n")
	case o.failure == "exit status 1" && len(reported) > 0:
		last, reported = reported[len(reported)-1], reported[:len(reported)-1]
	case e.interrupted.Load() || o.failure == "signal: interrupt":
		last = interruptedSentence
	case o.crash != "":
		last = build.Crash(o.crash)
	case strings.HasPrefix(o.failure, "signal"):
		last = "Error: the system ended the cell, perhaps because it ran out of memory."
	default:
		last = fmt.Sprintf("Error: the cell's program ended with the %s.", strings.TrimPrefix(o.failure, "exit "))
	}
	if d, declaring := cell.ParseDeclaration(e.read(cell.VarFile)); declaring {
		last = mistake.InVar(d, last)
	}
	return strings.Join(append(reported, last), "\n")
}
