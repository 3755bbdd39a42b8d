package picture_test

import (
	"bufio"
	"context"
	"encoding/json"
	"fmt"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"testing"
	"time"

	"fdlmin/internal/testkit/testenv"
)

// A browser is headless Chromium with one tab, driven by the DevTools protocol over two pipes.
// Its clicks and keys are real input events, so they miss what is hidden or covered.
type browser struct {
	t        *testing.T
	commands *os.File
	replies  *bufio.Reader
	session  string
	calls    int
}

type params map[string]any

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func startBrowser(t *testing.T) *browser {
	if runtime.GOOS == "windows" {
		t.Skip("a child process inherits no extra pipes on Windows")
	}
	program := testenv.Program(t, "chromium")
	profile := must(os.MkdirTemp("", "chromium"))
	args := []string{
		"--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking", "--disable-component-update",
		"--disable-sync", "--user-data-dir=" + profile, "--remote-debugging-pipe", "--window-size=1400,900",
	}
	if os.Geteuid() == 0 {
		args = append(args, "--no-sandbox")
	}
	var pipes [2][2]*os.File // commands and replies; the ends to read and to write
	for i := range pipes {
		var err error
		pipes[i][0], pipes[i][1], err = os.Pipe()
		if err != nil {
			t.Fatal(err)
		}
	}
	ctx, cancel := context.WithTimeout(context.Background(), 2*time.Minute) // only against a hang
	cmd := exec.CommandContext(ctx, program, append(args, "about:blank")...)
	cmd.ExtraFiles = []*os.File{pipes[0][0], pipes[1][1]}
	if err := cmd.Start(); err != nil {
		t.Fatal(err)
	}
	_, _ = pipes[0][0].Close(), pipes[1][1].Close() // the child has its own
	t.Cleanup(func() {
		_ = pipes[0][1].Close() // which tells Chromium to leave
		_, _, _ = cmd.Wait(), pipes[1][0].Close(), os.RemoveAll(profile)
		cancel()
	})
	b := &browser{t: t, commands: pipes[0][1], replies: bufio.NewReader(pipes[1][0])}
	var ids struct{ TargetID, SessionID string }
	b.call("Target.createTarget", params{"url": "about:blank"}, &ids)
	b.call("Target.attachToTarget", params{"targetId": ids.TargetID, "flatten": true}, &ids)
	b.session = ids.SessionID
	for _, domain := range []string{"Page", "Runtime", "Log"} {
		b.call(domain+".enable", params{}, nil)
	}
	return b
}

type message struct {
	ID                    int
	Method                string
	Params, Result, Error json.RawMessage
}

// await reads up to a message. An exception, a dialog or a blocked request on the way fails the test.
func (b *browser) await(wanted func(message) bool) message {
	b.t.Helper()
	for {
		var m message
		text, err := b.replies.ReadBytes(0)
		if err == nil {
			err = json.Unmarshal(text[:len(text)-1], &m)
		}
		switch {
		case err != nil:
			b.t.Fatalf("reading from Chromium: %v", err)
		case m.Error != nil, m.Method == "Runtime.exceptionThrown", m.Method == "Page.javascriptDialogOpening",
			m.Method == "Log.entryAdded":
			b.t.Fatalf("Chromium says %s", text)
		case wanted(m):
			return m
		}
	}
}

func (b *browser) send(method string, p params) {
	b.calls++
	command := params{"id": b.calls, "method": method, "params": p}
	if b.session != "" {
		command["sessionId"] = b.session
	}
	must(b.commands.Write(append(must(json.Marshal(command)), 0)))
}

func (b *browser) call(method string, p params, result any) {
	b.t.Helper()
	b.send(method, p)
	if reply := b.await(func(m message) bool { return m.ID == b.calls }); result != nil {
		if err := json.Unmarshal(reply.Result, result); err != nil {
			b.t.Fatal(err)
		}
	}
}

func (b *browser) open(page string) {
	b.t.Helper()
	path := filepath.Join(b.t.TempDir(), "page.html")
	if err := os.WriteFile(path, []byte(page), 0o600); err != nil {
		b.t.Fatal(err)
	}
	b.send("Page.navigate", params{"url": (&url.URL{Scheme: "file", Path: path}).String()})
	b.await(func(m message) bool { return m.Method == "Page.frameNavigated" })
	b.await(func(m message) bool { return m.Method == "Page.loadEventFired" })
}

// evaluate runs an expression once the events under way have been handled.
func (b *browser) evaluate(expression string, value any) {
	b.t.Helper()
	var reply struct {
		Result           struct{ Value any }
		ExceptionDetails json.RawMessage
	}
	reply.Result.Value = value
	later := "new Promise(done => requestAnimationFrame(() => setTimeout(done))).then(() => " + expression + ")"
	if b.call("Runtime.evaluate", params{"expression": later, "awaitPromise": true, "returnByValue": true},
		&reply); reply.ExceptionDetails != nil {
		b.t.Fatalf("%s: %s", expression, reply.ExceptionDetails)
	}
}

// texts returns those of the elements that a selector finds.
func (b *browser) texts(selector string) (texts []string) {
	b.t.Helper()
	b.evaluate(fmt.Sprintf("[...document.querySelectorAll(%q)].map(e => e.textContent.trim())", selector), &texts)
	return texts
}

func (b *browser) click(selector string) {
	b.t.Helper()
	var at [2]float64
	b.evaluate(fmt.Sprintf(`{
		const e = document.querySelector(%q);
		e.scrollIntoView({block: "center", inline: "center"});
		const r = e.getBoundingClientRect();
		return [r.x + r.width / 2, r.y + r.height / 2];
	}`, selector), &at)
	for _, kind := range []string{"mousePressed", "mouseReleased"} {
		b.call("Input.dispatchMouseEvent", params{"type": kind, "x": at[0], "y": at[1], "button": "left", "clickCount": 1}, nil)
	}
}

func (b *browser) search(text string) {
	b.t.Helper()
	b.click("#search")
	b.evaluate(`document.getElementById("search").select()`, nil)
	b.call("Input.insertText", params{"text": text}, nil)
}
